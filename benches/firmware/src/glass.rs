//! A bus that counts bytes, and the page-addressed glass behind it.
//!
//! The three 96x64 drivers keep their frames private, so their pixels are read from here.

use crate::stopwatch::excluded;
use core::cell::RefCell;
use display_interface::{DataFormat, DisplayError, WriteOnlyDataCommand};
use embedded_graphics::prelude::*;

/// The column of the chip's memory that is leftmost on the MI9664B-G.
pub const FIRST_COLUMN: u8 = 18;

/// What a [`Bus`] leads to.
pub trait Chip {
    fn command(&mut self, bytes: &[u8]);
    fn data(&mut self, bytes: &[u8]);
}

/// A chip, and the number of bytes that it has been sent.
#[derive(Default)]
pub struct Wired<C> {
    pub chip: C,
    pub bytes: u32,
}

/// Costs the same for a transfer of any length, as DMA does, so that sending fewer bytes cannot
/// hide the cost of finding them.
pub struct Bus<'a, C>(pub &'a RefCell<Wired<C>>);

impl<C> Bus<'_, C> {
    #[inline(never)]
    fn send(&self, words: DataFormat, take: fn(&mut C, &[u8])) -> Result<(), DisplayError> {
        let DataFormat::U8(bytes) = words else {
            return Err(DisplayError::DataFormatNotImplemented);
        };
        excluded(&mut || {
            let mut wired = self.0.borrow_mut();
            wired.bytes += bytes.len() as u32;
            take(&mut wired.chip, bytes);
        });
        Ok(())
    }
}

impl<C: Chip> WriteOnlyDataCommand for Bus<'_, C> {
    fn send_commands(&mut self, words: DataFormat) -> Result<(), DisplayError> {
        self.send(words, C::command)
    }

    fn send_data(&mut self, words: DataFormat) -> Result<(), DisplayError> {
        self.send(words, C::data)
    }
}

/// Display memory that follows the addressing commands of the SSD1815 and ST7565, and the window
/// commands of the SSD1306.
pub struct Glass {
    pages: [[u8; 132]; 9],
    page: usize,
    column: usize,
    window: Option<(usize, usize)>,
}

impl Default for Glass {
    fn default() -> Self {
        Self {
            pages: [[0x5A; 132]; 9],
            page: 0,
            column: 0,
            window: None,
        }
    }
}

impl Glass {
    pub fn pixel(&self, point: Point) -> u32 {
        let (x, y) = (point.x as usize, point.y as usize);
        u32::from(self.pages[y / 8][x + usize::from(FIRST_COLUMN)] >> (y % 8) & 1)
    }
}

impl Chip for Glass {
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
