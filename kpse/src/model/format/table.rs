//! The table of file formats.

/// What is known of a format. Lists are words between spaces, which unlike slices of strings
/// cost the loader no relocation for each word.
pub(super) struct Row {
    pub(super) name: &'static str,
    pub(super) abbreviations: &'static str,
    pub(super) variables: &'static str,
    pub(super) suffixes: &'static str,
    pub(super) other_suffixes: &'static str,
    pub(super) suffix: Suffix,
}

/// Whether a name is also looked for without any of the format's suffixes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Suffix {
    Optional,
    Required,
}

macro_rules! formats {
    ($($(#[$doc:meta])* $format:ident($name:literal, $abbreviations:literal, $variables:literal,
        $suffixes:literal, $others:literal, $suffix:ident),)*) => {
        /// A kind of file, with its own search path and suffixes.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Format {
            $($(#[$doc])* $format,)*
        }

        impl Format {
            /// Every format, in the order in which a name's suffix is tried against them.
            pub const ALL: &[Self] = &[$(Self::$format,)*];
        }

        pub(super) static ROWS: [Row; Format::ALL.len()] = [$(Row {
            name: $name,
            abbreviations: $abbreviations,
            variables: $variables,
            suffixes: $suffixes,
            other_suffixes: $others,
            suffix: Suffix::$suffix,
        },)*];
    };
}

// Name, abbreviations, variables, suffixes that are appended, suffixes that are only recognised.
formats! {
    /// Generic font bitmaps, as METAFONT writes them.
    Gf("gf", "", "GFFONTS GLYPHFONTS TEXFONTS", "gf", "", Required),
    /// Packed font bitmaps.
    Pk("pk", "", "PKFONTS TEXPKS GLYPHFONTS TEXFONTS", "pk", "", Required),
    /// A PK file, or else a GF file.
    AnyGlyph("bitmap font", "bitmapfont", "GLYPHFONTS TEXFONTS", "", "", Required),
    /// TeX font metrics.
    Tfm("tfm", "", "TFMFONTS TEXFONTS", ".tfm", "", Required),
    /// Adobe font metrics.
    Afm("afm", "", "AFMFONTS TEXFONTS", ".afm", "", Optional),
    /// METAFONT memory dumps.
    Base("base", "", "MFBASES TEXMFINI", ".base", "", Optional),
    /// BibTeX databases.
    Bib("bib", "", "BIBINPUTS TEXBIB", ".bib", "", Required),
    /// BibTeX styles.
    Bst("bst", "", "BSTINPUTS", ".bst", "", Optional),
    /// texmf.cnf.
    Cnf("cnf", "", "TEXMFCNF", ".cnf", "", Optional),
    /// The ls-R file name databases.
    Database("ls-R", "", "TEXMFDBS", "ls-R ls-r", "", Optional),
    /// TeX memory dumps.
    Fmt("fmt", "", "TEXFORMATS TEXMFINI", ".fmt", "", Optional),
    /// Font maps.
    FontMap("map", "", "TEXFONTMAPS TEXFONTS", ".map", "", Optional),
    /// MetaPost memory dumps.
    Mem("mem", "", "MPMEMS TEXMFINI", ".mem", "", Optional),
    /// METAFONT sources.
    Mf("mf", "", "MFINPUTS", ".mf", "", Optional),
    /// METAFONT's string pool.
    MfPool("mfpool", "", "MFPOOL TEXMFINI", ".pool", "", Optional),
    /// MFT styles.
    Mft("mft", "", "MFTINPUTS", ".mft", "", Optional),
    /// MetaPost sources.
    Mp("mp", "", "MPINPUTS", ".mp", "", Optional),
    /// MetaPost's string pool.
    MpPool("mppool", "", "MPPOOL TEXMFINI", ".pool", "", Optional),
    /// Files for MetaPost's troff labels.
    MpSupport("MetaPost support", "mpsupport", "MPSUPPORT", "", "", Optional),
    /// Compiled Omega processes.
    Ocp("ocp", "", "OCPINPUTS", ".ocp", "", Required),
    /// Omega font metrics.
    Ofm("ofm", "", "OFMFONTS TEXFONTS", ".ofm .tfm", "", Required),
    /// Omega property lists.
    Opl("opl", "", "OPLFONTS TEXFONTS", ".opl", ".pl", Required),
    /// Omega translation processes.
    Otp("otp", "", "OTPINPUTS", ".otp", "", Required),
    /// Omega virtual fonts.
    Ovf("ovf", "", "OVFFONTS TEXFONTS", ".ovf .vf", "", Required),
    /// Omega virtual property lists.
    Ovp("ovp", "", "OVPFONTS TEXFONTS", ".ovp", ".vpl", Required),
    /// Figures.
    Picture("graphic/figure", "", "TEXPICTS TEXINPUTS", "", ".eps .epsi", Optional),
    /// Anything that TeX reads as input.
    Tex("tex", "", "TEXINPUTS", ".tex", ".sty .cls .fd .aux .bbl .def .clo .ldf", Optional),
    /// Manuals.
    Documentation("TeX system documentation", "doc", "TEXDOCS", "", "", Optional),
    /// TeX's string pool.
    TexPool("texpool", "", "TEXPOOL TEXMFINI", ".pool", "", Optional),
    /// Sources of packages.
    TexSource("TeX system sources", "source src", "TEXSOURCES", "", ".dtx .ins", Optional),
    /// PostScript prologues.
    PostScriptHeader("PostScript header", "psheader", "TEXPSHEADERS PSHEADERS", "", ".pro", Optional),
    /// Troff's font descriptions.
    TroffFont("Troff fonts", "trofffont", "TRFONTS", "", "", Optional),
    /// PostScript Type 1 fonts.
    Type1("type1 fonts", "type1 pfb", "T1FONTS T1INPUTS TEXFONTS TEXPSHEADERS PSHEADERS", ".pfa .pfb", "", Optional),
    /// Virtual fonts.
    Vf("vf", "", "VFFONTS TEXFONTS", ".vf", "", Required),
    /// Settings for dvips.
    DvipsConfig("dvips config", "dvipsconfig", "TEXCONFIG", "", "", Optional),
    /// MakeIndex styles.
    Ist("ist", "", "TEXINDEXSTYLE INDEXSTYLE", ".ist", "", Optional),
    /// TrueType fonts.
    TrueType("truetype fonts", "truetype ttf", "TTFONTS TEXFONTS", ".ttf .ttc .TTF .TTC .dfont", "", Optional),
    /// PostScript Type 42 fonts.
    Type42("type42 fonts", "type42", "T42FONTS TEXFONTS", ".t42 .T42", "", Optional),
    /// The distribution's own support files.
    Web2c("web2c files", "web2c", "WEB2C", "", "", Optional),
    /// The calling program's text files.
    ProgramText("other text files", "othertext", "", "", "", Optional),
    /// The calling program's binary files.
    ProgramBinary("other binary files", "otherbin", "", "", "", Optional),
    /// Font files of no other format.
    MiscFonts("misc fonts", "miscfont", "MISCFONTS TEXFONTS", "", "", Optional),
    /// WEB programs.
    Web("web", "", "WEBINPUTS", ".web", ".ch", Optional),
    /// CWEB programs.
    Cweb("cweb", "", "CWEBINPUTS", ".w .web", ".ch", Optional),
    /// Encoding vectors.
    Enc("enc files", "enc", "ENCFONTS TEXFONTS", ".enc", "", Required),
    /// Character maps.
    Cmap("cmap files", "cmap", "CMAPFONTS TEXFONTS", "", "", Optional),
    /// Subfont definitions.
    Sfd("subfont definition files", "sfd", "SFDFONTS TEXFONTS", ".sfd", "", Required),
    /// OpenType fonts.
    OpenType("opentype fonts", "opentype otf", "OPENTYPEFONTS TEXFONTS", ".otf .OTF", "", Required),
    /// Settings for pdfTeX.
    PdftexConfig("pdftex config", "pdftexconfig", "PDFTEXCONFIG", "", "", Optional),
    /// Ligature definitions.
    Lig("lig files", "lig", "LIGFONTS TEXFONTS", ".lig", "", Required),
    /// Scripts in the trees.
    Script("texmfscripts", "", "TEXMFSCRIPTS", "", "", Optional),
    /// Lua modules.
    Lua("lua", "", "LUAINPUTS", ".lua .luatex .luc .luctex .texlua .texluc .tlu", "", Required),
    /// OpenType feature definitions.
    Fea("font feature files", "fea", "FONTFEATURES", ".fea", "", Required),
    /// CID maps.
    Cid("cid maps", "cidmap", "FONTCIDMAPS", ".cid .cidmap", "", Required),
    /// MlBibTeX databases.
    MlBib("mlbib", "", "MLBIBINPUTS BIBINPUTS TEXBIB", ".mlbib .bib", "", Required),
    /// MlBibTeX styles.
    MlBst("mlbst", "", "MLBSTINPUTS BSTINPUTS", ".mlbst .bst", "", Required),
    /// Compiled Lua modules.
    Clua("clua", "", "CLUAINPUTS", ".dll .so", "", Required),
    /// RIS bibliographies.
    Ris("ris", "", "RISINPUTS", ".ris", "", Required),
    /// BibLaTeXML bibliographies.
    BltXml("bltxml", "", "BLTXMLINPUTS", ".bltxml", "", Required),
}
