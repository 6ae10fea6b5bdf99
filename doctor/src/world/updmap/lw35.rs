//! The option `LW35`, which renames the 35 standard PostScript fonts (`transLW35` in updmap.pl).

use memchr::memmem;

use super::sources::replaced_once;

/// A font a line: its PostScript names from URW and from Adobe, and its file's name under the
/// values `URWkb`, `URW`, `ADOBEkb` and `ADOBE`.
const FONTS: &str = "\
URWGothicL-Demi AvantGarde-Demi uagd8a a010015l pagd8a agd_____
URWGothicL-DemiObli AvantGarde-DemiOblique uagdo8a a010035l pagdo8a agdo____
URWGothicL-Book AvantGarde-Book uagk8a a010013l pagk8a agw_____
URWGothicL-BookObli AvantGarde-BookOblique uagko8a a010033l pagko8a agwo____
URWBookmanL-DemiBold Bookman-Demi ubkd8a b018015l pbkd8a bkd_____
URWBookmanL-DemiBoldItal Bookman-DemiItalic ubkdi8a b018035l pbkdi8a bkdi____
URWBookmanL-Ligh Bookman-Light ubkl8a b018012l pbkl8a bkl_____
URWBookmanL-LighItal Bookman-LightItalic ubkli8a b018032l pbkli8a bkli____
NimbusMonL-Bold Courier-Bold ucrb8a n022004l pcrb8a cob_____
NimbusMonL-BoldObli Courier-BoldOblique ucrbo8a n022024l pcrbo8a cobo____
NimbusMonL-Regu Courier ucrr8a n022003l pcrr8a com_____
NimbusMonL-ReguObli Courier-Oblique ucrro8a n022023l pcrro8a coo_____
NimbusSanL-Bold Helvetica-Bold uhvb8a n019004l phvb8a hvb_____
NimbusSanL-BoldCond Helvetica-Narrow-Bold uhvb8ac n019044l phvb8an hvnb____
NimbusSanL-BoldItal Helvetica-BoldOblique uhvbo8a n019024l phvbo8a hvbo____
NimbusSanL-BoldCondItal Helvetica-Narrow-BoldOblique uhvbo8ac n019064l phvbo8an hvnbo___
NimbusSanL-Regu Helvetica uhvr8a n019003l phvr8a hv______
NimbusSanL-ReguCond Helvetica-Narrow uhvr8ac n019043l phvr8an hvn_____
NimbusSanL-ReguItal Helvetica-Oblique uhvro8a n019023l phvro8a hvo_____
NimbusSanL-ReguCondItal Helvetica-Narrow-Oblique uhvro8ac n019063l phvro8an hvno____
CenturySchL-Bold NewCenturySchlbk-Bold uncb8a c059016l pncb8a ncb_____
CenturySchL-BoldItal NewCenturySchlbk-BoldItalic uncbi8a c059036l pncbi8a ncbi____
CenturySchL-Roma NewCenturySchlbk-Roman uncr8a c059013l pncr8a ncr_____
CenturySchL-Ital NewCenturySchlbk-Italic uncri8a c059033l pncri8a nci_____
URWPalladioL-Bold Palatino-Bold uplb8a p052004l pplb8a pob_____
URWPalladioL-BoldItal Palatino-BoldItalic uplbi8a p052024l pplbi8a pobi____
URWPalladioL-Roma Palatino-Roman uplr8a p052003l pplr8a por_____
URWPalladioL-Ital Palatino-Italic uplri8a p052023l pplri8a poi_____
StandardSymL Symbol usyr s050000l psyr sy______
NimbusRomNo9L-Medi Times-Bold utmb8a n021004l ptmb8a tib_____
NimbusRomNo9L-MediItal Times-BoldItalic utmbi8a n021024l ptmbi8a tibi____
NimbusRomNo9L-Regu Times-Roman utmr8a n021003l ptmr8a tir_____
NimbusRomNo9L-ReguItal Times-Italic utmri8a n021023l ptmri8a tii_____
URWChanceryL-MediItal ZapfChancery-MediumItalic uzcmi8a z003034l pzcmi8a zcmi____
Dingbats ZapfDingbats uzdr d050000l pzdr zd______";

/// A line of one of updmap's own three map files, under this value of the option.
pub fn renamed(mut line: Vec<u8>, value: &[u8]) -> Vec<u8> {
    let column = match value {
        b"URW" => 3,
        b"ADOBEkb" => 4,
        b"ADOBE" => 5,
        _ => return line,
    };
    for font in FONTS.lines() {
        let names: Vec<_> = font.split(' ').collect();
        if value.starts_with(b"ADOBE") {
            line = replaced_once(&line, format!(" {} ", names[0]), format!(" {} ", names[1]));
        }
        let file = format!("{}.pfb", names[2]);
        let is_in_word = |at: usize| {
            (line.get(at)).is_some_and(|&byte| byte.is_ascii_alphanumeric() || byte == b'_')
        };
        let is_whole =
            |&at: &usize| !is_in_word(at.wrapping_sub(1)) && !is_in_word(at + file.len());
        if let Some(at) = memmem::find_iter(&line, &file).find(is_whole) {
            line.splice(at..at + names[2].len(), names[column].bytes());
        }
    }
    line
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_adobe_s_fonts_have_other_postscript_names() {
        let under = |value| super::renamed(b"psyr StandardSymL <usyr.pfb".into(), value);
        assert_eq!(under(b"URW"), b"psyr StandardSymL <s050000l.pfb");
        assert_eq!(under(b"ADOBE"), b"psyr Symbol <sy______.pfb");
    }
}
