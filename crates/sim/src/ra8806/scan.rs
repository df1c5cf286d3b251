//! From the two RAMs to the glass.

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;

use super::chip::Controller;
use super::memory::offset;
use super::registers::*;
use super::scroll::Scroll;
use super::GreyAddressing;
use crate::parallel::port::Chip;
use crate::Picture;

const GREY: u8 = 0;
const WIDE: u8 = 6;
const TALL: u8 = 7;

impl Controller {
    pub(super) fn scan(&self, now: u64) -> Picture {
        let (config, registers) = (&self.config, &self.registers);
        let (width, height) = (usize::from(config.width), usize::from(config.height));
        let mut drive = vec![0; width * height];
        if self.is_showing() && !(registers.on(GBLK) && self.is_blinked_off(now)) {
            let (scroll, (_, rows)) = (self.scroll_at(now), self.scanned_size());
            for y in 0..height.min(rows) {
                let row = if registers.on(CDIR) { rows - 1 - y } else { y };
                let mut line = self.line(row, scroll);
                self.draw_cursor(&mut line, row, now);
                if registers.on(GINV) {
                    line.iter_mut().for_each(|level| *level = !*level);
                }
                if registers.on(SDIR) {
                    line.reverse();
                }
                line.resize(width, 0);
                drive[y * width..][..width].copy_from_slice(&line);
            }
        }
        let background = if config.negative {
            Rgb888::BLACK
        } else {
            Rgb888::WHITE
        };
        Picture::from_drive(
            Size::new(config.width.into(), config.height.into()),
            background,
            &drive,
        )
    }

    /// Byte columns and rows. The extended modes join two displays' worth.
    pub(super) fn scanned_size(&self) -> (usize, usize) {
        let [columns, rows] = [DWWR, DWHR].map(|last| usize::from(self.registers.get(last)) + 1);
        match self.registers.field(DISPMD) {
            WIDE => (2 * columns, rows),
            TALL => (columns, 2 * rows),
            _ => (columns, rows),
        }
    }

    /// The drive level of each pixel of a row, after mixing and scrolling.
    fn line(&self, row: usize, scroll: Scroll) -> Vec<u8> {
        let area = self.registers.scroll_area();
        let scrolling = self.registers.on(SCR_EN);
        let columns = self.scanned_size().0;
        let mut line = Vec::with_capacity(8 * columns);
        for column in 0..columns {
            let (x, y) = match (u8::try_from(column), u8::try_from(row)) {
                (Ok(x), Ok(y)) if scrolling && area.contains(x, y) => (
                    rotated(x, area.left, area.right, scroll.right),
                    rotated(y, area.top, area.bottom, scroll.down),
                ),
                _ => (column, row),
            };
            line.extend_from_slice(&self.levels(x, y));
        }
        line
    }

    /// The eight pixels of one byte column.
    fn levels(&self, x: usize, y: usize) -> [u8; 8] {
        let mut levels = [0; 8];
        let (columns, rows) = self.scanned_size();
        let byte = match self.registers.field(DISPMD) {
            GREY => {
                for (pixel, level) in levels.iter_mut().enumerate() {
                    let byte = self.grey_byte(2 * x + pixel / 4, y);
                    *level = (byte >> (6 - 2 * (pixel % 4)) & 3) * 85;
                }
                return levels;
            }
            1 => self.stored(0, x, y),
            2 => self.stored(1, x, y),
            3 => {
                let (first, second) = (self.stored(0, x, y), self.stored(1, x, y));
                [
                    first | second,
                    first ^ second,
                    !(first | second),
                    first & second,
                ][usize::from(self.registers.field(L_MIX))]
            }
            WIDE => self.stored(x / (columns / 2), x % (columns / 2), y),
            TALL => self.stored(y / (rows / 2), x, y % (rows / 2)),
            _ => 0,
        };
        // Spreads the bits over eight bytes, leftmost first.
        let spread =
            u64::from(byte).wrapping_mul(0x8040_2010_0804_0201) >> 7 & 0x0101_0101_0101_0101;
        (spread * 255).to_le_bytes()
    }

    /// Byte `nth` of the 80 in a grey row.
    fn grey_byte(&self, nth: usize, y: usize) -> u8 {
        let columns = self.scanned_size().0;
        match self.config.grey {
            GreyAddressing::OneStream => self.stored(nth % 2, nth / 2, y),
            GreyAddressing::SplitLayers => self.stored(nth / columns, nth % columns, y),
        }
    }

    /// A byte on its way to the panel. There is nothing beyond the RAM.
    fn stored(&self, layer: usize, x: usize, y: usize) -> u8 {
        if layer > 1 || x > Area::RAM.right.into() || y > Area::RAM.bottom.into() {
            return 0;
        }
        let byte = self.layers[layer][offset(x as u8, y as u8)];
        if self.registers.on(BIT_INV) {
            byte.reverse_bits()
        } else {
            byte
        }
    }

    /// The cursor inverts the foot of its cell, or the left side under rotated text.
    fn draw_cursor(&self, line: &mut [u8], row: usize, now: u64) {
        let registers = &self.registers;
        if !registers.on(CUR_EN) || (registers.on(CUR_BLK) && self.is_blinked_off(now)) {
            return;
        }
        let [x, y] = [CURX, CURY].map(|address| usize::from(registers.get(address)));
        let size = usize::from(registers.field(CURH));
        let (width, height) = if registers.on(T90DEG) {
            (size % 8 + 1, 16)
        } else {
            (8, size + 1)
        };
        if (y + 16 - height..y + 16).contains(&row) {
            line.iter_mut()
                .skip(8 * x)
                .take(width)
                .for_each(|level| *level = !*level);
        }
    }
}

/// Where the content now at `at` came from, after moving `by` places round `first..=last`.
fn rotated(at: u8, first: u8, last: u8, by: i64) -> usize {
    let length = i64::from(last - first) + 1;
    usize::from(first) + (i64::from(at - first) - by).rem_euclid(length) as usize
}
