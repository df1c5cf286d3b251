//! The 96x64 scenes at each rotation.

#![no_std]
#![no_main]

use bench_firmware::{noise::Aligned, race::race_turned_frame};
use multi_inno_blit::{layout::Pages, ShadowBuffer};

bench_firmware::program!(run);

fn run() {
    let noise = &Aligned::<768>::noise().0;
    race_turned_frame::<Pages>(&mut ShadowBuffer::<96, 8>::new(), noise);
}
