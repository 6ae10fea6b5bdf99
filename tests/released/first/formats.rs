//! `kpse::Format`.

use kpse::Format::{self, *};

#[test]
fn every_format_is_listed() {
    #[rustfmt::skip]
    let formats = [
        Gf, Pk, AnyGlyph, Tfm, Afm, Base, Bib, Bst, Cnf, Database, Fmt, FontMap, Mem, Mf, MfPool,
        Mft, Mp, MpPool, MpSupport, Ocp, Ofm, Opl, Otp, Ovf, Ovp, Picture, Tex, Documentation,
        TexPool, TexSource, PostScriptHeader, TroffFont, Type1, Vf, DvipsConfig, Ist, TrueType,
        Type42, Web2c, ProgramText, ProgramBinary, MiscFonts, Web, Cweb, Enc, Cmap, Sfd,
        OpenType, PdftexConfig, Lig, Script, Lua, Fea, Cid, MlBib, MlBst, Clua, Ris, BltXml,
    ];
    assert!(formats.iter().all(|format| Format::ALL.contains(format)));
}

#[test]
fn names_and_suffixes() {
    let name: &'static str = OpenType.name();
    assert_eq!(Format::from_name(name), Some(OpenType));
    let abbreviations: Vec<&'static str> = OpenType.abbreviations().collect();
    assert_eq!(abbreviations, ["opentype", "otf"]);
    assert_eq!(Vec::from_iter(Opl.suffixes()), [".opl"]);
    assert_eq!(Vec::from_iter(Opl.other_suffixes()), [".pl"]);
    assert!(Pk.is_bitmap_font() && !Tfm.is_bitmap_font());
    assert_eq!(Format::guess("cmr10.600pk"), Some(Pk));
    assert_eq!(Format::of_well_known_file("updmap.cfg"), Some(Web2c));
}
