//! The 320x240 scenes, in mono and in four greys.

#![no_std]
#![no_main]

use bench_firmware::contestant::{Plain, Wired};
use bench_firmware::{
    noise::Aligned, ours, race::race, report::OURS, row_chip::RowChip, wire::Wire,
};
use embedded_graphics::pixelcolor::{BinaryColor, Gray2};
use multi_inno_blit::layout::{Grey, Rows};

bench_firmware::program!(run);

fn run() {
    let noise = &Aligned::<19_200>::noise().0;

    let (wire, mut buffer) = (&Wire::<RowChip>::default(), Default::default());
    let driver = ours::ra8806(wire, &mut buffer);
    race(OURS, &mut Wired { driver, wire }, noise);
    let mut plain = Plain::<BinaryColor, 320, 240, 9600>::new();
    race::<Rows>("Framebuffer", &mut plain, noise);

    let (wire, mut buffer) = (&Wire::<RowChip>::default(), Default::default());
    let driver = ours::ra8806_grey(wire, &mut buffer);
    race(OURS, &mut Wired { driver, wire }, noise);
    let mut plain = Plain::<Gray2, 320, 240, 19_200>::new();
    race::<Grey>("Framebuffer", &mut plain, noise);
}
