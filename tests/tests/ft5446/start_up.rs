//! Finding the chip, and the bus while little happens.

use embedded_graphics::prelude::Point;
use ft5446::{Error, Ft5446, HealthCheck, InterruptMode, Register, Settings};
use multi_inno_sim::ft5446::{self as model, I2cError, Quirk, Stroke};

use crate::rig::*;

#[test]
fn any_panel_maker_and_any_legal_address_will_do() {
    for (address, maker) in (0x30..=0x3F).zip([0x01, 0x11, 0x1A, 0x51].into_iter().cycle()) {
        let chip = chip_with(&[]).with_address(address).with_firmware(7, maker);
        let mut rig = Rig::wired(chip, MODULE.with_address(address), Way::Poll);
        let id = rig.touch.identity().unwrap();
        assert_eq!((id.chip, id.firmware, id.panel_maker), (0x5422, 7, maker));
        rig.assert_works();
    }
}

#[test]
fn nothing_and_another_chip_are_told_apart_in_bounded_time() {
    for (chip, error) in [
        (
            chip_with(&[]).with_address(0x39),
            Error::NoAnswer {
                address: 0x38,
                cause: I2cError::Nack,
            },
        ),
        (
            chip_with(&[]).with_chip_id(0x6426),
            Error::WrongChip {
                read: 0x64,
                expected: 0x54,
            },
        ),
    ] {
        let chip = model::Ft5446::new(chip);
        assert_eq!(
            Ft5446::mi0430h5t_2cp3(chip.i2c(), chip.delay()).init(),
            Err(error)
        );
        assert!((1300..1320).contains(&chip.now_ms()));
    }
}

#[test]
fn the_identity_check_can_be_overridden() {
    for id in [Some(0x64), None] {
        let chip = chip_with(&[Quirk::FirstAccessLost]).with_chip_id(0x6426);
        let config = MODULE
            .with_chip_id(id)
            .with_health_check(HealthCheck::Identity);
        let mut rig = Rig::bare(chip, config, Way::Poll);
        assert_eq!(rig.touch.identity().unwrap().chip, 0x6426);
        assert_eq!(rig.touch.read_register(Register::ChipIdLow), Ok(0x26));
        rig.assert_works();
        assert_eq!(rig.ledger.errors, [""; 0]);
    }
}

#[test]
fn a_chip_that_boots_late_is_waited_for() {
    for quirks in [
        &[Quirk::SlowBoot][..],
        &[Quirk::SlowBoot, Quirk::ZerosWhileBooting],
    ] {
        let chip = model::Ft5446::new(chip_with(quirks));
        // A delay that passes a third of the time makes the chip three times as slow.
        struct Hasty(model::Delay);
        impl embedded_hal::delay::DelayNs for Hasty {
            fn delay_ns(&mut self, ns: u32) {
                self.0.delay_ns(ns / 3);
            }
        }
        assert_eq!(
            Ft5446::mi0430h5t_2cp3(chip.i2c(), Hasty(chip.delay())).init(),
            Ok(())
        );
        assert!(chip.traffic().transactions > 20);
    }
}

#[test]
fn minutes_untouched_bring_no_finger_error_or_reset() {
    for quirks in [&[][..], &[Quirk::UntouchedOnes], &[Quirk::UntouchedZeros]] {
        let chip = chip_with(&[quirks, &[Quirk::FixedInterruptMode]].concat());
        let config = MODULE.with_health_check(HealthCheck::IdentityAndCounter);
        let mut rig = Rig::wired(chip, config, Way::Poll);
        rig.run(120_000);
        assert_eq!(
            (
                rig.ledger.downs.len(),
                rig.ledger.errors.len(),
                rig.chip.resets()
            ),
            (0, 0, 1)
        );
        rig.assert_works();
    }
}

#[test]
fn one_nack_after_a_long_idle_costs_no_touch() {
    let mut rig = Rig::bare(chip_with(&[Quirk::MonitorFailsFirst]), MODULE, Way::Poll);
    rig.chip.clock().advance(ms(60_000));
    rig.chip.take_traffic();
    assert!(rig.touch.poll(rig.chip.now_ms()).is_ok());
    assert_eq!(rig.chip.traffic().transactions, 2);
    rig.assert_works();
}

#[test]
fn a_steady_poll_is_one_short_transaction() {
    let mut rig = Rig::bare(chip_with(&[]), MODULE, Way::Poll);
    for (fingers, bytes) in [(0, 12), (1, 18), (2, 24), (5, 36), (0, 12)] {
        rig.chip.lift_all();
        for x in 0..fingers {
            rig.chip
                .play(Stroke::at(Point::new(x * 90, 0)).move_to(Point::new(x * 90, 271), ms(900)));
        }
        rig.run(50);
        rig.chip.take_traffic();
        rig.run(500);
        let traffic = rig.chip.traffic();
        assert_eq!((traffic.transactions, traffic.bytes), (50, 50 * bytes));
    }
}

#[test]
fn the_interrupt_pin_keeps_an_idle_bus_quiet() {
    let pulse = MODULE.with_settings(Settings::new().with_interrupt_mode(InterruptMode::Pulse));
    for (config, way) in WAYS
        .map(|way| (MODULE, way))
        .into_iter()
        .chain([(pulse, Way::Wait)])
    {
        let mut rig = Rig::wired(chip_with(&[]), config, way);
        rig.run(50);
        for _ in 0..2 {
            rig.chip.take_traffic();
            // In short runs, so that many waits are dropped.
            (0..100).for_each(|_| rig.run(30));
            assert_eq!(rig.chip.traffic().transactions, 0, "{way:?}");
            assert!(rig.touch.is_idle());
            rig.assert_works();
        }
    }
}

#[test]
fn blocking_and_async_make_the_same_traffic() {
    let config = MODULE.with_settings(Settings::new().with_threshold(25).with_monitor(false));
    let [blocking, asynchronous] = [Way::Poll, Way::PollAsync].map(|way| {
        let mut rig = Rig::wired(chip_with(&[Quirk::LiftFirst]), config, way);
        rig.play([
            Stroke::tap(Point::zero()),
            Stroke::at(Point::new(99, 9)).hold(ms(200)),
        ]);
        (rig.chip.traffic(), rig.chip.take_writes(), rig.ledger.ups)
    });
    assert_eq!(blocking, asynchronous);
    assert_eq!(blocking.1, [(0x80, 25), (0x86, 0), (0xA4, 0)]);
}
