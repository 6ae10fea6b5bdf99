//! The listing of a PK file.

use super::text::{Text, round};
use crate::format::bitmap::limits::Allowance;
use crate::format::bitmap::{Advance, FontInfo, Preamble, Refusal, Sink};
use crate::format::pk::check::Event;
use crate::format::pk::{Frame, Packet};

const INDENT: &str = "  ";
const LINE_END: &str = " \n";
const LINE_LENGTH: usize = 78;

/// Turns the events of [`crate::format::pk::check`] into text.
#[derive(Debug)]
pub struct PkListing<T> {
    out: T,
    /// How much is on the current line of run counts.
    column: usize,
    allowance: Allowance,
}

impl<T: Text> PkListing<T> {
    pub fn new(out: T) -> Self {
        Self {
            out,
            column: 0,
            allowance: Allowance::default(),
        }
    }

    fn item(&mut self, position: usize, event: &Event) -> Result<(), Refusal> {
        let out = &mut self.out;
        match *event {
            Event::Preamble(preamble, font) => self.preamble(preamble, font),
            Event::PixelsNotSquare => out.put("Warning:  aspect ratio not 1:1!\n"),
            Event::Special { text, missing } => {
                self.allowance.spend(missing as u64)?;
                out.number("", position as i64, ":  Special: '");
                out.string(text, missing);
                out.put("'\n");
            }
            Event::NumSpecial(value) => {
                out.number("", position as i64, ":  Num special: ");
                out.number("", value.into(), "\n");
            }
            Event::NoOp => writeln!(out, "{position}:  No op"),
            Event::Packet(packet) => self.packet(position, packet),
            Event::Bitmap { bytes, frame } => self.bitmap(bytes, frame)?,
            Event::RunsStart => self.start_line(),
            Event::RunsEnd => out.put(LINE_END),
            Event::Post => writeln!(out, "{position}:  Postamble"),
            Event::End => writeln!(out, "{position} bytes read from packed file."),
            Event::Run { .. } | Event::Repeat(_) => {}
        }
        Ok(())
    }

    fn preamble(&mut self, preamble: Preamble, font: FontInfo) {
        let (
            out,
            FontInfo {
                design_size,
                check_sum,
                hppp,
                vppp,
            },
        ) = (&mut self.out, font);
        out.put("'");
        out.string(preamble.comment, preamble.missing());
        writeln!(
            out,
            "'\nDesign size = {design_size}\nChecksum = {check_sum}"
        );
        let dpi = round(f64::from(hppp) * 72.27 / 65536.0);
        writeln!(
            out,
            "Resolution: horizontal = {hppp}  vertical = {vppp}  ({dpi} dpi)"
        );
    }

    fn packet(&mut self, position: usize, packet: Packet) {
        let (
            out,
            Packet {
                flag,
                length,
                code,
                advance,
                frame,
                ..
            },
        ) = (&mut self.out, packet);
        let Advance { dx, dy, tfm_width } = advance;
        write!(out, "{position}:  Flag byte = {}", flag.0);
        writeln!(out, "  Character = {code}  Packet length = {length}");
        writeln!(out, "  Dynamic packing variable = {}", flag.dyn_f());
        write!(out, "  TFM width = {tfm_width}  dx = {dx}");
        match dy {
            0 => out.put(LINE_END),
            _ => writeln!(out, "  dy = {dy}"),
        }
        write!(out, "  Height = {}  Width = {}", frame.height, frame.width);
        writeln!(
            out,
            "  X-offset = {}  Y-offset = {}",
            frame.x_offset, frame.y_offset
        );
    }

    fn bitmap(&mut self, bytes: &[u8], frame: Frame) -> Result<(), Refusal> {
        let [width, height] = [frame.width, frame.height].map(|side| side.max(0) as usize);
        let rows_present = (8 * bytes.len()).checked_div(width).unwrap_or(0);
        let line_length = INDENT.len() + width + LINE_END.len();
        self.allowance
            .spend(height.saturating_sub(rows_present) as u64 * line_length as u64)?;
        let pixel = |bit: usize| match bytes.get(bit / 8) {
            Some(byte) if byte << (bit % 8) >= 0x80 => b'*',
            _ => b'.',
        };
        for row in 0..height {
            self.start_line();
            for bit in row * width..(row + 1) * width {
                self.out.append(|buffer| buffer.push(pixel(bit)));
            }
            self.out.put(LINE_END);
        }
        Ok(())
    }

    fn start_line(&mut self) {
        self.out.put(INDENT);
        self.column = INDENT.len();
    }

    #[inline(always)]
    fn count(&mut self, open: &str, number: i32, close: &str) {
        let length = open.len() + presumed_digits(number) + close.len();
        if self.column + length > LINE_LENGTH {
            self.out.put(LINE_END);
            self.start_line();
        }
        self.column += length;
        self.out.number(open, number.into(), close);
    }
}

/// TeX Live measures a number against powers of ten that overflow, and knows no minus sign.
#[inline]
fn presumed_digits(number: i32) -> usize {
    let powers = std::iter::successors(Some(10_i32), |power| Some(power.wrapping_mul(10)));
    1 + powers.take(16).take_while(|&power| number >= power).count()
}

impl<T: Text> Sink<Event<'_>> for PkListing<T> {
    #[inline(always)]
    fn accept(&mut self, position: usize, event: Event) -> Result<(), Refusal> {
        match event {
            Event::Run {
                black: true,
                length,
            } => self.count("", length, ""),
            Event::Run { length, .. } => self.count("(", length, ")"),
            Event::Repeat(times) => self.count("[", times, "]"),
            _ => self.item(position, &event)?,
        }
        Ok(())
    }
}
