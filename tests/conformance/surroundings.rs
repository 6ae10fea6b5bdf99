//! Each converter in the surroundings that the other tests hold fixed: its streams, the modes and
//! ACLs of its outputs, and the user's own tree. None of these runs sets `FONTWARE_STRICT`.

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;
use std::sync::LazyLock;

use crate::suite::{OURS, REFERENCE, bound_by_permissions, check_all, compare, report};
use crate::support::case::Case;
use crate::support::proofs;

/// Commands that write a file, with its name.
const WRITERS: [(&str, &str); 8] = [
    ("tftopl font.tfm out.pl", "out.pl"),
    ("pltotf font.pl out.tfm", "out.tfm"),
    ("vftovp virtual.vf virtual.tfm out.vpl", "out.vpl"),
    ("vptovf virtual.vpl out.vf out.tfm", "out.vf"),
    ("afm2tfm font.afm -v out.vpl out.tfm", "out.vpl"),
    ("gftopk font.2602gf out.pk", "out.pk"),
    ("pktogf font.2602pk out.gf", "out.gf"),
    ("gftodvi font.2602gf", "font.dvi"),
];
/// Commands whose result is their standard output.
const LISTERS: [&str; 5] = [
    "tftopl font.tfm",
    "vftovp virtual.vf virtual.tfm",
    "gftype -mnemonics font.2602gf",
    "pktype font.2602pk",
    "kpsewhich font.tfm",
];

/// An input for every command, all made by the reference from installed fonts.
static INPUTS: LazyLock<BTreeMap<PathBuf, Vec<u8>>> = LazyLock::new(|| {
    let mut case = proofs::case("", "/bin/sh -ec", "");
    for (name, font) in [
        ("font.tfm", "cmr10.tfm"),
        ("font.afm", "ptmr8a.afm"),
        ("font.2602pk", "cmr10.600pk"),
        ("virtual.vf", "ptmr8t.vf"),
        ("virtual.tfm", "ptmr8t.tfm"),
        ("ptmr8r.tfm", "ptmr8r.tfm"),
    ] {
        let found = REFERENCE.run(&Case::new("", "kpsewhich").arg(font)).stdout;
        let path = String::from_utf8(found).unwrap();
        case = case.file(name, fs::read(path.trim_end()).expect(font));
    }
    let script = "tftopl font font; vftovp virtual virtual virtual; pktogf font.2602pk font.2602gf";
    let made = REFERENCE.run(&case.clone().arg(script).without_tex());
    assert!(made.status.success(), "{}", made.transcript());
    case.files.extend(made.files);
    case.files
});

/// A shell script beside the inputs, which reads the distribution's texmf.cnf.
fn script(text: &str) -> Case {
    let name = text.replace(|it: char| !it.is_ascii_alphanumeric(), "_");
    let mut case = Case::new(&name[..name.len().min(200)], "/bin/sh -c").arg(text);
    case.files.clone_from(&INPUTS);
    case
}

/// Each of `templates` with each of `commands` in the place of `RUN`.
fn scripts(templates: &[&str], commands: impl Iterator<Item = String>) -> Vec<String> {
    let with = |command: String| templates.iter().map(move |it| it.replace("RUN", &command));
    commands.flat_map(with).collect()
}

fn verbose(command: &str) -> String {
    match command.starts_with("afm2tfm") {
        true => command.to_owned(),
        false => command.replacen(' ', " -verbose ", 1),
    }
}

fn all_commands() -> impl Iterator<Item = String> {
    let writers = WRITERS.into_iter().map(|(command, _)| verbose(command));
    writers.chain(LISTERS.map(String::from))
}

#[test]
#[ignore = "needs a reference installation"]
fn piped_and_redirected_streams() {
    let templates = [
        "{ RUN; echo $? >status; } | cat",
        "{ RUN; echo $? >status; } 2>&1 | cat",
        "echo unread | { RUN; echo $? >status; cat; }",
        "RUN <&-",
        "echo before >log; RUN >>log; status=$?; cat log; rm log; exit $status",
        // A pipe whose reader has gone.
        "mkfifo pipe; exec 3<>pipe 4>pipe 3<&-; RUN >&4; echo $? >&2; rm -f out.* font.dvi",
    ];
    let scripts = scripts(&templates, all_commands());
    check_all("piped and redirected streams", scripts, |text| {
        compare(&script(&text).without_tex()).map(drop)
    });
}

/// The reference lets the next file that it opens take a closed stream's place, and so writes
/// messages into its output. We must act as it does when the messages are thrown away.
#[test]
#[ignore = "needs a reference installation"]
fn closed_streams_that_carry_no_result() {
    let writers = WRITERS.into_iter().map(|(command, _)| command.to_owned());
    // Its standard output is a result: the map line.
    let writers = writers.filter(|command| !command.starts_with("afm2tfm"));
    let templates = ["RUN >&-", "RUN 2>&-", "RUN <&- >&- 2>&-"];
    let mut all = scripts(&templates, writers);
    all.extend(scripts(&["RUN 2>&-"], all_commands()));
    check_all("closed streams", all, |text| {
        let case = script(&text).without_tex();
        let reference = REFERENCE.run(&script(&text.replace("&-", "/dev/null")).without_tex());
        match OURS.run(&case).difference_from(&reference) {
            None if reference.status.success() => Ok(()),
            None => Err(report(&case, "both sides failed")),
            Some(difference) => Err(report(&case, &difference)),
        }
    });
}

#[test]
#[ignore = "needs a reference installation"]
fn modes_links_and_acls_of_outputs() {
    let setups = [
        "umask 077",
        "umask 002",
        "umask 077; echo old >OUT; chmod 664 OUT",
        "umask 000; echo old >OUT; chmod 600 OUT",
        "echo old >OUT; chmod 200 OUT",
        "echo old >OUT; chmod 444 OUT",
        "echo old >OUT; chmod 755 OUT",
        "echo old >OUT; ln OUT other",
        "echo old >other; chmod 640 other; ln -s other OUT",
        "ln -s other OUT",
        "mkdir OUT",
        "chmod g+s,+t .",
        "touch out.tfm; echo old >OUT; chmod 555 .",
        "echo old >OUT; setfacl -m u:1234:rw,g::- OUT",
        "umask 077; setfacl -d -m u:1234:rw .",
        "echo old >OUT; setfacl -d -m u:1234:rw .",
    ];
    let with_setups = |(command, output): (&str, &str)| {
        let show = "stat -c '%N %A %h %u %g' OUT; getfacl -n OUT; chmod -R u+rw .";
        setups.map(|setup| {
            format!("set -e; {setup}; set +e; {command}; echo status $?; {show}")
                .replace("OUT", output)
        })
    };
    let scripts: Vec<_> = WRITERS.into_iter().flat_map(with_setups).collect();
    check_all("modes, links and ACLs", scripts, |text| {
        let case = script(&text).without_tex();
        let outcome = bound_by_permissions(|| compare(&case))?;
        let has_run = memchr::memmem::find(&outcome.stdout, b"status ").is_some();
        has_run.then_some(()).ok_or_else(|| outcome.transcript())
    });
}

/// With the distribution's own texmf.cnf and ls-R, and the fonts in `~/texmf` alone.
#[test]
#[ignore = "needs a reference installation"]
fn a_real_home() {
    let home = "export HOME=$PWD/home; for kind in tfm vf gf pk; do
                  mkdir -p ~/texmf/fonts/$kind/mine; mv *$kind ~/texmf/fonts/$kind/mine
                done";
    let stray = "mkdir ~/texmf/web2c; echo 'max_print_line = 99' >~/texmf/web2c/texmf.cnf";
    let run = "RUN >log; status=$?; sed \"s|$HOME|~|\" log; rm -r log home; exit $status";
    let templates = [format!("{home}; {run}"), format!("{home}; {stray}; {run}")];
    let scripts = scripts(&templates.each_ref().map(String::as_str), all_commands());
    check_all("fonts in the home folder", scripts, |text| {
        let mut case = script(&text);
        case.name = text.rsplit("done").next().unwrap().replace(['$', '|'], "");
        let outcome = compare(&case)?;
        let failure = || report(&case, &outcome.transcript());
        outcome.status.success().then_some(()).ok_or_else(failure)
    });
}
