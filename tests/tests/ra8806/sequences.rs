//! Exact bytes, pins and waits.

use std::time::Duration;

use embedded_graphics::prelude::*;
use embedded_hal_mock::eh1::delay::{CheckedDelay, NoopDelay, Transaction as Wait};
use embedded_hal_mock::eh1::digital::{Mock, State, Transaction};
use embedded_hal_mock::eh1::MockError;
use multi_inno_sim::parallel::{Interface, Pins};
use multi_inno_tests::count_polls;
use ra8806::bus::{Generic8BitBus, ParallelBus};
use ra8806::{
    Config, Console, Error, Layer, Ra8806, Register, RsPolarity, ShadowBuffer, TextStyle,
};

use crate::support::*;

const REGISTERS: &str = "00=00 01=08 0F=00 10=00 11=00 12=31 20=27 21=27 30=EF 31=EF 40=00 50=00 \
    60=00 70=00 62=00 61=00 72=00 71=00 80=20 03=00 90=63 A1=00 A0=00 C4=00 C0=00 D1=00 D0=00 \
    E0=00 F0=00 F1=00";

#[test]
fn init_resets_writes_every_register_clears_and_then_turns_the_display_on() {
    let (lcd, mut display) = Setup::MODULE.attach(Ra8806::new);
    assert_eq!(lcd.log(), []);
    display.init().unwrap();
    let expected = format!("00=00 00=20 {REGISTERS} 12=33 F0=08 00=04");
    assert_eq!(take_trace(&lcd), expected);
    assert_shows(&lcd, &mut display);
}

#[test]
fn a_reset_pin_is_pulsed_with_these_waits() {
    let lcd = Model::mi320240c_g();
    lcd.set_timing_checks(false);
    let mut pin = Mock::new(&[State::Low, State::High].map(Transaction::set));
    let waits = [5_000_000, 5_000_000, 6_002_000];
    let mut delay = CheckedDelay::new(&waits.map(Wait::blocking_delay_ns));
    let display = Ra8806::mi320240c_g(lcd.bus(), &mut delay, leak::<ShadowBuffer>()).unwrap();
    let mut display = display.with_reset_pin(pin.clone());
    display.init().unwrap();

    assert_eq!(take_trace(&lcd), format!("{REGISTERS} 12=33 F0=08 00=04"));
    assert!(display.release().2.is_some());
    pin.done();
    delay.done();
}

#[test]
fn the_reset_pins_own_error_is_kept() {
    let cause = MockError::Io(std::io::ErrorKind::BrokenPipe);
    let mut pin = Mock::new(&[Transaction::set(State::Low).with_error(cause.clone())]);
    let (_, display) = Setup::MODULE.attach(Ra8806::new);
    let outcome = display.with_reset_pin(pin.clone()).init();
    assert_eq!(outcome, Err(Error::ResetPin(cause)));
    pin.done();
}

#[test]
fn on_the_stock_bus_rs_is_high_for_a_register_number_and_low_for_data() {
    let lcd = Model::mi320240c_g();
    let Pins { data, wr, .. } = lcd.pins();
    // A software reset, 30 registers, the fill and the display switch, then the inversion.
    let pairs = [State::High, State::Low].repeat(2 + 30 + 2 + 1 + 1);
    let mut rs = Mock::new(&pairs.into_iter().map(Transaction::set).collect::<Vec<_>>());
    let bus = display_interface_parallel_gpio::PGPIO8BitInterface::new(data, rs.clone(), wr);
    let mut display = Ra8806::new_text_only(bus, NoopDelay, Config::MI320240C_G).unwrap();
    display.init().unwrap();
    display.set_inverted(true);
    display.flush().unwrap();
    rs.done();
}

#[test]
fn the_stock_bus_draws_the_picture() {
    let lcd = Model::mi320240c_g();
    // That bus has no delays, so it is as slow as its pins.
    lcd.set_timing_checks(false);
    let Pins { data, dc, wr, .. } = lcd.pins();
    let port = Generic8BitBus::new(data.split().into());
    let bus = display_interface_parallel_gpio::PGPIO8BitInterface::new(port, dc, wr);
    let mut display = Ra8806::mi320240c_g(bus, lcd.delay(), leak::<ShadowBuffer>()).unwrap();
    display.init().unwrap();
    display.fill_solid(&rect(5, 6, 30, 2), ON).unwrap();
    display.flush().unwrap();

    let mut expected = lcd.glass().blank();
    expected.ink().fill_solid(&rect(5, 6, 30, 2), ON).unwrap();
    lcd.glass().assert_eq(&expected);
}

#[test]
fn our_bus_meets_the_timing_at_every_clock_on_both_interfaces() {
    for hz in [4_000_000, 6_000_000, 12_000_000] {
        for interface in [Interface::I8080, Interface::M6800] {
            let glass = Setup::SMALL.glass.with_system_clock_hz(hz);
            let lcd = Model::new(glass.with_interface(interface));
            let Pins {
                data,
                dc,
                wr,
                rd,
                cs,
                ..
            } = lcd.pins();
            let (delay, timing) = (lcd.delay(), ra8806::timing(hz));
            let bus = match interface {
                Interface::I8080 => {
                    ParallelBus::i8080(data, dc, wr, delay, timing).with_read_pin(rd)
                }
                _ => ParallelBus::m6800(data, dc, rd, delay, timing).with_read_pin(wr),
            };
            let config = Setup::SMALL.config.with_system_clock_hz(hz);
            let buffer = leak::<ShadowBuffer>();
            let display = Ra8806::new(bus.with_chip_select(cs), lcd.delay(), buffer, config);
            let display = display.unwrap().with_reset_pin(lcd.reset_pin());
            let mut display = display.with_polling();
            display.init().unwrap();
            // The same byte over and over leaves the data pins alone, which is the quickest.
            display.fill_solid(&rect(0, 20, 40, 1), ON).unwrap();
            display.flush().unwrap();
            let style = TextStyle::new();
            display.draw_text("ok", Point::zero(), style).unwrap();

            let mut row = [0; 8];
            let area = rect(0, 20, 64, 1);
            display.read_memory(Layer::One, &area, &mut row).unwrap();
            assert_eq!(row, [0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0, 0, 0]);
            assert_eq!(lcd.text(), "ok");
            assert_eq!(lcd.violations(), []);
        }
    }
}

#[test]
fn sleep_wake_and_power_off() {
    let (lcd, mut display) = started();
    display.sleep().unwrap();
    assert_eq!(take_trace(&lcd), "00=00 00=80");
    assert!(display.read_status().unwrap().is_asleep());
    lcd.take_log();

    Pixel(Point::new(8, 2), ON).draw(&mut display).unwrap();
    display.flush().unwrap();
    let text = display.draw_text("a", Point::zero(), TextStyle::new());
    assert_eq!(text, Err(Error::Asleep));
    assert_eq!(display.read_register(Register::Wlcr), Err(Error::Asleep));
    assert_eq!(take_trace(&lcd), "");

    display.wake().unwrap();
    let woken = "00=00 0F=03 12=31 60=01 70=02 B0=80 00=04";
    assert_eq!(take_trace(&lcd), woken);
    assert_shows(&lcd, &mut display);

    display.power_off().unwrap();
    assert_eq!(take_trace(&lcd), "00=00 00=80");
    lcd.reset();
    lcd.corrupt_memory(1);
    display.wake().unwrap();
    assert_shows(&lcd, &mut display);
}

#[test]
fn the_probe_finds_either_polarity_with_or_without_a_reset_pin() {
    for (inverted, polarity) in [(false, RsPolarity::Normal), (true, RsPolarity::Inverted)] {
        let mut setup = Setup::MODULE;
        setup.glass = setup.glass.with_inverted_rs(inverted);
        let (lcd, mut display) = setup.attach(Ra8806::new);
        lcd.corrupt_settings(3);
        assert_eq!(display.probe(), Ok(polarity));
        let mut display = display.with_reset_pin(lcd.reset_pin());
        assert_eq!(count_polls(display.probe_async()).0, Ok(polarity));

        lcd.take_violations();
        noise(&mut display, rect(3, 4, 50, 60), &mut Dice::new(1));
        display.flush().unwrap();
        assert_shows(&lcd, &mut display);

        setup.config = setup.config.with_rs_polarity(polarity);
        let (lcd, mut display) = setup.start(Ra8806::new);
        assert_eq!(lcd.register(0x00), 0x04);
        assert_shows(&lcd, &mut display);
    }
}

#[test]
fn a_bus_that_floats_or_a_chip_that_stays_busy_gives_a_timeout() {
    for (status, hint) in [(0xFF, "floats"), (0x80, "RS polarity")] {
        let (lcd, display) = Setup::MODULE.attach(Ra8806::new);
        let mut display = display.with_polling();
        lcd.stick_reads(Some(status));
        let error = display.init().unwrap_err();
        assert_eq!(error, Error::Timeout { status });
        assert!(error.to_string().contains(hint), "{error}");
        assert!(lcd.clock().now() < Duration::from_millis(80));

        let (outcome, polls) = count_polls(display.init_async());
        assert_eq!(outcome, Err(error));
        assert!(polls > 400, "it yields while it waits");
        let read = [status; 3];
        assert_eq!(display.probe(), Err(Error::NoAnswer { read }));

        lcd.stick_reads(None);
        display.flush().unwrap();
        lcd.take_violations();
        assert_shows(&lcd, &mut display);
    }
}

#[test]
fn a_small_fill_that_interference_made_large_does_not_time_out() {
    let (lcd, display) = started();
    let mut display = display.with_polling();
    display.clear_text(&rect(0, 0, 8, 1)).unwrap();
    for (register, value) in [(0x20, 0x27), (0x30, 0xEF)] {
        lcd.write_commands(&[register]);
        lcd.write_data(&[value]);
    }
    assert_eq!(display.clear_text(&rect(0, 0, 8, 1)), Ok(()));
}

#[test]
fn polling_is_quicker_than_the_delays_and_copes_with_a_slow_chip() {
    let (text, style) = ("The quick brown fox", TextStyle::new());
    let (lcd, mut display) = started();
    let start = lcd.clock().now();
    display.draw_text(text, Point::zero(), style).unwrap();
    let with_delays = lcd.clock().now() - start;
    let mut display = display.with_polling();
    display.draw_text(text, Point::zero(), style).unwrap();
    assert!((lcd.clock().now() - start - with_delays) * 4 < with_delays);

    let mut setup = Setup::MODULE;
    setup.glass = setup.glass.with_busy_percent(190);
    let (lcd, display) = setup.attach(Ra8806::new);
    let mut display = display.with_polling();
    display.clear(ON).unwrap();
    display.flush().unwrap();
    let huge = style.with_scale(4, 4);
    display.draw_text("AB", Point::zero(), huge).unwrap();
    assert_eq!(lcd.text(), "AB");
    assert_shows(&lcd, &mut display);
}

#[test]
fn blocking_and_async_send_the_same_bytes_at_the_same_times() {
    let (blocking_lcd, blocking) = Setup::MODULE.attach(Ra8806::new);
    let (async_lcd, other) = Setup::MODULE.attach(Ra8806::new);
    let (mut blocking, mut other) = (blocking.with_polling(), other.with_polling());
    macro_rules! both {
        ($blocking:ident $async:ident $arguments:tt) => {{
            let outcome = blocking.$blocking $arguments;
            assert!(outcome.is_ok());
            assert_eq!(outcome, count_polls(other.$async $arguments).0);
            assert_eq!(blocking_lcd.take_log(), async_lcd.take_log());
            assert_eq!(blocking_lcd.clock().now(), async_lcd.clock().now());
        }};
    }

    both!(probe probe_async ());
    both!(init init_async ());
    for seed in 0..20 {
        scribble(&mut blocking, &mut Dice::new(seed));
        scribble(&mut other, &mut Dice::new(seed));
        both!(flush flush_async ());
    }
    let console = Console::new(rect(0, 0, 80, 32), TextStyle::new()).unwrap();
    both!(draw_text draw_text_async ("a\u{E020}", Point::zero(), TextStyle::new()));
    both!(draw_console draw_console_async (&mut console.clone()));
    both!(clear_text clear_text_async (&SCREEN));
    both!(read_status read_status_async ());
    both!(read_register read_register_async (Register::Itcr));
    both!(read_memory read_memory_async (Layer::One, &rect(8, 8, 16, 2), &mut [0; 4]));
    both!(read_keys read_keys_async ());
    both!(read_touch read_touch_async ());
    both!(restore restore_async ());
    both!(sleep sleep_async ());
    both!(flush flush_async ());
    both!(wake wake_async ());
    both!(power_off power_off_async ());
}
