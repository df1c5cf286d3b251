//! The chip as an I2C target: who is answered, and what reads and writes do.

use super::chip::{Chip, MS};
use super::sensor::FRAME_BYTES;
use super::{PowerMode, Quirk};
use crate::ViolationKind;

const BUS_FREE_NS: u64 = 4_700;

impl Chip {
    pub fn start(&mut self) {
        self.traffic.transactions += 1;
        if let Some(stop_ns) = self.stop_ns.take() {
            let free_ns = self.now_ns - stop_ns;
            self.violations
                .at_least(self.now_ns, "the bus free time", free_ns, BUS_FREE_NS);
        }
    }

    /// Whether the address byte is acknowledged.
    pub fn answers(&mut self, address: u8) -> bool {
        if address != self.config.address {
            return false;
        }
        let mode = self.power_mode();
        let fails_first = self.config.has(Quirk::MonitorFailsFirst);
        if fails_first && matches!(mode, PowerMode::Active | PowerMode::Monitor) {
            (self.firmware.active_ns, self.firmware.is_sent_to_monitor) = (self.now_ns, false);
        }
        match mode {
            PowerMode::Reset | PowerMode::Hibernate => false,
            PowerMode::Booting => self.config.has(Quirk::ZerosWhileBooting),
            PowerMode::Monitor => !fails_first && !self.config.has(Quirk::MonitorSilent),
            PowerMode::Active => true,
        }
    }

    /// The first byte of a write. To the bootloader it is a command.
    pub fn point_at(&mut self, register: u8) {
        self.firmware.pointer = register;
        if matches!(register, 0x55 | 0x61 | 0x63 | 0xBC | 0xBF | 0xFC) {
            self.flag(format_args!("{register:02X} is a firmware update command"));
        }
    }

    pub fn write(&mut self, value: u8) {
        let register = self.advance();
        self.writes.push((register, value));
        if self.firmware.is_booting || self.is_first_access_lost() {
            return;
        }
        match (register, value) {
            (0x00, _) if value & 0x70 == 0x40 => self.flag("factory mode was entered"),
            (0x02, _) if !self.firmware.is_working() => self.flag("calibration was commanded"),
            (0xA4, _) if self.config.has(Quirk::FixedInterruptMode) => return,
            (0xA5, 1) => self.firmware.is_sent_to_monitor = true,
            (0xA5, 3) => self.hibernate(),
            (0xA4, 0 | 1) | (0xA5, 0) => {}
            (0x00 | 0x80..=0x89 | 0x8B | 0xA0 | 0xB0 | 0xC0 | 0xC1 | 0xD0..=0xD8, _) => {}
            _ => self.flag(format_args!(
                "{value:02X} is not a known value for register {register:02X}"
            )),
        }
        // Read-only is no more than a convention.
        self.firmware.registers[usize::from(register)] = value;
    }

    /// What the next `count` bytes would be, with the frame as it stands.
    pub fn preview(&mut self, count: usize) -> Vec<u8> {
        let mut bytes = vec![0; count];
        if self.firmware.is_booting {
            return bytes;
        }
        if self.is_first_access_lost() {
            self.noise.fill(&mut bytes);
        } else {
            let first = usize::from(self.firmware.pointer);
            for (offset, byte) in bytes.iter_mut().enumerate() {
                *byte = self.register((first + offset).min(0xFF) as u8);
            }
        }
        self.firmware.has_been_read = true;
        bytes
    }

    /// Moves the pointer on, and gives the register that it left.
    pub fn advance(&mut self) -> u8 {
        let register = self.firmware.pointer;
        self.firmware.pointer = register.saturating_add(1);
        register
    }

    pub fn register(&self, register: u8) -> u8 {
        let firmware = &self.firmware;
        let index = usize::from(register);
        let blinks = self.config.has(Quirk::UntouchedRubbish)
            && firmware.sensor.is_untouched
            && (700 * MS..750 * MS).contains(&(self.now_ns - firmware.started_ns));
        match index {
            0..FRAME_BYTES if blinks => 0,
            0..FRAME_BYTES if firmware.is_working() => firmware.sensor.frame[index],
            0xA5 => match self.power_mode() {
                PowerMode::Monitor => 1,
                PowerMode::Hibernate => 3,
                _ => 0,
            },
            _ => firmware.registers[index],
        }
    }

    fn is_first_access_lost(&self) -> bool {
        self.config.has(Quirk::FirstAccessLost) && !self.firmware.has_been_read
    }

    fn flag(&mut self, message: impl std::fmt::Display) {
        self.violations
            .report(self.now_ns, ViolationKind::Undefined, message);
    }
}
