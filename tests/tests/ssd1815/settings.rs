//! Power states, and settings that outlive them.

use multi_inno_sim::parallel::Access;
use ssd1815::{Command, Config, Error, Indicator, Rotation};

use crate::support::*;

#[test]
fn settings_made_before_init_or_in_sleep_are_kept() {
    let lcd = Model::mi9664b_g();
    let mut display = attach(&lcd, Config::MI9664B_G);
    display.set_orientation(Rotation::Deg90);
    display.set_contrast(40).unwrap();
    display.set_inverted(true);
    display.set_icon(20, true).unwrap();
    assert_eq!(lcd.log(), []);
    for _ in 0..2 {
        display.init().unwrap();
        assert_eq!(
            (lcd.settings().contrast, lcd.settings().inverted),
            (40, true)
        );
        assert_eq!(lcd.ram()[8][20], 1);
    }

    display.sleep().unwrap();
    lcd.take_log();
    display.set_inverted(false);
    scene(&mut display, 0);
    display.flush().unwrap();
    display.restore().unwrap();
    assert_eq!(display.send(Command::Nop), Err(Error::Asleep));
    assert_eq!(display.read_memory(0, 0, &mut [0]), Err(Error::Asleep));
    assert_eq!(display.show_test_pattern(), Err(Error::Asleep));
    assert_eq!(lcd.log(), []);

    display.wake().unwrap();
    assert_eq!(lcd.settings().contrast, 40);
    assert_shows(&lcd, Rotation::Deg90, 0);
}

#[test]
fn a_setting_waits_for_the_flush_and_sends_no_pixels() {
    let (lcd, mut display) = started();
    display.set_contrast(40).unwrap();
    assert_eq!(lcd.log(), []);
    display.flush().unwrap();
    assert_eq!(lcd.settings().contrast, 40);
    display.set_inverted(true);
    display.flush().unwrap();
    assert!(lcd.settings().inverted);
    assert_eq!((lcd.take_traffic().data, lcd.blankings()), (0, 0));
    display.flush().unwrap();
    assert_eq!(lcd.traffic().bytes(), 0);
}

#[test]
fn sleep_is_real_power_save_under_every_reading() {
    for &reading in Reading::ALL {
        let glass = Glass::MI9664B_G.with_reading(reading);
        let (lcd, mut display) = started_with(glass, Config::MI9664B_G);
        display.send(Command::Indicator(Indicator::Steady)).unwrap();
        display.send(Command::AllOn(true)).unwrap();
        let awake = lcd.settings();
        for _ in 0..2 {
            display.sleep().unwrap();
            assert_eq!(lcd.settings().power, Power::Sleep);
        }
        display.wake().unwrap();
        assert_eq!(lcd.settings(), awake);
    }
}

#[test]
fn a_display_that_is_off_says_so() {
    let lcd = Model::mi9664b_g();
    let mut display = attach(&lcd, Config::MI9664B_G).with_reset_pin(lcd.reset_pin());
    scene(&mut display, 0);
    for _ in 0..2 {
        lcd.take_log();
        for outcome in [
            display.flush(),
            display.restore(),
            display.sleep(),
            display.wake(),
        ] {
            assert_eq!(outcome, Err(Error::NotInitialised));
        }
        assert_eq!(lcd.log(), []);

        lcd.corrupt_memory(1);
        display.init().unwrap();
        assert_shows(&lcd, Rotation::Deg0, 0);
        display.power_off().unwrap();
        assert!(!lcd.levels().reset);
        lcd.take_log();
        display.power_off().unwrap();
        assert_eq!(lcd.log(), [], "VDD may be gone by now");
    }
}

#[test]
fn init_without_a_reset_pin_starts_from_any_state() {
    for seed in 0..40 {
        let (lcd, mut display) = started();
        let fresh = lcd.settings();
        lcd.corrupt_settings(seed);
        lcd.corrupt_memory(seed);
        display.init().unwrap();
        assert_eq!((lcd.settings(), lcd.ram()), (fresh, [[0; 132]; 9]));
    }
}

#[test]
fn restore_undoes_interference_with_no_blank_frame() {
    for seed in 0..40 {
        let (lcd, mut display) = started();
        scene(&mut display, 0);
        display.flush().unwrap();
        let before = lcd.settings();
        lcd.corrupt_settings(seed);
        lcd.corrupt_memory(seed);
        let blankings = lcd.blankings();
        display.restore().unwrap();
        assert_eq!((lcd.settings(), lcd.blankings()), (before, blankings));
        assert_shows(&lcd, Rotation::Deg0, 0);
    }
}

#[test]
fn the_start_line_rolls_the_picture_without_sending_pixels() {
    let (lcd, mut display) = started();
    scene(&mut display, 0);
    display.flush().unwrap();
    let still = lcd.glass().rows();
    lcd.take_log();

    display.set_start_line(10).unwrap();
    display.flush().unwrap();
    assert_eq!(lcd.take_log(), [0x4A, 0xAF, 0xA4].map(Access::Command));
    assert_eq!(lcd.glass().rows(), [&still[10..], &still[..10]].concat());
    assert!(display.set_start_line(64).is_err());
}

#[test]
fn icons_switch_one_by_one_and_are_restored() {
    let (lcd, mut display) = started();
    for (column, on) in [(0, true), (31, true), (32, true), (131, true), (31, false)] {
        display.set_icon(column, on).unwrap();
    }
    assert!(display.set_icon(132, true).is_err());
    display.flush().unwrap();
    let expected = std::array::from_fn(|column| u8::from([0, 32, 131].contains(&column)));
    assert_eq!(lcd.ram()[8], expected);
    lcd.corrupt_memory(5);
    display.restore().unwrap();
    assert_eq!(lcd.ram()[8], expected);
}
