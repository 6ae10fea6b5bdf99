//! Reads a PDF file in a process of its own, within a budget of time and memory.
//!
//! What a file costs cannot be told before it is decrypted and unpacked, so the system has to set the
//! bounds. The child is this program. It takes the file on standard input, and answers in JSON.

use std::io::{self, BufWriter, Read, Write};
use std::process::{Child, Command, ExitCode, Stdio};

use doctor::read::pdf::{Document, Error};
use os::errors::strerror;
use os::{Budget, budget};

/// The child's first argument. The file's length and the parent's number follow.
const ARGUMENT: &str = "--internal-read-pdf";

const SECONDS: u64 = 5;
/// Besides the file itself.
const MEBIBYTES: u64 = 512;
/// The parent has no limits, so what it takes over must be small.
const ANSWER_BYTES: u64 = 24 << 20;

const OVER_BUDGET: Error = Error::OverBudget {
    seconds: SECONDS,
    mebibytes: MEBIBYTES,
};

type Answer = Result<Document, Error>;

fn budget_for(length: usize) -> Budget {
    Budget {
        seconds: SECONDS,
        bytes: (MEBIBYTES << 20) + length as u64,
    }
}

/// Like [`Document::parse`], but safe on any file.
pub fn read_pdf(file: Vec<u8>) -> Answer {
    let budget = budget_for(file.len());
    let mut child = start(file.len()).map_err(|error| Error::NoProcess(strerror(&error)))?;
    let answer = match budget::confine_child(&child, budget) {
        Ok(_confinement) => ask(&mut child, file),
        Err(error) => Err(Error::NoProcess(strerror(&error))),
    };
    // The child has answered, or no longer can.
    let _ = (child.kill(), child.wait());
    answer
}

fn start(length: usize) -> io::Result<Child> {
    os::process::keep_child_statuses();
    Command::new(std::env::current_exe()?)
        .args([
            ARGUMENT,
            &length.to_string(),
            &std::process::id().to_string(),
        ])
        .env("RUST_BACKTRACE", "0")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
}

/// The child reads all before it writes, and waits for nothing else, so neither pipe can block for long.
fn ask(child: &mut Child, file: Vec<u8>) -> Answer {
    let (Some(mut input), Some(output)) = (child.stdin.take(), child.stdout.take()) else {
        return Err(OVER_BUDGET);
    };
    let mut answer = Vec::new();
    // A failure here means that the system has ended the child, and shows as an incomplete answer.
    let _ = input.write_all(&file);
    drop((input, file));
    let length = output.take(ANSWER_BYTES).read_to_end(&mut answer);
    if length.is_ok_and(|length| length as u64 == ANSWER_BYTES) {
        return Err(Error::LongList(ANSWER_BYTES >> 20));
    }
    serde_json::from_slice(&answer).unwrap_or(Err(OVER_BUDGET))
}

/// Does the child's work, if this process is the child.
pub fn serve_if_asked() -> Option<ExitCode> {
    let mut arguments = std::env::args_os().skip(1);
    arguments.next().filter(|first| first == ARGUMENT)?;
    let mut number = || arguments.next()?.to_str()?.parse::<u32>().ok();
    let (length, parent) = (number()? as usize, number()?);
    budget::confine_self(budget_for(length), parent);
    std::panic::set_hook(Box::new(|panic| {
        let reason = panic.payload_as_str().unwrap_or("a panic");
        let _ = reply(&Err(Error::Failed(reason.into())));
    }));
    let mut file = vec![0; length];
    let served = io::stdin()
        .read_exact(&mut file)
        .and_then(|()| reply(&Document::parse(file)));
    Some(served.map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS))
}

fn reply(answer: &Answer) -> io::Result<()> {
    let mut output = BufWriter::new(io::stdout());
    serde_json::to_writer(&mut output, answer)?;
    output.flush()
}
