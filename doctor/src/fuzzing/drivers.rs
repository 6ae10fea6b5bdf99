//! What the drivers read: map files, encodings, configuration files and outlines.

use crate::read::map::{Encoding, configuration, postscript};
use crate::read::outline::Outline;
use crate::world::drivers::{Driver, MapFile};

/// Reads any bytes as a map file, as each driver does. Each line must be found by its font's name.
pub fn map(text: &[u8]) {
    let map = MapFile::new(text.into(), "fuzzed.map".into());
    map.end_for_dvipdfmx();
    for driver in Driver::ALL {
        map.fatal_line(driver);
    }
    for (font, line) in map.lines() {
        assert!(
            map.lines_for(font)
                .iter()
                .any(|it| it.number == line.number)
        );
        for driver in Driver::ALL {
            let entry = line.entry(driver);
            driver.objection(&entry);
            let _ = postscript::run_code(&entry.code, Vec::new());
        }
    }
}

/// Reads any bytes as an encoding file, as each driver and a PostScript interpreter do.
pub fn encoding(text: &[u8]) {
    let read = Driver::ALL.map(|driver| Encoding::read(text, driver.reader));
    for encoding in read.iter().flatten() {
        let names = (0..encoding.len() as u32).map(|code| encoding.name(code));
        assert_eq!(names.collect::<Encoding>(), *encoding);
    }
    let _ = postscript::run_header(text);
}

/// Reads any bytes as the configuration of dvips and of dvipdfmx.
pub fn configuration(text: &[u8]) {
    for line in text.split(|&byte| byte == b'\n') {
        configuration::dvips(line);
        configuration::dvipdfmx(line);
    }
}

/// Reads any bytes as an outline font, and draws its first glyphs.
pub fn outline(file: &[u8]) {
    _ = Outline::abridged(file.into(), 0, &mut |_| {});
    let Ok(outline) = Outline::parse(file, 0) else {
        return;
    };
    outline.postscript_name();
    let names = outline.glyph_names().take(20);
    for glyph in names.filter_map(|name| outline.glyph(name.as_bytes())) {
        outline.width(glyph);
        outline.path(glyph);
    }
}
