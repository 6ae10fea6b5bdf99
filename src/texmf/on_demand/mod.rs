//! Which files TeX Live's scripts can make, told without running them.

mod obstacle;
mod sources;

pub use obstacle::{Obstacle, obstacle, resolution_of};
pub use sources::{family_source_of, source_of};

use kpse::{Builder, Format, Kpse};

/// Forbids every script: a diagnosis must not change what it explains.
pub fn without_scripts(builder: Builder) -> Builder {
    Format::ALL
        .iter()
        .fold(builder, |builder, &format| builder.script(format, false))
}

/// Whether a variable such as `MKTEXTFM` turns on the script of that name, if it is set.
pub fn setting_of(script: &str, kpse: &Kpse) -> Option<bool> {
    let value = kpse.var(script.to_ascii_uppercase()).ok()??;
    Some(value.as_encoded_bytes().starts_with(b"1"))
}
