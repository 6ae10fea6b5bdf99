//! The `--mag` argument of mktexpk.

/// METAFONT's numbers end at 4096, so larger denominators are written as expressions.
const LARGEST_NUMBER: u32 = 4000;

/// `dpi / base` as an expression for METAFONT. Neither may be zero.
pub(crate) fn expression(dpi: u32, base: u32) -> String {
    if passes_for_half_step(dpi, base) {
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

/// kpathsea means to recognise every magstep, but compares the rounded resolution with the
/// number of half steps that reach it. That holds for a few resolutions under 40 dpi only.
fn passes_for_half_step(dpi: u32, base: u32) -> bool {
    let resolution = |half_steps: u32| {
        (f64::from(base) * 1.2_f64.powf(f64::from(half_steps) / 2.0)).round() as u32
    };
    let reached = (0..40)
        .map(|step| (step, resolution(step)))
        .find(|&(_, size)| size >= dpi - 1);
    dpi >= base
        && reached
            .is_some_and(|(step, size)| step == if size.abs_diff(dpi) <= 1 { size } else { dpi })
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
