//! Encoding vectors: the glyph name for each code.

/// The glyph that stands for none.
pub const BLANK: &[u8] = b".notdef";

/// Adobe's standard encoding as runs of names, each after its first code.
const STANDARD: &str = "32 space exclam quotedbl numbersign dollar percent ampersand quoteright \
    parenleft parenright asterisk plus comma hyphen period slash zero one two three four five six \
    seven eight nine colon semicolon less equal greater question at A B C D E F G H I J K L M N O \
    P Q R S T U V W X Y Z bracketleft backslash bracketright asciicircum underscore quoteleft a b \
    c d e f g h i j k l m n o p q r s t u v w x y z braceleft bar braceright asciitilde \
    161 exclamdown cent sterling fraction yen florin section currency quotesingle quotedblleft \
    guillemotleft guilsinglleft guilsinglright fi fl 177 endash dagger daggerdbl periodcentered \
    182 paragraph bullet quotesinglbase quotedblbase quotedblright guillemotright ellipsis \
    perthousand 191 questiondown 193 grave acute circumflex tilde macron breve dotaccent dieresis \
    202 ring cedilla 205 hungarumlaut ogonek caron emdash 225 AE 227 ordfeminine 232 Lslash \
    Oslash OE ordmasculine 241 ae 245 dotlessi 248 lslash oslash oe germandbls";

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Encoding<'a>(pub [&'a [u8]; 256]);

impl<'a> Encoding<'a> {
    pub const EMPTY: Self = Self([BLANK; 256]);

    pub fn standard() -> Self {
        let (mut encoding, mut code) = (Self::EMPTY, 0);
        for word in STANDARD.split(' ') {
            if let Ok(start) = word.parse() {
                code = start;
            } else {
                encoding.0[code] = word.as_bytes();
                code += 1;
            }
        }
        encoding
    }

    /// Reads the first `[ /name ... ]` of a text.
    pub fn parse(text: &'a [u8]) -> Result<Self, &'static str> {
        let lines = text.split(|byte| b"\n\r".contains(byte));
        let (mut encoding, mut count, mut is_open) = (Self::EMPTY, 0, false);
        for line in lines.filter_map(|line| line.split(|&byte| byte == b'%').next()) {
            let start = match line.iter().position(|&byte| byte == b'[') {
                _ if is_open => 0,
                Some(start) => start,
                None => continue,
            };
            is_open = true;
            let end = line[start..].iter().position(|&byte| byte == b']');
            let names =
                line[start..end.map_or(line.len(), |end| start + end)].split(|&byte| byte == b'/');
            for name in names.skip(1) {
                *encoding
                    .0
                    .get_mut(count)
                    .ok_or("it has more than 256 names")? = name.trim_ascii();
                count += 1;
            }
            if end.is_some() {
                return Ok(encoding);
            }
        }
        Err("it has no complete list of names")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn comments_and_spacing_do_not_count() {
        let encoding = Encoding::parse(b"% [/no]\n/E [/a/b % /no\r /c] def").unwrap();
        assert_eq!(encoding.0[..4], [b"a", b"b", b"c", BLANK]);
        assert!(Encoding::parse(b"/E [/a").is_err());
    }

    #[test]
    fn the_standard_encoding_has_its_letters_in_place() {
        let names = Encoding::standard().0;
        assert_eq!(
            [names[65], names[126], names[251]],
            [&b"A"[..], b"asciitilde", b"germandbls"]
        );
    }
}
