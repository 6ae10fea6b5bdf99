//! Packages that come as zip archives.

use std::io::{Cursor, Write};

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::{SOUND, check, heron};
use crate::advice::workshop::Workshop;
use crate::support::programs::files_in;

fn archive(entries: impl IntoIterator<Item = (String, Vec<u8>)>) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in entries {
        zip.start_file(name, SimpleFileOptions::default()).unwrap();
        zip.write_all(&content).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

pub(super) fn zipped(shop: Workshop, name: &str, prefix: &str) -> Workshop {
    let files = files_in(&shop.path("work/heron")).into_iter();
    let bytes =
        archive(files.map(|(path, content)| (format!("{prefix}{}", path.display()), content)));
    shop.file(&format!("work/{name}"), bytes)
}

#[test]
fn an_archive_is_judged_and_compared_without_being_unpacked() {
    let shop = zipped(
        zipped(heron(), "old.tds.zip", ""),
        "wrapped.tds.zip",
        "heron/",
    );
    let shop = zipped(shop.after("cp ../short.pfb $PFB"), "new.tds.zip", "");
    let before = files_in(&shop.path(""));
    assert!(check(&shop, "TMPDIR=/nowhere", "new.tds.zip").contains("[package-glyphs] heron.pfb"));
    assert!(check(&shop, "", "wrapped.tds.zip").contains("All its files lie in heron/, but"));
    let changes = shop.text("fontware diff old.tds.zip new.tds.zip");
    assert!(
        changes.ends_with("1 encoding slot: heron.pfb B B → .notdef\n1 glyph: heron.pfb B\n"),
        "{changes}"
    );
    assert!(before == files_in(&shop.path("")));
}

#[test]
fn a_bad_archive_is_a_clear_error() {
    let with_name = |name: &str| archive([(name.into(), vec![7; 999])]);
    let with_size = |size: u32| {
        let mut bytes = with_name("a.tfm");
        let at = memchr::memmem::find(&bytes, b"PK\x01\x02").unwrap() + 24;
        bytes[at..at + 4].copy_from_slice(&size.to_le_bytes());
        bytes
    };
    let mut garbled = with_name("a.tfm");
    garbled[38] ^= 1;
    for (bytes, message) in [
        (
            with_name("../a.tfm"),
            "../a.tfm: The name leads outside the archive",
        ),
        (
            with_name("/tmp/a.tfm"),
            "The name leads outside the archive",
        ),
        (
            with_name("a\\..\\..\\b.tfm"),
            "The name leads outside the archive",
        ),
        (
            with_size(1 << 30),
            "a.tfm: Larger than the limit of 256 MiB",
        ),
        (with_size(9), "a.tfm: The entry "),
        (garbled, "a.tfm: The entry "),
        (
            with_name("a.tfm")[..60].into(),
            "nor a complete zip archive",
        ),
        (with_name("README"), "There is no font"),
    ] {
        let shop = Workshop::new().file("work/a.zip", bytes);
        for command in ["check --package a.zip", "diff a.zip a.zip"] {
            let said = shop.text(&format!("fontware {command} 2>&1; echo $?"));
            assert!(
                said.contains(": a.zip: ") && said.contains(message) && said.ends_with("\n2\n"),
                "{said}"
            );
        }
        assert_eq!(files_in(&shop.path("")).len(), 2);
    }
}

#[test]
fn an_upload_is_judged_by_its_inner_archive() {
    let upload = |change: &str| {
        let shop =
            heron().after("mkdir -p up/heron && find heron -type f -exec cp {} up/heron \\;");
        check(
            &zipped(shop.after(change), "up/heron.tds.zip", ""),
            "",
            "up",
        )
    };
    assert_eq!(
        upload("sed -i 's/$/\\r/' $MAP"),
        format!("up: {SOUND}\n0\n")
    );
    for (change, finding) in [
        (
            "rm $PFB",
            "up/heron.tds.zip/fonts/map/dvips/heron/heron.map:1: broken [package-file-missing] heron.pfb",
        ),
        (
            "echo % >>$MAP",
            "[package-upload] Compared with the files beside it, heron.tds.zip has another version of heron.map.",
        ),
        (
            "rm $FD",
            "[package-upload] Compared with the files beside it, heron.tds.zip lacks t1heron.fd.",
        ),
    ] {
        let report = upload(change);
        assert!(
            report.contains(finding) && report.contains("up: faulty, with 1 error ("),
            "{report}"
        );
    }
    let report = check(&heron(), "echo PK >heron/heron.tds.zip;", "heron");
    assert!(
        report.contains("heron.tds.zip is damaged") && report.ends_with("\n1\n"),
        "{report}"
    );
}
