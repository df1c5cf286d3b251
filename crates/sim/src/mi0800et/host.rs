//! The host's ends of the serial wires.

use embedded_hal::digital::{self, InputPin, OutputPin};
use embedded_hal::spi::{self, Operation};

use crate::clock::yield_now;
use crate::rgb::RgbPanel;
use crate::PinError;

/// SDA as an open-drain pin with a pull-up: setting it high lets the panel answer.
#[derive(Debug)]
pub struct Sda(pub(super) RgbPanel);

impl Sda {
    fn set(&mut self, high: bool) -> Result<(), PinError> {
        self.0.faults.pin_operation()?;
        self.0.state().set_sda(high);
        Ok(())
    }
}

impl digital::ErrorType for Sda {
    type Error = PinError;
}

impl OutputPin for Sda {
    fn set_low(&mut self) -> Result<(), PinError> {
        self.set(false)
    }

    fn set_high(&mut self) -> Result<(), PinError> {
        self.set(true)
    }
}

impl InputPin for Sda {
    fn is_high(&mut self) -> Result<bool, PinError> {
        self.0.faults.pin_operation()?;
        Ok(self.0.state().sda(false))
    }

    fn is_low(&mut self) -> Result<bool, PinError> {
        self.is_high().map(|high| !high)
    }
}

/// A blocking and async `SpiDevice` in mode 0, with MOSI on SDA through a resistor and MISO on SDA.
///
/// It adds no time between transactions. As with embedded-hal-bus, a dropped future leaves CSB low.
#[derive(Debug)]
pub struct Spi {
    pub(super) panel: RgbPanel,
    pub(super) half_period_ns: u64,
}

impl Spi {
    fn select(&mut self) -> Result<(), PinError> {
        self.panel.faults.begin_transfer()?;
        self.panel.state().set_csb(false);
        Ok(())
    }

    fn deselect(&mut self, result: Result<(), PinError>) -> Result<(), PinError> {
        self.panel.state().set_csb(true);
        result
    }

    fn exchange(&mut self, byte: u8) -> Result<u8, PinError> {
        let passage = self.panel.faults.pass_bytes(1);
        let mut state = self.panel.state();
        let mut answer = 0;
        for bit in (0..8 * passage.bytes).rev() {
            state.set_sda(byte >> bit & 1 == 1);
            state.clock.advance_ns(self.half_period_ns);
            answer = answer << 1 | u8::from(state.sda(true));
            state.set_scl(true);
            state.clock.advance_ns(self.half_period_ns);
            state.set_scl(false);
        }
        passage.result.map(|()| answer)
    }

    /// Carries out the part of `operation` at `index`. Says whether there was one.
    fn advance(&mut self, operation: &mut Operation<u8>, index: usize) -> Result<bool, PinError> {
        let (out, into) = match operation {
            Operation::Read(read) => (None, read.get_mut(index)),
            Operation::Write(write) => (write.get(index).copied(), None),
            Operation::Transfer(read, write) => (write.get(index).copied(), read.get_mut(index)),
            Operation::TransferInPlace(both) => (both.get(index).copied(), both.get_mut(index)),
            Operation::DelayNs(ns) => {
                self.panel.clock().advance_ns((*ns).into());
                return Ok(false);
            }
        };
        if out.is_none() && into.is_none() {
            return Ok(false);
        }
        let answer = self.exchange(out.unwrap_or(0))?;
        if let Some(into) = into {
            *into = answer;
        }
        Ok(true)
    }
}

impl spi::ErrorType for Spi {
    type Error = PinError;
}

impl spi::SpiDevice for Spi {
    fn transaction(&mut self, operations: &mut [Operation<u8>]) -> Result<(), PinError> {
        self.select()?;
        let result = operations.iter_mut().try_for_each(|operation| {
            let mut index = 0;
            while self.advance(operation, index)? {
                index += 1;
            }
            Ok(())
        });
        self.deselect(result)
    }
}

impl embedded_hal_async::spi::SpiDevice for Spi {
    async fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), PinError> {
        self.select()?;
        for operation in operations {
            for index in 0.. {
                yield_now().await;
                match self.advance(operation, index) {
                    Ok(true) => {}
                    Ok(false) => break,
                    Err(error) => return self.deselect(Err(error)),
                }
            }
        }
        self.deselect(Ok(()))
    }
}
