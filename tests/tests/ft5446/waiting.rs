//! The async wait, when it is dropped or its pulses come at awkward times.

use std::time::Duration;

use embassy_futures::block_on;
use embassy_futures::select::{select, Either};
use embedded_graphics::prelude::Point;
use embedded_hal_async::delay::DelayNs;
use ft5446::{Config, HealthCheck, InterruptMode, Settings};
use multi_inno_sim::ft5446::Stroke;
use multi_inno_tests::poll_then_drop;

use crate::rig::*;

const MODES: [InterruptMode; 2] = [InterruptMode::Level, InterruptMode::Pulse];

fn in_mode(mode: InterruptMode) -> Config {
    MODULE.with_settings(Settings::new().with_interrupt_mode(mode))
}

#[test]
fn a_wait_that_is_dropped_anywhere_loses_nothing() {
    for (mode, polls) in MODES
        .into_iter()
        .flat_map(|mode| (0..110).map(move |polls| (mode, polls)))
    {
        let mut rig = Rig::wired(chip_with(&[]), in_mode(mode), Way::Wait);
        let chip = rig.chip.clone();
        chip.play(Stroke::at(Point::new(9, 9)).hold(ms(30)).after(ms(15)));
        // Every other wait is dropped, so drops fall on the down and on the up.
        while rig.ledger.ups.is_empty() {
            assert!(chip.now_ms() < 500, "{mode:?}, {polls} polls");
            for limit in [polls, 200] {
                if let Some(result) = poll_then_drop(rig.touch.wait_async(|| chip.now_ms()), limit)
                {
                    rig.ledger.take(result);
                }
            }
        }
        assert_eq!((rig.ledger.downs.len(), rig.ledger.gestures.len()), (1, 1));
    }
}

#[test]
fn waits_that_are_all_dropped_within_3_ms_still_make_progress() {
    for mode in MODES {
        let mut rig = Rig::wired(chip_with(&[]), in_mode(mode), Way::Wait);
        rig.chip.play(Stroke::tap(Point::new(9, 9)).after(ms(50)));
        (0..100).for_each(|_| rig.run(3));
        assert_eq!(
            (rig.ledger.ups.len(), rig.ledger.gestures.len()),
            (1, 1),
            "{mode:?}"
        );
    }
}

#[test]
fn a_touch_of_one_frame_is_caught_even_when_its_pulse_falls_in_a_read() {
    for offset_us in (0..10_000).step_by(50) {
        let mut rig = Rig::wired(chip_with(&[]), in_mode(InterruptMode::Pulse), Way::Wait);
        rig.chip.clock().advance(Duration::from_micros(offset_us));
        // The first wait begins with a read.
        rig.play([Stroke::at(Point::new(9, 9)).hold(ms(10))]);
        assert_eq!(rig.ledger.ups.len(), 1, "{offset_us} us");
    }
}

#[test]
fn a_touch_cuts_short_the_wait_for_a_health_check_and_a_timeout() {
    let config = MODULE.with_health_check(HealthCheck::Identity);
    let mut rig = Rig::wired(chip_with(&[]), config, Way::Wait);
    let (chip, start) = (rig.chip.clone(), rig.chip.now_ms());
    chip.play(Stroke::tap(Point::new(9, 9)).after(ms(1500)));
    let wait = rig.touch.wait_async(|| chip.now_ms());
    assert!(matches!(
        block_on(select(wait, chip.delay().delay_ms(4000))),
        Either::First(Ok(_))
    ));
    assert!((1500..1530).contains(&(chip.now_ms() - start)));
}

#[test]
fn a_pin_that_fails_does_not_make_the_wait_spin() {
    let mut rig = Rig::wired(chip_with(&[]), MODULE, Way::Wait);
    rig.run(50);
    rig.chip.faults().fail_always();
    rig.run(1000);
    assert!(rig.ledger.errors.len() <= 250);
    assert!(rig.ledger.errors[0].starts_with("InterruptPin"));
}

#[test]
fn waits_shorter_than_the_reset_pulse_still_finish_the_health_checks_reset() {
    let config = MODULE.with_health_check(HealthCheck::IdentityAndCounter);
    let mut rig = Rig::wired(chip_with(&[]), config, Way::Wait);
    rig.chip.freeze();
    (0..2500).for_each(|_| rig.run(3));
    assert_eq!((rig.chip.resets(), rig.chip.violations()), (2, vec![]));
    rig.assert_works();
}
