//! Long seeded runs of every call, with errors, dropped futures, resets and corruption mixed in.

use embedded_graphics::prelude::Point;
use mi0800et::{Config, Gamma, Vcom};
use multi_inno_rgb::{Edge, Scan, State};
use multi_inno_sim::{Faults, ViolationKind};
use multi_inno_tests::{seeded, soak};
use proptest::prelude::*;
use proptest::sample::select;

use crate::rig::{dot, signal, unusual, Kind, Op, Rig};

#[derive(Debug, Clone, Copy)]
enum Mishap {
    None,
    Fail(fn(&Faults, usize), usize),
    Drop(usize),
    ChipReset,
    Corruption(u64),
}

fn config() -> impl Strategy<Value = Config> {
    let scans = vec![
        Scan::Normal,
        Scan::RightToLeft,
        Scan::BottomToTop,
        Scan::UpsideDown,
    ];
    let vcom = prop_oneof![
        Just(Vcom::External),
        Just(Vcom::FollowPin),
        (4_800..=6_500u16).prop_map(Vcom::Millivolts)
    ];
    (select(scans), vcom, any::<[bool; 4]>()).prop_map(
        |(scan, vcom, [dither, r4, gamma, converter])| {
            (unusual().with_scan(scan).with_vcom(vcom))
                .with_dithering(dither)
                .with_r4(r4)
                .with_converter(converter)
                .with_gamma_buffer(Gamma::V9, gamma)
        },
    )
}

fn op() -> impl Strategy<Value = Op> {
    use Op::*;
    prop_oneof![
        5 => select(vec![Init, Sleep, Wake, Wake, Wake, PowerOff, Restore, Reset]),
        1 => any::<u8>().prop_map(Brightness),
        2 => config().prop_map(Configure),
        1 => any::<u32>().prop_map(Refresh),
    ]
}

fn mishap() -> impl Strategy<Value = Mishap> {
    let ways: Vec<fn(&Faults, usize)> = vec![
        Faults::fail_pin,
        Faults::fail_transfer,
        Faults::fail_byte,
        Faults::fail_after_byte,
    ];
    let position = || prop_oneof![0..30usize, 0..400usize];
    prop_oneof![
        4 => Just(Mishap::None),
        3 => (select(ways), position()).prop_map(|(arm, at)| Mishap::Fail(arm, at)),
        2 => position().prop_map(|polls| Mishap::Drop(polls + 1)),
        1 => Just(Mishap::ChipReset),
        1 => any::<u64>().prop_map(Mishap::Corruption),
    ]
}

fn rig(kind: Kind, [de, edge, literal, early]: [bool; 4], config: Config) -> Rig {
    let (panel, readings, wiring) = kind.parts();
    let panel = panel.with_sampling_edge(if edge { Edge::Rising } else { Edge::Falling });
    let readings = (readings
        .with_following_de(de)
        .with_sampling_on_rising_edge(edge))
    .with_literal_defaults(literal)
    .with_reads_before_latch(early);
    let mut rig = Rig::with(kind, &panel, readings, wiring);
    if rig.bank.is_some() {
        rig.video.signal = signal(&panel, &config.timing);
    }
    rig.record(&[Op::Configure(config)]);
    rig
}

proptest! {
    #![proptest_config(seeded(soak(60)))]

    #[test]
    fn soak_leaves_the_glass_right_after_recovery(
        kind in select(Kind::ALL.to_vec()),
        readings in any::<[bool; 4]>(),
        steps in prop::collection::vec((op(), mishap(), any::<bool>()), 150),
    ) {
        let (mut config, mut brightness) = (unusual(), u8::MAX);
        let mut subject = rig(kind, readings, config);
        // Whether the chip's settings may be wrong through no fault of the driver.
        let mut upset = false;
        for (index, &(op, mishap, blocking)) in steps.iter().enumerate() {
            match op {
                Op::Configure(new) => config = new,
                Op::Brightness(level) => brightness = level,
                _ => {}
            }
            match (mishap, &subject.bank) {
                (Mishap::Fail(arm, at), _) => arm(&subject.model.faults(), at),
                (Mishap::ChipReset, Some(bank)) => bank.reset(),
                (Mishap::Corruption(seed), Some(bank)) => bank.corrupt_settings(seed),
                _ => {}
            }
            upset |= matches!(mishap, Mishap::Corruption(_)) && subject.bank.is_some();
            let refused = op == Op::Reset && subject.bank.is_some() && subject.state() != State::On;
            let outcome = match mishap {
                Mishap::Drop(polls) => subject.poll(op, polls),
                _ if blocking => Some(subject.run(op)),
                _ => subject.poll(op, usize::MAX),
            };
            let failed = matches!(mishap, Mishap::Fail(..)) && subject.model.faults().fired();
            subject.model.faults().clear();
            prop_assert!(outcome.is_none_or(|outcome| outcome.is_err() == (failed || refused)));
            if subject.state() != State::On {
                prop_assert_eq!(subject.model.brightness(), 0);
            }

            let recover = index % 10 == 9;
            if recover {
                subject.record(&[Op::Wake, Op::Restore]);
                let mut fresh = rig(kind, readings, config);
                fresh.record(&[Op::Brightness(brightness), Op::Init]);
                prop_assert_eq!(subject.settings(), fresh.settings(), "step {}", index);
            }
            let mut violations = subject.model.take_violations();
            // Corruption can raise VCOM, or put a lit panel into standby, until it is mended.
            violations.retain(|found| {
                !upset || found.kind != ViolationKind::OverVoltage && !found.message.contains("backlight")
            });
            prop_assert_eq!(violations, [], "step {}", index);
            upset &= !recover;
        }

        subject.record(&[Op::Brightness(255)]);
        let can_flip = kind != Kind::H5t;
        let x = if can_flip && config.scan.is_right_to_left() { 789 } else { 10 };
        let y = if can_flip && config.scan.is_bottom_to_top() { 594 } else { 5 };
        let level = if can_flip && !config.dithering { 0xFC } else { 0xFF };
        prop_assert_eq!(dot(&subject.model), Some((Point::new(x, y), level)));
    }
}
