//! The 480x272 scenes at each rotation.

#![no_std]
#![no_main]

use bench_firmware::noise::Aligned;
use bench_firmware::race::{race_some, rotations};
use multi_inno_blit::{layout::Rgb565, Canvas};

bench_firmware::program!(run);

const BYTES: usize = 480 * 272 * 2;

fn run() {
    let noise = &Aligned::<BYTES>::noise().0;
    let mut memory = Aligned([0; BYTES]);
    for (name, rotation, panel, chosen) in rotations::<Rgb565>() {
        let mut canvas = Canvas::<Rgb565>::new(&mut memory.0, panel).unwrap();
        canvas.set_orientation(rotation);
        race_some("rotation", chosen, name, &mut canvas, noise);
    }
}
