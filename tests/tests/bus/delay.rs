//! The cycle-counted delay.

use embedded_hal::delay::DelayNs;
use multi_inno_bus::CycleDelay;
use multi_inno_tests::seeded;
use proptest::prelude::*;

proptest! {
    #![proptest_config(seeded(256))]

    #[test]
    fn it_is_never_short_and_hardly_long(
        clock_hz in prop_oneof![1_000_000..=u32::MAX, 1_000_000..200_000_000u32, Just(u32::MAX)],
        ns in prop_oneof![0..1000u32, any::<u32>(), Just(u32::MAX)],
    ) {
        let mut spun = 0;
        CycleDelay::new(clock_hz, |cycles| spun += u64::from(cycles)).delay_ns(ns);
        let exact = (u64::from(clock_hz) * u64::from(ns)).div_ceil(1_000_000_000);
        prop_assert!((exact..=exact + exact / 60 + 1).contains(&spun), "{spun} for {exact}");
    }
}

#[test]
fn a_clock_of_zero_still_waits() {
    let mut spun = 0;
    CycleDelay::new(0, |cycles| spun += cycles).delay_ns(1);
    assert_eq!(spun, 1);
}
