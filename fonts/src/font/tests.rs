//! The library on our own fonts, whole and damaged.

use super::property_list::{self, DiagnosticKind};
use crate::format::vf::{FontDefinition, PacketHead, Writer};
use crate::{Action, BitmapFont, FixWord, Font, VirtualFont};

const TFM: &[u8] = include_bytes!("../../../examples/quill.tfm");
const VF: &[u8] = include_bytes!("../../../examples/quill-caps.vf");
const VF_METRICS: &[u8] = include_bytes!("../../../examples/quill-caps.tfm");
const GF: &[u8] = include_bytes!("../../../examples/pebble.300gf");
const PK: &[u8] = include_bytes!("../../../examples/pebble.300pk");

/// A file that maps to fonts 7 and 3, and has these commands for code 0x3042.
fn virtual_font(commands: &[u8]) -> Result<VirtualFont, String> {
    let mut writer = Writer::new(b"", 0, FixWord::ONE);
    for number in [7, 3] {
        let font = FontDefinition {
            number,
            check_sum: 0,
            size: FixWord::ONE,
            design_size: FixWord::ONE,
            area: b"",
            name: b"f",
        };
        writer.font(font, 1);
    }
    // A negative width makes the writer take the long form, which has room for the code.
    let head = PacketHead {
        length: commands.len() as i32,
        code: 0x3042,
        width: FixWord(-1),
    };
    writer.packet(head, commands);
    VirtualFont::parse(&writer.finish()).map_err(|error| error.to_string())
}

#[test]
fn registers_and_font_numbers_are_resolved() {
    let commands = [
        148, 0xfe, 141, 148, 5, 142, 147, 174, 134, 0x30, 0x42, 157, 1, 239, 1, 9,
    ];
    let font = virtual_font(&commands).unwrap();
    let character = Action::Character {
        font: 1,
        code: 0x3042,
        advances: false,
    };
    let expected = [
        Action::Right(FixWord(-2)),
        Action::Push,
        Action::Right(FixWord(5)),
        Action::Pop,
        Action::Right(FixWord(-2)),
        character,
        Action::Down(FixWord(1)),
        Action::Special(&[9]),
    ];
    assert_eq!(
        Vec::from_iter(font.packet(0x3042).unwrap().actions()),
        expected
    );
}

#[test]
fn a_virtual_font_may_be_larger_than_vftovp_takes() {
    let font = virtual_font(&[b'a'; 200_000]).unwrap();
    assert_eq!(font.packet(0x3042).unwrap().actions().count(), 200_000);
}

#[test]
fn a_faulty_packet_is_refused() {
    for (commands, fault) in [
        (&[129, 1][..], "ends in the middle of a command"),
        (
            &[242, 255, 255, 255, 255],
            "ends in the middle of a command",
        ),
        (&[139], "has the illegal command 139"),
        (&[171], "uses a font that is not declared"),
        (&[131, 255, 255, 255, 255], "sets the negative code -1"),
        (&[142], "has a pop without a push"),
        (&[141], "has a push without a pop"),
    ] {
        let expected = format!("The packet of code 12354 {fault}.");
        assert_eq!(virtual_font(commands).unwrap_err(), expected);
    }
}

#[test]
fn gf_and_pk_give_the_same_glyphs() {
    let [gf, pk] = [GF, PK].map(|file| {
        let font = BitmapFont::parse(file).unwrap();
        let describe = |code| {
            let glyph = font.glyph(code).unwrap();
            let rows = (0..glyph.height()).map(|row| Vec::from_iter(glyph.black_runs(row)));
            let place = (glyph.width(), glyph.height(), glyph.reference_point());
            (code, place, glyph.advance(), Vec::from_iter(rows))
        };
        Vec::from_iter(font.codes().map(describe))
    });
    assert_eq!(gf, pk);
    // As TeX Live's `pktype` lists them.
    let first = &pk[0];
    assert_eq!(
        (first.0, first.1, first.2),
        (98, (20, 32, (-3, 31)), (25.0, 0.0))
    );
}

#[test]
fn no_part_of_a_file_is_taken_for_a_font() {
    let content = |file: &[u8], padding| file.iter().rposition(|&byte| byte != padding).unwrap();
    assert!((0..TFM.len()).all(|end| Font::parse(&TFM[..end]).is_err()));
    assert!((0..=content(VF, 248) + 1).all(|end| VirtualFont::parse(&VF[..end]).is_err()));
    assert!((0..=content(GF, 223)).all(|end| BitmapFont::parse(&GF[..end]).is_err()));
    assert!((0..=content(PK, 246)).all(|end| BitmapFont::parse(&PK[..end]).is_err()));
}

#[test]
fn damaged_files_are_refused_or_usable() {
    let mut random = fastrand::Rng::with_seed(1);
    for file in [VF, GF, PK].iter().cycle().take(3000) {
        let mut file = file.to_vec();
        for _ in 0..random.usize(1..4) {
            let index = random.usize(..file.len());
            file[index] = random.u8(..);
        }
        crate::testing::use_fonts(&file);
    }
}

#[test]
fn a_missing_mapped_font_is_remarked_on_and_its_characters_dropped() {
    let conversion = property_list::from_vf(VF, VF_METRICS, |_| None);
    let (first, last) = (&conversion.diagnostics[0], conversion.diagnostics.last());
    assert_eq!(
        first.to_string(),
        "---not loaded, TFM file quill can't be opened!"
    );
    assert_eq!((first.kind(), first.line()), (DiagnosticKind::Remark, None));
    assert_eq!(last.unwrap().kind(), DiagnosticKind::Repair);
    assert!(!conversion.output.unwrap().contains("SETCHAR"));
}

#[test]
fn a_failure_keeps_the_diagnostics_before_it() {
    let conversion = property_list::from_tfm(&[0, 1, 0, 0, 0]);
    assert!(conversion.diagnostics[0].to_string().contains("extra junk"));
    let error = conversion.output.unwrap_err();
    assert_eq!(error.to_string(), "The header length is only 0!");
}
