//! What the crate promises to the programs that use it.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::sync::mpsc;

use kpse::{Builder, Event, Format, Kpse, Options, Origin, Source};
use tempfile::TempDir;

const FONTS: usize = 200;

/// A tree whose ls-R lists the fonts `0.tfm`, `1.tfm` and so on.
fn distribution() -> (TempDir, Builder) {
    let tree = tempfile::tempdir().unwrap();
    let root = tree.path();
    fs::create_dir(root.join("tfm")).unwrap();
    let mut listing = String::from("./tfm:\n");
    for font in 0..FONTS {
        fs::write(root.join(format!("tfm/{font}.tfm")), "").unwrap();
        listing += &format!("{font}.tfm\n");
    }
    fs::write(root.join("ls-R"), listing).unwrap();
    fs::write(
        root.join("texmf.cnf"),
        "TEXMFDBS = $TEXMFCNF\n\nTFMFONTS = \\\n!!$TEXMFCNF//\n",
    )
    .unwrap();
    let builder = Kpse::builder("test").environment([("TEXMFCNF", root), ("PATH", root)]);
    (tree, builder)
}

#[test]
fn one_instance_serves_many_threads() {
    let (tree, builder) = distribution();
    let kpse = builder.var("TEXMFLOG", tree.path().join("log")).build();
    let find_all_fonts = || {
        for font in 0..FONTS {
            let expected = tree.path().join(format!("tfm/{font}.tfm"));
            assert_eq!(kpse.find(font.to_string(), Format::Tfm), Ok(Some(expected)));
        }
    };
    std::thread::scope(|scope| (0..8).for_each(|_| drop(scope.spawn(find_all_fonts))));
}

#[test]
fn a_script_gets_our_variables_but_the_process_does_not() {
    let (tree, builder) = distribution();
    let script = tree.path().join("mktextfm");
    fs::write(
        &script,
        "#!/bin/sh\nmade=$TEXMFCNF/tfm/$1\necho $progname $MINE >$made\necho $made\n",
    )
    .unwrap();
    fs::set_permissions(script, fs::Permissions::from_mode(0o755)).unwrap();
    let before: Vec<_> = std::env::vars_os().collect();
    let kpse = builder
        .cnf_line("MINE = 1")
        .script(Format::Tfm, true)
        .build();

    assert_eq!(kpse.find("new.tfm", Format::Tfm), Ok(None));
    let made = kpse
        .find_with("new.tfm", Format::Tfm, Options::default().must_exist(true))
        .unwrap();
    assert_eq!(fs::read_to_string(&made[0]).unwrap(), "test 1\n");
    assert_eq!(
        kpse.find("new.tfm", Format::Tfm).unwrap().as_ref(),
        made.first()
    );
    assert_eq!(std::env::vars_os().collect::<Vec<_>>(), before);
}

#[test]
fn a_path_knows_the_line_that_set_it() {
    let (tree, builder) = distribution();
    let kpse = builder.build();
    let expected = Origin::ConfigFile {
        variable: "TFMFONTS".into(),
        file: tree.path().join("texmf.cnf"),
        line: 3,
    };
    assert_eq!(
        kpse.search_path(Format::Tfm).unwrap().settings()[0].origin,
        expected
    );
}

#[test]
fn ls_r_is_indexed_once_and_only_for_many_lookups() {
    let (sender, passes) = mpsc::channel();
    let (_tree, builder) = distribution();
    let observer = move |event: &Event| {
        if let Event::ReadingDatabase { indexing, .. } = *event {
            sender.send(indexing).unwrap();
        }
    };
    let kpse = builder.on_trace(observer).build();
    let indexes_after = |count: usize| {
        (0..count)
            .for_each(|font| assert!(kpse.find(font.to_string(), Format::Tfm).unwrap().is_some()));
        passes.try_iter().filter(|&indexing| indexing).count()
    };
    assert_eq!([1, FONTS, FONTS].map(indexes_after), [0, 1, 0]);
}

#[test]
fn a_file_made_later_is_found_in_any_case() {
    let (tree, builder) = distribution();
    let (sender, sources) = mpsc::channel();
    let folder = tree.path().join("tfm");
    let observer = move |event: &Event| {
        if let Event::Found(_, source) = *event {
            sender.send(source).unwrap();
        }
    };
    let kpse = builder
        .var("texmf_casefold_search", "1")
        .on_trace(observer)
        .build();
    let find = |folder: &Path| kpse.find(folder.join("late.tex"), Format::Tex).unwrap();
    // Only the contents of a directory that has been quiet for a while are remembered.
    std::thread::sleep(std::time::Duration::from_millis(2100));
    assert_eq!(find(&folder), None);
    assert!(
        kpse.find(folder.join("7.TFM"), Format::Tex)
            .unwrap()
            .is_some()
    );
    fs::write(folder.join("LATE.tex"), "").unwrap();
    assert!(find(&folder).is_some());
    if cfg!(target_os = "linux") {
        assert_eq!(sources.try_iter().last(), Some(Source::DiskIgnoringCase));
    }
}

#[test]
fn answers_come_from_ls_r_as_it_was_first_read() {
    let changes: [fn(&Path, String) -> std::io::Result<()>; 5] = [
        |listing, old| fs::write(listing, old + "new.tfm\n"),
        |listing, old| fs::write(listing, "./tfm:\nnew.tfm\n".repeat(50) + &old),
        |listing, _| fs::write(listing, ""),
        |listing, _| fs::remove_file(listing),
        |listing, _| {
            fs::remove_file(listing).and_then(|()| fs::write(listing, "./tfm:\nnew.tfm\n"))
        },
    ];
    for change in changes {
        let (tree, builder) = distribution();
        let (kpse, listing) = (builder.build(), tree.path().join("ls-R"));
        let finds = |font: &str| kpse.find(font, Format::Tfm).unwrap().is_some();
        assert!(finds("0"));
        fs::write(tree.path().join("tfm/new.tfm"), "").unwrap();
        change(&listing, fs::read_to_string(&listing).unwrap()).unwrap();
        assert!(!finds("new"));
        assert!((1..FONTS).rev().all(|font| finds(&font.to_string())));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn no_file_stays_open_between_calls() {
    let (tree, builder) = distribution();
    let (root, log) = (tree.path().canonicalize().unwrap(), tree.path().join("log"));
    let builder = builder
        .var("TEXMFLOG", &log)
        .var("MISSFONT_LOG", root.join("missing"));
    let kpse = builder.script(Format::Tfm, true).build();
    for font in ["0", "none", "1"] {
        kpse.find_with(font, Format::Tfm, Options::default().must_exist(true))
            .unwrap();
    }
    let open = fs::read_dir("/proc/self/fd")
        .unwrap()
        .flat_map(|entry| fs::read_link(entry?.path()));
    assert_eq!(open.filter(|file| file.starts_with(&root)).count(), 0);
    assert!(fs::read_to_string(log).unwrap().ends_with("/tfm/1.tfm\n"));
    assert_eq!(
        fs::read_to_string(root.join("missing")).unwrap(),
        "mktextfm none\n"
    );
}

#[test]
fn threads_keep_their_bitmap_fonts_apart() {
    let (tree, builder) = distribution();
    let kpse = builder.var("PKFONTS", tree.path()).build();
    let find_often = |dpi: u32| {
        let file = tree.path().join(format!("font{dpi}.{dpi}pk"));
        fs::write(&file, "").unwrap();
        for _ in 0..200 {
            let glyph = kpse.find_glyph(format!("font{dpi}"), dpi, Format::Pk);
            assert_eq!(glyph.unwrap().unwrap().path, file);
        }
    };
    std::thread::scope(|scope| (1..5).for_each(|n| drop(scope.spawn(move || find_often(100 * n)))));
}

#[test]
fn a_still_disk_gives_the_same_answers_until_it_changes() {
    let tree = tempfile::tempdir().unwrap();
    let builder = || {
        let variables = [("TEXMFCNF", "/nowhere"), ("texmf_casefold_search", "1")];
        (Kpse::builder("test").environment(variables)).var("TFMFONTS", tree.path())
    };
    let (usual, still) = (
        builder().build(),
        builder().assume_still_disk(Default::default()).build(),
    );
    let finds = |name| [&usual, &still].map(|it| it.find(name, Format::Tfm).unwrap().is_some());
    fs::write(tree.path().join("Old.tfm"), "").unwrap();
    assert_eq!(finds("Old"), [true, true]);
    assert_eq!(finds("old"), [true, true]);
    assert_eq!(finds("new"), [false, false]);
    fs::write(tree.path().join("new.tfm"), "").unwrap();
    assert_eq!(finds("new"), [true, false]);
}
