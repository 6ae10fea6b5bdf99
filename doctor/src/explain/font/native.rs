//! The faults of fonts that XeTeX and LuaTeX load without a TFM file.

use kpse::Format;

use crate::chain::{Link, Problem};
use crate::diagnostic::Diagnostic;
use crate::explain::{lookup, unicode};
use crate::read::file_name;
use crate::world::drivers::Driver;
use crate::world::{Question, World};

pub fn of_file(chain: &Link, driver: Driver, world: &World) -> Vec<Diagnostic> {
    let cause = |(Link { name, file, .. }, problem): (&Link, &Problem)| {
        let advice = problem
            .code()
            .because(format!("{} {problem}", name.display()));
        match (file, problem) {
            (Some(file), Problem::Damaged(_)) => advice
                .at(file)
                .remedy("replace the file with an undamaged copy"),
            (Some(file), _) if driver.is_unicode => advice.at(file).remedy("use LuaTeX"),
            (Some(file), _) => advice
                .at(file)
                .remedy("use XeTeX or LuaTeX, or make TFM files of it with autoinst"),
            (None, _) => {
                let name =
                    Format::guess(name).map_or_else(|| file_name(name, "otf"), |_| name.clone());
                let reasons = lookup::explain(&Question::new(name), world).map(|it| it.1);
                let first = reasons.into_iter().flatten().take(1);
                first.fold(advice, Diagnostic::explained_by)
            }
        }
    };
    chain.broken().into_iter().map(cause).collect()
}

pub fn of_family(name: &str, chain: &Link, driver: Driver, world: &World) -> Vec<Diagnostic> {
    match chain.problem {
        Some(_) => vec![unicode::of_name(name, driver, world)],
        None => of_file(chain, driver, world),
    }
}
