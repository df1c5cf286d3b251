//! Start-up: reset, find the chip, and give it the settings.

use embedded_hal::i2c;

use super::{bus_error, Apply, Job, Next, Step, BOOT_MS};
use crate::chip::{Chip, Power};
use crate::{Error, Frame, Identity, Register};

/// A second in all, on top of the boot time.
const ID_RETRIES: u8 = 50;
const ID_RETRY_US: u32 = 20_000;
const WORKING_MODE: u8 = 0x00;

#[derive(Default)]
pub(crate) struct Start {
    stage: Stage,
    retries: u8,
    /// The last id that anything answered with.
    answer: Option<u8>,
    identity: Identity,
}

/// The step whose outcome comes next.
#[derive(Default)]
enum Stage {
    #[default]
    Begin,
    ResetLow,
    ResetHigh,
    Id,
    Mode,
    LeaveTestMode,
    IdLow,
    Firmware,
    PanelMaker,
    Settings(Apply),
}

impl Job for Start {
    type Output = ();

    fn next<B: i2c::Error, R, I>(
        &mut self,
        chip: &mut Chip,
        last: Result<(), B>,
    ) -> Result<Next<()>, Error<B, R, I>> {
        let (stage, step) = match (&mut self.stage, last) {
            (Stage::Settings(apply), last) => return apply.next(chip, last),
            (Stage::Id, last) => self.identify(chip, last)?,
            (_, Err(cause)) => return Err(bus_error(chip, cause)),
            (Stage::Begin, _) => {
                chip.stop(Power::Unknown);
                chip.note_reset();
                if chip.has_reset_pin {
                    (Stage::ResetLow, Step::RESET_LOW)
                } else {
                    // The supply may have only just come up.
                    ask_id(BOOT_MS * 1000)
                }
            }
            (Stage::ResetLow, _) => (Stage::ResetHigh, Step::RESET_HIGH),
            (Stage::ResetHigh, _) => ask_id(BOOT_MS * 1000),
            (Stage::Mode, _) => {
                // A whole frame is read here because rubbish may not show in a short one.
                chip.first_frame.learn(&chip.buffer, &chip.tracker);
                let frame = chip.first_frame.decode(&chip.buffer, &chip.tracker);
                // Some chips show all ones until they are touched, which is not a mode.
                if frame.is_working() || frame.is_floating() {
                    (Stage::IdLow, Step::read(Register::ChipIdLow))
                } else {
                    let step = Step::write(Register::DeviceMode, WORKING_MODE);
                    (Stage::LeaveTestMode, step)
                }
            }
            (Stage::LeaveTestMode, _) => (Stage::IdLow, Step::read(Register::ChipIdLow)),
            (Stage::IdLow, _) => {
                self.identity.chip = u16::from_be_bytes([self.answer.unwrap_or(0), chip.byte()]);
                (Stage::Firmware, Step::read(Register::FirmwareVersion))
            }
            (Stage::Firmware, _) => {
                self.identity.firmware = chip.byte();
                (Stage::PanelMaker, Step::read(Register::PanelMaker))
            }
            (Stage::PanelMaker, _) => {
                self.identity.panel_maker = chip.byte();
                chip.identity = Some(self.identity);
                chip.power = Power::Running;
                let mut apply = Apply::default();
                let next = apply.next(chip, Ok(()));
                self.stage = Stage::Settings(apply);
                return next;
            }
        };
        self.stage = stage;
        Ok(Next::Step(step))
    }
}

impl Start {
    /// A chip that is still booting may be silent, or answer with zero or a wrong id.
    fn identify<B: i2c::Error, R, I>(
        &mut self,
        chip: &Chip,
        last: Result<(), B>,
    ) -> Result<(Stage, Step), Error<B, R, I>> {
        let found = (Stage::Mode, Step::read_frame(Frame::LEN));
        if last.is_ok() {
            let id = chip.byte();
            let is_steady = self.answer.replace(id) == Some(id) && !matches!(id, 0x00 | 0xFF);
            if chip.required_id.map_or(is_steady, |wanted| id == wanted) {
                return Ok(found);
            }
        }
        if self.retries < ID_RETRIES {
            self.retries += 1;
            return Ok(ask_id(ID_RETRY_US));
        }
        match (self.answer, chip.required_id, last) {
            (Some(read), Some(expected), _) => Err(Error::WrongChip { read, expected }),
            (_, _, Err(cause)) => Err(bus_error(chip, cause)),
            (_, _, Ok(())) => Ok(found),
        }
    }
}

fn ask_id(pause_us: u32) -> (Stage, Step) {
    let step = Step {
        retries: 0,
        ..Step::read(Register::ChipId).after_us(pause_us)
    };
    (Stage::Id, step)
}
