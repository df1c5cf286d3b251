//! How source bits combine with those already there.

use crate::layout::{merge, Layout};
use crate::Op;

/// A bitwise function of the old and the source pixels. Kernels are built twice, for
/// [`Overwrite`] and for [`RasterOp`], which keeps copying fast and the code small.
pub(crate) trait Combine: Copy {
    const OVERWRITES: bool;

    fn apply(self, old: u32, source: u32) -> u32;

    #[inline(always)]
    fn apply_within(self, old: u32, source: u32, mask: u32) -> u32 {
        merge(old, self.apply(old, source), mask)
    }
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Overwrite;

impl Combine for Overwrite {
    const OVERWRITES: bool = true;

    #[inline(always)]
    fn apply(self, _old: u32, source: u32) -> u32 {
        source
    }
}

/// Any function of two bits, with no branch: `old & keep ^ flip`, where the source bit chooses
/// `keep` and `flip`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct RasterOp {
    keep: u32,
    keep_toggle: u32,
    flip: u32,
    flip_toggle: u32,
}

/// What happens to a bit, as `(keep, flip)`.
type Effect = (u32, u32);
const LEAVE: Effect = (!0, 0);
const SET: Effect = (0, !0);
const CLEAR: Effect = (0, 0);
const INVERT: Effect = (!0, !0);

impl RasterOp {
    pub const COPY: Self = Self::with_effects(CLEAR, SET, !0);

    #[inline(always)]
    const fn with_effects(under_zero: Effect, under_one: Effect, writable: u32) -> Self {
        Self {
            keep: under_zero.0 | !writable,
            keep_toggle: (under_zero.0 ^ under_one.0) & writable,
            flip: under_zero.1 & writable,
            flip_toggle: (under_zero.1 ^ under_one.1) & writable,
        }
    }

    /// The operation for pixels in little-endian words.
    #[inline(always)]
    pub const fn of<L: Layout>(op: Op) -> Self {
        match op {
            Op::Copy => Self::COPY,
            Op::Or => Self::with_effects(LEAVE, SET, L::COLOUR_BITS),
            Op::Clear => Self::with_effects(LEAVE, CLEAR, L::COLOUR_BITS),
            Op::Xor => Self::with_effects(LEAVE, INVERT, L::COLOUR_BITS),
        }
    }

    /// Paints the set bits of a mono source in one mono colour, and the others in another or not.
    #[inline(always)]
    pub fn painting(foreground: u32, background: Option<u32>) -> Self {
        let paint = |raw: u32| if raw == 0 { CLEAR } else { SET };
        Self::with_effects(background.map_or(LEAVE, paint), paint(foreground), !0)
    }
}

impl Combine for RasterOp {
    const OVERWRITES: bool = false;

    #[inline(always)]
    fn apply(self, old: u32, source: u32) -> u32 {
        old & (self.keep ^ (source & self.keep_toggle)) ^ self.flip ^ (source & self.flip_toggle)
    }
}
