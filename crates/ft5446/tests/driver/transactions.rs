//! The exact traffic, against embedded-hal-mock.

use embassy_futures::block_on;
use embedded_hal::i2c::{ErrorKind, NoAcknowledgeSource};
use embedded_hal_mock::eh1::delay::{CheckedDelay, NoopDelay, Transaction as Pause};
use embedded_hal_mock::eh1::digital::{Mock as Pin, State, Transaction as Level};
use embedded_hal_mock::eh1::i2c::{Mock, Transaction};
use ft5446::{Error, Ft5446, Register, Settings};

use crate::*;

const NACK: ErrorKind = ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address);

fn read(register: u8, bytes: &[u8]) -> Transaction {
    Transaction::write_read(0x38, vec![register], bytes.to_vec())
}

fn write(register: u8, value: u8) -> Transaction {
    Transaction::write(0x38, vec![register, value])
}

fn start_with(frame: &[u8]) -> Vec<Transaction> {
    let ids = [
        read(0x9F, &[0x22]),
        read(0xA6, &[0x0C]),
        read(0xA8, &[0x51]),
    ];
    [&[read(0xA3, &[0x54]), read(0x00, frame)], &ids[..]].concat()
}

/// Starts a driver, and checks that `test` then causes exactly `traffic`.
fn expect(traffic: &[Transaction], test: impl FnOnce(&mut Ft5446<Mock, NoopDelay>)) {
    let bus = Mock::new(&[&start_with(&hex("00")), traffic].concat());
    let mut touch = Ft5446::mi0430h5t_2cp3(bus, NoopDelay);
    touch.init().unwrap();
    test(&mut touch);
    touch.release().0.done();
}

#[test]
fn start_up_resets_waits_and_writes_nothing() {
    for is_async in [false, true] {
        let pause = if is_async {
            Pause::async_delay_us
        } else {
            Pause::blocking_delay_us
        };
        let mut delay = CheckedDelay::new(&[5, 5_000, 300_000, 5, 5, 5, 5].map(pause));
        let mut reset = Pin::new(&[State::Low, State::High].map(Level::set));
        let mut bus = Mock::new(&start_with(&hex("00")));
        let mut touch = Ft5446::mi0430h5t_2cp3(&mut bus, &mut delay).with_reset_pin(&mut reset);
        assert_eq!(touch.identity(), None);
        if is_async {
            block_on(touch.init_async())
        } else {
            touch.init()
        }
        .unwrap();
        let id = touch.identity().unwrap();
        assert_eq!((id.chip, id.firmware, id.panel_maker), (0x5422, 0x0C, 0x51));
        bus.done();
        delay.done();
        reset.done();
    }
}

#[test]
fn start_up_leaves_factory_mode() {
    let mut traffic = start_with(&hex("40"));
    traffic.insert(2, write(0x00, 0x00));
    let mut bus = Mock::new(&traffic);
    Ft5446::mi0430h5t_2cp3(&mut bus, NoopDelay).init().unwrap();
    bus.done();
}

#[test]
fn start_up_gives_up_and_says_why() {
    let silence = read(0xA3, &[0]).with_error(NACK);
    let stuck = read(0xA3, &[0]).with_error(ErrorKind::Bus);
    for (first, rest, error) in [
        (
            &silence,
            &silence,
            Error::NoAnswer {
                address: 0x38,
                cause: NACK,
            },
        ),
        (&stuck, &stuck, Error::I2c(ErrorKind::Bus)),
        (
            &read(0xA3, &[0x64]),
            &silence,
            Error::WrongChip {
                read: 0x64,
                expected: 0x54,
            },
        ),
    ] {
        let mut bus = Mock::new(&[vec![first.clone()], vec![rest.clone(); 50]].concat());
        let mut touch = Ft5446::mi0430h5t_2cp3(&mut bus, NoopDelay);
        assert_eq!(touch.init(), Err(error));
        assert_eq!(touch.poll(0).unwrap_err(), Error::NotInitialised);
        bus.done();
    }
}

#[test]
fn a_poll_reads_one_record_more_than_there_are_fingers() {
    let points = [(1, 1), (2, 2), (3, 3), (4, 4), (5, 5)];
    let polls = [
        (0, 9),
        (1, 9),
        (1, 15),
        (2, 15),
        (3, 21),
        (4, 27),
        (5, 33),
        (5, 33),
        (0, 33),
        (0, 9),
    ];
    let traffic = polls.map(|(fingers, len)| read(0, &touching(&points[..fingers])[..len]));
    expect(&traffic, |touch| {
        for (fingers, _) in polls {
            touch.poll(0).unwrap();
            assert_eq!(touch.fingers().count(), fingers);
        }
    });
}

#[test]
fn a_read_that_proves_short_is_made_again_from_the_start() {
    let (torn, whole) = (touching(&[(9, 9), (2, 2)]), touching(&[(1, 1), (2, 2)]));
    expect(&[read(0, &torn[..9]), read(0, &whole)], |touch| {
        assert_eq!(describe(touch.poll(0).unwrap()), "down 0 1 1, down 1 2 2");
    });
}

#[test]
fn one_finger_in_place_of_another_is_believed_only_after_a_second_read() {
    let five = touching(&[(1, 1), (2, 2), (3, 3), (4, 4), (5, 5)]);
    let four = touching(&[(1, 1), (2, 2), (3, 3), (4, 4)]);
    let mut torn = four.clone();
    torn[23] = 0x40;
    let traffic =
        [&five[..9], &five, &four, &torn, &four, &torn, &torn].map(|bytes| read(0, bytes));
    expect(&traffic, |touch| {
        let events = [0, 10, 20, 30].map(|time| describe(touch.poll(time).unwrap()));
        assert_eq!(events[2..], ["", "up 3 4 4, down 4 4 4"]);
    });
}

#[test]
fn lift_records_in_front_cost_one_second_read_and_no_more() {
    let bytes = frame(1, &[(LIFT, 0, 1, 1), (LIFT, 1, 2, 2), (CONTACT, 2, 3, 3)]);
    let traffic = [read(0, &bytes[..9]), read(0, &bytes), read(0, &bytes[..21])];
    expect(&traffic, |touch| {
        assert_eq!(describe(touch.poll(0).unwrap()), "down 2 3 3");
        assert!(touch.poll(10).unwrap().is_empty());
    });
}

#[test]
fn a_read_is_tried_three_times() {
    let good = read(0, &touching(&[(1, 1)])[..9]);
    let bad = good.clone().with_error(NACK);
    let mut traffic = vec![bad; 5];
    traffic.push(good);
    expect(&traffic, |touch| {
        assert!(matches!(touch.poll(0), Err(Error::NoAnswer { .. })));
        assert_eq!(describe(touch.poll(10).unwrap()), "down 0 1 1");
    });
}

#[test]
fn a_frame_of_ones_has_the_id_checked_until_it_is_right() {
    let ones = || read(0, &[0xFF; 9]);
    expect(&[ones(), read(0xA3, &[0x54]), ones(), ones()], |touch| {
        assert!((0..3).all(|time| touch.poll(time).unwrap().is_empty()));
    });
    let floating = || read(0xA3, &[0xFF]);
    let traffic = [vec![ones(), floating()], vec![ones(); 10], vec![floating()]].concat();
    expect(&traffic, |touch| {
        let errors: Vec<_> = (0..13).filter_map(|time| touch.poll(time).err()).collect();
        assert_eq!(
            errors,
            [Error::WrongChip {
                read: 0xFF,
                expected: 0x54
            }; 2]
        );
    });
}

#[test]
fn rubbish_at_start_up_is_no_finger_but_a_real_finger_is() {
    let real = (CONTACT, 0, 80, 40);
    for (count, other, events) in [
        (1, (DOWN, 7, 9, 9), ""),
        (1, (CONTACT, 1, 3000, 9), ""),
        (1, (LIFT, 0, 3000, 9), "down 0 80 40"),
        (1, (CONTACT, 4, 9, 9), "down 0 80 40"),
    ] {
        let bytes = frame(count, &[real, other]);
        let mut bus = Mock::new(&[start_with(&bytes), vec![read(0, &bytes[..9])]].concat());
        let mut touch = Ft5446::mi0430h5t_2cp3(&mut bus, NoopDelay);
        touch.init().unwrap();
        assert_eq!(describe(touch.poll(0).unwrap()), events, "{other:?}");
        bus.done();
    }
}

#[test]
fn rubbish_that_start_up_missed_is_learnt_unless_the_chip_is_not_of_that_kind() {
    let rubbish = frame(2, &[(CONTACT, 0, 80, 40), (CONTACT, 1, 3000, 9)]);
    let (zeros, usual) = ([0; Frame::LEN], hex("00"));
    for (first, events, next_len) in [(&zeros[..], "", 9), (&usual, "down 0 80 40", 33)] {
        let polls = [&rubbish[..9], &rubbish, &rubbish[..next_len]].map(|bytes| read(0, bytes));
        let mut bus = Mock::new(&[start_with(first), polls.into()].concat());
        let mut touch = Ft5446::mi0430h5t_2cp3(&mut bus, NoopDelay);
        touch.init().unwrap();
        assert_eq!(
            [0, 10].map(|time| describe(touch.poll(time).unwrap())),
            [events, ""]
        );
        bus.done();
    }
}

#[test]
fn a_setting_is_written_if_it_differs_and_read_back() {
    let traffic = [
        read(0x80, &[70]),
        write(0x80, 25),
        read(0x80, &[25]),
        read(0x88, &[6]),
    ];
    let settings = Settings::new().with_report_rate(6).with_threshold(25);
    expect(&traffic, |touch| touch.set_settings(settings).unwrap());
}

#[test]
fn a_setting_that_will_not_stay_is_reported_after_the_rest() {
    let (old, new) = (read(0x80, &[70]), write(0x80, 25));
    let traffic = [
        old.clone(),
        new.clone(),
        old.clone(),
        new,
        old,
        read(0x86, &[0]),
    ];
    expect(&traffic, |touch| {
        let result = touch.set_settings(Settings::new().with_threshold(25).with_monitor(false));
        let register = Register::Threshold;
        assert_eq!(
            result,
            Err(Error::SettingRejected {
                register,
                wrote: 25,
                read: 70
            })
        );
    });
}

#[test]
fn what_is_refused_sends_nothing() {
    expect(&[], |touch| {
        assert_eq!(touch.sleep(), Err(Error::NoResetPin));
        assert_eq!(touch.power_off(), Err(Error::NoResetPin));
        let bad = Settings::new().with_monitor(true).with_threshold(0);
        assert!(matches!(
            touch.set_settings(bad),
            Err(Error::OutOfRange { .. })
        ));
        assert_eq!(touch.restore(), Ok(()));
        assert_eq!(touch.wake(), Ok(()));
    });
}

#[test]
fn hibernation_is_one_write_that_is_not_read_back() {
    let mut reset = Pin::new(&[State::Low, State::High].map(Level::set));
    let mut bus = Mock::new(&[start_with(&hex("00")), vec![write(0xA5, 3)]].concat());
    let mut touch = Ft5446::mi0430h5t_2cp3(&mut bus, NoopDelay).with_reset_pin(&mut reset);
    touch.init().unwrap();
    touch.sleep().unwrap();
    touch.sleep().unwrap();
    assert_eq!(touch.poll(0).unwrap_err(), Error::Asleep);
    assert_eq!(touch.read_register(Register::ChipId), Err(Error::Asleep));
    bus.done();
    reset.done();
}

#[test]
fn a_touch_gets_through_after_rubbish_was_learnt() {
    let rubbish = frame(1, &[(CONTACT, 0, 80, 40), (DOWN, 7, 9, 9)]);
    let touched = read(0, &touching(&[(81, 40)])[..9]);
    let mut bus = Mock::new(&[start_with(&rubbish), vec![touched]].concat());
    let mut touch = Ft5446::mi0430h5t_2cp3(&mut bus, NoopDelay);
    touch.init().unwrap();
    assert_eq!(describe(touch.poll(0).unwrap()), "down 0 81 40");
    bus.done();
}

#[test]
fn each_start_up_learns_its_own_rubbish_even_under_a_finger() {
    let rubbish = |x| frame(1, &[(CONTACT, 0, x, 40), (DOWN, 7, 9, 9)]);
    for first in [hex("00"), rubbish(80)] {
        let touched = vec![read(0, &touching(&[(1, 1)])[..9])];
        let (again, poll) = (start_with(&rubbish(90)), vec![read(0, &rubbish(90)[..9])]);
        let mut bus = Mock::new(&[start_with(&first), touched, again, poll].concat());
        let mut touch = Ft5446::mi0430h5t_2cp3(&mut bus, NoopDelay);
        touch.init().unwrap();
        assert_eq!(describe(touch.poll(0).unwrap()), "down 0 1 1");
        touch.init().unwrap();
        let events = [10, 20].map(|time| describe(touch.poll(time).unwrap()));
        assert_eq!(events, ["cancel 0 1 1", ""]);
        bus.done();
    }
}
