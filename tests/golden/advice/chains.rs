//! Fonts with one thing wrong, or nearly so. The conformance suite puts each to the real drivers.

use super::workshop::Workshop;
use super::{truetype, type1};

pub const DRIVERS: [&str; 5] = ["pdftex", "dvips", "dvipdfmx", "luatex", "xetex"];
pub const LETTERS: &str = "(CHARACTER C A (CHARWD R 0.5)) (CHARACTER C B (CHARWD R 0.5))";
/// 10pt at 600 dpi, with the checksum 1 and one pixel for `A`.
pub const PK: &[u8] = b"\xf7\x59\0\0\xa0\0\0\0\0\0\x01\0\x08\x4d\x5e\0\x08\x4d\x5e\xe0\x09A\x08\0\0\x2a\x01\x01\0\0\x80\xf5";

const SOUND: &str = "heron Heron <heron.pfb\n";

/// A font called `top`, whose `A` and `B` are to be set.
pub struct Chain {
    pub name: &'static str,
    pub build: fn(Workshop) -> Workshop,
    /// For pdfTeX, dvips, dvipdfmx and, where it differs from pdfTeX, LuaTeX.
    causes: &'static [&'static str],
}

impl Chain {
    /// Each driver with the first cause, which is empty if the font works.
    pub fn causes(&self) -> impl Iterator<Item = (&'static str, &'static str)> {
        let cause = |index| *self.causes.get(index).unwrap_or(&self.causes[0]);
        DRIVERS.into_iter().zip([0, 1, 2, 3, 2].map(cause))
    }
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

pub fn encoding(first: &str) -> String {
    format!(
        "/Enc [\n{}/{first}\n/B\n{}] def\n",
        "/.notdef\n".repeat(65),
        "/.notdef\n".repeat(189)
    )
}

/// The line for `top`, with the sound encoding `e.enc` at hand.
fn with_encoding(shop: Workshop, line: &str) -> Workshop {
    mapped(shop, line).file("work/e.enc", encoding("A"))
}

fn encoding_changed(shop: Workshop, from: &str, to: &str) -> Workshop {
    mapped(shop, REENCODED).file("work/e.enc", encoding("A").replacen(from, to, 1))
}

fn outline_changed(shop: Workshop, change: fn(Vec<u8>) -> Vec<u8>) -> Workshop {
    mapped(shop, "top Heron <new.pfb").file("work/new.pfb", change(type1::font("AB")))
}

fn truetype(shop: Workshop, line: &str, change: fn(Vec<u8>) -> Vec<u8>) -> Workshop {
    with_encoding(shop, line).file("work/t.ttf", change(truetype::font()))
}

/// The font's line is in `mine.map`, and the files of dvips and dvipdfmx have these lines.
fn configured(shop: Workshop, dvips: &str, dvipdfmx: &str) -> Workshop {
    mapped(shop, "")
        .file("work/mine.map", "top Heron <heron.pfb\n")
        .file("home/.dvipsrc", dvips)
        .file("work/dvipdfmx.cfg", dvipdfmx)
        .env("DVIPDFMXINPUTS", ".")
}

macro_rules! chains {
    ($($name:literal $causes:expr, $build:expr;)*) => {
        pub const CHAINS: &[Chain] = &[$(Chain { name: $name, build: $build, causes: &$causes },)*];
    };
}

const WORKS: [&str; 3] = [""; 3];
const BAD: &str = "bad-map-line";
const IN_TRUETYPE: &str = "top Heron <e.enc <t.ttf";
const TYPE3: &str = "%!\n/Top 8 dict dup begin /FontType 3 def /FontMatrix [.001 0 0 .001 0 0] def \
    /FontBBox [0 0 500 500] def /Encoding StandardEncoding def /CharStrings 1 dict def \
    /BuildChar {pop pop 500 0 setcharwidth 0 0 400 400 rectfill} def end definefont pop\n";
const REENCODED: &str = "top Heron \"Enc ReEncodeFont\" <e.enc <heron.pfb";

chains! {
    "sound" WORKS, |shop| mapped(shop, "top Heron <heron.pfb");
    "no metrics" ["missing"; 3], |shop| with_lines(shop, "top Heron <heron.pfb");
    "empty metrics" ["damaged"; 3], |shop| mapped(shop, "top Heron <heron.pfb").file("work/top.tfm", "");
    "metrics in Omega's path" ["missing", "missing", "missing", ""], |shop| mapped(shop, "top Heron <heron.pfb")
        .after("mkdir omega && mv top.tfm omega").env("OFMFONTS", "@/work/omega");
    "a virtual font in Omega's path" ["unmapped", "", "", ""], |shop| virtual_font(shop, &mapping_to("heron"))
        .after("mkdir omega && mv top.vf omega").env("OVFFONTS", "omega");
    "no line" ["unmapped"; 3], |shop| mapped(shop, "");
    "an outline of its own name" ["unmapped", "unmapped", ""], |shop| mapped(shop, "").file("work/top.pfb", type1::font("AB"));
    "no outline" ["missing"; 3], |shop| mapped(shop, "top Heron <lost.pfb");
    "no file in the line" ["not-embedded"; 3], |shop| mapped(shop, "top Times-Roman");
    "a cut-off outline" ["damaged"; 3], |shop| mapped(shop, "top Heron <cut.pfb").file("work/cut.pfb", &type1::font("AB")[..600]);
    "two lines" ["", "", "missing"], |shop| mapped(shop, "top Heron <heron.pfb\ntop Lost <lost.pfb");
    "a map file added for dvips" ["missing", "", "missing"], |shop| mapped(shop, "top Lost <lost.pfb")
        .file("work/more.map", "top Lost <lost.pfb\ntop Heron <heron.pfb\n").file("home/.dvipsrc", "p +more.map\n");
    "too slanted" ["bad-map-line", "", "", ""], |shop| mapped(shop, "top Heron \"2 SlantFont\" <heron.pfb");
    "reencoded" WORKS, |shop| mapped(shop, REENCODED).file("work/e.enc", encoding("B"));
    "no encoding" ["missing"; 3], |shop| mapped(shop, REENCODED);
    "a cut-off encoding" ["damaged"; 3], |shop| mapped(shop, REENCODED).file("work/e.enc", &encoding("A")[..99]);
    "a glyph too few" ["missing-glyphs"; 3], |shop| mapped(shop, REENCODED).file("work/e.enc", encoding("Z"));
    "a comment after the line" [BAD, BAD, ""], |shop| mapped(shop, "top Heron <heron.pfb % my font");
    "another PostScript name" ["", BAD, ""], |shop| mapped(shop, "top Egret <heron.pfb");
    "no PostScript name" ["", BAD, ""], |shop| mapped(shop, "top <heron.pfb");
    "an indented line" ["", BAD, ""], |shop| mapped(shop, " top Heron <heron.pfb");
    "no space before the file" ["", "not-embedded", "not-embedded"], |shop| mapped(shop, "top Heron<heron.pfb");
    "no < before the file" [BAD, "not-embedded", BAD], |shop| mapped(shop, "top Heron heron.pfb");
    "an open quote" [BAD; 3], |shop| with_encoding(shop, "top Heron \"Enc ReEncodeFont <e.enc <heron.pfb");
    "flags" ["", BAD, BAD], |shop| mapped(shop, "top Heron 4 <heron.pfb");
    "flags in an earlier line" ["", "", BAD], |shop| mapped(shop, "egret Egret 4 <heron.pfb\ntop Heron <heron.pfb");
    "a very long comment" ["bad-configuration", "", ""], |shop| mapped(shop, &format!("top Heron <heron.pfb\n%{}", "x".repeat(1023)));
    "a line without a font" ["", "", "", "bad-configuration"], |shop| mapped(shop, "top Heron <heron.pfb\n<heron.pfb");
    "a comment in the code" ["", BAD, BAD], |shop| mapped(shop, "top Heron \".1 SlantFont % mine\" <heron.pfb");
    "a long comment" WORKS, |shop| mapped(shop, &format!("top Heron <heron.pfb\n%{}", "x".repeat(1022)));
    "the whole font" WORKS, |shop| with_encoding(shop, "top Heron \"Enc ReEncodeFont\" <e.enc <<heron.pfb");
    "a stray word before an encoding's def" ["damaged", BAD, ""], |shop| mapped(shop, "top Heron \"Enc ReEncodeFont\" <e.enc <<heron.pfb")
        .file("work/e.enc", encoding("A").replace(" def", " 4 def"));
    "an encoding that is never closed" ["damaged", BAD, "damaged"], |shop| mapped(shop, "top Heron \"Enc ReEncodeFont\" <e.enc <<heron.pfb")
        .file("work/e.enc", encoding("A").replace("] def", "def"));
    "a line with neither a font nor its file" WORKS, |shop| mapped(shop, "top Heron <heron.pfb\n\".8 ExtendFont\" <e.enc");
    "an open quote before another font's name" ["", "", BAD, ""], |shop| mapped(shop, "\"egret <heron.pfb\ntop Heron <heron.pfb");
    "a number after an encoding's names" ["damaged", "damaged", ""], |shop| encoding_changed(shop, "] def", "4] def");
    "a stray word after an encoding's name" ["", BAD, "damaged"], |shop| encoding_changed(shop, " [", " 4 [");
    "a file alone on an earlier line" ["", "", BAD, "bad-configuration"], |shop| mapped(shop, "<heron.pfb\ntop Heron <heron.pfb");
    "a font that is called an encoding" WORKS, |shop| mapped(shop, "top Heron <[heron.pfb");
    "another name for the encoding" ["", BAD, ""], |shop| with_encoding(shop, "top Heron \"Other ReEncodeFont\" <e.enc <heron.pfb");
    "an encoding with a name of dvips's" ["", BAD, ""], |shop| mapped(shop, &REENCODED.replace("Enc ", "E "))
        .file("work/e.enc", encoding("A").replace("Enc", "E"));
    "a misspelt operator" ["", BAD, ""], |shop| with_encoding(shop, "top Heron \"Enc ReencodeFont\" <e.enc <heron.pfb");
    "an encoding without its operator" ["", BAD, ""], |shop| with_encoding(shop, "top Heron \"Enc\" <e.enc <heron.pfb");
    "a stray < in the code" ["", BAD, ""], |shop| with_encoding(shop, "top Heron \"Enc <ReEncodeFont\" <e.enc <heron.pfb");
    "a slant without its number" ["", BAD, ""], |shop| mapped(shop, "top Heron \"SlantFont\" <heron.pfb");
    "an encoding that is not put to use" ["", BAD, ""], |shop| mapped(shop, "top Heron <e.enc <heron.pfb").file("work/e.enc", encoding("B"));
    "a bracket on the second line" ["damaged", "damaged", ""], |shop| encoding_changed(shop, " [", "\n[");
    "a read-only encoding" ["damaged", "damaged", ""], |shop| encoding_changed(shop, "] def", "] readonly def");
    "a name too few" ["", "damaged", "damaged"], |shop| encoding_changed(shop, "/.notdef\n]", "]");
    "a name too many" ["damaged", "damaged", ""], |shop| encoding_changed(shop, "]", "/C ]");
    "a name without its slash" ["damaged"; 3], |shop| encoding_changed(shop, "/A", "A");
    "a word after the encoding" ["", "damaged", ""], |shop| encoding_changed(shop, "] def", "] def\nthanks");
    "an outline without its last zeros" ["", "damaged", ""], |shop| outline_changed(shop, |font| font[..font.len() - 99].into());
    "a garbled outline" ["damaged"; 3], |shop| outline_changed(shop, |mut font| { font[500] ^= 1; font });
    "an outline with another first line" ["", "", "unsupported"], |shop| outline_changed(shop, |mut font| { font[8] = b'X'; font });
    "a lost outline with a bitmap" ["missing", "missing", ""], |shop| with_lines(shop, "top Heron <top.pfb")
        .font("top", "(CHECKSUM O 1) (CHARACTER C A (CHARWD R 0.5))").file("work/top.600pk", PK);
    "a Type 3 font" ["damaged", "", "damaged"], |shop| mapped(shop, "top Top <top.t3").file("work/top.t3", TYPE3).env("TEXPSHEADERS", ".:");
    "TrueType" ["", "unsupported", ""], |shop| truetype(shop, IN_TRUETYPE, |font| font);
    "cut-off TrueType" ["damaged", "unsupported", "damaged"], |shop| truetype(shop, IN_TRUETYPE, |font| font[..300].into());
    "TrueType without a glyph" ["missing-glyphs", "unsupported", "missing-glyphs"], |shop| truetype(shop, IN_TRUETYPE, |font| font).file("work/e.enc", encoding("Z"));
    "TrueType by Unicode" ["", "unsupported", ""], |shop| truetype(shop, IN_TRUETYPE, |font| font).file("work/e.enc", encoding("uni00C4"));
    "TrueType by the glyph list" ["missing-glyphs", "unsupported", ""], |shop| truetype(shop, IN_TRUETYPE, |font| font).file("work/e.enc", encoding("Adieresis"));
    "TrueType by the engines' own name" ["", "unsupported", "missing-glyphs"], |shop| truetype(shop, IN_TRUETYPE, |_| truetype::with_last_name(250))
        .file("work/e.enc", encoding("Idot"));
    "TrueType by a name that the engines lack" ["missing-glyphs", "unsupported", ""], |shop| truetype(shop, IN_TRUETYPE, |_| truetype::with_last_name(250))
        .file("work/e.enc", encoding("Idotaccent"));
    "words after a map file's name" ["unmapped", "", ""], |shop| configured(shop, "p +mine.map % mine\n", "f mine.map % mine\n");
    "words after the main map file's name" ["unmapped", "missing", ""], |shop| configured(shop, "p mine.map % mine\n", "f \"mine.map\"\n");
    "an included configuration" ["unmapped", "", ""], |shop| configured(shop, "c more.ps\n", "i more.cfg\n")
        .file("work/more.ps", "p +mine\n").file("work/more.cfg", "f mine\n").env("TEXCONFIG", ".:");
    "a fatal configuration" ["unmapped", "bad-configuration", "bad-configuration"], |shop| configured(shop, "p +mine.map\nh lost.pro\n", "f mine.map\n# mine\n");
    "a bitmap" WORKS, |shop| with_lines(shop, "").font("top", "(CHECKSUM O 1) (CHARACTER C A (CHARWD R 0.5))").file("work/top.600pk", PK);
    "a cut-off bitmap" ["damaged"; 3], |shop| mapped(shop, "").file("work/top.600pk", &PK[..24]);
    "virtual" WORKS, |shop| virtual_font(shop, &mapping_to("heron"));
    "a cut-off virtual font" ["damaged"; 3], |shop| virtual_font(shop, &mapping_to("heron")).after("truncate -s 20 top.vf");
    "a virtual font without its postamble" ["damaged"; 3], |shop| virtual_font(shop, &mapping_to("heron")).after(r"LC_ALL=C sed -i '$s/\xf8*$//' top.vf");
    "a stray byte for the postamble" ["damaged", "damaged", "", ""], |shop| virtual_font(shop, &mapping_to("heron")).after(r"LC_ALL=C sed -i '$s/\xf8*$/\xfa/' top.vf");
    "a base that TeX refuses" ["damaged", "", ""], |shop| on_part_of_heron(shop, "(CHARACTER C B (CHARWD R 0.5) (CHARHT R 1))")
        .after("printf '\\1' | dd of=part.tfm bs=1 seek=112 conv=notrunc");
    "a base that is cut off after its widths" ["damaged", "", "damaged"], |shop| on_part_of_heron(shop, "(CHARACTER C B (CHARWD R 0.5))")
        .after("truncate -s -4 part.tfm");
    "no base" ["missing", "unmapped", "missing"], |shop| virtual_font(shop, &mapping_to("lost"));
    "a gap in the base's metrics" ["missing-characters", "", ""], |shop| on_part_of_heron(shop, "(CHARACTER C C (CHARWD R 0.5))");
    "an early end of the base's metrics" ["missing-characters", "", "missing-characters"], |shop| on_part_of_heron(shop, "");
    "an idle base without metrics" ["missing", "", "missing"], |shop| virtual_font(shop, &(mapping_to("heron") + "(MAPFONT D 1 (FONTNAME lost))"));
    "an idle base without a line" ["", "", "unmapped"], |shop| virtual_font(shop, &(mapping_to("heron") + "(MAPFONT D 1 (FONTNAME idle))")).font("idle", LETTERS);
    "a ring" ["ring"; 3], |shop| virtual_font(shop, &mapping_to("other")).font("other", &mapping_to("top"));
    "a ring with a line" ["ring", "", "", ""], |shop| with_lines(shop, "top Heron <heron.pfb").font("top", &mapping_to("top"));
    "one character made of another" WORKS, |shop| virtual_font(shop, "(MAPFONT D 0 (FONTNAME heron)) (MAPFONT D 1 (FONTNAME top)) \
        (CHARACTER C A (CHARWD R 0.5)) (CHARACTER C B (CHARWD R 0.5) (MAP (SELECTFONT D 1) (SETCHAR C A)))");
    "six deep" WORKS, |shop| nested(shop, 6);
    "seven deep" ["", "", "", "too-deep"], |shop| nested(shop, 7);
    "ten deep" ["", "", "", "too-deep"], |shop| nested(shop, 10);
    "eleven deep" ["too-deep", "", ""], |shop| nested(shop, 11);
    "sixteen deep" ["too-deep", "", ""], |shop| nested(shop, 16);
    "seventeen deep" ["too-deep", "", "too-deep"], |shop| nested(shop, 17);
    "forty-nine deep" ["too-deep", "", "too-deep"], |shop| nested(shop, 49);
    "fifty deep" ["too-deep"; 3], |shop| nested(shop, 50);
}
