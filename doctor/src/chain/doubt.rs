//! What a chain cannot show without running a program.

use super::{Link, LinkKind};
use crate::diagnostic::Coverage;
use crate::words::name_of;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Doubt {
    /// A script is to make the file.
    MadeOnDemand,
    /// A map line has more PostScript than we can follow.
    PostScript,
    /// XeTeX asks macOS for the name.
    CoreText,
}

impl Link {
    /// Notes what was taken on trust, at this link and below it.
    pub fn add_doubts(&self, coverage: &mut Coverage) {
        for link in self.all() {
            let name = name_of(link.name.as_ref());
            match link.doubt {
                Some(Doubt::MadeOnDemand) => {
                    coverage.pass_over(format!("the making of {name}"), "only --try runs METAFONT")
                }
                Some(Doubt::PostScript) => coverage.miss(
                    format!("the PostScript in the map line of {name}"),
                    "only --try runs such code",
                ),
                Some(Doubt::CoreText) => coverage.miss(
                    format!("whether XeTeX finds {name}"),
                    "it asks macOS, whose rules fontware does not know",
                ),
                None if link.kind == LinkKind::Cmap && link.problem.is_none() => coverage
                    .pass_over(
                        format!("the glyphs that {name} selects"),
                        "fontware does not read CMap files",
                    ),
                None => {}
            }
        }
    }
}
