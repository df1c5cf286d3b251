//! The voltage estimate and the 12 V limit.

use embedded_graphics::geometry::Size;
use ssd1815::{Command, Config, Error, Ssd1815};

use crate::support::{buffer, started_with, Glass, Model, AT_3_VOLTS};

fn check(config: Config) -> Result<(), Error> {
    Ssd1815::new((), (), buffer(), config).map(drop)
}

#[test]
fn the_first_refused_contrast_is_the_first_over_12_volts() {
    const NEVER: u8 = 64;
    let ratios_3_to_7 = [
        (2500, [NEVER, NEVER, NEVER, NEVER, 53]),
        (2800, [NEVER, NEVER, NEVER, 49, 37]),
        (3000, [NEVER, NEVER, 55, 39, 28]),
        (3300, [NEVER, 51, 41, 27, 17]),
        (3500, [60, 43, 33, 20, 11]),
    ];
    for (supply, firsts) in ratios_3_to_7 {
        let config = Config::MI9664B_G.with_supply_mv(supply);
        let found = [3, 4, 5, 6, 7].map(|ratio| {
            let refused = |&contrast: &u8| check(config.with_drive(ratio, contrast)).is_err();
            (0..=NEVER).find(refused).unwrap()
        });
        assert_eq!(found, firsts, "at {supply} mV");
    }
}

#[test]
fn the_contrast_follows_the_supply() {
    for (supply, contrast) in [(2500, 49), (2800, 34), (3000, 25), (3300, 14), (3500, 8)] {
        let glass = Glass::MI9664B_G.with_supply_mv(supply);
        let (lcd, display) = started_with(glass, Config::MI9664B_G.with_supply_mv(supply));
        assert_eq!((lcd.settings().ratio, display.contrast()), (4, contrast));
        assert!(lcd.lcd_mv().abs_diff(display.lcd_mv().into()) < 10);
    }
}

#[test]
fn with_no_supply_given_nothing_is_over_the_limit_on_any_board() {
    for supply in [2500, 3000, 3300, 3500] {
        let lcd = Model::new(Glass::MI9664B_G.with_supply_mv(supply));
        let mut display = Ssd1815::mi9664b_g(lcd.bus(), lcd.delay(), buffer()).unwrap();
        display.init().unwrap();
        display.send(Command::SoftwareReset).unwrap();
        let mut highest = 0;
        for ratio in 0..8 {
            display.set_contrast(0).unwrap();
            display.send(Command::RegulatorRatio(ratio)).unwrap();
            for contrast in 0..64 {
                let outcome = display.set_contrast(contrast);
                assert_eq!(display.send(Command::Contrast(contrast)), outcome);
                highest = highest.max(lcd.lcd_mv());
            }
        }
        assert_eq!(lcd.violations(), [], "at {supply} mV");
        assert!(supply < 3500 || highest > 11_900, "{highest} mV");
    }

    let high = Config::MI9664B_G.with_lcd_mv(11_000);
    let message = check(high).unwrap_err().to_string();
    assert!(message.contains("at a supply of 3500 mV"), "{message}");
    assert_eq!(check(high.with_supply_mv(3000)), Ok(()));
}

#[test]
fn any_voltage_up_to_the_limit_can_be_asked_for() {
    for supply in [2400, 3000, 3500] {
        for wanted in (5100..=12_000).step_by(300) {
            let config = Config::MI9664B_G.with_supply_mv(supply).with_lcd_mv(wanted);
            let (lcd, _) = started_with(Glass::MI9664B_G.with_supply_mv(supply), config);
            assert!(lcd.lcd_mv().abs_diff(wanted.into()) < 100);
            assert_eq!(lcd.violations(), []);
        }
    }
}

#[test]
fn a_refused_drive_changes_nothing() {
    let glass = Glass::MI9664B_G.with_supply_mv(3300);
    let (lcd, mut display) = started_with(glass, Config::MI9664B_G.with_supply_mv(3300));
    display.set_contrast(50).unwrap();
    display.flush().unwrap();
    let before = lcd.settings();
    lcd.take_log();

    let message = display.set_contrast(51).unwrap_err().to_string();
    assert!(
        message.ends_with("above the limit of 12000 mV"),
        "{message}"
    );
    let outcome = display.send(Command::RegulatorRatio(5));
    assert!(matches!(outcome, Err(Error::OverVoltage { .. })));
    assert_eq!(lcd.log(), []);
    display.restore().unwrap();
    assert_eq!(lcd.settings(), before);
}

#[test]
fn no_step_between_two_safe_drives_is_too_high() {
    let drives = [(7, 27), (4, 63)];
    for (old, new) in [(drives[0], drives[1]), (drives[1], drives[0])] {
        let config = AT_3_VOLTS.with_drive(old.0, old.1);
        let (lcd, mut display) = started_with(Glass::MI9664B_G, config);
        display.sleep().unwrap();
        display.set_contrast(0).unwrap();
        display.send(Command::RegulatorRatio(new.0)).unwrap();
        display.set_contrast(new.1).unwrap();
        display.wake().unwrap();
        assert_eq!((lcd.settings().ratio, lcd.settings().contrast), new);
        assert_eq!(lcd.violations(), []);
    }
}

#[test]
fn a_cut_contrast_command_is_not_completed_with_a_high_value() {
    let config = Config::MI9664B_G.with_drive(7, 5);
    let (lcd, mut display) = started_with(Glass::MI9664B_G, config);
    lcd.faults().fail_byte(1);
    assert!(display.send(Command::Contrast(6)).is_err());
    display.flush().unwrap();
    assert_eq!(lcd.settings().contrast, 6);
    assert_eq!(lcd.violations(), []);
}

#[test]
fn a_bad_configuration_is_refused_by_name() {
    let module = Config::MI9664B_G;
    let cases = [
        (Config::new(Size::new(133, 64)), "the width is 133"),
        (Config::new(Size::new(0, 64)), "the width is 0"),
        (
            Config::new(Size::new(96, u32::MAX)),
            "the height is 4294967295",
        ),
        (
            module.with_column_offset(37),
            "offset is 37, but must be from 0 to 36",
        ),
        (module.with_row_offset(64), "the row offset is 64"),
        (module.with_multiplex(32), "the multiplex is 32"),
        (module.with_supply_mv(5000), "must be from 2400 to 3500"),
        (module.with_lcd_mv(12_001), "to 12000"),
        (module.with_lcd_mv(4000), "the LCD voltage in mV is 4000"),
        (module.with_drive(8, 0), "the regulator ratio is 8"),
        (module.with_drive(0, 64), "the contrast is 64"),
        (module.with_drive(7, 63), "above the limit"),
    ];
    for (config, cause) in cases {
        let message = check(config).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }

    let (lcd, mut small) = (Model::mi9664b_g(), ssd1815::ShadowBuffer::new());
    let wide = Config::new(Size::new(132, 64));
    let error = Ssd1815::new(lcd.bus(), lcd.delay(), &mut small, wide).unwrap_err();
    assert_eq!(error.to_string(), "the buffer has 768 bytes but needs 1056");
}
