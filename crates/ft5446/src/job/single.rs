//! Jobs of one transaction.

use core::mem::replace;

use embedded_hal::i2c;

use super::{bus_error, Job, Next, Step};
use crate::chip::{Chip, Power};
use crate::{Error, Register};

const HIBERNATE: u8 = 3;

pub(crate) struct ReadRegister(Option<Register>);

impl ReadRegister {
    pub fn new(register: Register) -> Self {
        Self(Some(register))
    }
}

impl Job for ReadRegister {
    type Output = u8;

    fn next<B: i2c::Error, R, I>(
        &mut self,
        chip: &mut Chip,
        last: Result<(), B>,
    ) -> Result<Next<u8>, Error<B, R, I>> {
        last.map_err(|cause| bus_error(chip, cause))?;
        // This is allowed before `init`, so that a chip that was refused can be examined.
        if chip.power == Power::Asleep {
            return Err(Error::Asleep);
        }
        Ok(match self.0.take() {
            Some(register) => Next::Step(Step::read(register)),
            None => Next::Done(chip.byte()),
        })
    }
}

#[derive(Default)]
pub(crate) struct Hibernate {
    is_sent: bool,
}

impl Job for Hibernate {
    type Output = ();

    fn next<B: i2c::Error, R, I>(
        &mut self,
        chip: &mut Chip,
        last: Result<(), B>,
    ) -> Result<Next<()>, Error<B, R, I>> {
        last.map_err(|cause| bus_error(chip, cause))?;
        if !chip.has_reset_pin {
            return Err(Error::NoResetPin);
        }
        if chip.power == Power::Unknown {
            return Err(Error::NotInitialised);
        }
        // The command is not read back: the chip answers nothing after it.
        if replace(&mut self.is_sent, true) || chip.power == Power::Asleep {
            chip.power = Power::Asleep;
            return Ok(Next::Done(()));
        }
        chip.stop(Power::FallingAsleep);
        Ok(Next::Step(Step::write(Register::PowerMode, HIBERNATE)))
    }
}
