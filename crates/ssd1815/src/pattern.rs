//! A test pattern that names the RAM columns and rows.
//!
//! Every even column has a flag in one of the pages: a pole in that column, and its number to the
//! right, underlined. The flags step down a page every two columns.

use crate::COLUMNS;

/// Three columns for each digit, five rows high.
const DIGITS: [[u8; 3]; 10] = [
    [0x1F, 0x11, 0x1F],
    [0x12, 0x1F, 0x10],
    [0x1D, 0x15, 0x17],
    [0x11, 0x15, 0x1F],
    [0x07, 0x04, 0x1F],
    [0x17, 0x15, 0x1D],
    [0x1F, 0x15, 0x1D],
    [0x01, 0x01, 0x1F],
    [0x1F, 0x15, 0x1F],
    [0x17, 0x15, 0x1F],
];
const POLE: u8 = 0x7F;
const UNDERLINE: u8 = 0x40;

pub fn page(page: usize) -> [u8; COLUMNS as usize] {
    let mut bytes = [0; COLUMNS as usize];
    for pole in (2 * page..bytes.len()).step_by(16) {
        let places = [100, 10, 1].into_iter();
        let digits = places
            .filter(|&place| place <= pole.max(1))
            .flat_map(|place| {
                let [left, middle, right] = DIGITS[pole / place % 10];
                [0, left, middle, right]
            });
        let flag = core::iter::once(POLE).chain(digits.map(|column| column | UNDERLINE));
        for (byte, column) in bytes.iter_mut().skip(pole).zip(flag) {
            *byte = column;
        }
    }
    bytes
}
