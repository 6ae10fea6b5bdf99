//! The scripts and features of a face.

use std::collections::BTreeSet;

use read_fonts::tables::gpos::Gpos;
use read_fonts::tables::gsub::Gsub;
use read_fonts::tables::layout::{FeatureList, FeatureParams, ScriptList};
use read_fonts::types::Tag;
use read_fonts::{FontData, FontRead};

#[derive(Clone, Debug, Default)]
pub struct Layout {
    pub scripts: BTreeSet<Tag>,
    pub features: BTreeSet<Tag>,
    pub optical_size: Option<OpticalSize>,
}

/// The sizes that a face was drawn for, in tenths of PostScript's point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OpticalSize {
    pub design: u16,
    pub above: u16,
    pub up_to: u16,
    /// The faces of a family that differ only in size share this, unless it is 0.
    pub series: u16,
}

impl Layout {
    pub(super) fn parse(gsub: &[u8], gpos: &[u8]) -> Self {
        let mut layout = Self::default();
        if let Ok(table) = Gsub::read(FontData::new(gsub)) {
            layout.add(table.script_list().ok(), table.feature_list().ok());
        }
        if let Ok(table) = Gpos::read(FontData::new(gpos)) {
            layout.add(table.script_list().ok(), table.feature_list().ok());
            layout.optical_size = table.feature_list().ok().and_then(optical_size);
        }
        layout
    }

    fn add(&mut self, scripts: Option<ScriptList>, features: Option<FeatureList>) {
        let scripts = scripts.iter().flat_map(|it| it.script_records());
        self.scripts.extend(scripts.map(|it| it.script_tag()));
        let features = features.iter().flat_map(|it| it.feature_records());
        self.features.extend(features.map(|it| it.feature_tag()));
    }
}

fn optical_size(features: FeatureList) -> Option<OpticalSize> {
    let mut records = features.feature_records().iter();
    let record = records.find(|it| it.feature_tag() == Tag::new(b"size"))?;
    let feature = record.feature(features.offset_data()).ok()?;
    let FeatureParams::Size(size) = feature.feature_params()?.ok()? else {
        return None;
    };
    let design = size.design_size();
    let (above, up_to) = match (size.range_start(), size.range_end()) {
        (0, 0) => (design, design),
        range => range,
    };
    (design > 0 && (above..=up_to).contains(&design)).then_some(OpticalSize {
        design,
        above,
        up_to,
        series: size.identifier(),
    })
}
