//! `VirtualFont`, its packets and their actions.

use fontware::{Action, FixWord, MappedFont, Packet, VirtualFont, property_list};

use super::CAPS_VF;

#[test]
fn a_font_as_a_whole() {
    assert!(VirtualFont::parse(b"no font").is_err());
    let font = VirtualFont::parse(CAPS_VF).unwrap();
    let (title, check_sum): (&str, u32) = (font.title(), font.check_sum());
    assert_eq!(title, "Quill with small capitals");
    assert_ne!(check_sum, 0);
    assert_eq!(font.design_size().to_f64(), 10.0);
    let codes: Vec<u32> = font.codes().collect();
    assert_eq!(codes, b"Aaov".map(u32::from));

    let mapped: &[MappedFont] = font.mapped_fonts();
    let MappedFont {
        name,
        check_sum,
        size,
        design_size,
        ..
    } = mapped[0].clone();
    let fields: (String, u32, FixWord, FixWord) = (name, check_sum, size, design_size);
    assert_eq!(
        fields,
        ("quill".into(), 0, FixWord::ONE, font.design_size())
    );
}

#[test]
fn actions() {
    let text = "(MAPFONT D 7 (FONTNAME quill)) (CHARACTER C a (CHARWD R 1.0) (MAP (PUSH) \
                (MOVERIGHT R 1.0) (MOVEUP R 1.0) (SETRULE R 1.0 R 0.0) (POP) (SPECIAL hi) (SETCHAR C A)))";
    let file = property_list::to_vf(text).output.unwrap().vf;
    let font = VirtualFont::parse(&file).unwrap();
    assert!(font.packet(0u32).is_none());
    let packet: Packet<'_> = font.packet(b'a'.into()).unwrap();
    assert_eq!(packet.width(), FixWord::ONE);
    let actions = packet.actions();
    let expected = [
        Action::Push,
        Action::Right(FixWord::ONE),
        Action::Down(FixWord(-1 << 20)),
        Action::Rule {
            height: FixWord::ONE,
            width: FixWord::ZERO,
            advances: true,
        },
        Action::Pop,
        Action::Special(b"hi".as_slice()),
        Action::Character {
            font: 0usize,
            code: 65u32,
            advances: true,
        },
    ];
    assert_eq!(actions.collect::<Vec<Action<'_>>>(), expected);
}
