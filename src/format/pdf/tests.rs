use super::{Document, Error, Figure, Technology};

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
                &font.pages[..],
                font.words.as_deref(),
            )
        })
        .collect();
    let expected = [
        (None, Technology::Bitmap, true, &[1, 2][..], Some("abc de")),
        (
            Some("Helvetica"),
            Technology::Type1,
            false,
            &[1],
            Some("plain"),
        ),
        (Some("Reed"), Technology::Drawn, true, &[2], Some("fist")),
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
    let dangling = file(1, &[page("/Resources<</Font<</F1 9 0 R>>>>")]);
    assert_eq!(
        Document::parse(dangling),
        Err(Error::Damaged("a font cannot be read"))
    );
    let nested = file(
        1,
        &[page(&format!(
            "/X {}{}",
            "[".repeat(100_000),
            "]".repeat(100_000)
        ))],
    );
    assert!(matches!(Document::parse(nested), Err(Error::Damaged(_))));

    let leading_to = |next: usize| format!("/Resources<</XObject<</X {next} 0 R>>>>");
    let forms = (5..300).map(|next| stream(&leading_to(next), ""));
    let objects: Vec<_> = [page(&leading_to(4))].into_iter().chain(forms).collect();
    assert_eq!(Document::parse(file(1, &objects)), Err(Error::TooDeep));
}

#[test]
fn objects_that_unpack_without_end_are_refused() {
    let packed = miniz_oxide::deflate::compress_to_vec_zlib(&vec![0; 1 << 20], 1);
    let object = [
        b"9 0 obj<</Type/ObjStm>>stream\n",
        &packed[..],
        b"endstream endobj\n",
    ]
    .concat();
    let file = [b"%PDF-1.5\n", &object.repeat(129)[..], b"%%EOF"].concat();
    assert_eq!(Document::parse(file), Err(Error::TooLarge));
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
