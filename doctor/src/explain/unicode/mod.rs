//! From the log of a document that has fonts by name, or text in Unicode, to the lines that mend it.
//!
//! The log says what went wrong, the sources where it was asked for, and the world which fonts there
//! are. A selection is offered only if the engine's rules would load it.

mod absent;
mod eight_bit;
mod engine;
mod equivalents;
mod lost;
mod luaotfload;
mod meant;
mod offer;
mod pdftex;
mod scripts;
mod sources;
mod symbols;
#[cfg(all(test, not(target_os = "macos")))]
mod tests;
mod wanting;

use std::collections::HashSet;

use self::absent::role_of;
use self::engine::Engine;
use self::equivalents::Equivalents;
use self::offer::Need;
use self::sources::{Declared, Place, Sources};
use crate::diagnostic::{Diagnostic, Step};
use crate::read::log::{Complaint, Ending, Log, Message};
use crate::read::source::{Role, Selection};
use crate::world::World;
use crate::world::drivers::Driver;
use crate::world::fonts::{Face, Genre, Shape};

/// What a fault does to the document.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Fails,
    LosesCharacters,
    /// All the text is there, but not as it was asked for.
    Substituted,
}

pub struct Finding {
    /// There is none for a fault of the engine or the encoding.
    pub font: Option<String>,
    pub outcome: Outcome,
    pub cause: Diagnostic,
}

#[derive(Default)]
pub struct Mending<'a> {
    pub findings: Vec<Finding>,
    /// The messages that need no other explanation.
    pub explained: HashSet<&'a Message>,
}

/// `world` is as it is from the directory where TeX ran. No font is read unless the log shows a fault.
pub fn mend<'a>(log: &'a Log, driver: Driver, world: &World) -> Mending<'a> {
    let unicode = &log.unicode;
    let is_complaint = |it: &Message| !matches!(it, Message::Family { .. });
    let may_have_fault = log.messages.iter().any(is_complaint)
        || unicode.ends_with_fontenc()
        || log.ending == Ending::DriverFailed;
    if unicode.complaints.is_empty() && !(driver.is_unicode && may_have_fault) {
        return Mending::default();
    }
    let sources = Sources::of(log, world);
    let needs_lua = || {
        sources.mention(&[r"\directlua", "luacode", "luatexja"])
            || world.find_program("xelatex").is_none()
    };
    let planned = match driver {
        _ if driver.is_unicode => driver,
        _ if needs_lua() => Driver::Luatex,
        _ => Driver::Xetex,
    };
    let mut mender = Mender {
        log,
        sources: &sources,
        engine: Engine {
            world,
            driver: planned,
        },
        findings: Vec::new(),
        explained: HashSet::new(),
        broken: Vec::new(),
    };
    if !driver.is_unicode {
        if !mender.wrong_engine() {
            mender.beyond_encoding();
        }
    } else if !mender.cache() {
        // A declaration is rewritten for the first of these that finds fault with it.
        mender.fallbacks();
        mender.absent_fonts();
        mender.beyond_the_driver();
        mender.eight_bit_text();
        mender.eight_bit_math();
        mender.vanished_families();
        mender.text_font_for_math();
        mender.lost_characters();
        mender.missing_shapes();
        mender.missing_features();
    }
    let explained = log
        .messages
        .iter()
        .filter(|it| mender.explained.contains(it));
    Mending {
        explained: explained.collect(),
        findings: mender.findings,
    }
}

/// Why an engine does not find a font by this name, and what to write instead.
pub fn of_name(name: &str, driver: Driver, world: &World) -> Diagnostic {
    let driver = if driver.is_unicode {
        driver
    } else {
        Driver::Xetex
    };
    let (cause, offer) = Engine { world, driver }.meant_by(Shape::split(name).0);
    cause.then_all(offer.map(|offer| {
        let face = &offer.family.regular;
        let role = if face.is_math() {
            Role::Math
        } else {
            role_of(face.genre())
        };
        Step::Write(format!("{}{}", role.command(), offer.selection))
    }))
}

/// Whether a word is the name of a font that either engine finds, or of a well-known one.
pub fn is_font_name(name: &str, world: &World) -> bool {
    let is_found = |driver| {
        world
            .fonts()
            .by_name(driver, name, Shape::Regular)
            .is_some()
    };
    name.starts_with(char::is_uppercase) && Equivalents::of(name).is_some()
        || [Driver::Xetex, Driver::Luatex].into_iter().any(is_found)
}

struct Mender<'a> {
    log: &'a Log,
    sources: &'a Sources,
    /// After a run of pdfTeX, it is the one that the document would go to.
    engine: Engine<'a>,
    findings: Vec<Finding>,
    explained: HashSet<&'a Message>,
    /// The fonts that were not loaded, as LaTeX names their families.
    broken: Vec<String>,
}

impl<'a> Mender<'a> {
    fn open_messages(&self) -> impl Iterator<Item = &'a Message> + use<'a> {
        let messages = self.log.messages.iter();
        Vec::from_iter(messages.filter(|it| !self.explained.contains(it))).into_iter()
    }

    fn complaints(&self) -> impl Iterator<Item = &'a Complaint> + use<'a> {
        self.log.unicode.complaints.iter()
    }

    /// Accounts for the errors that have one of these texts in them.
    fn explain_errors(&mut self, texts: &[&str]) {
        let is_one = |it: &&Message| matches!(it, Message::Error { text } if texts.iter().any(|it| text.contains(it)));
        self.explained
            .extend(self.log.messages.iter().filter(is_one));
    }

    /// `font` is empty if the fault is that of no one font.
    fn report(&mut self, font: &str, outcome: Outcome, cause: Diagnostic, place: Option<&Place>) {
        let (font, cause) = (
            Some(font.into()).filter(|it: &String| !it.is_empty()),
            self.sources.locate(cause, place),
        );
        self.findings.push(Finding {
            font,
            outcome,
            cause,
        });
    }

    /// What has to go before one of fontspec's commands.
    fn fontspec(&self) -> &'static str {
        match self.log.unicode.has_loaded("fontspec") {
            true => "",
            false => r"\usepackage{fontspec}",
        }
    }

    fn role_for(&self, declared: Option<&Declared>, face: &Face) -> Role {
        declared.map_or(role_of(face.genre()), |it| it.declaration.role)
    }

    /// What any font in this role has to have. `genre` counts where the role tells none.
    fn need(&self, role: Role, genre: Genre) -> Need {
        let genre = match role {
            Role::Sans => Genre::Sans,
            Role::Mono => Genre::Mono,
            _ => genre,
        };
        let is_math = role == Role::Math;
        Need {
            is_math,
            shapes: if is_math {
                Vec::new()
            } else {
                Shape::ALL.into()
            },
            small_caps: role == Role::Main && self.sources.mention(&[r"\textsc", r"\scshape"]),
            ..Need::of(genre, "AZaz09.,".chars().collect())
        }
    }

    /// The same for a font that takes the place of `face`, and so has to keep its characters.
    fn need_like(&self, role: Role, face: &Face) -> Need {
        Need {
            characters: self.characters_of(face),
            like: face.names.family().into(),
            ..self.need(role, face.genre())
        }
    }

    /// Those of the document's characters that a face has.
    fn characters_of(&self, face: &Face) -> Vec<char> {
        face.having(&Vec::from_iter(
            "AZaz09.,".chars().chain(self.sources.characters()),
        ))
    }

    /// Puts another font in the place of a declared one, or of the one that has this role.
    fn select(&self, declared: Option<&Declared>, role: Role, font: &Selection) -> Vec<Step> {
        let new = declared.map_or(font.clone(), |it| it.selection().changed_to(font));
        self.write(declared, role, &new)
    }

    fn write(&self, declared: Option<&Declared>, role: Role, new: &Selection) -> Vec<Step> {
        match declared {
            Some(declared) => self.sources.rewrite(declared, new),
            None => {
                self.sources
                    .add_to_preamble(&format!("{}{}{new}", self.fontspec(), role.command()))
            }
        }
    }
}
