//! From the pages through their resources, forms and annotations to the fonts. Each object is read
//! once, however many others share it.

use std::collections::BTreeSet;

use hayro_syntax::object::{self, Dict, MaybeRef, Name, ObjRef, Object};
use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::{Graph, Node};
use super::objects::{Entry, Objects, copy};
use super::{Error, Figure, Font, Part, font, makers, notdef, pages, streams, text, words};

/// Of the pages of each font, summed over all fonts.
pub(super) const MOST_LISTINGS: usize = 4_000_000;
/// A font counts once for each figure that has it.
pub(super) const MOST_FONTS: usize = 50_000;

/// Words are sought for so many fonts, for each in so many pages or forms, and in so much content.
const FONTS_WITH_WORDS: usize = 200;
const PLACES_FOR_WORDS: usize = 3;
const BYTES_FOR_WORDS: usize = 32 << 20;

/// `.notdef` is sought in so much content, and so many pages with it are kept for a font.
const BYTES_FOR_NOTDEF: usize = 64 << 20;
const PAGES_WITH_NOTDEF: usize = 100;

/// What an object is to the one that leads to it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Role {
    Resources,
    Fonts,
    Font,
    /// The external objects or the patterns of some resources.
    Forms,
    Form,
    /// The graphics states of some resources. One may have a soft mask, which is drawn by a form.
    States,
    State,
    Annotations,
    Annotation,
}

/// An object that is given in place goes by where its text lies.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Identity {
    Object(ObjRef),
    InPlace(*const u8),
}

/// A way from a node that is yet to be followed.
struct Step<'a> {
    from: Node,
    key: Option<Name<'a>>,
    role: Role,
    entry: Entry<'a>,
}

struct Met<'a> {
    node: Node,
    font: Font,
    /// Only for a font whose words are sought.
    dictionary: Dict<'a>,
    /// In how many more places they may be sought.
    tries: usize,
}

#[derive(Default)]
struct Walk<'a> {
    graph: Graph,
    /// There is no node for an object that can lead to no font, such as an image.
    nodes: FxHashMap<(Role, Identity), Option<Node>>,
    steps: Vec<Step<'a>>,
    pages: Vec<Node>,
    /// Each page and form, with its contents.
    drawings: Vec<(Node, Entry<'a>)>,
    /// The resources of a page or a form, and the dictionary of fonts of some resources.
    way_to_fonts: FxHashMap<Node, Node>,
    figures: FxHashMap<Node, Figure>,
    fonts: Vec<Met<'a>>,
    /// For the node of a font whose words are sought, its index in `fonts`.
    wordless: FxHashMap<Node, usize>,
    /// For a dictionary of fonts, the keys and indices of such fonts.
    keys: FxHashMap<Node, Vec<(Name<'a>, usize)>>,
    /// The same two for the fonts in which `.notdef` is sought.
    numbered: FxHashMap<Node, usize>,
    numbered_keys: FxHashMap<Node, FxHashMap<Vec<u8>, usize>>,
}

pub(super) fn pages_and_fonts(objects: &Objects) -> Result<(usize, Vec<Font>), Error> {
    let mut walk = Walk::default();
    pages::each(objects, |page, resources| {
        let node = walk.graph.add();
        walk.pages.push(node);
        walk.drawings
            .extend(page.get_raw("Contents").map(|it| (node, it)));
        walk.plan(
            node,
            [
                (Role::Resources, resources),
                (Role::Annotations, page.get_raw("Annots")),
            ],
        );
        while let Some(step) = walk.steps.pop() {
            walk.take(step, objects)?;
        }
        Ok(())
    })?;
    walk.place_fonts()?;
    walk.seek_notdef(objects);
    walk.seek_words(objects);
    Ok((
        walk.pages.len(),
        walk.fonts.into_iter().map(|met| met.font).collect(),
    ))
}

impl<'a> Walk<'a> {
    /// Has the entries followed next, in their order.
    fn plan(&mut self, from: Node, entries: impl IntoIterator<Item = (Role, Option<Entry<'a>>)>) {
        let start = self.steps.len();
        let step = |(role, entry): (_, Option<_>)| {
            Some(Step {
                from,
                key: None,
                role,
                entry: entry?,
            })
        };
        self.steps.extend(entries.into_iter().filter_map(step));
        self.steps[start..].reverse();
    }

    fn take(&mut self, step: Step<'a>, objects: &'a Objects) -> Result<(), Error> {
        let identity = match &step.entry {
            MaybeRef::Ref(reference) => Identity::Object(*reference),
            MaybeRef::NotRef(Object::Dict(it)) => Identity::InPlace(it.data().as_ptr()),
            MaybeRef::NotRef(Object::Array(it)) => Identity::InPlace(it.data().as_ptr()),
            MaybeRef::NotRef(_) => return Ok(()),
        };
        let node = match self.nodes.get(&(step.role, identity)) {
            Some(&known) => known,
            None => {
                let node = self.read(step.role, step.entry, objects)?;
                self.nodes.insert((step.role, identity), node);
                node
            }
        };
        let Some(node) = node else { return Ok(()) };
        self.graph.link(step.from, node);
        if matches!(step.role, Role::Resources | Role::Fonts) {
            self.way_to_fonts.insert(step.from, node);
        }
        if let Some((key, &index)) = step.key.as_ref().zip(self.numbered.get(&node)) {
            let keys = self.numbered_keys.entry(step.from).or_default();
            keys.insert(key.to_vec(), index);
        }
        if let Some(keyed) = step.key.zip(self.wordless.get(&node).copied()) {
            self.keys.entry(step.from).or_default().push(keyed);
        }
        Ok(())
    }

    fn read(
        &mut self,
        role: Role,
        entry: Entry<'a>,
        objects: &'a Objects,
    ) -> Result<Option<Node>, Error> {
        let object = match (role, copy(&entry)) {
            (Role::Font, entry) => objects.resolve(Some(entry), Part::Font)?,
            (Role::Resources | Role::Fonts | Role::Forms, entry) => {
                objects.resolve(Some(entry), Part::Resources)?
            }
            (_, MaybeRef::Ref(reference)) => objects.get(reference),
            (_, MaybeRef::NotRef(object)) => Some(object),
        };
        if matches!(&object, Some(Object::Stream(it)) if !it.dict().contains_key("Resources")) {
            return Ok(None);
        }
        let node = self.graph.add();
        match (role, object) {
            (Role::Resources, Some(Object::Dict(resources))) => {
                let parts = [
                    (Role::Fonts, "Font"),
                    (Role::Forms, "XObject"),
                    (Role::Forms, "Pattern"),
                    (Role::States, "ExtGState"),
                ];
                self.plan(
                    node,
                    parts.map(|(role, key)| (role, resources.get_raw(key))),
                );
            }
            (Role::Fonts, Some(Object::Dict(fonts))) => {
                let step = |(key, entry)| Step {
                    from: node,
                    key: Some(key),
                    role: Role::Font,
                    entry,
                };
                let steps: Vec<_> = fonts.entries().map(step).collect();
                self.steps.extend(steps.into_iter().rev());
            }
            (Role::Font, Some(Object::Dict(dictionary))) => {
                self.add_font(node, font::read(objects, &dictionary)?, dictionary);
            }
            (Role::Forms, Some(Object::Dict(forms))) => {
                self.plan(
                    node,
                    forms.keys().map(|key| (Role::Form, forms.get_raw(key))),
                );
            }
            (Role::Form, Some(Object::Stream(form))) => {
                self.drawings.push((node, entry));
                self.figures
                    .extend(figure_of(form.dict()).map(|it| (node, it)));
                self.plan(node, [(Role::Resources, form.dict().get_raw("Resources"))]);
            }
            (Role::States, Some(Object::Dict(states))) => {
                let each = states.keys().map(|key| (Role::State, states.get_raw(key)));
                self.plan(node, each);
            }
            (Role::State, Some(Object::Dict(state))) => {
                let mask = state.get::<Dict>("SMask").and_then(|it| it.get_raw("G"));
                self.plan(node, [(Role::Form, mask)]);
            }
            (Role::Annotations, Some(Object::Array(annotations))) => {
                self.plan(
                    node,
                    annotations
                        .raw_iter()
                        .map(|it| (Role::Annotation, Some(it))),
                );
            }
            (Role::Annotation, Some(Object::Dict(annotation))) => {
                self.plan(node, [(Role::Form, appearance(&annotation))]);
            }
            _ => return Ok(None),
        }
        Ok(Some(node))
    }

    fn add_font(&mut self, node: Node, font: Font, dictionary: Dict<'a>) {
        let (mut tries, mut kept) = (0, Dict::empty());
        if font.is_embedded && notdef::has_glyph_numbers(&dictionary) {
            self.numbered.insert(node, self.fonts.len());
        }
        if (font.is_type3() || !font.is_embedded) && self.wordless.len() < FONTS_WITH_WORDS {
            self.wordless.insert(node, self.fonts.len());
            (tries, kept) = (PLACES_FOR_WORDS, dictionary);
        }
        self.fonts.push(Met {
            node,
            font,
            dictionary: kept,
            tries,
        });
    }

    /// The dictionary of fonts of a page or a form.
    fn fonts_of(&self, drawing: Node) -> Option<Node> {
        self.way_to_fonts
            .get(self.way_to_fonts.get(&drawing)?)
            .copied()
    }

    /// Gives each font its pages, and the outermost figures that lead to it.
    fn place_fonts(&mut self) -> Result<(), Error> {
        let is_figure = |node| self.figures.contains_key(&node);
        let mut outermost = self.graph.reached(&self.pages, is_figure);
        outermost.retain(|&node| is_figure(node));
        let (mut pages, figures) = (
            self.graph.origins(&self.pages),
            self.graph.origins(&outermost),
        );
        let of_pages: FxHashSet<_> = self
            .pages
            .iter()
            .filter_map(|&page| self.fonts_of(page))
            .collect();
        let own: FxHashSet<_> = of_pages
            .iter()
            .flat_map(|&it| self.graph.successors(it))
            .collect();
        let listings: usize = self
            .fonts
            .iter()
            .map(|met| pages[met.node].count())
            .fold(0, usize::saturating_add);
        if listings > MOST_LISTINGS {
            return Err(Error::TooIntricate);
        }
        let mut room = MOST_FONTS;
        for Met { node, font, .. } in &mut self.fonts {
            let figures = figures[*node]
                .iter()
                .map(|number| &self.figures[&outermost[number - 1]]);
            font.figures = BTreeSet::from_iter(figures).into_iter().cloned().collect();
            room = room
                .checked_sub(font.figures.len().max(1))
                .ok_or(Error::TooManyFonts)?;
            font.pages = std::mem::take(&mut pages[*node]);
            font.is_in_forms = !own.contains(node);
        }
        Ok(())
    }

    fn seek_notdef(&mut self, objects: &'a Objects) {
        let (mut scanned, mut is_whole) = (0, true);
        for (node, contents) in &self.drawings {
            let Some(keys) = self
                .fonts_of(*node)
                .and_then(|it| self.numbered_keys.get(&it))
            else {
                continue;
            };
            if scanned > BYTES_FOR_NOTDEF {
                is_whole = false;
                break;
            }
            let contents = match copy(contents) {
                MaybeRef::Ref(reference) => objects.get(reference),
                MaybeRef::NotRef(object) => Some(object),
            };
            let content = contents.map(streams::drawing).unwrap_or_default();
            scanned += content.len();
            is_whole &= content.len() < streams::CONTENT_BYTES;
            for index in notdef::set_in(&content, keys) {
                let font = &mut self.fonts[index].font;
                // A form is on the first page that has its font, as far as is known.
                let own = self.pages.binary_search(node).ok().map(|it| it + 1);
                let page = own.or_else(|| font.pages.iter().next());
                let has_room = font.pages_with_notdef.len() < PAGES_WITH_NOTDEF;
                font.pages_with_notdef.extend(page.filter(|_| has_room));
            }
        }
        for &index in self.numbered.values() {
            self.fonts[index].font.is_searched_in_part = !is_whole;
        }
    }

    /// Scans a page or a form once, for all its fonts that still lack their words.
    fn seek_words(&mut self, objects: &'a Objects) {
        let mut scanned = 0;
        for (node, contents) in std::mem::take(&mut self.drawings) {
            let Some(keys) = self.fonts_of(node).and_then(|it| self.keys.get_mut(&it)) else {
                continue;
            };
            keys.retain(|&(_, index)| self.fonts[index].tries > 0);
            if keys.is_empty() || scanned > BYTES_FOR_WORDS {
                continue;
            }
            let contents = match contents {
                MaybeRef::Ref(reference) => objects.get(reference),
                MaybeRef::NotRef(object) => Some(object),
            };
            let content = contents.map(streams::drawing).unwrap_or_default();
            scanned += content.len();
            let fonts: Vec<_> = keys
                .iter()
                .map(|(key, index)| (key, &self.fonts[*index].dictionary))
                .collect();
            for ((_, index), words) in keys.iter().zip(words::set_in(&content, &fonts)) {
                let met = &mut self.fonts[*index];
                met.font.words = met.font.words.take().or(words);
                met.tries = if met.font.words.is_some() {
                    0
                } else {
                    met.tries.saturating_sub(1)
                };
            }
        }
    }
}

/// The form that shows an annotation or a field.
fn appearance<'a>(annotation: &Dict<'a>) -> Option<Entry<'a>> {
    let appearances = annotation.get::<Dict>("AP")?;
    match appearances.get::<Object>("N")? {
        Object::Dict(states) => states.get_raw(annotation.get::<Name>("AS")?),
        _ => appearances.get_raw("N"),
    }
}

/// The keys have an underscore in PDF 2.0, and a full stop before it.
fn figure_of(form: &Dict) -> Option<Figure> {
    let file: object::String = form.get("PTEX.FileName").or(form.get("PTEX_FileName"))?;
    let information = form.get("PTEX.InfoDict").or(form.get("PTEX_InfoDict"));
    Some(Figure {
        file: text(&file).trim_start_matches("./").into(),
        makers: makers(&information.unwrap_or_default()),
    })
}
