//! Upright copies from rows into pages.

use super::{Combine, Source, Surface, Tile};
use crate::area::Area;
use crate::layout::Layout;
use crate::slices::part;

impl<L: Layout> Surface<'_, L> {
    /// Copies from a source in rows, transposing 8x8 pixels at a time.
    #[inline(never)]
    pub fn blit_transposed<C: Combine>(
        &mut self,
        to: &Area,
        source: Source<'_>,
        from: &Area,
        op: C,
    ) -> Option<()> {
        let (first_byte, skip) = (from.left as usize / 8, from.left as usize % 8);
        let byte_count = from.right.div_ceil(8) as usize - first_byte;
        for (page, mask) in to.pages() {
            // Rows outside the area repeat its nearest row, and the mask drops them.
            let mut start = ((page as u32 * 8).saturating_sub(to.top) + from.top) as usize
                * source.stride
                + first_byte;
            let mut rows: [&[u8]; 8] = [&[]; 8];
            let mut advances = mask & mask >> 1;
            for row in &mut rows {
                *row = part(source.bytes, start, byte_count)?;
                if advances & 1 != 0 {
                    start += source.stride;
                }
                advances >>= 1;
            }

            let mut columns = self.page_columns(page, to)?;
            let (mut byte, mut skip) = (0, skip);
            while !columns.is_empty() {
                let count = if C::OVERWRITES && mask == 0xFF && skip == 0 && columns.len() >= 8 {
                    store_tiles(columns, &rows, byte)?;
                    columns.len() & !7
                } else {
                    let count = columns.len().min(8 - skip);
                    merge_tile(columns.get_mut(..count)?, &rows, byte, skip, mask, op)?;
                    count
                };
                columns = columns.get_mut(count..)?;
                (byte, skip) = (byte + count.div_ceil(8), 0);
            }
        }
        Some(())
    }
}

/// Overwrites as many whole tiles as `columns` holds, from byte `first` of each row.
#[inline(always)]
fn store_tiles(mut columns: &mut [u8], rows: &[&[u8]; 8], first: usize) -> Option<()> {
    let mut byte = first;
    while let Some((tile, rest)) = columns.split_first_chunk_mut() {
        tile_at(rows, byte)?.store_columns(tile);
        (columns, byte) = (rest, byte + 1);
    }
    Some(())
}

#[inline(never)]
fn merge_tile(
    columns: &mut [u8],
    rows: &[&[u8]; 8],
    byte: usize,
    skip: usize,
    mask: u32,
    op: impl Combine,
) -> Option<()> {
    let tile = tile_at(rows, byte)?.columns();
    for (column, &pixels) in columns.iter_mut().zip(tile.get(skip..)?) {
        *column = op.apply_within((*column).into(), pixels.into(), mask) as u8;
    }
    Some(())
}

#[inline(always)]
fn tile_at([a, b, c, d, e, f, g, h]: &[&[u8]; 8], byte: usize) -> Option<Tile> {
    Some(Tile::from_rows([
        *a.get(byte)?,
        *b.get(byte)?,
        *c.get(byte)?,
        *d.get(byte)?,
        *e.get(byte)?,
        *f.get(byte)?,
        *g.get(byte)?,
        *h.get(byte)?,
    ]))
}
