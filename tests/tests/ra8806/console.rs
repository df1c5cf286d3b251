//! The console, against the same lines drawn as plain text.

use std::fmt::Write;

use embedded_graphics::prelude::*;
use ra8806::{Charset, Console, Error, Ra8806, TextStyle};

use crate::support::*;

const STYLE: TextStyle = TextStyle::new().with_charset(Charset::Gb2312);

#[track_caller]
fn assert_lines(lcd: &Model, display: &Display, lines: &str) {
    let (expected, mut reference) = started();
    reference.set_orientation(display.orientation());
    reference.draw_text(lines, Point::zero(), STYLE).unwrap();
    lcd.glass().assert_eq(&expected.glass());
    assert_eq!(lcd.violations(), []);
}

#[test]
fn two_lines_and_then_scrolling_at_each_orientation() {
    for orientation in orientations() {
        let (lcd, mut display) = started();
        display.set_orientation(orientation);
        let mut console = Console::new(display.bounding_box(), STYLE).unwrap();
        write!(console, "ab\ncd").unwrap();
        display.draw_console(&mut console).unwrap();
        assert_lines(&lcd, &display, "ab\ncd");

        for line in 1..=20 {
            write!(console, "\nline {line}").unwrap();
            display.draw_console(&mut console).unwrap();
        }
        let first = 21 - display.size().height / 16;
        let lines: Vec<_> = (first..=20).map(|line| format!("line {line}")).collect();
        assert_lines(&lcd, &display, &lines.join("\n"));
    }
}

#[test]
fn wrapping_and_control_characters() {
    for (written, lines, (column, row)) in [
        ("abcdef\ng", "abcdef\ng", (1, 1)),
        ("abcdefg", "abcdef\ng", (1, 1)),
        ("abcdef", "abcdef", (5, 0)),
        ("abcde中", "abcde\n中", (2, 1)),
        ("a\tb\tc", "a   b\nc", (1, 1)),
        ("abc\x08\x08X\rY", "YXc", (1, 0)),
        ("中文\ra", "a 文", (1, 0)),
        ("中文\x08a", "中 a", (4, 0)),
        ("a中b\r文", "文 b", (2, 0)),
        ("1\n中2\n3\n4", "中2\n3\n4", (1, 2)),
    ] {
        let (lcd, mut display) = started();
        let mut console = Console::new(rect(0, 0, 55, 63), STYLE).unwrap();
        for character in written.chars() {
            console.write_char(character).unwrap();
            display.draw_console(&mut console).unwrap();
        }
        assert_lines(&lcd, &display, lines);
        assert_eq!(console.cursor(), Point::new(8 * column, 16 * row));
        console.clear();
        display.draw_console(&mut console).unwrap();
        assert_lines(&lcd, &display, "");
    }
}

#[test]
fn only_changed_characters_are_sent_until_the_glass_may_have_lost_them() {
    let (lcd, mut display) = started();
    let style = STYLE.with_line_gap(4);
    let mut console = Console::new(rect(80, 50, 40, 36), style).unwrap();
    write!(console, "\n12:00").unwrap();
    display.draw_console(&mut console).unwrap();
    let mut redraw = |display: &mut Display, text| {
        lcd.take_characters();
        console.write_str(text).unwrap();
        display.draw_console(&mut console).unwrap();
        lcd.text()
    };
    assert_eq!(redraw(&mut display, "\r12:01"), "1");
    assert_eq!(lcd.characters()[0].cell, rect(112, 70, 8, 16));
    assert_eq!(redraw(&mut display, ""), "");
    display.init().unwrap();
    assert_eq!(redraw(&mut display, ""), "     \n12:01");
    display.clear_text(&SCREEN).unwrap();
    assert_eq!(redraw(&mut display, ""), "     \n12:01");
}

#[test]
fn a_console_that_does_not_fit_is_refused() {
    for size in [
        (8, 16),
        (328, 16),
        (320, 15),
        (320, 256),
        (u32::MAX, u32::MAX),
    ] {
        let outcome = Console::new(rect(0, 0, size.0, size.1), STYLE);
        assert!(matches!(outcome, Err(Error::OutOfRange { .. })), "{size:?}");
    }
    let (lcd, mut display) = Setup::SMALL.start(Ra8806::new);
    for area in [SCREEN, rect(3, 0, 16, 16), rect(i32::MAX, 0, 16, 16)] {
        let mut console = Console::new(area, STYLE).unwrap();
        assert!(display.draw_console(&mut console).is_err());
    }
    assert_eq!(lcd.log(), []);
}

#[test]
fn a_console_comes_back_after_other_text_has_covered_it() {
    let (lcd, mut display) = started();
    let mut pages = ["one", "two"].map(|text| {
        let mut console = Console::new(rect(0, 0, 64, 32), STYLE).unwrap();
        console.write_str(text).unwrap();
        (console, text)
    });
    for page in [0, 1, 0, 1] {
        let (console, text) = &mut pages[page];
        display.draw_console(console).unwrap();
        assert_lines(&lcd, &display, text);
    }

    let console = &mut pages[1].0;
    display.draw_text("!", Point::new(56, 16), STYLE).unwrap();
    display.draw_console(console).unwrap();
    assert_lines(&lcd, &display, "two");

    let mut copy = console.clone();
    copy.write_str(" more").unwrap();
    display.draw_console(&mut copy).unwrap();
    display.draw_console(console).unwrap();
    assert_lines(&lcd, &display, "two");
}

#[test]
fn text_that_only_adjoins_a_console_does_not_resend_it() {
    let (lcd, mut display) = started();
    let mut consoles = [(8, 16), (24, 16), (8, 32), (24, 32)]
        .map(|(x, y)| Console::new(rect(x, y, 16, 16), STYLE).unwrap());
    for expected in [8, 0, 0] {
        for at in [(0, 16), (40, 16), (8, 0), (8, 48)] {
            display.draw_text("!", at.into(), STYLE).unwrap();
        }
        lcd.take_characters();
        for console in &mut consoles {
            display.draw_console(console).unwrap();
        }
        assert_eq!(lcd.characters().len(), expected);
    }
}
