//! Bus errors, restarts, hibernation and the health check.

use std::time::Duration;

use embassy_futures::block_on;
use embedded_graphics::prelude::Point;
use embedded_hal::digital::InputPin;
use ft5446::{Config, Error, Ft5446, HealthCheck, Settings};
use multi_inno_sim::ft5446::{self as model, PowerMode, Quirk, Stroke};
use multi_inno_tests::poll_then_drop;

use crate::rig::*;

const TUNING: Settings = Settings::new()
    .with_threshold(25)
    .with_report_rate(12)
    .with_monitor(true)
    .with_monitor_delay_s(5)
    .with_monitor_period_ms(50);
const TUNED: Config = MODULE.with_settings(TUNING);

fn is_tuned(chip: &model::Ft5446) -> bool {
    [0x80, 0x88, 0x86, 0x87, 0x89].map(|register| chip.register(register)) == [25, 12, 1, 5, 50]
}

#[test]
fn a_dead_bus_is_reported_and_lifts_the_finger_in_time() {
    for way in WAYS {
        let mut rig = Rig::wired(chip_with(&[]), MODULE, way);
        rig.hold();
        rig.chip.faults().fail_always();
        rig.run(170);
        assert!(
            rig.ledger.errors.len() > 10 && rig.ledger.ups.is_empty(),
            "{way:?}"
        );
        rig.run(50);
        assert!(rig.ledger.ups[0].cancelled && rig.ledger.gestures.is_empty());
        rig.chip.lift_all();
        rig.run(100);
        rig.chip.faults().clear();
        rig.assert_works();
    }
}

#[test]
fn a_restart_under_a_finger_lifts_it_and_restores_the_settings() {
    let firsts = [
        Quirk::NoCounter,
        Quirk::UntouchedOnes,
        Quirk::UntouchedZeros,
        Quirk::UntouchedRubbish,
    ];
    for (way, quirk) in WAYS
        .into_iter()
        .flat_map(|way| firsts.map(|quirk| (way, quirk)))
    {
        let mut rig = Rig::wired(chip_with(&[quirk]), TUNED, way);
        rig.hold();
        rig.chip.lift_all();
        rig.chip.reset();
        rig.run(400);
        assert!(is_tuned(&rig.chip), "{way:?}, {quirk:?}");
        rig.assert_works();
        assert_eq!(rig.ledger.downs.len(), 2);
    }
}

#[test]
fn a_restart_between_two_polls_is_seen_from_the_first_frame() {
    let mut rig = Rig::bare(chip_with(&[]), TUNED, Way::Poll);
    rig.assert_works();
    rig.chip.reset();
    rig.chip.clock().advance(ms(300));
    rig.run(20);
    assert!(is_tuned(&rig.chip));
}

#[test]
fn a_restart_while_idle_is_seen_by_a_wait_or_by_the_health_check() {
    for (way, check) in [
        (Way::Wait, HealthCheck::Off),
        (Way::Poll, HealthCheck::Identity),
    ] {
        let mut rig = Rig::wired(chip_with(&[]), TUNED.with_health_check(check), way);
        rig.run(500);
        rig.chip.reset();
        rig.run(1500);
        assert!(is_tuned(&rig.chip), "{way:?}");
        rig.assert_works();
    }
}

#[test]
fn sleep_lifts_the_fingers_and_waking_restores_the_settings() {
    for way in WAYS {
        let mut rig = Rig::wired(chip_with(&[]), MODULE, way);
        rig.touch.set_settings(TUNING.with_threshold(99)).unwrap();
        rig.hold();
        block_on(rig.touch.sleep_async()).unwrap();
        assert_eq!(rig.chip.power_mode(), PowerMode::Hibernate);
        rig.chip.lift_all();
        rig.chip.take_traffic();
        rig.touch
            .set_settings(Settings::new().with_threshold(25))
            .unwrap();
        rig.run(50);
        assert!(rig.ledger.ups[0].cancelled);
        assert_eq!(
            (&*rig.ledger.errors[0], rig.chip.traffic().bytes),
            ("Asleep", 0)
        );
        block_on(rig.touch.wake_async()).unwrap();
        assert!(is_tuned(&rig.chip));
        rig.assert_works();
    }
}

#[test]
fn an_up_survives_power_off_and_init_with_no_poll_between() {
    let mut rig = Rig::wired(chip_with(&[]), MODULE, Way::Poll);
    rig.hold();
    rig.touch.power_off().unwrap();
    assert_eq!(rig.chip.power_mode(), PowerMode::Reset);
    rig.touch.init().unwrap();
    rig.run(50);
    assert_eq!((rig.ledger.downs.len(), rig.ledger.ups.len()), (2, 1));
}

#[test]
fn restore_and_the_health_check_undo_corruption_under_a_finger() {
    let config = TUNED.with_health_check(HealthCheck::Identity);
    let mut rig = Rig::wired(chip_with(&[]), config, Way::Poll);
    rig.hold();
    rig.chip.corrupt_settings(1);
    assert!(!is_tuned(&rig.chip));
    rig.touch.restore().unwrap();
    assert!(is_tuned(&rig.chip));
    rig.chip.corrupt_settings(2);
    rig.run(1000);
    assert!(is_tuned(&rig.chip) && rig.ledger.ups.is_empty());
}

#[test]
fn frozen_firmware_is_reset_or_at_least_let_go() {
    let config = TUNED.with_health_check(HealthCheck::IdentityAndCounter);
    for way in WAYS {
        let mut rig = Rig::wired(chip_with(&[]), config, way);
        rig.hold();
        rig.chip.freeze();
        rig.chip.lift_all();
        rig.run(7000);
        assert_eq!(
            (&rig.ledger.errors[..], rig.chip.resets()),
            (&["Unhealthy".to_owned()][..], 2)
        );
        assert!(rig.ledger.ups[0].cancelled && is_tuned(&rig.chip));
        rig.assert_works();

        let mut rig = Rig::bare(chip_with(&[]), config, way);
        rig.hold();
        rig.chip.freeze();
        rig.chip.lift_all();
        rig.run(15_000);
        assert_eq!((rig.ledger.downs.len(), rig.ledger.ups.len()), (1, 1));
        rig.chip.reset();
        rig.run(2500);
        rig.assert_works();
    }
}

#[test]
fn silence_is_a_failure_only_when_monitor_mode_cannot_explain_it() {
    let checked = MODULE.with_health_check(HealthCheck::Identity);
    let mut rig = Rig::wired(
        chip_with(&[Quirk::MonitorSilent, Quirk::NoCounter]),
        checked,
        Way::Poll,
    );
    rig.run(20_000);
    rig.assert_works();
    assert_eq!(rig.chip.resets(), 1);

    let always_active = checked.with_settings(Settings::new().with_monitor(false));
    for (config, is_touched) in [(checked, true), (always_active, false)] {
        let mut rig = Rig::wired(chip_with(&[]), config, Way::Poll);
        if is_touched {
            rig.hold();
            rig.chip.lift_all();
        }
        embedded_hal::i2c::I2c::write(rig.touch.bus_mut(), 0x38, &[0xA5, 3]).unwrap();
        rig.run(4000);
        assert_eq!(rig.chip.resets(), 2);
        rig.assert_works();
    }
}

#[test]
fn a_fault_at_any_byte_of_start_up_is_ridden_out() {
    for position in 0.. {
        let chip = model::Ft5446::mi0430h5t_2cp3();
        chip.faults().fail_byte(position);
        assert_eq!(
            Ft5446::new(chip.i2c(), chip.delay(), TUNED).unwrap().init(),
            Ok(())
        );
        assert!(is_tuned(&chip), "byte {position}");
        if !chip.faults().fired() {
            break;
        }
    }
}

#[test]
fn a_failed_reset_pin_is_reported_as_itself() {
    let mut rig = Rig::wired(chip_with(&[]), MODULE, Way::Poll);
    for position in 0..2 {
        rig.chip.faults().fail_pin(position);
        assert_eq!(
            rig.touch.init(),
            Err(Error::ResetPin(multi_inno_sim::PinError))
        );
    }
    rig.touch.init().unwrap();
    rig.assert_works();
}

#[test]
fn polls_finish_settings_that_were_dropped_anywhere() {
    for polls in 1.. {
        let mut rig = Rig::wired(chip_with(&[]), MODULE, Way::Poll);
        let result = poll_then_drop(rig.touch.set_settings_async(TUNING), polls);
        rig.run(20);
        assert!(is_tuned(&rig.chip), "dropped after {polls} polls");
        if result.is_some() {
            break;
        }
    }
}

#[test]
fn waking_works_wherever_sleep_or_an_earlier_wake_was_dropped() {
    for polls in 0.. {
        let mut rig = Rig::wired(chip_with(&[]), TUNED, Way::Poll);
        poll_then_drop(rig.touch.sleep_async(), polls);
        rig.touch.wake().unwrap();
        rig.touch.sleep().unwrap();
        let result = poll_then_drop(rig.touch.wake_async(), polls);
        rig.touch.wake().unwrap();
        rig.assert_works();
        assert!(is_tuned(&rig.chip), "dropped after {polls} polls");
        if result.is_some() {
            break;
        }
    }
}

#[test]
fn polls_that_sample_a_pulse_put_the_level_mode_back() {
    let mut rig = Rig::wired(chip_with(&[]), TUNED, Way::Poll);
    rig.run(100);
    rig.chip.reset();
    rig.chip.clock().advance(ms(300));
    rig.chip.play(Stroke::at(Point::new(9, 9)).hold(ms(1500)));
    // A real poll loop drifts against the chip's scan.
    while rig.chip.is_playing() {
        rig.run(10);
        rig.chip.clock().advance(Duration::from_micros(90));
    }
    rig.run(20);
    assert!(is_tuned(&rig.chip) && rig.chip.register(0xA4) == 0);
    rig.assert_works();
}

#[test]
fn a_restart_that_nobody_was_watching_is_put_right_after_the_next_touch() {
    for (way, quirk) in [
        (Way::Wait, Quirk::NoCounter),
        (Way::Poll, Quirk::LevelInterrupt),
    ] {
        let mut rig = Rig::wired(chip_with(&[quirk]), TUNED, way);
        rig.run(100);
        rig.chip.reset();
        rig.chip.clock().advance(ms(305));
        rig.assert_works();
        assert!(is_tuned(&rig.chip), "{way:?}");
    }
}

#[test]
fn a_poll_that_samples_only_the_pulse_of_a_lift_puts_the_level_mode_back() {
    let mut rig = Rig::wired(chip_with(&[]), MODULE, Way::Poll);
    rig.run(100);
    rig.chip.reset();
    rig.chip.clock().advance(ms(305));
    rig.chip.play(Stroke::tap(Point::new(9, 9)));
    rig.chip.clock().advance(ms(60));
    while rig.chip.interrupt_pin().is_high().unwrap() {
        rig.chip.clock().advance(Duration::from_micros(50));
    }
    rig.run(30);
    assert_eq!((rig.chip.register(0xA4), rig.ledger.downs.len()), (0, 0));
    rig.assert_works();
}
