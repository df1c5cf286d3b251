//! `multi-inno touch`, as a user runs it.

use crate::Desk;

const FINGER: &str = "00 00 01 80 50 00 28 20 10\n";

/// Whether it succeeded, and what it wrote to each stream.
fn touch(capture: impl AsRef<[u8]>, flags: &[&str]) -> (bool, String, String) {
    let desk = Desk::new();
    desk.write("frames.txt", capture);
    let output = desk.output(&format!("touch frames.txt {}", flags.join(" ")));
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    (output.status.success(), out, err)
}

#[test]
fn events_carry_the_line_numbers_of_the_file_in_any_encoding() {
    let text = format!("# A tap\r\n00 ff ff\r\n\r\n{FINGER}0x00,0x00,0x00,,\r\n");
    let utf16 = format!("\u{FEFF}{text}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    for bytes in [text.into_bytes(), utf16] {
        let events = "4 down 0 80 40\n5 up 0 80 40\n5 gesture tap 80 40\n";
        assert_eq!(touch(bytes, &[]), (true, events.into(), String::new()));
    }
}

#[test]
fn each_gesture_has_its_line() {
    let lift = "00 00 00\n";
    let two = |second| format!("00 00 02 80 50 00 28 20 10 {second} 20 10\n");
    for (capture, last) in [
        (
            [FINGER, lift].concat().repeat(2),
            "4 gesture double-tap 80 40",
        ),
        (FINGER.repeat(60), "51 gesture long-press 80 40"),
        (
            format!("{FINGER}00 00 01 80 50 00 C8"),
            "2 gesture drag 80 40 80 200",
        ),
        (
            format!("{FINGER}00 00 01 80 50 00 C8\n{lift}"),
            "3 gesture swipe down 80 40 80 200",
        ),
        (
            two("80 B4 10 28") + &two("81 18 10 28"),
            "2 gesture pinch 180 40 200",
        ),
        (
            two("80 B4 10 28") + &two("80 50 10 8C"),
            "2 gesture rotate 80 90 90",
        ),
        ("00 48 00\n".repeat(2), "1 gesture chip 48"),
    ] {
        assert_eq!(touch(capture, &[]).1.lines().last(), Some(last));
    }
}

#[test]
fn flags_turn_the_axes() {
    for (flags, point) in [
        (&["--swap-xy"][..], "40 80"),
        (&["--mirror-x"], "399 40"),
        (&["--mirror-y"], "80 231"),
        (&["--swap-xy", "--mirror-x", "--mirror-y"], "439 191"),
    ] {
        assert_eq!(touch(FINGER, flags).1, format!("1 down 0 {point}\n"));
    }
}

#[test]
fn twenty_nacks_lift_a_finger_and_the_next_line_is_read() {
    let (_, events, _) = touch([FINGER, &"NACK\n".repeat(20), FINGER].concat(), &[]);
    assert_eq!(events, "1 down 0 80 40\n21 up 0 80 40\n22 down 0 80 40\n");
}

#[test]
fn what_the_driver_ignores_is_noted() {
    let capture = format!("FF\n00 00 0A\n00 00 01 80 28 01 90\n00 00 01 80 28 01 91\n{FINGER}");
    let (is_ok, events, notes) = touch(capture, &[]);
    assert_eq!((is_ok, &*events), (true, "5 down 0 80 40\n"));
    let starts = [
        "line 2 has a mode or count",
        "line 3 and 1 more have a point",
        "finger 0 is still",
    ];
    assert_eq!(notes.lines().count(), starts.len());
    assert!(
        notes
            .lines()
            .zip(starts)
            .all(|(note, start)| note.contains(start)),
        "{notes}"
    );
}

#[test]
fn a_bad_file_gets_one_line_and_no_events() {
    for (capture, cause) in [
        (
            format!("{FINGER}00 0G"),
            "line 2: expected a hex byte, 00 to FF, but found \"0G\"",
        ),
        (
            format!("{FINGER}nack 00"),
            "line 2: expected nothing after `nack`",
        ),
        ("00,00,01,80,,00,28".into(), "line 1: a cell is empty"),
        ("00 ".repeat(257), "line 1: 257 bytes are more than"),
        ("# nothing\n".into(), "it holds no frames"),
    ] {
        let (is_ok, events, error) = touch(capture, &[]);
        assert_eq!((is_ok, &*events, error.lines().count()), (false, "", 1));
        assert!(error.contains(cause), "{error}");
    }
}
