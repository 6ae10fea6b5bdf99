//! Each of TeX Live's limits, just met and just passed.

use super::proof;
use crate::support::case::Case;
use crate::support::proofs::annotated::Annotated;
use crate::support::proofs::metrics::Metrics;
use crate::transcript::check;

fn around(what: &str, most: usize, case: impl Fn(String, usize) -> Case) -> [Case; 2] {
    let counting = |count| case(format!("{count} {what}"), count);
    [counting(most), counting(most + 1).giving_up()]
}

fn text(gf: Annotated, length: usize) -> Annotated {
    gf.says(format!("xoffset {}", "x".repeat(length)))
}

#[test]
fn limits() {
    let strings = |gf: Annotated, count| gf.times(count, |gf, _| gf.says("xoffset"));
    let cases = [
        around("strings", 1062, |name, count| {
            proof(name, strings(strings(Annotated::new(), 500).blob(), count))
        }),
        around(
            "strings with a folder, a suffix and no logo",
            1061,
            |name, count| {
                let gf = strings(Annotated::with_comment(""), count);
                Case::new(name, "gftodvi ./font.gf").file("font.gf", gf)
            },
        ),
        around("bytes of text", 9729, |name, count| {
            proof(name, text(text(Annotated::new(), 5000).blob(), count))
        }),
        around("bytes after a font change", 4725, |name, count| {
            proof(
                name,
                text(
                    text(Annotated::new(), 5000).says("grayfont gray").blob(),
                    count,
                ),
            )
        }),
        around("bytes before an answer", 9725, |name, count| {
            let mut case = proof(name, text(Annotated::new(), count).blob());
            case.arguments = vec!["font/".into()];
            case.stdin("grayfont gray\n")
        }),
        around("titles beside 998 labels", 3, |name, count| {
            let gf = Annotated::new().times(998, |gf, _| gf.label('/', "", (0.0, 0.0)));
            proof(name, gf.times(count, |gf, _| gf.says("title")).blob())
        }),
        around("columns", 8192, |name, count| {
            let gf = Annotated::new().begin(1, [-1, count as i32 - 1, 0, 0]);
            proof(name, gf.paint(8190).paint(2).end())
        }),
        around("parameters", 1612, |name, count| {
            let logo = Metrics::plain([b'M'], 8.0).with(|font| font.parameters.resize(count, 0.0));
            proof(name, Annotated::new().blob()).file("logo8.tfm", logo)
        }),
    ];
    check("gftodvi-limits", cases.into_iter().flatten());
}
