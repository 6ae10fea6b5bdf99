//! The faults of fonts that XeTeX and LuaTeX load without a TFM file.

use kpse::Format;

use crate::chain::{Link, Problem};
use crate::diagnostic::{Code, Diagnostic, Step};
use crate::explain::lookup;
use crate::read::file_name;
use crate::world::{Question, World};

pub fn of_file(chain: &Link, world: &World) -> Vec<Diagnostic> {
    let cause = |(Link { name, file, .. }, problem): (&Link, &Problem)| {
        let advice = problem
            .code()
            .because(format!("{} {problem}", name.display()));
        match (file, problem) {
            (Some(file), Problem::Damaged(_)) => advice
                .at(file)
                .remedy("replace the file with an undamaged copy"),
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

pub fn of_family(name: &str) -> Diagnostic {
    let cause = format!(
        "{name} may be the name of a system font, which TeX's paths know nothing of: XeTeX asks fontconfig for it, \
         LuaTeX asks luaotfload, and the other engines cannot use it"
    );
    Code::SystemFont
        .because(cause)
        .then(Step::FindSystemFont(name.into()))
}
