//! Finds the MI9664B-G's contrast, direction and offsets by asking you, and gives its `Config`.

#![no_std]
#![no_main]

use core::fmt::Write;

use defmt::{info, unwrap};
use embassy_executor::Spawner;
use embassy_rp::peripherals::PIO0;
use embassy_time::Delay;
use heapless::String;
use pico::board::{self, Wires};
use pico::pio_bus::PioBus;
use pico::scenes;
use ssd1815::{Config, ShadowBuffer, Ssd1815};

const SUPPLY_MV: u16 = 3300;

#[derive(Clone, Copy)]
struct Settings {
    lcd_mv: u16,
    reversed_segments: bool,
    reversed_commons: bool,
    column_offset: u8,
    row_offset: u8,
}

/// The middle of the chip's columns shows on the glass however that is wired.
const FIRST_GUESS: Settings = Settings {
    lcd_mv: 9000,
    reversed_segments: false,
    reversed_commons: false,
    column_offset: 18,
    row_offset: 0,
};

type Bench = Wires<PioBus<'static, PIO0, 0>>;

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let bench = &mut board::on_pio(embassy_rp::init(Default::default()), ssd1815::TIMING);
    let mut found = FIRST_GUESS;

    // The voltage is an estimate that may be a volt out, and the glass stands 12 V.
    let voltages = (9000..=11_000)
        .step_by(200)
        .chain((7000..9000).step_by(200));
    let choices = voltages.map(move |lcd_mv| Settings { lcd_mv, ..found });
    found = ask(bench, "Is the contrast good?", choices).await;

    let choices = (0..4).map(move |bits| Settings {
        reversed_segments: bits & 1 != 0,
        reversed_commons: bits & 2 != 0,
        ..found
    });
    found = ask(bench, "Does this read the right way?", choices).await;

    let choices = [0, 32].map(|row_offset| Settings {
        row_offset,
        ..found
    });
    found = ask(bench, "Is this text half-way up?", choices.into_iter()).await;

    // The likely ones first: the middle of the chip, and either end.
    let offsets = [18, 0, 36].into_iter().chain(1..18).chain(19..36);
    let choices = offsets.map(move |column_offset| Settings {
        column_offset,
        ..found
    });
    found = ask(bench, "Does the border show on all sides?", choices).await;

    info!(
        "Use Config::MI9664B_G.with_supply_mv({}).with_lcd_mv({}).with_reversed_segments({})\
         .with_reversed_commons({}).with_column_offset({}).with_row_offset({})",
        SUPPLY_MV,
        found.lcd_mv,
        found.reversed_segments,
        found.reversed_commons,
        found.column_offset,
        found.row_offset,
    );
    let mut text = String::<128>::new();
    let _ = write!(
        text,
        "lcd_mv {}\nrev.segments {}\nrev.commons {}\ncolumn_offset {}\nrow_offset {}",
        found.lcd_mv,
        found.reversed_segments,
        found.reversed_commons,
        found.column_offset,
        found.row_offset,
    );
    show(bench, found, &text).await;
    // Returning would drop the pins, and the reset line with them.
    core::future::pending().await
}

/// Shows the question under each of the `choices` in turn, until you press OK.
async fn ask(
    bench: &mut Bench,
    question: &str,
    choices: impl Iterator<Item = Settings> + Clone,
) -> Settings {
    let mut choices = choices.cycle();
    loop {
        let choice = unwrap!(choices.next());
        show(bench, choice, &wrapped(question)).await;
        if bench.buttons.agree(question).await {
            return choice;
        }
    }
}

/// Breaks `text` into lines that are narrow enough to show at any column offset.
fn wrapped(text: &str) -> String<64> {
    const COLUMNS: usize = 12;
    let mut lines = String::new();
    for word in text.split(' ') {
        let gap = match lines.lines().last() {
            None => "",
            Some(line) if line.len() + word.len() < COLUMNS => " ",
            Some(_) => "\n",
        };
        let _ = write!(lines, "{gap}{word}");
    }
    lines
}

async fn show(bench: &mut Bench, settings: Settings, text: &str) {
    let config = Config::MI9664B_G
        .with_supply_mv(SUPPLY_MV)
        .with_lcd_mv(settings.lcd_mv)
        .with_reversed_segments(settings.reversed_segments)
        .with_reversed_commons(settings.reversed_commons)
        .with_column_offset(settings.column_offset)
        .with_row_offset(settings.row_offset);
    let mut buffer = ShadowBuffer::new();
    let mut display = unwrap!(Ssd1815::new(&mut bench.bus, Delay, &mut buffer, config))
        .with_reset_pin(&mut bench.reset);
    let Ok(()) = scenes::card(&mut display, text);
    unwrap!(display.init_async().await);
}
