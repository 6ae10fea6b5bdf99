//! The rules by which upTeX refuses a JFM file. They are not the converters' rules.

use crate::audit::kind::Kind;
use crate::format::tfm::Word;

type Loaded<T = ()> = Result<T, (Kind, &'static str)>;

const ONE_POINT: i32 = 1 << 20;

/// The tables of a file whose sizes add up.
struct Tables<'a> {
    first_type: usize,
    header: &'a [Word],
    types: &'a [Word],
    dimensions: [&'a [Word]; 4],
    steps: &'a [Word],
    kerns: &'a [Word],
    glues: &'a [Word],
    parameters: &'a [Word],
}

pub fn load(file: &[u8]) -> Loaded {
    let tables = Tables::of(file)?;
    let size = i32::from_be_bytes(tables.header[1]);
    require(
        size >= ONE_POINT,
        Kind::TfmDesignSize,
        "The design size is too small",
    )?;
    tables.check_types()?;
    tables.check_dimensions(size >> 4)?;
    tables.check_steps()
}

fn require(holds: bool, kind: Kind, fault: &'static str) -> Loaded {
    if holds { Ok(()) } else { Err((kind, fault)) }
}

impl<'a> Tables<'a> {
    fn of(file: &'a [u8]) -> Loaded<Self> {
        let frame = |holds, fault| require(holds, Kind::TfmFrame, fault);
        let (words, _) = file.as_chunks::<4>();
        frame(words.len() >= 7, "The JFM file ends within its table sizes")?;
        let sizes: [usize; 14] =
            std::array::from_fn(|at| u16::from_be_bytes([file[2 * at], file[2 * at + 1]]).into());
        let [_, codes, total, header, first, last, ref rest @ ..] = sizes;
        frame(
            sizes.iter().all(|&size| size < 1 << 15),
            "A table size is negative",
        )?;
        frame(
            first <= last + 1 && last < 256,
            "The range of types is impossible",
        )?;
        let types = last + 1 - first;
        frame(
            total == 7 + header + codes + types + rest.iter().sum::<usize>(),
            "The table sizes do not add up",
        )?;
        frame(
            header >= 2 && !rest[..4].contains(&0),
            "The header or a table of dimensions is too short",
        )?;
        frame(
            words.len() >= total,
            "The JFM file has fewer bytes than it claims",
        )?;
        let mut unread = &words[7..];
        let mut take = |count| unread.split_off(..count).unwrap_or_default();
        let [header, _, types] = [header, codes, types].map(&mut take);
        let [
            widths,
            heights,
            depths,
            italics,
            steps,
            kerns,
            glues,
            parameters,
        ] = rest.map(take);
        Ok(Self {
            first_type: first,
            header,
            types,
            dimensions: [widths, heights, depths, italics],
            steps,
            kerns,
            glues,
            parameters,
        })
    }

    fn info(&self, kind: u8) -> Option<Word> {
        self.types
            .get(usize::from(kind).checked_sub(self.first_type)?)
            .copied()
    }

    fn check_types(&self) -> Loaded {
        for (own, &[width, extent, tagged, remainder]) in (self.first_type..).zip(self.types) {
            let is_within = |index: u8, table: &[Word]| usize::from(index) < table.len();
            let mut indices = [width, extent >> 4, extent & 15, tagged >> 2]
                .into_iter()
                .zip(self.dimensions);
            let has_target = match tagged & 3 {
                1 => is_within(remainder, self.steps),
                2 => self.info(remainder).is_some(),
                3 => is_within(remainder, self.glues),
                _ => true,
            };
            require(
                has_target && indices.all(|(index, table)| is_within(index, table)),
                Kind::TfmIndex,
                "A type has an index that is too large",
            )?;
            // The earlier types have passed, so this list ends or comes back here.
            let next = |&kind: &u8| {
                self.info(kind)
                    .filter(|info| usize::from(kind) < own && info[2] & 3 == 2)
                    .map(|info| info[3])
            };
            let last = std::iter::successors((tagged & 3 == 2).then_some(remainder), next).last();
            require(
                last.map(usize::from) != Some(own),
                Kind::TfmListCycle,
                "A type leads back to itself",
            )?;
        }
        Ok(())
    }

    /// `size` is in scaled points.
    fn check_dimensions(&self, size: i32) -> Loaded {
        let but_the_slant = self.parameters.get(1..).unwrap_or_default();
        let mut all = self
            .dimensions
            .into_iter()
            .chain([self.kerns, self.glues, but_the_slant])
            .flatten();
        require(
            all.all(|word| matches!(word[0], 0 | 255)),
            Kind::TfmDimension,
            "A dimension is too big",
        )?;
        // TeX drops the low bits of a size of 128 points or more before it multiplies.
        let dropped = (32 - size.leading_zeros()).saturating_sub(23);
        let is_zero = |word: Word| {
            (i64::from(i32::from_be_bytes(word)) * i64::from(size >> dropped << dropped)) >> 20 == 0
        };
        require(
            self.dimensions.iter().all(|table| is_zero(table[0])),
            Kind::TfmDimension,
            "A table does not start with zero",
        )
    }

    fn check_steps(&self) -> Loaded {
        let boundary = self
            .steps
            .first()
            .filter(|step| step[0] == 255)
            .map(|step| step[1]);
        for (position, &[skip, next, high, low]) in self.steps.iter().enumerate() {
            let index = usize::from(u16::from_be_bytes([high, low]));
            let is_within = match (skip, high) {
                (129.., _) => index < self.steps.len(),
                (_, ..128) => index < self.glues.len(),
                _ => index - (128 << 8) < self.kerns.len(),
            };
            let lands = skip >= 128 || position + usize::from(skip) + 1 < self.steps.len();
            require(
                is_within && lands,
                Kind::TfmIndex,
                "A glue or kern step points outside its table",
            )?;
            let exists = skip > 128
                || Some(next) == boundary
                || self.info(next).is_some_and(|info| info[0] > 0);
            require(
                exists,
                Kind::TfmMissingCharacter,
                "A glue or kern step names a type that the font lacks",
            )?;
        }
        Ok(())
    }
}
