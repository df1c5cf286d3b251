//! A flush against a brute-force search for the fewest bytes.
//!
//! The search is breadth-first over every sequence of one-byte steps: set the page, set either
//! column nibble, or write at the pointer, whether that byte changed or not. It starts with the
//! pointer unknown, forgets the column after a write to column 131, and ends when the changed
//! bytes have been written in reading order. Other orders are not searched.

use std::collections::{BTreeSet, VecDeque};

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use ssd1815::blit::ShadowBuffer;
use ssd1815::embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use ssd1815::{Config, Ssd1815};

/// A page and a RAM column.
type Cell = (usize, usize);

fn fewest_bytes(changed: &BTreeSet<Cell>) -> usize {
    const UNKNOWN: [usize; 3] = [8, 9, 16];
    let changed: Vec<_> = changed.iter().copied().collect();
    let mut seen = vec![[[[false; 17]; 10]; 9]; changed.len() + 1];
    let mut queue = VecDeque::from([(0, 0, UNKNOWN)]);
    while let Some((cost, done, pointer)) = queue.pop_front() {
        if done == changed.len() {
            return cost;
        }
        let mut reach = |done: usize, [page, high, low]: [usize; 3]| {
            if !std::mem::replace(&mut seen[done][page][high][low], true) {
                queue.push_back((cost + 1, done, [page, high, low]));
            }
        };
        for (register, values) in UNKNOWN.into_iter().enumerate() {
            for value in 0..values {
                let mut moved = pointer;
                moved[register] = value;
                reach(done, moved);
            }
        }
        let [page, high, low] = pointer;
        let column = 16 * high + low;
        if page < 8 && low < 16 && column < 132 {
            let done = done + usize::from(changed[done] == (page, column));
            match column + 1 {
                132 => reach(done, [page, UNKNOWN[1], UNKNOWN[2]]),
                next => reach(done, [page, next / 16, next % 16]),
            }
        }
    }
    unreachable!("every cell can be addressed")
}

/// Changes the cells on glass that covers `columns`, checks the chip's RAM, and gives the bytes and
/// the transfers that the flush took.
fn flush(columns: std::ops::Range<usize>, changed: &BTreeSet<Cell>) -> (usize, usize) {
    let lcd = multi_inno_sim::Ssd1815::mi9664b_g();
    let config =
        Config::new(Size::new(columns.len() as u32, 64)).with_column_offset(columns.start as u8);
    let mut buffer = ShadowBuffer::<132, 8>::new();
    let mut display = Ssd1815::new(lcd.bus(), lcd.delay(), &mut buffer, config).unwrap();
    display.init().unwrap();
    lcd.take_traffic();

    let mut expected = [[0; 132]; 9];
    for &(page, column) in changed {
        let at = Point::new(
            (column - columns.start) as i32,
            (8 * page + column % 8) as i32,
        );
        Pixel(at, BinaryColor::On).draw(&mut display).unwrap();
        expected[page][column] = 1 << (column % 8);
    }
    display.flush().unwrap();

    assert_eq!(lcd.ram(), expected);
    assert_eq!(lcd.violations(), []);
    (lcd.traffic().bytes(), lcd.traffic().transfers)
}

#[test]
fn every_kind_of_hop_is_the_shortest() {
    let columns = [0, 1, 14, 15, 16, 17, 18, 19, 31, 32, 33, 128, 130, 131];
    for from in columns {
        for to in columns {
            for page in [2, 7] {
                let changed = BTreeSet::from([(2, from), (page, to)]);
                let (bytes, _) = flush(0..132, &changed);
                assert_eq!(bytes, fewest_bytes(&changed), "{changed:?}");
            }
        }
    }
}

#[test]
fn a_gap_that_costs_the_same_either_way_keeps_the_slice_whole() {
    let cost = |from, to| flush(18..114, &BTreeSet::from([(0, from), (0, to)]));
    assert_eq!(cost(20, 22), (6, 2));
    assert_eq!(cost(20, 23), (6, 4));
    assert_eq!(cost(30, 33), (7, 2));
    assert_eq!(cost(30, 34), (7, 4));
}

#[test]
fn no_change_costs_nothing() {
    assert_eq!(flush(18..114, &BTreeSet::new()), (0, 0));
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 120,
        rng_seed: RngSeed::Fixed(1815),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    /// Short steps make the near misses in which plans differ.
    #[test]
    fn random_changes_cost_the_minimum(
        columns in prop::sample::select(vec![0..132usize, 18..114, 36..132, 0..96, 13..35]),
        steps in prop::collection::vec(
            (prop::bool::weighted(0.2), prop_oneof![3 => 0..5usize, 1 => 0..132usize]),
            1..40,
        ),
    ) {
        let (mut page, mut x) = (0, 0);
        let mut changed = BTreeSet::new();
        for (next_page, step) in steps {
            page = (page + usize::from(next_page)) % 8;
            x = (x + step) % columns.len();
            changed.insert((page, columns.start + x));
        }
        prop_assert_eq!(flush(columns, &changed).0, fewest_bytes(&changed));
    }
}
