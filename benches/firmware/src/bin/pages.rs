//! The 96x64 scenes.

#![no_std]
#![no_main]

use bench_firmware::contestant::{OnGlass, Plain};
use bench_firmware::stage::Stage;
use bench_firmware::{glass::Bus, noise::Aligned, peers, race::race, report::OURS};
use embedded_graphics::pixelcolor::BinaryColor;
use multi_inno_blit::layout::Pages;
use multi_inno_blit::{Frame, ShadowBuffer};

bench_firmware::program!(run);

fn run() {
    let noise = &Aligned::<768>::noise().0;
    let glass = &Default::default();

    let mut buffer = ShadowBuffer::<96, 8>::new();
    let mut frame = Frame::<Pages>::new(&mut buffer, Pages::SIZE).unwrap();
    race("drawing", OURS, &mut frame, noise);

    let mut buffer = peers::St7565Buffer::new();
    let driver = peers::st7565(Bus(glass), &mut buffer);
    race("drawing", "st7565", &mut OnGlass { driver, glass }, noise);

    let driver = peers::ssd1306(Bus(glass));
    race("drawing", "ssd1306", &mut OnGlass { driver, glass }, noise);

    let mut plain = Plain::<BinaryColor, 96, 64, 768>::new();
    race::<Pages, _>("drawing", "Framebuffer", &mut plain, noise);
}
