//! Choosing fonts, and setting text with them.

use super::proof;
use crate::support::proofs::annotated::Annotated;
use crate::support::proofs::metrics::{HAS_SUCCESSOR, KERN, Metrics, STOP};
use crate::transcript::check;

#[test]
fn choices() {
    let each = |suffix: &str, numbers: &[f64]| {
        let roles = ["title", "label", "gray", "slant"];
        let gf = Annotated::new().says("slantfont slant");
        let gf = gf.times(4, |gf, role| {
            gf.special(format!("{}font{suffix}", roles[role]), numbers)
        });
        gf.label('1', "AV", (1.0, 1.0)).blob()
    };
    let saying = |text: &str| Annotated::new().says(text).blob();
    let forgotten = Annotated::new()
        .says("grayfontarea absent/")
        .special("grayfontat", &[3.0]);
    let late = Annotated::new()
        .blob()
        .says("grayfont x")
        .special("labelfontat", &[5.0]);
    let gray = Metrics::gray([1]);
    check(
        "gftodvi-choices",
        [
            proof("names", each(" other", &[])).file("other.tfm", gray.clone()),
            proof("areas", each("area ./sub/", &[])).file("sub/gray.tfm", gray.clone()),
            proof("sizes", each("at", &[11.5])),
            proof("large sizes", each("at", &[300.001])),
            proof("negative sizes", each("at", &[-1.0])),
            proof(
                "a name forgets area and size",
                forgotten.says("grayfont gray").blob(),
            ),
            proof("an empty name", saying("titlefont")).file(".tfm", gray.clone()),
            proof("a null in a name", saying("grayfont gray\0x")),
            proof("too late", late.blob()),
            proof("missing", saying("grayfont absent")).giving_up(),
            proof("the program's own path", saying("grayfont other"))
                .env("GFTODVIFONTS", "sub:.")
                .file("sub/other.tfm", gray),
        ],
    );
}

#[test]
fn ligatures() {
    let setting = |name: String, font: Metrics| {
        let gf = Annotated::with_comment("").label('1', "ab aab abb a b", (0.0, 0.0));
        let font = font.with(|font| font.kerns = vec![0.25]);
        proof(name, gf.picture(0, &[])).file("cmtt10.tfm", font)
    };
    let letters = || Metrics::plain(b'a'..=b'e', 10.0);
    let operations = [0, 1, 2, 3, 4, 5, 6, 7, 11, 12];
    let inside = operations.map(|operation| {
        let font = letters()
            .program(b'a', &[[0, b'c', KERN, 0], [STOP, b'b', operation, b'c']])
            .program(b'c', &[[STOP, b'b', KERN, 0]]);
        setting(format!("operation {operation}"), font)
    });
    let at_boundaries = operations.map(|operation| {
        let font = letters()
            .with(|font| font.steps = vec![[255, b'z', 0, 0], [STOP, b'a', operation, b'd']])
            .program(b'b', &[[STOP, b'z', operation, b'c']])
            .with(|font| font.steps.push([255, 0, 0, 1]));
        setting(format!("operation {operation} at both boundaries"), font)
    });
    let far = [
        [129, 0, 0, 1],
        [1, b'e', 0, b'c'],
        [STOP, b'b', 0, b'd'],
        [STOP, b'b', 0, b'e'],
    ];
    let absent = letters().info(b'a', [0; 4]);
    let others = [
        setting(
            "a far program with a skip".into(),
            letters().program(b'a', &far),
        ),
        setting(
            "a kern after no character".into(),
            absent.program(b'a', &[[STOP, b'b', KERN, 0]]),
        ),
    ];
    check(
        "gftodvi-ligatures",
        inside.into_iter().chain(at_boundaries).chain(others),
    );
}

#[test]
fn gray_fonts() {
    let with_gray = |name: &str, font: Metrics| {
        let gf = Annotated::new()
            .label('1', "a", (0.0, 0.0))
            .picture(1, &["###########"]);
        proof(name, gf).file("gray.tfm", font)
    };
    let gray = || Metrics::gray([1]);
    let changed = |code, info| gray().info(code, info);
    let no_dot = gray().without(0);
    let eight_parameters = Metrics::text(10.0).with(|font| font.parameters.extend([0.0, 0.00002]));
    check(
        "gftodvi-gray",
        [
            with_gray("no pixel", changed(1, [0; 4])).giving_up(),
            with_gray("a flat pixel", changed(1, [1, 0, 0, 0])).giving_up(),
            with_gray("no dot", changed(0, [0; 4])).giving_up(),
            with_gray("no room for a dot", no_dot.clone()).giving_up(),
            with_gray("a dot from the label font", no_dot).file("cmtt10.tfm", eight_parameters),
            with_gray(
                "a successor past the end",
                changed(1, [1, 0x10, HAS_SUCCESSOR, 132]),
            ),
            with_gray("its own successor", changed(1, [1, 0x10, HAS_SUCCESSOR, 1])),
        ],
    );
}
