//! Drawing and flushing on the RA8806 in every mode, with delays and with polling.

#![no_std]
#![no_main]

use bench_firmware::{opaque::Opaque, proof::draw};
use core::fmt::Write;
use core::hint::black_box;
use multi_inno_bus::{ParallelBus, ReadPin};
use ra8806::blit::layout;
use ra8806::mode::{Grey, GreyStrips, Layers, Mono, MonoStrips, PageFlip};
use ra8806::{Canvas, Console, Delays, Polling, Ra8806};

type Bus = ParallelBus<Opaque, Opaque, Opaque, Opaque, Opaque, ReadPin<Opaque>>;
type Display<'a, M, W = Delays> = Ra8806<'a, Bus, Opaque, M, Opaque, W>;

bench_firmware::cannot_panic!(
    draw::<Display<Mono>>,
    draw::<Display<Grey>>,
    Display::<Mono>::init,
    Display::<Mono>::flush,
    Display::<Mono, Polling>::flush,
    Display::<Layers>::flush,
    Display::<PageFlip>::flush,
    Display::<Grey>::flush,
    Display::<Mono>::restore,
    Display::<Mono>::sleep,
    Display::<Mono>::wake,
    Display::<Mono>::power_off,
    Display::<Mono>::draw_text,
    Display::<Mono>::clear_text,
    Display::<Mono>::draw_console,
    Display::<Mono>::read_touch,
    Console::write_str,
    mono_strips,
    grey_strips,
);

fn mono_strips(display: &mut Display<MonoStrips>, scene: fn(&mut Canvas<layout::Rows>)) {
    let _ = black_box(display.draw_strips(scene));
}

fn grey_strips(display: &mut Display<GreyStrips>, scene: fn(&mut Canvas<layout::Grey>)) {
    let _ = black_box(display.draw_strips(scene));
}
