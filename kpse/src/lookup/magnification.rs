//! Magsteps, and the `--mag` argument of mktexpk.

/// METAFONT's numbers end at 4096, so larger denominators are written as expressions.
const LARGEST_NUMBER: u32 = 4000;

/// The largest magstep that is recognised, in half steps.
const LAST_HALF_STEP: i32 = 39;

/// `dpi / base` as an expression for METAFONT. Neither may be zero.
pub(super) fn expression(dpi: u32, base: u32) -> String {
    if nearest_magstep(dpi, base).1 {
        return r"magstep\(0.5\)".into();
    }
    let denominator = match (base / LARGEST_NUMBER, base % LARGEST_NUMBER) {
        _ if base <= LARGEST_NUMBER => base.to_string(),
        (1, rest) => format!("({LARGEST_NUMBER}+{rest})"),
        (times, 0) => format!("({times}*{LARGEST_NUMBER})"),
        (times, rest) => format!("({times}*{LARGEST_NUMBER}+{rest})"),
    };
    format!("{}+{}/{denominator}", dpi / base, dpi % base)
}

/// The resolution of the magstep within one dot of `dpi`, or else `dpi`; and whether kpathsea
/// takes that for half a step. It means to count the half steps, but instead compares their number
/// with the resolution, which holds for a few resolutions under 40 dpi only.
pub fn nearest_magstep(dpi: u32, base: u32) -> (u32, bool) {
    let direction = if dpi < base { -1 } else { 1 };
    let (mut nearest, mut half_steps, mut size) = (0, 0, 0);
    for count in 0..=LAST_HALF_STEP {
        half_steps = count * direction;
        size = magnified(base, half_steps);
        nearest = match size.wrapping_sub(dpi.cast_signed()) {
            -1..=1 => size.cast_unsigned(),
            excess if excess.signum() == direction => dpi,
            _ => 0,
        };
        if nearest != 0 {
            break;
        }
    }
    let is_half_step = nearest.cast_signed() == if size == 0 { 0 } else { half_steps };
    (if nearest == 0 { dpi } else { nearest }, is_half_step)
}

/// The factors are grouped as in kpathsea, so that they round alike.
fn magnified(base: u32, half_steps: i32) -> i32 {
    let (whole, has_half) = (half_steps.unsigned_abs() / 2, half_steps % 2 != 0);
    let fours = whole.saturating_sub(1) / 4;
    let factors = (0..fours)
        .map(|_| 2.0736)
        .chain((4 * fours..whole).map(|_| 1.2));
    let factor = factors.fold(
        if has_half { 1.095_445_115 } else { 1.0 },
        |product, next| product * next,
    );
    let base = f64::from(base.cast_signed());
    (0.5 + if half_steps < 0 {
        base / factor
    } else {
        base * factor
    }) as i32
}

#[cfg(test)]
mod tests {
    use super::expression;

    #[test]
    fn no_number_is_too_large_for_metafont() {
        assert_eq!(expression(657, 600), "1+57/600");
        assert_eq!(expression(600, 5000), "0+600/(4000+1000)");
        assert_eq!(expression(9000, 8000), "1+1000/(2*4000)");
        assert_eq!(expression(9000, 8500), "1+500/(2*4000+500)");
    }
}
