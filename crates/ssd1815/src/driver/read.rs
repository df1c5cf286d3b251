//! The calls that need a bus that reads.

use embedded_hal::digital::OutputPin;
use multi_inno_bus::{AsyncReadDataCommand, ReadDataCommand};

use crate::{Error, Memory, Ssd1815, Status};

/// A healthy chip is ready within microseconds of a reset.
const READY_TIMEOUT_MS: u32 = 20;

impl<B, D, M, RST> Ssd1815<B, D, M, RST>
where
    B: ReadDataCommand,
    D: embedded_hal::delay::DelayNs,
    M: Memory,
    RST: OutputPin,
{
    /// Reads the status byte. It works in any power state, and changes nothing.
    pub fn read_status(&mut self) -> Result<Status, Error<RST::Error>> {
        let mut byte = [0];
        self.link.bus.read_commands(&mut byte)?;
        Ok(Status(byte[0]))
    }

    /// Polls the status for up to 20 ms, until the chip is neither busy nor in reset. Nothing else
    /// waits for the chip, so call this after `init` to catch a wiring fault.
    pub fn wait_until_ready(&mut self) -> Result<Status, Error<RST::Error>> {
        for _ in 0..READY_TIMEOUT_MS {
            let status = self.read_status()?;
            if status.is_ready() {
                return Ok(status);
            }
            self.link.delay.delay_ms(1);
        }
        self.read_status()?.or_timeout()
    }

    /// Reads the chip's RAM from a page, 0 to 8, and a column, 0 to 131. The glass starts at the
    /// column offset.
    pub fn read_memory(
        &mut self,
        page: u8,
        column: u8,
        bytes: &mut [u8],
    ) -> Result<(), Error<RST::Error>> {
        self.transfer(self.state.read(page, column, bytes.len())?)?;
        // Reads are pipelined, so the first gives nothing.
        self.link.bus.read_data(&mut [0])?;
        Ok(self.link.bus.read_data(bytes)?)
    }
}

impl<B, D, M, RST> Ssd1815<B, D, M, RST>
where
    B: AsyncReadDataCommand,
    D: embedded_hal_async::delay::DelayNs,
    M: Memory,
    RST: OutputPin,
{
    /// The async form of [`read_status`](Self::read_status).
    pub async fn read_status_async(&mut self) -> Result<Status, Error<RST::Error>> {
        let mut byte = [0];
        self.link.bus.read_commands(&mut byte).await?;
        Ok(Status(byte[0]))
    }

    /// The async form of [`wait_until_ready`](Self::wait_until_ready).
    pub async fn wait_until_ready_async(&mut self) -> Result<Status, Error<RST::Error>> {
        for _ in 0..READY_TIMEOUT_MS {
            let status = self.read_status_async().await?;
            if status.is_ready() {
                return Ok(status);
            }
            self.link.delay.delay_ms(1).await;
        }
        self.read_status_async().await?.or_timeout()
    }

    /// The async form of [`read_memory`](Self::read_memory).
    pub async fn read_memory_async(
        &mut self,
        page: u8,
        column: u8,
        bytes: &mut [u8],
    ) -> Result<(), Error<RST::Error>> {
        let address = self.state.read(page, column, bytes.len())?;
        self.transfer_async(address).await?;
        self.link.bus.read_data(&mut [0]).await?;
        Ok(self.link.bus.read_data(bytes).await?)
    }
}
