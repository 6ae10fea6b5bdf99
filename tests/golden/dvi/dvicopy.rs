//! What `dvicopy` does and says about DVI and TFM files.

use super::{bad_frames, book, case, cut, every_command, page, spoiled};
use crate::support::case::Case;
use crate::support::dvi::*;
use crate::support::proofs::metrics::Metrics;
use crate::transcript::check;

#[test]
fn sound_files() {
    let commands = [
        "dvicopy in out",
        "dvicopy in",
        "dvicopy -magnification=2000",
    ];
    let all = commands.map(|command| case("every command", command, every_command()));
    let comments = [
        &b""[..],
        b"  ",
        b"DVIcopy 1.6 output from \xe9",
        &[b'x'; 255],
    ];
    let comments = comments.map(|text| {
        case(
            "comment",
            "dvicopy",
            page(&[]).with(|dvi| dvi.comment = text.into()),
        )
    });
    let loose = book().with(|dvi| dvi.pages[1].before = vec![NOP, EOP]);
    let long = page(&[&special(&[b'x'; 5000]), b"A"]);
    let others = [
        case("eop between pages", "dvicopy", loose),
        case("order", "dvicopy", long).merging_streams(),
    ];
    check(
        "dvicopy-sound",
        all.into_iter().chain(comments).chain(others),
    );
}

#[test]
fn page_ranges() {
    let ranges = [
        "-page-start=2",
        "-page-start=*.*.-5 -max-pages=1",
        "-max-pages=1 -page-start=3 -max-pages=0",
        "-max-pages=2 -page-start=3",
        "-page-start=7",
    ];
    let cases = ranges.iter().flat_map(|range| {
        ["", "in"].map(|input| case("range", &format!("dvicopy {range} {input}"), book()))
    });
    check("dvicopy-ranges", cases);
}

#[test]
fn damaged_files() {
    let frames = bad_frames()
        .into_iter()
        .map(|(name, dvi)| case(name, "dvicopy -page-start=1 in", dvi));
    let pages: [(_, Vec<u8>); _] = [
        ("no font", Dvi::new(&[], &[b"A"]).into()),
        ("undefined font", page(&[&[FONT0 + 1]]).into()),
        (
            "no such character",
            page(&[&font(1, "b"), &[FONT0 + 1, b'C']]).into(),
        ),
        ("defined twice", page(&[&font(0, "a")]).into()),
        ("size zero", page(&[&definition(1, [0, 0, PT], "a")]).into()),
        ("pop", page(&[&[POP]]).into()),
        ("push", page(&[&[PUSH]]).into()),
        ("stack full", page(&[&[PUSH; 101]]).into()),
        ("undefined command", page(&[&[255]]).into()),
        ("negative length", page(&[&command(XXX1, 4, -1)]).into()),
        ("long special", page(&[&command(XXX1, 4, 250_000)]).into()),
        ("cut in a code", cut(page(&[&command(SET1, 4, 0)]), 88)),
        ("cut in a move", cut(page(&[&right(0)]), 88)),
    ];
    let pages = pages.map(|(name, dvi)| case(name, "dvicopy", dvi));
    let other_font = page(&[]).with(|dvi| dvi.fonts = font(0, "b"));
    let differs = case("other font in the postamble", "dvicopy in out", other_font).giving_up();
    check("dvicopy-damaged", frames.chain(pages).chain([differs]));
}

#[test]
fn metrics() {
    let using = |name: &str, numbers| {
        let fonts = [
            definition(1, numbers, "b"),
            definition(2, [7, numbers[1], 3], "b"),
        ];
        case(
            name,
            "dvicopy",
            Dvi::new(
                &fonts[..1 + usize::from(name == "twice")],
                &[&[FONT0 + 1, b'A']],
            ),
        )
    };
    let (sound, usual) = (tfm(*b"ABD"), [CHECK_SUM, 10 * PT, 10 * PT]);
    let files = [
        ("empty", Vec::new()),
        ("ends with its widths", cut(&*sound, 64)),
        ("last code", spoiled(&*sound, 6, &[1])),
        ("no widths", spoiled(&*sound, 8, &[0, 0])),
        ("negative design size", spoiled(&*sound, 28, &[128])),
        ("index past the widths", spoiled(&*sound, 32, &[9])),
        ("first width", spoiled(&*sound, 49, &[1])),
        ("huge width", spoiled(&*sound, 52, &[1])),
    ];
    let others = [
        using("no check sum", [0, 10 * PT, 10 * PT]),
        using("check sum", [-1, 10 * PT, 10 * PT]),
        using("design size", [CHECK_SUM, 10 * PT, 10 * PT + 3]),
        using("too large", [CHECK_SUM, 2048 * PT, 10 * PT]),
        using("twice", usual),
        case(
            "missing",
            "dvicopy",
            Dvi::new(&[font(0, "none")], &[&[FONT0]]),
        ),
    ];
    let cases = files.map(|(name, tfm)| using(name, usual).file("b.tfm", tfm));
    check("dvicopy-metrics", cases.into_iter().chain(others));
}

#[test]
fn capacities() {
    let sizes = |name: &str, count: i32| -> Case {
        let font = |number| definition(number, [0, 10 * PT + 99_991 * number, 10 * PT], "b");
        let fonts: Vec<_> = (0..count).map(font).collect();
        let selections: Vec<_> = (0..count)
            .flat_map(|number| command(FONT1, 2, number))
            .collect();
        case(name, "dvicopy", Dvi::new(&fonts, &[&selections]))
    };
    let widths = (0..256)
        .map(|index| f64::from(index * index) / 7001.0)
        .collect();
    let many_widths = Metrics::plain([0], 10.0).with(|font| font.dimensions[0] = widths);
    let aliases: Vec<_> = (0..401).map(|number| font(number, "a")).collect();
    let cases = [
        sizes("fonts", 401),
        case("numbers of fonts", "dvicopy", Dvi::new(&aliases, &[&[]])),
        sizes("widths", 70).file("b.tfm", many_widths),
    ];
    check("dvicopy-capacities", cases);
}
