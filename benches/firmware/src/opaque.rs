//! Hardware about which the optimiser can assume nothing.

use core::{future::poll_fn, hint::black_box, task::Poll};
use display_interface::{
    AsyncWriteOnlyDataCommand, DataFormat, DisplayError, WriteOnlyDataCommand,
};
use embedded_hal::{delay, digital, i2c, spi};
use multi_inno_bus::{BidirectionalBus, OutputBus, ReadDataCommand};

/// Any bus, pin or delay. It does nothing and succeeds, but the optimiser does not know that.
#[derive(Debug, Clone, Copy)]
pub struct Opaque;

fn outcome<E>(input: impl Sized) -> Result<(), E> {
    black_box(input);
    black_box(Ok(()))
}

impl WriteOnlyDataCommand for Opaque {
    fn send_commands(&mut self, words: DataFormat) -> Result<(), DisplayError> {
        outcome(words)
    }

    fn send_data(&mut self, words: DataFormat) -> Result<(), DisplayError> {
        outcome(words)
    }
}

impl ReadDataCommand for Opaque {
    fn read_commands(&mut self, bytes: &mut [u8]) -> Result<(), DisplayError> {
        outcome(bytes)
    }

    fn read_data(&mut self, bytes: &mut [u8]) -> Result<(), DisplayError> {
        outcome(bytes)
    }
}

impl OutputBus for Opaque {
    type Word = u8;

    fn set_value(&mut self, value: u8) -> Result<(), DisplayError> {
        outcome(value)
    }
}

impl BidirectionalBus for Opaque {
    fn set_as_input(&mut self) -> Result<(), DisplayError> {
        outcome(())
    }

    fn set_as_output(&mut self) -> Result<(), DisplayError> {
        outcome(())
    }

    fn value(&mut self) -> Result<u8, DisplayError> {
        black_box(Ok(0))
    }
}

impl delay::DelayNs for Opaque {
    fn delay_ns(&mut self, ns: u32) {
        black_box(ns);
    }
}

impl digital::ErrorType for Opaque {
    type Error = digital::ErrorKind;
}

impl digital::OutputPin for Opaque {
    fn set_low(&mut self) -> Result<(), Self::Error> {
        outcome(false)
    }

    fn set_high(&mut self) -> Result<(), Self::Error> {
        outcome(true)
    }
}

impl digital::InputPin for Opaque {
    fn is_high(&mut self) -> Result<bool, Self::Error> {
        black_box(Ok(true))
    }

    fn is_low(&mut self) -> Result<bool, Self::Error> {
        black_box(Ok(false))
    }
}

impl i2c::ErrorType for Opaque {
    type Error = i2c::ErrorKind;
}

impl i2c::I2c for Opaque {
    fn transaction(&mut self, _: u8, steps: &mut [i2c::Operation]) -> Result<(), Self::Error> {
        outcome(steps)
    }
}

/// Waits any number of times.
async fn later<E>(input: impl Sized) -> Result<(), E> {
    poll_fn(|_| black_box(Poll::Ready(()))).await;
    outcome(input)
}

impl AsyncWriteOnlyDataCommand for Opaque {
    async fn send_commands(&mut self, words: DataFormat<'_>) -> Result<(), DisplayError> {
        later(words).await
    }

    async fn send_data(&mut self, words: DataFormat<'_>) -> Result<(), DisplayError> {
        later(words).await
    }
}

impl embedded_hal_async::delay::DelayNs for Opaque {
    async fn delay_ns(&mut self, ns: u32) {
        let _ = later::<()>(ns).await;
    }
}

impl embedded_hal_async::i2c::I2c for Opaque {
    async fn transaction(
        &mut self,
        _: u8,
        steps: &mut [i2c::Operation<'_>],
    ) -> Result<(), Self::Error> {
        later(steps).await
    }
}

impl spi::ErrorType for Opaque {
    type Error = spi::ErrorKind;
}

impl spi::SpiDevice for Opaque {
    fn transaction(&mut self, steps: &mut [spi::Operation<u8>]) -> Result<(), Self::Error> {
        outcome(steps)
    }
}
