//! The console against a terminal made of strings.

use std::fmt::Write;

use embedded_graphics::mono_font::ascii::{FONT_10X20, FONT_5X8, FONT_6X10};
use embedded_graphics::prelude::*;
use ssd1815::{Config, Console, Orientation, Rotation};

use crate::support::*;

#[test]
fn two_lines_and_then_scrolling_at_every_orientation() {
    let short = Glass::MI9664B_G.with_size(96, 36);
    let glasses = [
        (Glass::MI9664B_G, Config::MI9664B_G),
        (
            Glass::MI9664B_G.with_reversed_commons(true),
            Config::MI9664B_G.with_reversed_commons(true),
        ),
        (short, Config::new(Size::new(96, 36)).with_column_offset(18)),
    ];
    for ((glass, config), font) in glasses
        .into_iter()
        .zip([&FONT_6X10, &FONT_10X20, &FONT_5X8])
    {
        for orientation in orientations() {
            let (lcd, mut display) = started_with(glass, config);
            display.set_orientation(orientation);
            let mut console = Console::new(display, font);
            write!(console, "ab\ncd").unwrap();
            let mut lines = vec!["ab".to_string(), "cd".to_string()];
            for number in 0..=20 {
                console.flush().unwrap();
                assert_lines(&lcd, orientation, font, &lines);
                lines.push(format!("g{}", 5u32.pow(number % 7)));
                write!(console, "\n{}", lines.last().unwrap()).unwrap();
            }
            assert_eq!(lcd.violations(), []);
        }
    }
}

#[test]
fn wrapping_and_control_characters() {
    let cases: [(&str, &[&str]); 7] = [
        ("0123456789abcdefXY", &["0123456789abcdef", "XY"]),
        ("0123456789abcdef\r\nXY", &["0123456789abcdef", "XY"]),
        ("wrong\rri", &["riong"]),
        ("a\tb\t\tc\t\td", &["a   b       c", "d"]),
        ("\x08ab\x08c", &["ac"]),
        ("a\n\nb", &["a", "", "b"]),
        ("\u{4e2d}", &["?"]),
    ];
    for (text, lines) in cases {
        let (lcd, display) = started();
        let mut console = Console::new(display, &FONT_6X10);
        console.write_str(text).unwrap();
        console.flush().unwrap();
        let lines: Vec<_> = lines.iter().map(ToString::to_string).collect();
        assert_lines(&lcd, Orientation::default(), &FONT_6X10, &lines);
    }
}

#[test]
fn scrolling_by_the_start_line_sends_one_line() {
    for rotation in [Rotation::Deg0, Rotation::Deg180] {
        let (lcd, mut display) = started();
        display.set_orientation(rotation);
        let mut console = Console::new(display, &FONT_5X8);
        for letter in 'A'..='Z' {
            write!(console, "\n{}", letter.to_string().repeat(19)).unwrap();
            console.flush().unwrap();
            assert!(lcd.take_traffic().bytes() <= 96 + 6);
        }
        assert_ne!(lcd.settings().start_line, 0);
    }
}

#[test]
fn a_scrolled_console_survives_sleep_and_leaves_the_display_unscrolled() {
    let (lcd, display) = started();
    let mut console = Console::new(display, &FONT_6X10);
    let lines: Vec<_> = (0..9).map(|line| format!("line {line}")).collect();
    console.display_mut().sleep().unwrap();
    console.write_str(&lines.join("\n")).unwrap();
    console.display_mut().wake().unwrap();
    assert_lines(&lcd, Orientation::default(), &FONT_6X10, &lines);

    console.display_mut().set_orientation(Rotation::Deg90);
    console.write_str(&lines.join("\n")).unwrap();
    console.flush().unwrap();
    assert_lines(&lcd, Rotation::Deg90.into(), &FONT_6X10, &lines);

    console.display_mut().set_orientation(Rotation::Deg0);
    console.write_str(&lines.join("\n")).unwrap();
    let mut display = console.release();
    scene(&mut display, 0);
    display.flush().unwrap();
    assert_shows(&lcd, Rotation::Deg0, 0);
}

#[test]
fn a_font_larger_than_the_glass_shows_the_last_character() {
    let config = Config::new(Size::new(8, 12)).with_column_offset(18);
    let (lcd, display) = started_with(Glass::MI9664B_G.with_size(8, 12), config);
    let mut console = Console::new(display, &FONT_10X20);
    console.write_str("AB\nCW").unwrap();
    console.flush().unwrap();
    assert_lines(&lcd, Orientation::default(), &FONT_10X20, &["W".into()]);
}
