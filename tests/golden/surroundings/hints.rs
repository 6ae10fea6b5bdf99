//! What a person at a terminal is told about a missing proof font.

use crate::differences::at_a_terminal;
use crate::support::proofs::annotated::Annotated;
use crate::support::proofs::case;

#[test]
fn any_font_that_mktextfm_can_make_gets_a_hint() {
    for (font, has_source, command) in [
        ("black", false, Some("`mktextfm black`")),
        ("graylj", true, Some("`mktextfm graylj`")),
        ("gray;1", true, Some("`mktextfm 'gray;1'`")),
        ("graylj", false, None),
    ] {
        let gf = Annotated::new().says(format!("grayfont {font}")).blob();
        let mut proof = case("", "gftodvi font", gf).env("MFINPUTS", ".");
        if has_source {
            proof = proof.file(format!("{font}.mf"), "");
        }
        let shown = at_a_terminal(&proof);
        let hint = shown.lines().find(|line| line.starts_with("hint: "));
        assert!(shown.contains(&format!("{font}.tfm' not found")), "{shown}");
        let advice = hint.and_then(|line| line.strip_prefix("hint: run ")?.split(" once").next());
        assert_eq!(advice, command);
    }
}
