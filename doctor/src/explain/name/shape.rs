//! From one of LaTeX's font shapes, through its `.fd` file, to a font.

use std::path::Path;

use kpse::Format;

use super::subject::{Subject, TfmFont};
use crate::diagnostic::{Code, Diagnostic};
use crate::explain::lookup;
use crate::read::fd::{Definitions, Target};
use crate::words::{first_few, line_of, push_new};
use crate::world::{Question, World};

/// The size that is taken if a shape is given without one.
const USUAL_SIZE: f64 = 10.0;

/// One shape may stand in for another so many times over.
const MOST_SUBSTITUTIONS: usize = 16;

pub fn resolve(parts: [&str; 4], size: Option<f64>, world: &World) -> Result<Subject, String> {
    let (asked, mut parts) = (parts.join("/"), parts.map(String::from));
    for _ in 0..MOST_SUBSTITUTIONS {
        let (name, definition) = (parts.join("/"), format!("{}{}.fd", parts[0], parts[1]));
        // LaTeX tries the name in lower case first.
        let file = world
            .latex()
            .first(definition.to_ascii_lowercase(), Format::Tex);
        let Some(file) = file.or_else(|| world.latex().first(&definition, Format::Tex)) else {
            return Ok(Subject::Undefined(
                asked,
                no_definitions(&parts[1], &definition, world).into(),
            ));
        };
        let definitions = world
            .disk
            .read(&file)
            .and_then(|text| Definitions::parse(&text).map_err(|it| it.to_string()));
        let definitions = definitions.map_err(|reason| format!("{}: {reason}", file.display()))?;
        let place = file.display();
        let beyond_us = || format!("only TeX can work out which font {place} selects for {name}");
        let Some(shape) = definitions
            .shapes
            .iter()
            .rfind(|shape| shape.name() == name)
        else {
            return match definitions.may_have_more {
                true => Err(beyond_us()),
                false => Ok(Subject::Undefined(
                    asked,
                    no_such_shape(&parts[2..].join("/"), &file, &definitions).into(),
                )),
            };
        };
        let (rule, size) = shape.at(size.unwrap_or(USUAL_SIZE)).ok_or_else(beyond_us)?;
        if let Target::Substitute(others) = &rule.target {
            parts[1..].clone_from_slice(others);
            continue;
        }
        let line = line_of(&file, rule.line);
        return Ok(Subject::Tfm(TfmFont {
            size: Some(size),
            note: Some(format!("{asked} at {size}pt, by {line}")),
            ..TfmFont::named(rule.font_at(size).ok_or_else(beyond_us)?.as_ref())
        }));
    }
    Err("its .fd files substitute shapes for each other in a loop".into())
}

fn no_definitions(family: &str, file: &str, world: &World) -> Diagnostic {
    let advice = Code::UndefinedShape.because(format!(
        "LaTeX finds no {file} to define the family {family}"
    ));
    let question = Question::new(file.to_ascii_lowercase()).by("pdflatex");
    let causes = lookup::explain(&question, world)
        .map(|it| it.1)
        .unwrap_or_default();
    match causes
        .into_iter()
        .find(|cause| !matches!(cause.code, Code::Absent | Code::NearSpelling))
    {
        Some(reason) => advice.explained_by(reason),
        None => {
            advice.remedy("check the family's name, and that the family exists in this encoding")
        }
    }
}

fn no_such_shape(shape: &str, file: &Path, definitions: &Definitions) -> Diagnostic {
    let mut known = Vec::new();
    for other in &definitions.shapes {
        push_new(&mut known, format!("{}/{}", other.series, other.shape));
    }
    let advice = Code::UndefinedShape.about(
        file,
        format!("does not define the series and shape {shape}"),
    );
    advice.remedy(format!(
        "use a series and shape that the family has: {}",
        first_few(known, 8)
    ))
}
