use embedded_hal::digital::OutputPin;
use embedded_hal::spi::SpiDevice;
use multi_inno_bus::ReadDataCommand;
use multi_inno_sim::parallel::Access;
use multi_inno_sim::ssd1815::{Config, Power, Reading};
use multi_inno_sim::Ssd1815;
use multi_inno_sim::ViolationKind::*;
use proptest::prelude::*;

use crate::{complaints, reading, started};

const MODULE: Config = Config::MI9664B_G;

fn after(config: Config, commands: &[u8]) -> Ssd1815 {
    let lcd = Ssd1815::new(config);
    lcd.write_commands(commands);
    lcd
}

fn read<const N: usize>(lcd: &Ssd1815) -> [u8; N] {
    let mut bytes = [0; N];
    lcd.bus().read_data(&mut bytes).unwrap();
    bytes
}

#[test]
fn exactly_the_unknown_opcodes_are_undefined() {
    for opcode in 0..=255 {
        let unknown = matches!(
            opcode,
            0x30..=0x3F | 0x80 | 0x82..=0x9F | 0xB9..=0xBF | 0xD0 | 0xD1 | 0xD4..=0xDF | 0xE1 | 0xE4..=0xED | 0xEF..
        );
        let reported = complaints(&after(MODULE, &[opcode])).contains(&Undefined);
        assert_eq!(reported, unknown, "{opcode:02X}");
    }
}

#[test]
fn parameters_do_not_run_as_commands() {
    let lcd = after(
        MODULE,
        &[
            0x81, 0xFF, 0xA8, 0x1C, 0xA9, 0xC2, 0xAD, 0x02, 0xD2, 0x62, 0xD3, 0x11,
        ],
    );
    let set = lcd.settings();
    assert_eq!((set.contrast, set.rows, set.analogue), (63, 29, 0xC2));
    assert_eq!(
        (set.indicator, set.frame_phases, set.offset),
        (Some(2), 3, 17)
    );
    assert_eq!(complaints(&lcd), []);

    let lcd = after(reading(Reading::FramePhasesAtD4), &[0xD4, 0x10, 0xD2, 0x62]);
    assert_eq!(
        (lcd.settings().frame_phases, lcd.settings().start_line),
        (1, 34)
    );
    assert_eq!(complaints(&lcd), [Undefined]);
}

#[test]
fn misuse_is_reported() {
    let cases: [(&[u8], &[u8], _); 9] = [
        (&[0xA9, 0x63], &[], Undefined),
        (&[0xA9, 0x66], &[], Undefined),
        (&[0xD3, 1, 0xAF], &[], OutOfRange),
        (&[0x18, 0x04], &[0], OutOfRange),
        (&[0x18, 0x03], &[0, 0], OutOfRange),
        (&[0x81], &[0], Protocol),
        (&[0xEE], &[], Protocol),
        (&[0xE0, 0xE0], &[], Protocol),
        (&[0xE0, 0x01], &[], Protocol),
    ];
    for (commands, data, kind) in cases {
        let lcd = after(MODULE, commands);
        lcd.write_data(data);
        assert_eq!(complaints(&lcd), [kind], "{commands:02X?}");
    }
}

#[test]
fn the_column_sticks_or_wraps() {
    for (config, ends) in [(MODULE, (0, 2)), (reading(Reading::ColumnWraps), (2, 1))] {
        let lcd = started(config);
        lcd.write_commands(&[0x18, 0x03]);
        lcd.write_data(&[1, 2]);
        assert_eq!((lcd.ram()[0][0], lcd.ram()[0][131]), ends);
    }
}

#[test]
fn over_voltage_begins_where_the_tables_say() {
    let at = |vdd| MODULE.with_supply_mv(vdd);
    let st7565 = reading(Reading::St7565Voltage);
    for (config, ratio, first) in [
        (at(3000), 5, 55),
        (at(3000), 7, 28),
        (at(3300), 4, 51),
        (at(2500), 7, 53),
        (st7565, 6, 56),
    ] {
        let lcd = after(config, &[0x20 | ratio, 0x81, 63, 0x81, first - 1, 0x2F]);
        assert_eq!(complaints(&lcd), []);
        lcd.write_commands(&[0x81, first, 0xE3]);
        assert_eq!(complaints(&lcd), [OverVoltage]);
    }
    assert_eq!(after(MODULE, &[0x81, 25, 0x2F]).lcd_mv() / 100, 89);
    assert_eq!(
        complaints(&after(MODULE.with_limit_mv(9000), &[0x2F])),
        [OverVoltage]
    );
}

#[test]
fn power_save_under_each_reading() {
    let power = |config, commands: &[u8]| after(config, commands).settings().power;
    let eager = reading(Reading::AnyCommandWakes);
    assert_eq!(power(MODULE, &[0xAE, 0xA5, 0xE3]), Power::Sleep);
    assert_eq!(power(MODULE, &[0xAE, 0xA5, 0xA4]), Power::Awake);
    assert_eq!(power(MODULE, &[0xAD, 1, 0xAE, 0xA5]), Power::Standby);
    assert_eq!(power(MODULE, &[0xAF, 0xA5, 0xAE]), Power::Awake);
    assert_eq!(
        power(
            reading(Reading::PowerSaveInEitherOrder),
            &[0xAF, 0xA5, 0xAE]
        ),
        Power::Sleep
    );
    assert_eq!(power(eager, &[0xAE, 0xA5, 0xE3]), Power::Awake);
    assert_eq!(power(eager, &[0xAD, 1, 0xAE, 0xA5, 0xE2]), Power::Sleep);
    assert_eq!(after(MODULE, &[0x2F, 0xAE, 0xA5]).lcd_mv(), 0);
}

#[test]
fn software_reset_is_partial_and_hardware_reset_is_whole() {
    let commands = [0xA1, 0xC8, 0x22, 0x81, 9, 0x45, 0x2F, 0xAF, 0xA7, 0xE2];
    let power_on = Ssd1815::mi9664b_g().settings();
    let lcd = after(MODULE, &commands);
    assert_eq!(
        lcd.settings(),
        after(MODULE, &[0xA1, 0x2F, 0xAF, 0xA7]).settings()
    );
    assert_eq!(
        after(reading(Reading::FullSoftwareReset), &commands).settings(),
        power_on
    );

    lcd.write_commands(&[0x81]);
    lcd.reset();
    lcd.write_commands(&[0xE3]);
    assert_eq!(lcd.settings(), power_on);
}

#[test]
fn status_follows_mapping_display_and_reset() {
    let status = |lcd: &Ssd1815| {
        let mut byte = [0];
        lcd.bus().read_commands(&mut byte).unwrap();
        byte[0]
    };
    assert_eq!(status(&after(MODULE, &[0xAF])), 0x49);
    assert_eq!(status(&after(MODULE, &[0xA1])), 0x29);
    assert_eq!(status(&after(reading(Reading::OtherStatus), &[0xA1])), 0x63);
    let lcd = Ssd1815::mi9664b_g();
    lcd.reset_pin().set_low().unwrap();
    assert_eq!(status(&lcd), 0x79);
}

#[test]
fn reads_lag_by_one_and_stand_still_in_read_modify_write() {
    let lcd = started(MODULE);
    lcd.write_data(&[1, 2, 3]);
    lcd.write_commands(&[0x00]);
    assert_eq!(read::<4>(&lcd)[1..], [1, 2, 3]);

    lcd.write_commands(&[0x01, 0xE0]);
    for _ in 0..2 {
        lcd.write_data(&[read::<2>(&lcd)[1] | 0x80]);
    }
    lcd.write_commands(&[0xEE]);
    assert_eq!(read::<3>(&lcd)[1..], [0x82, 0x83]);
    assert_eq!(complaints(&lcd), []);
}

#[test]
fn corruption_spares_ram_and_blames_nobody() {
    for seed in 0..50 {
        let lcd = started(MODULE.with_supply_mv(3300));
        let (settings, ram) = (lcd.settings(), lcd.ram());
        lcd.corrupt_settings(seed);
        assert_ne!(lcd.settings(), settings);
        lcd.write_commands(&[0xE3, 0xA4, 0x2F, 0x81, 32, 0x24]);
        assert_eq!((complaints(&lcd), lcd.ram()), (vec![], ram));
        lcd.write_commands(&[0x27]);
        assert_eq!(complaints(&lcd), [OverVoltage]);
    }
}

#[test]
fn the_serial_mode_writes_only_and_at_4_mhz() {
    let lcd = Ssd1815::mi9664b_g();
    let (mut spi, mut dc) = lcd.spi();
    spi.write(&[0xB2]).unwrap();
    dc.set_high().unwrap();
    embassy_futures::block_on(embedded_hal_async::spi::SpiDevice::write(&mut spi, &[7])).unwrap();
    assert_eq!(lcd.log(), [Access::Command(0xB2), Access::Data(7)]);
    assert_eq!(
        (lcd.clock().now().as_nanos(), complaints(&lcd)),
        (4000, vec![])
    );
    spi.read(&mut [0]).unwrap();
    spi.with_frequency(4_100_000).write(&[0]).unwrap();
    assert_eq!(complaints(&lcd), [Protocol, Timing]);
}

proptest! {
    #![proptest_config(crate::support::seeded())]

    #[test]
    fn no_byte_stream_panics(
        stream in prop::collection::vec((0..8, any::<u8>()), 0..400),
        (width, height, segment, common) in any::<(u8, u8, u8, u8)>(),
        readings in prop::sample::subsequence(Reading::ALL, 0..4),
    ) {
        let glass = MODULE.with_size(width, height).with_first_segment(segment).with_first_common(common);
        let lcd = Ssd1815::new(readings.into_iter().fold(glass, Config::with_reading));
        for &(kind, byte) in &stream {
            match kind {
                0 => _ = read::<1>(&lcd),
                1 | 2 => lcd.write_data(&[byte]),
                _ => lcd.write_commands(&[byte]),
            }
        }
        lcd.write_commands(&[0xE3, 0xA4, 0x2F, 0xAF]);
        prop_assert_eq!(lcd.glass().as_rgb().len(), 3 * usize::from(width) * usize::from(height));
    }
}
