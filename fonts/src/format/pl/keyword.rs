//! The names of properties.

use super::Dialect;
use crate::format::tfm::{Dimension, Piece};

/// The name of a property.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keyword {
    Comment,
    CheckSum,
    DesignSize,
    DesignUnits,
    CodingScheme,
    Family,
    Face,
    SevenBitSafeFlag,
    Header,
    FontDimen,
    LigTable,
    BoundaryChar,
    Character,
    /// A parameter given by its number.
    Parameter,
    /// The name that any font has for this parameter.
    TextParameter(u8),
    /// The name that a math symbols font has for it.
    SymbolParameter(u8),
    /// The name that a math extension font has for it.
    ExtensionParameter(u8),
    Measure(Dimension),
    NextLarger,
    VarChar,
    Part(Piece),
    Label,
    Stop,
    Skip,
    Kern,
    /// A ligature with this operation code.
    Ligature(u8),
    Title,
    MapFont,
    FontName,
    FontArea,
    FontCheckSum,
    FontAt,
    FontDesignSize,
    Map,
    SelectFont,
    SetChar,
    SetRule,
    MoveRight,
    MoveLeft,
    MoveDown,
    MoveUp,
    Push,
    Pop,
    Special,
    SpecialHex,
    /// The name that a Japanese font has for this parameter.
    JapaneseParameter(u8),
    Direction,
    Type,
    CharsInType,
    GlueKern,
    Glue,
}

/// Makes the two directions, name to keyword and back, from one list.
macro_rules! names {
    ($($dialect:pat => { $($name:literal $variant:ident $(($($value:tt)+))?,)* })*) => {
        impl Keyword {
            /// The keyword with this upper-case name.
            pub fn parse(name: &[u8], dialect: Dialect) -> Option<Self> {
                match (name, dialect) {
                    $($(($name, $dialect) => Some(Self::$variant $(($($value)+))?),)*)*
                    (b"EXT", _) => Some(Self::Part(Piece::Repeated)),
                    _ => None,
                }
            }

            /// `None` if no name goes with the number in it.
            #[inline]
            pub fn name(self) -> Option<&'static [u8]> {
                match self {
                    $($(Self::$variant $(($($value)+))? => Some($name),)*)*
                    _ => None,
                }
            }
        }
    };
}

names! {
    _ => {
        b"COMMENT" Comment, b"CHECKSUM" CheckSum,
        b"DESIGNSIZE" DesignSize, b"DESIGNUNITS" DesignUnits,
        b"CODINGSCHEME" CodingScheme, b"FAMILY" Family, b"FACE" Face,
        b"SEVENBITSAFEFLAG" SevenBitSafeFlag, b"HEADER" Header,

        b"FONTDIMEN" FontDimen, b"PARAMETER" Parameter,
        b"SLANT" TextParameter(1), b"SPACE" TextParameter(2), b"STRETCH" TextParameter(3),
        b"SHRINK" TextParameter(4), b"XHEIGHT" TextParameter(5), b"QUAD" TextParameter(6),
        b"EXTRASPACE" TextParameter(7),
        b"NUM1" SymbolParameter(8), b"NUM2" SymbolParameter(9), b"NUM3" SymbolParameter(10),
        b"DENOM1" SymbolParameter(11), b"DENOM2" SymbolParameter(12),
        b"SUP1" SymbolParameter(13), b"SUP2" SymbolParameter(14), b"SUP3" SymbolParameter(15),
        b"SUB1" SymbolParameter(16), b"SUB2" SymbolParameter(17),
        b"SUPDROP" SymbolParameter(18), b"SUBDROP" SymbolParameter(19),
        b"DELIM1" SymbolParameter(20), b"DELIM2" SymbolParameter(21),
        b"AXISHEIGHT" SymbolParameter(22),
        b"DEFAULTRULETHICKNESS" ExtensionParameter(8), b"BIGOPSPACING1" ExtensionParameter(9),
        b"BIGOPSPACING2" ExtensionParameter(10), b"BIGOPSPACING3" ExtensionParameter(11),
        b"BIGOPSPACING4" ExtensionParameter(12), b"BIGOPSPACING5" ExtensionParameter(13),

        b"BOUNDARYCHAR" BoundaryChar, b"LIGTABLE" LigTable,
        b"LABEL" Label, b"STOP" Stop, b"SKIP" Skip, b"KRN" Kern,
        b"LIG" Ligature(0), b"LIG/" Ligature(1), b"/LIG" Ligature(2), b"/LIG/" Ligature(3),
        b"LIG/>" Ligature(5), b"/LIG>" Ligature(6), b"/LIG/>" Ligature(7), b"/LIG/>>" Ligature(11),

        b"CHARACTER" Character,
        b"CHARWD" Measure(Dimension::Width), b"CHARHT" Measure(Dimension::Height),
        b"CHARDP" Measure(Dimension::Depth), b"CHARIC" Measure(Dimension::Italic),
        b"NEXTLARGER" NextLarger, b"VARCHAR" VarChar,
        b"TOP" Part(Piece::Top), b"MID" Part(Piece::Middle),
        b"BOT" Part(Piece::Bottom), b"REP" Part(Piece::Repeated),
    }
    Dialect::Vpl => {
        b"VTITLE" Title, b"MAPFONT" MapFont, b"FONTNAME" FontName, b"FONTAREA" FontArea,
        b"FONTCHECKSUM" FontCheckSum, b"FONTAT" FontAt, b"FONTDSIZE" FontDesignSize,

        b"MAP" Map, b"SELECTFONT" SelectFont, b"SETCHAR" SetChar, b"SETRULE" SetRule,
        b"MOVERIGHT" MoveRight, b"MOVELEFT" MoveLeft, b"MOVEDOWN" MoveDown, b"MOVEUP" MoveUp,
        b"PUSH" Push, b"POP" Pop, b"SPECIAL" Special, b"SPECIALHEX" SpecialHex,
    }
    Dialect::Jpl => {
        b"EXTRASTRETCH" JapaneseParameter(8), b"EXTRASHRINK" JapaneseParameter(9),
        b"DIRECTION" Direction, b"TYPE" Type, b"CHARSINTYPE" CharsInType,
        b"GLUEKERN" GlueKern, b"GLUE" Glue,
    }
}
