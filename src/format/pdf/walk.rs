//! From the pages through their resources, forms and annotations to the fonts.

use std::collections::BTreeSet;
use std::rc::Rc;

use hayro_syntax::Pdf;
use hayro_syntax::object::{self, Array, Dict, MaybeRef, Name, ObjRef, Object, Stream};
use hayro_syntax::page::Page;
use rustc_hash::FxHashMap;

use super::{Error, Figure, Font, font, text, words};

pub(super) const DEEPEST: usize = 100;
pub(super) const MOST_STEPS: usize = 20_000_000;

/// Words are sought for so many fonts, and for each in so many pages or forms.
const FONTS_WITH_WORDS: usize = 200;
const PLACES_FOR_WORDS: usize = 3;

/// A font that a form leads to, and the outermost figure on the way. Both are indices.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Reach {
    font: usize,
    figure: Option<usize>,
}

/// A font that is given in place goes by where its text lies.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Identity {
    Object(ObjRef),
    InPlace(*const u8),
}

struct Met<'a> {
    font: Font,
    dictionary: Dict<'a>,
    figures: BTreeSet<usize>,
    /// In how many more places its words may be sought.
    tries: usize,
}

struct Walk<'a> {
    pdf: &'a Pdf,
    fonts: Vec<Met<'a>>,
    indices: FxHashMap<Identity, usize>,
    figures: Vec<Figure>,
    /// What each form leads to. One that is still being walked leads to nothing, which ends a loop.
    forms: FxHashMap<ObjRef, Rc<[Reach]>>,
    steps: usize,
    fonts_with_words: usize,
}

pub(super) fn fonts_of(pdf: &Pdf) -> Result<Vec<Font>, Error> {
    let mut walk = Walk {
        pdf,
        fonts: Vec::new(),
        indices: FxHashMap::default(),
        figures: Vec::new(),
        forms: FxHashMap::default(),
        steps: 0,
        fonts_with_words: 0,
    };
    for (page, number) in pdf.pages().iter().zip(1..) {
        walk.page(page, number)?;
    }
    let with_figures = |met: Met| {
        let figures: BTreeSet<_> = met
            .figures
            .iter()
            .map(|&it| walk.figures[it].clone())
            .collect();
        Font {
            figures: figures.into_iter().collect(),
            ..met.font
        }
    };
    Ok(walk.fonts.into_iter().map(with_figures).collect())
}

impl<'a> Walk<'a> {
    fn page(&mut self, page: &Page<'a>, number: usize) -> Result<(), Error> {
        let (raw, resources) = (page.raw(), page.resources());
        if raw.get_ref("Resources").is_some() && raw.get::<Dict>("Resources").is_none() {
            return Err(Error::Damaged("the resources of a page cannot be read"));
        }
        let contents = || match raw.get::<Array>("Contents") {
            Some(parts) => parts.iter::<Stream>().collect(),
            None => Vec::from_iter(raw.get::<Stream>("Contents")),
        };
        let mut reached = self.own_fonts(&resources.fonts, contents)?;
        for reach in &reached {
            self.fonts[reach.font].font.is_in_forms = false;
        }
        let forms = [&resources.x_objects, &resources.patterns]
            .into_iter()
            .flat_map(references);
        for form in forms.chain(appearances(raw)) {
            reached.extend(self.form(form, 1)?.iter());
        }
        for Reach { font, figure } in reached {
            let met = &mut self.fonts[font];
            met.figures.extend(figure);
            if met.font.pages.last() != Some(&number) {
                met.font.pages.push(number);
            }
        }
        Ok(())
    }

    fn form(&mut self, reference: ObjRef, depth: usize) -> Result<Rc<[Reach]>, Error> {
        let reached = match self.forms.get(&reference) {
            Some(known) => Rc::clone(known),
            None if depth > DEEPEST => return Err(Error::TooDeep),
            None => {
                self.forms.insert(reference, Rc::default());
                let form = self.pdf.xref().get::<Stream>(reference.into());
                let reached: Rc<[Reach]> = form
                    .map_or(Ok(Vec::new()), |form| self.new_form(&form, depth))?
                    .into();
                self.forms.insert(reference, Rc::clone(&reached));
                reached
            }
        };
        self.count(1 + reached.len())?;
        Ok(reached)
    }

    fn new_form(&mut self, form: &Stream<'a>, depth: usize) -> Result<Vec<Reach>, Error> {
        let resources = form.dict().get::<Dict>("Resources").unwrap_or_default();
        let part = |key| resources.get::<Dict>(key).unwrap_or_default();
        let mut reached = self.own_fonts(&part("Font"), || vec![form.clone()])?;
        for inner in [part("XObject"), part("Pattern")]
            .iter()
            .flat_map(references)
        {
            reached.extend(self.form(inner, depth + 1)?.iter());
        }
        if let Some(figure) = figure_of(form.dict()) {
            reached
                .iter_mut()
                .for_each(|reach| reach.figure = Some(self.figures.len()));
            self.figures.push(figure);
        }
        reached.sort_unstable();
        reached.dedup();
        Ok(reached)
    }

    /// The fonts that a page or a form names itself.
    fn own_fonts(
        &mut self,
        fonts: &Dict<'a>,
        contents: impl Fn() -> Vec<Stream<'a>>,
    ) -> Result<Vec<Reach>, Error> {
        self.count(fonts.len())?;
        let mut reached = Vec::new();
        for (key, entry) in fonts.entries() {
            let Some(font) = self.font(entry)? else {
                continue;
            };
            let met = &mut self.fonts[font];
            if met.tries > 0 && met.font.words.is_none() {
                met.tries -= 1;
                met.font.words = words::set_in(&met.dictionary, &key, &contents());
            }
            reached.push(Reach { font, figure: None });
        }
        Ok(reached)
    }

    fn font(&mut self, entry: MaybeRef<Object<'a>>) -> Result<Option<usize>, Error> {
        let (identity, in_place) = match entry {
            MaybeRef::Ref(reference) => (Identity::Object(reference), None),
            MaybeRef::NotRef(Object::Dict(font)) => {
                (Identity::InPlace(font.data().as_ptr()), Some(font))
            }
            MaybeRef::NotRef(_) => return Ok(None),
        };
        if let Some(&known) = self.indices.get(&identity) {
            return Ok(Some(known));
        }
        let dictionary = match identity {
            Identity::Object(reference) => self.pdf.xref().get::<Dict>(reference.into()),
            Identity::InPlace(_) => in_place,
        };
        let dictionary = dictionary.ok_or(Error::Damaged("a font cannot be read"))?;
        self.count(dictionary.data().len() / 16)?;
        let font = font::read(&dictionary)?;
        let wants_words =
            (font.is_type3() || !font.is_embedded) && self.fonts_with_words < FONTS_WITH_WORDS;
        self.fonts_with_words += usize::from(wants_words);
        self.indices.insert(identity, self.fonts.len());
        self.fonts.push(Met {
            font,
            dictionary,
            figures: BTreeSet::new(),
            tries: if wants_words { PLACES_FOR_WORDS } else { 0 },
        });
        Ok(Some(self.fonts.len() - 1))
    }

    fn count(&mut self, steps: usize) -> Result<(), Error> {
        self.steps += steps;
        (self.steps <= MOST_STEPS)
            .then_some(())
            .ok_or(Error::TooIntricate)
    }
}

fn references(dictionary: &Dict) -> Vec<ObjRef> {
    dictionary
        .keys()
        .filter_map(|key| dictionary.get_ref(key))
        .collect()
}

/// The forms that show a page's annotations and fields.
fn appearances(page: &Dict) -> Vec<ObjRef> {
    let of_annotation = |annotation: Dict| {
        let appearances = annotation.get::<Dict>("AP")?;
        match appearances.get::<Object>("N")? {
            Object::Dict(states) => states.get_ref(annotation.get::<Name>("AS")?),
            _ => appearances.get_ref("N"),
        }
    };
    let annotations = page.get::<Array>("Annots");
    let annotations = annotations.iter().flat_map(Array::filter_iter::<Dict>);
    annotations.filter_map(of_annotation).collect()
}

fn figure_of(form: &Dict) -> Option<Figure> {
    let file = form.get::<object::String>("PTEX.FileName")?;
    let information = form.get::<Dict>("PTEX.InfoDict").unwrap_or_default();
    let makers = ["Creator", "Producer"].map(|key| information.get::<object::String>(key));
    let makers: Vec<_> = makers.iter().flatten().map(|maker| text(maker)).collect();
    Some(Figure {
        file: text(file.strip_prefix(b"./").unwrap_or(&file)),
        makers: makers.join(", "),
    })
}
