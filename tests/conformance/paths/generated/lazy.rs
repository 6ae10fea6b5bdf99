//! The warnings about files that the reference reads at once, and we only when a lookup needs them.

use crate::support::outcome::Outcome;

/// Takes these warnings out of the reference's stderr, and out of ours the same lines, as often
/// at most. So we may give one later or never, and no other. Tells whether we gave any.
pub fn take_warnings(ours: &mut Outcome, reference: &mut Outcome, has_explicit_name: bool) -> bool {
    let (lazy, rest): (Vec<_>, Vec<_>) = lines(reference)
        .into_iter()
        .partition(|line| is_lazy(&String::from_utf8_lossy(line), has_explicit_name));
    let mut own = lines(ours);
    let count = own.len();
    for warning in lazy {
        if let Some(index) = own.iter().position(|line| *line == warning) {
            own.remove(index);
        }
    }
    (ours.stderr, reference.stderr) = (own.concat(), rest.concat());
    own.len() < count
}

fn lines(outcome: &Outcome) -> Vec<Vec<u8>> {
    let lines = outcome.stderr.split_inclusive(|&byte| byte == b'\n');
    lines.map(<[u8]>::to_vec).collect()
}

/// A name that says where its file is needs no font map.
fn is_lazy(line: &str, has_explicit_name: bool) -> bool {
    let is_refused = |name| line.ends_with(&format!("/{name}: Permission denied\n"));
    line.contains("No usable entries")
        || line.contains("how to generate ls-R")
        || ["ls-r", "ls-R", "aliases"].into_iter().any(is_refused)
        || (has_explicit_name && (line.contains("fontname include") || is_refused("texfonts.map")))
}
