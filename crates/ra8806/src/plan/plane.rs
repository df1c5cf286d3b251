//! The bytes that one display RAM should hold.

use core::ops::Range;

use crate::area::Area;
use crate::register::mamr;

/// A view of a frame or a strip in the chip's cells.
#[derive(Debug, Clone, Copy)]
pub struct Plane<'a> {
    /// From the first cell of `area`.
    pub bytes: &'a [u8],
    pub stride: u16,
    /// The cells that `bytes` covers.
    pub area: Area,
    /// MAMR's access bits. Both layers at once means grey with two bytes to a cell.
    pub layers: u8,
}

impl<'a> Plane<'a> {
    /// Shifts a count of cells into a count of bytes.
    pub fn cell_shift(&self) -> u32 {
        u32::from(self.layers == mamr::BOTH)
    }

    /// So many bytes, from the start of a cell.
    pub fn bytes_at(&self, column: u8, row: u8, count: usize) -> &'a [u8] {
        let line = usize::from(row.wrapping_sub(self.area.top)) * usize::from(self.stride);
        let start = line + (usize::from(column) << self.cell_shift());
        self.bytes.get(start..start + count).unwrap_or_default()
    }

    /// One row of an area.
    pub fn row(&self, area: Area, row: u8) -> &'a [u8] {
        self.bytes_at(area.left, row, (area.width() << self.cell_shift()) as usize)
    }

    /// The first byte of each cell of a column.
    pub fn column(&self, column: u8, rows: Range<u8>) -> impl Iterator<Item = u8> + 'a {
        let stride = usize::from(self.stride);
        let span = rows.len().saturating_sub(1) * stride + usize::from(!rows.is_empty());
        let mut bytes = self.bytes_at(column, rows.start, span);
        core::iter::from_fn(move || {
            let byte = *bytes.first()?;
            bytes = bytes.get(stride..).unwrap_or_default();
            Some(byte)
        })
    }

    /// Whether the chip's fill can write this byte. How a pair of grey bytes is spread over the
    /// two RAMs is not known, but that cannot matter when all their bits are alike.
    pub fn can_fill_with(&self, pattern: u8) -> bool {
        self.cell_shift() == 0 || matches!(pattern, 0x00 | 0xFF)
    }

    /// The byte that fills an area, if one does.
    pub fn pattern(&self, area: Area) -> Option<u8> {
        let pattern = *self.row(area, area.top).first()?;
        let even = |row| all_are(self.row(area, row), pattern);
        (self.can_fill_with(pattern) && (area.top..area.bottom).all(even)).then_some(pattern)
    }
}

pub fn all_are(bytes: &[u8], pattern: u8) -> bool {
    let (head, words, tail) = bytemuck::pod_align_to::<u8, u32>(bytes);
    let word = u32::from_ne_bytes([pattern; 4]);
    words.iter().all(|&found| found == word)
        && head.iter().all(|&byte| byte == pattern)
        && tail.iter().all(|&byte| byte == pattern)
}
