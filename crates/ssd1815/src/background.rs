//! The RAM that the frame does not cover: zeros, and the icon row.

use crate::command::opcode::{COLUMN_HIGH, COLUMN_LOW, PAGE};
use crate::{COLUMNS, ICON_PAGE};

/// It divides a page evenly, and is small enough to be made without a call to `memset`.
const CHUNK: usize = 12;
const CHUNKS: usize = COLUMNS as usize / CHUNK;

/// The icon row, a bit for each column and a word for each chunk.
#[derive(Debug, Clone, Copy)]
pub struct Icons([u16; CHUNKS]);

impl Icons {
    pub const OFF: Self = Self([0; CHUNKS]);

    pub fn set(&mut self, column: u8, on: bool) {
        let (chunk, bit) = (column / CHUNK as u8, column % CHUNK as u8);
        if let Some(word) = self.0.get_mut(usize::from(chunk)) {
            *word = (*word & !(1 << bit)) | (u16::from(on) << bit);
        }
    }
}

/// Writes whole pages of RAM a chunk at a time, down to the icon row.
pub struct Background {
    address: [u8; 3],
    chunk: usize,
    bytes: [u8; CHUNK],
}

impl Background {
    pub fn new(first_page: u8) -> Self {
        Self {
            address: [PAGE + first_page, COLUMN_HIGH, COLUMN_LOW],
            chunk: 0,
            bytes: [0; CHUNK],
        }
    }

    fn is_in_icon_row(&self) -> bool {
        self.address[0] == PAGE + ICON_PAGE
    }

    pub fn is_at_last_chunk(&self) -> bool {
        self.is_in_icon_row() && self.chunk == CHUNKS - 1
    }

    /// The commands and the data of the next chunk.
    pub fn next(&mut self, icons: &Icons) -> (&[u8], &[u8]) {
        if self.chunk >= CHUNKS {
            self.address[0] += 1;
            self.chunk = 0;
        }
        let mut bits = match icons.0.get(self.chunk) {
            Some(&bits) if self.is_in_icon_row() => bits,
            _ => 0,
        };
        for byte in &mut self.bytes {
            *byte = bits as u8 & 1;
            bits >>= 1;
        }
        self.chunk += 1;
        let commands: &[u8] = if self.chunk == 1 { &self.address } else { &[] };
        (commands, &self.bytes)
    }
}
