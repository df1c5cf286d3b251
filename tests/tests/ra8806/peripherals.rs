//! Keys, touch, PWM and interrupts.

use std::time::Duration;

use embedded_graphics::prelude::*;
use multi_inno_tests::seeded;
use proptest::prelude::*;
use ra8806::{Calibration, Error, Keypad, Pwm, Ra8806, Signals, Touch};

use crate::support::*;

const ALL_INTERRUPTS: Signals = Signals::new()
    .with_wake_interrupt(true)
    .with_key_interrupt(true)
    .with_touch_interrupt(true);

fn wait(lcd: &Model, ms: u64) {
    lcd.clock().advance(Duration::from_millis(ms));
}

fn take_keys(display: &mut Display) -> Vec<(u8, u8, bool)> {
    let keys = display.read_keys().unwrap().into_iter().flatten();
    keys.map(|key| (key.row, key.column, key.long_press))
        .collect()
}

#[test]
fn each_setting_reaches_its_bits() {
    let (lcd, mut display) = started();
    let keypad = Keypad::new().with_four_lines(true).with_samples(9);
    let keypad = keypad.with_line_time_us(2048).with_long_press_ms(1700);
    display.set_keypad(Some(keypad.with_wake(true))).unwrap();
    let touch = Touch::new().with_settling_us(51).with_adc_divider(512);
    let touch = touch.with_wake(true).with_manual_sampling(true);
    display.set_touch(Some(touch)).unwrap();
    let pwm = Pwm::new(1_000, 256).with_idle_high(true);
    display.set_pwm(pwm).unwrap();
    let signals = ALL_INTERRUPTS.with_busy_high(true).with_sleep_output(true);
    display.set_signals(signals.with_interrupt_high(true));
    display.flush().unwrap();
    let expected = "01=78 0F=77 A1=88 A0=EF C4=81 C0=9F D1=FF D0=C4";
    assert_eq!(take_trace(&lcd), expected);

    display.set_keypad(None).unwrap();
    display.set_touch(None).unwrap();
    display.set_pwm(Pwm::OFF).unwrap();
    display.set_signals(Signals::new());
    display.flush().unwrap();
    assert_eq!(
        take_trace(&lcd),
        "01=08 0F=07 A1=00 A0=00 C4=00 C0=00 D0=00"
    );
}

#[test]
fn settings_out_of_range_are_refused() {
    let (lcd, mut display) = started();
    let (keypad, touch) = (Keypad::new(), Touch::new());
    for outcome in [
        display.set_keypad(Some(keypad.with_samples(33))),
        display.set_keypad(Some(keypad.with_line_time_us(15))),
        display.set_keypad(Some(keypad.with_long_press_ms(3400))),
        display.set_touch(Some(touch.with_settling_us(6401))),
        display.set_touch(Some(touch.with_adc_divider(3))),
        display.set_pwm(Pwm::new(100, 257)),
        display.set_pwm(Pwm::new(0, 1)),
        display.set_pwm(Pwm::new(23_438, 1)),
    ] {
        assert!(matches!(outcome, Err(Error::OutOfRange { .. })));
    }
    display.flush().unwrap();
    assert_eq!(lcd.log(), []);
}

#[test]
fn pwm_runs_at_the_frequency_asked_for_or_up_to_twice_it() {
    let mut setup = Setup::MODULE;
    setup.config = setup.config.with_system_clock_hz(4_000_000);
    let (lcd, mut display) = setup.start(Ra8806::new);
    for hz in [1, 2, 100, 977, 15_625] {
        display.set_pwm(Pwm::new(hz, 64)).unwrap();
        display.flush().unwrap();
        let ratio = 1.0 / lcd.outputs().pwm_period.unwrap().as_secs_f64() / f64::from(hz);
        assert!((0.999..2.0).contains(&ratio), "{hz}: {ratio}");
        assert_eq!(lcd.outputs().pwm_high, 64);
    }
}

#[test]
fn keys_are_reported_once_under_every_reading() {
    for &reading in Reading::ALL {
        let (lcd, mut display) = Setup::SMALL.reading(reading).start(Ra8806::new);
        let swapped = reading == Reading::KeyColumnInHighNibble;
        let keypad = Keypad::new().with_swapped_indices(swapped);
        let keypad = keypad.with_long_press_ms(1);
        display.set_keypad(Some(keypad)).unwrap();
        display.set_signals(ALL_INTERRUPTS);
        assert_eq!(take_keys(&mut display), []);

        lcd.press_keys(&[(1, 6), (7, 2)]);
        wait(&lcd, 100);
        assert!(!lcd.outputs().interrupt && display.read_status().unwrap().has_key());
        assert_eq!(take_keys(&mut display), [(1, 6, false), (7, 2, false)]);
        assert_eq!(take_keys(&mut display), []);
        assert!(lcd.outputs().interrupt);
        wait(&lcd, 1300);
        assert_eq!(take_keys(&mut display), [(1, 6, true), (7, 2, true)]);
        assert_eq!(lcd.violations(), []);
    }
}

#[test]
fn touches_are_sampled_either_way_under_every_reading() {
    for &reading in Reading::ALL {
        for manual in [false, true] {
            let (lcd, mut display) = Setup::SMALL.reading(reading).start(Ra8806::new);
            let touch = Touch::new().with_manual_sampling(manual);
            display.set_touch(Some(touch)).unwrap();
            display.set_signals(ALL_INTERRUPTS);
            assert_eq!(display.read_touch(), Ok(None));
            for (x, y) in [(901, 102), (2, 1023)] {
                lcd.touch(x, y);
                wait(&lcd, 1);
                let raw = Point::new(x.into(), y.into());
                assert_eq!(display.read_touch(), Ok(Some(raw)), "{reading:?}");
            }
            lcd.lift();
            assert_eq!(display.read_touch(), Ok(None));
            assert!(lcd.outputs().interrupt, "INT is released");
            assert_eq!(lcd.violations(), []);
        }
    }
}

#[test]
fn one_flag_is_never_cleared_with_another() {
    let (lcd, mut display) = started();
    display.set_keypad(Some(Keypad::new())).unwrap();
    display.set_touch(Some(Touch::new())).unwrap();
    display.flush().unwrap();
    lcd.press_keys(&[(2, 3)]);
    lcd.touch(500, 600);
    wait(&lcd, 100);
    lcd.lift();
    display.set_signals(ALL_INTERRUPTS);
    display.restore().unwrap();
    assert_eq!(take_keys(&mut display), [(2, 3, false)]);
    assert_eq!(display.read_touch(), Ok(Some(Point::new(500, 600))));
}

#[test]
fn a_key_wakes_a_sleeping_chip_but_not_one_that_is_off() {
    let (lcd, mut display) = started();
    let keypad = Keypad::new().with_wake(true);
    display.set_keypad(Some(keypad)).unwrap();
    display.clear(ON).unwrap();
    display.sleep().unwrap();
    lcd.press_keys(&[(0, 0)]);
    assert!(display.read_status().unwrap().woke());
    display.wake().unwrap();
    assert!(!display.read_status().unwrap().woke());
    assert_shows(&lcd, &mut display);

    display.power_off().unwrap();
    lcd.press_keys(&[(1, 1)]);
    wait(&lcd, 10);
    assert!(display.read_status().unwrap().is_asleep());
}

const TARGETS: [Point; 3] = [
    Point::new(20, 20),
    Point::new(300, 30),
    Point::new(150, 220),
];

#[test]
fn samples_on_one_line_are_refused() {
    let line = [100, 500, 900].map(|n| Point::new(n, n));
    let nearly = [line[0], line[1], Point::new(900, 901)];
    for samples in [line, nearly, [line[0]; 3]] {
        let outcome = Calibration::new(samples, TARGETS, SCREEN.size);
        assert_eq!(outcome, Err(Error::Calibration));
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn calibration_undoes_any_mounting(mounting in 0..8usize, x in 0..320, y in 0..240, raw: [i32; 2]) {
        let orientation = orientations().nth(mounting).unwrap();
        let sample = |point: Point| {
            let skewed = Point::new(90 + point.x * 5 / 2 + point.y / 9, 100 + point.y * 7 / 2);
            orientation.to_panel(skewed, Size::new(1024, 1024))
        };
        let calibration = Calibration::new(TARGETS.map(sample), TARGETS, SCREEN.size).unwrap();
        let error = calibration.map(sample(Point::new(x, y))) - Point::new(x, y);
        prop_assert!(error.x.abs() <= 1 && error.y.abs() <= 1, "{error:?}");
        prop_assert!(SCREEN.contains(calibration.map(raw.into())));
    }

    #[test]
    fn any_calibration_stays_inside_the_picture(raw in [[0..1024i32, 0..1024], [0..1024, 0..1024], [0..1024, 0..1024]]) {
        if let Ok(calibration) = Calibration::new(raw.map(Point::from), TARGETS, SCREEN.size) {
            prop_assert_eq!(raw.map(|sample| calibration.map(sample.into())), TARGETS);
            for corner in [[0, 0], [0, 1023], [1023, 0], [1023, 1023]] {
                prop_assert!(SCREEN.contains(calibration.map(corner.into())));
            }
        }
    }
}
