//! Upright copies into pages.

use super::{part, part_mut, Combine, Source, Surface, Tile};
use crate::area::Area;
use crate::layout::Layout;

/// How one page of a destination is made from the two source pages that it straddles.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Band {
    upper_start: usize,
    lower_start: usize,
    shift: u32,
    rows: u32,
}

impl Band {
    #[inline(always)]
    pub fn new((page, rows): (usize, u32), to: &Area, from: &Area, source_stride: usize) -> Self {
        // The source row that lands on the page's bit 0, plus 8 to keep it positive.
        let row = page as u32 * 8 + 8 + from.top - to.top;
        // A page outside the source is replaced by its neighbour, whose bits `rows` then drops.
        let upper = (row / 8).saturating_sub(1);
        let lower = (row / 8).min((from.bottom - 1) / 8);
        Self {
            upper_start: upper as usize * source_stride,
            lower_start: lower as usize * source_stride,
            shift: row % 8,
            rows,
        }
    }

    /// Fills `columns` from the first columns of `source`.
    #[inline(always)]
    pub fn draw<C: Combine>(&self, columns: &mut [u8], source: &[u8], op: C) -> Option<()> {
        let upper = part(source, self.upper_start, columns.len())?;
        let lower = part(source, self.lower_start, columns.len())?;
        let (shift, rows) = (self.shift, self.rows);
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
        Some(())
    }
}

impl<L: Layout> Surface<'_, L> {
    /// The bytes of one page that lie under an area.
    #[inline(always)]
    pub fn page_columns(&mut self, page: usize, area: &Area) -> Option<&mut [u8]> {
        let start = page * self.stride + area.left as usize;
        part_mut(self.bytes_mut(), start, area.width() as usize)
    }

    #[inline(never)]
    pub(super) fn blit_pages(
        &mut self,
        to: &Area,
        source: Source<'_>,
        from: &Area,
        op: impl Combine,
    ) -> Option<()> {
        let bytes = source.bytes.get(from.left as usize..)?;
        for page in to.pages() {
            Band::new(page, to, from, source.stride).draw(
                self.page_columns(page.0, to)?,
                bytes,
                op,
            )?;
        }
        Some(())
    }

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
