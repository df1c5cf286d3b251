//! The blocking calls and their runner.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{self, InputPin, OutputPin};
use embedded_hal::i2c::I2c;

use super::{ErrorOf, Ft5446, Link};
use crate::job::{Action, Apply, Hibernate, Job, Next, Poll, ReadRegister, Start};
use crate::{Error, Events, Register, Settings};

impl<B: I2c, D: DelayNs, R: OutputPin, I: digital::ErrorType> Ft5446<B, D, R, I> {
    /// Resets the chip if there is a pin, waits for it, checks its id and writes the settings.
    ///
    /// It takes about 300 ms, and gives up a second later with [`Error::NoAnswer`] or
    /// [`Error::WrongChip`]. Keep fingers off the panel meanwhile: the chip takes its baseline.
    pub fn init(&mut self) -> Result<(), ErrorOf<B, R, I>> {
        self.link.run(Start::default())
    }

    /// Reads the panel and returns what has happened since the last poll.
    ///
    /// Call it every 10 to 17 ms, and **go on calling it after an error**. If errors last 200 ms,
    /// one poll returns the ups of the fingers in place of its error.
    pub fn poll(&mut self, now_ms: u32) -> Result<Events, ErrorOf<B, R, I>>
    where
        I: InputPin,
    {
        let signal = self.sample_interrupt()?;
        self.link.run(Poll::new(now_ms, signal))
    }

    /// Writes the values that `settings` names, and keeps them for after a reset.
    ///
    /// After a bus error, a later poll finishes the job. If the chip is not running, they go out
    /// when it starts.
    pub fn set_settings(&mut self, settings: Settings) -> Result<(), ErrorOf<B, R, I>> {
        self.remember(settings)?;
        self.restore()
    }

    /// Puts back any setting that the chip has lost. No touch is disturbed.
    pub fn restore(&mut self) -> Result<(), ErrorOf<B, R, I>> {
        self.link.run(Apply::default())
    }

    /// Reads one register.
    pub fn read_register(&mut self, register: Register) -> Result<u8, ErrorOf<B, R, I>> {
        self.link.run(ReadRegister::new(register))
    }

    /// Makes the chip hibernate. Only a reset wakes it, so with no reset pin this is refused.
    ///
    /// The next poll gives the ups of any fingers, and later ones give [`Error::Asleep`]. That
    /// holds after a bus error too, as the command may have arrived.
    pub fn sleep(&mut self) -> Result<(), ErrorOf<B, R, I>> {
        self.link.run(Hibernate::default())
    }

    /// Ends hibernation with a whole start-up, which restores the settings.
    pub fn wake(&mut self) -> Result<(), ErrorOf<B, R, I>> {
        if self.link.chip.is_awake() {
            return Ok(());
        }
        self.init()
    }
}

impl<B: I2c, D: DelayNs, R: OutputPin> Link<B, D, R> {
    fn run<J: Job, I>(&mut self, mut job: J) -> Result<J::Output, Error<B::Error, R::Error, I>> {
        let mut outcome = Ok(());
        loop {
            let mut step = match job.next(&mut self.chip, outcome)? {
                Next::Step(step) => step,
                Next::Done(output) => return Ok(output),
            };
            outcome = loop {
                self.delay.delay_us(step.pause_us);
                let address = self.chip.address;
                let outcome = match step.action {
                    Action::Read(register, len) => {
                        let buffer = self.chip.landing(len);
                        self.bus.write_read(address, &[register as u8], buffer)
                    }
                    Action::Write(register, value) => {
                        self.bus.write(address, &[register as u8, value])
                    }
                    Action::Reset { high } => {
                        Ok(self.drive_reset(high).map_err(Error::ResetPin)?)
                    }
                };
                match step.retry() {
                    Some(retry) if outcome.is_err() => step = retry,
                    _ => break outcome,
                }
            };
        }
    }
}
