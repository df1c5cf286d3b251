//! The 320x240 scenes, in mono and in four greys.

#![no_std]
#![no_main]

use bench_firmware::stage::Stage;
use bench_firmware::{contestant::Plain, noise::Aligned, race::race, report::OURS};
use embedded_graphics::pixelcolor::{BinaryColor, Gray2};
use multi_inno_blit::layout::{Grey, Rows};
use multi_inno_blit::{Frame, ShadowBuffer};

bench_firmware::program!(run);

fn run() {
    let noise = &Aligned::<19_200>::noise().0;

    let mut buffer = ShadowBuffer::<40, 240>::new();
    let mut frame = Frame::<Rows>::new(&mut buffer, Rows::SIZE).unwrap();
    race("drawing", OURS, &mut frame, noise);
    let mut plain = Plain::<BinaryColor, 320, 240, 9600>::new();
    race::<Rows, _>("drawing", "Framebuffer", &mut plain, noise);

    let mut buffer = ShadowBuffer::<80, 240>::new();
    let mut frame = Frame::<Grey>::new(&mut buffer, Grey::SIZE).unwrap();
    race("drawing", OURS, &mut frame, noise);
    let mut plain = Plain::<Gray2, 320, 240, 19_200>::new();
    race::<Grey, _>("drawing", "Framebuffer", &mut plain, noise);
}
