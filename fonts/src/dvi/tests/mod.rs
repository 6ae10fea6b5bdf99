//! Properties of listing, inspecting and copying, on seeded documents in a virtual font.

mod documents;

use std::io::{self, Cursor, Read, Seek, SeekFrom};

use documents::{Mark, WIDTHS, document, draw, metrics, pieces, virtual_font};
use fastrand::Rng;

use super::check::{self, CommandFault, DviFault, FontFault, Item, Sink};
use super::inspection::inspect;
use super::listing::{Level, Style, list};
use super::memory::Memory;
use super::{FontFiles, FontKind, Halt, copy};
use crate::format::dvi::{Command, Kind, Source};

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

    fn fault(&mut self, fault: DviFault) {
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
fn an_inspection_counts_each_fault_once() {
    let inspection = inspect(&mut Cursor::new(document(&[1, 7, 7])), |_| Some(metrics()));
    let missing = CommandFault::NoSuchCharacter {
        code: 7,
        font: Some("v".into()),
    };
    let [finding] = &inspection.findings[..] else {
        panic!("{inspection:?}")
    };
    assert_eq!(finding.fault, missing.into());
    assert_eq!(
        (finding.place, finding.font, finding.times),
        (Some((1, 83)), Some(0), 2)
    );
    assert_eq!(inspection.fonts[&0].characters, [1, 7].into());
    assert!(inspection.stop.is_none() && inspection.fonts[&0].is_loaded);
}

#[test]
fn an_inspection_gives_a_missing_font_one_fault_and_all_its_characters() {
    let inspection = inspect(&mut Cursor::new(document(&[1, 7])), |_| None);
    let faults: Vec<_> = inspection
        .findings
        .iter()
        .map(|finding| &finding.fault)
        .collect();
    assert_eq!(faults, [&FontFault::NoMetrics.into()]);
    assert_eq!(inspection.fonts[&0].characters, [1, 7].into());
}
