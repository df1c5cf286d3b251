//! Starting, flushing, sleeping and stopping.

use display_interface::{AsyncWriteOnlyDataCommand, WriteOnlyDataCommand};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;

use super::Ra8806;
use crate::chip::Power;
use crate::error::Error;
use crate::job::Flush;
use crate::mode::Mode;
use crate::port::{AsyncWaiting, Waiting};
use crate::session::Scope;

impl<B, D, M: Mode, RST, W> Ra8806<'_, B, D, M, RST, W> {
    fn has_nothing_to_flush(&self) -> bool {
        let mut frames = M::frames(&self.memory).iter();
        self.chip.is_resting()
            || !frames.any(|frame| frame.may_have_changed()) && self.chip.is_up_to_date()
    }

    fn mark_sent(&mut self) {
        if self.chip.power == Power::Awake {
            M::frames_mut(&mut self.memory)
                .iter_mut()
                .for_each(|frame| frame.mark_all_sent());
        }
    }
}

impl<B, D, M, RST, W> Ra8806<'_, B, D, M, RST, W>
where
    B: WriteOnlyDataCommand,
    D: DelayNs,
    M: Mode,
    RST: OutputPin,
    W: Waiting<B>,
{
    /// Resets the chip, sends the settings and the frame, and only then turns the display on.
    ///
    /// Settings and the frame are kept from before; ROM text is erased. If this fails or is never
    /// called, the next call that uses the bus starts the chip.
    pub fn init(&mut self) -> Result<(), Error<RST::Error>> {
        self.chip.request_reset();
        self.send()
    }

    /// Sends the settings and pixels that changed. While the chip sleeps, they wait for
    /// [`wake`](Self::wake).
    pub fn flush(&mut self) -> Result<(), Error<RST::Error>> {
        if self.has_nothing_to_flush() {
            return Ok(());
        }
        self.send()
    }

    /// Sends every setting and every pixel of the frame, with no blank frame, to undo interference.
    ///
    /// ROM text and strips stay as the chip has them. A [`Console`](crate::Console) is sent in full
    /// when it is next drawn. Interference may also have left dirt among the text, which
    /// [`clear_text`](Self::clear_text) removes.
    pub fn restore(&mut self) -> Result<(), Error<RST::Error>> {
        self.chip.in_doubt = true;
        self.send()
    }

    /// Turns the display off and stops the chip's clock. The chip keeps its picture and settings.
    pub fn sleep(&mut self) -> Result<(), Error<RST::Error>> {
        self.chip.request_sleep();
        self.send()
    }

    /// Wakes the chip, flushes, and turns the display on. Call it too after a key or a touch has
    /// woken the chip. After [`power_off`](Self::power_off) it does what `init` does.
    pub fn wake(&mut self) -> Result<(), Error<RST::Error>> {
        self.chip.request_wake();
        self.send()
    }

    /// Sleeps so that no key or touch can wake the chip. The supply may then be removed.
    pub fn power_off(&mut self) -> Result<(), Error<RST::Error>> {
        self.chip.power = Power::Off;
        self.send()
    }

    fn send(&mut self) -> Result<(), Error<RST::Error>> {
        let mut job = Flush::new(M::frames(&self.memory), M::KIND, &self.chip);
        self.port.run::<W>(&mut self.chip, &mut job, Scope::Draw)?;
        self.mark_sent();
        Ok(())
    }
}

impl<B, D, M, RST, W> Ra8806<'_, B, D, M, RST, W>
where
    B: AsyncWriteOnlyDataCommand,
    D: AsyncDelayNs,
    M: Mode,
    RST: OutputPin,
    W: AsyncWaiting<B>,
{
    /// The async form of [`init`](Self::init).
    pub async fn init_async(&mut self) -> Result<(), Error<RST::Error>> {
        self.chip.request_reset();
        self.send_async().await
    }

    /// The async form of [`flush`](Self::flush). If it is dropped, the next flush sends everything.
    pub async fn flush_async(&mut self) -> Result<(), Error<RST::Error>> {
        if self.has_nothing_to_flush() {
            return Ok(());
        }
        self.send_async().await
    }

    /// The async form of [`restore`](Self::restore).
    pub async fn restore_async(&mut self) -> Result<(), Error<RST::Error>> {
        self.chip.in_doubt = true;
        self.send_async().await
    }

    /// The async form of [`sleep`](Self::sleep).
    pub async fn sleep_async(&mut self) -> Result<(), Error<RST::Error>> {
        self.chip.request_sleep();
        self.send_async().await
    }

    /// The async form of [`wake`](Self::wake).
    pub async fn wake_async(&mut self) -> Result<(), Error<RST::Error>> {
        self.chip.request_wake();
        self.send_async().await
    }

    /// The async form of [`power_off`](Self::power_off).
    pub async fn power_off_async(&mut self) -> Result<(), Error<RST::Error>> {
        self.chip.power = Power::Off;
        self.send_async().await
    }

    async fn send_async(&mut self) -> Result<(), Error<RST::Error>> {
        let mut job = Flush::new(M::frames(&self.memory), M::KIND, &self.chip);
        self.port
            .run_async::<W>(&mut self.chip, &mut job, Scope::Draw)
            .await?;
        self.mark_sent();
        Ok(())
    }
}
