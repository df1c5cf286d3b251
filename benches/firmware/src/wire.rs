//! A bus that counts bytes and hands them to a stand-in for the chip.

use crate::stopwatch::excluded;
use core::cell::{Cell, RefCell};
use display_interface::{DataFormat, DisplayError, WriteOnlyDataCommand};
use embedded_graphics::prelude::Point;

/// Just enough of a controller to tell which pixels a driver sent it.
pub trait Chip {
    fn command(&mut self, bytes: &[u8]);
    fn data(&mut self, bytes: &[u8]);
    fn pixel(&self, point: Point) -> u32;
}

/// A transfer of any length costs the same, as it does with DMA, so that sending fewer bytes
/// cannot hide the cost of finding them.
#[derive(Default)]
pub struct Wire<C> {
    pub chip: RefCell<C>,
    /// Commands and data sent so far.
    pub bytes: Cell<u32>,
}

impl<C> Wire<C> {
    #[inline(never)]
    fn send(&self, words: DataFormat, take: fn(&mut C, &[u8])) -> Result<(), DisplayError> {
        let DataFormat::U8(bytes) = words else {
            return Err(DisplayError::DataFormatNotImplemented);
        };
        excluded(&mut || {
            self.bytes.set(self.bytes.get() + bytes.len() as u32);
            take(&mut self.chip.borrow_mut(), bytes);
        });
        Ok(())
    }
}

impl<C: Chip> WriteOnlyDataCommand for &Wire<C> {
    fn send_commands(&mut self, words: DataFormat) -> Result<(), DisplayError> {
        self.send(words, C::command)
    }

    fn send_data(&mut self, words: DataFormat) -> Result<(), DisplayError> {
        self.send(words, C::data)
    }
}
