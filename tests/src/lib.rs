//! Helpers shared by the tests that span crates.

use std::future::Future;
use std::pin::pin;
use std::task::{Context, Poll, Waker};

use proptest::test_runner::{Config, RngSeed};

/// Polls `future` at most `polls` times and drops it. Gives its output if it finished.
///
/// The models' async buses and delays yield before every byte and wait, so counting `polls` up
/// from 0 until this gives `Some` drops the future at every position.
pub fn poll_then_drop<F: Future>(future: F, polls: usize) -> Option<F::Output> {
    run(future, polls).map(|(output, _)| output)
}

/// Runs `future` to its end, and gives its output and the number of polls it took.
///
/// # Panics
/// If the future seems to hang.
pub fn count_polls<F: Future>(future: F) -> (F::Output, usize) {
    run(future, 100_000_000).expect("the future never finished")
}

fn run<F: Future>(future: F, limit: usize) -> Option<(F::Output, usize)> {
    let mut future = pin!(future);
    let mut context = Context::from_waker(Waker::noop());
    (1..=limit).find_map(|polls| match future.as_mut().poll(&mut context) {
        Poll::Ready(output) => Some((output, polls)),
        Poll::Pending => None,
    })
}

/// `runs` times the environment variable `MULTI_INNO_SOAK`, which is 1 when not set.
///
/// # Panics
/// If the variable is not a positive whole number.
pub fn soak(runs: u32) -> u32 {
    let Some(text) = std::env::var_os("MULTI_INNO_SOAK") else {
        return runs;
    };
    match text
        .to_str()
        .and_then(|text| text.trim().parse::<u32>().ok())
    {
        Some(multiplier @ 1..) => runs.saturating_mul(multiplier),
        _ => panic!("MULTI_INNO_SOAK is {text:?}; it must be a positive whole number"),
    }
}

/// Settings for `cases` property-test cases that are the same in every run and leave no files.
pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(0x1815_8806),
        failure_persistence: None,
        ..Config::default()
    }
}

/// Runs the code in the touch guide.
#[cfg(doctest)]
#[doc = include_str!("../../docs/touch.md")]
pub struct TouchGuide;
