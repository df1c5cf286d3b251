//! Upright copies into pages.

use super::{Combine, Source, Surface, Tile};
use crate::area::Area;
use crate::layout::Layout;

/// How one page of a destination is made from the two source pages that it straddles.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Band {
    upper_start: usize,
    lower_start: usize,
    shift: u32,
    mask: u32,
}

impl Band {
    #[inline(always)]
    pub fn new(page: usize, to: &Area, from: &Area, source_stride: usize) -> Self {
        // The source row that lands on the page's bit 0, plus 8 to keep it positive.
        let row = page as u32 * 8 + 8 + from.top - to.top;
        // A page outside the source is replaced by its neighbour, whose bits the mask then drops.
        let upper = (row / 8).saturating_sub(1);
        let lower = (row / 8).min((from.bottom - 1) / 8);
        Self {
            upper_start: upper as usize * source_stride,
            lower_start: lower as usize * source_stride,
            shift: row % 8,
            mask: to.page_mask(page),
        }
    }

    /// Fills `columns` from the source's columns that start at byte `first` of each page.
    #[inline(always)]
    pub fn draw<C: Combine>(
        &self,
        columns: &mut [u8],
        source: &[u8],
        first: usize,
        op: C,
    ) -> Option<()> {
        let upper = source
            .get(self.upper_start + first..)?
            .get(..columns.len())?;
        let lower = source
            .get(self.lower_start + first..)?
            .get(..columns.len())?;
        let (shift, mask) = (self.shift, self.mask);
        let pixels = upper
            .iter()
            .zip(lower)
            .map(|(&upper, &lower)| (u32::from(lower) << 8 | u32::from(upper)) >> shift);
        if C::OVERWRITES && mask == 0xFF {
            columns
                .iter_mut()
                .zip(pixels)
                .for_each(|(column, pixels)| *column = pixels as u8);
        } else {
            for (column, pixels) in columns.iter_mut().zip(pixels) {
                *column = op.apply_within((*column).into(), pixels, mask) as u8;
            }
        }
        Some(())
    }
}

impl<L: Layout> Surface<'_, L> {
    /// The bytes of one page that lie under an area.
    #[inline(always)]
    pub fn page_columns(&mut self, page: usize, area: &Area) -> &mut [u8] {
        let start = page * self.stride;
        self.bytes
            .get_mut(start + area.left as usize..start + area.right as usize)
            .unwrap_or_default()
    }

    #[inline(never)]
    pub(super) fn blit_pages(
        &mut self,
        to: &Area,
        source: Source<'_>,
        from: &Area,
        op: impl Combine,
    ) {
        for page in to.lines::<L>() {
            let band = Band::new(page, to, from, source.stride);
            band.draw(
                self.page_columns(page, to),
                source.bytes,
                from.left as usize,
                op,
            );
        }
    }

    /// Copies from a source in rows, transposing 8x8 pixels at a time.
    #[inline(never)]
    pub fn blit_transposed(
        &mut self,
        to: &Area,
        source: Source<'_>,
        from: &Area,
        op: impl Combine,
    ) {
        let first_byte = from.left as usize / 8;
        let byte_count = from.right.div_ceil(8) as usize - first_byte;
        for page in to.lines::<L>() {
            // Rows outside the area repeat its nearest row, and the mask drops them.
            let mut rows: [&[u8]; 8] = [&[]; 8];
            for (y, row) in (page as u32 * 8..).zip(&mut rows) {
                let y = y.min(to.bottom - 1).saturating_sub(to.top) + from.top;
                let start = y as usize * source.stride + first_byte;
                *row = source
                    .bytes
                    .get(start..start + byte_count)
                    .unwrap_or_default();
            }
            let mask = to.page_mask(page);
            transpose_page(
                self.page_columns(page, to),
                &rows,
                from.left as usize % 8,
                mask,
                op,
            );
        }
    }
}

/// Fills `columns` from eight rows, leaving out the first `skip` pixels of each.
#[inline(always)]
fn transpose_page<C: Combine>(
    mut columns: &mut [u8],
    rows: &[&[u8]; 8],
    mut skip: usize,
    mask: u32,
    op: C,
) -> Option<()> {
    let [r0, r1, r2, r3, r4, r5, r6, r7] = *rows;
    let count = r0.len();
    let (r1, r2, r3) = (r1.get(..count)?, r2.get(..count)?, r3.get(..count)?);
    let (r4, r5, r6, r7) = (
        r4.get(..count)?,
        r5.get(..count)?,
        r6.get(..count)?,
        r7.get(..count)?,
    );
    let overwrites = C::OVERWRITES && mask == 0xFF;
    for i in 0..count {
        let tile = Tile::from_rows([r0[i], r1[i], r2[i], r3[i], r4[i], r5[i], r6[i], r7[i]]);
        let (these, rest) = columns.split_at_mut(columns.len().min(8 - skip));
        match <&mut [u8; 8]>::try_from(&mut *these) {
            Ok(whole) if overwrites => tile.store_columns(whole),
            _ => merge_columns(these, tile, skip, mask, op),
        }
        columns = rest;
        skip = 0;
    }
    Some(())
}

#[inline(never)]
fn merge_columns(columns: &mut [u8], tile: Tile, skip: usize, mask: u32, op: impl Combine) {
    for (column, &pixels) in columns.iter_mut().zip(tile.columns().iter().skip(skip)) {
        *column = op.apply_within((*column).into(), pixels.into(), mask) as u8;
    }
}
