//! Fonts with one thing wrong, or nearly so. The conformance suite puts each to the real drivers.

use super::type1;
use super::workshop::Workshop;

pub const DRIVERS: [&str; 3] = ["pdftex", "dvips", "dvipdfmx"];
pub const LETTERS: &str = "(CHARACTER C A (CHARWD R 0.5)) (CHARACTER C B (CHARWD R 0.5))";
/// 10pt at 600 dpi, with the check sum 1 and one pixel for `A`.
pub const PK: &[u8] = b"\xf7\x59\0\0\xa0\0\0\0\0\0\x01\0\x08\x4d\x5e\0\x08\x4d\x5e\xe0\x09A\x08\0\0\x2a\x01\x01\0\0\x80\xf5";

const SOUND: &str = "heron Heron <heron.pfb\n";

/// A font called `top`, whose `A` and `B` are to be set.
pub struct Chain {
    pub name: &'static str,
    pub build: fn(Workshop) -> Workshop,
    /// For each driver, the first cause; empty if the font works.
    pub causes: [&'static str; 3],
}

/// The font `heron`, sound and mapped, and these further lines in the drivers' map files.
pub fn with_lines(shop: Workshop, lines: &str) -> Workshop {
    let map = format!("{SOUND}{lines}\n");
    shop.font("heron", LETTERS)
        .file("work/heron.pfb", type1::font("AB"))
        .file("work/pdftex.map", &map)
        .file("work/psfonts.map", &map)
}

pub fn mapping_to(base: &str) -> String {
    format!("(MAPFONT D 0 (FONTNAME {base})) {LETTERS}")
}

fn mapped(shop: Workshop, line: &str) -> Workshop {
    with_lines(shop, line).font("top", LETTERS)
}

fn virtual_font(shop: Workshop, list: &str) -> Workshop {
    with_lines(shop, "").font("top", list)
}

/// The base font has a glyph for `B`, but metrics only for `A` and `more`.
fn on_part_of_heron(shop: Workshop, more: &str) -> Workshop {
    with_lines(shop, "part Heron <heron.pfb")
        .font("part", &format!("(CHARACTER C A (CHARWD R 0.5)) {more}"))
        .font("top", &mapping_to("part"))
}

fn nested(shop: Workshop, depth: usize) -> Workshop {
    let name = |level| {
        if level == depth {
            "heron".into()
        } else {
            format!("level{level}")
        }
    };
    (1..depth).fold(virtual_font(shop, &mapping_to(&name(1))), |shop, level| {
        shop.font(&name(level), &mapping_to(&name(level + 1)))
    })
}

fn encoding(first: &str) -> String {
    format!(
        "/E [\n{}/{first}\n/B\n{}] def\n",
        "/.notdef\n".repeat(65),
        "/.notdef\n".repeat(189)
    )
}

macro_rules! chains {
    ($($name:literal $causes:expr, $build:expr;)*) => {
        pub const CHAINS: &[Chain] = &[$(Chain { name: $name, build: $build, causes: $causes },)*];
    };
}

const WORKS: [&str; 3] = [""; 3];
const REENCODED: &str = "top Heron \"E ReEncodeFont\" <e.enc <heron.pfb";

chains! {
    "sound" WORKS, |shop| mapped(shop, "top Heron <heron.pfb");
    "no metrics" ["missing"; 3], |shop| with_lines(shop, "top Heron <heron.pfb");
    "empty metrics" ["damaged"; 3], |shop| mapped(shop, "top Heron <heron.pfb").file("work/top.tfm", "");
    "no line" ["unmapped"; 3], |shop| mapped(shop, "");
    "an outline of its own name" ["unmapped", "unmapped", ""], |shop| mapped(shop, "").file("work/top.pfb", type1::font("AB"));
    "no outline" ["missing"; 3], |shop| mapped(shop, "top Heron <lost.pfb");
    "no file in the line" ["not-embedded"; 3], |shop| mapped(shop, "top Times-Roman");
    "a cut-off outline" ["damaged"; 3], |shop| mapped(shop, "top Heron <cut.pfb").file("work/cut.pfb", &type1::font("AB")[..600]);
    "two lines" ["", "", "missing"], |shop| mapped(shop, "top Heron <heron.pfb\ntop Lost <lost.pfb");
    "a map file added for dvips" ["missing", "", "missing"], |shop| mapped(shop, "top Lost <lost.pfb")
        .file("work/more.map", "top Lost <lost.pfb\ntop Heron <heron.pfb\n").file("home/.dvipsrc", "p +more.map\n");
    "too slanted" ["bad-map-line", "", ""], |shop| mapped(shop, "top Heron \"2 SlantFont\" <heron.pfb");
    "reencoded" WORKS, |shop| mapped(shop, REENCODED).file("work/e.enc", encoding("B"));
    "no encoding" ["missing"; 3], |shop| mapped(shop, REENCODED);
    "a cut-off encoding" ["damaged"; 3], |shop| mapped(shop, REENCODED).file("work/e.enc", &encoding("A")[..99]);
    "a glyph too few" ["missing-glyphs"; 3], |shop| mapped(shop, REENCODED).file("work/e.enc", encoding("Z"));
    "a bitmap" WORKS, |shop| with_lines(shop, "").font("top", "(CHECKSUM O 1) (CHARACTER C A (CHARWD R 0.5))").file("work/top.600pk", PK);
    "a cut-off bitmap" ["damaged"; 3], |shop| mapped(shop, "").file("work/top.600pk", &PK[..24]);
    "virtual" WORKS, |shop| virtual_font(shop, &mapping_to("heron"));
    "a cut-off virtual font" ["damaged"; 3], |shop| virtual_font(shop, &mapping_to("heron")).after("truncate -s 20 top.vf");
    "no base" ["missing", "unmapped", "missing"], |shop| virtual_font(shop, &mapping_to("lost"));
    "a gap in the base's metrics" ["missing-characters", "", ""], |shop| on_part_of_heron(shop, "(CHARACTER C C (CHARWD R 0.5))");
    "an early end of the base's metrics" ["missing-characters", "", "missing-characters"], |shop| on_part_of_heron(shop, "");
    "an idle base without metrics" ["missing", "", "missing"], |shop| virtual_font(shop, &(mapping_to("heron") + "(MAPFONT D 1 (FONTNAME lost))"));
    "an idle base without a line" ["", "", "unmapped"], |shop| virtual_font(shop, &(mapping_to("heron") + "(MAPFONT D 1 (FONTNAME idle))")).font("idle", LETTERS);
    "a ring" ["ring"; 3], |shop| virtual_font(shop, &mapping_to("other")).font("other", &mapping_to("top"));
    "a ring with a line" ["ring", "", ""], |shop| with_lines(shop, "top Heron <heron.pfb").font("top", &mapping_to("top"));
    "one character made of another" WORKS, |shop| virtual_font(shop, "(MAPFONT D 0 (FONTNAME heron)) (MAPFONT D 1 (FONTNAME top)) \
        (CHARACTER C A (CHARWD R 0.5)) (CHARACTER C B (CHARWD R 0.5) (MAP (SELECTFONT D 1) (SETCHAR C A)))");
    "ten deep" WORKS, |shop| nested(shop, 10);
    "eleven deep" ["too-deep", "", ""], |shop| nested(shop, 11);
    "sixteen deep" ["too-deep", "", ""], |shop| nested(shop, 16);
    "seventeen deep" ["too-deep", "", "too-deep"], |shop| nested(shop, 17);
    "forty-nine deep" ["too-deep", "", "too-deep"], |shop| nested(shop, 49);
    "fifty deep" ["too-deep"; 3], |shop| nested(shop, 50);
}
