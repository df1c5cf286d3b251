//! What a poll sometimes does before it reads the frame: the health check and lost settings.

use embedded_hal::i2c;

use super::{bus_error, Apply, Job, Next, Step};
use crate::chip::{Chip, Power};
use crate::{Error, HealthCheck, Register};

/// Upkeep that fails or is dropped sits out this many polls, so that it cannot starve them.
const REST_POLLS: u8 = 10;

pub(super) struct Upkeep {
    stage: Stage,
    is_health_check: bool,
}

/// The step whose outcome comes next.
enum Stage {
    Begin,
    Id,
    Counter,
    Settings(Apply),
}

impl Upkeep {
    pub fn if_due(chip: &mut Chip, now_ms: u32) -> Option<Self> {
        let is_health_check = chip.health.due_in_ms(now_ms) == Some(0);
        if is_health_check {
            chip.health.begin(now_ms);
        } else if chip.is_silent || !(chip.settings_due || chip.id_due) {
            return None;
        } else if chip.upkeep_rest > 0 {
            chip.upkeep_rest -= 1;
            return None;
        }
        chip.upkeep_rest = REST_POLLS;
        Some(Self {
            stage: Stage::Begin,
            is_health_check,
        })
    }

    fn judge_id<B: i2c::Error, R, I>(
        &self,
        chip: &mut Chip,
        last: Result<(), B>,
    ) -> Result<(), Error<B, R, I>> {
        let (read, expected) = (chip.byte(), chip.id());
        let may_be_dozing = chip.settings.monitor != Some(false) && !chip.fell_silent_in_use;
        let is_evidence = self.is_health_check && (last.is_ok() || !may_be_dozing);
        if is_evidence && chip.health.note_id(last.is_ok() && read == expected) {
            return Err(give_up(chip));
        }
        last.map_err(|cause| bus_error(chip, cause))?;
        if read != expected {
            return Err(Error::WrongChip { read, expected });
        }
        chip.id_due = false;
        Ok(())
    }
}

impl Job for Upkeep {
    type Output = ();

    fn next<B: i2c::Error, R, I>(
        &mut self,
        chip: &mut Chip,
        last: Result<(), B>,
    ) -> Result<Next<()>, Error<B, R, I>> {
        match &mut self.stage {
            Stage::Begin if self.is_health_check || chip.id_due => {
                self.stage = Stage::Id;
                return Ok(Next::Step(Step::read(Register::ChipId)));
            }
            Stage::Begin => {}
            Stage::Id => {
                self.judge_id(chip, last)?;
                if self.is_health_check && chip.health.check == HealthCheck::IdentityAndCounter {
                    self.stage = Stage::Counter;
                    return Ok(Next::Step(Step::read(Register::ActivityCounter)));
                }
            }
            Stage::Counter => {
                last.map_err(|cause| bus_error(chip, cause))?;
                if chip.health.note_counter(chip.byte()) {
                    return Err(give_up(chip));
                }
            }
            Stage::Settings(apply) => return apply.next(chip, last),
        }
        let mut apply = Apply::default();
        let next = apply.next(chip, Ok(()));
        self.stage = Stage::Settings(apply);
        next
    }
}

fn give_up<B, R, I>(chip: &mut Chip) -> Error<B, R, I> {
    chip.stop(if chip.has_reset_pin {
        Power::ResetDue
    } else {
        Power::Running
    });
    Error::Unhealthy
}
