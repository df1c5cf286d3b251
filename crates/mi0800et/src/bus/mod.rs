//! The three ways to reach the register bank.
//!
//! Each sends one 16-bit frame per chip select, because the panel cannot chain them. Each times
//! the gap between frames with the driver's delay, and first closes any frame that an error or a
//! dropped future left open.

#![allow(async_fn_in_trait)] // As in embedded-hal-async, the futures need not be `Send`.

mod interface;
mod spi;
mod three_wire;

use embedded_hal::delay::DelayNs;
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;

use crate::ConfigError;
pub use interface::Interface;
pub use multi_inno_bus::CycleDelay;
pub use spi::Spi;
pub use three_wire::ThreeWire;

/// The fastest serial clock: a period of 320 ns.
pub const MAX_CLOCK_HZ: u32 = 3_125_000;

/// CSB stays high for this long between frames.
const GAP_NS: u32 = 1_000;

const fn check_clock(hz: u32) -> Result<(), ConfigError> {
    match hz {
        1..=MAX_CLOCK_HZ => Ok(()),
        _ => Err(ConfigError::SerialClock { hz }),
    }
}

/// Names a bus's error.
pub trait ErrorType {
    /// What the bus reports.
    type Error;
}

/// A way to write the bank.
pub trait Bus: ErrorType {
    /// Sends one frame, top bit first, at least 1 µs after the last.
    fn write(&mut self, frame: u16, delay: &mut impl DelayNs) -> Result<(), Self::Error>;

    /// Takes the lines low until the next frame, if it can, because the panel's supply is about
    /// to go and no input may then be high.
    fn park(&mut self, delay: &mut impl DelayNs) -> Result<(), Self::Error> {
        let _ = delay;
        Ok(())
    }
}

/// A [`Bus`] that can read too.
pub trait ReadBus: Bus {
    /// Sends one frame, and gives what was on SDA meanwhile.
    fn read(&mut self, frame: u16, delay: &mut impl DelayNs) -> Result<u16, Self::Error>;
}

/// The async form of [`Bus`].
pub trait AsyncBus: ErrorType {
    /// See [`Bus::write`].
    async fn write(&mut self, frame: u16, delay: &mut impl AsyncDelayNs)
        -> Result<(), Self::Error>;

    /// See [`Bus::park`].
    async fn park(&mut self, delay: &mut impl AsyncDelayNs) -> Result<(), Self::Error> {
        let _ = delay;
        Ok(())
    }
}

/// The async form of [`ReadBus`].
pub trait AsyncReadBus: AsyncBus {
    /// See [`ReadBus::read`].
    async fn read(&mut self, frame: u16, delay: &mut impl AsyncDelayNs)
        -> Result<u16, Self::Error>;
}
