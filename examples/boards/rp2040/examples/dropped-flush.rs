//! A test of the PIO bus: it drops a flush after each microsecond in turn, and then flushes again.

#![no_std]
#![no_main]

use defmt::{info, unwrap};
use embassy_executor::Spawner;
use embassy_futures::select::{select, Either};
use embassy_time::{Delay, Timer};
use embedded_graphics::prelude::Dimensions;
use pico::{board, scenes};
use ssd1815::{Config, ShadowBuffer, Ssd1815};

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let wires = board::on_pio(embassy_rp::init(Default::default()), ssd1815::TIMING);
    let config = Config::MI9664B_G.with_supply_mv(3300);
    let mut buffer = ShadowBuffer::new();
    let mut display =
        unwrap!(Ssd1815::new(wires.bus, Delay, &mut buffer, config)).with_reset_pin(wires.reset);
    let Ok(()) = scenes::stripes(&mut display);
    unwrap!(display.init_async().await);

    let screen = display.bounding_box();
    for micros in 1.. {
        display.canvas().invert(&screen);
        // The timer comes first, so that the flush gets no last poll.
        let outcome = select(Timer::after_micros(micros), display.flush_async()).await;
        unwrap!(display.flush_async().await);
        display.bus_mut().finish().await;
        match outcome {
            Either::First(()) => info!("Flush dropped"),
            Either::Second(_) => info!("Flush finished"),
        }
    }
}
