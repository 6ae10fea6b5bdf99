//! web2c's command line and file names, on the metric programs.

use crate::metric_fonts::{Tfm, Vf};
use crate::support::case::Case;
use crate::transcript::check;

fn case(command: &str) -> Case {
    let font = Tfm::with(|font| {
        font.chars = vec![[1, 0, 0, 0]];
        (font.steps, font.recipes, font.parameters) = Default::default();
    });
    let case = Case::new(command, command)
        .file("font.tfm", font.clone())
        .file("-dash.tfm", font.clone());
    let case = case
        .file("base.tfm", font)
        .file("in/font.vf", Vf::with(|font| font.packets.truncate(1)));
    ["in/text.pl", "in/text.vpl", "in/text.other"]
        .into_iter()
        .fold(case, |case, path| case.file(path, ""))
}

#[test]
fn options() {
    let commands = [
        "tftopl --verb font",
        "tftopl font -c octal",
        "tftopl --charcode-format=bad font",
        "tftopl -c= font",
        "tftopl -- -dash",
        "tftopl -ver",
        "tftopl --v=1",
        "tftopl -=",
        "tftopl -x -help",
        "tftopl ---",
        "tftopl -verb=1",
        "tftopl font --char",
        "tftopl -",
        "tftopl",
        "tftopl a b c",
        "vftovp",
        "vftovp a b c d",
        "pltotf",
        "pltotf a b c",
        "pltotf -charcode-format=octal",
        "vptovf",
        "vptovf a b c d",
    ];
    let posix = case("tftopl font -verbose").env("POSIXLY_CORRECT", "");
    check(
        "command-line-options",
        commands.map(case).into_iter().chain([posix]),
    );
}

#[test]
fn file_names() {
    let commands = [
        "tftopl missing",
        "tftopl font.tfm out",
        "tftopl font in/out.txt",
        "tftopl -verbose font nowhere/out",
        "tftopl font font.tfm/out",
        "vftovp in/font",
        "vftovp in/font.vf base out",
        "vftovp missing",
        "vftovp in/font missing",
        "pltotf missing",
        "pltotf in/text",
        "pltotf in/text.other",
        "pltotf in/text in/out",
        "pltotf in/text in/.",
        "pltotf in/. out",
        "pltotf -verbose in/text nowhere/out",
        "vptovf missing",
        "vptovf in/text",
        "vptovf in/text.other",
        "vptovf in/text in/out.x",
        "vptovf in/text a b.y",
    ];
    check("command-line-names", commands.map(case));
}
