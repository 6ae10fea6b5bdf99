//! web2c's rules for default suffixes and default output names.

use std::ffi::{OsStr, OsString};
use std::path::PathBuf;

use os::{OsBytes, OwnedOsBytes, SYNTAX};

/// The part of `name` after its last slash.
pub fn base_name(name: &OsStr) -> &OsStr {
    OsStr::from_bytes(SYNTAX.split_folder(name.as_bytes()).1)
}

/// `name` without the last dot of its last component, and what follows that dot.
pub fn without_suffix(name: &OsStr) -> &OsStr {
    (SYNTAX.split_suffix(name.as_bytes())).map_or(name, |(stem, _)| OsStr::from_bytes(stem))
}

/// Adds `.suffix` unless `name` has a suffix already.
pub fn with_default_suffix(name: &OsStr, suffix: &str) -> PathBuf {
    if without_suffix(name) == name {
        with_suffix(name, suffix)
    } else {
        name.into()
    }
}

/// Replaces the suffix of `name` by `.suffix`, or adds that.
pub fn with_suffix(name: &OsStr, suffix: &str) -> PathBuf {
    join(&[without_suffix(name).as_bytes(), b".", suffix.as_bytes()])
}

/// The last component of `name`, less `old` if it ends so, followed by `new`.
pub fn base_name_ending(name: &OsStr, old: &str, new: &str) -> PathBuf {
    let base = base_name(name).as_bytes();
    join(&[
        SYNTAX.without_end(base, old.as_bytes()).unwrap_or(base),
        new.as_bytes(),
    ])
}

fn join(parts: &[&[u8]]) -> PathBuf {
    OsString::from_vec(parts.concat()).into()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_last_component_has_a_suffix() {
        assert_eq!(
            with_default_suffix("a.b/c".as_ref(), "pl").as_os_str(),
            "a.b/c.pl"
        );
        assert_eq!(
            with_default_suffix("a/.c".as_ref(), "pl").as_os_str(),
            "a/.c"
        );
        assert_eq!(
            with_suffix("a.b/c.d.e".as_ref(), "tfm").as_os_str(),
            "a.b/c.d.tfm"
        );
    }

    #[test]
    fn a_default_output_is_in_the_current_folder() {
        assert_eq!(
            base_name_ending("a/b.600gf".as_ref(), "gf", "pk").as_os_str(),
            "b.600pk"
        );
        assert_eq!(
            base_name_ending("b.x".as_ref(), ".pl", ".tfm").as_os_str(),
            "b.x.tfm"
        );
    }
}
