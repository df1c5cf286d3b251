//! Which records are believed, and when a finger goes up.

use ft5446::embedded_graphics::prelude::Point;
use ft5446::{Frame, RecordKind, Tracker};

use crate::*;

const ONE: &str = "00 00 01 80 50 00 28 20 10";
const TWO: &str = "00 00 02 80 50 00 28 20 10 81 18 10 B4 20 10";

fn track_hex(frames: &[&str]) -> Vec<String> {
    track(
        MODULE,
        &frames.iter().map(|text| hex(text)).collect::<Vec<_>>(),
    )
}

/// What a frame causes when fingers 0 and 1 are down, at (80, 40) and (280, 180).
fn after_two(count: u8, records: &[Raw]) -> String {
    track(MODULE, &[hex(TWO), frame(count, records)]).remove(1)
}

#[test]
fn a_record_decodes_without_its_reserved_bits() {
    let bytes = hex("0F 1C 93 B1 DF 41 0F 3E 3C 70 00 10 00 00 00 F0 00 20 00 00 00");
    let frame = Frame::new(&bytes);
    assert_eq!((frame.count(), frame.gesture()), (Some(3), 0x1C));
    let fields = |r: ft5446::Record| (r.kind, r.id, r.x, r.y, r.weight, r.area);
    let records = [
        (RecordKind::Contact, 4, 479, 271, 0x3E, 3),
        (RecordKind::Lift, 1, 0, 0, 0, 0),
        (RecordKind::NoEvent, 2, 0, 0, 0, 0),
    ];
    assert_eq!(frame.records().map(fields).collect::<Vec<_>>(), records);
    assert_eq!(Frame::new(&bytes[..14]).records().count(), 1);
    assert_eq!(Frame::new(&[0x10; 63]).records().count(), 5);
    assert_eq!(Frame::new(&[]).count(), None);
    assert_eq!(Frame::new(&[0x00]).count(), Some(0));
}

#[test]
fn no_frame_from_before_the_first_touch_is_a_finger() {
    for idle in ["00 FF FF", "FF", &"00 ".repeat(33)] {
        assert_eq!(track_hex(&[idle, idle, ONE]), ["", "", "down 0 80 40"]);
    }
}

#[test]
fn an_impossible_count_or_mode_changes_nothing() {
    for header in [
        "00 00 06", "00 00 0A", "00 00 0F", "40 00 01", "10 00 00", "FF FF FF",
    ] {
        let bad = format!("{header} 81 18 10 B4 20 10");
        assert_eq!(track_hex(&[&bad, ONE, &bad]), ["", "down 0 80 40", ""]);
    }
}

#[test]
fn a_lift_is_at_the_last_good_point_with_or_without_its_record() {
    for lift in [
        "00 00 00",
        "00 00 01 41 90 00 05 00 00",
        "00 00 00 80 50 00 28 20 10",
    ] {
        assert_eq!(
            track_hex(&[ONE, lift, lift]),
            ["down 0 80 40", "up 0 80 40", ""]
        );
    }
}

#[test]
fn a_finger_keeps_its_id_when_its_record_moves() {
    let events = track_hex(&[TWO, "00 00 01 81 18 10 B4 20 10"]);
    assert_eq!(events, ["down 0 80 40, down 1 280 180", "up 0 80 40"]);
}

#[test]
fn a_late_count_gives_one_down() {
    let records = "80 50 00 28 20 10 01 18 10 B4 20 10";
    let (early, counted) = (format!("00 00 01 {records}"), format!("00 00 02 {records}"));
    let events = track_hex(&[&early, &counted, &counted]);
    assert_eq!(events, ["down 0 80 40", "down 1 280 180", ""]);
}

#[test]
fn the_fifth_record_is_read() {
    let mut bytes = touching(&[(1, 1), (2, 2), (3, 3), (4, 4), (0, 0)]);
    bytes[27..].copy_from_slice(&[0x81, 0xDF, 0x41, 0x0F, 0x23, 0x30]);
    let mut tracker = Tracker::new(MODULE).unwrap();
    assert_eq!(tracker.update(Frame::new(&bytes), 0).count(), 5);
    let last = tracker.fingers().nth(4).unwrap();
    assert_eq!((last.id, last.point), (4, Point::new(479, 271)));
    assert_eq!((last.weight, last.area, last.cancelled), (0x23, 3, false));
}

#[test]
fn known_fingers_win_when_the_count_is_short() {
    let records = [
        (DOWN, 2, 9, 9),
        (CONTACT, 1, 280, 180),
        (DOWN, 3, 7, 7),
        (CONTACT, 0, 80, 40),
    ];
    assert_eq!(after_two(1, &records), "up 0 80 40");
    assert_eq!(after_two(2, &records), "");
    assert_eq!(after_two(3, &records), "down 2 9 9");
}

#[test]
fn only_the_first_live_record_of_a_real_id_counts() {
    let records = [
        (CONTACT, 5, 1, 1),
        (LIFT, 0, 2, 2),
        (CONTACT, 0, 3, 3),
        (CONTACT, 0, 4, 4),
    ];
    assert_eq!(after_two(2, &records), "move 0 3 3");
}

#[test]
fn ups_come_before_downs_and_moves() {
    let events = after_two(2, &[(DOWN, 2, 9, 9), (CONTACT, 0, 81, 40)]);
    assert_eq!(events, "up 1 280 180, move 0 81 40, down 2 9 9");
}

#[test]
fn a_frame_with_records_missing_lifts_only_those_that_say_so() {
    assert_eq!(after_two(2, &[(CONTACT, 0, 81, 40)]), "move 0 81 40");
    assert_eq!(after_two(2, &[(LIFT, 1, 0, 0)]), "up 1 280 180");
    assert_eq!(after_two(1, &[(LIFT, 1, 0, 0)]), "up 0 80 40, up 1 280 180");
}

#[test]
fn an_old_lift_record_does_not_stand_in_for_a_missing_finger() {
    assert_eq!(after_two(2, &[(CONTACT, 0, 80, 40), (LIFT, 2, 0, 0)]), "");
}

#[test]
fn a_garbled_record_neither_moves_nor_lifts_its_finger() {
    for garbled in [
        (NO_EVENT, 1, 2, 180),
        (CONTACT, 1, 4095, 180),
        (CONTACT, 1, 280, 600),
    ] {
        let (good, lift) = ((CONTACT, 0, 80, 40), (LIFT, 0, 0, 0));
        assert_eq!(after_two(2, &[good, garbled]), "");
        assert_eq!(after_two(1, &[lift, garbled]), "up 0 80 40");
        assert_eq!(
            after_two(2, &[good, garbled, (LIFT, 1, 0, 0)]),
            "up 1 280 180"
        );
    }
}

#[test]
fn a_record_of_zeros_is_no_finger_but_the_origin_is() {
    assert_eq!(track_hex(&["00 00 01 00 00 00 00 00 00"]), [""]);
    assert_eq!(track_hex(&["00 00 01 80 00 00 00 00 00"]), ["down 0 0 0"]);
}

#[test]
fn a_new_down_far_from_a_held_finger_is_another_touch() {
    let last = |first, second, x| {
        let frames = [(DOWN, 80), (first, 80), (second, x)];
        track(
            MODULE,
            &frames.map(|(event, x)| frame(1, &[(event, 0, x, 40)])),
        )
        .remove(2)
    };
    assert_eq!(last(CONTACT, DOWN, 105), "up 0 80 40, down 0 105 40");
    assert_eq!(last(CONTACT, DOWN, 104), "move 0 104 40");
    assert_eq!(last(CONTACT, CONTACT, 300), "move 0 300 40");
    assert_eq!(last(DOWN, DOWN, 300), "move 0 300 40");

    let frames = [
        hex(ONE),
        hex("FF"),
        frame(1, &[(DOWN, 0, 200, 40)]),
        frame(1, &[(DOWN, 0, 300, 40)]),
    ];
    assert_eq!(
        track(MODULE, &frames)[2..],
        ["up 0 80 40, down 0 200 40", "move 0 300 40"]
    );
}

#[test]
fn a_restart_cancels_every_finger() {
    assert_eq!(
        track_hex(&[TWO, "00 FF FF"])[1],
        "cancel 0 80 40, cancel 1 280 180"
    );
}

#[test]
fn a_finger_that_is_not_seen_for_200_ms_is_cancelled_even_across_the_wrap() {
    for start in [1000, u32::MAX - 100] {
        let mut tracker = Tracker::new(MODULE).unwrap();
        let at = |time: u32| start.wrapping_add(time);
        let one_missing = frame(2, &[(CONTACT, 0, 80, 40)]);
        tracker.update(Frame::new(&hex(TWO)), at(0));
        assert!(tracker.update(Frame::new(&one_missing), at(150)).is_empty());
        assert!(tracker.miss(at(199)).is_empty());
        assert_eq!(describe(tracker.miss(at(200))), "cancel 1 280 180");
        assert_eq!(describe(tracker.miss(at(350))), "cancel 0 80 40");
        assert!(tracker.miss(at(999)).is_empty());
    }
}

#[test]
fn one_miss_is_never_enough_and_a_still_finger_never_times_out() {
    let mut tracker = Tracker::new(MODULE).unwrap();
    tracker.update(Frame::new(&hex(ONE)), 0);
    assert!(tracker.miss(5_000).is_empty());
    assert!(tracker
        .update(Frame::new(&hex(ONE)), 60_000)
        .all(|e| matches!(e, Event::Gesture(_))));
    assert!(tracker.miss(70_000).is_empty());
    let events = tracker.cancel();
    assert!(format!("{events:?}").starts_with("[Up(Finger { id: 0"));
    assert_eq!(describe(events), "cancel 0 80 40");
    assert!(tracker.cancel().is_empty());
}

#[test]
fn cancel_lifts_fingers_that_were_only_just_seen() {
    let mut tracker = Tracker::new(MODULE).unwrap();
    tracker.update(Frame::new(&hex(TWO)), 0);
    assert_eq!(
        describe(tracker.cancel()),
        "cancel 0 80 40, cancel 1 280 180"
    );
}

#[test]
fn a_stale_record_does_not_take_a_damaged_one_s_place() {
    let damaged = "00 00 01 C0 02 00 28 20 10";
    // Another finger's old record, and an unused one that reads as zeros.
    for stale in ["81 18 10 B4 20 10", "00 00 00 00 00 00"] {
        let frame = format!("{damaged} {stale}");
        assert_eq!(track_hex(&[ONE, &frame, ONE]), ["down 0 80 40", "", ""]);
        assert_eq!(track_hex(&[&frame, ONE]), ["", "down 0 80 40"]);
    }
}
