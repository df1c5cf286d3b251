//! Text from the font ROM.

use std::time::Duration;

use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use ra8806::{Charset, Config, Cursor, Error, Ra8806, Rotation, TextStyle, View};

use crate::support::*;

const PLAIN: TextStyle = TextStyle::new();
const CHINESE: TextStyle = PLAIN.with_charset(Charset::Gb2312);

fn take_cells(lcd: &Model) -> Vec<Rectangle> {
    lcd.take_characters()
        .iter()
        .map(|drawn| drawn.cell)
        .collect()
}

#[test]
fn text_needs_no_frame_and_these_bytes() {
    let lcd = Model::mi320240c_g();
    let mut display = Ra8806::new_text_only(lcd.bus(), lcd.delay(), Config::MI320240C_G).unwrap();
    display.init().unwrap();
    lcd.take_log();
    let end = display.draw_text("A中\nb", Point::new(16, 5), CHINESE);
    assert_eq!(end, Ok(Point::new(24, 21)));
    let expected = "00=0C 12=32 60=02 70=05 B0=41,D6,D0 60=02 70=15 B0=62";
    assert_eq!(take_trace(&lcd), expected);
    assert_eq!(lcd.text(), "A中\nb");
    assert_eq!(lcd.violations(), []);
}

#[test]
fn each_table_draws_its_letters_and_replaces_the_rest() {
    let sample = "Aé ñ Ł ĝ ā 中\u{1F600}\t\u{80}";
    for (charset, expected) in [
        (Charset::Ascii, "A? ? ? ? ? ????"),
        (Charset::Latin1, "Aé ñ ? ? ? ????"),
        (Charset::Latin2, "Aé ? Ł ? ? ????"),
        (Charset::Latin3, "Aé ñ ? ĝ ? ????"),
        (Charset::Latin4, "Aé ? ? ? ā ????"),
        (Charset::Gb2312, "Aé ? ? ? ā 中???"),
    ] {
        let (lcd, mut display) = started();
        let style = PLAIN.with_charset(charset);
        display.draw_text(sample, Point::zero(), style).unwrap();
        assert_eq!(lcd.text(), expected);
        assert_eq!(lcd.violations(), []);
    }
}

#[test]
fn scale_bold_reverse_and_line_gap_hold_under_every_reading() {
    for &reading in Reading::ALL {
        let (lcd, mut display) = Setup::MODULE.reading(reading).start(Ra8806::new);
        let style = CHINESE.with_scale(4, 3).with_line_gap(5);
        let style = style.with_bold(true).with_reverse(true);
        // The full-width character does not fit after the first, and moves whole to the next line.
        let end = display.draw_text("ab中\rc", Point::new(224, 1), style);
        assert_eq!(end, Ok(Point::new(256, 54)));
        assert!(lcd.characters().iter().all(|c| c.bold && c.reversed));
        let cells = [(224, 1, 32), (256, 1, 32), (224, 54, 64), (224, 54, 32)];
        assert_eq!(take_cells(&lcd), cells.map(|(x, y, w)| rect(x, y, w, 48)));

        display.clear_text(&SCREEN).unwrap();
        noise(&mut display, rect(0, 0, 50, 50), &mut Dice::new(1));
        display.flush().unwrap();
        assert_shows(&lcd, &mut display);
    }
}

#[test]
fn text_turns_with_the_picture() {
    let (text, at) = ("F7中\nq", Point::new(16, 24));
    let style = CHINESE.with_scale(2, 1).with_line_gap(8);
    let (lcd, mut display) = started();
    display.draw_text(text, at, style).unwrap();
    let upright = lcd.glass();

    for setup in [
        Setup::MODULE,
        Setup::MODULE.reading(Reading::RotatedTextAdvancesRight),
    ] {
        for orientation in orientations() {
            let (lcd, mut display) = setup.start(Ra8806::new);
            display.set_orientation(orientation);
            display.draw_text(text, at, style).unwrap();
            lcd.glass().assert_eq(&glass_of(SCREEN.size, |point| {
                let on = upright.is_on(orientation.to_picture(point, SCREEN.size));
                if on { ON } else { OFF }.into()
            }));
            assert_eq!(lcd.violations(), []);
        }
    }
}

#[test]
fn no_flush_erases_text_and_text_confuses_no_flush() {
    let (lcd, mut display) = started();
    let mut dice = Dice::new(4);
    for round in 0..30 {
        let style = CHINESE.with_reverse(round % 2 == 0);
        let at = Point::new(8 * round, 7 * round);
        display.draw_text("中文 ok", at, style).unwrap();
        let [_, text] = lcd.layers();
        scribble(&mut display, &mut dice);
        match round % 5 {
            0 => display.restore().unwrap(),
            _ => display.flush().unwrap(),
        }
        assert!(lcd.layers() == [display.canvas().bytes().to_vec(), text]);
    }
    assert_eq!(lcd.violations(), []);
}

#[test]
fn text_shows_through_graphics_by_xor() {
    let (lcd, mut display) = started();
    display.draw_text("H", Point::zero(), PLAIN).unwrap();
    let alone = lcd.glass();
    assert_ne!(alone, alone.blank());
    display.clear(ON).unwrap();
    display.set_view(View::Xor).unwrap();
    display.flush().unwrap();
    let mixed = lcd.glass();
    assert!(SCREEN.points().all(|at| mixed.is_on(at) != alone.is_on(at)));
}

#[test]
fn clearing_text_erases_that_area_alone() {
    let (lcd, mut display) = started();
    let solid = PLAIN.with_reverse(true);
    display.draw_text("   ", Point::new(8, 4), solid).unwrap();
    display.clear_text(&rect(16, 0, 16, 10)).unwrap();
    display.restore().unwrap();
    let mut expected = lcd.glass().blank();
    expected.ink().fill_solid(&rect(8, 4, 24, 16), ON).unwrap();
    expected
        .ink()
        .fill_solid(&rect(16, 0, 16, 10), OFF)
        .unwrap();
    lcd.glass().assert_eq(&expected);
}

#[test]
fn user_glyphs_draw_in_any_table_and_come_back_after_a_reset() {
    static GLYPHS: [[u8; 16]; 4] = [[0x80; 16], [0x01; 16], [0xF0; 16], [0x0F; 16]];
    let setup = Setup::MODULE.reading(Reading::UserGlyphsNeedLinear);
    let (lcd, mut display) = setup.start(Ra8806::new);
    display.set_glyphs(&GLYPHS).unwrap();
    for _ in 0..2 {
        let style = PLAIN.with_charset(Charset::Latin1);
        let text = "\u{E001}\u{E021}\u{E01F}\u{E02F}é";
        let end = display.draw_text(text, Point::zero(), style);
        assert_eq!(end, Ok(Point::new(56, 0)));
        assert_eq!(lcd.layers()[1][40..46], [0x01, 0xF0, 0x0F, 0, 0, 0]);
        assert!(lcd.text().ends_with('é'));
        lcd.corrupt_memory(1);
        display.init().unwrap();
    }
    assert_eq!(lcd.violations(), []);
    assert!(display.set_glyphs(&[[0; 16]; 33]).is_err());
}

#[test]
fn the_cursor_stays_put_through_flushes_and_blinks() {
    let (lcd, mut display) = started();
    let cursor = Cursor::new(Point::new(40, 32)).with_height(3);
    display.set_cursor(Some(cursor)).unwrap();
    display.fill_solid(&rect(100, 100, 99, 99), ON).unwrap();
    display.flush().unwrap();
    let bare = frame_of(&mut display);
    let mut expected = bare.clone();
    expected.ink().fill_solid(&rect(40, 45, 8, 3), ON).unwrap();
    lcd.glass().assert_eq(&expected);
    lcd.take_traffic();
    display.flush().unwrap();
    assert_eq!(lcd.traffic().bytes(), 0);

    display.set_cursor(Some(cursor.with_blink(true))).unwrap();
    display.set_period_frames(10).unwrap();
    display.flush().unwrap();
    lcd.clock().advance(Duration::from_micros(1));
    let first = lcd.glass();
    lcd.clock().advance(10 * lcd.frame_period());
    let seen = [first, lcd.glass()];
    assert!(seen.contains(&expected) && seen.contains(&bare));

    display.set_cursor(None).unwrap();
    display.flush().unwrap();
    assert_eq!(lcd.register(0x10), 0);
    assert_shows(&lcd, &mut display);
}

#[test]
fn bad_text_is_refused_before_anything_is_sent() {
    let (lcd, mut display) = started();
    let mut refusal = |text, x, y, style| {
        let outcome = display.draw_text(text, Point::new(x, y), style);
        outcome.unwrap_err().to_string()
    };
    assert_eq!(
        [
            refusal("a", 4, 0, PLAIN),
            refusal("a", 320, 0, PLAIN),
            refusal("a", 0, -1, PLAIN),
            refusal("a", 0, 0, PLAIN.with_scale(5, 1)),
            refusal("a", 0, 0, PLAIN.with_scale(1, 0)),
            refusal("a", 0, 225, PLAIN),
            refusal("ab", 312, 224, PLAIN),
            refusal("中", 312, 0, CHINESE),
        ],
        [
            "the x coordinate must be a multiple of 8",
            "the x coordinate must be from 0 to 319, not 320",
            "the y coordinate must be from 0 to 239, not -1",
            "the text's width scale must be from 1 to 4, not 5",
            "the text's height scale must be from 1 to 4, not 0",
            "the text runs past the edge of the picture",
            "the text runs past the edge of the picture",
            "the text runs past the edge of the picture",
        ]
    );
    display.set_orientation(Rotation::Deg90);
    let unaligned = |setting| Err(Error::Unaligned { setting });
    let outcome = display.draw_text("a", Point::new(3, 4), PLAIN);
    assert_eq!(outcome, unaligned("y coordinate"));
    let outcome = display.draw_text("a", Point::zero(), PLAIN.with_line_gap(2));
    assert_eq!(outcome, unaligned("line gap"));
    assert_eq!(lcd.log(), []);

    display.set_orientation(Rotation::Deg0);
    let full_screen = "x".repeat(600) + "\n";
    let end = display.draw_text(&full_screen, Point::zero(), PLAIN);
    assert_eq!(end, Ok(Point::new(0, 240)));
    assert_eq!(take_cells(&lcd).last(), Some(&rect(312, 224, 8, 16)));
}

#[test]
fn the_default_style_has_the_degree_sign() {
    let (lcd, mut display) = started();
    let style = TextStyle::default();
    display.draw_text("21 °C", Point::zero(), style).unwrap();
    assert_eq!(lcd.text(), "21 °C");
}

#[test]
fn with_text_alone_restore_clears_the_other_layer() {
    for text in ["", "kept"] {
        let lcd = Model::mi320240c_g();
        let mut display =
            Ra8806::new_text_only(lcd.bus(), lcd.delay(), Config::MI320240C_G).unwrap();
        display.draw_text(text, Point::zero(), PLAIN).unwrap();
        let before = lcd.glass();
        for (register, byte) in [(0x00, 0x04), (0x12, 0x31), (0x70, 100), (0xB0, 0xFF)] {
            lcd.write_commands(&[register]);
            lcd.write_data(&[byte]);
        }
        assert_ne!(lcd.layers()[0], [0; 9600]);
        display.restore().unwrap();
        lcd.glass().assert_eq(&before);
        assert_eq!(lcd.violations(), []);
    }
}
