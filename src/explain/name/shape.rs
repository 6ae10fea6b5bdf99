//! From one of LaTeX's font shapes, through its `.fd` file, to a font.

use std::path::Path;

use kpse::Format;

use super::{Resolver, Subject, TfmFont, settled};
use crate::explain::advice::{Advice, abridged, push_new};
use crate::explain::lookup::{self, Question};
use crate::format::fd::{Definitions, Target};
use crate::texmf::disk;

/// The size that is taken if a shape is given without one.
const USUAL_SIZE: f64 = 10.0;

/// One shape may stand in for another so many times over.
const MOST_SUBSTITUTIONS: usize = 16;

impl Resolver {
    pub(super) fn shape(&self, parts: [&str; 4], size: Option<f64>) -> Result<Subject, String> {
        let (asked, mut parts) = (parts.join("/"), parts.map(String::from));
        for _ in 0..MOST_SUBSTITUTIONS {
            let (name, definition) = (parts.join("/"), format!("{}{}.fd", parts[0], parts[1]));
            // LaTeX tries the name in lower case first.
            let file = self.find(definition.to_ascii_lowercase(), Format::Tex);
            let Some(file) = file.or_else(|| self.find(&definition, Format::Tex)) else {
                return Ok(settled(&asked, self.no_definitions(&name, &definition)));
            };
            let text =
                disk::read(&file).map_err(|reason| format!("{}: {reason}", file.display()))?;
            let definitions = Definitions::parse(&text)
                .map_err(|reason| format!("{}: {reason}", file.display()))?;
            let beyond_us = || {
                format!(
                    "only TeX can work out which font {} selects for {name}",
                    file.display()
                )
            };
            let Some(shape) = definitions
                .shapes
                .iter()
                .rfind(|shape| shape.name() == name)
            else {
                return match definitions.may_have_more {
                    true => Err(beyond_us()),
                    false => Ok(settled(&asked, no_such_shape(&name, &file, &definitions))),
                };
            };
            let (rule, size) = shape.at(size.unwrap_or(USUAL_SIZE)).ok_or_else(beyond_us)?;
            if let Target::Substitute(others) = &rule.target {
                parts[1..].clone_from_slice(others);
                continue;
            }
            return Ok(Subject::Tfm(TfmFont {
                size: Some(size),
                note: Some(format!(
                    "{asked} at {size}pt, by line {} of {}",
                    rule.line,
                    file.display()
                )),
                ..TfmFont::named(rule.font_at(size).ok_or_else(beyond_us)?.as_ref())
            }));
        }
        Err("its .fd files substitute shapes for each other in a loop".into())
    }

    fn no_definitions(&self, shape: &str, file: &str) -> Advice {
        let advice = Advice::new(
            "undefined-shape",
            format_args!("LaTeX finds no {file} to define {shape}"),
        );
        let question = Question {
            progname: "pdflatex".into(),
            is_strict: self.is_strict,
            ..Question::new(file.to_ascii_lowercase().as_ref())
        };
        let causes = lookup::explain(&question)
            .map(|(_, causes)| causes)
            .unwrap_or_default();
        match causes
            .into_iter()
            .find(|cause| !matches!(cause.code, "absent" | "near-spelling"))
        {
            Some(reason) => advice.explained_by(reason),
            None => advice
                .remedy("check the family's name, and that the family exists in this encoding"),
        }
    }
}

fn no_such_shape(shape: &str, file: &Path, definitions: &Definitions) -> Advice {
    let mut known = Vec::new();
    for other in &definitions.shapes {
        push_new(&mut known, format!("{}/{}", other.series, other.shape));
    }
    let advice = Advice::about(
        "undefined-shape",
        file,
        format_args!("does not define {shape}"),
    );
    advice.remedy(format_args!(
        "use a series and shape that the family has: {}",
        abridged(&known, 8).join(", ")
    ))
}
