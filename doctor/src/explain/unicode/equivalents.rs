//! The fonts that were drawn to the widths of well-known ones, and so can stand in for each other.

use crate::world::fonts::{Genre, loosely};

pub struct Equivalents {
    /// Those that come with commercial systems.
    pub originals: &'static [&'static str],
    /// The free ones, the best first.
    pub free: &'static [&'static str],
    /// LaTeX's names for them among the 8-bit fonts, and the packages that select those.
    pub families: &'static [&'static str],
    pub packages: &'static [&'static str],
    pub genre: Genre,
    /// A free one, and its packages in TeX Live and in Debian.
    pub source: [&'static str; 3],
}

const NONE: Equivalents = Equivalents {
    originals: &[],
    free: &[],
    families: &[],
    packages: &[],
    genre: Genre::Serif,
    source: [""; 3],
};

const fn tex_gyre(font: &'static str) -> [&'static str; 3] {
    [font, "tex-gyre", "fonts-texgyre"]
}

pub const ALL: &[Equivalents] = &[
    Equivalents {
        originals: &["Arial", "ArialMT", "Helvetica"],
        free: &[
            "Liberation Sans",
            "Arimo",
            "TeX Gyre Heros",
            "Nimbus Sans",
            "FreeSans",
        ],
        families: &["phv", "qhv"],
        packages: &["helvet", "tgheros", "times"],
        genre: Genre::Sans,
        source: tex_gyre("TeX Gyre Heros"),
    },
    Equivalents {
        originals: &["Arial Narrow", "Helvetica Narrow"],
        free: &["Liberation Sans Narrow", "Nimbus Sans Narrow"],
        genre: Genre::Sans,
        source: ["Nimbus Sans Narrow", "", "fonts-urw-base35"],
        ..NONE
    },
    Equivalents {
        originals: &[
            "Times",
            "Times New Roman",
            "Times Roman",
            "TimesNewRomanPSMT",
        ],
        free: &[
            "Liberation Serif",
            "Tinos",
            "TeX Gyre Termes",
            "Nimbus Roman",
            "FreeSerif",
        ],
        families: &["ptm", "qtm", "txr"],
        packages: &["times", "mathptmx", "mathptm", "tgtermes", "txfonts"],
        source: tex_gyre("TeX Gyre Termes"),
        ..NONE
    },
    Equivalents {
        originals: &["Courier", "Courier New"],
        free: &[
            "Liberation Mono",
            "Cousine",
            "TeX Gyre Cursor",
            "Nimbus Mono PS",
            "FreeMono",
        ],
        families: &["pcr", "qcr"],
        packages: &["courier", "tgcursor", "times"],
        genre: Genre::Mono,
        source: tex_gyre("TeX Gyre Cursor"),
    },
    Equivalents {
        originals: &["Calibri"],
        free: &["Carlito"],
        genre: Genre::Sans,
        source: ["Carlito", "carlito", "fonts-crosextra-carlito"],
        ..NONE
    },
    Equivalents {
        originals: &["Cambria"],
        free: &["Caladea"],
        source: ["Caladea", "caladea", "fonts-crosextra-caladea"],
        ..NONE
    },
    Equivalents {
        originals: &["Georgia"],
        free: &["Gelasio"],
        source: ["Gelasio", "gelasio", "texlive-fonts-extra"],
        ..NONE
    },
    Equivalents {
        originals: &["Palatino", "Palatino Linotype", "Book Antiqua"],
        free: &["TeX Gyre Pagella", "P052"],
        families: &["ppl", "pplx", "pplj", "qpl", "pxr"],
        packages: &["mathpazo", "palatino", "tgpagella", "pxfonts"],
        source: tex_gyre("TeX Gyre Pagella"),
        ..NONE
    },
    Equivalents {
        originals: &["Bookman", "Bookman Old Style", "ITC Bookman"],
        free: &["TeX Gyre Bonum", "URW Bookman"],
        families: &["pbk", "qbk"],
        packages: &["bookman", "tgbonum"],
        source: tex_gyre("TeX Gyre Bonum"),
        ..NONE
    },
    Equivalents {
        originals: &["Century Schoolbook", "New Century Schoolbook"],
        free: &["TeX Gyre Schola", "C059"],
        families: &["pnc", "qcs"],
        packages: &["newcent", "tgschola"],
        source: tex_gyre("TeX Gyre Schola"),
        ..NONE
    },
    Equivalents {
        originals: &["Avant Garde", "ITC Avant Garde Gothic", "Century Gothic"],
        free: &["TeX Gyre Adventor", "URW Gothic"],
        families: &["pag", "qag"],
        packages: &["avant", "tgadventor"],
        genre: Genre::Sans,
        source: tex_gyre("TeX Gyre Adventor"),
    },
    Equivalents {
        originals: &["Computer Modern"],
        free: &["Latin Modern Roman", "CMU Serif"],
        families: &["cmr"],
        source: ["Latin Modern Roman", "lm", "fonts-lmodern"],
        ..NONE
    },
];

impl Equivalents {
    pub fn names(&self) -> impl Iterator<Item = &'static str> {
        self.originals.iter().chain(self.free).copied()
    }

    pub fn of(name: &str) -> Option<&'static Self> {
        let key = loosely(name);
        ALL.iter()
            .find(|it| it.names().any(|it| loosely(it) == key))
    }
}
