use embedded_graphics::prelude::*;
use multi_inno_sim::parallel::Access;
use multi_inno_sim::{Ra8806, Ssd1815, ViolationKind};

use crate::bench::Bench;
use crate::mi9664b_g::MODULE;
use crate::scenes;

#[test]
fn a_future_can_be_dropped_at_any_microsecond() {
    let chip = Ssd1815::new(MODULE);
    let mut bench = Bench::new("examples/dropped-futures", &chip);

    let stripes = bench.picture(|ink| scenes::stripes(ink));
    let inverse = bench.picture(|ink| {
        let screen = ink.bounding_box();
        let colours = screen.points().map(|at| (!stripes.is_on(at)).into());
        ink.fill_contiguous(&screen, colours)
    });
    let mut drops = 0;
    for expected in [&inverse, &stripes].repeat(150) {
        drops += usize::from(bench.pico.run_until_logged("Flush dropped: ") == "true");
        bench.assert_shows(expected);
    }
    assert!(drops > 200, "only {drops} flushes were dropped");

    // The chip must get the start of the data, as data, and then the command that follows.
    chip.take_log();
    let mut lengths = Vec::new();
    loop {
        let is_finished = bench.pico.run_until_logged("Transfer finished: ") == "true";
        let log = chip.take_log();
        let length = log.len() - 1;
        let data = (0..length).map(|index| Access::Data(index as u8));
        assert_eq!(log, Vec::from_iter(data.chain([Access::Command(0xE3)])));
        lengths.push(length);
        if is_finished {
            break;
        }
    }
    assert!(lengths.len() > 20, "{lengths:?}");
    assert_eq!(lengths.last(), Some(&800));
    // The transfers run past the chip's last column, which is no fault of the bus.
    let mut violations = chip.violations();
    violations.retain(|violation| violation.kind != ViolationKind::OutOfRange);
    assert_eq!(violations, []);
}

/// Shows that the other tests can fail on timing.
#[test]
fn a_bus_that_is_too_fast_for_the_chip_is_caught() {
    let chip = Ra8806::mi320240c_g();
    let mut bench = Bench::new("mi9664b-g-dashboard", &chip);
    bench.pico.run_until_logged("Initialised");
    let expected = "the bus cycle was 304ns; the minimum is 500ns";
    let violations = chip.violations();
    let is_caught = violations.iter().any(|found| found.message == expected);
    assert!(is_caught, "{violations:#?}");
}
