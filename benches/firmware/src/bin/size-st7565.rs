//! The same minimal firmware on st7565.

#![no_std]
#![no_main]

use bench_firmware::minimal::{greet, Board};
use bench_firmware::peers::{st7565, St7565Buffer};

bench_firmware::minimal_program!(run, St7565Buffer);

fn run(buffer: &mut St7565Buffer) -> Option<()> {
    let mut display = st7565(Board, buffer);
    display.reset(&mut Board, &mut Board).ok()?;
    display.set_display_on(true).ok()?;
    greet(&mut display)?;
    display.flush().ok()
}
