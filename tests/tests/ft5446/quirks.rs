//! One session of touches, under each quirk of the model, each wiring and each way of polling.

use embedded_graphics::prelude::*;
use ft5446::{Config, Direction, Gesture, Orientation, Rotation};
use multi_inno_blit::{layout, Canvas};
use multi_inno_sim::ft5446::{self as model, Quirk, Stroke};
use multi_inno_tests::soak;

use crate::rig::*;

/// Each stroke's first and last point, and the stroke.
fn session() -> Vec<(Point, Point, Stroke)> {
    let stroke = |start, from: (i32, i32), to: (i32, i32), moving, still| {
        let stroke = Stroke::at(from.into())
            .hold(ms(still))
            .move_to(to.into(), ms(moving));
        (
            from.into(),
            to.into(),
            stroke.hold(ms(still)).after(ms(start)),
        )
    };
    // The first comes after the chip has dropped to monitor mode.
    vec![
        stroke(2500, (479, 271), (479, 271), 0, 70),
        stroke(3100, (0, 0), (0, 0), 0, 400),
        stroke(4100, (400, 130), (100, 140), 100, 80),
        // Five fingers, which lift in another order than they came.
        stroke(5000, (30, 30), (30, 200), 200, 200),
        stroke(5100, (130, 30), (130, 200), 200, 400),
        stroke(5200, (230, 30), (230, 200), 100, 200),
        stroke(5300, (330, 30), (330, 200), 200, 400),
        stroke(5400, (430, 30), (430, 200), 200, 300),
        // This one takes over the first one's id.
        stroke(5800, (60, 250), (260, 250), 300, 150),
    ]
}

fn check(ledger: &Ledger, chip: model::Config, case: &str) {
    let mut strokes = session();
    let points = |fingers: &[ft5446::Finger]| fingers.iter().map(|f| f.point).collect::<Vec<_>>();
    assert_eq!(
        points(&ledger.downs),
        strokes.iter().map(|s| s.0).collect::<Vec<_>>(),
        "{case}"
    );
    strokes.sort_by_key(|stroke| stroke.2.end());
    assert_eq!(
        points(&ledger.ups),
        strokes.iter().map(|s| s.1).collect::<Vec<_>>(),
        "{case}"
    );
    assert!(ledger.ups.iter().all(|finger| !finger.cancelled), "{case}");

    let mut gestures = ledger.gestures.clone();
    gestures.retain(|gesture| !matches!(gesture, Gesture::Drag { .. }));
    let (from, to) = (Point::new(400, 130), Point::new(100, 140));
    let expected = [
        Gesture::Tap {
            at: Point::new(479, 271),
        },
        Gesture::LongPress { at: Point::zero() },
        Gesture::Swipe {
            direction: Direction::Left,
            from,
            to,
        },
    ];
    assert_eq!(gestures, expected, "{case}");

    let is_excused =
        |error: &String| chip.has(Quirk::MonitorSilent) && error.starts_with("NoAnswer");
    assert!(
        ledger.errors.iter().all(is_excused),
        "{case}: {:?}",
        ledger.errors
    );
}

/// The configuration that undoes the way that the model is mounted.
pub fn mounting(chip: model::Config) -> Config {
    MODULE
        .with_swap_xy(chip.has(Quirk::Swapped))
        .with_mirror_x(chip.has(Quirk::MirroredX))
        .with_mirror_y(chip.has(Quirk::MirroredY))
}

fn check_every_way(chip: model::Config, name: &str) {
    let strokes = || session().into_iter().map(|stroke| stroke.2);
    for way in WAYS {
        let mut wired = Rig::wired(chip, mounting(chip), way);
        wired.play(strokes());
        check(&wired.ledger, chip, &format!("{name}, {way:?}, both pins"));
        assert_eq!((wired.chip.violations(), wired.chip.resets()), (vec![], 1));

        let mut bare = Rig::bare(chip, mounting(chip), way);
        bare.play(strokes());
        check(&bare.ledger, chip, &format!("{name}, {way:?}, no pins"));
        assert_eq!(
            (bare.chip.violations(), bare.chip.take_writes()),
            (vec![], vec![])
        );
    }
}

#[test]
fn under_each_quirk() {
    check_every_way(chip_with(&[]), "no quirk");
    for &quirk in Quirk::ALL {
        check_every_way(chip_with(&[quirk]), &format!("{quirk:?}"));
    }
}

#[test]
fn under_quirks_that_make_each_other_worse() {
    use Quirk::*;
    for quirks in [
        &[LostPulses, FixedInterruptMode][..],
        &[LevelInterrupt, FixedInterruptMode],
        &[LiftFirst, LiftCounted, LiftMisplaced],
        &[LiftMissing, StaleRecords],
        &[LiftMissing, ZeroRecords, LateCount, Weightless],
        &[Swapped, MirroredX, MirroredY, Overshoot],
        &[MonitorSilent, FixedInterruptMode, UntouchedOnes],
    ] {
        check_every_way(chip_with(quirks), &format!("{quirks:?}"));
    }
}

#[test]
fn soak_torn_and_damaged_frames_neither_add_a_touch_nor_break_one() {
    for seed in 0..soak(60) {
        let quirk = [
            Quirk::ChangesMidRead,
            Quirk::ChangesMidRead,
            Quirk::NoEventRecords,
        ][seed as usize % 3];
        let mut rig = Rig::wired(
            chip_with(&[quirk]).with_seed(seed.into()),
            MODULE,
            Way::Poll,
        );
        rig.play(session().into_iter().map(|stroke| stroke.2));
        assert_eq!(
            (rig.ledger.downs.len(), rig.ledger.ups.len()),
            (9, 9),
            "seed {seed}"
        );
    }
}

#[test]
fn at_other_report_rates() {
    for rate in [3, 6, 14] {
        check_every_way(
            chip_with(&[]).with_report_rate(rate),
            &format!("rate {rate}"),
        );
    }
}

#[test]
fn the_chips_gesture_byte_is_passed_on() {
    for (quirk, code) in [
        (Quirk::GesturesRightFirst, 0x14),
        (Quirk::GesturesLeftFirst, 0x1C),
    ] {
        let mut rig = Rig::bare(chip_with(&[quirk]), MODULE, Way::Poll);
        rig.chip
            .play(Stroke::at(Point::zero()).move_to(Point::new(300, 0), ms(300)));
        rig.run(200);
        assert_eq!(rig.touch.chip_gesture(), code);
    }
}

#[test]
fn a_pixel_drawn_at_a_touch_lies_under_the_finger() {
    use Rotation::*;
    let turned = [Deg0, Deg90, Deg180, Deg270].map(Orientation::new);
    for orientation in [turned, turned.map(Orientation::mirrored)].concat() {
        let mut rig = Rig::bare(chip_with(&[]), MODULE, Way::Poll);
        rig.touch.set_orientation(orientation);
        rig.hold();

        let mut memory = vec![0_u32; 480 * 272 / 4];
        let bytes = bytemuck::cast_slice_mut(&mut memory);
        let mut canvas = Canvas::<layout::L8>::new(bytes, Size::new(480, 272)).unwrap();
        canvas.set_orientation(orientation);
        Pixel(rig.ledger.downs[0].point, GrayColor::WHITE)
            .draw(&mut canvas)
            .unwrap();
        assert_eq!(canvas.size(), rig.touch.size());
        assert_eq!(canvas.bytes()[40 * 480 + 80], 255, "{orientation:?}");
    }
}
