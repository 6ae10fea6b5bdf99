//! Links the thirteen programs statically where that works, because loading shared libraries is
//! a large part of a run that takes a millisecond. `FONTWARE_STATIC=0` turns it off.
//!
//! Rust's own switch for this, `-C target-feature=+crt-static`, cannot be set by a package, so it
//! would not reach `cargo install`. Instead the linker is shown scripts, named like the shared
//! libraries that Rust asks for, which lead to the static ones.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, io};

/// `fontware` itself stays dynamic: it may ask the C library for a user's home folder.
const PROGRAMS: [&str; 13] = [
    "tftopl",
    "pltotf",
    "vftovp",
    "vptovf",
    "gftodvi",
    "gftopk",
    "gftype",
    "pktogf",
    "pktype",
    "kpsewhich",
    "kpsestat",
    "kpseaccess",
    "kpsereadlink",
];

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rerun-if-env-changed=FONTWARE_STATIC");
    let var = |name| env::var(name).unwrap_or_default();
    let is_wanted = var("FONTWARE_STATIC") != "0"
        && var("TARGET") == var("HOST")
        && var("TARGET").ends_with("-linux-gnu")
        && env::var_os("CARGO_CFG_FUZZING").is_none();
    if !is_wanted {
        return Ok(());
    }
    let folder = PathBuf::from(var("OUT_DIR"));
    for library in ["gcc_s", "c", "m", "dl", "pthread", "rt", "util"] {
        let own = if library == "gcc_s" {
            String::new()
        } else {
            format!("-l:lib{library}.a")
        };
        let script = format!("GROUP({own} -l:libc.a -l:libgcc_eh.a -l:libgcc.a)");
        fs::write(folder.join(format!("lib{library}.so")), script)?;
    }
    let arguments = [format!("-L{}", folder.display()), "-static-pie".to_owned()];
    if makes_a_working_program(&folder, &arguments)? {
        for argument in arguments {
            println!("cargo::rustc-link-arg-examples={argument}");
            for program in PROGRAMS {
                println!("cargo::rustc-link-arg-bin={program}={argument}");
            }
        }
    }
    Ok(())
}

/// Some systems have no static C library, and some compiler flags rule one out.
fn makes_a_working_program(folder: &Path, arguments: &[String]) -> io::Result<bool> {
    let (source, program) = (folder.join("probe.rs"), folder.join("probe"));
    fs::write(&source, "fn main() {}")?;
    let flags = env::var("CARGO_ENCODED_RUSTFLAGS").unwrap_or_default();
    let mut rustc = Command::new(env::var_os("RUSTC").unwrap_or("rustc".into()));
    rustc
        .arg(source)
        .arg("-o")
        .arg(&program)
        .args(flags.split_terminator('\x1f'));
    rustc.args(env::var("RUSTC_LINKER").map(|linker| format!("-Clinker={linker}")));
    rustc.args(
        arguments
            .iter()
            .map(|argument| format!("-Clink-arg={argument}")),
    );
    let succeeds =
        |command: &mut Command| command.output().is_ok_and(|output| output.status.success());
    Ok(succeeds(&mut rustc) && succeeds(&mut Command::new(program)))
}
