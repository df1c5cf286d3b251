//! The glass equals the frame: for each wiring, bus, memory mode and orientation.

use display_interface_parallel_gpio::PGPIO8BitInterface;
use display_interface_spi::SPIInterface;
use embassy_futures::block_on;
use embedded_graphics::mono_font::{ascii::FONT_6X10, MonoTextStyle};
use embedded_graphics::pixelcolor::BinaryColor::{self, Off, On};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::Text;
use multi_inno_bus::{Generic8BitBus, ParallelBus};
use multi_inno_sim::parallel::Interface;
use multi_inno_tests::seeded;
use proptest::prelude::*;
use ssd1815::{Bias, Command, Config, Rotation, SpanBuffer, Ssd1815, StripBuffer, TIMING};

use crate::support::*;

#[test]
fn every_wiring_shows_the_same_picture_at_every_orientation() {
    for first in [0, 18, 36] {
        for (segments, commons) in [(false, false), (true, false), (false, true), (true, true)] {
            let glass = Glass::MI9664B_G
                .with_first_segment(first)
                .with_reversed_segments(segments)
                .with_reversed_commons(commons);
            let config = Config::MI9664B_G
                .with_column_offset(if segments { 36 - first } else { first })
                .with_reversed_segments(segments)
                .with_reversed_commons(commons);
            for glass in [glass, glass.with_reading(Reading::RemapMovesPixels)] {
                let (lcd, mut display) = started_with(glass, config);
                for orientation in orientations() {
                    display.set_orientation(orientation);
                    scene(&mut display, 0);
                    display.flush().unwrap();
                    assert_shows(&lcd, orientation, 0);
                }
            }
        }
    }
}

#[test]
fn the_chips_own_flips_keep_the_picture_on_the_glass() {
    let glass = Glass::MI9664B_G.with_first_segment(0);
    for glass in [glass, glass.with_reading(Reading::RemapMovesPixels)] {
        let (lcd, mut display) = started_with(glass, Config::MI9664B_G.with_column_offset(0));
        scene(&mut display, 0);
        for (on, rotation) in [(true, Rotation::Deg180), (false, Rotation::Deg0)] {
            display.send(Command::ReverseCommons(on)).unwrap();
            display.send(Command::ReverseSegments(on)).unwrap();
            display.flush().unwrap();
            assert_shows(&lcd, rotation, 0);
        }
    }
}

#[test]
fn other_glass_can_be_described() {
    let sized = |width: u8, height: u8| {
        let glass = Glass::MI9664B_G.with_size(width, height);
        let size = Size::new(width.into(), height.into());
        (glass.with_first_segment(0), Config::new(size))
    };
    let (full, odd, short) = (sized(132, 64), sized(101, 45), sized(128, 32));
    let cases = [
        full,
        odd,
        (
            odd.0.with_reversed_commons(true),
            odd.1.with_reversed_commons(true).with_row_offset(64 - 45),
        ),
        (short.0.with_first_common(16), short.1.with_multiplex(32)),
        (short.0.with_first_common(32), short.1.with_row_offset(32)),
    ];
    for (glass, config) in cases {
        let (lcd, mut display) = started_with(glass, config);
        scene(&mut display, 0);
        display.flush().unwrap();
        assert_shows(&lcd, Rotation::Deg0, 0);
        display.set_start_line(0).unwrap();
        display.flush().unwrap();
        assert_shows(&lcd, Rotation::Deg0, 0);
    }

    let biases = [
        (Bias::Quarter, (true, 2, false)),
        (Bias::Fifth, (false, 1, true)),
        (Bias::Sixth, (false, 0, true)),
        (Bias::Seventh, (false, 2, true)),
        (Bias::Eighth, (false, 0, false)),
        (Bias::Ninth, (false, 2, false)),
    ];
    for (bias, expected) in biases {
        let chip = started_with(full.0, full.1.with_bias(bias)).0.settings();
        let found = (chip.quarter_bias, chip.analogue & 3, chip.second_bias);
        assert_eq!(found, expected, "{bias:?}");
    }
}

#[test]
fn the_test_pattern_names_the_column_at_the_left_edge() {
    let flag = |lcd: &Model, x, y| {
        let area = Rectangle::new(Point::new(x, y), Size::new(9, 7));
        lcd.glass().crop(area).rows()
    };
    #[rustfmt::skip]
    let thirty_six = [
        "#.###.###",
        "#...#.#..",
        "#..##.###",
        "#...#.#.#",
        "#.###.###",
        "#........",
        "#########",
    ];
    let (direct, reversed) = (
        Glass::MI9664B_G.with_first_segment(36),
        (Glass::MI9664B_G.with_first_segment(0)).with_reversed_segments(true),
    );
    for (glass, is_reversed) in [(direct, false), (reversed, true)] {
        let config = Config::MI9664B_G.with_reversed_segments(is_reversed);
        let (lcd, mut display) = started_with(glass, config);
        display.show_test_pattern().unwrap();
        assert_eq!(flag(&lcd, 0, 16), thirty_six);
        assert_eq!(lcd.violations(), []);
    }

    let (lcd, mut display) = started();
    scene(&mut display, 0);
    display.flush().unwrap();
    display.show_test_pattern().unwrap();
    display.flush().unwrap();
    assert_shows(&lcd, Rotation::Deg0, 0);
}

#[test]
fn every_bus_carries_the_picture() {
    macro_rules! check {
        ($glass:expr, |$lcd:ident, $pins:pat_param| $bus:expr $(, $async:ident)?) => {
            let $lcd = Model::new($glass);
            let $pins = $lcd.pins();
            let mut display = Ssd1815::mi9664b_g($bus, $lcd.delay(), buffer()).unwrap();
            scene(&mut display, 0);
            display.init().unwrap();
            assert_shows(&$lcd, Rotation::Deg0, 0);
            $(
                scene(&mut display, 3);
                block_on(display.$async()).unwrap();
                assert_shows(&$lcd, Rotation::Deg0, 3);
            )?
        };
    }
    let strict = Glass::MI9664B_G.with_reading(Reading::SelectPerByte);
    check!(
        strict,
        |lcd, pins| {
            let port = Generic8BitBus::new(pins.data.split().into());
            ParallelBus::i8080(port, pins.dc, pins.wr, lcd.delay(), TIMING)
                .with_chip_select(pins.cs)
        },
        flush_async
    );
    check!(
        Glass::MI9664B_G.with_interface(Interface::M6800),
        |lcd, pins| ParallelBus::m6800(pins.data, pins.dc, pins.rd, lcd.delay(), TIMING),
        flush_async
    );
    check!(
        Glass::MI9664B_G,
        |lcd, _| {
            let (spi, dc) = lcd.spi();
            SPIInterface::new(spi, dc)
        },
        flush_async
    );
    check!(Glass::MI9664B_G, |lcd, pins| {
        // The stock bus relies on a slow processor, which the model's pins are not.
        lcd.set_timing_checks(false);
        PGPIO8BitInterface::new(pins.data, pins.dc, pins.wr)
    });
}

#[test]
fn strips_of_any_height_show_the_picture() {
    fn check<const PAGES: usize>() {
        let (lcd, mut buffer) = (Model::mi9664b_g(), StripBuffer::<PAGES>::new());
        let mut display = Ssd1815::mi9664b_g_strips(lcd.bus(), lcd.delay(), &mut buffer).unwrap();
        display.init().unwrap();
        assert_eq!(lcd.ram(), [[0; 132]; 9]);
        for orientation in orientations() {
            display.set_orientation(orientation);
            lcd.take_traffic();
            display.draw_strips(|canvas| scene(canvas, 0)).unwrap();
            assert_eq!(lcd.traffic().bytes(), 768 + 3 + 7 * 2);
            assert_shows(&lcd, orientation, 0);
        }
    }
    check::<1>();
    check::<3>();
    check::<8>();
}

#[test]
fn only_real_changes_are_sent() {
    let (lcd, mut display) = started();
    let mut redraw = |text: &str| {
        display.clear(Off).unwrap();
        let style = MonoTextStyle::new(&FONT_6X10, On);
        Text::new(text, Point::new(0, 18), style)
            .draw(&mut display)
            .unwrap();
        display.flush().unwrap();
        lcd.take_traffic().bytes()
    };
    redraw("Pressure 1013\nHumidity 48");
    assert_eq!(redraw("Pressure 1013\nHumidity 48"), 0);
    assert!((1..=40).contains(&redraw("Pressure 1027\nHumidity 48")));
}

#[test]
fn wild_geometry_draws_only_what_is_on_the_glass() {
    let (lcd, mut display) = started();
    let outside = [(96, 0), (0, 64), (-1, 5)].map(|at| Pixel(at.into(), On));
    display.draw_iter(outside).unwrap();
    let far = Rectangle::new(Point::new(i32::MAX, i32::MAX), Size::new(10, 10));
    display.fill_solid(&far, On).unwrap();
    display.fill_contiguous(&far, [On; 100]).unwrap();
    display.flush().unwrap();
    assert_eq!(lcd.log(), []);

    let huge = Rectangle::new(Point::zero(), Size::new_equal(u32::MAX));
    display.fill_solid(&huge, On).unwrap();
    display.flush().unwrap();
    assert_eq!(lcd.glass().rows(), vec!["#".repeat(96); 64]);
    assert_eq!(lcd.glass().brightness(Point::zero()), Some(0), "On is dark");
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn the_glass_equals_the_frame_after_any_drawing(
        with_spans: bool,
        steps in prop::collection::vec(
            (0..6, -20..110i32, -20..110i32, 0..50u32, 0..50u32, any::<u64>()),
            1..24,
        ),
    ) {
        let (lcd, mut spans) = (Model::mi9664b_g(), SpanBuffer::new());
        let mut display = match with_spans {
            true => Ssd1815::mi9664b_g(lcd.bus(), lcd.delay(), &mut spans),
            false => Ssd1815::mi9664b_g(lcd.bus(), lcd.delay(), buffer()),
        }
        .unwrap();
        display.init().unwrap();
        let mut reference = Reference::new(&lcd, Rotation::Deg0);

        for (kind, x, y, width, height, bits) in steps {
            let area = Rectangle::new(Point::new(x, y), Size::new(width, height));
            // Sometimes too few for the area, and sometimes too many.
            let colours = (0..bits % 2000).map(|at| BinaryColor::from(bits >> (at % 61) & 1 == 1));
            let pixels = area.points().zip(colours.clone()).map(|(at, colour)| Pixel(at, colour));
            match kind {
                0 => {
                    display.fill_solid(&area, (bits % 3 != 0).into()).unwrap();
                    reference.fill_solid(&area, (bits % 3 != 0).into()).unwrap();
                }
                1 => {
                    display.fill_contiguous(&area, colours).unwrap();
                    reference.draw_iter(pixels).unwrap();
                }
                2 => {
                    display.draw_iter(pixels.clone()).unwrap();
                    reference.draw_iter(pixels).unwrap();
                }
                3 => {
                    reference.orientation = orientations().nth(bits as usize % 8).unwrap();
                    display.set_orientation(reference.orientation);
                }
                _ => {
                    display.flush().unwrap();
                    lcd.glass().assert_eq(&reference.picture);
                }
            }
        }
        display.flush().unwrap();
        lcd.glass().assert_eq(&reference.picture);
        prop_assert_eq!(lcd.violations(), []);
    }
}

#[test]
fn the_manual_shows_the_real_test_pattern() {
    let (lcd, mut display) = started();
    display.show_test_pattern().unwrap();
    let corner = Rectangle::new(Point::zero(), Size::new(44, 23));
    let corner = lcd.glass().crop(corner).rows().join("\n");
    let manual = include_str!("../../../docs/mi9664b-g.md").replace('\r', "");
    assert!(manual.contains(&corner), "\n{corner}\n");
}
