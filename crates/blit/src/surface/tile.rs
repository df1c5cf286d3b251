//! Blocks of 8x8 mono pixels: the common ground of pages and rows, and of all orientations.

use super::{Combine, RasterOp, Source, Surface};
use crate::area::Area;
use crate::layout::{index_of, Layout};
use crate::Orientation;

/// Eight columns, left to right, as the bytes of two little-endian words. Bit 0 is on top.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Tile(u32, u32);

impl Tile {
    #[inline(always)]
    fn from_bytes([a, b, c, d, e, f, g, h]: [u8; 8]) -> Self {
        Self(
            u32::from_le_bytes([a, b, c, d]),
            u32::from_le_bytes([e, f, g, h]),
        )
    }

    /// From eight rows, top to bottom, each with bit 7 leftmost.
    #[inline(always)]
    pub fn from_rows(rows: [u8; 8]) -> Self {
        Self::from_bytes(rows).transposed().flipped_x()
    }

    /// The tile of a source that starts at `(x, y)`, both multiples of 8. Where it reaches past
    /// the picture's edge, its pixels are arbitrary.
    #[inline]
    pub fn read<S: Layout>(source: Source<'_>, x: u32, y: u32) -> Self {
        let mut index = index_of::<S>(source.stride, x, y);
        let mut bytes = [0; 8];
        for byte in &mut bytes {
            *byte = source.bytes.get(index).copied().unwrap_or(0);
            index += if S::PAGED { 1 } else { source.stride };
        }
        if S::PAGED {
            Self::from_bytes(bytes)
        } else {
            Self::from_rows(bytes)
        }
    }

    #[inline(always)]
    pub fn columns(self) -> [u8; 8] {
        let mut columns = [0; 8];
        self.store_columns(&mut columns);
        columns
    }

    #[inline(always)]
    pub fn store_columns(self, [a, b, c, d, e, f, g, h]: &mut [u8; 8]) {
        [*a, *b, *c, *d] = self.0.to_le_bytes();
        [*e, *f, *g, *h] = self.1.to_le_bytes();
    }

    #[inline(always)]
    fn rows(self) -> [u8; 8] {
        self.flipped_x().transposed().columns()
    }

    #[inline]
    pub fn oriented(self, orientation: Orientation) -> Self {
        let mut tile = self;
        if orientation.swap {
            tile = tile.transposed();
        }
        if orientation.flip_x {
            tile = tile.flipped_x();
        }
        if orientation.flip_y {
            tile = Self(
                tile.0.reverse_bits().swap_bytes(),
                tile.1.reverse_bits().swap_bytes(),
            );
        }
        tile
    }

    #[inline(always)]
    fn flipped_x(self) -> Self {
        Self(self.1.swap_bytes(), self.0.swap_bytes())
    }

    /// Exchanges the off-diagonal corners of blocks of 2, then 4, then 8 pixels.
    #[inline(always)]
    fn transposed(self) -> Self {
        #[inline(always)]
        fn transpose_quarters(mut word: u32) -> u32 {
            let differing = (word ^ (word >> 7)) & 0x00AA_00AA;
            word ^= differing ^ (differing << 7);
            let differing = (word ^ (word >> 14)) & 0x0000_CCCC;
            word ^ differing ^ (differing << 14)
        }
        let (left, right) = (transpose_quarters(self.0), transpose_quarters(self.1));
        let differing = ((left >> 4) ^ right) & 0x0F0F_0F0F;
        Self(left ^ (differing << 4), right ^ differing)
    }
}

impl<L: Layout> Surface<'_, L> {
    /// Draws the part of a tile at `(x, y)` that is in `clip` and, if there is one, set in `mask`.
    /// The corner may have wrapped below zero.
    pub fn draw_tile(
        &mut self,
        (x, y): (u32, u32),
        tile: Tile,
        mask: Option<Tile>,
        clip: &Area,
        op: RasterOp,
    ) {
        // A lane is one byte of the tile: a column in pages, a row in rows.
        let lanes = |tile: Tile| {
            if L::PAGED {
                tile.columns()
            } else {
                tile.rows()
            }
        };
        let (pixels, masks) = (lanes(tile), mask.map_or([0xFF; 8], lanes));
        let (first_lane, lane_range, first_bit, bit_range) = if L::PAGED {
            (x, clip.left..clip.right, y, clip.top..clip.bottom)
        } else {
            (y, clip.top..clip.bottom, x, clip.left..clip.right)
        };
        let (lane_step, byte_step) = if L::PAGED {
            (1, self.stride)
        } else {
            (self.stride, 1)
        };

        // Each lane straddles two bytes at most.
        for byte in bit_range.start / 8..bit_range.end.div_ceil(8) {
            let before = bit_range.start.saturating_sub(byte * 8);
            let after = (byte * 8 + 8).saturating_sub(bit_range.end);
            let lead = first_bit.wrapping_sub(byte * 8);
            let (inside, rotation) = if L::PAGED {
                (0xFF << before & 0xFF >> after, lead.wrapping_neg())
            } else {
                (0xFF >> before & 0xFF << after, lead)
            };
            let mut index = lane_range.start as usize * lane_step + byte as usize * byte_step;
            for lane in lane_range.clone() {
                let lane = lane.wrapping_sub(first_lane) as usize % 8;
                let Some(target) = self.bytes_mut().get_mut(index) else {
                    return;
                };
                let mask = u32::from(masks[lane]).rotate_right(rotation) & inside;
                let pixels = u32::from(pixels[lane]).rotate_right(rotation);
                *target = op.apply_within((*target).into(), pixels, mask) as u8;
                index += lane_step;
            }
        }
    }
}
