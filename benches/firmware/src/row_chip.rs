//! The RA8806's display memory: its window, cursor, layers and fill.

use crate::stage::Stage;
use crate::wire::Chip;
use embedded_graphics::prelude::Point;
use multi_inno_blit::layout::{Grey, Rows};

const MODE: usize = 0x12;
const RIGHT: usize = 0x20;
const BOTTOM: usize = 0x30;
const LEFT: usize = 0x40;
const TOP: usize = 0x50;
const COLUMN: usize = 0x60;
const ROW: usize = 0x70;
const MEMORY: usize = 0xB0;
const PATTERN: usize = 0xE0;
const FUNCTION: usize = 0xF0;

const DOWNWARDS: u8 = 0x80;
const SHOWN: u8 = 0x70;
const FILL: u8 = 0x08;

pub struct RowChip {
    registers: [u8; 256],
    selected: usize,
    /// The two layers' bytes for each row and column. In grey they are eight adjacent pixels.
    cells: [[[u8; 2]; 40]; 240],
    has_half_a_cell: bool,
}

impl Default for RowChip {
    fn default() -> Self {
        let mut registers = [0; 256];
        (registers[MODE], registers[RIGHT], registers[BOTTOM]) = (0x11, 39, 239);
        Self {
            registers,
            selected: 0,
            cells: [[[0x5A; 2]; 40]; 240],
            has_half_a_cell: false,
        }
    }
}

impl RowChip {
    /// Layer 1, row by row.
    pub fn mono_bytes(&self) -> [u8; 9600] {
        core::array::from_fn(|index| self.cells.as_flattened()[index][0])
    }

    fn is_grey(&self) -> bool {
        self.registers[MODE] & SHOWN == 0
    }

    fn store(&mut self, column: u8, row: u8, byte: u8, layers: u8) {
        for (layer, stored) in self.cells[usize::from(row)][usize::from(column)]
            .iter_mut()
            .enumerate()
        {
            if layers >> layer & 1 == 1 {
                *stored = byte;
            }
        }
    }

    fn write_memory(&mut self, byte: u8) {
        let layers = match self.is_grey() {
            true => 1 << u8::from(self.has_half_a_cell),
            false => self.registers[MODE],
        };
        self.store(self.registers[COLUMN], self.registers[ROW], byte, layers);
        self.has_half_a_cell = self.is_grey() && !self.has_half_a_cell;
        if self.has_half_a_cell {
            return;
        }
        let mut axes = [(COLUMN, LEFT, RIGHT), (ROW, TOP, BOTTOM)];
        if self.registers[MODE] & DOWNWARDS != 0 {
            axes.reverse();
        }
        for (cursor, first, last) in axes {
            if self.registers[cursor] < self.registers[last] {
                self.registers[cursor] += 1;
                break;
            }
            self.registers[cursor] = self.registers[first];
        }
    }

    fn fill(&mut self) {
        for row in self.registers[TOP]..=self.registers[BOTTOM] {
            for column in self.registers[LEFT]..=self.registers[RIGHT] {
                self.store(column, row, self.registers[PATTERN], self.registers[MODE]);
            }
        }
    }
}

// RS is high for a register number, which display-interface calls data.
impl Chip for RowChip {
    fn data(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.selected = byte.into();
        }
    }

    fn command(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            match self.selected {
                MEMORY => self.write_memory(byte),
                FUNCTION if byte & FILL != 0 => self.fill(),
                register => self.registers[register] = byte,
            }
        }
    }

    fn pixel(&self, point: Point) -> u32 {
        let (x, y) = (point.x as usize, point.y as usize);
        let cell = &self.cells[y][x / 8];
        match self.is_grey() {
            true => Grey::pixel(cell, 0, x % 8, 0),
            false => Rows::pixel(cell, 0, x % 8, 0),
        }
    }
}
