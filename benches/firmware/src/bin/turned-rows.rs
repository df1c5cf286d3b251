//! The 320x240 scenes at each rotation.

#![no_std]
#![no_main]

use bench_firmware::{noise::Aligned, race::race_turned_frame};
use multi_inno_blit::layout::{Grey, Rows};
use multi_inno_blit::ShadowBuffer;

bench_firmware::program!(run);

fn run() {
    let noise = &Aligned::<19_200>::noise().0;
    // On its side, a mono frame's 30-byte lines are padded to 32.
    race_turned_frame::<Rows>(&mut ShadowBuffer::<32, 320>::new(), noise);
    race_turned_frame::<Grey>(&mut ShadowBuffer::<80, 240>::new(), noise);
}
