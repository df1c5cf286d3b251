//! Finds the touch chip, prints its ids and the corners' coordinates, and gives its `Config`.

#![no_std]
#![no_main]

use defmt::{error, info, unwrap, warn};
use embassy_executor::Spawner;
use embassy_time::{Delay, Instant};
use embedded_graphics::prelude::{Point, Size};
use ft5446::{Config, Event, Ft5446};
use pico::board;

/// Any chip, with its twelve-bit coordinates passed on as they are.
const RAW: Config = Config::MI0430H5T_2CP3
    .with_chip_id(None)
    .with_size(Size::new(4096, 4096));
const CORNERS: [&str; 4] = ["top left", "top right", "bottom right", "bottom left"];

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let mut wires = board::touch(embassy_rp::init(Default::default()));

    // The usual address first.
    let mut addresses = (0x38..=0x3F).chain(0x30..0x38);
    let (address, mut touch) = loop {
        let Some(address) = addresses.next() else {
            return error!("No chip answers: check the supply, SCL, SDA, their pull-ups and /RST");
        };
        let mut touch = unwrap!(Ft5446::new(
            &mut wires.i2c,
            Delay,
            RAW.with_address(address)
        ))
        .with_reset_pin(&mut wires.reset);
        match touch.init_async().await {
            Ok(()) => break (address, touch),
            Err(error) => warn!("At {=u8:#x}: {}", address, error),
        }
    };
    let identity = unwrap!(touch.identity());
    info!(
        "At {=u8:#x}: chip {=u16:#x}, firmware {=u8:#x}, panel maker {=u8:#x}",
        address, identity.chip, identity.firmware, identity.panel_maker
    );

    let mut points = [Point::zero(); 4];
    for (corner, point) in CORNERS.iter().zip(&mut points) {
        info!("Tap the {=str} corner of the picture", corner);
        *point = loop {
            let events = touch.wait_async(|| Instant::now().as_millis() as u32).await;
            let lift = events.unwrap_or_default().find_map(|event| match event {
                Event::Up(finger) if !finger.cancelled => Some(finger.point),
                _ => None,
            });
            if let Some(point) = lift {
                break point;
            }
        };
        info!("The {=str} is at ({}, {})", corner, point.x, point.y);
    }
    advise(address, (identity.chip >> 8) as u8, points);
}

fn advise(address: u8, chip_id: u8, [top_left, top_right, bottom_right, bottom_left]: [Point; 4]) {
    let across = top_right - top_left + bottom_right - bottom_left;
    let down = bottom_left - top_left + bottom_right - top_right;
    let swap = across.y.abs() > across.x.abs();
    if swap != (down.x.abs() > down.y.abs()) {
        return error!("Those were not four corners in order: reset the board and try again");
    }
    let upright = |point: Point| {
        if swap {
            Point::new(point.y, point.x)
        } else {
            point
        }
    };
    info!(
        "Use Config::MI0430H5T_2CP3.with_address({=u8:#x}).with_chip_id(Some({=u8:#x}))\
         .with_swap_xy({}).with_mirror_x({}).with_mirror_y({})",
        address,
        chip_id,
        swap,
        upright(across).x < 0,
        upright(down).y < 0,
    );

    // Taps that fall equally short of opposite edges add up to the chip's whole range.
    let range = upright(top_left + top_right + bottom_right + bottom_left) / 2 + Point::new(1, 1);
    if range.x.abs_diff(480) > 48 || range.y.abs_diff(272) > 48 {
        info!(
            "The chip does not count in pixels: add about .with_sensor_size(Size::new({}, {}))",
            range.x, range.y
        );
    }
}
