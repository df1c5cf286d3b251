//! From the chip's coordinates to the picture's.

use ft5446::embedded_graphics::prelude::*;
use ft5446::{Orientation, Rotation, Settings};

use crate::*;

fn locate(config: Config, x: u16, y: u16) -> Option<(i32, i32)> {
    let mut tracker = Tracker::new(config).unwrap();
    tracker.update(Frame::new(&touching(&[(x, y)])), 0);
    let point = tracker.fingers().next()?.point;
    Some((point.x, point.y))
}

#[test]
fn the_rim_is_clamped_and_beyond_it_is_dropped() {
    let mirrored = MODULE.with_mirror_x(true).with_mirror_y(true);
    assert_eq!(locate(MODULE, 480, 272), Some((479, 271)));
    assert_eq!(locate(mirrored, 480, 272), Some((0, 0)));
    assert_eq!(locate(MODULE, 494, 286), Some((479, 271)));
    assert_eq!(locate(MODULE, 495, 0), None);
    assert_eq!(locate(MODULE, 0, 287), None);
}

#[test]
fn mirroring_follows_the_swap_and_uses_the_display_axis() {
    let swapped = MODULE.with_swap_xy(true);
    assert_eq!(locate(swapped, 40, 400), Some((400, 40)));
    assert_eq!(locate(swapped.with_mirror_x(true), 40, 400), Some((79, 40)));
    assert_eq!(
        locate(swapped.with_mirror_y(true), 40, 400),
        Some((400, 231))
    );
    assert_eq!(locate(swapped, 400, 40), None);
}

#[test]
fn scaling_reaches_both_edges_and_rounds() {
    for (steps, pixels) in [
        (1024, 480),
        (4096, 480),
        (100, 800),
        (2, 4096),
        (4096, 4096),
    ] {
        let config = MODULE.with_size(Size::new_equal(pixels));
        let config = config.with_sensor_size(Size::new_equal(steps));
        for value in 0..steps as u16 {
            let exact = f64::from(value) * f64::from(pixels - 1) / f64::from(steps - 1);
            let (x, y) = locate(config, value, value).unwrap();
            assert!(
                x == y && (f64::from(x) - exact).abs() < 0.57,
                "{value} of {steps}"
            );
        }
    }
}

#[test]
fn the_panels_top_left_at_each_rotation() {
    for (rotation, point, width) in [
        (Rotation::Deg0, (10, 20), 480),
        (Rotation::Deg90, (20, 469), 272),
        (Rotation::Deg180, (469, 251), 480),
        (Rotation::Deg270, (251, 10), 272),
    ] {
        let config = MODULE.with_orientation(Orientation::new(rotation));
        assert_eq!(locate(config, 10, 20), Some(point));
        assert_eq!(Tracker::new(config).unwrap().size().width, width);
    }
}

#[test]
fn a_finger_stays_down_through_a_change_of_orientation() {
    let mut tracker = Tracker::new(MODULE).unwrap();
    let held = touching(&[(400, 20)]);
    tracker.update(Frame::new(&held), 0);
    tracker.set_orientation(Rotation::Deg90);
    assert!(tracker.update(Frame::new(&held), 10).is_empty());
    let events = tracker.update(Frame::new(&touching(&[])), 20);
    assert_eq!(events.clone().count(), 1, "no tap");
    assert_eq!(describe(events), "up 0 20 79");
}

#[test]
fn a_bad_value_is_refused_with_its_limits() {
    let with = |settings| MODULE.with_settings(settings);
    for (config, message) in [
        (
            MODULE.with_address(0x70),
            "the 7-bit I2C address must be from 0x30 to 0x3f, not 0x70",
        ),
        (
            MODULE.with_size(Size::new(0, 9)),
            "the width must be from 2 to 4096, not 0",
        ),
        (
            MODULE.with_size(Size::new(9, 4097)),
            "the height must be from 2 to 4096, not 4097",
        ),
        (
            MODULE.with_sensor_size(Size::new(1, 9)),
            "the sensor width must be from 2 to 4096, not 1",
        ),
        (
            with(Settings::new().with_threshold(0)),
            "the threshold must be from 1 to 255, not 0",
        ),
        (
            with(Settings::new().with_report_rate(0)),
            "the report rate must be from 1 to 255, not 0",
        ),
        (
            with(Settings::new().with_monitor_period_ms(29)),
            "the monitor period must be from 30 to 255, not 29",
        ),
    ] {
        let error = Tracker::new(config).unwrap_err();
        assert_eq!(error.to_string(), message);
    }
}
