//! A plan in words, and as one command for the user's shell.

use std::ffi::{OsStr, OsString};
use std::path::Path;

use doctor::diagnostic::{Diagnostic, MapChange, Step, UpdmapCall};
use doctor::words::is_identifier;
use doctor::world::Question;
use doctor::world::trees::packages::{Manager, Part, Provider};
use doctor::world::updmap::Owner;
use os::process::GHOSTSCRIPT;
use os::{IS_WINDOWS, OsBytes};

use crate::shell::{Builtin, SHELL, quoted};

pub struct Remedy {
    /// They may be empty if the command says it all.
    pub words: String,
    /// It has nothing that could steer a terminal.
    pub command: Option<String>,
    needs_root: bool,
}

impl Remedy {
    pub fn of(
        Diagnostic {
            plan, needs_root, ..
        }: &Diagnostic,
    ) -> Self {
        let mut words = String::new();
        for (step, own) in plan
            .iter()
            .filter_map(|step| Some((step, words_for(step)?)))
        {
            words += match step {
                _ if words.is_empty() => "",
                Step::Otherwise(_) => ", or ",
                Step::EmptyListing(_) => "; ",
                _ => ", then ",
            };
            words += &own;
        }
        let command = plan
            .iter()
            .filter_map(command_for)
            .reduce(|first, next| Builtin::Both(&first, &next).command());
        Self {
            words,
            command,
            needs_root: *needs_root,
        }
    }

    /// The words and then the command. Only the words pass through `escape`.
    pub fn text(&self, escape: impl Fn(&str) -> String) -> String {
        let parts = [
            Some(escape(&self.words)).filter(|it| !it.is_empty()),
            self.call_to_run(),
        ];
        Vec::from_iter(parts.into_iter().flatten()).join("; ")
    }

    pub fn call_to_run(&self) -> Option<String> {
        let who = match self.needs_root {
            true if IS_WINDOWS => "as an administrator, ",
            true => "as root, ",
            false => "",
        };
        Some(format!("{who}run: {}", self.command.as_ref()?))
    }
}

fn words_for(step: &Step) -> Option<String> {
    Some(match step {
        Step::Words(words) | Step::Otherwise(words) => words.clone(),
        Step::EditMap(words, owner) => format!("{words}, and then run {}", updmap_of(*owner)),
        Step::SetAside(file, _) => format!("rename {}", file.display()),
        Step::MakeWritable { .. } => "make it writable".into(),
        Step::EmptyListing(_) => "empty the ls-R file first, because mktexlsr will not overwrite one that lacks the usual first line".into(),
        Step::Install(package) if package.is_installed => format!("install the package {} again", package.name.display()),
        Step::Install(package) => format!("install the package {} which has it", package.name.display()),
        Step::FindPackage(..) => "ask the repository whether a package has it".into(),
        _ => return None,
    })
}

fn command_for(step: &Step) -> Option<String> {
    let path = |path: &Path| SHELL.quoted_path(path);
    Some(match step {
        Step::Words(_) | Step::Otherwise(_) | Step::EditMap(..) => return None,
        Step::Edit(_) | Step::Write(_) => return None,
        Step::Typeset { format, source } => {
            format!("{format} -interaction=nonstopmode {}", path(source))
        }
        Step::EraseFontCache => "luaotfload-tool --cache=erase".into(),
        // A shell cannot set a variable that has a dot in its name.
        Step::Set((name, value)) => Builtin::Set(
            name.to_str().filter(|it| is_identifier(it))?,
            value.as_deref(),
        )
        .command(),
        Step::PutFirstOnPath(directory) => Builtin::PutFirstOnPath(directory).command(),
        Step::MakeDirectory(directory) => Builtin::MakeDirectory(directory).command(),
        Step::CopyInto(file, directory) => Builtin::CopyInto(file, directory).command(),
        Step::MoveInto(file, directory) => Builtin::MoveInto(file, directory).command(),
        Step::Copy(file, name) => Builtin::Copy(file, name).command(),
        Step::SetAside(file, name) => Builtin::Rename(file, name).command(),
        Step::AddLine(line, file) => Builtin::AddLine(line, file).command(),
        Step::Link(directory, name) => Builtin::Link(directory, name).command(),
        Step::MakeReadable(_) if IS_WINDOWS => return None,
        Step::MakeReadable(file) => format!("chmod a+rX {}", path(file)),
        Step::MakeWritable {
            directory,
            may_enter: true,
        } => format!("chmod u+w {}", path(directory)),
        Step::MakeWritable { directory, .. } => format!("chmod u+rwx {}", path(directory)),
        Step::Refresh(tree) => format!("mktexlsr {}", path(tree)),
        Step::EmptyListing(file) => Builtin::Empty(file).command(),
        Step::Updmap(call) => updmap(call),
        Step::Install(package) => installation(package)?,
        Step::FindPackage(manager, name) => {
            let (command, start) = match manager {
                Manager::Tlmgr => ("tlmgr search --global --file", "/"),
                Manager::Dnf => ("dnf provides", "*/"),
                Manager::Apt | Manager::Pacman => return None,
            };
            let pattern = [start.as_ref(), &**name].join(OsStr::new(""));
            format!("{command} {}", quoted(pattern))
        }
        Step::BuildFormat(owner, name) => {
            format!("{} --byfmt {}", fmtutil_of(*owner), quoted(name))
        }
        Step::Make(script, name) => format!("{script} {}", quoted(name)),
        Step::MakeBitmap {
            font,
            mode,
            base,
            dpi,
        } => {
            let (mode, font) = (mode.as_ref().map_or("/".into(), quoted), quoted(font));
            format!("mktexpk --mfmode {mode} --bdpi {base} --mag {dpi}/{base} --dpi {dpi} {font}")
        }
        Step::Record { format, source } => format!(
            "{} -recorder -interaction=batchmode {}",
            quoted(format),
            path(source)
        ),
        Step::Embed { file, copy } => format!(
            "{GHOSTSCRIPT} -q -sDEVICE=pdfwrite -dPDFSETTINGS=/prepress -o {} {}",
            path(copy),
            path(file)
        ),
        Step::Ask(question) => command_line("fontware why", arguments_of(question)),
        Step::FollowFont(font, None) => command_line("fontware font", last_argument(font)),
        Step::FollowFont(font, Some(driver)) => command_line(
            &format!("fontware font --driver {driver}"),
            last_argument(font),
        ),
        Step::ShowVariable(name) => format!("kpsewhich --var-value {name}"),
    })
}

fn installation(package: &Provider) -> Option<String> {
    let again = if package.is_installed {
        " --reinstall"
    } else {
        ""
    };
    let part = match package.part {
        Part::Run => "",
        Part::Manuals => " --with-doc",
        Part::Sources => " --with-src",
    };
    let name = quoted(&package.name);
    Some(match package.manager? {
        Manager::Tlmgr => format!("tlmgr install{again}{part} {name}"),
        Manager::Apt => format!("apt-get install{again} {name}"),
        Manager::Pacman => format!("pacman -S {name}"),
        Manager::Dnf => return None,
    })
}

fn fmtutil_of(owner: Owner) -> &'static str {
    match owner {
        Owner::User => "fmtutil-user",
        Owner::System => "fmtutil-sys",
    }
}

fn updmap_of(owner: Owner) -> &'static str {
    match owner {
        Owner::User => "updmap-user",
        Owner::System => "updmap-sys",
    }
}

fn updmap(call: &UpdmapCall) -> String {
    let arguments = call.changes.iter().flat_map(|change| match change {
        MapChange::Enable(kind, file) => {
            let entry = [
                kind.to_string().as_ref(),
                file.file_name().unwrap_or_default(),
            ]
            .join(OsStr::new("="));
            vec!["--enable".into(), entry]
        }
        MapChange::Disable(map) => vec!["--disable".into(), map.clone()],
        MapChange::Set(option, value) => vec!["--setoption".into(), option.into(), value.clone()],
    });
    let arguments = (!call.writes_maps)
        .then(|| "--nomkmap".into())
        .into_iter()
        .chain(arguments);
    match command_line(updmap_of(call.owner), arguments.collect()) {
        command if call.is_run_from_root => Builtin::InRoot(&command).command(),
        command => command,
    }
}

/// They mean the same to `kpsewhich` and to `fontware why`.
pub fn arguments_of(question: &Question) -> Vec<OsString> {
    let usual = Question::new(&question.name);
    let format = question.format.filter(|&it| it != usual.format());
    let progname = Some(question.progname.clone()).filter(|it| *it != usual.progname);
    let dpi = Some(question.dpi).filter(|&it| it != usual.dpi);
    let options = [
        ("--format", format.map(|it| it.name().into())),
        ("--progname", progname),
        ("--engine", question.engine.clone()),
        ("--dpi", dpi.map(|it| it.to_string().into())),
        ("--mode", question.mode.clone()),
    ];
    let options = options
        .into_iter()
        .filter_map(|(option, value)| Some([option.into(), value?]));
    let flag = question.must_exist.then(|| "--must-exist".into());
    let options = options.flatten().chain(flag);
    options.chain(last_argument(&question.name)).collect()
}

fn last_argument(name: &OsStr) -> Vec<OsString> {
    let separator = name.as_bytes().starts_with(b"-").then(|| "--".into());
    separator.into_iter().chain([name.into()]).collect()
}

fn command_line(start: &str, arguments: Vec<OsString>) -> String {
    arguments.iter().fold(start.into(), |line, word| {
        format!("{line} {}", quoted(word))
    })
}
