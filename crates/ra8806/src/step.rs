//! The steps that every operation is written in.

use crate::chip::Chip;
use crate::clock::RESET_NS;
use crate::config::RsPolarity;
use crate::register::{wlcr, Register};

/// One thing to do to the chip.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Step<'a> {
    /// A register's number and its value.
    Write(u8, u8),
    /// A register's number alone.
    Select(u8),
    Byte(u8),
    Data(&'a [u8]),
    /// Every nth byte, from the first.
    Column(&'a [u8], u16),
    /// Reads data into the script's inbox.
    Read {
        at: u8,
        count: u8,
    },
    /// Reads the status into the first byte of the inbox.
    ReadStatus,
    /// The chip is busy for at most so many system clocks.
    Busy(u32),
    Clocks(u32),
    Nanoseconds(u32),
    ResetPin {
        high: bool,
    },
}

/// Takes steps, to carry them out or to price them.
pub trait Sink<'a> {
    fn push(&mut self, step: Step<'a>);
}

/// Adds up steps in units of the time that one byte takes on the bus.
#[derive(Debug, Clone, Copy)]
pub struct Cost {
    pub bytes: u32,
    /// A system clock, in 256ths of a byte's time.
    pub clock_weight: u32,
}

impl Sink<'_> for Cost {
    fn push(&mut self, step: Step<'_>) {
        self.bytes += match step {
            Step::Write(..) => 2,
            Step::Busy(clocks) => (clocks * self.clock_weight) >> 8,
            _ => 1,
        };
    }
}

/// The longest batch is a two-byte character after every register that it needs: 17 steps.
const CAPACITY: usize = 18;

/// A batch of steps, and what the last batch read.
#[derive(Debug)]
pub struct Script<'a> {
    steps: [Step<'a>; CAPACITY],
    len: usize,
    taken: usize,
    pub inbox: [u8; 40],
    pub polarity: RsPolarity,
    pub has_reset_pin: bool,
}

impl<'a> Script<'a> {
    pub fn new(polarity: RsPolarity, has_reset_pin: bool) -> Self {
        Self {
            steps: [Step::ReadStatus; CAPACITY],
            len: 0,
            taken: 0,
            inbox: [0; 40],
            polarity,
            has_reset_pin,
        }
    }

    pub fn pop(&mut self) -> Option<Step<'a>> {
        if self.taken == self.len {
            (self.taken, self.len) = (0, 0);
            return None;
        }
        self.taken += 1;
        self.steps.get(self.taken - 1).copied()
    }

    /// Puts every register back to its default, whatever the chip was doing.
    pub fn reset(&mut self) {
        if self.has_reset_pin {
            self.push(Step::ResetPin { high: false });
            self.push(Step::Nanoseconds(RESET_NS));
            self.push(Step::ResetPin { high: true });
        } else {
            // The software reset works only while the chip is awake.
            self.push(Step::Clocks(crate::clock::LONGEST_CLOCKS));
            self.push(Step::Nanoseconds(RESET_NS));
            self.push(Step::Write(Register::Wlcr.address(), 0));
            self.push(Step::Clocks(crate::clock::WAKE_CLOCKS));
            self.push(Step::Write(Register::Wlcr.address(), wlcr::RESET));
        }
        self.push(Step::Nanoseconds(RESET_NS));
    }
}

impl<'a> Sink<'a> for Script<'a> {
    fn push(&mut self, step: Step<'a>) {
        debug_assert!(self.len < CAPACITY, "a batch of steps is too long");
        if let Some(slot) = self.steps.get_mut(self.len) {
            *slot = step;
            self.len += 1;
        }
    }
}

/// An operation, as a source of steps. It touches no hardware.
pub trait Job<'a> {
    /// Adds the next batch, and says whether to call again. By then the batch has been carried out.
    fn advance(&mut self, chip: &mut Chip, script: &mut Script<'a>) -> bool;
}
