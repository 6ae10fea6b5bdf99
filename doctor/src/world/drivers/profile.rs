//! The drivers, and every way in which they differ beyond the syntax of their files.
//!
//! Each field names the place in TeX Live's sources that decides it.

use std::ops::Deref;

use kpse::Format;

use crate::read::FileKind;
use crate::read::map::{Entry, Reader, Syntax};
use crate::world::updmap::Generated;

/// It dereferences to its `Profile`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, strum::Display, strum::IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub enum Driver {
    Pdftex,
    Dvips,
    Dvipdfmx,
    Luatex,
    /// It hands its pages to xdvipdfmx.
    Xetex,
}

pub struct Profile {
    /// The name under which it searches for map files and glyphs.
    pub program: &'static str,
    /// Whether the program that loads the metrics also draws the glyphs. It then takes a virtual
    /// font before a map line, and judges every packet of it (`do_vf` in pdftex.web and vfovf.c).
    pub is_engine: bool,
    /// The programs that make a page with it, starting from TeX's input.
    pub pipeline: &'static [&'static str],
    /// Whether its TeX reads UTF-8, and loads OpenType and TrueType fonts without a TFM file.
    pub is_unicode: bool,
    /// Whether it can follow pTeX or upTeX.
    pub takes_japanese_fonts: bool,
    /// The formats for which it looks on the disk where ls-R has no match: the last argument of
    /// `kpse_find_file` in dvips's search.c, dvipdfmx's dpxfile.c and the engines' `open_input`.
    disk_search: DiskSearch,

    /// Whose syntax of map lines and encodings it has.
    pub reader: Reader,
    /// The files that it is set up by (`getdefaults` in dvips, `read_config_file` in dvipdfmx).
    pub configuration: Option<Configuration>,
    /// The file of updmap's from which it usually takes its lines.
    pub main_map: Generated,
    /// How a document adds the map file `NAME`.
    pub map_addition: &'static str,
    /// A longer map line ends its run (`FM_BUF_SIZE` in the engines' mapfile.c).
    pub longest_map_line: Option<usize>,
    /// Whether a line with a font file but no name does too (LuaTeX's `fm_scan_line`).
    pub dies_of_nameless_line: bool,
    /// Whether a carriage return ends a map line, as it does not in dvips's `getpsinfo`.
    pub ends_lines_at_returns: bool,
    /// Whether it has lines in a second syntax, and gives up the rest of a file at a line that it
    /// cannot read (`pdf_load_fontmap_file` in dvipdfmx).
    pub reads_kanji_maps: bool,
    /// Whether a line can stand for a family of subfonts (`handle_subfont_fm` in pdfTeX, and
    /// subfont.c in dvipdfmx).
    pub has_subfonts: bool,
    /// The largest slant and extension of a line, in thousandths (`check_fm_entry`).
    most_distortion: Option<[f64; 2]>,
    /// Whether it distorts only an embedded Type 1 font (pdfTeX's `check_fm_entry`).
    distorts_only_type1: bool,
    /// Whether a line that names no font gives names to the glyphs of a bitmap (pdfTeX's
    /// writet3.c). LuaTeX's `check_fm_entry` refuses such a line.
    pub names_bitmap_glyphs: bool,

    /// Whether it runs mktextfm unless that is turned off, and whether its TeX does
    /// (`kpse_set_program_enabled` at their start).
    pub runs_mktextfm: bool,
    pub tex_runs_mktextfm: bool,
    /// Whether its TeX loads Omega's metrics (LuaTeX's tfmofm.c).
    pub tex_reads_ofm: bool,
    /// Whether it also looks for Omega's virtual fonts, as pdfTeX's `do_vf` does not.
    pub reads_ovf: bool,
    /// Whether it reads a TFM file only up to the widths, and only for a font with a map line
    /// (`tfmload` in dvips).
    pub reads_only_widths: bool,
    pub code_test: CodeTest,

    /// How many virtual fonts may lie above one another (`vf_max_recursion`, `packet_max_recursion`,
    /// dvips's `MAXFRAME` and dvipdfmx's `VF_NESTING_MAX`).
    pub deepest_nesting: usize,
    /// Whether it loads a font under a virtual one only when a packet selects it (dvips's scanpage.c).
    pub loads_fonts_lazily: bool,
    /// Whether it only warns of a stray command between packets (dvipdfmx's vf.c, LuaTeX's `do_vf`).
    pub survives_stray_command: bool,
    /// Whether it draws a character that is made of itself, or that has no packet, as if the font
    /// were not virtual (LuaTeX's `do_vf_packet`).
    pub draws_without_packet: bool,

    pub embedding: Embedding,
    /// Whether it takes a PK file of another size or name, if kpathsea offers one
    /// (`dpx_open_pk_font_at`). The engines refuse that, and dvips complains.
    pub takes_any_bitmap: bool,
}

enum DiskSearch {
    Only(&'static [Format]),
    AllBut(&'static [Format]),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Configuration {
    Dvips,
    Dvipdfmx,
}

/// What it asks of a code that a virtual font sets in another font.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum CodeTest {
    /// The character exists, as TeX demands.
    Exists,
    /// It is between the font's first and last (`tfm_get_fw_width` in dvipdfmx).
    InRange,
    /// It is a byte, for which dvips has room in every font.
    IsByte,
}

/// How it gets an outline into its output.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Embedding {
    /// The file's suffix decides (the engines' writefont.c). Only LuaTeX can subset OpenType.
    BySuffix { subsets_opentype: bool },
    /// It copies the files into a program, which an interpreter then has to run (dvips's download.c).
    AsPostScript,
    /// It tries each path and goes by the file's first bytes, and by Adobe's glyph list. It also tries
    /// the font's own name and a bitmap (`dpx_open_file`, `pdf_font_load_font` and `resolve_glyph`).
    ByContent,
}

const PDFTEX: Profile = Profile {
    program: "pdftex",
    is_engine: true,
    pipeline: &["pdftex"],
    is_unicode: false,
    takes_japanese_fonts: false,
    disk_search: DiskSearch::AllBut(&[Format::Vf, Format::Type1]),
    reader: Reader::Pdftex,
    configuration: None,
    main_map: Generated::Pdftex,
    map_addition: r"write \pdfmapfile{+NAME} in it",
    longest_map_line: Some(1023),
    dies_of_nameless_line: false,
    ends_lines_at_returns: true,
    reads_kanji_maps: false,
    has_subfonts: true,
    most_distortion: Some([1e3, 2e3]),
    distorts_only_type1: true,
    names_bitmap_glyphs: true,
    runs_mktextfm: true,
    tex_runs_mktextfm: true,
    tex_reads_ofm: false,
    reads_ovf: false,
    reads_only_widths: false,
    code_test: CodeTest::Exists,
    deepest_nesting: 10,
    loads_fonts_lazily: false,
    survives_stray_command: false,
    draws_without_packet: false,
    embedding: Embedding::BySuffix {
        subsets_opentype: false,
    },
    takes_any_bitmap: false,
};

const LUATEX: Profile = Profile {
    program: "luatex",
    pipeline: &["luatex"],
    is_unicode: true,
    disk_search: DiskSearch::Only(&[Format::Tfm, Format::Ofm]),
    reader: Reader::Luatex,
    map_addition: r"write \pdfextension mapfile{+NAME} in it",
    dies_of_nameless_line: true,
    has_subfonts: false,
    most_distortion: Some([2e3, 5e3]),
    distorts_only_type1: false,
    names_bitmap_glyphs: false,
    runs_mktextfm: false,
    tex_runs_mktextfm: false,
    tex_reads_ofm: true,
    reads_ovf: true,
    deepest_nesting: 6,
    survives_stray_command: true,
    draws_without_packet: true,
    embedding: Embedding::BySuffix {
        subsets_opentype: true,
    },
    ..PDFTEX
};

const DVIPS: Profile = Profile {
    program: "dvips",
    is_engine: false,
    pipeline: &["tex", "dvips"],
    takes_japanese_fonts: true,
    disk_search: DiskSearch::AllBut(&[Format::Vf, Format::Ofm]),
    reader: Reader::Dvips,
    configuration: Some(Configuration::Dvips),
    main_map: Generated::Psfonts,
    map_addition: "give dvips the option -u +NAME",
    longest_map_line: None,
    ends_lines_at_returns: false,
    has_subfonts: false,
    most_distortion: None,
    distorts_only_type1: false,
    names_bitmap_glyphs: false,
    runs_mktextfm: false,
    reads_ovf: true,
    reads_only_widths: true,
    code_test: CodeTest::IsByte,
    deepest_nesting: 49,
    loads_fonts_lazily: true,
    embedding: Embedding::AsPostScript,
    ..PDFTEX
};

const DVIPDFMX: Profile = Profile {
    program: "dvipdfmx",
    pipeline: &["tex", "dvipdfmx"],
    disk_search: DiskSearch::Only(&[Format::Vf, Format::Ovf, Format::Tfm]),
    reader: Reader::Dvipdfmx,
    configuration: Some(Configuration::Dvipdfmx),
    main_map: Generated::Pdftex,
    map_addition: r"write \special{pdf:mapfile NAME} in it",
    ends_lines_at_returns: true,
    reads_kanji_maps: true,
    has_subfonts: true,
    reads_only_widths: false,
    code_test: CodeTest::InRange,
    deepest_nesting: 16,
    loads_fonts_lazily: false,
    survives_stray_command: true,
    embedding: Embedding::ByContent,
    takes_any_bitmap: true,
    ..DVIPS
};

const XETEX: Profile = Profile {
    pipeline: &["xetex", "xdvipdfmx"],
    is_unicode: true,
    takes_japanese_fonts: false,
    ..DVIPDFMX
};

impl Deref for Driver {
    type Target = Profile;

    fn deref(&self) -> &Profile {
        match self {
            Self::Pdftex => &PDFTEX,
            Self::Dvips => &DVIPS,
            Self::Dvipdfmx => &DVIPDFMX,
            Self::Luatex => &LUATEX,
            Self::Xetex => &XETEX,
        }
    }
}

impl Driver {
    pub const ALL: [Self; 5] = [
        Self::Pdftex,
        Self::Dvips,
        Self::Dvipdfmx,
        Self::Luatex,
        Self::Xetex,
    ];
}

impl Profile {
    pub fn searches_disk_for(&self, format: Format) -> bool {
        match self.disk_search {
            DiskSearch::Only(formats) => formats.contains(&format),
            DiskSearch::AllBut(formats) => !formats.contains(&format),
        }
    }

    /// What a line says to the driver, if it stands by itself.
    pub fn entry<'a>(&self, line: &'a [u8]) -> Entry<'a> {
        Entry::read(line, self.reader, Syntax::of(line).unwrap_or_default())
    }

    /// Why the driver passes over a line, if it does. The engines have `check_fm_entry` for this.
    pub fn objection(&self, entry: &Entry) -> Option<&'static str> {
        let (None, Some([most_slant, most_extension])) = (entry.fault, self.most_distortion) else {
            return entry.fault;
        };
        let kind = entry.outline_kind();
        let is_truetype = matches!(
            kind,
            Some(FileKind::TrueType | FileKind::TrueTypeCollection)
        );
        let is_type1 = kind.is_some_and(|kind| kind != FileKind::OpenType) && !is_truetype;
        let exceeds =
            |factor: Option<f64>, limit| factor.is_some_and(|it| (it * 1e3).round().abs() > limit);
        Some(match () {
            () if is_truetype && entry.is_whole && entry.encoding.is_some() => {
                "a whole TrueType font cannot be reencoded"
            }
            () if self.distorts_only_type1
                && entry.slant.or(entry.extension).is_some()
                && !is_type1 =>
            {
                "only an embedded Type 1 font can be slanted or extended"
            }
            () if exceeds(entry.slant, most_slant) || exceeds(entry.extension, most_extension) => {
                "the font is slanted or extended too far"
            }
            () if entry.has_charmap
                && (!is_truetype || entry.is_whole || entry.encoding.is_some()) =>
            {
                "PidEid is only for part of a TrueType font without an encoding"
            }
            () if !self.names_bitmap_glyphs
                && entry.outline.or(entry.postscript_name).is_none() =>
            {
                "it names neither a font nor a font file"
            }
            () => return None,
        })
    }
}
