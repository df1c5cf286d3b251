//! The async calls.

use display_interface::AsyncWriteOnlyDataCommand;
use embedded_hal::digital::OutputPin;
use embedded_hal_async::delay::DelayNs;
use multi_inno_blit::layout::Pages;
use multi_inno_blit::{Canvas, Strips};

use crate::job::{stage, Job, POWER_DOWN};
use crate::plan::Pointer;
use crate::state::Transfer;
use crate::{pattern, Command, Error, Memory, Ssd1815, ICON_PAGE};

impl<B, D, M, RST> Ssd1815<B, D, M, RST>
where
    B: AsyncWriteOnlyDataCommand,
    D: DelayNs,
    M: Memory,
    RST: OutputPin,
{
    /// The async form of [`init`](Self::init).
    pub async fn init_async(&mut self) -> Result<(), Error<RST::Error>> {
        self.state.init();
        self.flush_async().await
    }

    /// The async form of [`flush`](Self::flush).
    pub async fn flush_async(&mut self) -> Result<(), Error<RST::Error>> {
        if self.state.needs_flush(&self.memory)? {
            self.run_async(stage::PIXELS).await?;
        }
        Ok(())
    }

    /// The async form of [`restore`](Self::restore).
    pub async fn restore_async(&mut self) -> Result<(), Error<RST::Error>> {
        self.state.restore();
        self.flush_async().await
    }

    /// The async form of [`sleep`](Self::sleep).
    pub async fn sleep_async(&mut self) -> Result<(), Error<RST::Error>> {
        let commands = self.link.unless_in_reset(self.state.sleep()?);
        self.link.write_async(commands, &[]).await?;
        self.state.fell_asleep();
        Ok(())
    }

    /// The async form of [`wake`](Self::wake).
    pub async fn wake_async(&mut self) -> Result<(), Error<RST::Error>> {
        self.state.wake()?;
        self.flush_async().await
    }

    /// The async form of [`power_off`](Self::power_off).
    pub async fn power_off_async(&mut self) -> Result<(), Error<RST::Error>> {
        let commands = self.link.unless_in_reset(self.state.power_off());
        self.link.write_async(commands, &[]).await?;
        self.state.fell_asleep();
        for step in POWER_DOWN {
            self.link.step_async(step).await?;
        }
        Ok(())
    }

    /// The async form of [`send`](Self::send).
    pub async fn send_async(&mut self, command: Command) -> Result<(), Error<RST::Error>> {
        if let Some(transfer) = self.state.accept(command)? {
            self.transfer_async(transfer).await?;
        }
        Ok(())
    }

    /// The async form of [`show_test_pattern`](Self::show_test_pattern).
    pub async fn show_test_pattern_async(&mut self) -> Result<(), Error<RST::Error>> {
        self.state.require_awake()?;
        self.run_async(0).await?;
        self.state.owed = stage::RESTORE;
        let mut pointer = Pointer::UNKNOWN;
        for page in 0..ICON_PAGE.into() {
            let bytes = pattern::page(page);
            let address = pointer.write(page, 0..bytes.len());
            self.link.write_async(address.bytes(), &bytes).await?;
        }
        Ok(())
    }

    async fn run_async(&mut self, stages: u32) -> Result<(), Error<RST::Error>> {
        let mut job = Job::new(stages, &mut self.state, &mut self.memory);
        while let Some(step) = job.next(&mut self.state, &mut self.memory) {
            self.link.step_async(step).await?;
        }
        Ok(())
    }

    pub(super) async fn transfer_async(
        &mut self,
        transfer: Transfer<'_>,
    ) -> Result<(), Error<RST::Error>> {
        self.run_async(0).await?;
        self.state.begin(&transfer);
        self.link
            .write_async(transfer.commands.bytes(), transfer.data)
            .await?;
        self.state.end(&transfer);
        Ok(())
    }
}

impl<B, D, RST> Ssd1815<B, D, Strips<'_, Pages>, RST>
where
    B: AsyncWriteOnlyDataCommand,
    D: DelayNs,
    RST: OutputPin,
{
    /// The async form of [`draw_strips`](Self::draw_strips).
    pub async fn draw_strips_async(
        &mut self,
        mut scene: impl FnMut(&mut Canvas<'_, Pages>),
    ) -> Result<(), Error<RST::Error>> {
        self.state.require_awake()?;
        self.run_async(0).await?;
        let mut pointer = Pointer::UNKNOWN;
        for index in 0..self.memory.count() {
            let strip = self.memory.render(index, &mut scene);
            for line in 0..strip.lines() {
                let transfer = self.state.strip_line(&mut pointer, &strip, line);
                self.state.begin(&transfer);
                self.link
                    .write_async(transfer.commands.bytes(), transfer.data)
                    .await?;
                self.state.end(&transfer);
            }
        }
        Ok(())
    }
}
