//! The 480x272 scenes.

#![no_std]
#![no_main]

use bench_firmware::{contestant::Plain, noise::Aligned, race::race, report::OURS};
use embedded_graphics::pixelcolor;
use multi_inno_rgb::{layout::Rgb565, Mi0430h5t2cp3Buffer};

bench_firmware::program!(run);

const BYTES: usize = 480 * 272 * 2;

fn run() {
    let noise = &Aligned::<BYTES>::noise().0;

    let mut buffer = Mi0430h5t2cp3Buffer::<Rgb565>::new();
    race(OURS, &mut buffer.canvas().unwrap(), noise);

    let mut plain = Plain::<pixelcolor::Rgb565, 480, 272, BYTES>::new();
    race::<Rgb565>("Framebuffer", &mut plain, noise);
}
