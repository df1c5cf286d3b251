//! Drawing on the MI0800ET, and refreshing its registers, which is all that it has to flush.

#![no_std]
#![no_main]

use bench_firmware::{opaque::Opaque, proof::draw};
use mi0800et::{bus::Spi, layout::Rgb565, Canvas, Mi0800et};

type Display<'a> = Mi0800et<Spi<Opaque>, Opaque, Canvas<'a, Rgb565>>;

bench_firmware::cannot_panic!(
    draw::<Display>,
    Display::refresh,
    Display::restore,
    Display::set_config,
);
