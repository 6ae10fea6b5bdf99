//! A program of its own, which the self-test compiles and puts in the place of one of ours.
//!
//! The real program lies beside it with the extension `real`, and its orders with `orders`: a
//! role on the first line, and a message after it. A script would not do, since it cannot pass on
//! the name that it was called by.

use std::collections::BTreeSet;
use std::io::{self, Write};
use std::os::unix::process::CommandExt;
use std::path::PathBuf;
use std::process::{Command, ExitCode, Stdio};
use std::{env, fs};

fn main() -> io::Result<ExitCode> {
    let own = env::current_exe()?;
    let orders = fs::read_to_string(own.with_extension("orders"))?;
    let mut words = env::args_os();
    let mut real = Command::new(fs::read_link(own.with_extension("real"))?);
    real.arg0(words.next().unwrap_or_default()).args(words);
    match orders.split_once('\n') {
        Some(("Refusing", message)) => {
            eprintln!("{message}");
            Ok(ExitCode::FAILURE)
        }
        Some(("OneByteOff", _)) => change_one_byte(real),
        _ => Err(real.exec()),
    }
}

/// The byte is in a new file if there is one, else in stdout, and else it is the exit status.
fn change_one_byte(mut real: Command) -> io::Result<ExitCode> {
    let before = files_here();
    real.stdin(Stdio::inherit()).stderr(Stdio::inherit());
    let mut output = real.output()?;
    let mut status = output.status.code().unwrap_or(2) as u8;
    if let Some(file) = files_here().difference(&before).next() {
        let mut content = fs::read(file)?;
        flip_middle(&mut content);
        fs::write(file, content)?;
    } else if output.stdout.is_empty() {
        status ^= 1;
    } else {
        flip_middle(&mut output.stdout);
    }
    io::stdout().write_all(&output.stdout)?;
    Ok(status.into())
}

fn flip_middle(bytes: &mut [u8]) {
    if let Some(byte) = bytes.get_mut(bytes.len() / 2) {
        *byte ^= 1;
    }
}

fn files_here() -> BTreeSet<PathBuf> {
    let entries = fs::read_dir(".").into_iter().flatten().flatten();
    let paths = entries.map(|entry| entry.path());
    paths.filter(|path| path.is_file()).collect()
}
