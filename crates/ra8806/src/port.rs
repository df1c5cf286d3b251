//! The two runners, which are all that touches hardware.

use display_interface::{
    AsyncWriteOnlyDataCommand, DataFormat, DisplayError, WriteOnlyDataCommand,
};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;
use multi_inno_bus::{AsyncReadDataCommand, ReadDataCommand};

use crate::action::{Action, Actions};
use crate::chip::Chip;
use crate::error::Error;
use crate::session::{Scope, Session};
use crate::step::Job;

/// Waits out the chip's busy times with safe delays, so the bus need not read.
#[derive(Debug, Clone, Copy)]
pub enum Delays {}

/// Polls the chip's status, with a timeout: see [`with_polling`](crate::Ra8806::with_polling).
#[derive(Debug, Clone, Copy)]
pub enum Polling {}

pub trait Sealed {
    const READS: bool;
}

impl Sealed for Delays {
    const READS: bool = false;
}

impl Sealed for Polling {
    const READS: bool = true;
}

/// A way to wait for the chip that suits the blocking bus `B`: [`Delays`] or [`Polling`].
pub trait Waiting<B>: Sealed {
    #[doc(hidden)]
    fn read(_bus: &mut B, _high: bool, _bytes: &mut [u8]) -> Result<(), DisplayError> {
        Err(DisplayError::DataFormatNotImplemented)
    }
}

/// A way to wait for the chip that suits the async bus `B`: [`Delays`] or [`Polling`].
#[allow(async_fn_in_trait)] // display-interface's own futures are not `Send` either.
pub trait AsyncWaiting<B>: Sealed {
    #[doc(hidden)]
    async fn read(_bus: &mut B, _high: bool, _bytes: &mut [u8]) -> Result<(), DisplayError> {
        Err(DisplayError::DataFormatNotImplemented)
    }
}

impl<B> Waiting<B> for Delays {}

impl<B> AsyncWaiting<B> for Delays {}

impl<B: ReadDataCommand> Waiting<B> for Polling {
    fn read(bus: &mut B, high: bool, bytes: &mut [u8]) -> Result<(), DisplayError> {
        match high {
            true => bus.read_data(bytes),
            false => bus.read_commands(bytes),
        }
    }
}

impl<B: AsyncReadDataCommand> AsyncWaiting<B> for Polling {
    async fn read(bus: &mut B, high: bool, bytes: &mut [u8]) -> Result<(), DisplayError> {
        match high {
            true => bus.read_data(bytes).await,
            false => bus.read_commands(bytes).await,
        }
    }
}

#[derive(Debug)]
pub struct Port<B, D, RST> {
    pub bus: B,
    pub delay: D,
    pub reset: Option<RST>,
}

impl<B, D, RST: OutputPin> Port<B, D, RST> {
    fn set_reset(&mut self, high: bool) -> Result<(), Error<RST::Error>> {
        match &mut self.reset {
            Some(pin) => pin.set_state(high.into()).map_err(Error::ResetPin),
            None => Ok(()),
        }
    }

    pub fn run<W: Waiting<B>>(
        &mut self,
        chip: &mut Chip,
        job: &mut dyn Job<'_>,
        scope: Scope,
    ) -> Result<(), Error<RST::Error>>
    where
        B: WriteOnlyDataCommand,
        D: DelayNs,
    {
        let session = Session::new(chip, job, scope);
        let mut actions = Actions::new(session, W::READS, self.reset.is_some());
        while let Some(action) = actions.next().map_err(Error::widen)? {
            match action {
                Action::Write { high: true, bytes } => {
                    checked(self.bus.send_data(DataFormat::U8(bytes)))?;
                }
                Action::Write { high: false, bytes } => {
                    checked(self.bus.send_commands(DataFormat::U8(bytes)))?;
                }
                Action::Read { high, bytes } => checked(W::read(&mut self.bus, high, bytes))?,
                Action::Delay { ns } => self.delay.delay_ns(ns),
                Action::ResetPin { high } => self.set_reset(high)?,
            }
        }
        Ok(())
    }

    pub async fn run_async<W: AsyncWaiting<B>>(
        &mut self,
        chip: &mut Chip,
        job: &mut dyn Job<'_>,
        scope: Scope,
    ) -> Result<(), Error<RST::Error>>
    where
        B: AsyncWriteOnlyDataCommand,
        D: AsyncDelayNs,
    {
        let session = Session::new(chip, job, scope);
        let mut actions = Actions::new(session, W::READS, self.reset.is_some());
        while let Some(action) = actions.next().map_err(Error::widen)? {
            match action {
                Action::Write { high: true, bytes } => {
                    checked(self.bus.send_data(DataFormat::U8(bytes)).await)?;
                }
                Action::Write { high: false, bytes } => {
                    checked(self.bus.send_commands(DataFormat::U8(bytes)).await)?;
                }
                Action::Read { high, bytes } => checked(W::read(&mut self.bus, high, bytes).await)?,
                Action::Delay { ns } => self.delay.delay_ns(ns).await,
                Action::ResetPin { high } => self.set_reset(high)?,
            }
        }
        Ok(())
    }
}

fn checked<P>(result: Result<(), DisplayError>) -> Result<(), Error<P>> {
    result.map_err(|error| Error::Bus(error.into()))
}
