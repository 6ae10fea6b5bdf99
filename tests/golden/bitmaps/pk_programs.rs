//! Every message of `pktogf` and `pktype`.

use super::cases;
use super::pk_fonts::{broken, careless, sound};
use crate::support::case::Case;
use crate::transcript::check;

#[test]
fn pktogf() {
    let command = "pktogf -verbose font.pk";
    check(
        "pktogf-sound",
        cases(command, [sound(), careless()].concat()),
    );
    check(
        "pktogf-damaged",
        cases(command, broken()).map(Case::giving_up),
    );
}

#[test]
fn pktype() {
    let command = "pktype font.pk";
    check("pktype-sound", cases(command, sound()));
    check(
        "pktype-damaged",
        cases(command, [careless(), broken()].concat()),
    );
}
