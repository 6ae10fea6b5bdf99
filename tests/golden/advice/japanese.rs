//! Japanese fonts, for `fontware check` and `fontware font`.

use super::across_files::audit;
use super::chains::LETTERS;
use super::workshop::Workshop;
use crate::metric_fonts::{ONE, Vf};

const LIST: &str = "(CHECKSUM H 12345678)\n(GLUEKERN (LABEL O 0) (GLUE O 1 R 0.5 R 0 R 0) (STOP))\n\
    (CHARSINTYPE O 1 あ い)\n(TYPE O 0 (CHARWD R 1.0))\n(TYPE O 1 (CHARWD R 0.5))\n";

/// The JFM files `top` and `raw`, and a virtual font from the one to the other.
fn fonts(change: impl FnOnce(&mut Vf)) -> Workshop {
    let packet = |code: u16, width| {
        [
            Vf::long_head(3, code.into(), width),
            vec![129],
            code.to_be_bytes().into(),
        ]
        .concat()
    };
    let mut font = Vf {
        fonts: vec![Vf::font(0, b"", b"raw")],
        packets: vec![packet(0x3042, ONE / 2), packet(0x6f22, ONE)],
        ..Vf::sound()
    };
    change(&mut font);
    Workshop::new()
        .file("work/top.pl", LIST)
        .after("uppltotf -kanji=uptex top.pl && cp top.tfm raw.tfm")
        .file("work/top.vf", font.bytes())
}

#[test]
fn sound_files_have_no_findings() {
    assert_eq!(audit(&fonts(|_| {}), "."), (0, "".into()));
}

#[test]
fn each_fault_of_a_jfm_file_has_its_code() {
    // The header ends at byte 100. Three entries of the type table, two types and 24 bytes of
    // dimensions follow, then the step and the glue.
    for (position, byte, code) in [
        (5, 0xff, "tfm-frame"),
        (20, 0x7f, "tfm-frame"),
        (33, 0, "tfm-design-size"),
        (107, 9, "jfm-types"),
        (104, 0x40, "jfm-types"),
        (112, 9, "tfm-index"),
        (124, 9, "tfm-dimension"),
        (145, 9, "tfm-missing-character"),
        (147, 1, "jfm-glue"),
        (147, 3, "tfm-index"),
    ] {
        let shop = fonts(|_| {});
        let mut file = std::fs::read(shop.path("work/raw.tfm")).unwrap();
        file[position] = byte;
        assert_eq!(
            audit(&shop.file("work/raw.tfm", file), "raw.tfm"),
            (1, format!("raw.tfm {code}")),
            "byte {position}"
        );
    }
}

#[test]
fn each_fault_of_a_virtual_font_has_its_code() {
    type Damage = fn(&mut Vf);
    let faults: [(&str, Damage); 7] = [
        ("vf-font-missing", |font| {
            font.fonts[0] = Vf::font(0, b"", b"lost")
        }),
        ("vf-font-check-sum", |font| font.fonts[0][2] ^= 1),
        ("vf-font-design-size", |font| font.fonts[0][13] = 1),
        ("vf-header", |font| *font.preamble.last_mut().unwrap() = 1),
        ("vf-width", |font| font.packets[0][8] ^= 1),
        ("vf-packet-count", |font| {
            font.packets.push(font.packets[0].clone())
        }),
        ("vf-command", |font| font.packets[0][13] = 142),
    ];
    for (code, change) in faults {
        assert_eq!(
            audit(&fonts(change), "top.vf"),
            (1, format!("top.vf {code}"))
        );
    }
    let shop = fonts(|_| {}).font("raw", &format!("(CHECKSUM H 12345678) {LETTERS}"));
    assert_eq!(audit(&shop, "top.vf").1, "top.vf vf-absent-character");
}

#[test]
fn a_list_is_read_as_uppltotf_reads_it() {
    let shop = Workshop::new().file("work/a.pl", format!("{LIST}(CHARSINTYPE O 0 う)\n"));
    assert_eq!(audit(&shop, "a.pl"), (1, "a.pl pl-syntax".into()));
}

#[test]
fn a_font_is_followed_through_the_kanji_map() {
    let shop = fonts(|_| {})
        .file("work/dvipdfmx.cfg", "f kanjix.map\n")
        .file("work/kanjix.map", "raw H Mincho.ttf\n")
        .file("work/Mincho.ttf", super::truetype::font());
    assert_eq!(
        shop.json("font top -d dvipdfmx").1["causes"][0]["code"],
        "missing"
    );
    let shop = shop.file("work/H", "");
    super::installations::advises(
        &shop,
        "top",
        "it then works with dvipdfmx",
        "set it with pTeX or upTeX",
    );
    assert_eq!(shop.json("font top -d dvipdfmx").0, 0);
    let shop = shop
        .file("work/kanjix.map", "raw H !Ryumin-Light\n")
        .file("dist/fonts/map/ptex-mincho.map", "raw H Mincho.ttf\n")
        .file(
            "dist/web2c/updmap.cfg",
            "KanjiMap ptex-@jaEmbed@@jaVariant@.map\n",
        );
    let cause = &shop.json("font top -d dvipdfmx").1["causes"][0];
    assert_eq!(
        [&cause["code"], &cause["command"]],
        ["not-embedded", "updmap-sys --setoption jaEmbed mincho"]
    );
}
