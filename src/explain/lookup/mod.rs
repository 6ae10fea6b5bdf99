//! Where a lookup went, and why it ended as it did.

mod causes;
mod question;
mod replay;
mod survey;
mod wording;

pub use question::Question;
pub use replay::Replay;
pub use wording::{Finding, abridged};

/// Runs the lookup and, if it finds nothing, works out why.
pub fn explain(question: &Question) -> kpse::Result<(Replay, Vec<Finding>)> {
    let replay = Replay::run(question)?;
    let causes = match replay.winner {
        Some(_) => Vec::new(),
        None => causes::of_miss(&replay)?,
    };
    let findings = causes
        .iter()
        .map(|cause| Finding::new(cause, replay.format))
        .collect();
    Ok((replay, findings))
}
