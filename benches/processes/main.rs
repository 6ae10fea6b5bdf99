//! Times whole processes of ours and of a reference in alternation. `benches/run` starts it.

mod bench;
#[allow(dead_code)]
#[path = "../../tests/support/font_tables.rs"]
mod font_tables;
mod row;
mod rows;

use std::path::PathBuf;
use std::process::{Command, ExitCode};
use std::time::{Duration, Instant};

use bench::{Bench, Side, time};
use row::Rival;

const TIME_PER_ROW: Duration = Duration::from_secs(6);
const LEAST_RUNS: usize = 25;
/// A job that takes seconds stops sooner, after this time and so many runs.
const LONG_JOB: (Duration, usize) = (Duration::from_secs(25), 3);
/// The first run after another program's finds the processor's caches cold, which alone doubles
/// the time of a bare process. With several runs a turn, the median agrees with hyperfine's.
const RUNS_PER_TURN: usize = 8;
/// A shared machine's speed drifts, so a slow program hands over sooner.
const TIME_PER_TURN: Duration = Duration::from_millis(100);

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args()
        .skip(1)
        .filter(|word| word != "--bench")
        .collect();
    let [ours, reference, filter @ ..] = arguments.as_slice() else {
        println!("Nothing was timed. Use: benches/run BIN_FOLDER");
        return ExitCode::SUCCESS;
    };
    let bench = Bench::new(ours.as_ref(), reference.as_ref());
    let mut floors = [(); 2].map(|()| Command::new(PathBuf::from(ours).join("examples/bare")));
    floors[0].env_clear();
    floors[1].env_clear().env("READ", rows::database(&bench));
    println!(
        "| Command | Reference, ms | Ours, ms | Floor, ms | Times as fast | Target | Reference, MB | Ours, MB |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|--:|");
    let mut differing = 0;
    for row in rows::all(&bench) {
        if !filter.iter().all(|part| row.name.contains(part)) {
            continue;
        }
        if matches!(row.rival, Rival::None) {
            let (_, memory) = bench.observe(&row, Side::Ours);
            let own = median_milliseconds([(); 3].map(|()| bench.time(&row, Side::Ours)).into());
            println!("| {} | | {own:.0} | | | | | {memory:.1} |", row.name);
            continue;
        }
        let [(own_result, own_memory), (their_result, their_memory)] =
            [Side::Ours, Side::Reference].map(|side| bench.observe(&row, side));
        if matches!(row.rival, Rival::Same) && own_result != their_result {
            differing += 1;
            println!("| {} | THE OUTPUTS DIFFER |", row.name);
            continue;
        }
        let mut samples = [const { Vec::new() }; 3];
        let start = Instant::now();
        let is_enough = |runs| {
            let mut limits = [(TIME_PER_ROW, LEAST_RUNS), LONG_JOB].into_iter();
            limits.any(|(time, least)| start.elapsed() >= time && runs >= least)
        };
        while !is_enough(samples[0].len()) {
            take_turn(&mut samples[0], || bench.time(&row, Side::Reference));
            take_turn(&mut samples[1], || bench.time(&row, Side::Ours));
            take_turn(&mut samples[2], || {
                time(&mut floors[usize::from(row.needs_database)])
            });
        }
        let [theirs, own, floor] = samples.map(median_milliseconds);
        let target = row
            .target
            .map_or(String::new(), |target| target.to_string());
        let ratio = theirs / own;
        println!(
            "| {} | {theirs:.1} | {own:.2} | {floor:.2} | {ratio:.2} | {target} | {their_memory:.1} | {own_memory:.1} |",
            row.name
        );
    }
    ExitCode::from(u8::from(differing > 0))
}

fn take_turn(samples: &mut Vec<Duration>, mut run: impl FnMut() -> Duration) {
    let start = Instant::now();
    let runs = (0..RUNS_PER_TURN).take_while(|_| start.elapsed() < TIME_PER_TURN);
    samples.extend(runs.map(|_| run()));
}

fn median_milliseconds(mut samples: Vec<Duration>) -> f64 {
    samples.sort();
    samples[samples.len() / 2].as_secs_f64() * 1000.0
}
