//! The flush plan: which bytes to send, and how to point the chip at them.
//!
//! Changed bytes go in reading order. Writing one leaves the chip's pointer just after it, however
//! the pointer got there, so each hop to the next changed byte can be made cheapest on its own.
//! A hop costs a byte for the page, if that differs, and a byte for each column nibble that
//! differs, or a byte for each unchanged column that is written again to get there.

use core::ops::Range;

use crate::command::opcode::{COLUMN_HIGH, COLUMN_LOW, PAGE};
use crate::command::Encoded;
use crate::{Memory, COLUMNS, ICON_PAGE};

/// Past every page and column, with every bit of both nibbles set.
const NOWHERE: usize = 0xFF;

/// What is known of the chip's page and column.
#[derive(Debug, Clone, Copy)]
pub struct Pointer {
    page: usize,
    column: usize,
    address: Encoded,
}

impl Pointer {
    /// Nothing can read the pointer back, so no flush trusts what an earlier one left.
    pub const UNKNOWN: Self = Self {
        page: NOWHERE,
        column: NOWHERE,
        address: Encoded::EMPTY,
    };

    /// Gives the commands that must come before data for these columns, and moves past them.
    pub fn write(&mut self, page: usize, columns: Range<usize>) -> &Encoded {
        // Chips may differ in where the column goes after the last one.
        let differences = match self.column < COLUMNS.into() {
            true => self.column ^ columns.start,
            false => NOWHERE,
        };
        let (high, low) = (columns.start as u8 >> 4, columns.start as u8 & 0x0F);
        self.address.choose([
            (PAGE + page as u8, page != self.page),
            (COLUMN_HIGH + high, differences > 0x0F),
            (COLUMN_LOW + low, differences & 0x0F != 0),
        ]);
        (self.page, self.column) = (page, columns.end);
        &self.address
    }
}

/// Whether writing the columns from `from` up to `to` again costs no more than jumping over them.
fn is_worth_bridging(from: usize, to: usize) -> bool {
    let nibbles = if (from ^ to) > 0x0F { 2 } else { 1 };
    to.wrapping_sub(from) <= nibbles
}

/// Yields the runs of one flush.
#[derive(Debug)]
pub struct Planner {
    pointer: Pointer,
    /// The page after the one that `ahead` is in.
    next_page: usize,
    /// The first change that is in no run yet.
    ahead: Option<Range<usize>>,
}

impl Planner {
    pub const fn new() -> Self {
        Self {
            pointer: Pointer::UNKNOWN,
            next_page: 0,
            ahead: None,
        }
    }

    /// The next run, as a page and its bytes. `offset` is the RAM column of each page's first byte.
    pub fn next(&mut self, memory: &impl Memory, offset: usize) -> Option<(usize, Range<usize>)> {
        let mut bytes = loop {
            if let Some(change) = self.ahead.take() {
                break change;
            }
            if self.next_page == ICON_PAGE.into() {
                return None;
            }
            self.ahead = memory.next_change(self.next_page, 0);
            self.next_page += 1;
        };
        let page = self.next_page - 1;

        // The column survives a change of page, so a page's first run may start early too.
        if is_worth_bridging(self.pointer.column, offset + bytes.start) {
            bytes.start = self.pointer.column - offset;
        }
        while let Some(change) = memory.next_change(page, bytes.end) {
            if !is_worth_bridging(offset + bytes.end, offset + change.start) {
                self.ahead = Some(change);
                break;
            }
            bytes.end = change.end;
        }

        (self.pointer).write(page, offset + bytes.start..offset + bytes.end);
        Some((page, bytes))
    }

    /// The commands that go before the last run.
    pub fn address(&self) -> &[u8] {
        self.pointer.address.bytes()
    }
}
