//! Page-addressed display memory. The peers keep their frames private, so pixels are read here.

use crate::wire::Chip;
use embedded_graphics::prelude::Point;

/// The column of the chip's memory that is leftmost on the MI9664B-G.
pub const FIRST_COLUMN: u8 = 18;

/// Display memory that follows the addressing commands of the SSD1815 and ST7565, and the window
/// commands of the SSD1306.
pub struct PageChip {
    pages: [[u8; 132]; 9],
    page: usize,
    column: usize,
    window: Option<(usize, usize)>,
}

impl Default for PageChip {
    fn default() -> Self {
        Self {
            pages: [[0x5A; 132]; 9],
            page: 0,
            column: 0,
            window: None,
        }
    }
}

impl Chip for PageChip {
    fn pixel(&self, point: Point) -> u32 {
        let (x, y) = (point.x as usize, point.y as usize);
        u32::from(self.pages[y / 8][x + usize::from(FIRST_COLUMN)] >> (y % 8) & 1)
    }

    fn command(&mut self, bytes: &[u8]) {
        match *bytes {
            [0x21, first, last] => {
                self.column = first.into();
                self.window = Some((first.into(), last.into()));
            }
            [0x22, first, _] => self.page = first.into(),
            _ => {
                for &byte in bytes {
                    let nibble = usize::from(byte & 0x0F);
                    match byte >> 4 {
                        0x0 => self.column = self.column & 0xF0 | nibble,
                        0x1 => self.column = self.column & 0x0F | nibble << 4,
                        0xB => self.page = nibble,
                        _ => {}
                    }
                }
            }
        }
    }

    fn data(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.pages[self.page][self.column] = byte;
            self.column += 1;
            if let Some((first, _)) = self.window.filter(|&(_, last)| self.column > last) {
                self.column = first;
                self.page += 1;
            }
        }
    }
}
