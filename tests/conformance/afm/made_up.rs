//! Small fonts and encodings in which the rare things are common: glyphs that share a name or a
//! code, composites of missing parts, and every kind of rule.

use fastrand::Rng;

use crate::damage::pick;

const NAMES: [&str; 24] = [
    "A",
    "a",
    "S",
    "s",
    "I",
    "i",
    "J",
    "O",
    "o",
    "f",
    "fi",
    "ff",
    "AE",
    "Ae",
    "ae",
    "Aacute",
    "aacute",
    "acute",
    "space",
    "one",
    "germandbls",
    "dotlessi",
    "dotlessj",
    "other",
];

fn name(rng: &mut Rng) -> &'static str {
    match rng.u8(..60) {
        0 => pick(rng, &["||", "=:", "*"]),
        _ => pick(rng, &NAMES),
    }
}

pub fn afm(rng: &mut Rng) -> Vec<u8> {
    let mut lines = vec![
        format!("ItalicAngle {:.2}", pick(rng, &[0.0, -12.5, 9.46, 90.0])),
        format!("IsFixedPitch {}", rng.u8(..8) == 0),
        format!("XHeight {}", rng.i32(0..600)),
    ];
    let names: Vec<_> = (0..rng.usize(1..90)).map(|_| name(rng)).collect();
    for glyph in &names {
        let codes = [-1, rng.i32(60..70), rng.i32(0..256), rng.i32(0..300)];
        let [width, bottom, right, top] = [(); 4].map(|()| rng.i32(-300..900));
        let code = pick(rng, &codes);
        let mut line = format!("C {code} ; WX {width} ; N {glyph} ; B 0 {bottom} {right} {top} ;");
        while rng.u8(..5) == 0 {
            line += &format!(" L {} {} ;", name(rng), name(rng));
        }
        lines.push(line);
    }
    for _ in 0..rng.u8(..60) {
        lines.push(format!("KPX {} {} {}", name(rng), name(rng), rng.i8(..)));
    }
    for _ in 0..rng.u8(..6) {
        let mut line = format!("CC {} {} ;", pick(rng, &names), rng.u8(..4));
        for _ in 0..rng.u8(..4) {
            line += &format!(" PCC {} {} {} ;", name(rng), rng.i8(..), rng.i8(-1..2));
        }
        lines.push(line);
    }
    lines.join(pick(rng, &["\n", "\r\n", "\r"])).into()
}

pub fn encoding(rng: &mut Rng) -> Vec<u8> {
    let mut text = String::from("/MadeUp [\n");
    let sparseness = pick(rng, &[4, 10, 40]);
    let mut used = Vec::new();
    for code in 0..256 {
        if rng.u8(..sparseness) == 0 {
            text += &format!("/{}\n", pick(rng, &NAMES));
            used.push(code);
        } else {
            text += "/.notdef\n";
        }
    }
    text += "] def\n";
    if let Some(code) = rng.choice(used).filter(|_| rng.u8(..3) == 0) {
        text += &format!(
            "% LIGKERN || = {code} ; || {} =: a ; {} || =: s\n",
            pick(rng, &NAMES),
            pick(rng, &NAMES)
        );
    }
    for _ in 0..pick(rng, &[0, 3, 12]) {
        let (left, right) = (name(rng), name(rng));
        let rule = match rng.u8(..8) {
            0 => format!("* {{}} {right}"),
            1 => format!("{left} {{}} {}", pick(rng, &["*", right])),
            2..5 => format!("{left} <> {right}"),
            _ => {
                let operator = pick(rng, &["=:", "=:", "|=:", "=:|>", "|=:|>>"]);
                format!("{left} {right} {operator} {}", pick(rng, &NAMES))
            }
        };
        text += &format!("% LIGKERN {rule} ;\n");
    }
    text.into()
}
