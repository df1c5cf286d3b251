use crate::*;

fn keys(lcd: &Ra8806) -> [u8; 4] {
    [0x0F, 0xA1, 0xA2, 0xA3].map(|address| lcd.register(address))
}

fn position(lcd: &Ra8806) -> [u8; 3] {
    [0xC1, 0xC2, 0xC3].map(|address| read(lcd, address))
}

#[test]
fn keys_are_debounced_then_long() {
    let lcd = started(MODULE.with_system_clock_hz(8_000_000));
    set(&lcd, &[(0xA0, 0x88)]);
    lcd.press_keys(&[(1, 2), (7, 0)]);
    wait_us(&lcd, 4 * 8 * 16 - 1);
    assert_eq!(keys(&lcd), [0; 4]);
    wait_us(&lcd, 1);
    assert_eq!(keys(&lcd), [0x02, 2, 0x12, 0x70]);
    set(&lcd, &[(0x0F, 0)]);
    assert_eq!(status(&lcd), 0);
    wait_us(&lcd, 625_000);
    assert_eq!(keys(&lcd), [0x02, 2, 0x92, 0xF0]);
    lcd.press_keys(&[]);
    wait_us(&lcd, 1000);
    assert_eq!(keys(&lcd)[1], 0);
}

#[test]
fn the_small_matrix_and_the_other_nibble_order() {
    let lcd = started(reading(Reading::KeyColumnInHighNibble));
    set(&lcd, &[(0xA0, 0xC0)]);
    lcd.press_keys(&[(4, 0), (1, 2)]);
    wait_us(&lcd, 1000);
    assert_eq!(keys(&lcd), [0x02, 1, 0x21, 0]);
}

#[test]
fn automatic_touch_latches_a_position_and_a_flag() {
    for (config, low_bits) in [(MODULE, 0x09), (reading(Reading::TouchLowBitsOnTop), 0x48)] {
        let lcd = started(config);
        set(&lcd, &[(0xC0, 0x80)]);
        lcd.touch(0x3F1, 0x122);
        assert_eq!(status(&lcd), 0);
        wait_us(&lcd, 50);
        lcd.lift();
        assert_eq!((status(&lcd), position(&lcd)), (1, [0xFC, 0x48, low_bits]));
        set(&lcd, &[(0x0F, 0x07)]);
        assert_eq!(status(&lcd), 1);
        set(&lcd, &[(0x0F, 0x06)]);
        assert_eq!(status(&lcd), 0);
    }
}

#[test]
fn manual_touch_latches_an_axis_in_each_phase() {
    let lcd = started(MODULE);
    set(&lcd, &[(0xC0, 0x90), (0xC4, 0x81)]);
    lcd.touch(400, 800);
    assert_eq!(read(&lcd, 0x0F), 0x09);
    set(&lcd, &[(0xC4, 0x82)]);
    assert_eq!(position(&lcd), [0; 3]);
    wait_us(&lcd, 100);
    set(&lcd, &[(0xC4, 0x83)]);
    assert_eq!(position(&lcd), [100, 0, 0]);
    wait_us(&lcd, 100);
    assert_eq!(position(&lcd), [100, 200, 0]);
}

#[test]
fn a_key_or_touch_wakes_only_when_enabled() {
    for (enable, by_key, woken) in [
        ((0xA1, 0x80), true, true),
        ((0xA1, 0x80), false, false),
        ((0xC0, 0x08), false, true),
    ] {
        let lcd = started(MODULE);
        set(&lcd, &[enable, (0x00, 0x84)]);
        match by_key {
            true => lcd.press_keys(&[(0, 0)]),
            false => lcd.touch(1, 1),
        }
        wait_us(&lcd, 250);
        assert_eq!(status(&lcd), if woken { 0x04 } else { 0x20 });
        lcd.write_data(&[0x84]);
        assert_eq!(lcd.blankings(), 1 + usize::from(woken));
    }
}

#[test]
fn output_pins_follow_their_settings() {
    for (config, latched) in [(MODULE, true), (reading(Reading::FlagsNeedEnable), false)] {
        let lcd = started(config);
        set(&lcd, &[(0xC0, 0x80)]);
        lcd.touch(1, 1);
        wait_us(&lcd, 50);
        lcd.lift();
        assert!(lcd.outputs().interrupt);
        set(&lcd, &[(0x0F, 0x17), (0x01, 0x10)]);
        assert_eq!(lcd.outputs().interrupt, latched);
    }
    let lcd = started(MODULE);
    set(&lcd, &[(0xD0, 0x40)]);
    assert_eq!(
        (
            lcd.outputs().pwm_period,
            lcd.outputs().pwm_high,
            lcd.outputs().busy
        ),
        (None, 256, true)
    );
    set(&lcd, &[(0xD0, 0x82), (0xD1, 63), (0xF0, 0x08)]);
    let outputs = lcd.outputs();
    assert_eq!(
        (outputs.pwm_period, outputs.pwm_high, outputs.busy),
        (Some(Duration::from_micros(256)), 64, false)
    );
}
