//! Options, operands and file names.

use crate::support::bitmaps::gf::Gf;
use crate::support::bitmaps::pk;
use crate::support::case::Case;
use crate::transcript::check;

fn case(command: &str) -> Case {
    let (gf, pk) = (Gf::of([]).bytes(), pk::file(&[]));
    let case = Case::new(command, command)
        .file("in/bad.gf", "bad")
        .file("in/bad.pk", "bad");
    let case = ["in/a.600gf", "in/b.gf", "in/gf-font", "c.gf"]
        .into_iter()
        .fold(case, |case, path| case.file(path, gf.clone()));
    ["in/a.600pk", "in/b.pk", "in/pk-font", "d.pk"]
        .into_iter()
        .fold(case, |case, path| case.file(path, pk.clone()))
}

#[test]
fn operands_and_names() {
    let commands = [
        "gftopk",
        "gftopk a b c",
        "gftopk -v c",
        "gftopk c.",
        "gftopk in/a.600gf",
        "gftopk ./in/gf-font",
        "gftopk ./in/b.gf in/out",
        "gftopk -verb missing",
        "gftopk -verbose c.gf nowhere/out",
        "gftopk ./in/bad.gf nowhere/out",
        "pktogf",
        "pktogf a b c",
        "pktogf d.",
        "pktogf ./in/a.600pk",
        "pktogf ./in/pk-font",
        "pktogf ./in/b.pk in/out",
        "pktogf -verb missing",
        "pktogf ./in/bad.pk nowhere/out",
        "gftype",
        "gftype a b",
        "gftype -verbose c",
        "gftype c. --im",
        "gftype missing",
        "pktype",
        "pktype a b",
        "pktype d.",
        "pktype -- d.pk",
        "pktype d.pk --",
        "pktype missing",
    ];
    let own_paths = [
        case("gftopk b.").env("GFTOPKFONTS", "in"),
        case("pktogf b.").env("PKTOGFFONTS", "in"),
        case("gftype b.").env("GFTYPEFONTS", "in"),
        case("pktype b.").env("PKTYPEFONTS", "in"),
    ];
    let quiet_failure = case("pktogf ./in/bad.pk").giving_up();
    check(
        "bitmaps-command-line",
        commands
            .map(case)
            .into_iter()
            .chain(own_paths)
            .chain([quiet_failure]),
    );
}
