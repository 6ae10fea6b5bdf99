//! The installed fonts that have what a document needs, the most suitable first.

use super::engine::Engine;
use crate::read::face::Tag;
use crate::read::source::Selection;
use crate::world::fonts::{Face, Family, Genre, Shape, loosely};

const MOST_OFFERS: usize = 3;

/// Families for running text go before those of which nothing is known, in this order.
const TRUSTED: &[&str] = &[
    "latinmodern",
    "cmu",
    "newcomputermodern",
    "notoserif",
    "notosans",
    "dejavu",
    "liberation",
    "libertinus",
    "texgyre",
    "stix",
    "xits",
    "free",
    "noto",
];

/// These have a box or a blank for every character.
const PLACEHOLDERS: &[&str] = &[
    "lastresort",
    "adobeblank",
    "adobenotdef",
    "redacted",
    "flow",
];

#[derive(Clone)]
pub struct Need {
    pub characters: Vec<char>,
    pub shapes: Vec<Shape>,
    pub features: Vec<Tag>,
    pub is_math: bool,
    /// The rest are only wishes.
    pub genre: Genre,
    pub small_caps: bool,
    /// The name of the present font, whose relatives suit the document best.
    pub like: String,
}

pub struct Offer {
    pub family: Family,
    pub selection: Selection,
}

impl Need {
    pub fn of(genre: Genre, characters: Vec<char>) -> Self {
        Self {
            characters,
            shapes: Vec::new(),
            features: Vec::new(),
            is_math: false,
            genre,
            small_caps: false,
            like: String::new(),
        }
    }

    fn is_met_by(&self, face: &Face) -> bool {
        face.has_all(&self.characters)
            && self
                .features
                .iter()
                .all(|it| face.layout().features.contains(it))
    }

    /// The less, the better.
    fn misfit(&self, family: &Family) -> impl Ord + use<> {
        let (face, key) = (&family.regular, &family.regular.keys.family);
        let trusted = TRUSTED.iter().position(|it| key.starts_with(it));
        let first_word = loosely(self.like.split(' ').next().unwrap_or_default());
        (
            face.is_math() != self.is_math,
            face.genre() != self.genre,
            first_word.is_empty() || !key.starts_with(&first_word),
            ["caps", "upright", "light", "display", "cond", "narrow"]
                .iter()
                .any(|it| key.contains(it)),
            !family.is_complete(),
            trusted.unwrap_or(TRUSTED.len()),
            face.is_variable(),
            // The plain member of a large family has the shortest name, and says what it is.
            Genre::of_name(key).is_none(),
            key.len(),
        )
    }
}

impl Engine<'_> {
    pub fn offer(self, family: &Family) -> Option<Offer> {
        let selection = self
            .can_set(&family.regular)
            .then(|| self.spell(family))??;
        let family = family.clone();
        Some(Offer { family, selection })
    }

    /// The family of this name, however it has to be written.
    pub fn offer_named(self, name: &str) -> Option<Offer> {
        let key = loosely(name);
        let mut families = self.fonts().families().iter();
        self.offer(families.find(|it| it.regular.keys.family == key)?)
    }

    /// A face that lacks what is needed is left out of its family.
    pub fn suitable(self, need: &Need) -> Vec<Offer> {
        let mut families = Vec::from_iter(self.fonts().families().iter().filter(|family| {
            let face = &family.regular;
            (face.is_math() || !need.is_math)
                && need.shapes.iter().all(|&it| family.face(it).is_some())
                && !PLACEHOLDERS
                    .iter()
                    .any(|it| face.keys.family.starts_with(it))
        }));
        families.sort_by_cached_key(|it| need.misfit(it));
        let offers = |need: &Need, families: &[&Family]| {
            let able = families.iter().filter(|it| need.is_met_by(&it.regular));
            let able = able.filter_map(|&family| {
                let mut family = family.clone();
                family.others.retain(|it| need.is_met_by(&it.1));
                let has_shapes = need.shapes.iter().all(|&it| family.face(it).is_some());
                has_shapes.then(|| self.offer(&family))?
            });
            Vec::from_iter(able.take(MOST_OFFERS))
        };
        if need.small_caps {
            let mut need = need.clone();
            need.features.push(Tag::new(b"smcp"));
            let alike = families
                .iter()
                .take_while(|it| it.regular.genre() == need.genre);
            let better = offers(&need, &families[..alike.count()]);
            if !better.is_empty() {
                return better;
            }
        }
        offers(need, &families)
    }
}
