//! The model against bytes and times that are written out here, with no driver.

use std::time::Duration;

use embassy_futures::block_on;
use embedded_graphics::geometry::Point;
use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal::i2c::I2c as _;
use embedded_hal_async::digital::Wait;

use super::{Config, Ft5446, I2cError, PowerMode, Quirk, Quirk::*, Stroke};
use crate::ViolationKind;

const fn ms(count: u64) -> Duration {
    Duration::from_millis(count)
}

fn powered(quirks: &[Quirk]) -> Ft5446 {
    let add = |config: Config, &quirk| config.with_quirk(quirk);
    Ft5446::new(quirks.iter().fold(Config::default(), add))
}

/// Half-way between two scans.
fn booted(quirks: &[Quirk]) -> Ft5446 {
    let chip = powered(quirks);
    chip.clock().advance(ms(305));
    chip
}

fn read(chip: &Ft5446, register: u8, count: usize) -> Result<Vec<u8>, I2cError> {
    chip.clock().advance(Duration::from_micros(5));
    let mut bytes = vec![0; count];
    chip.i2c().write_read(0x38, &[register], &mut bytes)?;
    Ok(bytes)
}

fn write(chip: &Ft5446, bytes: &[u8]) {
    chip.clock().advance(Duration::from_micros(5));
    chip.i2c().write(0x38, bytes).unwrap();
}

/// The count and two records, a frame later.
fn next_frame(chip: &Ft5446) -> String {
    chip.clock().advance(ms(10));
    let bytes = (2..15).map(|register| format!("{:02X}", chip.register(register)));
    let hex: String = bytes.collect();
    format!("{} {} {}", &hex[..2], &hex[2..14], &hex[14..])
}

/// Finger 0 is down for two frames; finger 1 joins it for the second and stays for a third.
fn overlapping_touches(quirks: &[Quirk]) -> [String; 5] {
    let chip = booted(quirks);
    chip.play(Stroke::at(Point::new(100, 50)).hold(ms(20)));
    chip.play(Stroke::at(Point::new(479, 271)).hold(ms(20)).after(ms(10)));
    [(); 5].map(|()| next_frame(&chip))
}

#[test]
fn frames_follow_the_fingers() {
    let frames = [
        "01 006400322020 FFFFFFFFFFFF",
        "02 806400322020 01DF110F2120",
        "01 81DF110F2120 406400320000",
        "00 406400320000 41DF110F0000",
        "00 406400320000 41DF110F0000",
    ];
    assert_eq!(overlapping_touches(&[]), frames);
}

#[test]
fn each_frame_quirk_shows() {
    for (quirks, index, frame) in [
        (&[LiftFirst][..], 2, "01 406400320000 81DF110F2120"),
        (&[LiftCounted], 2, "02 81DF110F2120 406400320000"),
        (&[LiftMissing], 2, "01 81DF110F2120 FFFFFFFFFFFF"),
        (
            &[LiftMissing, StaleRecords],
            3,
            "00 81DF110F2120 01DF110F2120",
        ),
        (&[ZeroRecords], 0, "01 006400322020 000000000000"),
        (&[LateCount], 1, "01 806400322020 01DF110F2120"),
        (&[LateCount], 4, "00 406400320000 41DF110F0000"),
        (&[Swapped], 1, "02 803200642020 010F11DF2120"),
        (&[MirroredX], 1, "02 817B00322020 0000110F2120"),
        (&[MirroredY], 1, "02 806400DD2020 01DF10002120"),
        (&[Overshoot], 1, "02 806400322020 01E411142120"),
        (&[Weightless], 0, "01 006400320000 FFFFFFFFFFFF"),
    ] {
        assert_eq!(overlapping_touches(quirks)[index], frame, "{quirks:?}");
    }
    let plain = overlapping_touches(&[]);
    assert_ne!(overlapping_touches(&[LiftMisplaced])[2], plain[2]);
    assert_ne!(overlapping_touches(&[QueueNibble])[0][..1], plain[0][..1]);
}

#[test]
fn some_frames_are_damaged_or_torn_only_with_the_quirk() {
    for quirks in [&[][..], &[NoEventRecords], &[ChangesMidRead]] {
        let chip = booted(quirks);
        chip.play(Stroke::at(Point::zero()).move_to(Point::new(250, 250), ms(2500)));
        chip.clock().advance(ms(10));
        let is_bad = |frame: Vec<u8>| frame[3] == 0xC0 || frame[4] != frame[6];
        let mut bad = 0;
        for _ in 0..300 {
            chip.clock().advance(ms(3));
            bad += u32::from(is_bad(read(&chip, 0, 7).unwrap()));
        }
        assert_eq!(bad > 0, !quirks.is_empty(), "{quirks:?}");
    }
}

#[test]
fn the_frame_before_the_first_touch() {
    let start = |quirks| read(&booted(quirks), 0, 4).unwrap();
    assert_eq!(start(&[]), [0x00, 0xFF, 0xFF, 0xFF]);
    assert_eq!(start(&[UntouchedOnes]), [0xFF; 4]);
    assert_eq!(start(&[UntouchedZeros]), [0; 4]);
    let chip = booted(&[UntouchedRubbish]);
    let counts = [690, 710, 760].map(|time| {
        chip.clock().advance_to(ms(time));
        chip.register(2)
    });
    assert_eq!(counts, [3, 0, 3]);
}

#[test]
fn gesture_codes_follow_either_convention() {
    for (quirks, code) in [
        (&[][..], 0),
        (&[GesturesRightFirst], 0x14),
        (&[GesturesLeftFirst], 0x1C),
    ] {
        let chip = booted(quirks);
        chip.play(Stroke::at(Point::zero()).move_to(Point::new(200, 0), ms(100)));
        chip.clock().advance(ms(80));
        assert_eq!(chip.register(1), code);
    }
}

#[test]
fn booting() {
    let id_at = |quirks, time| {
        let chip = powered(quirks);
        chip.clock().advance(ms(time));
        read(&chip, 0xA3, 1)
    };
    assert_eq!(id_at(&[], 199), Err(I2cError::Nack));
    assert_eq!(id_at(&[], 200), Ok(vec![0x54]));
    assert_eq!(id_at(&[SlowBoot], 299), Err(I2cError::Nack));
    assert_eq!(id_at(&[ZerosWhileBooting], 100), Ok(vec![0]));

    let chip = booted(&[FirstAccessLost]);
    write(&chip, &[0x80, 9]);
    assert_ne!(read(&chip, 0x80, 2), Ok(vec![70, 60]));
    assert_eq!(read(&chip, 0x80, 2), Ok(vec![70, 60]));
}

#[test]
fn the_pointer_advances_survives_a_stop_and_sticks() {
    let chip = booted(&[]);
    write(&chip, &[0x87, 5, 6]);
    write(&chip, &[0x86]);
    let mut bytes = [0; 3];
    chip.i2c().read(0x38, &mut bytes).unwrap();
    assert_eq!(bytes, [1, 5, 6]);
    assert_eq!(chip.take_traffic().bytes, 4 + 2 + 4);
    assert_eq!(chip.take_violations()[0].kind, ViolationKind::Timing);
    assert_eq!(read(&chip, 0xFE, 5), Ok(vec![0; 5]));
    assert_eq!(chip.i2c().write(0x39, &[0]), Err(I2cError::Nack));
}

#[test]
fn only_a_full_reset_pulse_ends_hibernation() {
    let chip = booted(&[]);
    write(&chip, &[0x80, 9]);
    write(&chip, &[0xA5, 3]);
    assert_eq!(read(&chip, 0xA3, 1), Err(I2cError::Nack));
    let pulse = |mut pin: crate::Pin, micros| {
        pin.set_low().unwrap();
        chip.clock().advance(Duration::from_micros(micros));
        pin.set_high().unwrap();
        chip.power_mode()
    };
    assert_eq!(pulse(chip.wake_pin(), 500), PowerMode::Hibernate);
    assert_eq!(pulse(chip.reset_pin(), 999), PowerMode::Hibernate);
    assert_eq!(chip.violations().len(), 1);
    assert_eq!(pulse(chip.reset_pin(), 1000), PowerMode::Booting);
    assert_eq!(chip.register(0x80), 70);

    let chip = booted(&[WakeByInterrupt]);
    write(&chip, &[0xA5, 3]);
    chip.wake_pin().set_low().unwrap();
    chip.clock().advance(ms(1));
    chip.wake_pin().set_high().unwrap();
    assert_eq!(chip.power_mode(), PowerMode::Booting);
}

#[test]
fn monitor_mode() {
    for (quirks, answers) in [
        (&[][..], [true, true]),
        (&[MonitorFailsFirst], [false, true]),
        (&[MonitorSilent], [false, false]),
    ] {
        let chip = booted(quirks);
        chip.clock().advance(Duration::from_secs(1_000_000));
        assert_eq!(chip.power_mode(), PowerMode::Monitor);
        assert_eq!([(); 2].map(|()| read(&chip, 0, 1).is_ok()), answers);
        chip.play(Stroke::tap(Point::zero()));
        chip.clock().advance(ms(10));
        assert_eq!(read(&chip, 2, 1), Ok(vec![1]));
    }
}

#[test]
fn the_interrupt_pulses_or_holds() {
    let falls = |quirks, mode| {
        let chip = booted(quirks);
        write(&chip, &[0xA4, mode]);
        chip.play(Stroke::at(Point::zero()).hold(ms(200)));
        chip.clock().advance(ms(100));
        let is_low = chip.interrupt_pin().is_low().unwrap();
        chip.clock().advance(ms(500));
        let falls = chip.chip().interrupt.falls;
        (falls, is_low)
    };
    // One is for the boot, and one for the lift.
    assert_eq!(falls(&[], 1), (22, false));
    assert_eq!(falls(&[], 0), (2, true));
    assert_eq!(falls(&[FixedInterruptMode], 0), (22, false));
    assert_eq!(falls(&[FixedInterruptMode, LevelInterrupt], 1), (2, true));
    assert!((4..18).contains(&falls(&[LostPulses], 1).0));

    let chip = booted(&[]);
    chip.play(Stroke::tap(Point::zero()).after(ms(100)));
    block_on(chip.interrupt_pin().wait_for_falling_edge()).unwrap();
    assert_eq!(chip.now_ms(), 410);
}

#[test]
fn the_counter_runs_unless_frozen_or_absent() {
    let step = |chip: &Ft5446| {
        let before = chip.register(0x91);
        chip.clock().advance(ms(1000));
        chip.register(0x91).wrapping_sub(before)
    };
    let chip = booted(&[]);
    assert_eq!(step(&chip), 100);
    chip.freeze();
    assert_eq!(step(&chip), 0);
    assert_eq!(step(&booted(&[NoCounter])), 0);
}

#[test]
fn flash_factory_and_undefined_writes_are_flagged() {
    let bad: [&[u8]; 9] = [
        &[0xFC, 0xAA],
        &[0xBC, 0xAA],
        &[0x61],
        &[0x63],
        &[0xBF],
        &[0x55, 0xAA],
        &[0x00, 0x40],
        &[0x92, 0x01],
        &[0xA5, 0x02],
    ];
    for bytes in bad {
        let chip = booted(&[]);
        write(&chip, bytes);
        assert_eq!(
            chip.violations()[0].kind,
            ViolationKind::Undefined,
            "{bytes:02X?}"
        );
    }
}
