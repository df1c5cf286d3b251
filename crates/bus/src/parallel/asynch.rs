//! Runs the steps of a transfer with an async delay.

use display_interface::{AsyncWriteOnlyDataCommand, DataFormat, DisplayError};
use display_interface_parallel_gpio::OutputBus;
use embedded_hal::digital::OutputPin;
use embedded_hal_async::delay::DelayNs;

use crate::bytes::Bytes;
use crate::wires::Fault;
use crate::{AsyncReadDataCommand, BidirectionalBus, ParallelBus, ReadPin};

async fn wait(delay: &mut impl DelayNs, ns: u32) {
    if ns != 0 {
        delay.delay_ns(ns).await;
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
    async fn settle_async(&mut self) -> Result<(), Fault<DC, W, CS, R>> {
        if !self.wires.state.settled {
            wait(&mut self.delay, self.wires.state.waits.longest).await;
            wait(&mut self.delay, self.wires.end_pulse()?).await;
            wait(&mut self.delay, self.wires.come_to_rest()?).await;
            self.wires.state.settled = true;
        }
        Ok(())
    }

    async fn write_async(
        &mut self,
        is_data: bool,
        bytes: impl Iterator<Item = u8>,
    ) -> Result<(), Fault<DC, W, CS, R>> {
        self.settle_async().await?;
        wait(&mut self.delay, self.wires.begin(is_data)?).await;
        for byte in bytes {
            wait(&mut self.delay, self.wires.start_write(byte)?).await;
            wait(&mut self.delay, self.wires.end_write()?).await;
        }
        self.wires.finish_write()
    }

    async fn send_async(
        &mut self,
        is_data: bool,
        format: DataFormat<'_>,
    ) -> Result<(), DisplayError> {
        let outcome = match format {
            DataFormat::U8(bytes) => self.write_async(is_data, bytes.iter().copied()).await,
            other => self.write_async(is_data, Bytes::new(other)?).await,
        };
        self.conclude_async(outcome).await
    }

    async fn conclude_async(
        &mut self,
        outcome: Result<(), Fault<DC, W, CS, R>>,
    ) -> Result<(), DisplayError> {
        let Err(fault) = outcome else { return Ok(()) };
        let error = self.keep(fault);
        let _ = self.settle_async().await;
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
    async fn read_async(
        &mut self,
        is_data: bool,
        bytes: &mut [u8],
    ) -> Result<(), Fault<DC, W, CS, R>> {
        self.wires.claim_strobe();
        self.settle_async().await?;
        wait(&mut self.delay, self.wires.begin_read(is_data)?).await;
        for byte in bytes {
            wait(&mut self.delay, self.wires.start_read()?).await;
            wait(&mut self.delay, self.wires.end_read(byte)?).await;
        }
        self.wires.finish_read()
    }
}

impl<P, DC, W, D, CS, R> AsyncWriteOnlyDataCommand for ParallelBus<P, DC, W, D, CS, R>
where
    P: OutputBus<Word = u8>,
    DC: OutputPin,
    W: OutputPin,
    D: DelayNs,
    CS: OutputPin,
    R: OutputPin,
{
    async fn send_commands(&mut self, commands: DataFormat<'_>) -> Result<(), DisplayError> {
        self.send_async(false, commands).await
    }

    async fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
        self.send_async(true, data).await
    }
}

impl<P, DC, W, D, CS, R> AsyncReadDataCommand for ParallelBus<P, DC, W, D, CS, ReadPin<R>>
where
    P: BidirectionalBus,
    DC: OutputPin,
    W: OutputPin,
    D: DelayNs,
    CS: OutputPin,
    R: OutputPin,
{
    async fn read_commands(&mut self, bytes: &mut [u8]) -> Result<(), DisplayError> {
        let outcome = self.read_async(false, bytes).await;
        self.conclude_async(outcome).await
    }

    async fn read_data(&mut self, bytes: &mut [u8]) -> Result<(), DisplayError> {
        let outcome = self.read_async(true, bytes).await;
        self.conclude_async(outcome).await
    }
}
