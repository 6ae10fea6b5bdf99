//! Keeps `man/` and `completions/` in step with the programs' declarations.

use std::fs;
use std::path::{Path, PathBuf};

use clap::builder::PossibleValuesParser;
use clap::{Arg, ArgAction, Command, CommandFactory, ValueHint};
use clap_complete::{Generator, Shell};
use fonts::format::pl::{Dialect, Keyword};

use super::program::{Flag, Program};
use super::{
    afm2tfm, dvi, file_tools, fontware, gftodvi, gftopk, gftype, japanese, kpsewhich, pktogf,
    pktype, pltotf, tftopl, vftovp, vptovf,
};

static PROGRAMS: [&Program; 20] = [
    &afm2tfm::PROGRAM,
    &dvi::DVICOPY,
    &dvi::DVITYPE,
    &japanese::PPLTOTF,
    &japanese::PTFTOPL,
    &japanese::UPPLTOTF,
    &japanese::UPTFTOPL,
    &file_tools::KPSEACCESS,
    &file_tools::KPSEREADLINK,
    &file_tools::KPSESTAT,
    &gftodvi::PROGRAM,
    &gftopk::PROGRAM,
    &gftype::PROGRAM,
    &kpsewhich::PROGRAM,
    &pktogf::PROGRAM,
    &pktype::PROGRAM,
    &pltotf::PROGRAM,
    &tftopl::PROGRAM,
    &vftovp::PROGRAM,
    &vptovf::PROGRAM,
];

fn source_tree(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// All programs, as clap sees them.
fn commands() -> Vec<Command> {
    let own = fontware::Arguments::command();
    let commands = PROGRAMS.into_iter().map(command).chain([own]);
    let commands: Vec<_> = commands.collect();
    let binaries = fs::read_dir(source_tree("src/bin")).unwrap();
    assert_eq!(commands.len(), binaries.count());
    commands
}

fn command(program: &Program) -> Command {
    let files = Arg::new("FILE").num_args(0..);
    Command::new(program.name)
        .disable_help_flag(true)
        .args(program.options.iter().map(option))
        .arg(files.value_hint(ValueHint::FilePath))
}

fn option(flag: &Flag) -> Arg {
    let name = flag.name.trim_start_matches('-');
    let option = Arg::new(name).help(flag.help.replace('\n', " "));
    let option = match name.as_bytes() {
        &[letter] => option.short(char::from(letter)),
        _ => option.long(name),
    };
    let Some(value) = flag.value else {
        return option.action(ArgAction::SetTrue);
    };
    let mut choices = flag.choices.to_vec();
    if matches!(name, "format" | "show-path") {
        let names = kpse::Format::ALL.iter().map(|format| format.name());
        choices.extend(names.filter(|name| !name.contains(' ')));
    }
    let option = option.value_name(value).action(ArgAction::Append);
    match choices.is_empty() {
        true => option.value_hint(ValueHint::Other),
        false => option.value_parser(PossibleValuesParser::new(choices)),
    }
}

/// The text under a heading, up to the next heading of any level.
fn section<'a>(page: &'a str, heading: &str) -> &'a str {
    let start = page.split_once(&format!("\n{heading}\n"));
    let (_, rest) = start.unwrap_or_else(|| panic!("a page lacks `{heading}'"));
    let ends = ["\n.Sh ", "\n.Ss "].into_iter().flat_map(|m| rest.find(m));
    &rest[..ends.min().unwrap_or(rest.len())]
}

/// The options that head the items of a list, without their dashes.
fn listed_options(text: &str) -> Vec<String> {
    let items = text.lines().filter(|line| line.starts_with(".It Fl "));
    let words = items.flat_map(|item| item.split(" Fl ").skip(1));
    let names = words.flat_map(|rest| rest.trim_start_matches('-').split(' ').next());
    sorted(names.map(String::from))
}

fn declared_options(command: &Command) -> Vec<String> {
    sorted(command.get_arguments().flat_map(|option| {
        let short = option.get_short().map(String::from);
        short.into_iter().chain(option.get_long().map(String::from))
    }))
}

fn sorted(names: impl Iterator<Item = String>) -> Vec<String> {
    let mut names: Vec<_> = names.collect();
    names.sort();
    names
}

fn page(name: &str) -> String {
    fs::read_to_string(source_tree("man").join(name)).unwrap()
}

#[test]
fn each_page_lists_exactly_its_programs_options() {
    for mut command in commands() {
        let name = command.get_name().to_owned();
        let parts = command.get_subcommands();
        let mut pages: Vec<_> = parts
            .map(|part| (format!("{name}-{}.1", part.get_name()), part.clone()))
            .collect();
        // This adds clap's own options, which are listed once for all the commands of `fontware`.
        command.build();
        pages.push((format!("{name}.1"), command));
        for (file, command) in pages {
            let page = page(&file);
            // What the commands of `fontware` share is on its own page.
            let shared = ["ENVIRONMENT", "FILES"].into_iter();
            let shared = shared.filter(|_| !file.starts_with("fontware-"));
            for heading in shared.chain(["EXIT STATUS", "EXAMPLES"]) {
                assert_ne!(section(&page, &format!(".Sh {heading}")), "");
            }
            let declared = declared_options(&command);
            let listed = match declared.is_empty() {
                true => listed_options(&page),
                false => listed_options(section(&page, ".Sh OPTIONS")),
            };
            assert_eq!(listed, declared, "{file}");
        }
    }
}

#[test]
fn the_pages_list_exactly_the_codes_that_are_declared() {
    use doctor::diagnostic::Code;
    for (command, codes) in [
        ("check", Code::CHECK),
        ("font", Code::FONT),
        ("why", Code::WHY),
    ] {
        let page = page(&format!("fontware-{command}.1"));
        let section = page
            .split("\n.Sh ")
            .find(|it| it.starts_with("CODES"))
            .unwrap();
        let items = Vec::from_iter(
            section
                .split("\n.It Cm ")
                .skip(1)
                .map(|it| it.replace('\n', " ")),
        );
        for code in codes {
            let severity = format!(" Pq {}", <&str>::from(code.severity()));
            let severity = if command == "check" { &severity } else { "" };
            let start = format!("{}{severity} {}", code.name(), code.meaning());
            assert!(
                items.iter().any(|it| it.starts_with(&start)),
                "fontware-{command}.1 lacks {start}"
            );
        }
        assert_eq!(
            items.len(),
            codes.len(),
            "fontware-{command}.1 has a code too many"
        );
    }
}

#[test]
fn the_page_on_property_lists_names_every_property() {
    let page = page("pl.5");
    let words: Vec<_> = page.split_whitespace().collect();
    let quoted = include_str!("../../fonts/src/format/pl/keyword.rs")
        .split("b\"")
        .skip(1);
    let names: Vec<_> = quoted.flat_map(|rest| rest.split('"').next()).collect();
    assert!(names.len() > 70);
    for name in names {
        let is_known_in = |dialect| Keyword::parse(name.as_bytes(), dialect).is_some();
        assert!(is_known_in(Dialect::Vpl) || is_known_in(Dialect::Jpl));
        assert!(words.contains(&name), "pl.5 lacks {name}");
    }
}

#[test]
fn the_completions_are_current() {
    const UPDATE: &str = "FONTWARE_UPDATE";
    for shell in [Shell::Bash, Shell::Zsh, Shell::Fish] {
        for mut command in commands() {
            let name = command.get_name().to_owned();
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut command, &name, &mut script);
            let file = source_tree(&format!("completions/{shell}/{}", shell.file_name(&name)));
            if std::env::var_os(UPDATE).is_some() {
                fs::write(&file, &script).unwrap();
            }
            assert!(
                fs::read(&file).is_ok_and(|committed| committed == script),
                "{file:?} is stale: run `{UPDATE}=1 cargo test --lib completions'"
            );
        }
    }
}
