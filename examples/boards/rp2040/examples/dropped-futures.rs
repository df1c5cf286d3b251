//! A test of the PIO bus: it drops flushes, then bare transfers, after each microsecond in turn.

#![no_std]
#![no_main]

use defmt::{info, unwrap};
use display_interface::{AsyncWriteOnlyDataCommand, DataFormat};
use embassy_executor::Spawner;
use embassy_futures::select::select;
use embassy_time::{Delay, Timer};
use embedded_graphics::prelude::Dimensions;
use pico::{board, scenes};
use ssd1815::{Config, ShadowBuffer, Ssd1815};

const NO_OPERATION: u8 = 0xE3;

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
    for micros in 1..=300 {
        display.canvas().invert(&screen);
        // A restore is a flush of everything. The timer comes first, so that it gets no last poll.
        let outcome = select(Timer::after_micros(micros), display.restore_async()).await;
        unwrap!(display.flush_async().await);
        display.bus_mut().finish().await;
        info!("Flush dropped: {}", outcome.is_first());
    }

    // Long enough for all three ways out: the FIFO, DMA from the slice, and the background copy.
    let bytes: [u8; 800] = core::array::from_fn(|index| index as u8);
    let bus = display.bus_mut();
    for micros in 1.. {
        let transfer = bus.send_data(DataFormat::U8(&bytes));
        let outcome = select(Timer::after_micros(micros), transfer).await;
        unwrap!(bus
            .send_commands(DataFormat::U8(&[NO_OPERATION]))
            .await
            .ok());
        info!("Transfer finished: {}", outcome.is_second());
    }
}
