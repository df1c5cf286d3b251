//! One poll: as little of the frame as will do, turned into events.

use core::mem::{replace, take};

use embedded_hal::i2c;

use super::upkeep::Upkeep;
use super::{bus_error, Job, Next, Step, BOOT_MS, RESET_PULSE_US};
use crate::chip::{Chip, Power};
use crate::frame::frame_len;
use crate::health::time_left;
use crate::{Error, Events, MAX_FINGERS};

/// The reset pulse, with a tick to spare for the clock's rounding.
const PULSE_MS: u32 = RESET_PULSE_US / 1000 + 1;
/// From the start of a reset until the chip may be addressed.
const RESET_MS: u32 = PULSE_MS + BOOT_MS;

/// What is known of /INT as a poll begins.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Signal {
    Unknown,
    High,
    Low,
}

/// The tracker is touched only after the last step, so a dropped poll loses no event.
pub(crate) struct Poll {
    now_ms: u32,
    signal: Signal,
    has_read_twice: bool,
    stage: Stage,
}

/// The step whose outcome comes next.
enum Stage {
    Begin,
    ResetLow,
    ResetHigh,
    Upkeep(Upkeep),
    Frame { records: usize },
}

impl Job for Poll {
    type Output = Events;

    fn next<B: i2c::Error, R, I>(
        &mut self,
        chip: &mut Chip,
        last: Result<(), B>,
    ) -> Result<Next<Events>, Error<B, R, I>> {
        match (&mut self.stage, last) {
            (Stage::Begin, _) => self.begin(chip),
            (Stage::ResetLow, _) => {
                chip.power = Power::Resetting(self.now_ms);
                Ok(self.take_step(Stage::ResetHigh, Step::RESET_HIGH))
            }
            (Stage::ResetHigh, _) => {
                chip.note_reset();
                chip.power = Power::Booting(self.now_ms);
                Ok(Next::Done(Events::default()))
            }
            (Stage::Upkeep(upkeep), last) => {
                let next = upkeep.next(chip, last)?;
                Ok(self.after_upkeep(chip, next))
            }
            (&mut Stage::Frame { records }, Ok(())) => Ok(self.take_frame(chip, records)),
            (Stage::Frame { .. }, Err(cause)) => self.take_failure(chip, cause),
        }
    }
}

impl Poll {
    pub fn new(now_ms: u32, signal: Signal) -> Self {
        Self {
            now_ms,
            signal,
            has_read_twice: false,
            stage: Stage::Begin,
        }
    }

    fn begin<B: i2c::Error, R, I>(
        &mut self,
        chip: &mut Chip,
    ) -> Result<Next<Events>, Error<B, R, I>> {
        if take(&mut chip.cancel_due) && chip.has_fingers() {
            return Ok(Next::Done(chip.tracker.cancel()));
        }
        if chip.power != Power::Running {
            chip.polled_ms = Some(self.now_ms);
        }
        match chip.power {
            Power::Unknown => return Err(Error::NotInitialised),
            Power::FallingAsleep | Power::Asleep => return Err(Error::Asleep),
            Power::ResetDue => return Ok(self.take_step(Stage::ResetLow, Step::RESET_LOW)),
            // By the clock, or polls that are all dropped early would hold /RST low for ever.
            Power::Resetting(since_ms) => {
                let left_ms = time_left(Some(since_ms), PULSE_MS, self.now_ms);
                let step = Step::RESET_HIGH.after_us(left_ms * 1000);
                return Ok(self.take_step(Stage::ResetHigh, step));
            }
            Power::Booting(since_ms) if time_left(Some(since_ms), RESET_MS, self.now_ms) > 0 => {
                return Ok(Next::Done(Events::default()));
            }
            Power::Booting(_) | Power::Running => chip.power = Power::Running,
        }
        chip.read_due |= self.signal == Signal::Low;
        let Some(mut upkeep) = Upkeep::if_due(chip, self.now_ms) else {
            return Ok(self.read_if_needed(chip));
        };
        chip.polled_ms = Some(self.now_ms);
        let next = upkeep.next(chip, Ok(()))?;
        self.stage = Stage::Upkeep(upkeep);
        Ok(self.after_upkeep(chip, next))
    }

    fn after_upkeep(&mut self, chip: &mut Chip, next: Next<()>) -> Next<Events> {
        match next {
            Next::Step(step) => Next::Step(step),
            Next::Done(()) => {
                chip.upkeep_rest = 0;
                self.read_if_needed(chip)
            }
        }
    }

    fn read_if_needed(&mut self, chip: &mut Chip) -> Next<Events> {
        let is_quiet = self.says_no_finger(chip) && chip.is_idle();
        if is_quiet || chip.health.is_frozen {
            chip.read_due = false;
            chip.polled_ms = Some(self.now_ms);
            return Next::Done(Events::default());
        }
        chip.read_due = true;
        self.read(chip.window)
    }

    /// A pulse is too short to sample, and a chip that may have restarted may be pulsing.
    fn says_no_finger(&self, chip: &Chip) -> bool {
        self.signal == Signal::High && chip.is_level_mode && !chip.settings_due
    }

    fn read(&mut self, records: usize) -> Next<Events> {
        let step = Step::read_frame(frame_len(records));
        self.take_step(Stage::Frame { records }, step)
    }

    fn take_step(&mut self, stage: Stage, step: Step) -> Next<Events> {
        self.stage = stage;
        Next::Step(step)
    }

    fn take_frame(&mut self, chip: &mut Chip, records: usize) -> Next<Events> {
        let bytes = chip.buffer.get(..frame_len(records)).unwrap_or(&[]);
        let frame = chip.first_frame.decode(bytes, &chip.tracker);
        let survey = chip.tracker.survey(&frame);
        let is_unsure = survey.records_needed > records || survey.may_be_torn;
        if is_unsure && !replace(&mut self.has_read_twice, true) {
            // From the start, because two reads may not be of one frame.
            return self.read(MAX_FINGERS);
        }

        // Signs of a restart: the first frame is back, /INT went low with nothing to show, or it
        // is high under a finger and so is a level no longer.
        let is_untouched = frame.is_untouched();
        let was_touched = replace(&mut chip.was_touched, !is_untouched);
        chip.settings_due |= is_untouched && (was_touched || self.signal == Signal::Low);
        chip.settings_due |= self.says_no_finger(chip) && !survey.live.is_empty();
        // A level is not low with no finger, so this may be the pulse of a lift.
        chip.settings_due |=
            self.signal == Signal::Low && chip.is_level_mode && frame.count() == Some(0);

        let is_floating = frame.is_floating();
        let was_floating = replace(&mut chip.was_floating, is_floating);
        chip.id_due = is_floating && (chip.id_due || !was_floating);

        chip.gesture = frame.gesture();
        (chip.is_silent, chip.fell_silent_in_use) = (false, false);
        chip.polled_ms = Some(self.now_ms);
        let events = chip.tracker.apply(&survey, self.now_ms);
        // A quiet bus can miss every sign of a restart, so the settings are read after each touch.
        chip.settings_due |=
            chip.has_interrupt_pin && !events.ups.is_empty() && !chip.has_fingers();
        // One record more than there are fingers, to catch the next one in the same read.
        let window = chip.tracker.down().count() + 1;
        chip.window = window.max(survey.records_needed).min(MAX_FINGERS);
        // Nobody watches /INT while the application handles these, so look once more.
        chip.read_due = !events.is_empty();
        Next::Done(events)
    }

    fn take_failure<B: i2c::Error, R, I>(
        &self,
        chip: &mut Chip,
        cause: B,
    ) -> Result<Next<Events>, Error<B, R, I>> {
        chip.is_silent = true;
        chip.fell_silent_in_use |= chip.has_fingers();
        // A chip is silent while it restarts.
        chip.settings_due = true;
        chip.read_due = false;
        chip.polled_ms = Some(self.now_ms);
        let events = chip.tracker.miss(self.now_ms);
        if events.is_empty() {
            Err(bus_error(chip, cause))
        } else {
            Ok(Next::Done(events))
        }
    }
}
