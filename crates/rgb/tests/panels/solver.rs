use multi_inno_rgb::{AxisLimits, Limits, Mode, Panel, Timing, TimingError};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::{ET, FT, H5T};

#[test]
fn the_typical_rate_gives_the_typical_timing() {
    for panel in [ET, FT, H5T] {
        let typical = panel.typical();
        let solved = panel.solve_millihertz(typical.clock_hz, typical.refresh_millihertz());
        assert_eq!(solved, Ok(typical));
    }
    const SOLVED: Result<Timing, TimingError> = H5T.solve(9_000_000, 60);
    assert_eq!(SOLVED, Ok(H5T.typical()));
}

#[test]
fn a_short_line_keeps_the_mi0800et_front_porch() {
    let timing = ET.solve(37_000_000, 60).unwrap();
    assert_eq!(timing.horizontal.front_porch, 40);
    assert!(timing.horizontal.start() < 216);
}

#[test]
fn the_clocks_that_an_error_suggests_work() {
    let Err(TimingError::Refresh {
        clocks_hz: Some((min, max)),
        ..
    }) = FT.solve(20_000_000, 60)
    else {
        panic!("20 MHz cannot give 60 Hz");
    };
    assert_eq!((min, max), (862 * 624 * 60, 50_000_000));
    assert!(FT.solve(min, 60).is_ok() && FT.solve(max, 60).is_ok());
}

#[test]
fn absurd_rates_are_refused() {
    for (clock, rate) in [(1, 0), (9_000_000, 0), (9_000_000, u32::MAX), (0, 60)] {
        assert!(H5T.solve(clock, rate).is_err());
    }
}

fn limits() -> impl Strategy<Value = Limits> {
    // Now and then the minimum is above the maximum.
    (0..6u16, 0..9u16, 0..9u16)
        .prop_map(|(min, typical, more)| Limits::new(min, typical, (min + more).saturating_sub(1)))
}

fn axis() -> impl Strategy<Value = AxisLimits> {
    (
        20..60u16,
        [limits(), limits(), limits(), limits()],
        any::<bool>(),
    )
        .prop_map(|(active, [front, sync, back, start], limit_start)| {
            let axis = AxisLimits::new(active, front, sync, back);
            if limit_start {
                axis.with_start(start)
            } else {
                axis
            }
        })
}

/// Every legal total, found by trying every front porch, sync and back porch.
fn totals(axis: &AxisLimits) -> Vec<u32> {
    let all = |limits: Limits| limits.min..=limits.max;
    let mut found = Vec::new();
    for front in all(axis.front_porch) {
        for start in
            all(axis.sync).flat_map(|sync| all(axis.back_porch).map(move |back| sync + back))
        {
            let total = axis.active + front + start;
            if all(axis.start).contains(&start) && all(axis.total).contains(&total) {
                found.push(total.into());
            }
        }
    }
    found.sort_unstable();
    found.dedup();
    found
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 2000,
        rng_seed: RngSeed::Fixed(800),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn every_reachable_rate_is_solved_legally(
        panel in prop::sample::select(vec![ET, FT, H5T, H5T.with_mode(Mode::DataEnable)]),
        picks in any::<[u32; 3]>(),
    ) {
        let pick = |n: usize, min: u32, max: u32| min + picks[n] % (max - min + 1);
        let clock = pick(0, panel.clock_hz.min.max(1_000_000), panel.clock_hz.max);
        let [line, frame] = [(1, panel.horizontal.total), (2, panel.vertical.total)]
            .map(|(n, total)| u64::from(pick(n, total.min.into(), total.max.into())));
        let rate = (u64::from(clock) * 1000 / (line * frame)) as u32;

        let timing = panel.solve_millihertz(clock, rate)?;
        prop_assert_eq!((panel.check(&timing), timing.clock_hz), (Ok(()), clock));
        prop_assert!(timing.refresh_millihertz().abs_diff(rate) <= rate / 1000);
    }

    #[test]
    fn any_panel_is_solved_as_well_as_by_brute_force(h in axis(), v in axis(), rate in 30..200u32) {
        const CLOCK: u32 = 200_000;
        let panel = Panel::new("random", Limits::exactly(CLOCK), h, v);
        let (lines, frames) = (totals(&h), totals(&v));
        let misses = lines.iter().flat_map(|line| frames.iter().map(move |frame| {
            let clocks = line * frame;
            ((CLOCK * 1000 + clocks / 2) / clocks).abs_diff(rate * 1000)
        }));
        match (panel.solve(CLOCK, rate), misses.min()) {
            (Ok(timing), Some(least)) => {
                prop_assert_eq!(panel.check(&timing), Ok(()));
                let miss = timing.refresh_millihertz().abs_diff(rate * 1000);
                prop_assert!(miss <= least.max(rate) && miss <= rate * 5);
            }
            (Err(TimingError::Refresh { nearest_millihertz, .. }), Some(least)) => {
                prop_assert!(least > rate * 5);
                prop_assert_eq!(nearest_millihertz.abs_diff(rate * 1000), least);
            }
            (solved, least) => prop_assert_eq!((solved, least), (Err(TimingError::ContradictoryLimits), None)),
        }
    }
}
