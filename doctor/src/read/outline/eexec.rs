//! The cipher of a Type 1 font's private part.

const FIRST_KEY: u16 = 55665;
const MULTIPLIER: u16 = 52845;
const INCREMENT: u16 = 22719;
const BLOCK: usize = 256;

/// What each byte of a block is multiplied by on its way into the key after the block.
static WEIGHTS: [u16; BLOCK] = {
    let (mut weights, mut at) = ([0; BLOCK], 0);
    while at < BLOCK {
        weights[at] = MULTIPLIER.wrapping_pow((BLOCK - at) as u32);
        at += 1;
    }
    weights
};

/// The key after so many zeros, if it was zero before them.
static OF_ZEROS: [u16; BLOCK + 1] = {
    let (mut keys, mut at) = ([0; BLOCK + 1], 0);
    while at < BLOCK {
        keys[at + 1] = next_key(keys[at], 0);
        at += 1;
    }
    keys
};

const fn next_key(key: u16, byte: u8) -> u16 {
    let sum = key.wrapping_add(byte as u16);
    sum.wrapping_mul(MULTIPLIER).wrapping_add(INCREMENT)
}

pub fn encrypt(plain: &[u8]) -> Vec<u8> {
    let mut key = FIRST_KEY;
    let cipher = |&byte: &u8| {
        let cipher = byte ^ (key >> 8) as u8;
        key = next_key(key, cipher);
        cipher
    };
    plain.iter().map(cipher).collect()
}

/// Gives the plain bytes, and can pass over some of them quickly.
pub struct Decrypter<'a> {
    cipher: &'a [u8],
    key: u16,
}

impl<'a> Decrypter<'a> {
    pub fn new(cipher: &'a [u8]) -> Self {
        Self {
            cipher,
            key: FIRST_KEY,
        }
    }

    /// The key is linear in the bytes, so a block of them adds a weighted sum. That is many times
    /// quicker to compute than one key after another.
    pub fn pass_over(&mut self, count: usize) {
        let passed;
        (passed, self.cipher) = self.cipher.split_at(count.min(self.cipher.len()));
        for block in passed.chunks(BLOCK) {
            let weights = &WEIGHTS[BLOCK - block.len()..];
            let start = (self.key.wrapping_mul(weights[0])).wrapping_add(OF_ZEROS[block.len()]);
            let terms = block.iter().zip(weights);
            let terms = terms.map(|(&byte, weight)| weight.wrapping_mul(byte.into()));
            self.key = terms.fold(start, u16::wrapping_add);
        }
    }
}

impl Iterator for Decrypter<'_> {
    type Item = u8;

    #[inline]
    fn next(&mut self) -> Option<u8> {
        let byte = *self.cipher.split_off_first()?;
        let plain = byte ^ (self.key >> 8) as u8;
        self.key = next_key(self.key, byte);
        Some(plain)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.cipher.len(), Some(self.cipher.len()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decrypting_can_start_anywhere() {
        let mut random = fastrand::Rng::with_seed(1);
        let plain: Vec<_> = (0..3 * BLOCK).map(|_| random.u8(..)).collect();
        let cipher = encrypt(&plain);
        for start in 0..=cipher.len() {
            let mut rest = Decrypter::new(&cipher);
            rest.pass_over(start);
            assert_eq!(Vec::from_iter(rest), plain[start..]);
        }
    }
}
