//! The command line of `kpsewhich`.

use std::ffi::{OsStr, OsString};

use kpse::internals::{CodePage, Topics, leading_number};
use kpse::{Format, Kpse};
use os::process::invocation_name;
use os::{IS_WINDOWS, OsBytes, SYNTAX};

use super::{PROGRAM, formats};
use crate::cli::getopt::{BadOption, Given};
use crate::cli::invocation::Invocation;
use crate::cli::lookup;
use crate::cli::names::base_name;
use crate::cli::program::{Exit, Flag, KPATHSEA_VERSION, write_licence};

/// The formats whose scripts `-mktex` controls. They run only when it says so.
pub(super) const SCRIPTED: [Format; 7] = [
    Format::Pk,
    Format::Mf,
    Format::Tex,
    Format::Tfm,
    Format::Fmt,
    Format::Ofm,
    Format::Ocp,
];
const SCRIPTED_NAMES: &[&str] = &["pk", "mf", "tex", "tfm", "fmt", "ofm", "ocp"];

pub(super) const FLAGS: &[Flag] = &[
    Flag::with_value("D", "NUM", "the same as -dpi"),
    Flag::switch("all", "print every match (not for bitmap fonts)"),
    Flag::switch("casefold-search", "on disk, accept a name in another case"),
    Flag::with_value(
        "cnf-line",
        "LINE",
        "a texmf.cnf line that overrides all others",
    ),
    Flag::with_value(
        "debug",
        "NUM",
        "trace the search on standard error (-1: all)",
    ),
    Flag::with_value("dpi", "NUM", "resolution of bitmap fonts (default 600)"),
    Flag::with_value("engine", "NAME", "the value of $engine in paths"),
    Flag::with_value(
        "expand-braces",
        "TEXT",
        "print TEXT with variables and braces expanded",
    ),
    Flag::with_value(
        "expand-path",
        "PATH",
        "print the existing directories of PATH",
    ),
    Flag::with_value("expand-var", "TEXT", "print TEXT with variables expanded"),
    Flag::with_value(
        "format",
        "NAME",
        "search for this format, whatever the suffix",
    ),
    Flag::HELP,
    Flag::switch(
        "help-formats",
        "list the formats and their variables, and exit",
    ),
    Flag::switch("interactive", "go on with names from standard input"),
    Flag::with_value(
        "mktex",
        "FORMAT",
        "make missing files of FORMAT\n(pk, mf, tex, tfm, fmt, ofm or ocp)",
    )
    .offering(SCRIPTED_NAMES),
    Flag::with_value(
        "mode",
        "NAME",
        "METAFONT mode of bitmap fonts (default: any)",
    ),
    Flag::switch("must-exist", "search the disk when ls-R has no match"),
    Flag::with_value("path", "PATH", "search PATH, not a format's path"),
    Flag::switch("no-casefold-search", "accept only names in the same case"),
    Flag::with_value("no-mktex", "FORMAT", "make no files of FORMAT").offering(SCRIPTED_NAMES),
    Flag::with_value("progname", "NAME", "use the paths of the program NAME"),
    Flag::with_value(
        "safe-extended-in-name",
        "NAME",
        "like -safe-in-name, but also allow\nTEXMFVAR and TEXMFSYSVAR",
    ),
    Flag::with_value(
        "safe-extended-out-name",
        "NAME",
        "like -safe-out-name, but also allow\nTEXMFVAR and TEXMFSYSVAR",
    ),
    Flag::with_value("safe-in-name", "NAME", "succeed if TeX may read NAME"),
    Flag::with_value("safe-out-name", "NAME", "succeed if TeX may write NAME"),
    Flag::with_value(
        "subdir",
        "TEXT",
        "print all matches whose directory ends in TEXT",
    ),
    Flag::with_value("show-path", "FORMAT", "print the search path of FORMAT"),
    Flag::with_value(
        "var-brace-value",
        "NAME",
        "like -var-value, with braces expanded too",
    ),
    Flag::with_value("var-value", "NAME", "print the value of the variable NAME"),
    Flag::VERSION,
];

/// What a command line asks for. Of an option given twice, the last counts.
#[derive(Default)]
pub(super) struct Request {
    pub program: OsString,
    /// Whether, on Windows, the names of files are in UTF-8 and not in the code page.
    pub is_unicode: bool,
    pub engine: Option<OsString>,
    pub cnf_lines: Vec<OsString>,
    pub fold_case: Option<bool>,
    pub debug: Topics,
    pub dpi: u32,
    pub mode: Option<OsString>,
    pub scripts: Vec<(Format, bool)>,

    pub expand_var: Option<OsString>,
    pub expand_braces: Option<OsString>,
    pub expand_path: Option<OsString>,
    pub show_path: Option<OsString>,
    pub var_value: Option<OsString>,
    pub var_brace_value: Option<OsString>,
    pub safe_in_name: Option<OsString>,
    pub safe_extended_in_name: Option<OsString>,
    pub safe_out_name: Option<OsString>,
    pub safe_extended_out_name: Option<OsString>,

    pub names: Vec<OsString>,
    pub interactive: bool,
    pub format: Option<OsString>,
    pub path: Option<OsString>,
    pub all: bool,
    pub must_exist: bool,
    pub subdirs: Vec<OsString>,
}

impl Request {
    pub fn parse(invocation: &mut Invocation) -> Result<Self, Exit> {
        let mut request = Self {
            program: own_name(&invocation_name(&invocation.called_as)),
            dpi: 600,
            ..Self::default()
        };
        request.read(invocation)?;
        if IS_WINDOWS && wants_unicode(&request.program, invocation) {
            // kpsewhich.c's `main` reads the arguments a second time, and so has each `-subdir`
            // twice.
            invocation.arguments = std::env::args_os().skip(1).collect();
            request.is_unicode = true;
            request.read(invocation)?;
        }
        Ok(request)
    }

    fn read(&mut self, invocation: &mut Invocation) -> Result<(), Exit> {
        let mut getopt = invocation.getopt();
        for option in &mut getopt {
            let given = option.map_err(|BadOption(complaint)| invocation.fail(&complaint))?;
            self.apply(given, invocation)?;
        }
        self.names = getopt.into_operands();
        self.all |= !self.subdirs.is_empty();
        self.check(invocation)
    }

    fn apply(
        &mut self,
        Given { name, value }: Given,
        invocation: &mut Invocation,
    ) -> Result<(), Exit> {
        if value.is_empty()
            && (name == "format" || name.starts_with("safe-") || name.starts_with("var-"))
        {
            writeln!(invocation.stderr(), "kpsewhich: empty argument for {name}");
            return Err(invocation.suggest_help());
        }
        match name {
            "all" => self.all = true,
            "casefold-search" => self.fold_case = Some(true),
            "no-casefold-search" => self.fold_case = Some(false),
            "cnf-line" => self.cnf_lines.push(value),
            "debug" => self.debug.0 |= leading_number(value.as_bytes()),
            "D" | "dpi" => self.dpi = leading_number(value.as_bytes()),
            "engine" => self.engine = Some(value),
            "expand-braces" => self.expand_braces = Some(value),
            "expand-path" => self.expand_path = Some(value),
            "expand-var" => self.expand_var = Some(value),
            "format" => self.format = Some(value),
            "interactive" => self.interactive = true,
            "mktex" | "no-mktex" => self.choose_script(&value, name == "mktex", invocation),
            "mode" => self.mode = Some(value),
            "must-exist" => self.must_exist = true,
            "path" => self.path = Some(value),
            "progname" => self.program = value,
            "safe-in-name" => self.safe_in_name = Some(value),
            "safe-extended-in-name" => self.safe_extended_in_name = Some(value),
            "safe-out-name" => self.safe_out_name = Some(value),
            "safe-extended-out-name" => self.safe_extended_out_name = Some(value),
            "show-path" => (self.format, self.show_path) = (Some(value.clone()), Some(value)),
            "subdir" => self.subdirs.push(value),
            "var-brace-value" => self.var_brace_value = Some(value),
            "var-value" => self.var_value = Some(value),
            _ => return Err(self.inform(name, invocation)),
        }
        Ok(())
    }

    /// Answers one of the options that end the program at once.
    fn inform(&self, option: &str, invocation: &mut Invocation) -> Exit {
        match option {
            "help" => PROGRAM.write_help(invocation.stdout()),
            "version" => {
                writeln!(invocation.stdout(), "{KPATHSEA_VERSION}");
                write_licence(invocation.stdout());
            }
            _ => {
                let kpse = lookup::builder(invocation, &self.program, self.debug).build();
                if let Err(error) = formats::list(&kpse, &mut invocation.console) {
                    return lookup::give_up(invocation, &error);
                }
            }
        }
        Exit::SUCCESS
    }

    fn choose_script(&mut self, name: &OsStr, enabled: bool, invocation: &mut Invocation) {
        match SCRIPTED.into_iter().find(|format| format.name() == name) {
            Some(format) => self.scripts.push((format, enabled)),
            None => invocation.stderr().put_names(
                &[
                    b"\nkpathsea: Unknown mktex format: ",
                    name.as_bytes(),
                    b"\n",
                ]
                .concat(),
            ),
        }
        self.must_exist = enabled;
    }

    fn check(&self, invocation: &mut Invocation) -> Result<(), Exit> {
        if let (Some(path), Some(format)) = (&self.path, &self.format) {
            let parts = [
                b"kpsewhich: -path (",
                path.as_bytes(),
                b") and -format (",
                format.as_bytes(),
                b") are mutually exclusive.\n",
            ];
            invocation.stderr().put_names(&parts.concat());
            return Err(invocation.suggest_help());
        }
        let questions = [
            &self.expand_var,
            &self.expand_braces,
            &self.expand_path,
            &self.show_path,
            &self.var_value,
            &self.var_brace_value,
            &self.safe_in_name,
            &self.safe_extended_in_name,
            &self.safe_out_name,
            &self.safe_extended_out_name,
        ];
        if self.names.is_empty() && questions.iter().all(|asked| asked.is_none()) {
            write!(invocation.stderr(), "Missing argument. ");
            return Err(invocation.suggest_help());
        }
        Ok(())
    }
}

/// Under another name, the program uses the paths of the program of that name.
fn own_name(called_as: &OsStr) -> OsString {
    let name = base_name(called_as).as_bytes();
    OsStr::from_bytes(SYNTAX.without_end(name, b".exe").unwrap_or(name)).into()
}

/// Whether, on Windows, kpsewhich.c's `main` reads texmf.cnf before anything else, to learn how a
/// program of this name takes its arguments.
pub(super) fn asks_for_encoding(program: &OsStr) -> bool {
    const ABLE: &str = "xetex xelatex uptex uplatex pdftex pdflatex dvipdfm extractbb xbb ebb dvips bibtex8 bibtexu";
    IS_WINDOWS && (ABLE.split(' ')).any(|part| program.to_string_lossy().contains(part))
}

/// Whether the program whose paths we use would take its arguments as Unicode on Windows.
fn wants_unicode(program: &OsStr, invocation: &Invocation) -> bool {
    let setting = || {
        let builder = Kpse::builder(program).invoked_as(&invocation.called_as);
        builder
            .code_page(CodePage::ForAll)
            .build()
            .var("command_line_encoding")
            .ok()?
    };
    program.to_string_lossy().contains("upmendex")
        || asks_for_encoding(program)
            && setting().is_some_and(|value| value == "utf8" || value == "utf-8")
}
