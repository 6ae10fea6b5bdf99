//! Every kind of fault, with the code that scripts rely on, its severity and its meaning.

use fonts::format::tfm::Defect;

/// How much a finding matters, least first.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, strum::IntoStaticStr, strum::VariantArray,
)]
#[strum(serialize_all = "lowercase")]
pub enum Severity {
    /// The font works as it is.
    Harmless,
    /// No engine or driver fails, but the font's maker may want to look at it.
    Warning,
    /// TeX does not object, but the converters change the font to mend it, or a driver warns.
    Repaired,
    /// The font cannot be used or converted, though not because TeX refuses it.
    Broken,
    /// TeX refuses to load the font.
    Refused,
}

macro_rules! codes {
    ($($command:ident { $($variant:ident $name:literal $severity:ident $meaning:literal)* })*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Code { $($(#[doc = $meaning] $variant,)*)* }

        impl Code {
            $(
                /// Those that this command's man page lists.
                pub const $command: &[Self] = &[$(Self::$variant,)*];
            )*

            pub fn name(self) -> &'static str {
                match self { $($(Self::$variant => $name,)*)* }
            }

            pub fn severity(self) -> Severity {
                match self { $($(Self::$variant => Severity::$severity,)*)* }
            }

            pub fn meaning(self) -> &'static str {
                match self { $($(Self::$variant => $meaning,)*)* }
            }
        }
    };
}

codes! {
    CHECK {
        Unreadable "unreadable" Broken "This cannot be read."
        OtherFormat "other-format" Harmless "This font is in another format, and was not checked."
        Empty "empty" Harmless "The file is empty."

        UpdmapDeadEntry "updmap-dead-entry" Broken "updmap.cfg enables a map file that is not found."
        MapStale "map-stale" Broken "The map file is not what updmap would write now."
        MapHidden "map-hidden" Broken "The map file hides the one that updmap writes, and differs from it."
        LsRStale "ls-r-stale" Broken "The ls-R file does not list the files that are there."

        TfmFrame "tfm-frame" Refused "The TFM file is cut off, or its table sizes are impossible."
        TfmDesignSize "tfm-design-size" Refused "The design size is below one point."
        TfmDimension "tfm-dimension" Refused "A dimension is 16 design sizes or more, or a table does not start with zero."
        TfmIndex "tfm-index" Refused "An index points outside its table."
        TfmMissingCharacter "tfm-missing-character" Refused "A ligature, kern or recipe names a character that the font lacks."
        TfmListCycle "tfm-list-cycle" Refused "A list of larger sizes has a cycle."
        TfmUnlistedPart "tfm-unlisted-part" Refused "There is a fault in a part that TeX checks and tftopl ignores."
        TfmLigatureLoop "tfm-ligature-loop" Broken "A pair of characters makes ligatures in an endless loop."
        TfmCapacity "tfm-capacity" Broken "The font is beyond what the converters can hold."
        TfmMissingLarger "tfm-missing-larger" Repaired "A character's next larger size does not exist."
        TfmFirstEntry "tfm-first-entry" Repaired "A table starts with a dimension that is not zero, but too small for TeX to notice."
        TfmString "tfm-string" Repaired "The family or coding scheme is too long, or has a byte that it must not have."
        TfmLigatureCode "tfm-ligature-code" Repaired "A ligature has an undefined operation code."
        TfmParameterCount "tfm-parameter-count" Harmless "A math font has an unusual number of parameters."
        TfmPadding "tfm-padding" Harmless "The TFM file has bytes after its end."

        JfmTypes "jfm-types" Repaired "The types of a JFM file, or the table that gives them to codes, are faulty."
        JfmGlue "jfm-glue" Repaired "A step of a JFM file points past the last glue."
        JfmEmptyType "jfm-empty-type" Harmless "A type of a JFM file has no characters."

        VfFrame "vf-frame" Broken "The VF file cannot be read to its end."
        VfNoMetrics "vf-no-metrics" Broken "The virtual font has no TFM file."
        VfRing "vf-ring" Broken "The virtual font leads back to itself, or is nested too deep for a driver."
        VfFontMissing "vf-font-missing" Broken "A font that it maps to has no TFM file."
        VfFontDamaged "vf-font-damaged" Broken "A font that it maps to has a damaged TFM file."
        VfFontCheckSum "vf-font-check-sum" Repaired "A font that it maps to has another checksum."
        VfFontDesignSize "vf-font-design-size" Repaired "A font that it maps to has another design size."
        VfAbsentCharacter "vf-absent-character" Repaired "It uses a character that the font mapped to lacks."
        VfHeader "vf-header" Repaired "Its checksum or design size is not that of its TFM file."
        VfWidth "vf-width" Repaired "A character's width is not that in its TFM file."
        VfPacketCount "vf-packet-count" Repaired "A character has no packet, or more than one."
        VfCommand "vf-command" Repaired "A packet has a faulty command."
        VfString "vf-string" Repaired "The title or a font's name is not balanced, printable ASCII."
        VfNoPostamble "vf-no-postamble" Broken "The VF file ends without a postamble."
        VfPadding "vf-padding" Harmless "The VF file has bytes after its end, or does not fill its last word."

        PlUnusable "pl-unusable" Broken "No font can be made from this property list."
        PlCapacity "pl-capacity" Broken "The property list is beyond what the converters can hold."
        PlSyntax "pl-syntax" Repaired "The property list has an error."
        PlFont "pl-font" Repaired "The font that the property list describes has to be repaired."
        PlRounding "pl-rounding" Harmless "Some dimensions have to be rounded to fit their table."

        AfmUnusable "afm-unusable" Broken "afm2tfm can make no font from this AFM file."
        AfmEncoding "afm-encoding" Harmless "afm2tfm needs another encoding than the font's own, given with -p."
        AfmKern "afm-kern" Harmless "A kern is for a glyph that the font lacks."

        GfDamaged "gf-damaged" Broken "The GF file is damaged."
        GfSpecial "gf-special" Harmless "A special has bytes that are not printable ASCII."
        PkDamaged "pk-damaged" Broken "The PK file is damaged."
        PkCheckSum "pk-check-sum" Repaired "The PK file's checksum is not that of its TFM file."
        PkAspect "pk-aspect" Harmless "The pixels are not square."

        OutlineDamaged "outline-damaged" Broken "An engine or a driver cannot use this Type 1, TrueType or OpenType file."

        DviDamaged "dvi-damaged" Broken "The DVI file is damaged."
        DviFontMissing "dvi-font-missing" Broken "A font of the DVI file has no TFM file."
        DviFontDamaged "dvi-font-damaged" Broken "A font of the DVI file has a TFM file that TeX refuses."
        DviAbsentCharacter "dvi-absent-character" Broken "The DVI file uses a character that its font lacks."
        DviFontChanged "dvi-font-changed" Repaired "A font's checksum or design size is not what the DVI file says."
        DviExtent "dvi-extent" Harmless "A page reaches farther than the DVI file says."
        DviCapacity "dvi-capacity" Harmless "The DVI file is beyond what dvitype can hold, and was checked in part."

        MapSyntax "map-syntax" Broken "A line of the map file cannot be read."
        MapFileMissing "map-file-missing" Broken "A line of the map file names a file that is missing."
        MapFileDamaged "map-file-damaged" Broken "A line of the map file names a file that the driver cannot read."
        MapMistake "map-mistake" Broken "A line of the map file can be read, but does not give a working font."
        DriverConfiguration "driver-configuration" Broken "The driver gives up at a line of this configuration file."
        FontUndrawable "font-undrawable" Broken "No driver can draw this font."
        FontFailsDriver "font-fails-driver" Broken "The font works with some drivers and fails with another."
        FontLacksGlyphs "font-lacks-glyphs" Repaired "Some characters of the font have no glyph."
        FontNotEmbedded "font-not-embedded" Harmless "The font is not embedded, so the printer or viewer must have it."
        FontNeedsDriver "font-needs-driver" Harmless "One driver has no map line for the font, or cannot use its kind of outline."
        FontUnmapped "font-unmapped" Harmless "The font is sound, but no map file in use on this machine has a line for it."

        PackageUnmapped "package-unmapped" Broken "No map line, virtual font or METAFONT source of the package draws a font."
        PackageMapConflict "package-map-conflict" Broken "Two lines of the package map one font differently."
        PackageUnusedLine "package-line-unused" Warning "A map line is for a font that has no TFM file."
        PackageWrongLine "package-line-wrong" Broken "A map line has a wrong name in it, embeds nothing, or is refused by a driver."
        PackageMissing "package-file-missing" Broken "A file that another one names is missing."
        PackageDamaged "package-file-damaged" Broken "A file is damaged."
        PackageGlyphs "package-glyphs" Broken "An outline, through its encoding, lacks glyphs that the TFM file has."
        PackageWidths "package-widths" Broken "An outline, through its encoding, has other widths than the TFM file."
        PackageVfMetrics "package-vf-metrics" Broken "A VF file does not agree with its own TFM file."
        PackageBaseChanged "package-base-changed" Broken "A font is not the one that a virtual font was made for."
        PackageShape "package-fd-font" Broken "A .fd file names a font that is not there."
        PackageMisplaced "package-misplaced" Broken "A file is where TeX will not look for it."
        PackageNameClash "package-name-clash" Broken "A file or a map line hides another of the same name, or is hidden by it."
        PackageFdUnusable "package-fd-unusable" Broken "LaTeX stops at a .fd file, or at a substitution in it."
        PackageMath "package-math" Broken "A math font lacks parameters, or its MATH table."
        PackageSlant "package-slant" Broken "A slanted font is drawn upright."
        PackageUpload "package-upload" Broken "The .tds.zip of an upload differs from the files beside it."
        PackageAlternatives "package-alternatives" Warning "Two map files are for the same fonts, and a user enables one."
        PackageDuplicate "package-duplicate" Warning "Two copies of a file or a font have one name."
        PackageLeftover "package-leftover" Warning "Something that the package does not use is incomplete."
        PackageDrift "package-drift" Warning "Two files differ in a checksum, or a little in their widths."
    }

    FONT {
        Unmapped "unmapped" Broken "The font has no map line, virtual font, bitmap or source."
        NotEmbedded "not-embedded" Broken "The font is not embedded."
        BadMapLine "bad-map-line" Broken "The driver ignores the font's map line, misreads it, or stops reading before it."
        BadConfiguration "bad-configuration" Broken "The driver gives up at a line of its configuration, whatever the font."
        Missing "missing" Broken "A file is not found."
        Damaged "damaged" Broken "A file is empty, cut off, or refused by TeX or the driver."
        Unsupported "unsupported" Broken "A file is of a kind that this driver cannot use."
        ScriptOff "script-off" Broken "A script could make the file, but the driver may not run it."
        CannotMake "cannot-make" Broken "The script would fail, because METAFONT, a mode or a writable directory is missing."
        Ring "ring" Broken "A virtual font leads back to itself."
        TooDeep "too-deep" Broken "A virtual font is nested too deep."
        Japanese "japanese" Broken "The metrics are a JFM file, which this driver's TeX cannot load."
        MissingCharacters "missing-characters" Broken "The font lacks characters that are needed."
        MissingGlyphs "missing-glyphs" Broken "An outline font lacks glyphs that its encoding names."
        Bitmap "bitmap" Harmless "The font is drawn from a bitmap."
        Type3 "type3" Harmless "The font is of Type 3, though not a bitmap."
        Figure "figure" Broken "An included figure has a Type 3 font, or one that is not embedded."
        Expanded "expanded" Broken "The font is one of microtype's expansions, which only a PDF engine makes."
        NotExpandable "not-expandable" Broken "The font has no outlines, so microtype cannot expand it."
        MainMapReplaced "main-map-replaced" Broken "The document's own map file is read in place of the usual one."
        UndefinedShape "undefined-shape" Broken "No .fd file defines the shape."
        NotInstalled "not-installed" Broken "No font has this name."
        MisspeltFont "misspelt-font" Broken "A font has nearly this name."
        UnseenFont "unseen-font" Broken "This engine needs another name for the font."
        WrongFontOption "wrong-font-option" Broken "An option such as Path leads to no font."
        MissingShape "missing-shape" Broken "Bold, italic or small capitals are missing."
        MissingFeature "missing-feature" Broken "The font lacks a feature or a script."
        NoMathFont "no-math-font" Broken "A text font is used for math."
        WrongEngine "wrong-engine" Broken "The document needs XeTeX or LuaTeX."
        WrongEncoding "wrong-encoding" Broken "The encoding lacks a letter."
        NotSetUp "not-set-up" Broken "A character is unknown to pdfLaTeX."
        EightBitFont "eight-bit-font" Broken "A font is meant for pdfTeX."
        FontCache "font-cache" Broken "The cache of luaotfload is stale or unwritable."
        NotReproduced "not-reproduced" Broken "The run failed on a font in which no fault is found now."
        FontError "font-error" Broken "The run has an error about fonts or their encodings, which is quoted."
        NeedsRecorder "needs-recorder" Harmless "The log does not tell enough, and a .fls file would."

        CutOff "cut-off" Harmless "The log ends before the run did."
        Directory "directory" Harmless "TeX ran in another directory."
        FileNotFound "file-not-found" Harmless "TeX did not find a file that it was to read."
        LeftOut "left-out" Harmless "A file beside the given one is from another run, or cannot be read."
        MapNotFound "map-not-found" Harmless "The run did not find a map file."
        NoOutput "no-output" Harmless "The run's output is not there."
        OlderThanSource "older-than-source" Harmless "The source has changed since the run."
        OtherError "other-error" Harmless "The run has an error that fontware does not know, which is quoted."
        OtherInstallation "other-installation" Harmless "The run is from another installation, and is judged by its own files alone."
    }

    WHY {
        InOtherFormat "other-format" Broken "The file is in the path of another format."
        OtherProgram "other-program" Broken "The file is in the path of another program."
        OtherEngine "other-engine" Broken "The file is in the path of another engine."
        OtherMode "other-mode" Broken "The bitmap font exists for another device."
        OtherResolution "other-resolution" Broken "The bitmap font exists at another resolution."
        OtherSuffix "other-suffix" Broken "The name needs a suffix."
        OtherFolder "other-folder" Broken "The name has a wrong directory in it."
        OtherCase "other-case" Broken "The name differs in letter case."
        FontName "font-name" Harmless "The name is that of a font, so ask fontware font."
        Variable "variable" Harmless "The name is that of a variable."
        MadeOnDemand "made-on-demand" Harmless "The file has a source, or a line in fmtutil.cnf, and is made when it is needed."
        BitmapOfUnmapped "unmapped" Broken "A bitmap is wanted only because the font's map file is not enabled."
        NoTexmfCnf "no-texmf-cnf" Broken "No texmf.cnf was found."
        HiddenByVariable "hidden-by-variable" Broken "A path variable or TEXMFCNF replaces the usual path, because it has no extra colon."
        StaleVariable "stale-variable" Broken "A variable such as TEXMFDIST leads to another place."
        InSubfolder "in-subfolder" Broken "The file is in a subdirectory of a path element that does not end in two slashes."
        CommaInPath "comma-in-path" Broken "A comma in the name of a directory splits the path."
        OtherDistribution "other-distribution" Broken "A later distribution on PATH has the file."
        NoLsR "no-ls-r" Broken "The file is in a tree that is searched only through ls-R, but the tree is not in TEXMFDBS."
        SkippedLink "skipped-link" Broken "The file is behind a symlink that the setting texmf_nlink_for_leaf makes the search skip."
        NotInLsR "not-in-ls-r" Broken "The file exists, but ls-R does not list it."
        Gone "gone" Broken "The file is listed in ls-R, but no longer exists."
        OutsidePath "outside-path" Broken "The file is outside the path of its format."
        HiddenFolder "hidden-folder" Broken "The file is in a directory whose name starts with a dot."
        BrokenLink "broken-link" Broken "The file, or a directory in the path, is a symlink to nothing."
        Closed "unreadable" Broken "The file, or a directory in the path, may not be read."
        NearSpelling "near-spelling" Broken "A file in the path has a name that differs in one or two letters."
        Absent "absent" Broken "The file is in no tree and no search path."
    }
}

impl From<Defect> for Code {
    fn from(defect: Defect) -> Self {
        match defect {
            Defect::Frame => Self::TfmFrame,
            Defect::DesignSize => Self::TfmDesignSize,
            Defect::Dimension => Self::TfmDimension,
            Defect::Index => Self::TfmIndex,
            Defect::MissingCharacter => Self::TfmMissingCharacter,
            Defect::ListCycle => Self::TfmListCycle,
            Defect::UnlistedPart => Self::TfmUnlistedPart,
        }
    }
}
