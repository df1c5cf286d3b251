//! The async flushes and touch poll. benches/no-panic reads this program's assembly.

#![no_std]
#![no_main]

use bench_firmware::opaque::Opaque;
use core::hint::black_box;
use embassy_futures::block_on;
use ft5446::Ft5446;
use multi_inno_bus::ParallelBus;
use ra8806::{mode::Mono, Mi320240cG, TextStyle};
use ssd1815::{layout::Pages, Canvas, Mi9664bG, Mi9664bGStrips};

type Bus = ParallelBus<Opaque, Opaque, Opaque, Opaque, Opaque>;

bench_firmware::cannot_panic!(pages, strips, rows, touch);

fn pages(display: &mut Mi9664bG<Bus, Opaque, Opaque>) {
    let _ = black_box(block_on(display.flush_async()));
}

fn strips(display: &mut Mi9664bGStrips<Bus, Opaque, Opaque>, scene: fn(&mut Canvas<Pages>)) {
    let _ = black_box(block_on(display.draw_strips_async(scene)));
}

fn rows(display: &mut Mi320240cG<Bus, Opaque, Opaque, Mono>, text: &str, style: TextStyle) {
    let _ = black_box(block_on(display.flush_async()));
    let _ = black_box(block_on(display.draw_text_async(
        text,
        black_box(Default::default()),
        style,
    )));
}

fn touch(touch: &mut Ft5446<Opaque, Opaque, Opaque, Opaque>, now_ms: u32) {
    let _ = black_box(block_on(touch.poll_async(now_ms)));
}
