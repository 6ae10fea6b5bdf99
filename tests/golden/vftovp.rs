//! Everything that `vftovp` can say beyond what `tftopl` can.

use crate::metric_fonts::{ONE, Tfm, Vf};
use crate::support::case::Case;
use crate::transcript::check;

fn case(name: &str, file: impl Into<Vec<u8>>) -> Case {
    let metrics = Tfm::with(|font| {
        font.chars.iter_mut().for_each(|info| info[1..].fill(0));
        (font.steps, font.recipes, font.parameters) = Default::default();
    });
    let case = Case::new(name, "vftovp font").file("font.vf", file);
    case.file("font.tfm", metrics)
        .file("base.tfm", Tfm::sound().bytes())
}

fn changed(name: &str, change: impl FnOnce(&mut Vf)) -> Case {
    case(name, Vf::with(change))
}

fn commands(name: &str, commands: &[&[u8]]) -> Case {
    case(name, Vf::with_commands(&commands.concat()))
}

fn mapping_to(name: &str, base: impl Into<Vec<u8>>) -> Case {
    changed(name, |_| {}).file("base.tfm", base)
}

#[test]
fn sound_fonts() {
    check(
        "vftovp-sound",
        [
            changed("progress", |_| {}).arg("-verbose"),
            changed("to a file", |_| {})
                .arg("font")
                .arg("out")
                .arg("-char=octal"),
            changed("area and wide number", |font| {
                font.fonts
                    .push([&[245, 1, 2][..], &Vf::font(3, b"./", b"base")[1..]].concat());
                font.packets[0] = Vf::packet(b'a', ONE / 2, &[237, 1, 2, 3, b'b', 171, b'c']);
            }),
            commands(
                "characters",
                &[b"a\x80b\x81\0c\x82\0\0d\x83\0\0\0f\x85a\x88\0\0\0b\x8a"],
            ),
            commands(
                "rules",
                &[
                    &[132, 0, 1, 0, 0, 255, 255, 0, 0],
                    &[137, 0, 0, 0, 1, 0, 0, 0, 2],
                ],
            ),
            commands(
                "moves",
                &[
                    &[143, 255, 144, 1, 0, 145, 128, 0, 0, 146, 0, 255, 255, 255],
                    &[148, 1, 154, 2, 0, 141, 147, 152, 148, 9, 147, 142, 147],
                    &[157, 7, 162, 8, 168, 255, 0, 161, 166],
                ],
            ),
            commands(
                "specials",
                &[
                    b"\xef\x05a (b)\xf0\0\x01(\xf1\0\0\x02 a\xf2\0\0\0\0",
                    &[239, 64],
                    &[b'x'; 64],
                    &[239, 255],
                    &[b'y'; 255],
                ],
            ),
        ],
    );
}

#[test]
fn broken_files() {
    let sound = Vf::sound();
    let long =
        |length, code| move |font: &mut Vf| font.packets.push(Vf::long_head(length, code, ONE / 2));
    let many_fonts =
        |count| move |font: &mut Vf| font.fonts = vec![Vf::font(0, b"", b"base"); count];
    let full = Tfm::with(|font| (font.first_code, font.chars) = (0, vec![[1, 0, 0, 0]; 256]));
    check(
        "vftovp-files",
        [
            case("empty", []),
            case("one byte", [247]),
            case("version", [247, 2]),
            case("two bytes", [247, 202]),
            case("cut off in the title", &sound.preamble[..5]),
            case("cut off in the design size", &sound.preamble[..20]),
            case("cut off in a font", &sound.bytes()[..30]),
            case(
                "cut off in a packet's head",
                [sound.without_postamble(), vec![0, b'a', 8]].concat(),
            ),
            case("no postamble", sound.without_postamble()),
            case("one stray byte", [sound.bytes(), vec![0]].concat()),
            case("junk", [sound.bytes(), vec![0; 4]].concat()),
            changed("bad metrics", |_| {}).file("font.tfm", [0, 0]),
            changed("other check sum", |font| {
                *font.preamble.last_mut().unwrap() = 1
            }),
            changed("late font", |font| {
                font.packets.push(Vf::font(1, b"", b"base"))
            }),
            changed("second preamble", |font| font.fonts.push(vec![247])),
            changed("huge font", |font| font.fonts[0][6] = 1),
            changed("most fonts", many_fonts(300)),
            changed("too many fonts", many_fonts(301)),
            changed("fonts' characters fill the memory", |font| {
                let name = [&b"./"[..]; 40].concat();
                font.fonts = vec![Vf::font(0, &name, b"base"); 300];
            })
            .file("base.tfm", full),
            changed("missing character", long(0, b'e'.into())),
            changed("negative character", long(0, -1)),
            changed("negative length", long(-1, b'a'.into())),
            changed("huge packet", long(100_000, b'a'.into())),
            changed("second packet", |font| {
                font.packets.push(Vf::packet(b'a', 5, b"b"))
            }),
            changed("missing packet", |font| drop(font.packets.remove(1))).arg("-verbose"),
            changed("bad title", |font| font.preamble = Vf::preamble(b"\xe9)")).arg("-verbose"),
            changed("bad names", |font| {
                font.fonts
                    .extend([Vf::font(1, b" a", b"b\x01"), Vf::font(2, b"", b"")])
            }),
        ],
    );
}

#[test]
fn mapped_fonts() {
    let other_check_sum = Tfm::with(|font| font.header[0] = 0);
    check(
        "vftovp-mapped",
        [
            changed("missing", |font| {
                font.fonts[0] = Vf::font(0, b"", b"absent")
            }),
            mapping_to("other check sum", other_check_sum.clone()),
            mapping_to("other check sum, with progress", other_check_sum).arg("-verbose"),
            mapping_to("no check sum", Tfm::with(|font| font.header[..4].fill(0))),
            mapping_to("other design size", Tfm::with(|font| font.header[5] = 0xc0)),
            mapping_to("malformed", [0, 9, 0, 2, 0, 0, 1, 0, 0]),
            mapping_to("negative header", [0, 9, 128, 2]),
            mapping_to("cut off", &Tfm::sound().bytes()[..41]),
            mapping_to("empty", []),
        ],
    );
}

#[test]
fn broken_packets() {
    check(
        "vftovp-packets",
        [
            commands("illegal commands", &[&[139, 140, 243, 255]]),
            commands("stack", &[&[142, 141, 141]]),
            commands("deepest stack", &[&[141; 100], &[142; 100]]),
            commands("stack overflow", &[&[141; 101]]),
            commands(
                "oversize",
                &[&[146, 1, 0, 0, 0, 146, 255, 0, 0, 0, 146, 128, 0, 0, 0]],
            ),
            commands("undeclared font", &[&[172, b'a']]),
            commands("absent characters", &[b"e\x81\x01\0\x83\xff\xff\xff\xff"]),
            commands("cut off in an operand", &[&[146, 255, 1]]),
            commands("operands from the next packet", &[&[132]]),
            commands("special without a length", &[&[239]]),
            commands("special cut off", &[b"\xef\x09abc"]),
            commands("negative special", &[&[242, 255, 0, 0, 0]]),
        ],
    );
}
