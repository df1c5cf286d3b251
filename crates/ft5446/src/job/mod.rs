//! The driver's logic, as jobs that yield steps. The blocking and async runners carry them out.

mod apply;
mod poll;
mod single;
mod start;
mod upkeep;

use embedded_hal::i2c;

pub(crate) use apply::Apply;
pub(crate) use poll::{Poll, Signal};
pub(crate) use single::{Hibernate, ReadRegister};
pub(crate) use start::Start;

use crate::chip::Chip;
use crate::{Error, Register};

/// The module wants 4.7 us between transactions at any clock, which a 400 kHz master does not give.
const BUS_FREE_US: u32 = 5;
/// A chip in monitor mode may fail the transaction that wakes it.
const RETRIES: u8 = 2;
const RETRY_US: u32 = 1_000;
const RESET_PULSE_US: u32 = 5_000;
/// Access before this has left sibling chips returning bad data.
const BOOT_MS: u32 = 300;

#[derive(Debug, Clone, Copy)]
pub(crate) enum Action {
    /// Reads so many bytes into the chip's buffer.
    Read(Register, u8),
    Write(Register, u8),
    /// Drives /RST high or low.
    Reset {
        high: bool,
    },
}

/// A pause, and then an action.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Step {
    pub pause_us: u32,
    pub action: Action,
    retries: u8,
}

impl Step {
    const RESET_LOW: Self = Self::new(Action::Reset { high: false });
    const RESET_HIGH: Self = Self::new(Action::Reset { high: true }).after_us(RESET_PULSE_US);

    const fn new(action: Action) -> Self {
        Self {
            pause_us: BUS_FREE_US,
            action,
            retries: RETRIES,
        }
    }

    const fn read(register: Register) -> Self {
        Self::new(Action::Read(register, 1))
    }

    const fn read_frame(len: usize) -> Self {
        Self::new(Action::Read(Register::DeviceMode, len as u8))
    }

    const fn write(register: Register, value: u8) -> Self {
        Self::new(Action::Write(register, value))
    }

    const fn after_us(mut self, pause_us: u32) -> Self {
        self.pause_us = pause_us;
        self
    }

    /// The step to take if this one fails, before the job hears of it.
    pub fn retry(mut self) -> Option<Self> {
        self.retries = self.retries.checked_sub(1)?;
        Some(self.after_us(RETRY_US))
    }
}

pub(crate) enum Next<T> {
    Step(Step),
    Done(T),
}

pub(crate) trait Job {
    type Output;

    /// Takes the outcome of the last step, which is `Ok` the first time.
    fn next<B: i2c::Error, R, I>(
        &mut self,
        chip: &mut Chip,
        last: Result<(), B>,
    ) -> Result<Next<Self::Output>, Error<B, R, I>>;
}

fn bus_error<B: i2c::Error, R, I>(chip: &Chip, cause: B) -> Error<B, R, I> {
    match cause.kind() {
        i2c::ErrorKind::NoAcknowledge(_) => Error::NoAnswer {
            address: chip.address,
            cause,
        },
        _ => Error::I2c(cause),
    }
}
