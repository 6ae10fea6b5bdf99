//! How an encoding is chosen, and what becomes of characters in each.

use super::to_text::Jfm;
use super::{compiling, listing, with_members};
use crate::support::case::Case;
use crate::transcript::check;

/// A hiragana and a kanji, in each encoding.
pub const SPELLINGS: [(&str, &[u8]); 4] = [
    ("euc", b"\xa4\xa2 \xb0\xa1"),
    ("sjis", b"\x82\xa0 \x88\x9f"),
    ("jis", b"\x1b$B$\"\x1b(B \x1b$@0!\x1b(J"),
    ("utf8", "あ 亜".as_bytes()),
];

#[test]
fn output() {
    // Among them a place that is mapped in two ways, and an empty one.
    let (jis, unicode) = (
        Jfm::of(&[0x2141, 0x2422, 0x2f21]),
        Jfm::of(&[0xe9, 0x3042, 0xff5e]),
    );
    let mut cases = Vec::new();
    for (name, _) in SPELLINGS {
        let option = format!("ptftopl -kanji={name}");
        cases.push(listing(name, &option, jis.clone()).arg("text"));
        cases.push(listing(name, "uptftopl", unicode.clone()).env("PTEX_KANJI_ENC", name));
    }
    let locale = |name| listing(name, "ptftopl -kanji=sjis", jis.clone()).env("LANG", "C.UTF-8");
    cases.push(locale("the locale rules standard output"));
    cases.push(locale("LC_ALL comes first").env("LC_ALL", "ja_JP.eucJP"));
    check("japanese-output", cases);
}

#[test]
fn input() {
    let awkward = "か\u{3099} は\u{309a} か\u{309a} \u{feff}〜 ¥ 🇯🇵 👍🏽 う\u{3099}";
    let mut cases = Vec::new();
    for program in ["ppltotf", "uppltotf"] {
        for (name, members) in SPELLINGS {
            let case = compiling(name, program, with_members(members));
            cases.push(case.clone().arg(format!("-kanji={name}")));
            cases.push(case.env("PTEX_KANJI_ENC", name));
        }
        cases.push(compiling("awkward", program, with_members(awkward)));
        let broken = b"\xe3\x81 \x1b$A \xe0\x81\x81 \x1b$B/!\x1b(B \x1b(\r\n\x1b$B0\n";
        cases.push(compiling("broken", program, with_members(broken)));
        let marked = [b"\xef\xbb\xbf".to_vec(), with_members("あ")].concat();
        cases.push(compiling("a mark means UTF-8", program, marked).arg("-kanji=euc"));
    }
    check("japanese-input", cases);
}

#[test]
fn guesses() {
    let comment = |bytes: &[u8]| [b"(COMMENT ", bytes, b")"].concat();
    let mut texts = Vec::from_iter(SPELLINGS.map(|(name, members)| (name, with_members(members))));
    texts.extend([
        ("ascii", comment(b"")),
        (
            "late kanji",
            [comment(&[b' '; 10_000]), with_members("あ")].concat(),
        ),
        ("enough euc", comment(&b"\xb0\xa1".repeat(8))),
        ("three ways", comment(b"\xe0\xa1")),
        ("latin", comment(b"\xe9")),
        ("binary", comment(b"\0")),
    ]);
    let cases = texts.into_iter().flat_map(|(name, text)| {
        let guessing = |program| compiling(name, program, text.clone());
        ["ppltotf", "uppltotf"].map(|it| guessing(it).env("guess_input_kanji_encoding", "1"))
    });
    check("japanese-guesses", cases);
}

#[test]
fn names_of_encodings() {
    let with = |command: &str| compiling("name", command, "").arg("-verbose");
    let bad_variable = |case: Case| case.env("PTEX_KANJI_ENC", "uptex");
    let guessed = |text: &str| {
        let case = compiling("late warning", "ppltotf", with_members(text));
        bad_variable(case).env("guess_input_kanji_encoding", "1")
    };
    check(
        "japanese-names",
        [
            with("ppltotf -kanji=uptex -kanji=EUC-JP.x"),
            with("ppltotf -kanji=Shift_JIS -kanji=ambiguous"),
            with("ppltotf -kanji=jis -kanji=default"),
            with("uppltotf -kanji=ascii"),
            with("uppltotf -kanji=euc -kanji=default"),
            with("uppltotf").env("PTEX_KANJI_ENC", "bad"),
            bad_variable(with("ppltotf")),
            bad_variable(with("ppltotf")).env("LANG", "C.UTF-8"),
            bad_variable(listing("warning", "ptftopl", Jfm::of(&[0x2121]))),
            guessed("あ x"),
            guessed("あ\nあ"),
            Case::new("no file", "ptftopl"),
            Case::new("missing file", "ppltotf none"),
            Case::new("missing font", "ptftopl none"),
            Case::new("ambiguous option", "ppltotf -ver"),
            Case::new("no value", "uptftopl -kanji"),
        ],
    );
}
