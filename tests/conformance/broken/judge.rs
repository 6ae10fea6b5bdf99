//! Holds our verdicts against the real drivers, and carries out our remedies.

use std::collections::BTreeMap;
use std::path::Path;

use serde_json::Value;

use super::distribution::{BYSTANDER, LETTERS};
use super::installation::{Damage, Installation, State};
use super::losses::Excuses;
use crate::advice::drivers::{Specimen, set};
use crate::suite::OURS;

pub const DRIVERS: [&str; 5] = ["pdftex", "dvips", "dvipdfmx", "luatex", "xetex"];
const ROUNDS: usize = 3;

/// What was judged in one installation, and what was wrong.
#[derive(Default)]
pub struct Judgement {
    pub verdicts: usize,
    pub wrong_verdicts: Vec<String>,
    /// The drivers that failed, and could work.
    pub remedies: usize,
    pub wrong_remedies: Vec<String>,
    pub harm: Vec<String>,
}

/// What a person does about a cause.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Step {
    Run(String),
    /// Undoes the damage with this index.
    Repair(usize),
}

impl Installation {
    /// The real driver's verdict on a font. What its scripts make is taken away again.
    pub fn sets(&mut self, driver: &str, font: &str) -> Result<(), String> {
        let (state, codes) = (self.state(), LETTERS.chars().map(u32::from));
        let specimen = Specimen::plain(font, &codes.collect::<Vec<_>>());
        let verdict = set(&self.shop, driver, &[&specimen]);
        self.return_to(&state);
        verdict
    }

    /// The report of `fontware font --json`.
    pub fn ask(&self, arguments: &[&str]) -> Value {
        let mut command = self.shop.command("fontware", &OURS);
        command.args(["font", "--json"]).args(arguments);
        let outcome = OURS.capture(command, b"", false);
        serde_json::from_slice(&outcome.stdout).unwrap_or_else(|_| {
            let message = String::from_utf8_lossy(&outcome.stderr);
            panic!("{:?}: {message}", self.story)
        })
    }

    /// For each cause its command or, if it has none, the repair of a damaged file that it names.
    pub fn steps(&self, causes: &Value) -> Vec<Step> {
        let mut steps = Vec::new();
        for cause in causes.as_array().unwrap() {
            let named = (0..self.damage.len()).filter(|&at| self.names(cause, &self.damage[at]));
            let new = match cause["command"].as_str() {
                Some(command) => vec![Step::Run(command.into())],
                None => named.map(Step::Repair).collect(),
            };
            for step in new {
                if !steps.contains(&step) {
                    steps.push(step);
                }
            }
        }
        steps
    }

    /// Takes every step. The error is the first command that fails, with its messages.
    pub fn take(&mut self, steps: &[Step]) -> Result<(), String> {
        let mut outcome = Ok(());
        for step in steps {
            match step {
                Step::Repair(index) => self.repair(&self.damage[*index]),
                Step::Run(command) => {
                    let output = self.enter(command);
                    if outcome.is_ok() && !output.status.success() {
                        let messages = String::from_utf8_lossy(&output.stderr);
                        outcome = Err(format!("`{command}` fails: {}", messages.trim()));
                    }
                }
            }
        }
        outcome
    }

    /// A file is named by its path, and one that is gone by its name.
    fn names(&self, cause: &Value, damage: &Damage) -> bool {
        let name = match damage.file.strip_prefix("work/") {
            _ if damage.is_deleted => damage.file.rsplit('/').next().unwrap().into(),
            Some(name) => format!("./{name}"),
            None => self.shop.path(&damage.file).display().to_string(),
        };
        let words = cause["cause"].as_str().unwrap().split(' ');
        words
            .map(|word| {
                word.trim_end_matches([',', ';', ':', ')'])
                    .trim_start_matches('(')
            })
            .any(|word| Path::new(word).ends_with(&name))
    }

    fn updmap_runs_elsewhere(&self) -> bool {
        let command = format!("cd $ROOT/cnf && {} --dry-run", self.layout.updmap);
        self.shop.shell(&command).status.success()
    }
}

pub fn judge(installation: &mut Installation) -> Judgement {
    let mut trial = Trial {
        start: installation.state(),
        installation,
        judgement: Judgement::default(),
    };
    let mut failing = Vec::new();
    for driver in DRIVERS {
        let subject = trial.installation.subject;
        let (ours, theirs) = (
            trial.ask(driver),
            trial.installation.sets(driver, subject.font),
        );
        trial.judgement.verdicts += 1;
        if ours["works"] != theirs.is_ok() {
            let causes = &ours["causes"][0]["cause"];
            let difference = format!("{driver}: we say {causes}, and it says {theirs:?}");
            trial.judgement.wrong_verdicts.push(difference);
        }
        if theirs.is_err() && subject.suits(driver) {
            failing.push((driver, ours));
        }
    }
    trial.judgement.remedies = failing.len();
    trial.mend(failing, &[]);
    trial.installation.return_to(&trial.start);
    trial.judgement
}

struct Trial<'a> {
    installation: &'a mut Installation,
    start: State,
    judgement: Judgement,
}

impl Trial<'_> {
    fn ask(&self, driver: &str) -> Value {
        let font = self.installation.subject.font;
        self.installation.ask(&["--driver", driver, font])
    }

    /// One round, after the `earlier` ones. Drivers that get the same advice share its steps.
    fn mend(&mut self, failing: Vec<(&'static str, Value)>, earlier: &[Vec<Step>]) {
        let mut groups: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for (driver, report) in failing {
            let steps = self.installation.steps(&report["causes"]);
            if steps.is_empty() || earlier.len() == ROUNDS {
                let cause = &report["causes"][0];
                let words = format!("{} -- {}", cause["cause"], cause["remedy"]);
                let fault = format!("{driver}: after {earlier:?}, we say {words}");
                self.judgement.wrong_remedies.push(fault);
            } else {
                groups.entry(steps).or_default().push(driver);
            }
        }
        let state = self.installation.state();
        for (steps, drivers) in groups {
            self.installation.return_to(&state);
            let outcome = self.installation.take(&steps);
            let (done, font) = ([earlier, &[steps]].concat(), self.installation.subject.font);
            let mut failing = drivers.clone();
            failing.retain(|driver| self.installation.sets(driver, font).is_err());
            if let Some(harm) = self.harm(&done, drivers[0]) {
                self.judgement.harm.push(format!("{done:?}: {harm}"));
            }
            // A command that fails is wrong advice, even if the font works afterwards.
            if let Err(failure) = outcome {
                let fault = |driver| format!("{driver}: in {done:?}, {failure}");
                let faults = drivers.into_iter().map(fault);
                self.judgement.wrong_remedies.extend(faults);
                continue;
            }
            let failing = failing.into_iter().map(|driver| (driver, self.ask(driver)));
            self.mend(failing.collect(), &done);
        }
    }

    /// What is worse than at the start, if the last round ran a command.
    fn harm(&mut self, done: &[Vec<Step>], driver: &str) -> Option<String> {
        done.last()?
            .iter()
            .find(|step| matches!(step, Step::Run(_)))?;
        let now = self.installation.state();
        let commands = done.iter().flatten().filter_map(|step| match step {
            Step::Run(command) => Some(command.as_str()),
            Step::Repair(_) => None,
        });
        let damaged = self.installation.damage.iter();
        let excuses = Excuses {
            commands: commands.collect(),
            damaged: damaged.map(|damage| Path::new(&damage.file)).collect(),
        };
        if let Some(loss) = excuses.first_loss(&self.start.files, &now.files) {
            return Some(format!("{loss} is lost"));
        }
        let mut is_spoilt = |holds: &dyn Fn(&mut Installation) -> bool| {
            if holds(self.installation) {
                return false;
            }
            self.installation.return_to(&self.start);
            let held = holds(self.installation);
            self.installation.return_to(&now);
            held
        };
        if is_spoilt(&|installation| installation.updmap_runs_elsewhere()) {
            return Some("updmap no longer runs".into());
        }
        is_spoilt(&|installation| installation.sets(driver, BYSTANDER).is_ok())
            .then(|| format!("{BYSTANDER} no longer works with {driver}"))
    }
}
