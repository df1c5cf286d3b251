//! A minimal firmware on our driver: init, one line of text, flush.

#![no_std]
#![no_main]

use bench_firmware::minimal::{greet, Board};
use ssd1815::{ShadowBuffer, Ssd1815};

bench_firmware::minimal_program!(run, ShadowBuffer);

fn run(buffer: &mut ShadowBuffer) -> Option<()> {
    let display = Ssd1815::mi9664b_g(Board, Board, buffer).ok()?;
    let mut display = display.with_reset_pin(Board);
    display.init().ok()?;
    greet(&mut display)?;
    display.flush().ok()
}
