//! The 512 KiB of AXI SRAM, which hold nothing but frames.

use core::mem::MaybeUninit;
use core::sync::atomic::{AtomicBool, Ordering};

const BYTES: usize = 512 * 1024;

#[link_section = ".frames"]
static mut FRAMES: MaybeUninit<[u64; BYTES / 8]> = MaybeUninit::uninit();
static TAKEN: AtomicBool = AtomicBool::new(false);

/// Zeroed memory that the LTDC can read, aligned to 64 bytes.
///
/// # Panics
/// If called twice.
pub fn frame_memory() -> &'static mut [u8] {
    defmt::assert!(!TAKEN.swap(true, Ordering::Relaxed));
    let frames = &raw mut FRAMES;
    // SAFETY: `TAKEN` makes this the only reference. Start-up code does not clear the section, so
    // it is cleared here, before the reference exists.
    unsafe {
        frames.write_bytes(0, 1);
        core::slice::from_raw_parts_mut(frames.cast(), BYTES)
    }
}
