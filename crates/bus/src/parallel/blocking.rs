//! Runs the steps of a transfer with a blocking delay.

use display_interface::{DataFormat, DisplayError, WriteOnlyDataCommand};
use display_interface_parallel_gpio::OutputBus;
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;

use crate::bytes::Bytes;
use crate::wires::Fault;
use crate::{BidirectionalBus, ParallelBus, ReadDataCommand, ReadPin};

#[inline(always)]
fn wait(delay: &mut impl DelayNs, ns: u32) {
    if ns != 0 {
        delay.delay_ns(ns);
    }
}

impl<P, DC, W, D, CS, R> ParallelBus<P, DC, W, D, CS, R>
where
    P: OutputBus<Word = u8>,
    DC: OutputPin,
    W: OutputPin,
    D: DelayNs,
    CS: OutputPin,
    R: OutputPin,
{
    fn settle(&mut self) -> Result<(), Fault<DC, W, CS, R>> {
        if !self.wires.state.settled {
            wait(&mut self.delay, self.wires.state.waits.longest);
            wait(&mut self.delay, self.wires.end_pulse()?);
            wait(&mut self.delay, self.wires.come_to_rest()?);
            self.wires.state.settled = true;
        }
        Ok(())
    }

    fn write(
        &mut self,
        is_data: bool,
        bytes: impl Iterator<Item = u8>,
    ) -> Result<(), Fault<DC, W, CS, R>> {
        self.settle()?;
        wait(&mut self.delay, self.wires.begin(is_data)?);
        for byte in bytes {
            wait(&mut self.delay, self.wires.start_write(byte)?);
            wait(&mut self.delay, self.wires.end_write()?);
        }
        self.wires.finish_write()
    }

    #[inline(always)]
    fn send(&mut self, is_data: bool, format: DataFormat<'_>) -> Result<(), DisplayError> {
        let outcome = match format {
            DataFormat::U8(bytes) => self.write(is_data, bytes.iter().copied()),
            other => self.write(is_data, Bytes::new(other)?),
        };
        self.conclude(outcome)
    }

    fn conclude(&mut self, outcome: Result<(), Fault<DC, W, CS, R>>) -> Result<(), DisplayError> {
        let Err(fault) = outcome else { return Ok(()) };
        let error = self.keep(fault);
        // If this fails too, the next transfer tries again. The first cause is the one to keep.
        let _ = self.settle();
        Err(error)
    }
}

impl<P, DC, W, D, CS, R> ParallelBus<P, DC, W, D, CS, R>
where
    P: BidirectionalBus,
    DC: OutputPin,
    W: OutputPin,
    D: DelayNs,
    CS: OutputPin,
    R: OutputPin,
{
    fn read(&mut self, is_data: bool, bytes: &mut [u8]) -> Result<(), Fault<DC, W, CS, R>> {
        self.wires.claim_strobe();
        self.settle()?;
        wait(&mut self.delay, self.wires.begin_read(is_data)?);
        for byte in bytes {
            wait(&mut self.delay, self.wires.start_read()?);
            wait(&mut self.delay, self.wires.end_read(byte)?);
        }
        self.wires.finish_read()
    }
}

impl<P, DC, W, D, CS, R> WriteOnlyDataCommand for ParallelBus<P, DC, W, D, CS, R>
where
    P: OutputBus<Word = u8>,
    DC: OutputPin,
    W: OutputPin,
    D: DelayNs,
    CS: OutputPin,
    R: OutputPin,
{
    #[inline(always)]
    fn send_commands(&mut self, commands: DataFormat<'_>) -> Result<(), DisplayError> {
        self.send(false, commands)
    }

    #[inline(always)]
    fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
        self.send(true, data)
    }
}

impl<P, DC, W, D, CS, R> ReadDataCommand for ParallelBus<P, DC, W, D, CS, ReadPin<R>>
where
    P: BidirectionalBus,
    DC: OutputPin,
    W: OutputPin,
    D: DelayNs,
    CS: OutputPin,
    R: OutputPin,
{
    fn read_commands(&mut self, bytes: &mut [u8]) -> Result<(), DisplayError> {
        let outcome = self.read(false, bytes);
        self.conclude(outcome)
    }

    fn read_data(&mut self, bytes: &mut [u8]) -> Result<(), DisplayError> {
        let outcome = self.read(true, bytes);
        self.conclude(outcome)
    }
}
