//! Long seeded runs of the console and of strips, with faults mixed in.

use std::fmt::Write;

use embedded_graphics::mono_font::ascii::FONT_6X10;
use multi_inno_bus::display_interface::{AsyncWriteOnlyDataCommand, WriteOnlyDataCommand};
use multi_inno_sim::Delay;
use multi_inno_tests::{poll_then_drop, seeded, soak};
use proptest::prelude::*;
use ssd1815::{Config, Console, Memory, Orientation, Ssd1815, StripBuffer};

use crate::support::*;

/// A kind of trouble, and where in a call it strikes.
type Trouble = (u8, usize);

fn runs() -> impl Strategy<Value = (Glass, Orientation, Vec<Trouble>)> {
    let glass: Vec<_> = under_each_reading(Glass::MI9664B_G).collect();
    let trouble = (0..8u8, prop_oneof![0..30usize, 0..1000usize]);
    (
        prop::sample::select(glass),
        prop::sample::select(orientations().collect::<Vec<_>>()),
        prop::collection::vec(trouble, 10..30),
    )
}

/// Meets the trouble that comes between two drawings, and arms any that comes during the next.
fn stir<B, M>(lcd: &Model, display: &mut Ssd1815<B, Delay, M>, (kind, position): Trouble)
where
    B: WriteOnlyDataCommand + AsyncWriteOnlyDataCommand,
    M: Memory,
{
    match kind {
        0 => lcd.faults().fail_byte(position),
        1 => lcd.faults().fail_after_byte(position),
        2 => lcd.reset(),
        3 => lcd.corrupt_settings(position as u64),
        4 => display.sleep().unwrap(),
        _ => {}
    }
    match kind {
        2 | 3 => drop(poll_then_drop(display.restore_async(), position + 1)),
        4 => drop(poll_then_drop(display.wake_async(), position + 1)),
        5 => drop(poll_then_drop(display.init_async(), position + 1)),
        _ => {}
    }
}

proptest! {
    #![proptest_config(seeded(soak(26)))]

    #[test]
    fn soak_the_console((glass, orientation, troubles) in runs()) {
        let (lcd, mut display) = started_with(glass, Config::MI9664B_G);
        display.set_orientation(orientation);
        let mut console = Console::new(display, &FONT_6X10);
        let mut lines = vec![String::new()];
        for trouble in troubles {
            stir(&lcd, console.display_mut(), trouble);
            for polls in [trouble.1, usize::MAX] {
                lines.push(format!("{trouble:?}"));
                write!(console, "\n{trouble:?}").unwrap();
                poll_then_drop(console.flush_async(), polls);
                lcd.faults().clear();
            }
            assert_lines(&lcd, orientation, &FONT_6X10, &lines);
        }
        prop_assert_eq!(lcd.violations(), []);
    }

    #[test]
    fn soak_the_strips((glass, orientation, troubles) in runs()) {
        let (lcd, mut buffer) = (Model::new(glass), StripBuffer::<3>::new());
        let mut display = Ssd1815::mi9664b_g_strips(lcd.bus(), lcd.delay(), &mut buffer).unwrap();
        display.set_orientation(orientation);
        display.init().unwrap();
        for (shift, trouble) in (0..).zip(troubles) {
            stir(&lcd, &mut display, trouble);
            poll_then_drop(display.draw_strips_async(|canvas| scene(canvas, 40)), trouble.1);
            lcd.faults().clear();
            display.draw_strips(|canvas| scene(canvas, shift)).unwrap();
            assert_shows(&lcd, orientation, shift);
        }
    }
}
