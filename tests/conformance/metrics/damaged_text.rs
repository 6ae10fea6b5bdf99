//! Harm aimed at the structure of a property list.

use fastrand::Rng;

use crate::damage::pick;

const NAMES: &str = "COMMENT CHECKSUM DESIGNSIZE DESIGNUNITS CODINGSCHEME FAMILY FACE SEVENBITSAFEFLAG \
    HEADER FONTDIMEN PARAMETER SLANT QUAD NUM1 BOUNDARYCHAR LIGTABLE LABEL STOP SKIP KRN LIG /LIG/ \
    CHARACTER CHARWD CHARHT CHARDP CHARIC NEXTLARGER VARCHAR TOP REP VTITLE MAPFONT FONTNAME FONTAT \
    MAP SELECTFONT SETCHAR SETRULE MOVELEFT MOVEUP PUSH POP SPECIAL SPECIALHEX";
const NUMBERS: &str = "0 1 8 17 18 127 128 249 250 254 255 256 377 400 FF 100 15.999999 16 -16 2047 \
    -2047.99 2047.999999 2047.9999999 2048 0.0000005 0.001 1000 37777777777 40000000000 4294967296 1,5";
const LIGATURES: &str = "LIG LIG/ /LIG /LIG/ LIG/> /LIG> /LIG/> /LIG/>>";

fn one_of(rng: &mut Rng, words: &'static str) -> &'static str {
    pick(rng, &words.split(' ').collect::<Vec<_>>())
}

fn code(rng: &mut Rng) -> String {
    format!(
        "D {}",
        if rng.bool() {
            rng.u8(97..101)
        } else {
            rng.u8(..)
        }
    )
}

fn real(rng: &mut Rng) -> String {
    match rng.u8(..8) {
        0 => format!("R {}", one_of(rng, NUMBERS)),
        _ => format!(
            "R {:.7}",
            (rng.f64() - 0.3) * pick(rng, &[0.0001, 0.01, 1.0, 1.0, 20.0])
        ),
    }
}

fn repeated(rng: &mut Rng, most: usize, mut part: impl FnMut(&mut Rng) -> String) -> String {
    (0..rng.usize(1..=most))
        .map(|_| part(rng) + pick(rng, &["", " ", "\n"]))
        .collect()
}

fn step(rng: &mut Rng) -> String {
    match rng.u8(..12) {
        0..3 => format!("(LABEL {})", code(rng)),
        3 => "(LABEL BOUNDARYCHAR)".into(),
        4 => "(STOP)".into(),
        5 => format!("(SKIP D {})", rng.u8(..4)),
        6 | 7 => format!("(KRN {} {})", code(rng), real(rng)),
        _ => format!("({} {} {})", one_of(rng, LIGATURES), code(rng), code(rng)),
    }
}

fn command(rng: &mut Rng) -> String {
    match rng.u8(..6) {
        0 => format!("({})", one_of(rng, "PUSH POP")),
        1 => format!("(SETRULE {} {})", real(rng), real(rng)),
        2 => format!("(SELECTFONT D {})(SETCHAR {})", rng.u8(..3), code(rng)),
        3 => format!(
            "({} {})",
            one_of(rng, "SPECIAL SPECIALHEX"),
            one_of(rng, NUMBERS).repeat(rng.usize(..90))
        ),
        _ => format!(
            "({} {})",
            one_of(rng, "MOVELEFT MOVERIGHT MOVEUP MOVEDOWN"),
            real(rng)
        ),
    }
}

/// A well-formed property of the outer level, which may not fit the rest of the font.
fn property(rng: &mut Rng) -> String {
    let measure = one_of(rng, "CHARWD CHARHT CHARDP CHARIC");
    let piece = |rng: &mut Rng| format!("({} {})", one_of(rng, "TOP MID BOT REP"), code(rng));
    match rng.u8(..9) {
        0 => format!("(DESIGNUNITS {})", real(rng)),
        1 => format!("(BOUNDARYCHAR {})", code(rng)),
        2 | 3 => format!("(LIGTABLE {})", repeated(rng, 20, step)),
        4 => format!("(CHARACTER {} (NEXTLARGER {}))", code(rng), code(rng)),
        5 => format!(
            "(CHARACTER {} (VARCHAR {}))",
            code(rng),
            repeated(rng, 4, piece)
        ),
        6 => format!(
            "(CHARACTER {} (MAP {}))",
            code(rng),
            repeated(rng, 12, command)
        ),
        _ => {
            let (most, sign) = (pick(rng, &[20, 100, 600]), pick(rng, &["R ", "R ", "R -"]));
            let value = |rng: &mut Rng| real(rng).replace("R ", sign);
            repeated(rng, most, |rng| {
                format!("(CHARACTER D {} ({measure} {}))", rng.u8(..), value(rng))
            })
        }
    }
}

/// Adds a property, or changes a name, a number, a parenthesis or a line.
pub fn aim_at_text(text: &mut Vec<u8>, rng: &mut Rng) {
    let from = rng.usize(..text.len());
    let find = |from: usize, wanted: &[u8]| {
        text[from..]
            .iter()
            .position(|byte| wanted.contains(byte))
            .map_or(text.len(), |found| from + found)
    };
    let word_after = |wanted: &[u8]| {
        let start = (find(from, wanted) + 1).min(text.len());
        start..find(start, b" ()\n")
    };
    let parenthesis = find(from, b"()");
    let line_end = find(from, b"\n");
    let next_line = line_end..find((line_end + 1).min(text.len()), b"\n");
    let (place, new) = match rng.u8(..14) {
        0 => (word_after(b"("), one_of(rng, NAMES).into()),
        1 => (word_after(b" "), one_of(rng, "C D O H F R").into()),
        2 | 3 => (word_after(b" "), one_of(rng, NUMBERS).into()),
        4 => (
            parenthesis..text.len().min(parenthesis + 1),
            pick(rng, &["", "(", ")", "))"]).into(),
        ),
        5 => (
            parenthesis..parenthesis,
            format!("{}\n", one_of(rng, NUMBERS)),
        ),
        6 => (
            from..from,
            pick(rng, &["\n", "\r", "\r\n", "\t", " ", "\u{e9}"]).into(),
        ),
        7 => (next_line, String::new()),
        8 => (from..from, " ".repeat(rng.usize(2950..3000))),
        9 => (
            line_end..line_end,
            if rng.bool() { step(rng) } else { command(rng) },
        ),
        10 => (0..0, property(rng)),
        _ => (text.len()..text.len(), property(rng)),
    };
    text.splice(place, new.into_bytes());
}
