//! Files of a font that are missing, damaged, or cannot be made.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use kpse::Format;

use super::case::Case;
use super::symptom::Symptom;
use crate::chain::{LinkKind, Use, follow_use};
use crate::diagnostic::{Diagnostic, Step};
use crate::explain::lookup::{self, Miss};
use crate::explain::remedies::{from_package, install, make_writable, reinstall, set_aside};
use crate::read::file_name;
use crate::words::line_of;
use crate::world::drivers::Configuration;
use crate::world::scripts::{Obstacle, Script};
use crate::world::{Overlay, Question};

impl Case<'_> {
    /// What became of a file that the driver does not find.
    pub fn miss(&self, name: &OsStr, format: Format) -> Miss {
        let mode = self.kpse.var("MAKETEX_MODE").ok().flatten();
        let question = Question {
            dpi: self.view.settings.dpi,
            mode: mode.filter(|mode| mode != "/"),
            ..Question::new(name)
                .in_format(format)
                .by(self.view.driver.program)
        };
        lookup::miss(&question, self.world).unwrap_or_default()
    }

    pub fn missing(&self, fault: &Symptom, advice: Diagnostic, format: Format) -> Diagnostic {
        let name = &fault.link.name;
        let miss = self.miss(name, format);
        let source = (format == Format::Tfm).then(|| file_name(fault.font, "mf"));
        let sought = source.as_ref().filter(|_| miss.reason.is_none());
        let of_source = sought.map_or_else(Miss::default, |it| self.miss(it, Format::Mf));
        if let Some(reason) = miss.reason.or(of_source.reason) {
            return advice.explained_by(reason);
        }
        let advice = self.with_origin(fault, advice);
        let requests = self.view.settings.requests.iter();
        let mut requests = requests.filter(|request| request.name == *name);
        let advice = match requests.find_map(|request| request.by.as_ref()) {
            Some((file, line)) => advice.because(format!("{} asks for it", line_of(file, *line))),
            None => advice,
        };
        if let Some(file) = miss.gone {
            return self.gone(advice, &file);
        }
        // Another distribution is no remedy while this one works for other fonts.
        let elsewhere = miss.elsewhere.filter(|_| self.view.maps.is_empty());
        if let Some(reason) = miss.obstacle.or(of_source.obstacle).or(elsewhere) {
            return advice.explained_by(reason);
        }
        let advice = match &source {
            Some(source) => advice.because(format!(
                "no tree has it, or {} to make it from",
                source.display()
            )),
            None => advice.because("no tree has it"),
        };
        let is_typed = fault.link.kind == LinkKind::Tfm && fault.above.is_none();
        // With a suffix in another case, the driver would not look for the copy under its name.
        let has_suffix = |file: &Path| file.extension() == Path::new(name).extension();
        match (miss.other_case, miss.near) {
            (Some(file), _) if !is_typed && has_suffix(&file) => {
                let clause = format!("{} has the name in another letter case", file.display());
                let advice = advice.at(&file).because(clause);
                let advice = advice.remedy("put a copy with the right name beside the document");
                advice.then(Step::Copy(file, name.into()))
            }
            (Some(file), _) | (_, Some(file)) => {
                if let Some(step) = install(std::slice::from_ref(name), self.world) {
                    return advice.then(step);
                }
                let near = (self.install(advice, name))
                    .because(format!("{} has nearly that name", file.display()));
                match file.file_stem().filter(|_| is_typed) {
                    Some(font) => self.instead(near.at(&file), font),
                    None => near.remedy("correct the name if that file is meant"),
                }
            }
            (None, None) => self.install(advice, name),
        }
    }

    /// Offers a font whose name may have been meant, and says how that one fares.
    fn instead(&self, advice: Diagnostic, font: &OsStr) -> Diagnostic {
        let usage = Use {
            name: font,
            ..self.usage
        };
        let (font, driver) = (font.display(), self.view.driver);
        let advice = advice.because(match self.failure_of(&follow_use(self.view, usage)) {
            Some(failure) => format!("{font} would fail too, as {failure}"),
            None => format!("{font} works with {driver}"),
        });
        advice.remedy(format!("write {font} if that is the font you mean"))
    }

    pub fn gone(&self, advice: Diagnostic, file: &Path) -> Diagnostic {
        let advice = advice.at(file).because(format!(
            "{} is in ls-R, but no longer on disk",
            file.display()
        ));
        self.replace(advice, file, "restore the file")
    }

    pub fn install(&self, advice: Diagnostic, name: &OsStr) -> Diagnostic {
        from_package(advice, &[name.into()], self.world)
    }

    pub fn damaged(&self, fault: &Symptom, advice: Diagnostic) -> Diagnostic {
        let link = fault.link;
        let file = link.file.as_deref().unwrap_or(link.name.as_ref());
        let advice = match fault.map {
            Some(_) => self.with_origin(fault, advice),
            None => advice,
        };
        self.replace(advice, file, "replace the file with an undamaged copy")
    }

    fn replace(&self, advice: Diagnostic, file: &Path, otherwise: &str) -> Diagnostic {
        let known = reinstall(file, self.world);
        advice.then(known.unwrap_or_else(|| Step::Words(otherwise.into())))
    }

    /// A file of the chain hides a namesake further along the path, with which the fault is gone.
    pub fn hidden_copy(&self, fault: &Symptom, advice: &Diagnostic) -> Option<Diagnostic> {
        let link = fault.link;
        let file = link.file.as_ref().filter(|_| link.line.is_none())?;
        // By its suffix alone, a VF file would be taken for Omega's.
        let format = match link.kind {
            LinkKind::Vf => Format::Vf,
            _ => Format::guess(file)?,
        };
        let copies = self.kpse.all(&link.name, format);
        let is_sound = |copy: &&PathBuf| {
            let chain = self.chain_under(Overlay::Files([(link.name.clone(), copy.into())].into()));
            let mut broken = chain.broken().into_iter();
            broken.all(|(it, problem)| it.name != link.name || self.is_harmless(fault, problem))
        };
        let next = copies.iter().skip_while(|copy| *copy != file).nth(1);
        let sound = next.filter(is_sound)?;
        let advice = advice
            .clone()
            .because(format!("it hides {}, which works", sound.display()));
        Some(advice.then(set_aside(file, self.world)))
    }

    pub fn script_off(&self, fault: &Symptom, advice: Diagnostic, script: Script) -> Diagnostic {
        advice.then(match script {
            Script::Mktextfm => Step::Make(script.into(), fault.font.into()),
            Script::Mktexpk => Step::set(script.variable(), "1"),
        })
    }

    pub fn cannot_make(
        &self,
        fault: &Symptom,
        advice: Diagnostic,
        obstacle: &Obstacle,
    ) -> Diagnostic {
        let advice = self.with_origin(fault, advice);
        match obstacle {
            Obstacle::NoProgram("mf") => advice.remedy("install METAFONT, or put it on PATH"),
            Obstacle::NoProgram(name) => {
                advice.remedy(format!("install {name}, or put it on PATH"))
            }
            Obstacle::Unwritable(directory) => advice
                .at(directory)
                .then(make_writable(directory, self.world)),
            Obstacle::NoMode(_) => self
                .with_resolution(advice)
                .remedy("set it to 600, or name a mode of that resolution"),
        }
    }

    /// Adds the driver's resolution, and for dvips where that is set.
    pub fn with_resolution(&self, advice: Diagnostic) -> Diagnostic {
        let (driver, dpi) = (self.view.driver, self.view.settings.dpi);
        let is_dvips = driver.configuration == Some(Configuration::Dvips);
        let files = self.view.settings.files.iter().filter(|_| is_dvips);
        let files: Vec<_> = files.map(|file| file.to_string_lossy()).collect();
        advice.because(match files.is_empty() {
            true => format!("{driver} works at {dpi} dpi"),
            false => format!("dvips is set to {dpi} dpi in {}", files.join(" or ")),
        })
    }
}
