use std::time::Duration;

use embedded_graphics::prelude::Point;
use multi_inno_emulator::{Pico, Touch};
use multi_inno_sim::ft5446::{Config, Quirk, Stroke};
use multi_inno_sim::Ft5446;

#[test]
fn the_example_logs_events_and_gestures_and_is_quiet_between_them() {
    let chip = Ft5446::mi0430h5t_2cp3();
    let mut pico = Pico::flash("ft5446", Touch(chip.clone()));
    pico.run_until_logged("Touch the panel");

    chip.play(Stroke::tap(Point::new(80, 40)));
    assert!((pico.run_until_logged("Down(")).contains("x: 80, y: 40"));
    assert!((pico.run_until_logged("Up(")).contains("x: 80, y: 40"));
    pico.run_until_logged("Gesture(Tap");

    pico.run_for(Duration::from_millis(100));
    chip.take_traffic();
    pico.run_for(Duration::from_secs(1));
    assert_eq!(chip.traffic().bytes, 0);

    let swipe = Stroke::at(Point::new(400, 100));
    chip.play(swipe.move_to(Point::new(100, 100), Duration::from_millis(200)));
    assert!((pico.run_until_logged("Gesture(Swipe")).contains("Left"));
    assert_eq!(chip.violations(), []);
}

/// Taps the corners when asked, and gives the log from there on.
fn bring_up(module: Config) -> Vec<String> {
    let chip = Ft5446::new(module);
    let mut pico = Pico::flash("ft5446-bring-up", Touch(chip.clone()));
    for (corner, x, y) in [
        ("top left", 9, 7),
        ("top right", 470, 10),
        ("bottom right", 468, 262),
        ("bottom left", 12, 265),
    ] {
        pico.run_until_logged(&format!("Tap the {corner} "));
        chip.play(Stroke::tap(Point::new(x, y)));
    }
    pico.run_for(Duration::from_millis(200));
    assert_eq!(chip.violations(), []);
    pico.log().to_vec()
}

#[test]
fn the_bring_up_prints_the_ids_and_corners() {
    let log = bring_up(Config::MI0430H5T_2CP3.with_firmware(7, 0x51));
    let answers = Vec::from_iter(log.iter().filter(|line| !line.starts_with("Tap the")));
    assert_eq!(
        answers,
        [
            "At 0x38: chip 0x5422, firmware 0x7, panel maker 0x51",
            "The top left is at (9, 7)",
            "The top right is at (470, 10)",
            "The bottom right is at (468, 262)",
            "The bottom left is at (12, 265)",
            "Use Config::MI0430H5T_2CP3.with_address(0x38).with_chip_id(Some(0x54))\
             .with_swap_xy(false).with_mirror_x(false).with_mirror_y(false)",
        ]
    );
}

#[test]
fn the_bring_up_finds_another_address_and_mounting() {
    let module = Config::MI0430H5T_2CP3
        .with_address(0x39)
        .with_quirk(Quirk::Swapped)
        .with_quirk(Quirk::MirroredY);
    assert_eq!(
        bring_up(module).last().unwrap(),
        "Use Config::MI0430H5T_2CP3.with_address(0x39).with_chip_id(Some(0x54))\
         .with_swap_xy(true).with_mirror_x(false).with_mirror_y(true)"
    );
}
