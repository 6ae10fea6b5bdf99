//! Every message of `dvitype`.

use super::{bad_frames, book, case, cut, every_command, page, spoiled};
use crate::support::dvi::*;
use crate::support::proofs::metrics::Metrics;
use crate::transcript::check;

#[test]
fn every_command_at_every_level() {
    let levels = (0..=4).map(|level| format!("dvitype -output-level={level} in"));
    let commands = levels.chain(["dvitype -o 2 -show-opcodes in".into()]);
    let long_text = page(&[&[b'i'; 76], &right(9 * PT), b"j"]);
    let early_font = book().with(|dvi| dvi.pages[1].before = [vec![NOP], font(2, "b")].concat());
    let others = [
        case("long text", "dvitype -o 1 in", long_text),
        case(
            "font between pages",
            "dvitype -o 1 -show-opcodes in",
            early_font.clone(),
        ),
        case(
            "font after the last page shown",
            "dvitype -o 1 -max-pages=1 in",
            early_font.clone(),
        ),
        case("font between pages, briefly", "dvitype -o 0 in", early_font),
    ];
    let cases = commands.map(|command| case("all", &command, every_command()));
    check("dvitype-sound", cases.chain(others));
}

#[test]
fn frames() {
    let cases = bad_frames().into_iter().flat_map(|(name, dvi)| {
        ["dvitype -max-pages=0 in", "dvitype -o 0 in"].map(|command| case(name, command, &*dvi))
    });
    let deep = page(&[&[PUSH, POP]]).with(|dvi| dvi.depth = 0);
    let illegal = book().with(|dvi| dvi.pages[0].commands.push(250));
    let others = [
        case("deeper than claimed", "dvitype -o 0 in", deep),
        case(
            "illegal in a skipped page",
            "dvitype -o 0 -page-start=2 in",
            illegal,
        ),
    ];
    check("dvitype-frames", cases.chain(others));
}

#[test]
fn commands() {
    let far = [i32::MAX, 1, i32::MIN, i32::MIN, -5];
    let cut_special = cut(page(&[&special(b"some text")]), 90);
    let pages: [(_, Vec<u8>); _] = [
        (
            "characters",
            page(&[&font(1, "b"), &[FONT0 + 1, b'C', PUT1, 0, FONT0 + 9, b'A']]).into(),
        ),
        ("far right", page(&[&far.map(right).concat()]).into()),
        ("far down", page(&[&far.map(down).concat()]).into()),
        (
            "farthest left",
            page(&[&right(i32::MIN), &right(-1)]).into(),
        ),
        (
            "unbalanced",
            page(&[&[POP, PUSH, PUSH]]).with(|dvi| dvi.depth = 1).into(),
        ),
        (
            "specials",
            page(&[&special(b"\xe9\n"), &command(XXX1, 4, -1)]).into(),
        ),
        ("cut in a special", cut_special),
        ("farthest up", page(&[&down(i32::MIN), &down(-1)]).into()),
        ("undefined", page(&[&[250]]).into()),
        ("bop", page(&[&[BOP]]).into()),
        ("pre", page(&[&[PRE]]).into()),
        ("post", page(&[&[POST]]).into()),
    ];
    let cases = pages.iter().flat_map(|(name, dvi)| {
        ["dvitype in", "dvitype -o 0 -show-opcodes in"].map(|command| case(name, command, &**dvi))
    });
    let full = case("stack full", "dvitype -o 0 in", page(&[&[PUSH; 101]]));
    check("dvitype-commands", cases.chain([full]));
}

#[test]
fn fonts() {
    let definitions = [
        definition(0, [1, 2, 3], "b"),
        font(1, "missing"),
        font(2, ""),
        font(3, "./a"),
        font(4, "\u{7}"),
        definition(5, [0, 0, PT], "a"),
        definition(6, [0, PT, 2048 * PT], "a"),
        definition(7, [-9, 2047 * PT, 11 * PT], "a"),
    ];
    let defined = page(&[&definitions.concat()]);
    let sound = tfm(*b"ABD");
    let short_header = [&sound[..3], &[0], &sound[4..24], &sound[32..]].concat();
    let files = [
        ("empty", Vec::new()),
        ("cut", cut(&*sound, 26)),
        ("no widths", spoiled(&*sound, 8, &[0, 0])),
        ("negative design size", spoiled(&*sound, 28, &[128])),
        ("index past the widths", spoiled(&*sound, 32, &[5])),
        ("index just past the widths", spoiled(&*sound, 32, &[4])),
        ("first width", spoiled(&*sound, 49, &[1])),
        ("huge width", spoiled(&*sound, 52, &[1])),
        ("no header", short_header),
    ];
    let uses_b = page(&[&font(1, "b"), &[FONT0 + 1, b'A']]);
    let cases =
        files.map(|(name, tfm)| case(name, "dvitype -o 3 in", uses_b.clone()).file("b.tfm", tfm));
    let others = ["dvitype in", "dvitype -o 0 in"]
        .map(|command| case("definitions", command, defined.clone()));
    check("dvitype-fonts", cases.into_iter().chain(others));
}

#[test]
fn capacities() {
    let many = |count: i32, name: &str| {
        let fonts: Vec<_> = (0..count).map(|number| font(number, name)).collect();
        case(
            &format!("{count} fonts"),
            "dvitype -o 0 in",
            Dvi::new(&fonts, &[&[]]),
        )
    };
    let long_name = "n".repeat(200);
    let cases = [
        many(98, "a"),
        many(501, "b"),
        many(50, &long_name).file(long_name + ".tfm", Metrics::plain([0], 10.0)),
    ];
    check("dvitype-capacities", cases);
}
