//! The words of `kpsewhich -debug`.

/// Where a search path was set, in a few words.
pub fn describe_origin(origin: &kpse::Origin) -> String {
    origin.to_string()
}

/// Where a file was looked for, in a few words.
pub fn describe_source(source: kpse::Source) -> String {
    source.to_string()
}
