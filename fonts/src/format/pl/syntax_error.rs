//! What can be wrong at a place in a property list, in PLtoTF's words.

use std::fmt;

use crate::format::tfm::{MOST_STEPS, Tag};

/// A fault that is shown with its line. Reading goes on after each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum SyntaxError {
    #[error("Warning: Indented line occurred at level zero")]
    IndentedAtTop,
    #[error("Warning: Inconsistent indentation; you are at parenthesis level {0}")]
    Indentation(usize),
    #[error("Illegal character in the file")]
    IllegalCharacter,
    #[error("File ended unexpectedly: No closing \")\"")]
    UnexpectedEnd,
    #[error("Junk after property value will be ignored")]
    JunkAfterValue,
    #[error("There's junk here that is not in parentheses")]
    JunkBetweenProperties,
    #[error("Extra right parenthesis")]
    ExtraParenthesis,
    #[error("Sorry, I don't know that property name")]
    UnknownName,
    #[error("This property name doesn't belong {0}")]
    Misplaced(List),

    #[error("You need \"C\" or \"D\" or \"O\" or \"H\" or \"F\" here")]
    ByteExpected,
    #[error("\"C\" value must be standard ASCII and not a paren")]
    BadLetter,
    #[error("This value shouldn't exceed {}", ["'377", "255", "\"FF"][*.0 as usize])]
    ByteTooLarge(Radix),
    #[error("Illegal face code, I changed it to MRR")]
    BadFace,
    #[error("An octal (\"O\") or hex (\"H\") value is needed here")]
    OctalOrHexExpected,
    #[error("Decimal (\"D\"), octal (\"O\"), or hex (\"H\") value needed here")]
    NumberExpected,
    #[error("Illegal digit")]
    IllegalDigit,
    #[error("Sorry, the maximum {}", [
        "octal value is O 37777777777", "decimal value is D 4294967295", "hex value is H FFFFFFFF",
    ][*.0 as usize])]
    WordTooLarge(Radix),
    #[error("An \"R\" or \"D\" value is needed here")]
    RealExpected,
    #[error("Real constants must be less than 2048")]
    RealTooLarge,
    #[error("Illegal hexadecimal digit")]
    IllegalHexDigit,
    #[error("String is too long; its first {0} characters will be kept")]
    LongString(usize),
    #[error("The flag value should be \"TRUE\" or \"FALSE\"")]
    FlagExpected,

    #[error("The design size must be at least 1")]
    SmallDesignSize,
    #[error("The number of units per design size must be positive")]
    BadDesignUnits,
    #[error("HEADER indices should be 18 or more")]
    SmallHeaderIndex,
    #[error("This HEADER index is too big for my present table size")]
    LargeHeaderIndex,
    #[error("PARAMETER index must not be zero")]
    ZeroParameterIndex,
    #[error("This PARAMETER index is too big for my present table size")]
    LargeParameterIndex,
    #[error("This character already {}", match .0 {
        Tag::NextLarger => "has a NEXTLARGER spec",
        Tag::Extensible => "has a VARCHAR spec",
        _ => "appeared in a LIGTABLE LABEL",
    })]
    AlreadyTagged(Tag),
    #[error("STOP must follow LIG or KRN")]
    StrayStop,
    #[error("SKIP must follow LIG or KRN")]
    StraySkip,
    #[error("Maximum SKIP amount is 127")]
    LargeSkip,
    #[error("Sorry, LIGTABLE too long for me to handle")]
    TooManySteps,
    #[error("Sorry, too many different kerns for me to handle")]
    TooManyKerns,
    #[error("At most 256 VARCHAR specs are allowed")]
    TooManyRecipes,
    #[error("Memory overflow: more than 1028 widths, etc")]
    TooManyDimensions,

    #[error("Sorry, it's too late to change the design units")]
    LateDesignUnits,
    #[error("{0} clipped to 255 characters")]
    Clipped(&'static str),
    #[error("I can handle only 256 different mapfonts")]
    TooManyFonts,
    #[error("I'm out of memory---increase my vfsize!")]
    OutOfRoom,
    #[error("Special command being clipped---no room left!")]
    SpecialClipped,
    #[error("Undefined MAPFONT cannot be selected")]
    UndefinedFont,
    #[error("Character cannot be typeset in undefined font")]
    NoFont,
    #[error("Don't push so much---stack is full!")]
    StackFull,
    #[error("Empty stack cannot be popped")]
    StackEmpty,
    #[error("Missing POP supplied")]
    MissingPop,

    #[error("This is an illegal command for kanji format files.")]
    NotForKanji,
    #[error("The dir value should be \"TATE\" or \"YOKO\"")]
    DirectionExpected,
    #[error("{}", match .0 {
        Tag::NextLarger => "Impossible: a list tag in a kanji format file?",
        Tag::Extensible => "Impossible: an extensible tag in a kanji format file?",
        _ => "This character already appeared in a GLUEKERN LABEL",
    })]
    TypeAlreadyTagged(Tag),
    #[error("At most 5000 different {0} are allowed")]
    TooManyDifferent(&'static str),
    #[error("GLUEKERN table should never exceed {MOST_STEPS} GLUE/KRN commands")]
    TooManyGlueSteps,
    #[error("You cannot list the chars in type 0. It is the default type")]
    DefaultType,
    #[error("Illegal characters. I was expecting a jis code or character")]
    KanjiExpected,
    #[error("This expression is out of JIS-code encoding.")]
    KanjiDigit,
    #[error("This value shouldn't exceed jis code")]
    KanjiTooLarge,
    #[error("{0} code {1} is invalid")]
    InvalidKanji(&'static str, i32),
    #[error("jis code {0} is already in type {1}")]
    AlreadyTyped(u32, u8),
}

/// The base of a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Radix {
    Octal,
    Decimal,
    Hex,
}

/// Where a property stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum List {
    Outer,
    Inside(&'static str),
}

impl fmt::Display for List {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Outer => write!(f, "on the outer level"),
            Self::Inside(name) => write!(f, "in a {name} list"),
        }
    }
}
