use multi_inno_sim::ra8806::GreyAddressing;

use crate::*;

#[test]
fn bit_7_is_leftmost_and_driven_is_white() {
    let lcd = started(MODULE);
    set(&lcd, &[(0x60, 39), (0x70, 239)]);
    write(&lcd, &[0x01, 0xC4]);
    assert_eq!(lit(&lcd), [(0, 0), (1, 0), (5, 0), (319, 239)]);
    assert_eq!(lcd.glass().brightness(Point::zero()), Some(255));
    assert_eq!(
        started(MODULE.with_negative_glass(false))
            .glass()
            .brightness(Point::zero()),
        Some(255)
    );
}

#[test]
fn the_cursor_wraps_inside_the_window_in_either_direction() {
    for (register, expected) in [
        ((0x12, 0x11), [5, 2, 3, 4]),
        ((0x12, 0x91), [5, 3, 2, 4]),
        ((0x10, 0x80), [5, 0, 0, 0]),
    ] {
        let lcd = started(MODULE);
        set(&lcd, &[register]);
        window(&lcd, [3, 4], [1, 2]);
        write(&lcd, &[1, 2, 3]);
        write(&lcd, &[4, 5]);
        let [layer, _] = lcd.layers();
        assert_eq!([43, 44, 83, 84].map(|at| layer[at]), expected);
        assert_eq!(complaints(&lcd), []);
    }
}

#[test]
fn the_read_port_fetches_ahead() {
    let lcd = started(MODULE);
    write(&lcd, &[7, 8]);
    set(&lcd, &[(0x60, 0)]);
    assert_eq!((read(&lcd, 0xB1), cursor(&lcd)), (7, (2, 0)));
    let mut next = [0];
    lcd.bus().read_commands(&mut next).unwrap();
    assert_eq!(next, [8]);

    for (config, expected) in [(MODULE, 7), (reading(Reading::BothLayersReadSecond), 0)] {
        let lcd = started(config);
        write(&lcd, &[7]);
        set(&lcd, &[(0x60, 0), (0x12, 0x13)]);
        assert_eq!(read(&lcd, 0xB1), expected);
    }
}

#[test]
fn a_fill_covers_the_window_of_the_chosen_layer() {
    let complementing =
        reading(Reading::ComplementEverywhere).with_reading(Reading::FillMovesCursor);
    for (config, pattern, column) in [(MODULE, 0x0F, 4), (complementing, 0xF0, 3)] {
        let lcd = started(config);
        window(&lcd, [3, 4], [1, 1]);
        set(
            &lcd,
            &[
                (0x60, 4),
                (0x12, 0x12),
                (0x10, 0x20),
                (0xE0, 0x0F),
                (0xF0, 0x08),
            ],
        );
        let mut expected = [vec![0; 9600], vec![0; 9600]];
        expected[1][43..45].fill(pattern);
        assert!(lcd.layers() == expected);
        assert_eq!(cursor(&lcd), (column, 1));
    }
}

#[test]
fn the_window_may_move_the_cursor() {
    for (config, expected) in [
        (MODULE, (0, 0)),
        (reading(Reading::WindowMovesCursor), (5, 0)),
    ] {
        let lcd = started(config);
        set(&lcd, &[(0x40, 5)]);
        assert_eq!(cursor(&lcd), expected);
    }
}

#[test]
fn layers_mix() {
    let lcd = started(MODULE);
    write(&lcd, &[0b1100_0000]);
    set(&lcd, &[(0x60, 0), (0x12, 0x12), (0x10, 0x20)]);
    write(&lcd, &[!0b1010_0000]);
    for (mode, row) in [
        (0x11, "##.."),
        (0x21, "#.#."),
        (0x31, "###."),
        (0x35, ".##."),
        (0x39, "...#"),
        (0x3D, "#..."),
    ] {
        set(&lcd, &[(0x12, mode)]);
        assert_eq!(rows(&lcd, (0, 0), (4, 1)), [row]);
    }
}

#[test]
fn mirroring_reordering_and_inversion_leave_ram_alone() {
    let lcd = started(MODULE);
    write(&lcd, &[0x40]);
    for (register, at) in [
        ((0x01, 2), (318, 0)),
        ((0x01, 1), (1, 239)),
        ((0x31, 99), (1, 99)),
        ((0x03, 8), (6, 99)),
    ] {
        set(&lcd, &[register]);
        assert_eq!(lit(&lcd), [at]);
    }
    set(&lcd, &[(0x00, 0x05)]);
    assert_eq!((lit(&lcd).len(), lcd.layers()[0][0]), (320 * 100 - 1, 0x40));
}

#[test]
fn eighty_grey_bytes_tell_the_two_addressings_apart() {
    for (addressing, last, end) in [
        (GreyAddressing::OneStream, (319, 0), (0, 1)),
        (GreyAddressing::SplitLayers, (159, 1), (0, 2)),
    ] {
        let lcd = started(MODULE.with_grey_addressing(addressing));
        set(&lcd, &[(0x12, 0x01)]);
        write(&lcd, &[0xFF; 80]);
        assert_eq!(
            (lit(&lcd).len(), lit(&lcd)[319], cursor(&lcd)),
            (320, last, end)
        );
        write(&lcd, &[0b00_01_10_11, 0b11_00_00_01]);
        assert_eq!(rows(&lcd, (0, end.1.into()), (8, 1)), [".-+##..-"]);
    }
    let lcd = started(MODULE.with_grey_addressing(GreyAddressing::SplitLayers));
    set(&lcd, &[(0x12, 0x02)]);
    write(&lcd, &[0xC0]);
    assert_eq!(lit(&lcd), [(160, 0)]);
}

#[test]
fn extended_modes_join_the_layers() {
    for (width, height, mode, at) in [(640, 240, 0x62, (320, 0)), (320, 480, 0x72, (0, 240))] {
        let lcd = started(MODULE.with_size(width, height));
        set(&lcd, &[(0x12, mode)]);
        write(&lcd, &[0x80]);
        assert_eq!(lit(&lcd), [at]);
    }
}

#[test]
fn scrolling_rotates_its_area_pauses_and_returns() {
    for (control, at) in [
        (0x01, (24, 0)),
        (0x05, (16, 0)),
        (0x03, (0, 3)),
        (0x07, (0, 7)),
    ] {
        let lcd = started(MODULE);
        write(&lcd, &[0x80]);
        set(&lcd, &[(0x60, 39), (0x70, 239), (0xB0, 1)]);
        set(&lcd, &[(0x62, 4), (0x72, 9), (0x80, 2), (0x03, control)]);
        lcd.clock().advance(7 * lcd.frame_period());
        assert_eq!(lit(&lcd), [at, (319, 239)]);
        set(&lcd, &[(0x03, control | 0x80)]);
        lcd.clock().advance(2 * lcd.frame_period());
        assert_eq!(lit(&lcd)[0], at);
        set(&lcd, &[(0x03, 0), (0x03, control)]);
        assert_eq!(lit(&lcd)[0], (0, 0));
    }
}

#[test]
fn the_screen_and_the_cursor_blink() {
    let cases = [
        (MODULE, 2, [16, 16, 0, 0]),
        (MODULE, 0, [16, 0, 16, 0]),
        (reading(Reading::BlinkTimeIsWholeCycle), 2, [16, 0, 16, 0]),
        (reading(Reading::ZeroBlinkTimeStops), 0, [16; 4]),
    ];
    for (config, time, expected) in cases {
        for blinking in [(0x00, 0x06), (0x10, 0x06)] {
            let lcd = started(config);
            set(&lcd, &[(0x11, 0x10), (0x10, 0x04), (0x80, time), blinking]);
            assert_eq!(lit(&lcd)[0], (0, 14));
            let seen = [(); 4].map(|()| {
                let count = lit(&lcd).len();
                lcd.clock().advance(lcd.frame_period());
                count
            });
            assert_eq!(seen, expected);
        }
    }
}
