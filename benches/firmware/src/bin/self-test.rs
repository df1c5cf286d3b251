//! Checks the stopwatch against a loop of known length, then ends in an unaligned load, which
//! must fault.

#![no_std]
#![no_main]

use bench_firmware::stopwatch::{excluded, instructions};
use core::arch::asm;
use core::hint::black_box;

bench_firmware::program!(run);

fn run() {
    let plain = |turns| instructions(|| spin(turns));
    let hidden = |turns| instructions(|| excluded(&mut || spin(turns)));
    for turns in [1, 2, 3, 4, 1_000, 6_000_000] {
        assert_eq!(plain(turns + 1) - plain(1), 2 * turns, "miscounted");
        assert_eq!(hidden(turns), hidden(1), "counted excluded work");
    }

    let words = [0u32; 2];
    let odd = black_box(words.as_ptr()).wrapping_byte_add(1);
    // SAFETY: the four bytes lie inside `words`.
    unsafe { asm!("ldr {0}, [{0}]", inout(reg) odd => _) }
}

/// Two instructions a turn.
#[inline(never)]
fn spin(turns: u32) {
    // SAFETY: only the register and the flags change.
    unsafe { asm!("2:", "subs {0}, #1", "bne 2b", inout(reg) black_box(turns) => _) }
}
