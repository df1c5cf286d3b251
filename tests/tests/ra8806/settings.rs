//! Settings, and that they last.

use embedded_graphics::prelude::*;
use ra8806::{
    Config, Cursor, Direction, Error, Layer, Ra8806, Register, Rotation, Scroll, TextStyle,
};

use crate::support::*;

#[test]
fn settings_survive_init_sleep_and_power_off() {
    let (lcd, mut display) = started();
    display.set_orientation(Rotation::Deg90);
    display.set_inverted(true);
    display.set_frame_rate_hz(90).unwrap();
    noise(&mut display, rect(0, 0, 30, 70), &mut Dice::new(1));
    display.flush().unwrap();
    let (glass, period) = (lcd.glass(), lcd.frame_period());
    assert!(glass.is_on(Point::zero()));

    type Call = fn(&mut Display) -> Result<(), Error>;
    for stop in [Display::init as Call, Display::sleep, Display::power_off] {
        stop(&mut display).unwrap();
        display.wake().unwrap();
        lcd.glass().assert_eq(&glass);
        assert_eq!(lcd.frame_period(), period);
    }
    assert_eq!(lcd.violations(), []);
}

#[test]
fn restore_undoes_interference_with_no_blank_frame() {
    for seed in 0..30 {
        let (lcd, mut display) = started();
        scribble(&mut display, &mut Dice::new(seed));
        display.flush().unwrap();
        let period = lcd.frame_period();
        lcd.corrupt_settings(seed);
        lcd.corrupt_memory(seed);
        let blankings = lcd.blankings();
        display.restore().unwrap();
        assert_shows(&lcd, &mut display);
        assert_eq!((lcd.blankings(), lcd.frame_period()), (blankings, period));
    }
}

#[test]
fn restoring_a_healthy_display_never_changes_a_pixel() {
    for polls in 0.. {
        let (lcd, mut display) = Setup::SMALL.start(Ra8806::new);
        display.set_orientation(Rotation::Deg180);
        display.set_inverted(true);
        noise(&mut display, rect(0, 0, 64, 4), &mut Dice::new(1));
        display.flush().unwrap();
        let at = Point::new(8, 8);
        display.draw_text("Hi", at, TextStyle::new()).unwrap();
        let glass = lcd.glass();
        let outcome = multi_inno_tests::poll_then_drop(display.restore_async(), polls);
        lcd.glass().assert_eq(&glass);
        if outcome.is_some() {
            break;
        }
    }
}

#[test]
fn the_frame_rate_follows_the_system_clock() {
    for clock in [4_000_000, 6_000_000, 7_372_800, 12_000_000] {
        let setup = Setup {
            glass: Glass::MI320240C_G.with_system_clock_hz(clock),
            config: Config::MI320240C_G.with_system_clock_hz(clock),
        };
        let (lcd, mut display) = setup.start(Ra8806::new);
        for hz in (20..=200).step_by(9) {
            display.set_frame_rate_hz(hz).unwrap();
            display.flush().unwrap();
            let real = 1.0 / lcd.frame_period().as_secs_f64();
            assert!(
                (real / f64::from(hz) - 1.0).abs() < 0.007,
                "{real} for {hz}"
            );
            assert_eq!(display.frame_rate_hz(), real.round() as u32);
        }
        assert_eq!(lcd.violations(), []);
    }
    let (_, mut display) = started();
    let error = display.set_frame_rate_hz(u32::MAX).unwrap_err();
    let message = "the frame rate in Hz must be from 9 to 313, not 4294967295";
    assert_eq!(error.to_string(), message);
    assert_eq!(display.frame_rate_hz(), 70);
    assert_eq!(
        Setup::MODULE.attach(Ra8806::new_grey).1.frame_rate_hz(),
        120
    );
}

#[test]
fn the_screen_blinks() {
    let (lcd, mut display) = started();
    display.clear(ON).unwrap();
    display.set_blinking(true);
    display.set_period_frames(5).unwrap();
    display.flush().unwrap();
    let first = lcd.glass().is_on(Point::zero());
    lcd.clock().advance(5 * lcd.frame_period());
    assert_ne!(lcd.glass().is_on(Point::zero()), first);
}

#[test]
fn scrolling_goes_the_way_it_says_at_each_orientation() {
    let (area, start) = (rect(16, 32, 64, 48), Point::new(40, 50));
    for orientation in orientations() {
        let (lcd, mut display) = started();
        display.set_orientation(orientation);
        display.set_period_frames(1).unwrap();
        Pixel(start, ON).draw(&mut display).unwrap();
        let shows = |point| lcd.glass().is_on(orientation.to_panel(point, SCREEN.size));
        let Size { width, height } = orientation.picture_size(Size::new(8, 1));
        let (across, down) = (Point::new(width as i32, 0), Point::new(0, height as i32));
        for (direction, step) in [
            (Direction::Left, -across),
            (Direction::Up, -down),
            (Direction::Right, across),
            (Direction::Down, down),
        ] {
            let scroll = Scroll::new(area, direction);
            display.set_scroll(Some(scroll)).unwrap();
            display.flush().unwrap();
            lcd.clock().advance(lcd.frame_period() * 5 / 2);
            display.set_scroll(Some(scroll.with_pause(true))).unwrap();
            display.flush().unwrap();
            lcd.clock().advance(lcd.frame_period() * 3);
            assert!(shows(start + step * 2), "{direction:?} {orientation:?}");
        }
        display.set_scroll(None).unwrap();
        display.flush().unwrap();
        assert_shows(&lcd, &mut display);
    }
}

#[test]
fn what_is_out_of_range_is_refused_and_changes_nothing() {
    let (lcd, mut display) = started();
    for area in [
        rect(-8, 0, 16, 1),
        rect(0, 240, 8, 1),
        rect(312, 0, 16, 1),
        rect(0, 200, 8, 41),
        rect(0, 0, 0, 1),
        rect(0, 0, 8, 0),
        rect(4, 0, 8, 1),
        rect(0, 0, 12, 1),
        rect(0, 0, u32::MAX, u32::MAX),
        rect(i32::MAX, i32::MIN, 8, 1),
    ] {
        let scroll = Some(Scroll::new(area, Direction::Up));
        assert!(display.set_scroll(scroll).is_err(), "{area:?}");
        assert!(display.clear_text(&area).is_err(), "{area:?}");
        let read = display.read_memory(Layer::One, &area, &mut [0]);
        assert!(read.is_err(), "{area:?}");
    }
    let cursor = |x, y| Cursor::new(Point::new(x, y));
    let home = cursor(0, 0);
    for cursor in [
        cursor(320, 0),
        cursor(0, 240),
        cursor(1, 0),
        home.with_height(0),
        home.with_height(17),
    ] {
        assert!(display.set_cursor(Some(cursor)).is_err(), "{cursor:?}");
    }
    assert!(display.set_period_frames(0).is_err());
    let short = display.read_memory(Layer::One, &SCREEN, &mut [0; 9599]);
    let message = "the buffer's length must be from 9600 to 9600, not 9599";
    assert_eq!(short.unwrap_err().to_string(), message);
    display.flush().unwrap();
    assert_eq!(lcd.log(), []);

    let sized = |width, height| Config::new(Size::new(width, height));
    let clocked = |hz| Config::MI320240C_G.with_system_clock_hz(hz);
    let configs = [
        sized(0, 1),
        sized(8, 0),
        sized(12, 8),
        sized(328, 8),
        sized(8, 241),
    ];
    for config in configs
        .into_iter()
        .chain([0, 3_999_999, 12_000_001].map(clocked))
    {
        assert!(Ra8806::new_text_only((), (), config).is_err(), "{config:?}");
    }
}

#[test]
fn memory_and_registers_read_back_and_leave_the_next_flush_right() {
    let (lcd, mut display) = Setup::MODULE.start(Ra8806::new_layers);
    let mut dice = Dice::new(1);
    for layer in [Layer::One, Layer::Two] {
        noise(display.layer(layer), SCREEN, &mut dice);
        display.flush().unwrap();
        let mut all = vec![0; 9600];
        display.read_memory(layer, &SCREEN, &mut all).unwrap();
        assert_eq!(all, display.layer(layer).bytes());
        let mut part = [0; 4];
        let area = rect(304, 238, 16, 2);
        display.read_memory(layer, &area, &mut part).unwrap();
        assert_eq!(part, [9558, 9559, 9598, 9599].map(|index| all[index]));
    }
    display.set_period_frames(77).unwrap();
    assert_eq!(display.read_register(Register::Btmr), Ok(77));
    assert_eq!(display.read_register(Register::Dwhr), Ok(239));
    assert_eq!(lcd.violations(), []);
}

#[test]
fn reversed_bits_are_reversed_on_the_glass() {
    let mut setup = Setup::MODULE;
    setup.config = setup.config.with_reversed_bits(true);
    let (lcd, mut display) = setup.start(Ra8806::new);
    Pixel(Point::new(1, 0), ON).draw(&mut display).unwrap();
    display.set_scroll(None).unwrap();
    display.flush().unwrap();
    assert!(lcd.glass().is_on(Point::new(6, 0)));
}

#[test]
fn the_extended_modes_scan_the_whole_panel_at_the_rate_given() {
    for mut setup in [Setup::sized(640, 240), Setup::sized(320, 480)] {
        setup.config = setup.config.with_system_clock_hz(4_000_000);
        let (lcd, _) = setup.start(Ra8806::new);
        assert_eq!((1.0 / lcd.frame_period().as_secs_f64()).round(), 70.0);
    }
}

#[test]
fn a_flush_with_nothing_drawn_still_sends_what_other_calls_left() {
    let (lcd, mut display) = started();
    display.flush().unwrap();
    assert_eq!(lcd.log(), []);

    // The read sends the setting, which then goes back to what the last flush sent.
    display.set_inverted(true);
    display.read_register(Register::Wlcr).unwrap();
    display.set_inverted(false);
    display.flush().unwrap();
    assert_shows(&lcd, &mut display);

    // The text puts the settings right, but not the frame.
    lcd.corrupt_memory(1);
    lcd.faults().fail_byte(0);
    display.restore().unwrap_err();
    let blank = TextStyle::new();
    display.draw_text(" ", Point::zero(), blank).unwrap();
    display.flush().unwrap();
    assert_shows(&lcd, &mut display);

    display.probe().unwrap();
    display.flush().unwrap();
    assert_eq!(lcd.register(0x00), 0x04, "the display is on again");
}
