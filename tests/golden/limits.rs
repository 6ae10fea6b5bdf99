//! The `fontware` command on files that are made to use up time or memory, and on large ordinary ones.

use std::io::{Cursor, Write};

use miniz_oxide::deflate::compress_to_vec_zlib;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::advice::workshop::Workshop;

const OVER_BUDGET: &str = "cannot be read within the limits of 5 seconds and 512 MiB of memory\n2";
const FONT: &str = "<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>";

/// A file with these objects, numbered from 2, of which the first is the tree of pages.
fn pdf(objects: impl IntoIterator<Item = Vec<u8>>) -> Vec<u8> {
    let mut file = b"%PDF-1.5\n1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj\n".to_vec();
    for (object, number) in objects.into_iter().zip(2..) {
        file.extend([format!("{number} 0 obj ").as_bytes(), &object, b" endobj\n"].concat());
    }
    [&file[..], b"trailer <</Root 1 0 R>>\n%%EOF\n"].concat()
}

fn one_page_of(entries: &str, content: &[u8]) -> Vec<u8> {
    let head = format!("<<{entries}/Length {}>>stream\n", content.len());
    pdf([
        "<</Type/Pages/Kids[3 0 R]>>".into(),
        format!("<</Type/Page/Contents 4 0 R/Resources<</Font<</F{FONT}>>>>>>").into(),
        [head.as_bytes(), content, b"\nendstream"].concat(),
    ])
}

/// What the command prints, and its status.
fn answer(command: &str, name: &str, file: Vec<u8>) -> String {
    let shop = Workshop::new().file(&format!("work/{name}"), file);
    let text = shop.text(&format!("fontware {command} {name} 2>&1; echo $?"));
    text.trim_end().into()
}

#[test]
fn a_stream_that_unpacks_without_end_is_refused() {
    // Each pass turns two bytes into 128 of the same, and copies the end marks of the later passes.
    let ends = [4, 2, 0, 128, 128, 128, 128];
    let packed = compress_to_vec_zlib(&[&[129; 1 << 16][..], &ends].concat(), 1);
    let filters = format!("/Filter[/Fl#61teDecode{}]", "/RunLengthDecode".repeat(4));
    let text = answer("font", "a.pdf", one_page_of(&filters, &packed));
    assert!(text.ends_with(OVER_BUDGET), "{text}");
}

#[test]
fn a_page_that_takes_without_end_is_refused() {
    let content = [&b"BI /W 1 ID "[..], &b" EI \x80".repeat(800_000)].concat();
    let text = answer("font", "a.pdf", one_page_of("", &content));
    assert!(text.ends_with(OVER_BUDGET), "{text}");
}

#[test]
fn thousands_of_pages_may_share_their_resources() {
    const PAGES: usize = 3000;
    let kids: String = (0..PAGES).map(|it| format!("{} 0 R ", it + 4)).collect();
    let images: String = (0..PAGES)
        .map(|it| format!("/I{it} {} 0 R", it + 4 + PAGES))
        .collect();
    let mut objects = vec![
        format!("<</Type/Pages/Kids[{kids}]>>"),
        format!("<</Font<</F{FONT}>>/XObject<<{images}>>>>"),
    ];
    objects.resize(2 + PAGES, "<</Type/Page/Resources 3 0 R>>".into());
    objects.resize(
        2 + 2 * PAGES,
        "<</Subtype/Image/Length 1>>stream\nx\nendstream".into(),
    );
    let text = answer("font", "a.pdf", pdf(objects.into_iter().map(Vec::from)));
    assert!(
        text.contains("not embedded") && text.contains("3000") && text.ends_with("\n1"),
        "{text}"
    );
}

#[test]
fn a_log_of_empty_lines_is_refused() {
    let log = format!("This is TeX{}", "\n".repeat(6_000_000));
    let text = answer("font", "a.log", log.into());
    assert!(
        text.ends_with("5 million lines for a log or .fls file\n2"),
        "{text}"
    );
}

fn archive(entries: impl IntoIterator<Item = (String, Vec<u8>)>) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let options = SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    for (name, content) in entries {
        zip.start_file(name, options).unwrap();
        zip.write_all(&content).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

#[test]
fn an_archive_with_too_much_of_one_kind_is_refused() {
    for (suffix, count, content, limit) in [
        ("fd", 17, vec![b'{'; 1 << 20], "limit of 16 MiB"),
        ("map", 11, b"a\n".repeat(10_000), "limit of 100000 lines"),
        ("vf", 1, vec![0; 33 << 20], "32 MiB for a .vf file"),
    ] {
        let entries = (0..count).map(|it| (format!("{it}.{suffix}"), content.clone()));
        let text = answer("check --package", "a.zip", archive(entries));
        assert!(text.ends_with(&format!("{limit}\n2")), "{text}");
    }
}

#[test]
fn each_fault_of_a_crowded_archive_is_named_once() {
    let shape = br"\DeclareFontShape{T1}{zq}{m}{n}{<->sub*cmr/m/n}{}";
    let misnamed = (0..2000).map(|it| (format!("n{it}.fd"), shape.to_vec()));
    let empty = (0..2000).map(|it| (format!("{it}.tfm"), Vec::new()));
    let reader = ("a.sty".to_owned(), br"\input{n7.fd}".to_vec());
    let file = archive(misnamed.chain(empty).chain([reader]));
    let text = answer("check --json --package", "a.zip", file);
    let count = |name: &str| text.matches(&format!("\"{name}\"")).count();
    assert_eq!(["n6.fd", "n7.fd", "7.tfm"].map(count), [1, 0, 1]);
}

#[test]
fn a_file_past_the_limit_of_its_kind_is_not_judged() {
    for (name, content, limit) in [
        (
            "a.map",
            b"a\r".repeat(500_001),
            "500000 lines for a map file",
        ),
        ("a.vf", vec![0; 33 << 20], "32 MiB for a .vf file"),
    ] {
        let text = answer("check", name, content);
        assert!(text.contains(limit) && !text.ends_with("\n0"), "{text}");
    }
}

#[test]
fn an_xdv_file_of_endless_fonts_is_refused() {
    let mut file = [&[247, 7][..], &[0, 0, 1, 0].repeat(3), &[0]].concat();
    for number in 0..100_001u32 {
        file.extend([&[252][..], &number.to_be_bytes(), &[0; 11]].concat());
    }
    let text = answer("font", "a.xdv", file);
    assert!(text.ends_with("100000 fonts and map specials\n2"), "{text}");
}
