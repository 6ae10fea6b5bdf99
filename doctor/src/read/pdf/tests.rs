use super::{Document, Error, Figure, Part, Technology};

/// A file with these objects, numbered from 3. Its pages are the first `pages` of them.
fn file(pages: usize, objects: &[String]) -> Vec<u8> {
    let kids: String = (0..pages)
        .map(|page| format!("{} 0 R ", page + 3))
        .collect();
    let head = [
        "<</Type/Catalog/Pages 2 0 R>>".into(),
        format!("<</Type/Pages/Count {pages}/Kids[{kids}]>>"),
    ];
    let (mut file, mut table) = (
        String::from("%PDF-1.4\n"),
        String::from("0000000000 65535 f \n"),
    );
    for (object, number) in head.iter().chain(objects).zip(1..) {
        table += &format!("{:010} 00000 n \n", file.len());
        file += &format!("{number} 0 obj\n{object}\nendobj\n");
    }
    let (size, start) = (objects.len() + 3, file.len());
    format!("{file}xref\n0 {size}\n{table}trailer<</Size {size}/Root 1 0 R>>\nstartxref\n{start}\n%%EOF\n").into()
}

fn page(entries: &str) -> String {
    format!("<</Type/Page/Parent 2 0 R/MediaBox[0 0 99 99]{entries}>>")
}

fn stream(entries: &str, content: &str) -> String {
    format!(
        "<<{entries}/Length {}>>\nstream\n{content}\nendstream",
        content.len()
    )
}

fn sample() -> Vec<u8> {
    let figure = "/Subtype/Form/PTEX.FileName(./plot.pdf)/PTEX.InfoDict<</Creator(Matplotlib v3)>>";
    let objects = [
        page("/Contents 5 0 R/Resources<</Font<</F1 6 0 R/F2 8 0 R>>>>"),
        page("/Resources<</Font<</F1 6 0 R>>/XObject<</Im1 9 0 R>>>>"),
        stream("", "BT /F2 9 Tf (plain) Tj /F1 9 Tf [(ab)-20(c)-333(de)] TJ ET"),
        "<</Type/Font/Subtype/Type3/CharProcs<</a97 7 0 R>>/Encoding<</Differences[97/a97/a98]>>>>".into(),
        stream("", "1 0 0 0 1 1 d1 BI /IM true /W 1 /H 1 /BPC 1 ID x EI"),
        "<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>".into(),
        stream(&format!("{figure}/Resources<</Font<</F1 10 0 R>>/XObject<</Me 9 0 R>>>>"), "/F1 9 Tf <010203> Tj"),
        "<</Type/Font/Subtype/Type3/BaseFont/ABCDEF+Reed/CharProcs<</g1 11 0 R>>/ToUnicode 12 0 R>>".into(),
        stream("", "1 0 0 0 1 1 d1 0 0 1 1 re f"),
        stream("", "1 beginbfchar <01> <00660069> endbfchar 1 beginbfrange <02> <03> <0073> endbfrange"),
    ];
    file(2, &objects)
}

#[test]
fn fonts_have_their_kinds_pages_figures_and_words() {
    let fonts = Document::parse(sample()).unwrap().fonts;
    let seen: Vec<_> = (fonts.iter())
        .map(|font| {
            (
                font.name.as_deref(),
                font.technology,
                font.is_embedded,
                Vec::from_iter(font.pages.iter()),
                font.words.as_deref(),
            )
        })
        .collect();
    let expected = [
        (None, Technology::Bitmap, true, vec![1, 2], Some("abc de")),
        (
            Some("Helvetica"),
            Technology::Type1,
            false,
            vec![1],
            Some("plain"),
        ),
        (Some("Reed"), Technology::Drawn, true, vec![2], Some("fist")),
    ];
    assert_eq!(seen, expected);
    assert_eq!(
        (&fonts[0].codes[..], fonts[0].first_glyph),
        (&[97][..], Some(7))
    );
    let (file, makers) = ("plot.pdf".into(), "Matplotlib v3".into());
    assert_eq!(fonts[2].figures, [Figure { file, makers }]);
}

#[test]
fn a_file_that_cannot_be_judged_is_refused() {
    let whole = sample();
    assert_eq!(
        Document::parse(whole[..whole.len() / 2].to_vec()),
        Err(Error::CutOff)
    );
    let with_update = [&whole[..], b"13 0 obj\n<</Type"].concat();
    assert_eq!(Document::parse(with_update), Err(Error::CutOff));
    let with_table = [&whole[..], b"xref\n0 1"].concat();
    assert_eq!(Document::parse(with_table), Err(Error::CutOff));
    let map = file(1, &[page(""), stream("", "%%EOF"), "0".into()]);
    let in_map = memchr::memmem::find(&map, b"5 0 obj").unwrap();
    assert_eq!(Document::parse(map[..in_map].into()), Err(Error::CutOff));
    let garbled = replaced(&whole, "8 0 obj\n<</Type", "\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0");
    assert_eq!(Document::parse(garbled), Err(Error::Damaged(Part::Font)));
    let nested = file(
        1,
        &[page(&format!(
            "/X {}{}",
            "[".repeat(100_000),
            "]".repeat(100_000)
        ))],
    );
    assert!(matches!(Document::parse(nested), Err(Error::Damaged(_))));
}

fn replaced(file: &[u8], old: &str, new: &str) -> Vec<u8> {
    str::from_utf8(file).unwrap().replace(old, new).into()
}

fn pages_of_fonts(file: Vec<u8>) -> Vec<Vec<usize>> {
    let fonts = Document::parse(file).unwrap().fonts;
    fonts.iter().map(|it| it.pages.iter().collect()).collect()
}

const FONT: &str = "<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>";

#[test]
fn what_surrounds_a_file_changes_nothing() {
    let (whole, html) = (sample(), b"<p>startxref or obj</p>".repeat(300));
    let saved = [
        [&whole, &html[..]].concat(),
        [&html[..], &whole].concat(),
        [&whole, &b"\r\n0\r\n\r\n"[..]].concat(),
        whole[..whole.len() - "\n%%EOF\n".len()].into(),
        replaced(&whole, "\n", "\r"),
        replaced(&whole, "\n", "\r\n"),
        [&whole, &b"xref is a word"[..]].concat(),
        replaced(&whole, "startxref", ""),
        replaced(&whole, "startxref", "startxref % 7"),
        replaced(&whole, "/Count 2", "/Count 3"),
        replaced(&whole, "/Font", "/F#6fnt"),
    ];
    for (index, file) in saved.into_iter().enumerate() {
        assert!(super::is_pdf(&file), "{index}");
        assert_eq!(Document::parse(file), Document::parse(sample()), "{index}");
    }
}

#[test]
fn a_reference_to_nothing_is_null() {
    let objects = [
        page("/Resources<</Font<</A 99 0 R/B null/C 6 0 R/D 7 0 R/E 8 0 R>>>>"),
        page("/Resources 99 0 R"),
        page(""),
        "null".into(),
        "<</FontDescriptor 99 0 R>>".into(),
        "<</FontDescriptor<</FontFile 99 0 R>>>>".into(),
    ];
    let document = Document::parse(file(3, &objects)).unwrap();
    let embedded: Vec<_> = document.fonts.iter().map(|it| it.is_embedded).collect();
    assert_eq!((document.pages, embedded), (3, vec![false, false]));
    assert_eq!(Document::parse(file(0, &[])), Ok(Document::default()));
}

#[test]
fn an_unknown_filter_is_no_damage() {
    let objects = [
        page("/Resources<</Font<</F 5 0 R>>>>"),
        stream("/Type/ObjStm/N 1/First 4/Filter/BrotliDecode", "?"),
    ];
    let file = replaced(&file(1, &objects), "startxref", "");
    assert_eq!(
        Document::parse(file),
        Err(Error::Filter("BrotliDecode".into()))
    );
}

#[test]
fn forms_that_share_their_pages_resources_lead_to_all_of_them() {
    let forms: String = (7..1007).map(|it| format!("/X{it} {it} 0 R")).collect();
    let mut objects = vec![
        page("/Resources 6 0 R"),
        page(""),
        page("/Resources<</XObject<</X 500 0 R>>>>"),
        format!("<</XObject<<{forms}>>>>"),
    ];
    objects.resize(1003, stream("/Resources 6 0 R", ""));
    objects.push(stream(&format!("/Resources<</Font<</F{FONT}>>>>"), ""));
    assert_eq!(pages_of_fonts(file(3, &objects)), [[1, 3]]);
}

#[test]
fn a_page_inherits_resources_unless_it_has_its_own() {
    let objects = [page(""), page("/Resources<<>>"), page("/Resources null")];
    let inherited = format!("/Resources<</Font<</F{FONT}>>>>/Kids");
    assert_eq!(
        pages_of_fonts(replaced(&file(3, &objects), "/Kids", &inherited)),
        [[1, 3]]
    );
}

#[test]
fn lists_of_fonts_that_would_fill_the_memory_are_refused() {
    let fonts = |count| {
        let fonts: String = (0..count).map(|it| format!("/F{it}<<>>")).collect();
        format!("<</Font<<{fonts}>>>>")
    };
    let shared = |pages: usize| {
        let mut objects = vec![page(&format!("/Resources {} 0 R", pages + 3)); pages];
        objects.push(fonts(2000));
        Document::parse(file(pages, &objects)).map(|it| it.fonts.len())
    };
    assert_eq!(
        (shared(2000), shared(2001)),
        (Ok(2000), Err(Error::TooIntricate))
    );
    let forms: String = (5..105).map(|it| format!("/X{it} {it} 0 R")).collect();
    let mut objects = vec![
        page(&format!("/Resources<</XObject<<{forms}>>>>")),
        fonts(1000),
    ];
    objects.extend((0..100).map(|it| stream(&format!("/Resources 4 0 R/PTEX.FileName({it})"), "")));
    assert_eq!(Document::parse(file(1, &objects)), Err(Error::TooManyFonts));
}

#[test]
fn each_font_of_a_page_has_its_own_words() {
    let fonts: String = (0..150).map(|it| format!("/F{it:03}{FONT}")).collect();
    let text: String = (0..150)
        .map(|it| format!("/F{it:03} 9 Tf (word{it}) Tj "))
        .collect();
    let objects = [
        page(&format!("/Contents 4 0 R/Resources<</Font<<{fonts}>>>>")),
        stream("", &text),
    ];
    let fonts = Document::parse(file(1, &objects)).unwrap().fonts;
    let words = Vec::from_iter(fonts.into_iter().flat_map(|it| it.words));
    assert_eq!(
        words,
        Vec::from_iter((0..150).map(|it| format!("word{it}")))
    );
}

#[test]
fn no_change_of_a_few_bytes_panics() {
    let (whole, mut rng) = (sample(), fastrand::Rng::with_seed(1));
    let damaged = (0..2000).map(|_| {
        let mut file = whole.clone();
        for _ in 0..rng.usize(1..4) {
            file[rng.usize(..whole.len())] = *rng.choice(b"0189 <>[]()/-R\xff").unwrap();
        }
        Document::parse(file)
    });
    let refused = damaged.filter(Result::is_err).count();
    assert!((50..1950).contains(&refused), "{refused}");
}

#[test]
fn a_lost_character_shows_as_glyph_zero() {
    let resources = "/Resources<</Font<</F 7 0 R/G 8 0 R>>>>";
    let font = "<</Type/Font/Subtype/Type0/Encoding/Identity-H/DescendantFonts[<</FontDescriptor<</FontFile2 5 0 R>>>>]>>";
    let objects = [
        page(&format!("/Contents 5 0 R{resources}")),
        page(&format!("/Contents 6 0 R{resources}")),
        stream("", "BT /F 9 Tf <01000001> Tj ET"),
        stream("", "BT /F 9 Tf [<0001>5<00020000>] TJ /G 9 Tf <0001> Tj ET"),
        font.into(),
        font.into(),
    ];
    let fonts = Document::parse(file(2, &objects)).unwrap().fonts;
    let pages = Vec::from_iter(fonts.iter().map(|it| it.pages_with_notdef.clone()));
    assert_eq!(pages, [vec![2], vec![]]);
}
