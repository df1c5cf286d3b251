//! A failure, and a dropped future, at every position of every call.

use multi_inno_rgb::State;
use multi_inno_sim::Faults;

use crate::rig::{unusual, Kind, Op, Rig};

/// Each call, after the calls that lead up to it.
fn scenes() -> [(Vec<Op>, Op); 8] {
    use Op::*;
    let set_up = Configure(unusual());
    [
        (vec![set_up], Init),
        (vec![set_up, Init], Init),
        (vec![set_up, Init], Sleep),
        (vec![set_up, Init, Sleep], Wake),
        (vec![set_up, Init], PowerOff),
        (vec![Init], set_up),
        (vec![set_up, Init], Restore),
        (vec![set_up, Init], Reset),
    ]
}

fn is_power_call(op: Op) -> bool {
    matches!(op, Op::Init | Op::Sleep | Op::Wake | Op::PowerOff)
}

/// `disturb` runs the call with a fault at a position, and says whether the call got that far.
fn sweep(kind: Kind, mut disturb: impl FnMut(&mut Rig, Op, usize) -> bool) -> usize {
    let mut reference = Rig::new(kind);
    reference.record(&[Op::Configure(unusual()), Op::Init]);
    let right = reference.settings();
    let mut faults = 0;
    for (before, op) in scenes() {
        'positions: for position in 0.. {
            for power_off in [false, true] {
                let context = format!("{kind:?}, {op:?} at {position}, then off: {power_off}");
                let mut rig = Rig::new(kind);
                rig.record(&before);
                if !disturb(&mut rig, op, position) {
                    break 'positions;
                }
                faults += 1;
                if is_power_call(op) {
                    assert_eq!(rig.model.brightness(), 0, "{context}");
                }
                if power_off {
                    rig.record(&[Op::PowerOff]);
                    assert!(rig.is_off(), "{context}");
                }
                rig.record(&[Op::Wake, Op::Refresh(0)]);
                assert_eq!(rig.settings(), right, "{context}");
                assert_eq!(rig.model.violations(), [], "{context}");
            }
        }
    }
    faults
}

fn sweep_errors(kind: Kind, arm: fn(&Faults, usize)) {
    let faults = sweep(kind, |rig, op, position| {
        arm(&rig.model.faults(), position);
        let outcome = match position % 2 {
            0 => rig.run(op),
            _ => rig.poll(op, usize::MAX).unwrap(),
        };
        let fired = rig.model.faults().fired();
        assert_eq!(outcome.is_err(), fired, "{kind:?}, {op:?} at {position}");
        if fired && is_power_call(op) && op != Op::Sleep {
            assert!(
                rig.is_off() && rig.state() == State::Off,
                "{kind:?}, {op:?} at {position}"
            );
        }
        fired
    });
    assert!(faults > 20, "{kind:?}: {faults}");
}

#[test]
fn any_pin_pwm_or_video_step_may_fail() {
    for kind in Kind::ALL {
        sweep_errors(kind, Faults::fail_pin);
    }
}

#[test]
fn any_serial_transfer_or_byte_may_fail() {
    for kind in [Kind::EtSpi, Kind::EtInterface] {
        for arm in [
            Faults::fail_transfer,
            Faults::fail_byte,
            Faults::fail_after_byte,
        ] {
            sweep_errors(kind, arm);
        }
    }
}

#[test]
fn any_future_may_be_dropped_anywhere() {
    for kind in Kind::ALL {
        let drops = sweep(kind, |rig, op, position| {
            rig.poll(op, position + 1).is_none()
        });
        assert!(drops > 20, "{kind:?}: {drops}");
    }
}

#[test]
fn when_everything_fails_the_call_returns_and_a_later_one_works() {
    for kind in Kind::ALL {
        let mut rig = Rig::new(kind);
        rig.record(&[Op::Init]);
        rig.model.faults().fail_always();
        assert_eq!(
            rig.run(Op::PowerOff).unwrap_err(),
            "the backlight's PWM failed: PinError"
        );
        assert_eq!(rig.state(), State::Unknown);
        rig.model.faults().clear();
        rig.record(&[Op::PowerOff]);
        assert!(rig.is_off());
        assert_eq!(rig.model.violations(), [], "{kind:?}");
    }
}
