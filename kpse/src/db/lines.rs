//! Splitting ls-R into its lines.

/// Finds the line feeds 64 bytes at a time. The lines are so short that starting `memchr` anew for
/// each takes half as long again.
pub(super) fn for_each_line_feed(text: &[u8], mut visit: impl FnMut(usize)) {
    let (blocks, rest) = text.as_chunks::<64>();
    let mut last = [0; 64];
    last[..rest.len()].copy_from_slice(rest);
    for (number, block) in blocks.iter().chain([&last]).enumerate() {
        let mut bits = line_feed_bits(block);
        while bits != 0 {
            visit(64 * number + bits.trailing_zeros() as usize);
            bits &= bits - 1;
        }
    }
}

/// Bit `n` is set if byte `n` is a line feed.
fn line_feed_bits(block: &[u8; 64]) -> u64 {
    /// Multiplying by this gathers the lowest bits of a word's eight bytes in its top byte.
    const GATHER: u64 = 0x0102_0408_1020_4080;
    let flags = block.map(|byte| u8::from(byte == b'\n'));
    let words = flags.as_chunks::<8>().0.iter().rev();
    words.fold(0, |bits, &word| {
        bits << 8 | u64::from_le_bytes(word).wrapping_mul(GATHER) >> 56
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_line_feed_is_found_in_order() {
        let mut rng = fastrand::Rng::with_seed(1);
        for length in 0..300 {
            let text: Vec<u8> = (0..length)
                .map(|_| b"\n\x8a\x0ba"[rng.usize(..4)])
                .collect();
            let mut found = Vec::new();
            super::for_each_line_feed(&text, |at| found.push(at));
            assert_eq!(found, memchr::memchr_iter(b'\n', &text).collect::<Vec<_>>());
        }
    }
}
