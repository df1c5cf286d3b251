//! Pseudo-random input that is the same in every run.

/// A 32-bit xorshift generator. The seed must not be zero.
pub struct Noise(pub u32);

impl Noise {
    pub fn word(&mut self) -> u32 {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 17;
        self.0 ^= self.0 << 5;
        self.0
    }

    pub fn below(&mut self, limit: u32) -> u32 {
        (self.word() >> 8) % limit
    }
}

/// Bytes on a word boundary, so that a count does not depend on where the compiler puts them.
#[repr(align(4))]
pub struct Aligned<const N: usize>(pub [u8; N]);

impl<const N: usize> Aligned<N> {
    pub fn noise() -> Self {
        let mut noise = Noise(1);
        Self(core::array::from_fn(|_| (noise.word() >> 16) as u8))
    }
}
