//! Logs the MI0430H5T-2CP3's touch events and gestures. It sleeps while no finger is down.

#![no_std]
#![no_main]

use defmt::{info, unwrap, warn};
use embassy_executor::Spawner;
use embassy_time::{Delay, Instant};
use ft5446::{Config, Ft5446};
use pico::board;

/// `ft5446-bring-up` finds the settings for your module.
const CONFIG: Config = Config::MI0430H5T_2CP3;

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let wires = board::touch(embassy_rp::init(Default::default()));
    let mut touch = unwrap!(Ft5446::new(wires.i2c, Delay, CONFIG))
        .with_reset_pin(wires.reset)
        .with_interrupt_pin(wires.interrupt);
    while let Err(error) = touch.init_async().await {
        warn!("{}", error);
    }
    info!("Touch the panel");

    loop {
        match touch.wait_async(|| Instant::now().as_millis() as u32).await {
            Ok(events) => events.for_each(|event| info!("{}", event)),
            // Carrying on is what lifts a finger that the error has lost.
            Err(error) => warn!("{}", error),
        }
    }
}
