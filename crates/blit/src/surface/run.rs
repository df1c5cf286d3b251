//! Writing the colours of an iterator along a row or a column.
//!
//! Each function gives `None` when the colours run out, having drawn those that came.

use embedded_graphics::geometry::{Point, Size};

use super::Surface;
use crate::layout::{index_of, pixel_mask, shift_of, store, with_pixel, Layout};

impl<L: Layout> Surface<'_, L> {
    /// Fills an area of pages row by row: the path of every upright glyph and image.
    #[inline(always)]
    pub fn write_page_rows(
        &mut self,
        left: u32,
        top: u32,
        size: Size,
        mut colours: impl Iterator<Item = L::Color>,
    ) -> Option<()> {
        for y in top..top + size.height {
            let start = index_of::<L>(self.stride, left, y);
            let mask = 1 << (y & 7);
            for byte in self.bytes.get_mut(start..start + size.width as usize)? {
                *byte = with_pixel::<L>((*byte).into(), mask, L::encode(colours.next()?)) as u8;
            }
        }
        Some(())
    }

    /// Writes `count` pixels from `(x, y)`, moving by `step`: one pixel along either axis.
    #[inline(always)]
    pub fn write_run(
        &mut self,
        (x, y): (u32, u32),
        step: Point,
        count: u32,
        colours: &mut impl Iterator<Item = L::Color>,
    ) -> Option<()> {
        let index = index_of::<L>(self.stride, x, y);
        let column_bytes = (L::BITS as isize / 8).max(1);
        let byte_step = step.x as isize * column_bytes + step.y as isize * self.stride as isize;
        if L::BITS >= 8 {
            return self.write_whole_bytes(index, byte_step, count, colours);
        }
        // Which way the pixel's bits move within a byte: 1 is towards bit 7.
        let drift = if L::PAGED { step.y } else { -step.x };
        let shift = shift_of::<L>(x, y);
        if drift == 0 {
            self.write_across_bytes(index, byte_step, pixel_mask::<L>() << shift, count, colours)
        } else {
            self.write_within_bytes(index, byte_step, shift, drift, count, colours)
        }
    }

    #[inline(always)]
    fn write_whole_bytes(
        &mut self,
        mut index: usize,
        byte_step: isize,
        count: u32,
        colours: &mut impl Iterator<Item = L::Color>,
    ) -> Option<()> {
        for _ in 0..count {
            store::<L>(self.bytes.get_mut(index..)?, L::encode(colours.next()?));
            index = index.wrapping_add_signed(byte_step);
        }
        Some(())
    }

    #[inline(always)]
    fn write_across_bytes(
        &mut self,
        mut index: usize,
        byte_step: isize,
        mask: u32,
        count: u32,
        colours: &mut impl Iterator<Item = L::Color>,
    ) -> Option<()> {
        for _ in 0..count {
            let raw = L::encode(colours.next()?);
            let byte = self.bytes.get_mut(index)?;
            *byte = with_pixel::<L>((*byte).into(), mask, raw) as u8;
            index = index.wrapping_add_signed(byte_step);
        }
        Some(())
    }

    #[inline(always)]
    fn write_within_bytes(
        &mut self,
        mut index: usize,
        byte_step: isize,
        shift: u32,
        drift: i32,
        mut count: u32,
        colours: &mut impl Iterator<Item = L::Color>,
    ) -> Option<()> {
        // Repeated in each byte of the word, the mask wraps round by itself as it rotates.
        let mut mask = (pixel_mask::<L>() << shift) * 0x0101_0101;
        let rotation = (-drift * L::BITS as i32) as u32;
        let mut room = if drift > 0 {
            8 - shift
        } else {
            shift + L::BITS
        } / L::BITS;
        while count > 0 {
            let byte = self.bytes.get_mut(index)?;
            let mut bits = u32::from(*byte);
            let pixels = room.min(count);
            count -= pixels;
            for _ in 0..pixels {
                let Some(colour) = colours.next() else {
                    *byte = bits as u8;
                    return None;
                };
                bits = with_pixel::<L>(bits, mask, L::encode(colour));
                mask = mask.rotate_right(rotation);
            }
            *byte = bits as u8;
            index = index.wrapping_add_signed(byte_step);
            room = 8 / L::BITS;
        }
        Some(())
    }
}
