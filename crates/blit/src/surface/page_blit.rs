//! Upright copies from pages into pages.

use super::{Combine, Source, Surface, WordSpan};
use crate::area::Area;
use crate::layout::{merge, Layout};
use crate::slices::{part, part_mut};

/// The two source pages that one page of the destination straddles, and how far down it starts.
#[inline(always)]
fn straddled(page: usize, to: &Area, from: &Area) -> (usize, usize, u32) {
    // The source row that lands on the page's bit 0, plus 8 to keep it positive.
    let row = page as u32 * 8 + 8 + from.top - to.top;
    // A page outside the source is replaced by its neighbour, whose bits are then masked off.
    let upper = (row / 8).saturating_sub(1);
    let lower = (row / 8).min((from.bottom - 1) / 8);
    (upper as usize, lower as usize, row % 8)
}

impl<L: Layout> Surface<'_, L> {
    /// The bytes of one page that lie under an area.
    #[inline(always)]
    pub(super) fn page_columns(&mut self, page: usize, area: &Area) -> Option<&mut [u8]> {
        let start = page * self.stride + area.left as usize;
        part_mut(self.bytes_mut(), start, area.width() as usize)
    }

    #[inline(always)]
    pub(super) fn blit_pages(
        &mut self,
        to: &Area,
        source: Source<'_>,
        from: &Area,
        op: impl Combine,
    ) -> Option<()> {
        let in_step = (source.stride | (to.left ^ from.left) as usize) % 4 == 0;
        match bytemuck::try_cast_slice(source.bytes) {
            Ok(words) if in_step => self.blit_page_words(to, words, source.stride / 4, from, op),
            _ => self.blit_page_bytes(to, source, from, op),
        }
    }

    #[inline(never)]
    fn blit_page_bytes<C: Combine>(
        &mut self,
        to: &Area,
        source: Source<'_>,
        from: &Area,
        op: C,
    ) -> Option<()> {
        let bytes = source.bytes.get(from.left as usize..)?;
        for (page, rows) in to.pages() {
            let (upper, lower, shift) = straddled(page, to, from);
            let columns = self.page_columns(page, to)?;
            let upper = part(bytes, upper * source.stride, columns.len())?;
            let lower = part(bytes, lower * source.stride, columns.len())?;
            let pixels = upper
                .iter()
                .zip(lower)
                .map(|(&upper, &lower)| (u32::from(lower) << 8 | u32::from(upper)) >> shift);
            if C::OVERWRITES && rows == 0xFF {
                columns
                    .iter_mut()
                    .zip(pixels)
                    .for_each(|(column, pixels)| *column = pixels as u8);
            } else {
                for (column, pixels) in columns.iter_mut().zip(pixels) {
                    *column = op.apply_within((*column).into(), pixels, rows) as u8;
                }
            }
        }
        Some(())
    }

    /// Four columns at a time, for a source whose words line up with the destination's.
    #[inline(never)]
    fn blit_page_words(
        &mut self,
        to: &Area,
        source: &[u32],
        stride: usize,
        from: &Area,
        op: impl Combine,
    ) -> Option<()> {
        let span = WordSpan::of::<L>(to);
        let source = source.get(from.left as usize / 4..)?;
        for (page, rows) in to.pages() {
            let (upper, lower, shift) = straddled(page, to, from);
            let words = part_mut(
                self.words,
                page * (self.stride / 4) + span.first,
                span.count,
            )?;
            let upper = part(source, upper * stride, span.count)?;
            let lower = part(source, lower * stride, span.count)?;
            let (rows, from_upper) = (rows * 0x0101_0101, (0xFF >> shift) * 0x0101_0101);
            span.keeping_ends(words, |words| {
                for (word, (upper, lower)) in words.iter_mut().zip(upper.iter().zip(lower)) {
                    let pixels = merge(lower << (8 - shift), upper >> shift, from_upper);
                    *word = op.apply_within(*word, pixels, rows);
                }
                Some(())
            })?;
        }
        Some(())
    }
}
