use super::*;

fn only(text: &str) -> (Source, Declaration) {
    let source = Source::parse(text.as_bytes());
    let [declaration] = source.declarations(&mut Vec::new()).try_into().unwrap();
    (source, declaration)
}

#[test]
fn a_declaration_asks_for_what_fontspec_would() {
    let (_, found) = only(
        "% \\setsansfont{Old}\n\\defaultfontfeatures{Path=f/}\\newfontfamily\\x[Extension=.otf]\n\
         {Heron}[UprightFont = *-Book, BoldFont={Stork.ttf}, BoldFeatures={FontIndex=2}]",
    );
    let wanted = found.selection.wanted().into_iter();
    assert_eq!(
        Vec::from_iter(wanted.map(|it| (it.option, it.file.unwrap(), it.index))),
        [
            ("UprightFont", "f/Heron-Book.otf".into(), 0),
            ("BoldFont", "f/Stork.ttf".into(), 2)
        ]
    );
}

#[test]
fn a_rewritten_declaration_keeps_its_other_options_and_its_lines() {
    let new = Selection::named("B").with("BoldFont", "C");
    for (old, expected) in [
        (r"\setmainfont{A}", r"\setmainfont{B}[BoldFont=C]"),
        (r"\babelfont{rm}{A}", r"\babelfont{rm}[BoldFont=C]{B}"),
        (
            r"\fontspec[Path=x/,Scale=2]{A}",
            r"\fontspec[Scale=2, BoldFont=C]{B}",
        ),
        (
            r"\fontspec[Path=x/]{A}[BoldFont=*-b]",
            r"\fontspec{B}[BoldFont=C]",
        ),
        (
            "\\setmonofont{A}[\r\n  Path=x/, % here\r\n  Scale=2]",
            "\\setmonofont{B}[BoldFont=C,\r\n   % here\r\n  Scale=2]",
        ),
    ] {
        let (source, found) = only(old);
        assert_eq!(
            source.rewritten(&found, &found.selection.changed_to(&new)),
            expected
        );
    }
}

#[test]
fn a_name_that_tex_would_misread_is_not_plain() {
    assert!(
        ["Noto Sans", "M+ 1p", "宋体", "a_b.otf"]
            .into_iter()
            .all(is_plain_text)
    );
    for name in [
        "a}\\input b",
        "50%",
        "A, B",
        "A:B",
        "A[wght].ttf",
        "A/B",
        "A  B",
        "^^5c",
        "",
    ] {
        assert!(!is_plain_text(name), "{name}");
    }
}

#[test]
fn any_declaration_is_rewritten_with_its_lines() {
    let pieces = [
        r"\fontspec",
        r"\babelfont",
        "{",
        "}",
        "{A}",
        "[",
        "]",
        ",",
        "Path=é",
        "%",
        "\n",
        "\r\n",
        " ",
        "\\",
    ];
    let (mut rng, mut rewritten) = (fastrand::Rng::with_seed(1), 0);
    for _ in 0..20_000 {
        let text = String::from_iter((0..14).filter_map(|_| rng.choice(pieces)));
        let source = Source::parse(format!("\\fontspec{text}").as_bytes());
        for found in source.declarations(&mut Vec::new()) {
            let new = found
                .selection
                .changed_to(&Selection::named("B").with("BoldFont", "C"));
            let lines = |text: &str| text.matches('\n').count();
            assert_eq!(
                lines(&source.rewritten(&found, &new)),
                lines(&source.text[found.span]),
                "{text}"
            );
            rewritten += 1;
        }
    }
    assert!(rewritten > 1000);
}
