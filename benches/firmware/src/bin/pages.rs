//! The 96x64 scenes.

#![no_std]
#![no_main]

use bench_firmware::contestant::{Plain, Wired};
use bench_firmware::{
    noise::Aligned, ours, page_chip::PageChip, peers, race::race, report::OURS, wire::Wire,
};
use embedded_graphics::pixelcolor::BinaryColor;
use multi_inno_blit::layout::Pages;

bench_firmware::program!(run);

fn run() {
    let noise = &Aligned::<768>::noise().0;

    let (wire, mut buffer) = (&Wire::<PageChip>::default(), Default::default());
    let driver = ours::ssd1815(wire, &mut buffer);
    race(OURS, &mut Wired { driver, wire }, noise);

    let (wire, mut buffer) = (&Wire::<PageChip>::default(), peers::St7565Buffer::new());
    let driver = peers::st7565(wire, &mut buffer);
    race("st7565", &mut Wired { driver, wire }, noise);

    let wire = &Wire::<PageChip>::default();
    let driver = peers::ssd1306(wire);
    race("ssd1306", &mut Wired { driver, wire }, noise);

    let mut plain = Plain::<BinaryColor, 96, 64, 768>::new();
    race::<Pages>("Framebuffer", &mut plain, noise);
}
