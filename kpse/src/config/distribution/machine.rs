//! What finding the distribution needs to know of the machine.

use std::ffi::OsString;
use std::io::Read;
use std::process::{Command, Stdio};

use super::layout::SELF_VARIABLES;
use crate::base::text::as_c_text;
use crate::os::{self, SYNTAX, Status, Syntax, as_path, bytes_of};

/// Set for a `kpsewhich` that we ask. If that is one of ours, it asks no other in turn.
pub const ASKED_VARIABLE: &str = "KPSE_IS_ASKED";

/// Their programs are reached through wrappers, which need not be scripts.
const STORES: [&[u8]; 2] = [b"/nix/store/", b"/gnu/store/"];

/// The values of [`SELF_VARIABLES`], and the path for texmf.cnf.
pub type Answer = ([Vec<u8>; 4], Vec<u8>);

/// Whether a program changes the environment before it starts the real one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Binary,
    /// It may.
    Script,
    /// It sets TeX's variables.
    Wrapper,
}

pub trait Machine {
    fn has_cnf(&self, folder: &[u8]) -> bool;

    /// The program's file with all links followed, if it is a program.
    fn program(&self, file: &[u8]) -> Option<Vec<u8>>;

    /// It tells Windows, which has MiKTeX, from Unix, which has packages of TeX Live.
    fn syntax(&self) -> Syntax;

    fn kind_of(&self, program: &[u8]) -> Kind;

    /// What a `kpsewhich` says of its distribution, if it has one.
    fn ask(&self, kpsewhich: &[u8]) -> Option<Answer>;
}

/// The machine that we run on, for a program with this environment.
pub struct ThisMachine<'a>(pub &'a [(OsString, OsString)]);

impl Machine for ThisMachine<'_> {
    fn has_cnf(&self, folder: &[u8]) -> bool {
        Status::of(&[folder, b"/texmf.cnf"].concat()).is_ok()
    }

    fn program(&self, file: &[u8]) -> Option<Vec<u8>> {
        os::program_named(file)
    }

    fn syntax(&self) -> Syntax {
        SYNTAX
    }

    fn kind_of(&self, program: &[u8]) -> Kind {
        let mut buffer = [0; 2048];
        let read =
            std::fs::File::open(as_path(program)).and_then(|mut file| file.read(&mut buffer));
        match buffer[..read.unwrap_or(0)].strip_prefix(b"#!") {
            _ if STORES.iter().any(|store| program.starts_with(store)) => Kind::Wrapper,
            Some(script) if memchr::memmem::find(script, b"TEXMF").is_some() => Kind::Wrapper,
            Some(_) => Kind::Script,
            None => Kind::Binary,
        }
    }

    fn ask(&self, kpsewhich: &[u8]) -> Option<Answer> {
        let folders = SELF_VARIABLES.map(|name| format!("${name}")).join("\n");
        let question = format!("-expand-var={folders}");
        let words = [kpsewhich, question.as_bytes(), b"-show-path=cnf"].map(<[u8]>::to_vec);
        let prepare = |command: &mut Command| {
            // With `TEXMFCNF` it would tell us our own setting, and not what that extends.
            let inherited = self
                .0
                .iter()
                .filter(|(name, _)| !bytes_of(name).starts_with(b"TEXMFCNF"));
            command.env_clear().envs(inherited.cloned());
            command.env(ASKED_VARIABLE, "1").stderr(Stdio::null());
        };
        let output = os::output_of(&words, None, &prepare).ok()?;
        let output = os::from_code_page(&as_c_text(&output)).into_owned();
        let lines = output.strip_suffix(b"\n")?.split(|&byte| byte == b'\n');
        let [folders @ .., cnf_path]: [_; 5] = lines
            .map(<[u8]>::to_vec)
            .collect::<Vec<_>>()
            .try_into()
            .ok()?;
        let is_real = SYNTAX
            .path_elements(&cnf_path)
            .any(|folder| self.has_cnf(folder));
        is_real.then_some((folders, cnf_path))
    }
}
