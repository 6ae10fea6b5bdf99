//! `fontware run`: one command, with our `libkpathsea.so.6`.

use std::ffi::OsString;
use std::fmt::Display;
use std::io::ErrorKind;
use std::process::{Command, ExitCode};

use os::{loader, process};

use crate::cli::console::{strerror, write_stderr};
use crate::install::Library;

/// Run a command, such as latexmk, so that TeX's programs use fontware's path search
#[derive(clap::Args)]
pub struct Arguments {
    /// The command and its arguments
    #[arg(
        value_name = "COMMAND",
        required = true,
        trailing_var_arg = true,
        value_hint = clap::ValueHint::CommandWithArguments
    )]
    words: Vec<OsString>,
}

/// Returns only if the command cannot be started, with the statuses that a shell has for that.
pub fn run(arguments: &Arguments) -> ExitCode {
    let Some((program, rest)) = arguments.words.split_first() else {
        return ExitCode::from(2);
    };
    if !loader::HAS_LIBRARY {
        tell("this command needs fontware's C library, of which there is none for Windows");
        return ExitCode::FAILURE;
    }
    let library = match Library::find() {
        Ok(library) => library,
        Err(error) => {
            tell(error);
            return ExitCode::FAILURE;
        }
    };
    if let Some(obstacle) = library.obstacle_for(program) {
        tell(format!("{obstacle}; running the command all the same"));
    }
    let mut command = Command::new(program);
    command
        .args(rest)
        .env(loader::SEARCH_PATH, &library.search_path);
    let error = process::replace_with(&mut command);
    tell(format!("{}: {}", program.display(), strerror(&error)));
    ExitCode::from(match error.kind() {
        ErrorKind::NotFound => 127,
        _ => 126,
    })
}

fn tell(message: impl Display) {
    write_stderr(format!("fontware run: {message}\n").as_bytes());
}
