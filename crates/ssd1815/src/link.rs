//! The bus, the delay and the reset pin: carries out one step.

use display_interface::{
    AsyncWriteOnlyDataCommand, DataFormat, DisplayError, WriteOnlyDataCommand,
};
use embedded_hal::digital::OutputPin;
use multi_inno_bus::NoPin;

use crate::command::opcode::RESYNC;
use crate::job::Step;
use crate::Error;

#[derive(Debug)]
pub struct Link<B, D, RST> {
    pub bus: B,
    pub delay: D,
    pub reset: Option<RST>,
    /// A transfer failed or was dropped. A bus may then hold a byte back until its next
    /// transfer, which must not be after a reset: it could be a parameter without its opcode.
    is_mid_transfer: bool,
    is_in_reset: bool,
}

impl<B, D> Link<B, D, NoPin> {
    #[inline(always)]
    pub fn new(bus: B, delay: D) -> Self {
        Self {
            bus,
            delay,
            reset: None,
            is_mid_transfer: false,
            is_in_reset: false,
        }
    }

    pub fn with_reset_pin<RST>(self, pin: RST) -> Link<B, D, RST> {
        Link {
            bus: self.bus,
            delay: self.delay,
            reset: Some(pin),
            is_mid_transfer: self.is_mid_transfer,
            is_in_reset: false,
        }
    }
}

impl<B, D, RST: OutputPin> Link<B, D, RST> {
    /// Whether the bus must be used once more before the reset pin goes to `level`.
    fn must_drain(&self, level: Option<bool>) -> bool {
        self.reset.is_some() && level == Some(false) && self.is_mid_transfer
    }

    /// A chip that is held in reset needs no command to save power, and may have no supply.
    pub fn unless_in_reset<'a>(&self, commands: &'a [u8]) -> &'a [u8] {
        if self.is_in_reset {
            &[]
        } else {
            commands
        }
    }

    fn set_reset(&mut self, level: Option<bool>) -> Result<(), Error<RST::Error>> {
        if let (Some(pin), Some(high)) = (&mut self.reset, level) {
            self.is_mid_transfer = false;
            pin.set_state(high.into()).map_err(Error::ResetPin)?;
            self.is_in_reset = !high;
        }
        Ok(())
    }

    pub fn write(&mut self, commands: &[u8], data: &[u8]) -> Result<(), DisplayError>
    where
        B: WriteOnlyDataCommand,
    {
        self.is_mid_transfer = true;
        if !commands.is_empty() {
            self.bus.send_commands(DataFormat::U8(commands))?;
        }
        if !data.is_empty() {
            self.bus.send_data(DataFormat::U8(data))?;
        }
        self.is_mid_transfer = false;
        Ok(())
    }

    pub async fn write_async(&mut self, commands: &[u8], data: &[u8]) -> Result<(), DisplayError>
    where
        B: AsyncWriteOnlyDataCommand,
    {
        self.is_mid_transfer = true;
        if !commands.is_empty() {
            self.bus.send_commands(DataFormat::U8(commands)).await?;
        }
        if !data.is_empty() {
            self.bus.send_data(DataFormat::U8(data)).await?;
        }
        self.is_mid_transfer = false;
        Ok(())
    }

    #[inline(always)]
    pub fn step(&mut self, step: Step<'_>) -> Result<(), Error<RST::Error>>
    where
        B: WriteOnlyDataCommand,
        D: embedded_hal::delay::DelayNs,
    {
        match step {
            Step::Send { commands, data } => self.write(commands, data)?,
            Step::Pause { reset, ms } => {
                if self.must_drain(reset) {
                    self.write(&[RESYNC], &[])?;
                }
                self.set_reset(reset)?;
                self.delay.delay_ms(ms.into());
            }
        }
        Ok(())
    }

    pub async fn step_async(&mut self, step: Step<'_>) -> Result<(), Error<RST::Error>>
    where
        B: AsyncWriteOnlyDataCommand,
        D: embedded_hal_async::delay::DelayNs,
    {
        match step {
            Step::Send { commands, data } => self.write_async(commands, data).await?,
            Step::Pause { reset, ms } => {
                if self.must_drain(reset) {
                    self.write_async(&[RESYNC], &[]).await?;
                }
                self.set_reset(reset)?;
                self.delay.delay_ms(ms.into()).await;
            }
        }
        Ok(())
    }
}
