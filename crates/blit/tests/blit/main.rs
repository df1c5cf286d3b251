//! Every fast path against a plain per-pixel picture.

mod assets;
mod dither;
mod drawing;
mod field_cases;
mod memory;
mod reference;
mod steps;

use proptest::test_runner::{Config, RngSeed};

fn seeded(cases: u32) -> Config {
    let soak = std::env::var("MULTI_INNO_SOAK").map_or(1, |factor| factor.parse().unwrap());
    Config {
        cases: cases * soak,
        rng_seed: RngSeed::Fixed(1815),
        failure_persistence: None,
        ..Config::default()
    }
}
