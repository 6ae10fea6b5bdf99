//! The text of an AFM file to its records. Only a line's first word counts, not its section.

use super::lines::Lines;
use super::{
    Afm, AfmFault, BOUNDARY, Complaint, Glyph, Kern, Ligature, Names, Operator, Part, Preference,
};

impl Afm {
    /// `warn` gets the faults that reading gets past.
    pub fn parse<'a>(
        text: &'a [u8],
        mut warn: impl FnMut(Complaint<'a>),
    ) -> Result<Self, Complaint<'a>> {
        let (mut afm, mut lines) = (Self::blank(), Lines::new(text));
        while lines.advance().map_err(|fault| lines.complaint(fault))? {
            match afm.read_line(&mut lines) {
                Ok(()) => {}
                Err(fault @ AfmFault::UnknownKernGlyph) => warn(lines.complaint(fault)),
                Err(fault) => return Err(lines.complaint(fault)),
            }
        }
        Ok(afm)
    }

    /// What `afm2tfm` assumes where a file is silent.
    fn blank() -> Self {
        let mut afm = Self {
            font_name: b"Unknown".into(),
            encoding_scheme: b"Unspecified".into(),
            italic_angle: 0.0,
            is_fixed_pitch: false,
            x_height: 400,
            glyphs: Vec::new(),
            names: Names::default(),
        };
        afm.add(Glyph::new(BOUNDARY, -1, -1, [-1; 3]));
        afm
    }

    fn add(&mut self, glyph: Glyph) {
        self.names.give(&glyph.name, self.glyphs.len());
        self.glyphs.push(glyph);
    }

    fn read_line(&mut self, line: &mut Lines) -> Result<(), AfmFault> {
        match line.word() {
            b"FontName" => self.font_name = line.word().into(),
            b"EncodingScheme" => self.encoding_scheme = line.word().into(),
            b"ItalicAngle" => self.italic_angle = line.float()?,
            b"IsFixedPitch" => self.is_fixed_pitch = matches!(line.rest, [b't' | b'T', ..]),
            b"XHeight" => self.x_height = line.integer()?,
            b"C" => self.read_glyph(line)?,
            b"KPX" => self.read_kern(line)?,
            b"CC" => self.read_composite(line)?,
            _ => {}
        }
        Ok(())
    }

    /// The fields must come in the usual order.
    fn read_glyph(&mut self, line: &mut Lines) -> Result<(), AfmFault> {
        let code = line.integer()?;
        line.expect(";")?;
        let [width] = numbers(line, "WX")?;
        if line.rest.starts_with(b"WY") {
            numbers::<1>(line, "WY")?;
        }
        line.expect("N")?;
        let name = line.word();
        line.expect(";")?;
        let [_left, sides @ ..] = numbers::<4>(line, "B")?;
        let mut glyph = Glyph::new(name, code, width, sides);
        while line.rest.starts_with(b"L") && !self.is_fixed_pitch {
            line.expect("L")?;
            glyph.ligatures.push(Ligature {
                next: self.names.mention(line.word()),
                result: self.names.mention(line.word()),
                operator: Operator::PLAIN,
                ends_word: false,
            });
            line.expect(";")?;
        }
        self.add(glyph);
        Ok(())
    }

    fn read_kern(&mut self, line: &mut Lines) -> Result<(), AfmFault> {
        let glyph = self.names.find(line.word(), Preference::Last);
        let glyph = glyph.ok_or(AfmFault::UnknownKernGlyph)?;
        self.glyphs[glyph].kerns.push(Kern {
            next: self.names.mention(line.word()),
            amount: line.integer()?,
        });
        Ok(())
    }

    /// The parts end silently at the first that is no known glyph.
    fn read_composite(&mut self, line: &mut Lines) -> Result<(), AfmFault> {
        let glyph = self.names.find(line.word(), Preference::Last);
        let glyph = glyph.ok_or(AfmFault::UnknownComposite)?;
        let count = line.integer()?.cast_unsigned() as usize;
        line.expect(";")?;
        let mut parts = Vec::new();
        while parts.len() < count && line.word() == b"PCC" {
            let name = self.names.mention(line.word());
            if self.names.glyph(name, Preference::Last).is_none() {
                break;
            }
            let (x, y) = (line.integer()?, line.integer()?);
            line.expect(";")?;
            parts.push(Part { name, x, y });
        }
        if !parts.is_empty() {
            self.glyphs[glyph].parts = parts;
        }
        Ok(())
    }
}

impl Glyph {
    fn new(name: &[u8], code: i32, width: i32, [bottom, right, top]: [i32; 3]) -> Self {
        Self {
            name: name.into(),
            code,
            width,
            bottom,
            right,
            top,
            ligatures: Vec::new(),
            kerns: Vec::new(),
            parts: Vec::new(),
        }
    }
}

/// A field such as `WX 500 ;`.
fn numbers<const N: usize>(line: &mut Lines, key: &'static str) -> Result<[i32; N], AfmFault> {
    line.expect(key)?;
    let mut numbers = [0; N];
    for number in &mut numbers {
        *number = line.integer()?;
    }
    line.expect(";")?;
    Ok(numbers)
}
