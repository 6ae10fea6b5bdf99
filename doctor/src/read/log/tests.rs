use super::{Ending, Engine, Log, Message, MissingFont, Recording, missing_fonts};

const BANNER: &str = "This is pdfTeX, Version 3.141592653-2.6-1.40.29 (TeX Live 2026) (preloaded format=pdflatex 2026.3.1)  1 MAY 2026 12:00";

const BODY: &str = r#"**paper
(./paper.tex (/usr/local/texlive/2026/texmf-dist/tex/latex/base/a-class-with-a-rather-long-name.cls)
LaTeX Font Warning: Font shape `T1/heron/m/xx' undefined
(Font)              using `T1/heron/m/n' instead on input line 2.
LaTeX Font Warning: Font shape `OT1/cmr/m/n' in size <13> not available
(Font)              size <12> substituted on input line 3.
! Font T1/reed/m/n/10=ReedAntiqua-SemiCondensedBoldItalic-tosf-sc-t1--base at 10.0pt not loadable: Metric (TFM) file not found.
Missing character: There is no ^^c8 in font heron8t!
Missing character: There is no ^^A in font heron8t!
Missing character: There is no 中 (U+4E2D) in font [heron-regular]:mapping=tex-text;!
./paper.tex:7: Undefined control sequence.
pdfTeX warning: pdflatex (file egret.map): cannot open font map file
[1{/usr/local/texlive/2026/texmf-var/fonts/map/pdftex/updmap/a-long-folder/pdftex.map}] <./reed.600pk></fonts/type1/with a space/heron.pfb>
!pdfTeX error: pdflatex (file /usr/local/texlive/2026/texmf-dist/fonts/type1/egret/egret.pfb): invalid marker
 ==> Fatal error occurred, no output PDF file produced!
"#;

/// The log as pdfTeX writes it with this `max_print_line`.
fn broken_at(width: usize) -> Vec<u8> {
    let mut log = [BANNER.as_bytes(), b"\n"].concat();
    for line in BODY.lines() {
        log.extend(
            line.as_bytes()
                .chunks(width)
                .collect::<Vec<_>>()
                .join(&b'\n'),
        );
        log.extend(if line.len() % width == 0 {
            &b"\n\n"[..]
        } else {
            b"\n"
        });
    }
    log
}

fn missing(font: &str, code: u32) -> Message {
    Message::MissingCharacter {
        font: font.into(),
        code,
    }
}

#[test]
fn each_message_about_fonts_is_read() {
    let log = Log::parse(&broken_at(10_000)).unwrap().unwrap();
    let expected = [
        Message::Substituted {
            wanted: "T1/heron/m/xx".into(),
            used: "T1/heron/m/n".into(),
        },
        Message::NotLoadable {
            font: "ReedAntiqua-SemiCondensedBoldItalic-tosf-sc-t1--base at 10.0pt".into(),
            text: "Metric (TFM) file not found".into(),
        },
        missing("heron8t", 0xc8),
        missing("heron8t", 1),
        missing("[heron-regular]:mapping=tex-text;", 0x4e2d),
        Message::Error {
            text: "Undefined control sequence.".into(),
        },
        Message::MapNotFound {
            file: "egret.map".into(),
        },
        Message::NotWritten {
            subject: Some("/usr/local/texlive/2026/texmf-dist/fonts/type1/egret/egret.pfb".into()),
            text: "invalid marker".into(),
        },
    ];
    assert_eq!(log.messages, expected);
    assert_eq!(
        (log.engine, log.format.as_deref()),
        (Some(Engine::Pdftex), Some("pdflatex"))
    );
    assert_eq!(
        (log.source.as_deref(), &log.ending),
        (Some("./paper.tex"), &Ending::NoOutput)
    );
    assert_eq!(
        (&log.files[1][..], &log.bitmaps[..]),
        (
            "/fonts/type1/with a space/heron.pfb",
            &["./reed.600pk".into()][..]
        )
    );
}

#[test]
fn neither_the_width_nor_the_encoding_matters() {
    let whole = Log::parse(&broken_at(10_000)).unwrap();
    for width in 60..125 {
        assert_eq!(Log::parse(&broken_at(width)).unwrap(), whole, "{width}");
    }
    let text = String::from_utf8(broken_at(79)).unwrap();
    let utf16: Vec<_> = format!("\u{feff}{text}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    for saved in [
        text.replace('\n', "\r\n").into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        utf16,
    ] {
        assert_eq!(Log::parse(&saved).unwrap(), whole);
    }
}

#[test]
fn a_log_may_end_anywhere() {
    let (log, mut known) = (broken_at(79), 0);
    for end in BANNER.len()..log.len() - 60 {
        let start = Log::parse(&log[..end]).unwrap().unwrap();
        assert_eq!(start.ending, Ending::CutOff);
        known = start.messages.len();
    }
    assert_eq!(known, 8);
}

#[test]
fn the_other_engines_word_things_their_own_way() {
    let written = |subject: &str, text: &str| Message::NotWritten {
        subject: Some(subject.into()),
        text: text.into(),
    };
    for (text, expected) in [
        (
            "! error:  (file reed) (type 3): font reed at 600 not found",
            written("reed", "font reed at 600 not found"),
        ),
        (
            "./a.tex:1: error:  (type 1): cannot open file for reading 'egret.pfb'",
            written("egret.pfb", "cannot open file for reading 'egret.pfb'"),
        ),
        (
            "!pdfTeX error: pdflatex: builtin glyph names is empty",
            Message::NotWritten {
                subject: None,
                text: "builtin glyph names is empty".into(),
            },
        ),
        (
            "!pdfTeX error: pdflatex (file reed): unexpected eof in pk file",
            written("reed", "unexpected eof in pk file"),
        ),
        (
            "! TeX capacity exceeded, sorry [max level recursion of virtual fonts=10].",
            Message::NotWritten {
                subject: None,
                text: "TeX capacity exceeded [max level recursion of virtual fonts=10]".into(),
            },
        ),
        (
            "! pdfTeX error (heron8t.vf): wrong id byte.",
            written("heron8t.vf", "wrong id byte"),
        ),
        (
            "! pdfTeX error (font expansion): auto expansion is only possible with scalable fonts.",
            Message::NotExpandable,
        ),
        (
            "! Package fontspec Error: \n(fontspec)    The font \"Nope\n(fontspec)   Sans\" cannot be found;",
            Message::NotOnSystem {
                font: "Nope Sans".into(),
            },
        ),
        (
            "! Missing character: There is no È (\"C8) in font cmr10.",
            missing("cmr10", 0xc8),
        ),
    ] {
        assert_eq!(
            Log::parse(text.as_bytes()).unwrap().unwrap().messages,
            [expected]
        );
    }
    for other in [
        "This is BibTeX, Version 0.99d",
        "!pdfTeX error: pdflatex (file a.png): cannot find image file",
        "",
    ] {
        assert_eq!(Log::parse(other.as_bytes()).unwrap(), None);
    }
}

#[test]
fn the_recorder_and_missfont_log_are_known_by_their_lines() {
    let recording = Recording::parse(
        b"PWD /a b\r\nINPUT /x/luahbtex/f.fmt\r\nINPUT a.tfm\r\nINPUT a.tfm\r\nOUTPUT a.pdf\r\n",
    )
    .unwrap()
    .unwrap();
    assert_eq!(
        (recording.engine(), recording.inputs.len()),
        (Some(Engine::Luatex), 2)
    );
    assert_eq!(recording.directory.to_str(), Some("/a b"));
    let font = |name: &str, resolutions| MissingFont {
        name: name.into(),
        resolutions,
    };
    let commands = b"mktextfm reed\nmktexpk --mfmode / --bdpi 600 --mag 1+120/600 --dpi 720 rush\nmktextfm reed\n";
    assert_eq!(
        missing_fonts(commands).unwrap(),
        Some(vec![font("reed", None), font("rush", Some((720, 600)))])
    );
    assert_eq!(
        (
            Recording::parse(commands).unwrap(),
            missing_fonts(b"PWD /").unwrap()
        ),
        (None, None)
    );
}

#[test]
fn the_list_of_fonts_after_the_statistics_is_read_whole() {
    let statistics =
        " 57i,5n,62p,305b,107s stack positions out of 10000i,1000n,20000p,200000b,200000s";
    let full = format!(
        "! Font \\y={}\nreed not loadable: Bad metric (TFM) file.",
        "x".repeat(69)
    );
    let text =
        format!("{BANNER}\n{full}\n{statistics}\n{{./8r.enc}} </fonts\n/reed.600pk>{{own.map}}\n");
    let log = Log::parse(text.as_bytes()).unwrap().unwrap();
    assert_eq!(
        (log.bitmaps, log.files),
        (vec!["/fonts/reed.600pk".into()], vec!["own.map".into()])
    );
    assert!(matches!(&log.messages[0], Message::NotLoadable { font, .. } if font.len() == 73));
}

#[test]
fn each_limit_refuses_what_is_past_it() {
    use super::PastLimit;
    let log = |body: String| Log::parse(format!("This is TeX\n{body}").as_bytes()).err();
    assert_eq!(log(" ".repeat(64 << 20)), Some(PastLimit::Bytes));
    assert_eq!(log("\n".repeat(5_000_000)), Some(PastLimit::Lines));
    assert_eq!(log("! x\n".repeat(2_000_001)), Some(PastLimit::Messages));
    assert_eq!(log("<a.600pk>".repeat(100_001)), Some(PastLimit::Names));
    let inputs = |count| {
        let lines: String = (0..count)
            .map(|it| format!("INPUT {it}\nINPUT 0\n"))
            .collect();
        Recording::parse(format!("PWD /\n{lines}").as_bytes()).map(|it| it.unwrap().inputs.len())
    };
    assert_eq!(inputs(100_000), Ok(100_000));
    assert_eq!(inputs(100_001), Err(PastLimit::Names));
}

fn parsed(body: &str) -> Log {
    let text = format!("{BANNER}\n{body}");
    Log::parse(text.as_bytes()).unwrap().unwrap()
}

#[test]
fn every_error_counts_and_an_unknown_one_is_quoted_whole() {
    let error = |text: &str| Message::Error { text: text.into() };
    let missing = |file: &str| Message::FileNotFound { file: file.into() };
    let full = format!("{}\n./a b.sty:3: Odd.", "x".repeat(79));
    for (body, expected) in [
        ("./heron.sty:1: Odd.", error("Odd.")),
        ("C:/tex/heron.cls:12: Odd.", error("Odd.")),
        (&full, error("Odd.")),
        (
            "!pdfTeX error: pdflatex: bad image",
            error("pdfTeX error: pdflatex: bad image"),
        ),
        (
            "! Package a Error: One\n(a)     and two.\n\nSee",
            error("Package a Error: One and two."),
        ),
        ("! Emergency stop.", error("Emergency stop.")),
        (
            "! LaTeX Error: File `a.sty' not found.\n\n! Emergency stop.",
            missing("a.sty"),
        ),
        ("! I can't find file `a'.", missing("a")),
    ] {
        let log = parsed(body);
        assert_eq!(log.messages, [expected]);
        assert_ne!(log.errors, 0);
    }
    for harmless in [
        "! pdfTeX warning (ext4): destination with the same identifier",
        "Overfull \\hbox (1pt too wide)\n[]\\T1/x/m/n/10 Hello\n! world\n []\n",
        "Package a Info: at 12:30: lunch",
    ] {
        assert_eq!(parsed(harmless).errors, 0, "{harmless}");
    }
}

#[test]
fn a_prefix_on_each_line_changes_nothing() {
    let plain = broken_at(79);
    let expected = Log {
        is_from_console: true,
        ..Log::parse(&plain).unwrap().unwrap()
    };
    let prefixes: [fn(usize) -> String; 3] = [
        |line| format!("2026-12-31T12:00:{line:02}.1234567Z "),
        |line| format!("#12 {}.5 ", line * 7),
        |line| format!("[{:4}s] ", line * 7),
    ];
    for prefix in prefixes {
        let lines = [&b"make all"[..]]
            .into_iter()
            .chain(plain.split(|&it| it == b'\n'));
        let lines = lines
            .enumerate()
            .map(|(at, line)| [prefix(at).as_bytes(), line, b"\n"].concat());
        let console = Vec::from_iter(lines.flatten());
        assert_eq!(Log::parse(&console).unwrap().as_ref(), Some(&expected));
    }
}

#[test]
fn a_log_is_whole_only_with_its_last_words() {
    let body = "Here is how much of TeX's memory you used:\nOutput written on a.pdf (12 pages, 345 bytes).\nPDF statistics:\n 1 words of extra memory for PDF output out of 10000 (max. 10000000)";
    for end in 0..body.len() {
        assert_eq!(parsed(&body[..end]).ending, Ending::CutOff, "{end}");
    }
    let wrote = Ending::Wrote {
        file: "a.pdf".into(),
        pages: 12,
        bytes: Some(345),
    };
    assert_eq!(parsed(body).ending, wrote);
    assert_eq!(
        parsed(&format!("{body}\n{BANNER}\n")).ending,
        Ending::CutOff
    );
}
