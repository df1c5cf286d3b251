//! Each gesture, and each side of its thresholds.

use ft5446::embedded_graphics::prelude::Point;
use ft5446::{Direction, Gesture, Orientation, Rotation, Thresholds};

use crate::*;
use Gesture::*;

/// A time, and where the fingers then are.
type Moment<'a> = (u32, &'a [(u16, u16)]);

const AT: Point = Point::new(100, 100);
const HERE: &[(u16, u16)] = &[(100, 100)];

fn only_gestures(events: Events) -> impl Iterator<Item = Gesture> {
    events.filter_map(|event| match event {
        Event::Gesture(gesture) => Some(gesture),
        _ => None,
    })
}

fn play(tracker: &mut Tracker, moments: &[Moment]) -> Vec<Gesture> {
    // The clock wraps in the middle of most gestures.
    let update = |&(time, points): &Moment| {
        only_gestures(tracker.update(Frame::new(&touching(points)), time.wrapping_sub(30)))
    };
    moments.iter().flat_map(update).collect()
}

fn gestures_with(config: Config, moments: &[Moment]) -> Vec<Gesture> {
    play(&mut Tracker::new(config).unwrap(), moments)
}

fn gestures(moments: &[Moment]) -> Vec<Gesture> {
    gestures_with(MODULE, moments)
}

fn swipe(config: Config, to: (u16, u16), time: u32) -> Option<Direction> {
    match gestures_with(config, &[(0, HERE), (10, &[to]), (time, &[])]).pop()? {
        Swipe { direction, .. } => Some(direction),
        _ => None,
    }
}

#[test]
fn a_tap_may_wobble_up_to_the_drag_distance() {
    assert_eq!(
        gestures(&[(0, HERE), (20, &[(112, 100)]), (60, &[])]),
        [Tap { at: AT }]
    );
    assert_eq!(
        gestures(&[(0, HERE), (20, &[(108, 92)]), (60, &[])]),
        [Tap { at: AT }]
    );
    assert!(matches!(
        gestures(&[(0, HERE), (20, &[(109, 91)]), (60, &[])])[..],
        [Drag { .. }]
    ));
}

#[test]
fn a_double_tap_is_soon_and_near() {
    let second =
        |time, y| gestures(&[(0, HERE), (50, &[]), (time, &[(100, y)]), (time + 50, &[])])[1];
    assert_eq!(
        second(350, 140),
        DoubleTap {
            at: Point::new(100, 140)
        }
    );
    assert!(matches!(second(351, 140), Tap { .. }));
    assert!(matches!(second(350, 141), Tap { .. }));
}

#[test]
fn a_third_tap_starts_again() {
    let taps: Vec<_> = (0..8)
        .map(|step| (step * 50, [HERE, &[]][step as usize % 2]))
        .collect();
    assert_eq!(
        gestures(&taps),
        [Tap { at: AT }, DoubleTap { at: AT }].repeat(2)
    );
}

#[test]
fn a_long_press_comes_once_and_ends_in_no_tap_or_swipe() {
    assert_eq!(
        gestures(&[(0, HERE), (499, HERE), (510, &[])]),
        [Tap { at: AT }]
    );
    assert_eq!(gestures(&[(0, HERE), (500, HERE)]), [LongPress { at: AT }]);
    assert_eq!(
        gestures(&[(0, HERE), (500, HERE), (2000, HERE), (2010, &[])]),
        [LongPress { at: AT }]
    );
    let config = MODULE.with_gesture_thresholds(Thresholds::new().with_long_press_ms(100));
    let moments: &[Moment] = &[(0, HERE), (100, HERE), (110, &[(300, 100)]), (120, &[])];
    assert!(matches!(
        gestures_with(config, moments)[..],
        [LongPress { .. }, Drag { .. }]
    ));
}

#[test]
fn drag_steps_add_up_and_go_on_near_the_start() {
    let drag = |to: (i32, i32), by: (i32, i32)| Drag {
        from: AT,
        to: to.into(),
        by: by.into(),
    };
    let moments: &[Moment] = &[
        (0, HERE),
        (10, &[(105, 100)]),
        (20, &[(120, 103)]),
        (900, &[(120, 103)]),
        (910, &[(101, 100)]),
        (920, &[]),
    ];
    assert_eq!(
        gestures(moments),
        [drag((120, 103), (20, 3)), drag((101, 100), (-19, -3))]
    );
}

#[test]
fn a_swipe_is_far_and_fast() {
    assert_eq!(swipe(MODULE, (151, 100), 400), Some(Direction::Right));
    assert_eq!(swipe(MODULE, (150, 100), 400), None);
    assert_eq!(swipe(MODULE, (151, 100), 401), None);
    assert_eq!(swipe(MODULE, (30, 160), 100), Some(Direction::Left));
    assert_eq!(swipe(MODULE, (160, 30), 100), Some(Direction::Up));
    assert_eq!(swipe(MODULE, (40, 170), 100), Some(Direction::Down));
}

#[test]
fn directions_are_the_viewers() {
    let turned = MODULE.with_orientation(Orientation::new(Rotation::Deg90));
    assert_eq!(swipe(turned, (100, 200), 100), Some(Direction::Right));
    assert_eq!(swipe(turned, (200, 100), 100), Some(Direction::Up));
}

#[test]
fn a_pinch_starts_past_its_threshold_and_then_follows() {
    let apart = |x| [(100, 100), (x, 100)];
    let pinch = |x, percent| Pinch {
        centre: Point::new(x, 100),
        percent,
    };
    let points = [300, 316, 317, 318, 304, 200].map(apart);
    let mut moments: Vec<Moment> = vec![(0, HERE)];
    moments.extend((10..).zip(points.iter().map(|points| &points[..])));
    moments.extend([(20, HERE), (900, HERE), (910, &[][..])]);
    let seen = gestures(&moments);
    assert!(matches!(
        seen[0],
        Pinch {
            percent: 108 | 109,
            ..
        }
    ));
    assert_eq!(seen[seen.len() - 2..], [pinch(202, 102), pinch(150, 50)]);

    let same_percent: &[Moment] = &[(0, &apart(400)), (10, &apart(250)), (20, &apart(249))];
    assert_eq!(gestures(same_percent), [pinch(175, 50)]);
}

#[test]
fn a_rotation_is_clockwise_and_passes_a_full_turn() {
    let at = |degrees: i32| {
        let (sin, cos) = f64::from(degrees).to_radians().sin_cos();
        let (x, y) = ((cos * 120.0).round() as i32, (sin * 120.0).round() as i32);
        [-1, 1].map(|side| ((240 + side * x) as u16, (136 + side * y) as u16))
    };
    let turns = |angles: &[i32]| -> Vec<i32> {
        let points: Vec<_> = angles.iter().map(|&angle| at(angle)).collect();
        let moments: Vec<Moment> = (0..).zip(points.iter().map(|points| &points[..])).collect();
        let degrees = |gesture| match gesture {
            Rotate { centre, degrees } if centre == Point::new(240, 136) => degrees,
            other => panic!("{other:?}"),
        };
        gestures(&moments).into_iter().map(degrees).collect()
    };
    assert_eq!(
        turns(&[0, 12, 13, 5, 90, 200, 300, 400]),
        [13, 5, 90, 200, 300, 400]
    );
    assert_eq!(turns(&[170, 158, 80]), [-90]);

    let nudged: &[Moment] = &[(0, &at(0)), (1, &at(90)), (2, &[(240, 17), (240, 255)])];
    assert_eq!(
        gestures(nudged).len(),
        1,
        "the same angle is not sent again"
    );
}

#[test]
fn fingers_on_one_spot_wait_until_they_part() {
    let moments: &[Moment] = &[
        (0, &[(9, 9), (9, 9)]),
        (10, &[(9, 9), (9, 59)]),
        (20, &[(9, 59), (9, 59)]),
        (30, &[(9, 9), (9, 109)]),
    ];
    assert_eq!(
        gestures(moments),
        [Pinch {
            centre: Point::new(9, 59),
            percent: 200
        }]
    );
}

#[test]
fn three_fingers_and_what_is_left_of_them_make_nothing() {
    let moments: &[Moment] = &[
        (0, &[(100, 100), (200, 100), (300, 100)]),
        (10, &[(10, 100), (200, 200), (300, 100)]),
        (20, &[(10, 100), (200, 200)]),
        (30, &[(10, 100), (400, 20)]),
        (40, HERE),
        (50, &[]),
    ];
    assert_eq!(gestures(moments), []);
}

#[test]
fn a_cancelled_or_unseen_finger_makes_nothing() {
    let mut tracker = Tracker::new(MODULE).unwrap();
    play(&mut tracker, &[(0, HERE)]);
    assert_eq!(only_gestures(tracker.cancel()).count(), 0);
    play(&mut tracker, &[(100, HERE), (590, HERE)]);
    assert!(tracker.miss(600).is_empty());
}

#[test]
fn turning_the_display_forgets_a_tap_but_a_repeat_of_the_same_turn_does_not() {
    for (rotation, is_double) in [(Rotation::Deg0, true), (Rotation::Deg180, false)] {
        let mut tracker = Tracker::new(MODULE).unwrap();
        play(&mut tracker, &[(0, &[(240, 136)]), (10, &[])]);
        tracker.set_orientation(rotation);
        let second = play(&mut tracker, &[(20, &[(240, 136)]), (30, &[])])[0];
        assert_eq!(matches!(second, DoubleTap { .. }), is_double);
    }
}

#[test]
fn every_threshold_can_be_set() {
    let with = |thresholds| MODULE.with_gesture_thresholds(thresholds);
    let usual = Thresholds::default();
    assert_eq!(
        swipe(with(usual.with_swipe(900, 20)), (121, 100), 900),
        Some(Direction::Right)
    );
    assert_eq!(
        swipe(with(usual.with_drag(u16::MAX)), (400, 100), 100),
        None
    );
    let taps: &[Moment] = &[(0, HERE), (10, &[]), (900, &[(200, 100)]), (910, &[])];
    assert!(matches!(
        gestures_with(with(usual.with_double_tap(900, 100)), taps)[1],
        DoubleTap { .. }
    ));
    let slight: &[Moment] = &[(0, &[(0, 9), (100, 9)]), (10, &[(0, 9), (105, 15)])];
    assert_eq!(gestures(slight), []);
    let keen = with(usual.with_pinch(4).with_rotate(2));
    assert!(matches!(
        gestures_with(keen, slight)[..],
        [Pinch { percent: 105, .. }, Rotate { degrees: 3, .. }]
    ));
}
