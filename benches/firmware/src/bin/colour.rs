//! The 480x272 scenes.

#![no_std]
#![no_main]

use bench_firmware::{contestant::Plain, noise::Aligned, race::race, report::OURS, stage::Stage};
use embedded_graphics::pixelcolor;
use multi_inno_blit::{layout::Rgb565, Canvas};

bench_firmware::program!(run);

const BYTES: usize = 480 * 272 * 2;

fn run() {
    let noise = &Aligned::<BYTES>::noise().0;

    let mut memory = Aligned([0; BYTES]);
    let mut canvas = Canvas::<Rgb565>::new(&mut memory.0, Rgb565::SIZE).unwrap();
    race("drawing", OURS, &mut canvas, noise);

    let mut plain = Plain::<pixelcolor::Rgb565, 480, 272, BYTES>::new();
    race::<Rgb565, _>("drawing", "Framebuffer", &mut plain, noise);
}
