//! What the driver knows about the chip, and the decisions that follow. No bus is touched here.

use multi_inno_blit::Strip;

use crate::background::Icons;
use crate::command::opcode::{ALL_ON, DISPLAY_OFF, END_MODIFY, INDICATOR_OFF, RESYNC};
use crate::command::Encoded;
use crate::error::within;
use crate::job::stage;
use crate::plan::Pointer;
use crate::settings::Settings;
use crate::voltage::Drive;
use crate::{Command, Config, Error, Memory, COLUMNS, ICON_PAGE};

/// What the user last asked for. The chip gets there once nothing is owed.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Power {
    Off,
    Asleep,
    On,
}

/// Commands and then data, sent outside any job.
#[derive(Debug, Clone, Copy)]
pub struct Transfer<'a> {
    pub commands: Encoded,
    pub data: &'a [u8],
    /// The stages that the next job must run because of it.
    pub leaves: u32,
}

impl<'a> Transfer<'a> {
    pub fn write(pointer: &mut Pointer, page: usize, column: usize, data: &'a [u8]) -> Self {
        Self {
            commands: *pointer.write(page, column..column + data.len()),
            data,
            leaves: 0,
        }
    }
}

#[derive(Debug, Clone, Copy)]
pub struct State {
    /// The stages that the next job must run, because an earlier one did not finish or could not
    /// be sent.
    pub owed: u32,
    power: Power,
    pub pages: u8,
    pub column_offset: u8,
    width: u8,
    row_offset: u8,
    supply_mv: u16,
    highest_supply_mv: u16,
    pub settings: Settings,
    pub icons: Icons,
}

impl State {
    /// Worked out by the compiler, so that the preset costs no code.
    pub const MI9664B_G: Self = match Config::MI9664B_G.drive() {
        Some(drive) => Self::new(&Config::MI9664B_G, drive),
        None => panic!("the preset's voltage is out of reach"),
    };

    /// `config` must have been checked.
    pub const fn new(config: &Config, drive: Drive) -> Self {
        Self {
            owed: 0,
            power: Power::Off,
            pages: config.size().height.div_ceil(8) as u8,
            column_offset: config.column_offset,
            width: config.size().width as u8,
            row_offset: config.row_offset,
            supply_mv: config.supply_mv,
            highest_supply_mv: config.highest_supply_mv,
            settings: Settings::new(config, drive),
            icons: Icons::OFF,
        }
    }

    pub fn lcd_mv(&self) -> u16 {
        self.settings.drive().lcd_mv(self.supply_mv)
    }

    fn check<E>(&self, drive: Drive) -> Result<(), Error<E>> {
        drive.check(self.highest_supply_mv)
    }

    /// Whether a flush has anything to do.
    #[inline(always)]
    pub fn needs_flush<E>(&self, memory: &impl Memory) -> Result<bool, Error<E>> {
        Ok(self.is_awake()? && (self.owed != 0 || memory.may_have_changed()))
    }

    /// Whether to send now. Some chips wake on any command, so a sleeping one is sent nothing.
    fn is_awake<E>(&self) -> Result<bool, Error<E>> {
        match self.power {
            Power::Off => Err(Error::NotInitialised),
            power => Ok(power == Power::On),
        }
    }

    pub fn require_awake<E>(&self) -> Result<(), Error<E>> {
        self.is_awake()?.then_some(()).ok_or(Error::Asleep)
    }

    pub fn init(&mut self) {
        self.power = Power::On;
        self.owed |= stage::INIT;
    }

    pub fn wake<E>(&mut self) -> Result<(), Error<E>> {
        self.is_awake()?;
        self.power = Power::On;
        Ok(())
    }

    pub fn restore(&mut self) {
        // Only interference can have moved it, so only this call risks the doubtful command.
        self.settings.include_display_offset();
        self.owed |= stage::RESTORE;
    }

    pub fn sleep<E>(&mut self) -> Result<&'static [u8], Error<E>> {
        self.is_awake()?;
        Ok(self.save_power(Power::Asleep))
    }

    /// The commands that enter power save. With the indicator on, it would only be standby.
    fn save_power(&mut self, power: Power) -> &'static [u8] {
        const COMMANDS: &[u8] = &[END_MODIFY, RESYNC, INDICATOR_OFF, DISPLAY_OFF, ALL_ON];
        let is_modifying = self.owed & stage::END_MODIFY != 0;
        self.power = power;
        self.owed |= stage::WAKE;
        if is_modifying {
            COMMANDS
        } else {
            &COMMANDS[1..]
        }
    }

    pub fn fell_asleep(&mut self) {
        self.owed &= !stage::END_MODIFY;
    }

    pub fn power_off(&mut self) -> &'static [u8] {
        self.save_power(Power::Off)
    }

    /// Checks and remembers a command, and gives what is to be sent now.
    #[inline]
    pub fn accept<E>(&mut self, command: Command) -> Result<Option<Transfer<'static>>, Error<E>> {
        let mut commands = command.encode()?;
        let drive = self.settings.drive();
        let mut leaves = 0;
        match command {
            Command::RegulatorRatio(ratio) => self.check(Drive { ratio, ..drive })?,
            Command::Contrast(contrast) => self.check(Drive { contrast, ..drive })?,
            Command::ReverseSegments(on) if on != self.settings.has_reversed_segments() => {
                self.column_offset = COLUMNS - self.width - self.column_offset;
                // Chips may or may not move what is already in RAM.
                leaves = stage::RESTORE;
            }
            Command::SoftwareReset => leaves = stage::RESTORE,
            Command::ReadModifyWrite(true) => leaves = stage::END_MODIFY,
            // The job that comes before every transfer leaves the mode, and only if it is on.
            Command::ReadModifyWrite(false) => commands = Encoded::EMPTY,
            _ => {}
        }
        if !self.settings.remember(command, &commands) {
            self.require_awake()?;
        }
        Ok((self.power == Power::On).then_some(Transfer {
            commands,
            data: &[],
            leaves,
        }))
    }

    pub fn set_contrast<E>(&mut self, contrast: u8) -> Result<(), Error<E>> {
        let drive = self.settings.drive();
        self.check(Drive { contrast, ..drive })?;
        self.settings.set_contrast(contrast);
        self.owed |= stage::SETTINGS;
        Ok(())
    }

    pub fn set_inverted(&mut self, inverted: bool) {
        self.settings.set_inverted(inverted);
        self.owed |= stage::SETTINGS;
    }

    /// Puts `row` of the frame, modulo 64, at the top of the glass.
    pub fn set_start_line(&mut self, row: u8) {
        let line = row.wrapping_sub(self.row_offset);
        self.settings.set_start_line(line);
        self.owed |= stage::SHOW;
    }

    pub fn set_icon(&mut self, column: u8, on: bool) {
        self.icons.set(column, on);
        self.owed |= stage::BACKGROUND;
    }

    /// The addressing for a read of `len` bytes of RAM.
    pub fn read<E>(&self, page: u8, column: u8, len: usize) -> Result<Transfer<'static>, Error<E>> {
        within("the page", page, 0u8, ICON_PAGE)?;
        within("the column", column, 0u8, COLUMNS - 1)?;
        let len = u32::try_from(len).unwrap_or(u32::MAX);
        within("the length of the read", len, 0u8, COLUMNS - column)?;
        self.require_awake()?;
        let mut pointer = Pointer::UNKNOWN;
        Ok(Transfer::write(
            &mut pointer,
            page.into(),
            column.into(),
            &[],
        ))
    }

    pub fn strip_line<'a>(
        &self,
        pointer: &mut Pointer,
        strip: &Strip<'a>,
        line: usize,
    ) -> Transfer<'a> {
        let (page, column) = (strip.first_line() + line, self.column_offset.into());
        Transfer::write(pointer, page, column, strip.line(line))
    }

    /// Until [`end`](Self::end), nothing on the chip can be trusted.
    pub fn begin(&mut self, transfer: &Transfer<'_>) {
        self.owed = stage::RESTORE | transfer.leaves;
    }

    pub fn end(&mut self, transfer: &Transfer<'_>) {
        self.owed = transfer.leaves;
    }
}
