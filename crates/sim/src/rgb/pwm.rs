//! The backlight's PWM.

use embedded_hal::pwm::{ErrorType, SetDutyCycle};

use super::{Event, RgbPanel};
use crate::PinError;

/// A `SetDutyCycle` that dims a panel's backlight; see [`RgbPanel::backlight_pwm`].
#[derive(Debug)]
pub struct Pwm(pub(super) RgbPanel);

impl ErrorType for Pwm {
    type Error = PinError;
}

impl SetDutyCycle for Pwm {
    fn max_duty_cycle(&self) -> u16 {
        u8::MAX.into()
    }

    fn set_duty_cycle(&mut self, duty: u16) -> Result<(), PinError> {
        self.0.faults.pin_operation()?;
        let duty = u8::try_from(duty).unwrap_or(u8::MAX);
        let mut state = self.0.state();
        if state.duty.replace(duty) != Some(duty) {
            state.record(Event::Duty(duty));
            state.review();
        }
        Ok(())
    }
}
