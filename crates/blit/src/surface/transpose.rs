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
        for (page, rows) in to.pages() {
            let first_row = (page as u32 * 8).saturating_sub(to.top) + from.top;
            let mut index = first_row as usize * source.stride + from.left as usize / 8;
            let mut skip = from.left as usize % 8;
            let mut columns = self.page_columns(page, to)?;
            while !columns.is_empty() {
                let count = if C::OVERWRITES && rows == 0xFF && skip == 0 && columns.len() >= 32 {
                    store_blocks(columns, source.bytes.get(index..)?, source.stride)?;
                    columns.len() & !31
                } else {
                    let count = columns.len().min(8 - skip);
                    merge_tile(columns.get_mut(..count)?, source, index, skip, rows, op)?;
                    count
                };
                columns = columns.get_mut(count..)?;
                (index, skip) = (index + count.div_ceil(8), 0);
            }
        }
        Some(())
    }
}

/// Overwrites as many whole blocks of 32 columns as there are, four tiles at a time: one in each
/// byte of a word.
#[inline(never)]
fn store_blocks(mut columns: &mut [u8], mut source: &[u8], stride: usize) -> Option<()> {
    while let Some((block, rest)) = columns.split_first_chunk_mut::<32>() {
        let row = |row: usize| {
            Some(u32::from_le_bytes(
                part(source, row * stride, 4)?.try_into().ok()?,
            ))
        };
        let upper = transpose_quarters([row(0)?, row(1)?, row(2)?, row(3)?]);
        let lower = transpose_quarters([row(4)?, row(5)?, row(6)?, row(7)?]);
        let mut store_bit = |bit: usize, word: u32| {
            let column = 7 - bit;
            [
                block[column],
                block[column + 8],
                block[column + 16],
                block[column + 24],
            ] = word.to_le_bytes();
        };
        let mut finish = |bit: usize| {
            let (low, high) = exchange(upper[bit], lower[bit], 4, 0x0F0F_0F0F);
            store_bit(bit, low);
            store_bit(bit + 4, high);
        };
        finish(0);
        finish(1);
        finish(2);
        finish(3);
        (columns, source) = (rest, source.get(4..)?);
    }
    Some(())
}

#[inline(always)]
fn transpose_quarters([a, b, c, d]: [u32; 4]) -> [u32; 4] {
    let ((a, b), (c, d)) = (
        exchange(a, b, 1, 0x5555_5555),
        exchange(c, d, 1, 0x5555_5555),
    );
    let ((a, c), (b, d)) = (
        exchange(a, c, 2, 0x3333_3333),
        exchange(b, d, 2, 0x3333_3333),
    );
    [a, b, c, d]
}

/// Exchanges the bits of `lower` under `mask` with those of `upper` that are `distance` above.
#[inline(always)]
fn exchange(upper: u32, lower: u32, distance: u32, mask: u32) -> (u32, u32) {
    let differing = (upper >> distance ^ lower) & mask;
    (upper ^ differing << distance, lower ^ differing)
}

/// Draws some columns and `rows` of a tile, whose first wanted row is at `index`.
#[inline(never)]
fn merge_tile(
    columns: &mut [u8],
    source: Source<'_>,
    mut index: usize,
    skip: usize,
    rows: u32,
    op: impl Combine,
) -> Option<()> {
    let mut bytes = [0; 8];
    for (row, byte) in bytes.iter_mut().enumerate() {
        if rows >> row & 1 != 0 {
            *byte = *source.bytes.get(index)?;
            index += source.stride;
        }
    }
    let tile = Tile::from_rows(bytes).columns();
    for (column, &pixels) in columns.iter_mut().zip(tile.get(skip..)?) {
        *column = op.apply_within((*column).into(), pixels.into(), rows) as u8;
    }
    Some(())
}
