//! Whether LaTeX can read the package's `.fd` files, and follow their substitutions.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use kpse::Format;
use rayon::prelude::*;

use super::missing::NO_TEX;
use super::mistakes::{Mistakes, Spot};
use super::staging::Staging;
use crate::diagnostic::Code;
use crate::read::FileKind::{Fd, Macros, Style};
use crate::read::fd::{Definitions, Shape, Sizes, Slip, Target};
use crate::words::name_of;
use crate::world::package::Member;

/// A chain of substitutions is followed for so many steps.
const LONGEST_CHAIN: usize = 16;
/// It is not followed through a shape with more sizes than this.
const MOST_SIZES: usize = 64;

pub struct Families<'a> {
    /// The `.fd` files that LaTeX can read to their ends.
    pub own: Vec<(&'a Member, Definitions)>,
    /// What the package's styles declare.
    pub styles: Vec<Definitions>,
}

impl<'a> Families<'a> {
    pub fn read(staging: &Staging<'a>, mistakes: &mut Mistakes) -> Self {
        let read = |member| {
            let text = staging.package.read(member).map_err(|trouble| trouble.1)?;
            Definitions::parse(&text).map_err(|error| error.to_string())
        };
        let mut own = Vec::new();
        let members = Vec::from_iter(staging.own(&[Fd]));
        let files: Vec<_> = members.par_iter().map(|&it| (it, read(it))).collect();
        for (member, definitions) in files {
            let file = staging.package.path_of(member);
            match definitions {
                Err(reason) => mistakes.damaged(&file, &reason),
                Ok(Definitions {
                    slip: Some((line, slip)),
                    ..
                }) => {
                    let (what, remedy) = match slip {
                        Slip::OpenBrace => ("a brace that is never closed", "close that brace"),
                        Slip::ExtraBrace => {
                            ("a closing brace too many", "remove that brace, or open it")
                        }
                        Slip::ShortDeclaration => (
                            "a declaration without its sixth argument",
                            "add {} after the sizes",
                        ),
                    };
                    let detail = format!("LaTeX cannot read {}, which has {what}", name_of(&file));
                    mistakes
                        .add(
                            Code::PackageFdUnusable,
                            Spot::at(&file, line),
                            detail,
                            vec![name_of(&file)],
                        )
                        .remedy(remedy);
                }
                Ok(definitions) => own.push((member, definitions)),
            }
        }
        let styles = staging.own(&[Style, Macros]).filter_map(|it| read(it).ok());
        Self {
            own,
            styles: styles.collect(),
        }
    }

    pub fn judge(&self, staging: &Staging, mistakes: &mut Mistakes) {
        let of_styles = self.styles.iter().flat_map(|it| &it.families);
        let mut tables = Tables {
            staging,
            of_styles: of_styles.cloned().collect(),
            shapes_of_styles: self
                .styles
                .iter()
                .flat_map(|it| &it.shapes)
                .map(Shape::name)
                .collect(),
            loaded: HashMap::new(),
        };
        for (member, definitions) in &self.own {
            let (file, own) = (
                staging.package.path_of(member),
                Rc::new(Table::of(definitions)),
            );
            let mut report = |line, shape: &Shape, detail, remedy: String| {
                let subjects = vec![name_of(&file), shape.name()];
                mistakes
                    .add(
                        Code::PackageFdUnusable,
                        Spot::at(&file, line),
                        detail,
                        subjects,
                    )
                    .remedy(remedy);
            };
            if let Some(shape) = tables.stranger(member, definitions) {
                let Shape {
                    encoding, family, ..
                } = shape;
                let detail =
                    format!("Nothing declares the family {family} in the encoding {encoding}");
                report(
                    shape.line,
                    shape,
                    detail,
                    "correct the shape's encoding or family".into(),
                );
                continue;
            }
            let mut has_unknown = false;
            for shape in own.in_force(definitions) {
                for rule in shape.rules.iter().filter(|it| it.is_reachable()) {
                    let Target::Substitute(target) = &rule.target else {
                        continue;
                    };
                    let size = match rule.sizes.first() {
                        Some(&(Sizes::Exactly(size) | Sizes::Range(size, _))) => size,
                        _ => continue,
                    };
                    let (name, other) = (
                        format!("{}/{}/{}", shape.family, shape.series, shape.shape),
                        target.join("/"),
                    );
                    let (detail, remedy) = match tables.follow(&own, shape, target, size) {
                        End::Unknown if !staging.has_tex => {
                            has_unknown = true;
                            continue;
                        }
                        End::Font | End::Unknown => continue,
                        End::Nowhere => (
                            format!(
                                "{name} is replaced by {other}, which nothing declares in the encoding {}",
                                shape.encoding
                            ),
                            format!("declare {other}, or substitute a shape that is declared"),
                        ),
                        End::Circle => (
                            format!("The substitutions of {} lead in a circle", name_of(&file)),
                            format!("give {name} a font, or substitute a shape that has one"),
                        ),
                    };
                    report(rule.line, shape, detail, remedy);
                }
            }
            if has_unknown {
                let what = format_args!("the substitutions in {}", name_of(&file));
                mistakes.coverage.pass_over(what, NO_TEX);
            }
        }
    }
}

/// The shapes of one file. Of two declarations, the later one counts.
struct Table {
    shapes: HashMap<String, Shape>,
    /// The encodings and families that it has shapes of.
    families: HashSet<[String; 2]>,
    is_complete: bool,
}

impl Table {
    fn of(definitions: &Definitions) -> Self {
        let shapes = definitions.shapes.iter();
        Self {
            shapes: shapes.clone().map(|it| (it.name(), it.clone())).collect(),
            families: shapes
                .map(|it| [it.encoding.clone(), it.family.clone()])
                .collect(),
            is_complete: !definitions.may_have_more && definitions.slip.is_none(),
        }
    }

    /// The declarations that LaTeX is sure to go by.
    fn in_force<'a>(&self, definitions: &'a Definitions) -> impl Iterator<Item = &'a Shape> {
        let shapes = definitions.shapes.iter();
        shapes.filter(|it| !it.is_conditional && self.shapes[&it.name()].line == it.line)
    }
}

enum End {
    Font,
    Unknown,
    Nowhere,
    Circle,
}

/// The families as LaTeX finds them once the package is installed.
struct Tables<'a> {
    staging: &'a Staging<'a>,
    of_styles: HashSet<[String; 2]>,
    shapes_of_styles: HashSet<String>,
    /// `None` for a family that has no file.
    loaded: HashMap<[String; 2], Option<Rc<Table>>>,
}

impl Tables<'_> {
    /// LaTeX declares the family for which it loads a file, and its format has Computer Modern and
    /// Latin Modern. A shape of any other family needs a declaration.
    fn stranger<'d>(&self, member: &Member, definitions: &'d Definitions) -> Option<&'d Shape> {
        let is_named = |it: &Shape| {
            member
                .stem()
                .eq_ignore_ascii_case(format!("{}{}", it.encoding, it.family))
        };
        let declared = HashSet::<_>::from_iter(&definitions.families);
        let is_known = |it: &Shape| {
            let family = [it.encoding.clone(), it.family.clone()];
            is_named(it)
                || it.is_conditional
                || declared.contains(&family)
                || self.of_styles.contains(&family)
                || ["cm", "lm"]
                    .iter()
                    .any(|start| it.family.starts_with(start))
        };
        let is_certain = !definitions.may_have_more && definitions.shapes.iter().any(is_named);
        definitions
            .shapes
            .iter()
            .find(|it| is_certain && !is_known(it))
    }

    fn load(&mut self, family: &[String; 2]) -> Option<Rc<Table>> {
        let (staging, name) = (self.staging, format!("{}.fd", family.concat()));
        let read = || {
            let installed = |name: &str| {
                let copies = staging.world.latex().all(name, Format::Tex);
                copies.into_iter().find(|it| !staging.world.hides(it))
            };
            let find = |name: &str| {
                staging
                    .world
                    .laid_over(name.as_ref())
                    .or_else(|| installed(name))
            };
            let text = staging
                .world
                .contents
                .read(&find(&name.to_lowercase()).or_else(|| find(&name))?);
            let unread = Definitions {
                may_have_more: true,
                ..Definitions::default()
            };
            let definitions = text.ok().and_then(|it| Definitions::parse(&it).ok());
            Some(Rc::new(Table::of(&definitions.unwrap_or(unread))))
        };
        self.loaded
            .entry(family.clone())
            .or_insert_with(read)
            .clone()
    }

    /// A chain that breaks later on, or runs into a circle of others, is the fault of those.
    fn follow(&mut self, own: &Rc<Table>, start: &Shape, target: &[String; 3], size: f64) -> End {
        let (mut target, first) = (target.clone(), start.name());
        for step in 0..LONGEST_CHAIN {
            let family = [start.encoding.clone(), target[0].clone()];
            let name = format!("{}/{}", start.encoding, target.join("/"));
            if self.shapes_of_styles.contains(&name) {
                return End::Font;
            } else if name == first {
                return End::Circle;
            }
            let is_here = own.shapes.contains_key(&name)
                || own.families.contains(&family) && target[0] == start.family;
            let table = if is_here {
                Some(Rc::clone(own))
            } else {
                self.load(&family)
            };
            let is_certain = table
                .as_ref()
                .map_or(self.staging.has_tex, |it| it.is_complete)
                && !self.of_styles.contains(&family);
            let Some(shape) = table.as_ref().and_then(|it| it.shapes.get(&name)) else {
                return match (step, is_certain) {
                    (0, true) => End::Nowhere,
                    _ => End::Unknown,
                };
            };
            let sizes = shape
                .rules
                .iter()
                .take(MOST_SIZES + 1)
                .map(|it| it.sizes.len());
            let is_followed = !shape.is_conditional && sizes.sum::<usize>() <= MOST_SIZES;
            match is_followed
                .then(|| shape.at(size))
                .flatten()
                .map(|(rule, _)| &rule.target)
            {
                Some(Target::Substitute(next)) => target = next.clone(),
                _ => return End::Font,
            }
        }
        End::Font
    }
}
