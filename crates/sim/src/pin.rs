//! The host's output pins.

use std::fmt;

use embedded_hal::{digital, pwm, spi};

use crate::Faults;

/// The error of a simulated pin or SPI transfer. It arises only from [`Faults`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct PinError;

impl fmt::Display for PinError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("injected fault")
    }
}

impl std::error::Error for PinError {}

impl digital::Error for PinError {
    fn kind(&self) -> digital::ErrorKind {
        digital::ErrorKind::Other
    }
}

impl pwm::Error for PinError {
    fn kind(&self) -> pwm::ErrorKind {
        pwm::ErrorKind::Other
    }
}

impl spi::Error for PinError {
    fn kind(&self) -> spi::ErrorKind {
        spi::ErrorKind::Other
    }
}

/// An `OutputPin` wired to a model. Setting it takes no time, as on an infinitely fast processor.
pub struct Pin {
    faults: Faults,
    drive: Box<dyn FnMut(bool) + Send>,
}

impl Pin {
    /// `drive` gets each level that is set (true is high), changed or not.
    pub(crate) fn new(faults: &Faults, drive: impl FnMut(bool) + Send + 'static) -> Self {
        Self {
            faults: faults.clone(),
            drive: Box::new(drive),
        }
    }

    fn set(&mut self, high: bool) -> Result<(), PinError> {
        self.faults.pin_operation()?;
        (self.drive)(high);
        Ok(())
    }
}

impl fmt::Debug for Pin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Pin").finish_non_exhaustive()
    }
}

impl digital::ErrorType for Pin {
    type Error = PinError;
}

impl digital::OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), PinError> {
        self.set(false)
    }

    fn set_high(&mut self) -> Result<(), PinError> {
        self.set(true)
    }
}
