//! Options, file names and the prompt.

use crate::differences::at_a_terminal;
use crate::support::case::Case;
use crate::support::proofs::annotated::Annotated;
use crate::support::proofs::case;
use crate::support::proofs::metrics::Metrics;
use crate::transcript::check;

fn run(name: &str, command: &str) -> Case {
    case(name, command, Annotated::new())
}

#[test]
fn options() {
    let crowded = Annotated::new().times(5, |gf, _| gf.label('0', "a", (0.0, 0.0)));
    let offset = |value: &str| {
        let option = format!("-overflow-label-offset={value}");
        case(&option, "gftodvi font", crowded.clone().blob()).arg(&option)
    };
    let pages = Annotated::with_comment("").times(14, |gf, _| gf.picture(0, &[]));
    let cases = [
        run("no file", "gftodvi"),
        run("two files", "gftodvi font font"),
        run("unknown option", "gftodvi -quiet font"),
        run("ambiguous option", "gftodvi -ver font"),
        run("missing value", "gftodvi font -o"),
        run("abbreviations after the name", "gftodvi font --verb -o 3"),
        case("thirteen pages to a line", "gftodvi -verbose font", pages),
    ];
    let offsets = ["72.27", "-1e1pt", "0x1.8p4", "wide", "1e99", "nan"].map(offset);
    check("gftodvi-options", cases.into_iter().chain(offsets));
}

#[test]
fn names() {
    let named = |name: &str, argument: &str, file: &str| {
        run(name, "gftodvi")
            .arg(argument)
            .file(file, Annotated::new())
    };
    let long = "n".repeat(150);
    check(
        "gftodvi-names",
        [
            named("given suffix", "a.b.600gf", "a.b.600gf"),
            named("folder with a dot", "./in.d/a", "in.d/a.2602gf"),
            named("only the first word counts", "  a b", "a.2602gf"),
            named(
                "150 bytes count",
                &format!("{long}more"),
                &format!("{long}.2602gf"),
            ),
            run("missing", "gftodvi -verbose absent"),
            run("a slash alone", "gftodvi /"),
            run("blank", "gftodvi").arg("  ").giving_up(),
            run("output is a folder", "gftodvi font").file("font.dvi/file", "x"),
        ],
    );
}

#[test]
fn prompt() {
    let answering = |name: &str, answers: &str| {
        let gf = Annotated::new().special("grayfontat", &[4.0]).blob();
        case(name, "gftodvi font/", gf)
            .file("black.tfm", Metrics::gray([1]))
            .file("sub/cmr8.tfm", Metrics::text(12.0))
            .stdin(answers)
    };
    let long_line = format!("grayfont {}grayfont black\n", "x".repeat(141));
    check(
        "gftodvi-prompt",
        [
            answering("no answer", ""),
            answering(
                "a name forgets the size",
                "grayfont black\n\nlabelfont unread\n",
            ),
            answering("an area", "titlefontarea ./sub/\r\nslantfont slant\r\r"),
            answering("an empty first line is passed over", "\ngrayfont black"),
            answering(
                "mistakes",
                "grayfontat 5\n grayfont black\ngrayfont\0black\nx\n",
            ),
            answering("a long line is two", &long_line),
            answering("no name", "labelfont\n").giving_up(),
            answering("in order with errors", "grayfont a b\n")
                .merging_streams()
                .giving_up(),
            run("no characters, no prompt", "gftodvi font/"),
        ],
    );
}

#[test]
fn a_person_is_told_how_to_get_the_gray_font() {
    let without = |font: &str| {
        let mut case = case("", "gftodvi font", Annotated::new().blob());
        case.files.retain(|path, _| path.as_os_str() != font);
        case
    };
    let shown = at_a_terminal(&without("gray.tfm"));
    assert!(
        shown.contains("not found.\r\nhint: run `mktextfm gray`"),
        "{shown}"
    );
    assert!(!at_a_terminal(&without("cmr8.tfm")).contains("hint"));
    check("gftodvi-no-gray", [without("gray.tfm").giving_up()]);
}
