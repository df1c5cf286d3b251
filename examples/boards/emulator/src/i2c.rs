//! As much of I2C0 as embassy-rp's driver uses. The core is held up while bytes are on the wire,
//! so every wait of the driver is over when it first looks.

use std::collections::VecDeque;

use crate::Module;

const BASE: u32 = 0x4004_4000;
const TARGET: u32 = BASE + 0x04;
const DATA: u32 = BASE + 0x10;
const RAW_INTERRUPTS: u32 = BASE + 0x34;
const CLEAR_ABORT: u32 = BASE + 0x54;
const RECEIVED: u32 = BASE + 0x78;
const ABORT_SOURCE: u32 = BASE + 0x80;

const READ_COMMAND: u32 = 1 << 8;
const STOP_DETECTED: u32 = 1 << 9;
/// Nine clocks at 100 kHz.
const CYCLES_PER_BYTE: u32 = 11_250;

#[derive(Default)]
pub(crate) struct I2cController {
    address: u8,
    to_write: Vec<u8>,
    to_read: usize,
    received: VecDeque<u8>,
    is_aborted: bool,
    busy_cycles: u32,
}

impl I2cController {
    /// `None` for an address that belongs to something else.
    pub(crate) fn read(&mut self, address: u32, module: &mut impl Module) -> Option<u32> {
        if address == RECEIVED || address == ABORT_SOURCE {
            self.transfer(module);
        }
        Some(match address {
            DATA => self.received.pop_front().expect("nothing was read").into(),
            RAW_INTERRUPTS => STOP_DETECTED,
            CLEAR_ABORT => std::mem::take(&mut self.is_aborted).into(),
            RECEIVED => self.received.len() as u32,
            // Bit 0 is an address that was not acknowledged.
            ABORT_SOURCE => self.is_aborted.into(),
            _ => return None,
        })
    }

    /// False for an address that belongs to something else.
    pub(crate) fn write(&mut self, address: u32, value: u32) -> bool {
        match address {
            TARGET => self.address = value as u8,
            DATA if value & READ_COMMAND != 0 => self.to_read += 1,
            DATA => self.to_write.push(value as u8),
            _ => return false,
        }
        true
    }

    pub(crate) fn take_busy_cycles(&mut self) -> u32 {
        std::mem::take(&mut self.busy_cycles)
    }

    fn transfer(&mut self, module: &mut impl Module) {
        let write = std::mem::take(&mut self.to_write);
        let mut read = vec![0; std::mem::take(&mut self.to_read)];
        let bytes = write.len() + read.len();
        if bytes == 0 {
            return;
        }
        self.busy_cycles += (bytes as u32 + 2) * CYCLES_PER_BYTE;
        if module.i2c(self.address, &write, &mut read) {
            self.received.extend(read);
        } else {
            self.is_aborted = true;
        }
    }
}
