//! The SSD1815 model, fed with raw bytes.

mod commands;
mod picture;
#[path = "../support/mod.rs"]
mod support;

use multi_inno_sim::ssd1815::{Config, Reading};
use multi_inno_sim::{Ssd1815, ViolationKind};

/// A chip with empty RAM that is showing it, with the pointer at page 0, column 0.
fn started(config: Config) -> Ssd1815 {
    let lcd = Ssd1815::new(config);
    for page in 0xB0..=0xB8 {
        lcd.write_commands(&[page, 0x10, 0x00]);
        lcd.write_data(&[0; 132]);
    }
    lcd.write_commands(&[0x2F, 0xAF, 0xB0, 0x10, 0x00]);
    lcd
}

fn reading(reading: Reading) -> Config {
    Config::MI9664B_G.with_reading(reading)
}

fn complaints(lcd: &Ssd1815) -> Vec<ViolationKind> {
    lcd.take_violations()
        .iter()
        .map(|violation| violation.kind)
        .collect()
}
