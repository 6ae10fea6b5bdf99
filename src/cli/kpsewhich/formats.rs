//! `kpsewhich -help-formats`.

use kpse::{Format, Kpse, Origin, SearchPath};
use os::OsBytes;

use crate::cli::console::{Console, Stream};
use crate::cli::program::KPATHSEA_VERSION;

pub(super) fn list(kpse: &Kpse, console: &mut Console) -> kpse::Result<()> {
    writeln!(
        console.stdout(),
        "{KPATHSEA_VERSION}\n\nRecognized Kpathsea format names and their (abbreviations) and suffixes:"
    );
    for &format in Format::ALL {
        console.catch_up();
        describe(format, kpse.search_path(format)?, console.stdout());
    }
    writeln!(
        console.stdout(),
        "\nTo see paths after expansion, use --show-path=FMT.\n\nPart of fontware. `man kpsewhich' has more."
    );
    Ok(())
}

fn describe(format: Format, path: &SearchPath, mut out: Stream) {
    write!(out, "{}", format.name());
    if let Some(abbreviation) = format.abbreviations().next() {
        write!(out, " ({abbreviation})");
    }
    out.put(b":");
    let gap = format.other_suffixes().next().map(|_| "");
    for suffix in format.suffixes().chain(gap).chain(format.other_suffixes()) {
        write!(out, " {suffix}");
    }
    let variables = path.variables().join(" ".as_ref());
    let setting = &path.settings()[0];
    let origin: [&[u8]; 2] = match &setting.origin {
        Origin::ConfigFile { .. } => [b"texmf.cnf", b""],
        Origin::Environment(variable) => [variable.as_bytes(), b" environment variable"],
        _ => [b"compile-time paths.h", b""],
    };
    out.put(&[b"  [variables: ", variables.as_bytes(), b"]\n"].concat());
    out.put_names(
        &[
            b"  [original path (from ",
            origin[0],
            origin[1],
            b") = ",
            setting.text.as_bytes(),
            b"]\n",
        ]
        .concat(),
    );
}
