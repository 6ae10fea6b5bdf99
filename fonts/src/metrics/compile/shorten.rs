//! Fits sorted values into a table that is too short, by merging neighbours (PLtoTF §75–80).
//!
//! The arithmetic wraps as in PLtoTF's `min_cover`. That shows in ordinary fonts: when the last
//! group starts below zero, its distance to "infinity" comes out negative.

/// PLtoTF's `shorten` would search for ever.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Endless;

/// The value that ends every list in PLtoTF's `sort_in`.
const INFINITY: i32 = i32::MAX;

/// The result of covering the values greedily with intervals of one length.
struct Cover {
    intervals: usize,
    /// The least length that would give another cover.
    next_length: i32,
}

/// The least length of intervals such that `room` of them cover `values`.
pub fn tolerance(values: &[i32], room: usize) -> Result<i32, Endless> {
    if values.len() <= room {
        return Ok(0);
    }
    // Double the length until it is enough. After 32 doublings nothing new can come.
    let mut length = cover(values, 0)?.next_length;
    for doublings in 1.. {
        let doubled = length.wrapping_add(length);
        match cover(values, doubled)?.intervals <= room {
            true => break,
            false if doublings > i32::BITS => return Err(Endless),
            false => length = doubled,
        }
    }
    // Then go up from the one before, through the lengths that make a difference. PLtoTF's
    // `shorten` halves the last length, but its compiler knows the result even if the doubling
    // wrapped.
    let mut setbacks = Vec::new();
    loop {
        let Cover {
            intervals,
            next_length,
        } = cover(values, length)?;
        if intervals <= room {
            return Ok(length);
        }
        if next_length <= length {
            if setbacks.contains(&next_length) {
                return Err(Endless);
            }
            setbacks.push(next_length);
        }
        length = next_length;
    }
}

/// The least and greatest value of each group. Merging stops as soon as the rest fits.
pub fn groups(values: &[i32], room: usize, mut tolerance: i32) -> Result<Vec<(i32, i32)>, Endless> {
    // PLtoTF's `set_indices` keeps this count in one byte.
    let mut excess = values.len().saturating_sub(room) as u8;
    let mut groups = Vec::new();
    let mut rest = values;
    while let [least, others @ ..] = rest {
        let mut greatest = *least;
        rest = others;
        while rest.first().unwrap_or(&INFINITY) <= &least.wrapping_add(tolerance) {
            (greatest, rest) = rest
                .split_first()
                .map(|(&first, rest)| (first, rest))
                .ok_or(Endless)?;
            excess = excess.wrapping_sub(1);
            if excess == 0 {
                tolerance = 0;
            }
        }
        groups.push((*least, greatest));
    }
    Ok(groups)
}

fn cover(values: &[i32], length: i32) -> Result<Cover, Endless> {
    let mut cover = Cover {
        intervals: 0,
        next_length: INFINITY,
    };
    let mut rest = values;
    while let [least, others @ ..] = rest {
        let reach = least.wrapping_add(length);
        if reach == INFINITY {
            return Err(Endless);
        }
        rest = &others[others.iter().take_while(|&&value| value <= reach).count()..];
        let gap = rest.first().unwrap_or(&INFINITY).wrapping_sub(*least);
        cover = Cover {
            intervals: cover.intervals + 1,
            next_length: cover.next_length.min(gap),
        };
    }
    Ok(cover)
}
