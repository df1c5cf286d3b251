//! The interrupt registers of IO_BANK0, for core 0.

const BASE: u32 = 0x4001_4000;
const RAW: u32 = 0xF0;
const ENABLE: u32 = 0x100;
const STATUS: u32 = 0x120;
const SET_ALIAS: u32 = 2;
const CLEAR_ALIAS: u32 = 3;

// A pin's four bits.
const LEVEL_LOW: u128 = 1;
const LEVEL_HIGH: u128 = 2;
const EDGE_LOW: u128 = 4;
const EDGE_HIGH: u128 = 8;

/// Each field is a bank of four registers.
#[derive(Default)]
pub(crate) struct PinInterrupts {
    levels: u128,
    edges: u128,
    enabled: u128,
}

impl PinInterrupts {
    pub(crate) fn set_levels(&mut self, high: u32) {
        let mut levels = 0;
        for pin in 0..30 {
            let (level, edge) = match high >> pin & 1 {
                0 => (LEVEL_LOW, EDGE_LOW),
                _ => (LEVEL_HIGH, EDGE_HIGH),
            };
            levels |= level << (4 * pin);
            if self.levels & level << (4 * pin) == 0 {
                self.edges |= edge << (4 * pin);
            }
        }
        self.levels = levels;
    }

    pub(crate) fn is_raised(&self) -> bool {
        self.status() != 0
    }

    /// `None` for an address that belongs to something else.
    pub(crate) fn read(&self, address: u32) -> Option<u32> {
        let (bank, shift, _) = locate(address)?;
        let bits = match bank {
            RAW => self.levels | self.edges,
            ENABLE => self.enabled,
            _ => self.status(),
        };
        Some((bits >> shift) as u32)
    }

    /// False for an address that belongs to something else.
    pub(crate) fn write(&mut self, address: u32, value: u32) -> bool {
        let Some((bank, shift, alias)) = locate(address) else {
            return false;
        };
        let bits = u128::from(value) << shift;
        match (bank, alias) {
            (RAW, 0) => self.edges &= !bits,
            (ENABLE, 0) => self.enabled = self.enabled & !(u128::from(u32::MAX) << shift) | bits,
            (ENABLE, SET_ALIAS) => self.enabled |= bits,
            (ENABLE, CLEAR_ALIAS) => self.enabled &= !bits,
            _ => panic!("a write to {address:#x} is not emulated"),
        }
        true
    }

    fn status(&self) -> u128 {
        (self.levels | self.edges) & self.enabled
    }
}

/// The bank, the register's first bit in it, and the atomic alias.
fn locate(address: u32) -> Option<(u32, u32, u32)> {
    let bank = address & 0xFF0;
    (address & !0x3FFF == BASE && [RAW, ENABLE, STATUS].contains(&bank)).then_some((
        bank,
        (address & 0xC) * 8,
        address >> 12 & 3,
    ))
}
