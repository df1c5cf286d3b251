//! Exact instruction counts, from a timer that QEMU advances with each instruction.

use core::hint::black_box;
use core::sync::atomic::{AtomicU32, Ordering::Relaxed};

// The board's 32-bit timer. SysTick's 24 bits are too few for a peer's full-screen image.
const CONTROL: *mut u32 = 0x4000_0000 as _;
const VALUE: *mut u32 = 0x4000_0004 as _;
const RELOAD: *mut u32 = 0x4000_0008 as _;

static EXCLUDED: AtomicU32 = AtomicU32::new(0);

/// The instructions that `work` executes, less those of an empty call.
pub fn instructions(mut work: impl FnMut()) -> u32 {
    gross(black_box(&mut work)) - gross(black_box(&mut || ()))
}

/// Runs a stand-in for hardware, whose instructions are not the driver's.
#[inline(never)]
pub fn excluded(work: &mut dyn FnMut()) {
    let start = now();
    work();
    let spent = since(start);
    EXCLUDED.store(EXCLUDED.load(Relaxed) + spent, Relaxed);
}

#[inline(never)]
fn gross(work: &mut dyn FnMut()) -> u32 {
    EXCLUDED.store(0, Relaxed);
    // SAFETY: the board has this timer, and nothing else uses it.
    unsafe {
        CONTROL.write_volatile(0);
        RELOAD.write_volatile(u32::MAX);
        VALUE.write_volatile(u32::MAX);
        CONTROL.write_volatile(1);
    }
    let start = now();
    work();
    since(start) - EXCLUDED.load(Relaxed)
}

/// `-icount shift=7` gives an instruction 128 ns, or 3.2 ticks of 40 ns. With more than two ticks
/// to an instruction, rounding is exact.
#[inline(always)]
fn since(start: u32) -> u32 {
    let ticks = start.wrapping_sub(now());
    ticks / 16 * 5 + (ticks % 16 * 5 + 8) / 16
}

#[inline(always)]
fn now() -> u32 {
    // SAFETY: reading the timer has no side effect.
    unsafe { VALUE.read_volatile() }
}
