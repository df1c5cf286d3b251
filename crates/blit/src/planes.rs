//! Conversion between packed grey and two bit planes.
//!
//! Two bytes of [`Grey`](crate::layout::Grey) make one byte in each of two
//! [`Rows`](crate::layout::Rows) planes: the pixels' high bits, and their low bits.
//!
//! ```
//! use multi_inno_blit::planes;
//!
//! let (mut high, mut low) = ([0], [0]);
//! planes::split(&[0b00_01_10_11, 0b11_11_00_00], &mut high, &mut low)?;
//! assert_eq!((high, low), ([0b0011_1100], [0b0101_1100]));
//! # Ok::<(), multi_inno_blit::Error>(())
//! ```

use crate::Error;

/// Splits packed grey into its planes.
///
/// # Errors
/// The planes are not each half as long as `grey`.
pub fn split(grey: &[u8], high: &mut [u8], low: &mut [u8]) -> Result<(), Error> {
    check_lengths(grey.len(), high.len(), low.len())?;
    for ((pair, high), low) in grey.chunks_exact(2).zip(high).zip(low) {
        if let &[left, right] = pair {
            [*high, *low] = exchange_all(u16::from_be_bytes([left, right]), UNZIP).to_be_bytes();
        }
    }
    Ok(())
}

/// Merges two planes into packed grey.
///
/// # Errors
/// The planes are not each half as long as `grey`.
pub fn merge(high: &[u8], low: &[u8], grey: &mut [u8]) -> Result<(), Error> {
    check_lengths(grey.len(), high.len(), low.len())?;
    for ((pair, &high), &low) in grey.chunks_exact_mut(2).zip(high).zip(low) {
        if let [left, right] = pair {
            [*left, *right] = exchange_all(u16::from_be_bytes([high, low]), ZIP).to_be_bytes();
        }
    }
    Ok(())
}

/// Each step exchanges the bits under a mask with those a distance above them.
type Steps = [(u16, u32); 3];
const UNZIP: Steps = [(0x2222, 1), (0x0C0C, 2), (0x00F0, 4)];
const ZIP: Steps = [UNZIP[2], UNZIP[1], UNZIP[0]];

#[inline(always)]
fn exchange_all(bits: u16, steps: Steps) -> u16 {
    steps.iter().fold(bits, |bits, &(mask, distance)| {
        let differing = (bits ^ (bits >> distance)) & mask;
        bits ^ differing ^ (differing << distance)
    })
}

fn check_lengths(grey: usize, high: usize, low: usize) -> Result<(), Error> {
    if high == low && grey == high * 2 {
        Ok(())
    } else {
        Err(Error::SizeMismatch)
    }
}
