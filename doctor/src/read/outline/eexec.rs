//! The cipher of a Type 1 font's private part.

const FIRST_KEY: u16 = 55665;
const MULTIPLIER: u16 = 52845;
const INCREMENT: u16 = 22719;
const BLOCK: usize = 64;

fn next_key(key: u16, byte: u8) -> u16 {
    let sum = key.wrapping_add(byte.into());
    sum.wrapping_mul(MULTIPLIER).wrapping_add(INCREMENT)
}

pub fn decrypt(cipher: &[u8], mut key: u16) -> Vec<u8> {
    let plain = |&byte: &u8| {
        let plain = byte ^ (key >> 8) as u8;
        key = next_key(key, byte);
        plain
    };
    cipher.iter().map(plain).collect()
}

/// The key for what follows `cipher`. It is linear in the bytes, so a block of them adds a weighted
/// sum, which is many times quicker to compute than one key after another.
pub fn key_after(cipher: &[u8]) -> u16 {
    let weights: [u16; BLOCK] =
        std::array::from_fn(|at| MULTIPLIER.wrapping_pow((BLOCK - at) as u32));
    let of_zeros = [0; BLOCK].into_iter().fold(0, next_key);
    let (blocks, rest) = cipher.as_chunks::<BLOCK>();
    let key = blocks.iter().fold(FIRST_KEY, |key, block| {
        let terms = block.iter().zip(weights);
        let terms = terms.map(|(&byte, weight)| weight.wrapping_mul(byte.into()));
        let start = key.wrapping_mul(weights[0]).wrapping_add(of_zeros);
        terms.fold(start, u16::wrapping_add)
    });
    rest.iter().copied().fold(key, next_key)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decrypting_can_start_anywhere() {
        let mut random = fastrand::Rng::with_seed(1);
        let cipher: Vec<_> = (0..300).map(|_| random.u8(..)).collect();
        let whole = decrypt(&cipher, FIRST_KEY);
        for start in 0..cipher.len() {
            let (head, tail) = cipher.split_at(start);
            assert_eq!(decrypt(tail, key_after(head)), whole[start..]);
        }
    }
}
