//! Each limit passes when met exactly, and is reported when one nanosecond short.

use std::time::Duration;

use multi_inno_sim::parallel::{Access, Interface, Levels, Module};
use multi_inno_sim::{ra8806, ssd1815, Ra8806, Ssd1815};
use Edge::*;

#[derive(Clone, Copy)]
enum Edge {
    Wait(u64),
    Data(u8),
    Drive(u8),
    Dc(bool),
    Wr(bool),
    Rd(bool),
    Cs(bool),
    Reset(bool),
}

/// Plays the edges, and gives the messages of the violations.
fn play(lcd: &Module, edges: &[Edge]) -> Vec<String> {
    for &edge in edges {
        let (mut time, mut levels): (_, Levels) = (lcd.clock().now(), lcd.levels());
        match edge {
            Wait(ns) => time += Duration::from_nanos(ns),
            Data(byte) => levels.data = byte,
            Drive(lines) => levels.driven = lines,
            Dc(high) => levels.dc = high,
            Wr(high) => levels.wr = high,
            Rd(high) => levels.rd = high,
            Cs(high) => levels.cs = high,
            Reset(high) => levels.reset = high,
        }
        lcd.set_levels(time, levels);
    }
    lcd.take_violations()
        .into_iter()
        .map(|violation| violation.message)
        .collect()
}

fn ssd1815() -> Module {
    Module::clone(&Ssd1815::mi9664b_g())
}

/// With RS high, so that the bytes are harmless register numbers.
fn ra8806() -> Module {
    let lcd = Ra8806::mi320240c_g();
    play(&lcd, &[Dc(true)]);
    Module::clone(&lcd)
}

#[track_caller]
fn limit(new: fn() -> Module, what: &str, min: u64, edges: impl Fn(u64) -> Vec<Edge>) {
    assert_eq!(play(&new(), &edges(min)), [""; 0]);
    let [lasted, limit] = [min - 1, min].map(Duration::from_nanos);
    assert_eq!(
        play(&new(), &edges(min - 1)),
        [format!("{what} was {lasted:?}; the minimum is {limit:?}")]
    );

    let (tolerant, untimed) = (new(), new());
    tolerant.set_timing_tolerance(Duration::from_nanos(1));
    untimed.set_timing_checks(false);
    assert_eq!(play(&tolerant, &edges(min - 1)), [""; 0]);
    assert_eq!(play(&untimed, &edges(0)), [""; 0]);
}

#[test]
fn write_limits() {
    for (new, cycle, pulse, setup, hold) in [
        (ssd1815 as fn() -> _, 300, 60, 40, 15),
        (ra8806, 500, 50, 30, 20),
    ] {
        limit(new, "the bus cycle", cycle, |ns| {
            vec![
                Wr(false),
                Wait(ns.min(100)),
                Wr(true),
                Wait(ns.saturating_sub(100)),
                Wr(false),
            ]
        });
        limit(new, "the write pulse", pulse, |ns| {
            vec![Wr(false), Wait(ns), Wr(true)]
        });
        limit(new, "the write pulse", pulse, |ns| {
            vec![Wr(false), Wait(ns), Cs(true)]
        });
        limit(new, "data set-up", setup, |ns| {
            vec![Wr(false), Wait(99), Data(1), Wait(ns), Wr(true)]
        });
        limit(new, "data hold", hold, |ns| {
            vec![Wr(false), Wait(99), Wr(true), Wait(ns), Data(1)]
        });
    }
    limit(ssd1815, "the gap between strobes", 60, |ns| {
        vec![Wr(false), Wait(300), Wr(true), Wait(ns), Wr(false)]
    });
    limit(ra8806, "address hold", 20, |ns| {
        vec![Wr(false), Wait(99), Wr(true), Wait(ns), Dc(false)]
    });
}

#[test]
fn read_limits() {
    for (new, pulse, disable) in [(ssd1815 as fn() -> _, 120, 70), (ra8806, 50, 10)] {
        limit(new, "the read pulse", pulse, |ns| {
            vec![Drive(0), Rd(false), Wait(ns), Rd(true)]
        });
        limit(new, "the wait before driving after a read", disable, |ns| {
            vec![Drive(0), Rd(false), Wait(200), Rd(true), Wait(ns), Drive(1)]
        });
    }
}

#[test]
fn reset_limits() {
    for (new, pulse) in [(ssd1815 as fn() -> _, 5_000), (ra8806, 256_000)] {
        limit(new, "the reset pulse", pulse, |ns| {
            vec![Reset(false), Wait(ns), Reset(true)]
        });
    }
    limit(ra8806, "the wait after reset", 1_000_000, |ns| {
        let write = [Wait(ns.saturating_sub(99)), Wr(false), Wait(99), Wr(true)];
        [&[Reset(false), Wait(300_000), Reset(true)], &write[..]].concat()
    });
}

#[test]
fn chip_select_can_be_made_to_frame_every_byte() {
    let new = || {
        let config = ssd1815::Config::MI9664B_G.with_reading(ssd1815::Reading::SelectPerByte);
        Module::clone(&Ssd1815::new(config))
    };
    let first = [Wr(false), Wait(99), Wr(true), Wait(300)];
    limit(new, "chip select high", 60, |ns| {
        [&first[..], &[Cs(true), Wait(ns), Cs(false), Wr(false)]].concat()
    });
    assert_eq!(
        play(&new(), &first.repeat(2)),
        ["chip select stayed low between two cycles"]
    );
}

#[test]
fn misuse_is_named() {
    let cases: [(&[Edge], &str); 6] = [
        (
            &[Wr(false), Wait(99), Rd(false)],
            "/WR and /RD were low together",
        ),
        (&[Rd(false)], "the host drove the data lines during a read"),
        (
            &[Drive(0), Rd(false), Drive(4)],
            "the host drove the data lines during a read",
        ),
        (
            &[Drive(0xFE), Wr(false), Wait(99), Wr(true)],
            "a byte was written while data lines floated",
        ),
        (
            &[Wr(false), Wait(1), Dc(true)],
            "D/C changed during a strobe",
        ),
        (
            &[Reset(false), Wr(false), Wait(99), Wr(true)],
            "00 was written during reset, and is ignored",
        ),
    ];
    for (edges, message) in cases {
        assert_eq!(play(&ssd1815(), edges).last().unwrap(), message);
    }
}

#[test]
fn a_deselected_chip_takes_nothing() {
    let lcd = ssd1815();
    assert_eq!(
        play(&lcd, &[Cs(true), Wr(false), Wr(true), Rd(false), Rd(true)]),
        [""; 0]
    );
    assert_eq!(lcd.log(), []);
}

#[test]
fn a_6800_bus_latches_as_e_falls_and_answers_while_it_is_high() {
    let lcd = Ra8806::new(ra8806::Config::MI320240C_G.with_interface(Interface::M6800));
    play(&lcd, &[Dc(true), Data(0x31), Rd(true), Wait(99)]);
    assert_eq!(lcd.log(), []);
    assert_eq!(
        play(
            &lcd,
            &[
                Rd(false),
                Wait(500),
                Dc(false),
                Wr(true),
                Drive(0),
                Rd(true)
            ]
        ),
        [""; 0]
    );
    assert_eq!(lcd.set_levels(lcd.clock().now(), lcd.levels()), Some(0xEF));
    assert_eq!(lcd.log(), [Access::Command(0x31), Access::Read(0xEF)]);
    assert_eq!(
        play(&lcd, &[Wait(500), Wr(false)])[0],
        "R/W changed while E was high"
    );
}
