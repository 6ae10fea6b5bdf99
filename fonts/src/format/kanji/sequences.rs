//! upTeX's codes past Unicode, each for a character together with a mark or modifier after it.

const VOICING_MARKS: u32 = 0x3099;
const SKIN_TONES: u32 = 0x1_f3fb;
/// Less the last byte, the letters from which flags are spelled.
const FLAG_LETTERS: u32 = 0x1_f100;

/// Where the codes with each kind of second character start.
const VOICED: u32 = 0x22_0000;
const FLAGS: u32 = 0x25_0000;
const TONED: u32 = 0x26_0000;
const VARIANTS: u32 = 0x40_0000;
const IDEOGRAPH_VARIANTS: u32 = 0x80_0000;

/// The code for `base` followed by `next`, if they have one. A variant's is too large for a font.
pub fn combine(base: u32, next: u32) -> Option<u32> {
    let among = |start: u32, first: u32, bits: u32| start + ((next - first) << bits) + base;
    Some(match (base, next) {
        (0x3000..=0x31ff | 0x1_aff0..=0x1_b16f, 0x3099..=0x309a) => {
            among(VOICED, VOICING_MARKS, 17)
        }
        (0x2600..=0x27bf | 0x1_f300..=0x1_f9ff, 0x1_f3fb..=0x1_f3ff) => {
            among(TONED, SKIN_TONES, 17)
        }
        (0x1_f1e6..=0x1_f1ff, 0x1_f1e6..=0x1_f1ff) => FLAGS | (base & 0xff) << 8 | next & 0xff,
        (..=0x2_ffff, 0xfe00..=0xfe0f) => among(VARIANTS, 0xfe00, 18),
        (0x3400..=0x4dbf | 0x4e00..=0x9fff | 0xf900..=0xfaff, 0xe_0100..=0xe_01ef)
        | (0x2_0000..=0x3_ffff, 0xe_0100..=0xe_010f) => among(IDEOGRAPH_VARIANTS, 0xe_0100, 18),
        _ => return None,
    })
}

/// The characters that a font's code stands for. Zero is none.
pub fn split(code: u32) -> [u32; 2] {
    let pair = |start: u32, first: u32| [code & 0x1_ffff, first + ((code - start) >> 17)];
    match code {
        ..VOICED => [code, 0],
        0x25_e6e6..TONED if code & 0xff < 0xe6 => [0, 0],
        0x25_e6e6..TONED => [code >> 8, code].map(|letter| FLAG_LETTERS | letter & 0xff),
        VOICED..TONED => pair(VOICED, VOICING_MARKS),
        TONED.. => pair(TONED, SKIN_TONES),
    }
}

pub fn is_voicing_mark(number: u32) -> bool {
    (VOICING_MARKS..VOICING_MARKS + 2).contains(&number)
}

/// The single kana for `base` followed by `mark`, if Unicode has one.
pub fn compose(base: u32, mark: u32) -> Option<u32> {
    const TAKE_BOTH_MARKS: &str = "はひふへほハヒフヘホ";
    const TAKE_ONE_MARK: &str = "かきくけこさしすせそたちつてとゝカキクケコサシスセソタチツテトヽ";
    let kana = char::from_u32(base)?;
    Some(match (kana, mark.checked_sub(VOICING_MARKS)?) {
        (_, mark @ (0 | 1)) if TAKE_BOTH_MARKS.contains(kana) => base + 1 + mark,
        (_, 0) if TAKE_ONE_MARK.contains(kana) => base + 1,
        ('う', 0) => 'ゔ'.into(),
        ('ウ', 0) => 'ヴ'.into(),
        ('ワ'..='ヲ', 0) => base + u32::from('ヷ') - u32::from('ワ'),
        _ => return None,
    })
}
