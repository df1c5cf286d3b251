//! Drawing and flushing on the SSD1815, down to the pins.

#![no_std]
#![no_main]

use bench_firmware::{opaque::Opaque, proof::draw};
use core::fmt::Write;
use core::hint::black_box;
use multi_inno_bus::ParallelBus;
use ssd1815::{layout::Pages, Canvas, Console, Mi9664bG, Mi9664bGStrips};

type Bus = ParallelBus<Opaque, Opaque, Opaque, Opaque, Opaque>;
type Display<'a> = Mi9664bG<'a, Bus, Opaque, Opaque>;

bench_firmware::cannot_panic!(
    draw::<Display>,
    Display::init,
    Display::flush,
    Display::restore,
    Display::sleep,
    Display::wake,
    Display::power_off,
    Display::send,
    Display::set_start_line,
    Display::set_icon,
    Console::<Bus, Opaque, Opaque>::write_str,
    Console::<Bus, Opaque, Opaque>::flush,
    strips,
);

fn strips(display: &mut Mi9664bGStrips<Bus, Opaque, Opaque>, scene: fn(&mut Canvas<Pages>)) {
    let _ = black_box(display.draw_strips(scene));
}
