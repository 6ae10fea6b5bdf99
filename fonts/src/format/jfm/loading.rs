//! The rules by which upTeX refuses a JFM file. They are not the converters' rules.

use super::{Jfm, ReadError};
use crate::format::tfm::{self, Defect, Dimension, FixWord, Step, Tag, closes_cycle};

type Loaded = Result<(), (Defect, String)>;

const ONE_POINT: i32 = 1 << 20;

/// Fails for the first fault that upTeX's `read_font_info` meets.
pub fn load(file: &[u8]) -> Loaded {
    let font = match Jfm::read(file, None) {
        Ok(font) => font,
        // This limit is the converters' alone.
        Err(ReadError::AsTfm(tfm::ReadError::LongProgram)) => {
            let fault = tfm::ReadError::WrongTotal.to_string();
            return require(sizes_add_up(file), Defect::Frame, &fault);
        }
        Err(error) => return Err((Defect::Frame, error.to_string())),
    };
    let size = font.metrics.design_size().0;
    require(
        size >= ONE_POINT,
        Defect::DesignSize,
        "The design size is too small",
    )?;
    font.check_types()?;
    font.check_dimensions(size >> 4)?;
    font.check_steps()
}

fn sizes_add_up(file: &[u8]) -> bool {
    let (pairs, _) = file.as_chunks();
    let sizes = pairs
        .iter()
        .take(14)
        .map(|&it| u16::from_be_bytes(it).into());
    let [_, types, total, header, first, last, ref tables @ ..] = Vec::<i32>::from_iter(sizes)[..]
    else {
        return false;
    };
    total == 7 + types + header + (last - first + 1) + tables.iter().sum::<i32>()
}

fn require(holds: bool, defect: Defect, fault: &str) -> Loaded {
    holds.then_some(()).ok_or_else(|| (defect, fault.into()))
}

impl Jfm {
    fn check_types(&self) -> Loaded {
        let font = &self.metrics;
        for kind in font.codes() {
            let info = font.info(kind);
            let has_target = match info.tag {
                Tag::None => true,
                Tag::Program => usize::from(info.remainder) < font.steps.len(),
                Tag::NextLarger => font.codes().any(|other| other == info.remainder),
                Tag::Extensible => usize::from(info.remainder) < self.glues.len(),
            };
            let is_within =
                |dimension| usize::from(info.indices[dimension]) < font.dimensions[dimension].len();
            require(
                has_target && Dimension::ALL.into_iter().all(is_within),
                Defect::Index,
                "A type has an index that is too large",
            )?;
            require(
                !closes_cycle(kind, |kind| font.info(kind).next_larger()),
                Defect::ListCycle,
                "A type leads back to itself",
            )?;
        }
        Ok(())
    }

    /// `size` is in scaled points.
    fn check_dimensions(&self, size: i32) -> Loaded {
        let font = &self.metrics;
        let but_the_slant = font.parameters.get(1..).unwrap_or_default();
        let tables = font.dimensions.0.iter().map(Vec::as_slice);
        let mut all = tables
            .chain([&font.kerns, &self.glues, but_the_slant])
            .flatten();
        require(
            all.all(|word| matches!(word.0 >> 24, 0 | -1)),
            Defect::Dimension,
            "A dimension is too big",
        )?;
        // TeX drops the low bits of a size of 128 points or more before it multiplies.
        let dropped = (32 - size.leading_zeros()).saturating_sub(23);
        let is_zero =
            |word: FixWord| (i64::from(word.0) * i64::from(size >> dropped << dropped)) >> 20 == 0;
        require(
            font.dimensions.0.iter().all(|table| is_zero(table[0])),
            Defect::Dimension,
            "A table does not start with zero",
        )
    }

    fn check_steps(&self) -> Loaded {
        let font = &self.metrics;
        let first = font.steps.first();
        let boundary = first.filter(|step| step.skip == Step::BOUNDARY);
        for (position, step) in font.steps.iter().enumerate() {
            let is_within = match (step.redirection(), step.kern_index()) {
                (Some(target), _) => target < font.steps.len(),
                (None, Some(kern)) => kern < font.kerns.len(),
                (None, None) => usize::from(step.glue_index()) < self.glues.len(),
            };
            let next = step.successor(position);
            require(
                is_within && next.is_none_or(|next| next < font.steps.len()),
                Defect::Index,
                "A glue or kern step points outside its table",
            )?;
            require(
                step.redirection().is_some()
                    || boundary.is_some_and(|first| first.next == step.next)
                    || font.has(step.next),
                Defect::MissingCharacter,
                "A glue or kern step names a type that the font lacks",
            )?;
        }
        Ok(())
    }
}
