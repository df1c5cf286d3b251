//! The blocking calls.

use display_interface::WriteOnlyDataCommand;
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use multi_inno_blit::layout::Pages;
use multi_inno_blit::{Canvas, Strips};

use crate::job::{stage, Job, POWER_DOWN};
use crate::plan::Pointer;
use crate::state::Transfer;
use crate::{pattern, Command, Error, Memory, Ssd1815, ICON_PAGE};

impl<B, D, M, RST> Ssd1815<B, D, M, RST>
where
    B: WriteOnlyDataCommand,
    D: DelayNs,
    M: Memory,
    RST: OutputPin,
{
    /// Resets the chip, powers it up, clears its RAM, sends the frame and turns the display on.
    /// It takes about 120 ms, and may be called again at any time.
    pub fn init(&mut self) -> Result<(), Error<RST::Error>> {
        self.state.init();
        self.flush()
    }

    /// Sends the pixels and settings that changed since the last flush. During sleep it leaves that
    /// to `wake`.
    ///
    /// # Errors
    /// The bus failed, or the display is not initialised.
    pub fn flush(&mut self) -> Result<(), Error<RST::Error>> {
        if self.state.needs_flush(&self.memory)? {
            self.run(stage::PIXELS)?;
        }
        Ok(())
    }

    /// Sends every setting and pixel again with no blank frame, to undo noise, ESD or a reset.
    /// During sleep it leaves that to `wake`. With strips, draw again afterwards.
    pub fn restore(&mut self) -> Result<(), Error<RST::Error>> {
        self.state.restore();
        self.flush()
    }

    /// Enters power save, which stops the oscillator and the LCD supply.
    pub fn sleep(&mut self) -> Result<(), Error<RST::Error>> {
        let commands = self.link.unless_in_reset(self.state.sleep()?);
        self.link.write(commands, &[])?;
        self.state.fell_asleep();
        Ok(())
    }

    /// Leaves power save with the current settings and frame. The supply takes 100 ms to settle.
    pub fn wake(&mut self) -> Result<(), Error<RST::Error>> {
        self.state.wake()?;
        self.flush()
    }

    /// Stops the LCD supply, waits 100 ms for it to drain, and takes /RES low. Then take the bus
    /// lines low and remove VDD. `init` starts the display again, with its settings and frame.
    pub fn power_off(&mut self) -> Result<(), Error<RST::Error>> {
        let commands = self.link.unless_in_reset(self.state.power_off());
        self.link.write(commands, &[])?;
        self.state.fell_asleep();
        for step in POWER_DOWN {
            self.link.step(step)?;
        }
        Ok(())
    }

    /// Sends any command at once. One that is a setting is kept, like the driver's own.
    ///
    /// # Errors
    /// Besides the bus: a value is out of range or over-voltage, or the command is not a setting
    /// and the chip is not awake.
    #[inline]
    pub fn send(&mut self, command: Command) -> Result<(), Error<RST::Error>> {
        if let Some(transfer) = self.state.accept(command)? {
            self.transfer(transfer)?;
        }
        Ok(())
    }

    /// Fills all 132 columns with numbered flags, from which the wiring can be read. It shows
    /// until the next call that sends anything; with strips, until the next drawing.
    ///
    /// A flag is a pole with an underlined number on its right, which is the pole's column.
    ///
    /// 1. If the poles are on the right, change `Config::with_reversed_segments`. If the lines are
    ///    over the numbers, change `with_reversed_commons`. Then look again.
    /// 2. Take the leftmost pole. Its number is the column offset, less one if it does not touch
    ///    the edge.
    /// 3. The top line should hold multiples of 16. If they are `n` more, add `4 * n` to the row
    ///    offset, modulo 64.
    pub fn show_test_pattern(&mut self) -> Result<(), Error<RST::Error>> {
        self.state.require_awake()?;
        self.run(0)?;
        self.state.owed = stage::RESTORE;
        let mut pointer = Pointer::UNKNOWN;
        for page in 0..ICON_PAGE.into() {
            let bytes = pattern::page(page);
            let address = pointer.write(page, 0..bytes.len());
            self.link.write(address.bytes(), &bytes)?;
        }
        Ok(())
    }

    fn run(&mut self, stages: u32) -> Result<(), Error<RST::Error>> {
        let mut job = Job::new(stages, &mut self.state, &mut self.memory);
        while let Some(step) = job.next(&mut self.state, &mut self.memory) {
            self.link.step(step)?;
        }
        Ok(())
    }

    pub(super) fn transfer(&mut self, transfer: Transfer<'_>) -> Result<(), Error<RST::Error>> {
        self.run(0)?;
        self.state.begin(&transfer);
        self.link.write(transfer.commands.bytes(), transfer.data)?;
        self.state.end(&transfer);
        Ok(())
    }
}

impl<B, D, RST> Ssd1815<B, D, Strips<'_, Pages>, RST>
where
    B: WriteOnlyDataCommand,
    D: DelayNs,
    RST: OutputPin,
{
    /// Calls `scene` once for each strip, on a blank canvas the size of the whole picture, and
    /// sends the strip. Nothing is kept, so after an error call it again.
    pub fn draw_strips(
        &mut self,
        mut scene: impl FnMut(&mut Canvas<'_, Pages>),
    ) -> Result<(), Error<RST::Error>> {
        self.state.require_awake()?;
        self.run(0)?;
        let mut pointer = Pointer::UNKNOWN;
        for index in 0..self.memory.count() {
            let strip = self.memory.render(index, &mut scene);
            for line in 0..strip.lines() {
                let transfer = self.state.strip_line(&mut pointer, &strip, line);
                self.state.begin(&transfer);
                self.link.write(transfer.commands.bytes(), transfer.data)?;
                self.state.end(&transfer);
            }
        }
        Ok(())
    }
}
