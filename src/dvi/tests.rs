//! Properties of listing, surveying and copying, on seeded documents in a virtual font.

use std::io::{self, Cursor, Read, Seek, SeekFrom};

use fastrand::Rng;

use super::check::{self, CommandFault, Fault, FontFault, Item, Sink};
use super::listing::{Level, Style, list};
use super::memory::Memory;
use super::survey::survey;
use super::{FontFiles, FontKind, Halt, copy};
use crate::format::dvi::encode::words;
use crate::format::dvi::{
    Axis, Command, Font, FontDefinition, Kind, Move, Source, Summary, Writer, opcode,
};

/// At this size, a fix word scales to itself.
const SIZE: i32 = 1 << 20;
/// Of the characters 0 to 2, in all fonts.
const WIDTHS: [i32; 3] = [500_000, 500_000, 70_001];

/// A mark on a page: a character's code or a rule's height, and its place.
type Mark = (i32, [i32; 2]);

#[derive(Clone, Debug)]
enum Piece {
    Character(usize, bool),
    Rule(i32, bool),
    Move(Axis, i32),
    Group(Vec<Piece>),
}

fn pieces(rng: &mut Rng, depth: u8) -> Vec<Piece> {
    let count = rng.usize(..5);
    let mut piece = || match rng.u8(..if depth > 0 { 8 } else { 5 }) {
        0 | 1 => Piece::Character(rng.usize(..3), rng.bool()),
        2 => Piece::Rule(rng.i32(3..9999), rng.bool()),
        3 => Piece::Move(Axis::Horizontal, rng.i32(-SIZE..SIZE)),
        4 => Piece::Move(Axis::Vertical, rng.i32(-200..200)),
        _ => Piece::Group(pieces(rng, depth - 1)),
    };
    (0..count).map(|_| piece()).collect()
}

fn encode(pieces: &[Piece], out: &mut Vec<u8>) {
    for piece in pieces {
        match *piece {
            Piece::Character(code, advances) => {
                Command::character(code as i32, advances).write(out)
            }
            Piece::Rule(side, advances) => {
                Command::rule(side, advances).write(out);
                words(out, &[side]);
            }
            Piece::Move(axis, distance) => {
                Command::movement(Move::Plain(axis), distance).write(out)
            }
            Piece::Group(ref inner) => {
                out.push(opcode::PUSH);
                encode(inner, out);
                out.push(opcode::POP);
            }
        }
    }
}

/// What the format's rules say that `pieces` draw.
fn draw(pieces: &[Piece], mut at: [i32; 2], marks: &mut Vec<Mark>) {
    for piece in pieces {
        let (mark, width, advances) = match *piece {
            Piece::Character(code, advances) => (code as i32, WIDTHS[code], advances),
            Piece::Rule(side, advances) => (side, side, advances),
            Piece::Move(axis, distance) => {
                at[axis as usize] += distance;
                continue;
            }
            Piece::Group(ref inner) => {
                draw(inner, at, marks);
                continue;
            }
        };
        marks.push((mark, at));
        at[0] += width * i32::from(advances);
    }
}

fn metrics() -> Vec<u8> {
    let mut tfm = Vec::new();
    words(
        &mut tfm,
        &[15 << 16 | 2, 2, 3 << 16 | 1, 0, 0, 0, 0, 16 * SIZE],
    );
    words(
        &mut tfm,
        &[1 << 24, 1 << 24, 2 << 24, 0, WIDTHS[0], WIDTHS[2], 0],
    );
    tfm
}

fn virtual_font(packets: &[Vec<Piece>]) -> Vec<u8> {
    let mut vf = vec![opcode::PRE, 202, 0];
    words(&mut vf, &[0, 16 * SIZE]);
    Font {
        size: SIZE,
        design_size: 16 * SIZE,
        name: b"real".into(),
        ..Font::default()
    }
    .write(0, &mut vf);
    for (code, packet) in packets.iter().enumerate() {
        let mut commands = Vec::new();
        encode(packet, &mut commands);
        vf.push(242);
        words(&mut vf, &[commands.len() as i32, code as i32, WIDTHS[code]]);
        vf.extend(commands);
    }
    vf.push(opcode::POST);
    vf
}

/// A page that sets `text` in the font `v`.
fn document(text: &[u8]) -> Vec<u8> {
    let font = FontDefinition {
        number: 0,
        check_sum: 0,
        size: SIZE,
        design_size: SIZE,
        area: b"",
        name: b"v",
    };
    let mut writer = Writer::new(b"note", 0);
    writer.begin_page([1, 0, 0]);
    writer.define_font(font);
    writer.select_font(0);
    text.iter().for_each(|&code| writer.set(code));
    writer.end_page();
    writer.finish(
        Summary {
            max_width: i32::MAX / 2,
            ..Summary::default()
        },
        [font],
    )
}

fn copy_of(dvi: &[u8], vf: &[u8], is_stream: bool) -> Result<Vec<u8>, copy::Stop> {
    let (tfm, options) = (
        metrics(),
        copy::Options {
            is_stream,
            ..copy::Options::default()
        },
    );
    let mut host = Memory::new(&tfm, vf);
    copy::copy(&mut Cursor::new(dvi), options, &mut host).map(|_| host.output)
}

/// Gathers the marks of a file that has no faults.
#[derive(Default)]
struct Plotter {
    at: [i32; 2],
    marks: Vec<Mark>,
}

impl FontFiles for Plotter {
    fn read(&mut self, _: &str, _: FontKind) -> Result<Option<Vec<u8>>, Halt> {
        Ok(Some(metrics()))
    }
}

impl Sink for Plotter {
    fn item(&mut self, item: Item) {
        match item {
            Item::Command {
                command:
                    Command {
                        kind: Kind::Character { .. } | Kind::Rule { .. },
                        parameter: mark @ 0..,
                        ..
                    },
                ..
            } => {
                self.marks.push((mark, self.at));
            }
            Item::Moved { axis, from, by, .. } => self.at[axis as usize] = from + by,
            Item::State { state, .. } => self.at = state.position,
            _ => {}
        }
    }

    fn fault(&mut self, fault: Fault) {
        panic!("{fault}");
    }
}

#[test]
fn a_copy_is_sound_and_draws_what_the_packets_do() {
    for seed in 0..500 {
        let rng = &mut Rng::with_seed(seed);
        let packets = [(); 3].map(|()| pieces(rng, 3));
        let text = [(); 6].map(|()| rng.u8(..3));
        let (mut expected, mut h) = (Vec::new(), 0);
        for code in text.map(usize::from) {
            draw(&packets[code], [h, 0], &mut expected);
            h += WIDTHS[code];
        }
        let copy = copy_of(&document(&text), &virtual_font(&packets), rng.bool()).unwrap();
        let mut plotter = Plotter::default();
        check::check(
            &mut Cursor::new(&copy),
            check::Options::default(),
            &mut plotter,
        )
        .unwrap();
        assert_eq!(plotter.marks, expected, "seed {seed}");
        assert_eq!(
            copy_of(&copy, &[], rng.bool()).unwrap(),
            copy,
            "seed {seed}"
        );
    }
}

/// Gives its bytes a few at a time, as a pipe may.
struct Trickle<'a>(Cursor<&'a [u8]>, Rng);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(&mut buffer[..self.1.usize(1..6)])
    }
}

impl Seek for Trickle<'_> {
    fn seek(&mut self, position: SeekFrom) -> io::Result<u64> {
        self.0.seek(position)
    }
}

#[test]
fn damage_has_the_same_result_however_the_bytes_arrive() {
    let tfm = metrics();
    for seed in 0..300 {
        let mut rng = Rng::with_seed(seed);
        let vf = virtual_font(&[(); 3].map(|()| pieces(&mut rng, 2)));
        let mut dvi = copy_of(&document(&[0, 1, 2]), &vf, true).unwrap();
        let at = rng.usize(..dvi.len());
        match rng.bool() {
            true => dvi[at] = rng.u8(..),
            false => dvi.truncate(at),
        }
        let style = Style {
            level: [Level::Verbose, Level::Everything][rng.usize(..2)],
            ..Style::default()
        };
        let results = |source: &mut dyn Source| {
            let mut host = Memory::new(&tfm, &[]);
            let listed = list(source, check::Options::default(), style, &mut host);
            source.rewind().unwrap();
            let copied = copy::copy(source, copy::Options::default(), &mut host);
            (format!("{listed:?} {copied:?}"), host.output)
        };
        let whole = results(&mut Cursor::new(&dvi));
        assert_eq!(
            results(&mut Trickle(Cursor::new(&dvi), rng)),
            whole,
            "seed {seed}"
        );
    }
}

#[test]
fn a_survey_counts_each_fault_once() {
    let survey = survey(&mut Cursor::new(document(&[1, 7, 7])), |_| Some(metrics()));
    let missing = CommandFault::NoSuchCharacter {
        code: 7,
        font: Some("v".into()),
    };
    let [finding] = &survey.findings[..] else {
        panic!("{survey:?}")
    };
    assert_eq!(finding.fault, missing.into());
    assert_eq!(
        (finding.place, finding.font, finding.times),
        (Some((1, 83)), Some(0), 2)
    );
    assert_eq!(survey.fonts[&0].characters, [1, 7].into());
    assert!(survey.stop.is_none() && survey.fonts[&0].is_loaded);
}

#[test]
fn a_survey_gives_a_missing_font_one_fault_and_all_its_characters() {
    let survey = survey(&mut Cursor::new(document(&[1, 7])), |_| None);
    let faults: Vec<_> = survey
        .findings
        .iter()
        .map(|finding| &finding.fault)
        .collect();
    assert_eq!(faults, [&FontFault::NoMetrics.into()]);
    assert_eq!(survey.fonts[&0].characters, [1, 7].into());
}
