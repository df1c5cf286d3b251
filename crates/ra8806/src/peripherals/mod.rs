//! The parts of the chip that are not the display. The MI320240C-G brings out none of their pins.

mod calibration;
mod keypad;
mod pins;
mod pwm;
mod status;
pub(crate) mod touch;

pub use calibration::Calibration;
pub use keypad::{Key, Keypad};
pub use pins::Signals;
pub use pwm::Pwm;
pub use status::Status;
pub use touch::Touch;

use crate::error::{in_range, Error};

/// The field for a value that the chip takes as `least << field`, rounded up to the next step.
fn doublings<P>(name: &'static str, value: u32, least: u32, most: u8) -> Result<u8, Error<P>> {
    in_range(name, value, least, least << most)?;
    Ok((0..most).find(|n| least << n >= value).unwrap_or(most))
}
