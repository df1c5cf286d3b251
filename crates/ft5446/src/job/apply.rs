//! Making the chip's registers agree with the user's settings.

use embedded_hal::i2c;

use super::{bus_error, Job, Next, Step};
use crate::chip::{Chip, Power};
use crate::{Error, InterruptMode, Register};

/// The write that wakes a chip from monitor mode may be acknowledged and still be lost.
const MAX_WRITES: u8 = 2;

/// Reads each setting, and writes and reads again those that differ.
#[derive(Default)]
pub(crate) struct Apply {
    current: Option<(Register, u8)>,
    writes: u8,
    has_just_written: bool,
    /// The first setting that would not stay: its register, and what was written and read.
    rejected: Option<(Register, u8, u8)>,
}

impl Job for Apply {
    type Output = ();

    fn next<B: i2c::Error, R, I>(
        &mut self,
        chip: &mut Chip,
        last: Result<(), B>,
    ) -> Result<Next<()>, Error<B, R, I>> {
        last.map_err(|cause| bus_error(chip, cause))?;
        let Some((register, wanted)) = self.current else {
            chip.settings_due = true;
            if chip.power != Power::Running {
                // They stay due, and go out when the chip has started.
                return Ok(Next::Done(()));
            }
            return self.move_to(0, chip);
        };
        if core::mem::take(&mut self.has_just_written) {
            return Ok(Next::Step(Step::read(register)));
        }

        let read = chip.byte();
        if read != wanted && self.writes < MAX_WRITES {
            self.writes += 1;
            self.has_just_written = true;
            return Ok(Next::Step(Step::write(register, wanted)));
        }
        if register == Register::InterruptMode {
            // Some firmware ignores this write, and the driver works in either mode.
            chip.is_level_mode = read == InterruptMode::Level as u8;
        } else if read != wanted {
            self.rejected.get_or_insert((register, wanted, read));
        }
        self.move_to(register as u8 + 1, chip)
    }
}

impl Apply {
    fn move_to<B, R, I>(&mut self, first: u8, chip: &mut Chip) -> Result<Next<()>, Error<B, R, I>> {
        self.current = chip.settings.first_from(first);
        self.writes = 0;
        if let Some((register, _)) = self.current {
            return Ok(Next::Step(Step::read(register)));
        }
        chip.settings_due = false;
        match self.rejected {
            None => Ok(Next::Done(())),
            Some((register, wrote, read)) => Err(Error::SettingRejected {
                register,
                wrote,
                read,
            }),
        }
    }
}
