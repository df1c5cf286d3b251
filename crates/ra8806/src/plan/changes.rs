//! Which cells must be sent, and how they fall into boxes.

use crate::area::Area;

/// A gap of this many cells is worth an addressing of its own.
const SPLITTING_GAP: u32 = 8;

/// A bit for each cell of a display RAM. Bit n of a row is column n.
#[derive(Debug)]
pub struct Changes([[u8; 5]; Area::RAM.bottom as usize]);

/// The bits from `left` up to `right`.
pub fn columns(left: u8, right: u8) -> u64 {
    let below = |column: u8| (1u64 << (column & 63)) - 1;
    below(right) & !below(left)
}

impl Changes {
    pub const NONE: Self = Self([[0; 5]; Area::RAM.bottom as usize]);

    pub fn row(&self, row: u8) -> u64 {
        match self.0.get(usize::from(row)) {
            Some(&[a, b, c, d, e]) => u64::from_le_bytes([a, b, c, d, e, 0, 0, 0]),
            None => 0,
        }
    }

    pub fn set_row(&mut self, row: u8, bits: u64) {
        if let Some(slot) = self.0.get_mut(usize::from(row)) {
            let [a, b, c, d, e, ..] = bits.to_le_bytes();
            *slot = [a, b, c, d, e];
        }
    }

    pub fn remove(&mut self, area: Area) {
        let kept = !columns(area.left, area.right);
        for row in area.top..area.bottom {
            self.set_row(row, self.row(row) & kept);
        }
    }

    /// The first run of changes on a row, between two columns.
    pub fn run_across(&self, row: u8, from: u8, to: u8) -> Option<(u8, u8)> {
        let bits = self.row(row) & columns(from, to);
        // Adding the lowest bit carries to the end of its run.
        let carried = bits + (bits & bits.wrapping_neg());
        (bits != 0).then(|| (bits.trailing_zeros() as u8, carried.trailing_zeros() as u8))
    }

    /// The first run of changes in a column, between two rows.
    pub fn run_down(&self, column: u8, from: u8, to: u8) -> Option<(u8, u8)> {
        let (index, bit) = (usize::from(column / 8), 1 << (column % 8));
        let changed = |row: &[u8; 5]| row.get(index).is_some_and(|byte| byte & bit != 0);
        let mut rows = self.0.get(usize::from(from)..usize::from(to))?.iter();
        let start = from + rows.position(changed)? as u8;
        let length = 1 + rows.take_while(|row| changed(row)).count() as u8;
        Some((start, start + length))
    }

    /// The box round the first changed rows of an area, and their changed columns. The box ends at
    /// the first gap of `splitting_gap` cells.
    fn band(&self, within: Area, splitting_gap: u32) -> Option<(Area, u64)> {
        let mask = columns(within.left, within.right);
        let top = (within.top..within.bottom).find(|&row| self.row(row) & mask != 0)?;
        let (mut bottom, mut bits) = (top, 0);
        for row in top..within.bottom {
            let changed = self.row(row) & mask;
            if changed != 0 {
                bits |= changed;
                bottom = row + 1;
            } else if u32::from(row + 1 - bottom) * bits.count_ones() >= splitting_gap {
                break;
            }
        }
        let area = Area {
            left: bits.trailing_zeros() as u8,
            right: (u64::BITS - bits.leading_zeros()) as u8,
            top,
            bottom,
        };
        Some((area, bits))
    }

    /// The box round every change in an area.
    pub fn bounds(&self, within: Area) -> Option<Area> {
        self.band(within, u32::MAX).map(|(area, _)| area)
    }
}

/// Cuts the changes into boxes along their gaps: across, then down, then across again.
#[derive(Debug, Clone, Copy, Default)]
pub struct Boxes {
    /// What is left of the whole area, of the band and of the band's strip.
    rest: Area,
    band: Area,
    band_columns: u64,
    strip: Area,
}

impl Boxes {
    pub fn new(area: Area) -> Self {
        Self {
            rest: area,
            ..Self::default()
        }
    }

    pub fn next(&mut self, changes: &Changes) -> Option<Area> {
        loop {
            if let Some((area, _)) = changes.band(self.strip, SPLITTING_GAP) {
                self.strip.top = area.bottom;
                return Some(area);
            }
            if self.band_columns == 0 {
                (self.band, self.band_columns) = changes.band(self.rest, SPLITTING_GAP)?;
                self.rest.top = self.band.bottom;
            }
            self.strip = self.take_strip();
        }
    }

    fn take_strip(&mut self) -> Area {
        let left = self.band_columns.trailing_zeros() as u8;
        let mut right = left;
        while self.band_columns != 0 {
            let column = self.band_columns.trailing_zeros() as u8;
            if u32::from(column - right) * self.band.height() >= SPLITTING_GAP {
                break;
            }
            right = column + 1;
            self.band_columns &= self.band_columns - 1;
        }
        Area {
            left,
            right,
            ..self.band
        }
    }
}
