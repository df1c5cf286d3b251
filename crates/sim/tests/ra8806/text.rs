use multi_inno_sim::ViolationKind::{OutOfRange, Undefined};

use crate::*;

/// Sets the registers in text mode, then writes the codes with pauses.
fn print(lcd: &Ra8806, registers: &[(u8, u8)], codes: &[u8]) {
    set(lcd, &[(0x00, 0x0C)]);
    set(lcd, registers);
    lcd.write_commands(&[0xB0]);
    for &code in codes {
        lcd.write_data(&[code]);
        wait_us(lcd, 200);
    }
}

/// Where the codes land in a window of 3 columns and 40 rows at (8, 0).
fn places(config: Config, registers: &[(u8, u8)], codes: &[u8]) -> Vec<(i32, i32)> {
    let lcd = started(config);
    window(&lcd, [1, 3], [0, 39]);
    print(&lcd, registers, codes);
    assert_eq!(complaints(&lcd), []);
    lcd.characters()
        .iter()
        .map(|character| character.cell.top_left.into())
        .collect()
}

/// A chip whose first full-width user glyph has dots at (1, 0) and (8, 2).
fn with_user_glyph(config: Config) -> Ra8806 {
    let lcd = started(config);
    let mut glyph = [0; 32];
    (glyph[0], glyph[18]) = (0x40, 0x80);
    set(&lcd, &[(0x12, 0x10), (0x70, 1)]);
    write(&lcd, &glyph);
    assert_eq!(lcd.character_ram()[32..64], glyph);
    set(&lcd, &[(0x12, 0x11), (0x60, 0), (0x70, 0)]);
    lcd
}

#[test]
fn text_is_drawn_read_back_and_erased_by_a_space() {
    let lcd = started(MODULE);
    print(&lcd, &[], b"T1");
    assert_eq!(
        rows(&lcd, (0, 3), (8, 3)),
        ["........", "#######.", "...#...."]
    );
    print(&lcd, &[(0x60, 0), (0x70, 20)], b" ");
    assert_eq!(lcd.text(), "T1\n ");
    assert_eq!(lcd.take_characters()[0].layers, [true, false]);
    print(&lcd, &[(0x60, 0), (0x70, 0)], b"  ");
    assert_eq!((lit(&lcd), lcd.text()), (vec![], "  ".into()));
}

#[test]
fn each_table_has_its_own_symbols() {
    let cases: [(u8, &[u8], &str); 8] = [
        (0x04, b"A\x01\x1F\x80\xE1\xFE", "A☺▼Çß■"),
        (0x05, b"\x00\x1F\x41\xA3", "€ŸÁŁ"),
        (0x06, b"\x21\xA2", "Ħĸ"),
        (0x07, b"A", "\u{FFFD}"),
        (0x84, b"A\xA3\xFF", "A£ÿ"),
        (0x85, b"A\xA3\xFF", "AŁ˙"),
        (0x86, b"\xA1\xA5\xFE", "Ħ\u{FFFD}ŝ"),
        (0x87, b"\xA2\xFE", "ĸū"),
    ];
    for (table, codes, text) in cases {
        let lcd = started(MODULE);
        print(&lcd, &[(0xF0, table)], codes);
        assert_eq!(lcd.text(), text);
    }
}

#[test]
fn two_byte_codes() {
    let lcd = started(MODULE);
    print(&lcd, &[], b"\xD6\xD0A\xD6A");
    let codes: Vec<_> = lcd
        .characters()
        .iter()
        .map(|character| character.code)
        .collect();
    assert_eq!(codes, [0xD6D0, 0x41, 0xD641]);
    assert_eq!(
        lcd.characters()[0].symbol,
        cfg!(feature = "gb2312").then_some('中')
    );
    assert_eq!(complaints(&lcd), [Undefined]);

    for (config, code) in [
        (MODULE, 0xD641),
        (reading(Reading::CommandDropsLeadByte), 0x41),
    ] {
        let lcd = started(config);
        print(&lcd, &[], b"\xD6");
        print(&lcd, &[], b"A");
        assert_eq!(lcd.characters()[0].code, code);
    }
}

#[test]
fn text_wraps_whole_glyphs_and_returns_to_the_top() {
    assert_eq!(
        places(MODULE, &[], b"abcdefg")[2..],
        [(24, 0), (8, 16), (16, 16), (24, 16), (8, 0)]
    );
    assert_eq!(places(MODULE, &[], b"ab\xD6\xD0")[2], (8, 16));
    assert_eq!(places(MODULE, &[(0x10, 0x40)], b"\xD6\xD0"), [(16, 0)]);
    assert_eq!(places(MODULE, &[(0x10, 0x80)], b"ab"), [(8, 0); 2]);
    assert_eq!(
        places(MODULE, &[(0x11, 3), (0xF1, 0x40)], b"ab"),
        [(8, 0), (8, 19)]
    );
    assert_eq!(
        places(reading(Reading::LineGapPlusOne), &[(0x11, 3)], b"abcd")[3],
        (8, 20)
    );
    assert_eq!(places(MODULE, &[(0x10, 0x08)], b"ab"), [(8, 0), (8, 8)]);
    let rightwards = reading(Reading::RotatedTextAdvancesRight);
    assert_eq!(
        places(rightwards, &[(0x10, 0x08), (0x20, 9)], b"ab"),
        [(8, 0), (24, 0)]
    );

    let lcd = started(MODULE);
    print(&lcd, &[(0x30, 14)], b"a");
    assert_eq!(complaints(&lcd), [OutOfRange]);
}

#[test]
fn attributes_shape_the_glyph() {
    let drawn = |register, codes: &[u8]| {
        let lcd = with_user_glyph(MODULE);
        print(&lcd, &[register], codes);
        lit(&lcd)
    };
    assert_eq!(drawn((0x10, 0x00), b"\x9F\x01"), [(1, 0), (8, 2)]);
    assert_eq!(drawn((0x10, 0x00), b"\x8F\x03\x8F\x02"), [(9, 0), (0, 2)]);
    assert_eq!(
        drawn((0x10, 0x10), b"\x9F\x01"),
        [(1, 0), (2, 0), (8, 2), (9, 2)]
    );
    assert_eq!(drawn((0x10, 0x08), b"\x9F\x01"), [(0, 1), (2, 8)]);
    assert_eq!(drawn((0x10, 0x20), b"\x9F\x01").len(), 16 * 16 - 2);
    assert_eq!(
        drawn((0xF1, 0x40), b"\x9F\x01"),
        [(2, 0), (3, 0), (16, 2), (17, 2)]
    );
    assert_eq!(
        drawn((0xF1, 0x10), b"\x9F\x01"),
        [(1, 0), (1, 1), (8, 4), (8, 5)]
    );
}

#[test]
fn user_glyphs_may_need_the_linear_mapping() {
    let lcd = with_user_glyph(reading(Reading::UserGlyphsNeedLinear));
    print(&lcd, &[(0x00, 0x4C)], b"\x9F\x01");
    assert_eq!((lit(&lcd).len(), complaints(&lcd)), (2, vec![]));
    print(&lcd, &[], b"\x9F\x01");
    assert_eq!(complaints(&lcd), [Undefined]);
}
