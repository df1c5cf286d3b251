use multi_inno_rgb::{Axis, Field, Mode, ModeSelection, Panel, Timing, TimingError};

use crate::{ET, FT, H5T};

fn fault(panel: Panel, change: impl FnOnce(&mut Timing)) -> Option<(Field, u32, u32, u32)> {
    let mut timing = panel.typical();
    change(&mut timing);
    match panel.check(&timing).err()? {
        TimingError::OutOfRange {
            field,
            value,
            min,
            max,
            ..
        } => Some((field, value, min, max)),
        other => panic!("{other}"),
    }
}

#[test]
fn typical_timings_are_legal_and_add_up() {
    for (panel, totals, starts, millihertz, bytes, peak) in [
        (ET, (1056, 628), (216, 27), 49_761, 1_440_000, 99_000_000),
        (FT, (1056, 635), (46, 23), 59_652, 1_440_000, 120_000_000),
        (H5T, (525, 286), (43, 12), 59_940, 391_680, 27_000_000),
    ] {
        let timing = panel.typical();
        let (h, v) = (timing.horizontal, timing.vertical);
        assert_eq!(panel.check(&timing), Ok(()));
        assert_eq!(
            ((h.total(), v.total()), (h.start(), v.start())),
            (totals, starts)
        );
        assert_eq!(timing.refresh_millihertz(), millihertz);
        assert_eq!(
            (timing.frame_bytes(3), timing.peak_bytes_per_second(3)),
            (bytes, peak)
        );
    }
    assert_eq!(H5T.typical().mean_bytes_per_second(2), 15_651_548);
    assert_eq!(H5T.typical().frame_us(), 16_684);
}

#[test]
fn each_field_is_named_with_its_limits() {
    use Field::*;
    type Case = (Panel, fn(&mut Timing), (Field, u32, u32, u32));
    #[rustfmt::skip]
    let cases: [Case; 14] = [
        (ET, |t| t.clock_hz = 24_999_999, (Clock, 24_999_999, 25_000_000, 40_000_000)),
        (H5T, |t| t.clock_hz = 0, (Clock, 0, 1, 15_000_000)),
        (FT, |t| t.horizontal.active = 799, (HActive, 799, 800, 800)),
        (FT, |t| t.horizontal.front_porch = 15, (HFrontPorch, 15, 16, 354)),
        (ET, |t| t.horizontal.sync = 137, (HSync, 137, 1, 136)),
        (ET, |t| t.horizontal.back_porch = 9, (HBackPorch, 9, 10, 342)),
        (FT, |t| t.horizontal.back_porch = 46, (HStart, 66, 46, 46)),
        (ET, |t| t.horizontal.back_porch = 17, (HTotal, 985, 986, 1183)),
        (H5T, |t| t.vertical.active = 240, (VActive, 240, 272, 272)),
        (H5T, |t| t.vertical.front_porch = 228, (VFrontPorch, 228, 1, 227)),
        (FT, |t| t.vertical.sync = 0, (VSync, 0, 1, 20)),
        (H5T.with_mode(Mode::DataEnable), |t| t.vertical.back_porch = 12, (VBackPorch, 12, 1, 11)),
        (ET, |t| t.vertical.back_porch = 32, (VStart, 35, 19, 34)),
        (ET, |t| t.vertical.front_porch = 9, (VTotal, 636, 620, 635)),
    ];
    for (panel, change, expected) in cases {
        assert_eq!(fault(panel, change), Some(expected));
    }
}

#[test]
fn only_the_small_panel_frees_its_start_in_de_mode() {
    let later = |timing: &mut Timing| timing.horizontal.back_porch += 5;
    assert!(fault(H5T, later).is_some());
    assert!(fault(H5T.with_mode(Mode::DataEnable), later).is_none());
    assert!(fault(FT.with_mode(Mode::DataEnable), later).is_some());
}

#[test]
fn a_mode_that_the_panel_lacks_is_refused() {
    let mut panel = H5T;
    panel.modes = ModeSelection::Only(Mode::DataEnable);
    assert_eq!(
        panel.check(&panel.typical()),
        Err(TimingError::Mode(Mode::Sync))
    );
    assert!(panel
        .with_mode(Mode::DataEnable)
        .solve(9_000_000, 60)
        .is_ok());
}

#[test]
fn absurd_timings_do_not_overflow() {
    let figures = |clock, count| {
        let axis = Axis::new(count, count, count, count);
        let timing = Timing::new(clock, axis, axis);
        assert!(ET.check(&timing).is_err());
        (
            timing.refresh_millihertz(),
            timing.frame_us(),
            timing.mean_bytes_per_second(255),
        )
    };
    assert_eq!(figures(0, 0), (0, u32::MAX, 0));
    assert_eq!(figures(1, u16::MAX), (0, u32::MAX, 15));
    assert_eq!(figures(u32::MAX, 1), (u32::MAX, 1, 68_451_041_264));
}
