//! Everything that can be seen of a finished run.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::os::unix::process::ExitStatusExt;
use std::path::{Path, PathBuf};
use std::process::ExitStatus;

/// The streams, status and files of a run. The tag in banners reads `(TAG)`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outcome {
    pub status: ExitStatus,
    pub stdout: Vec<u8>,
    pub stderr: Vec<u8>,
    /// The files that are new or changed.
    pub files: BTreeMap<PathBuf, Vec<u8>>,
}

impl Outcome {
    /// False if the program crashed, or ran into the cap on time or file size.
    pub fn ended_normally(&self) -> bool {
        // The status of a panic alone could be a count of the names that kpsewhich missed.
        let shows = |sign: &str| {
            let streams = [&self.stdout, &self.stderr];
            (streams.iter()).any(|text| memchr::memmem::find(text, sign.as_bytes()).is_some())
        };
        self.status.signal().is_none() && !shows("panicked at") && !shows("wine: Unhandled")
    }

    /// Whether this is how we must end where the reference misbehaves.
    pub fn is_clear_error(&self) -> bool {
        self.status.code() == Some(1) && !self.stderr.is_empty()
    }

    pub fn file(&self, name: &str) -> Option<&[u8]> {
        self.files.get(Path::new(name)).map(Vec::as_slice)
    }

    /// The first thing in which we differ from `reference`.
    pub fn difference_from(&self, reference: &Self) -> Option<String> {
        let names = |outcome: &Self| outcome.files.keys().cloned().collect::<Vec<_>>();
        let files = || self.files.iter().zip(reference.files.values());
        difference("stderr", &self.stderr, &reference.stderr)
            .or_else(|| difference("stdout", &self.stdout, &reference.stdout))
            .or_else(|| {
                (self.status != reference.status).then(|| {
                    format!(
                        "ours has {}, the reference {}",
                        self.status, reference.status
                    )
                })
            })
            .or_else(|| {
                let (ours, theirs) = (names(self), names(reference));
                (ours != theirs).then(|| format!("ours wrote {ours:?}, the reference {theirs:?}"))
            })
            .or_else(|| {
                files().find_map(|((path, ours), theirs)| {
                    difference(&path.to_string_lossy(), ours, theirs)
                })
            })
    }

    /// A readable record, in which any change of a byte shows.
    pub fn transcript(&self) -> String {
        let mut text = String::new();
        for (title, bytes) in [("stdout", &self.stdout), ("stderr", &self.stderr)] {
            if !bytes.is_empty() {
                write!(text, "--- {title}\n{}", abridged(as_text(bytes))).unwrap();
            }
        }
        for (path, bytes) in &self.files {
            let content = if bytes.contains(&0) {
                as_hex(bytes)
            } else {
                as_text(bytes)
            };
            write!(text, "--- file {}\n{}", path.display(), abridged(content)).unwrap();
        }
        text + &format!("--- {}\n", self.status)
    }
}

/// Where two byte strings first differ.
pub fn difference(what: &str, ours: &[u8], theirs: &[u8]) -> Option<String> {
    if ours == theirs {
        return None;
    }
    let at = ours.iter().zip(theirs).take_while(|(a, b)| a == b).count();
    let around = |bytes: &[u8]| {
        bytes[at.saturating_sub(60)..bytes.len().min(at + 100)]
            .escape_ascii()
            .to_string()
    };
    let (ours, theirs) = (around(ours), around(theirs));
    Some(format!(
        "{what} differs at byte {at}:\n       ours: {ours}\n  reference: {theirs}"
    ))
}

fn as_text(bytes: &[u8]) -> String {
    let mut text = String::new();
    for &byte in bytes {
        match byte {
            b'\n' | b' '..=b'~' => text.push(byte.into()),
            _ => write!(text, "\\x{byte:02x}").unwrap(),
        }
    }
    if !bytes.is_empty() && !bytes.ends_with(b"\n") {
        text.push_str("\\(no line end)\n");
    }
    text
}

fn as_hex(bytes: &[u8]) -> String {
    let word = |word: &[u8]| {
        word.iter()
            .map(|byte| format!("{byte:02x}"))
            .collect::<String>()
    };
    let line = |line: &[u8]| line.chunks(4).map(word).collect::<Vec<_>>().join(" ") + "\n";
    bytes.chunks(48).map(line).collect()
}

/// Stands a hash in for the middle of a very long text.
fn abridged(text: String) -> String {
    const KEPT: usize = 1000;
    if text.len() <= 12 * KEPT {
        return text;
    }
    let (head, rest) = text.split_at(KEPT);
    let (middle, tail) = rest.split_at(rest.len() - KEPT);
    let fnv = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    let hash = middle.bytes().fold(0xcbf2_9ce4_8422_2325, fnv);
    format!(
        "{head}\n\\({} bytes with hash {hash:016x})\n{tail}",
        middle.len()
    )
}
