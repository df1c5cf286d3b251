//! What a flush costs, and which of the chip's means it picks.

use embedded_graphics::mono_font::{ascii, MonoFont, MonoTextStyle};
use embedded_graphics::pixelcolor::Gray2;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{PrimitiveStyle, Rectangle};
use embedded_graphics::text::Text;
use ra8806::mode::Striped;
use ra8806::{Error, Layer, Ra8806, StripBuffer};

use crate::support::*;

/// The window, the cursor and the memory command.
const ADDRESSING: usize = 13;

/// A display on layer one with the whole panel for a window, whose cursor is not known.
fn settled(setup: Setup) -> (Model, Display) {
    let (lcd, mut display) = setup.start(Ra8806::new);
    for colour in [ON, OFF] {
        display.clear(colour).unwrap();
        display.flush().unwrap();
    }
    lcd.take_log();
    lcd.take_traffic();
    (lcd, display)
}

/// Draws rectangles of cells, given as column, row, width and height.
fn light(display: &mut Display, cells: &[[u32; 4]]) {
    for &[column, row, width, height] in cells {
        let area = rect(8 * column as i32, row as i32, 8 * width, height);
        display.fill_solid(&area, ON).unwrap();
    }
}

/// Flushes, and gives the trace with each run of data bytes as its length: `B0*12`.
#[track_caller]
fn plan<M: Drawn>(lcd: &Model, display: &mut Display<M>) -> String {
    display.flush().unwrap();
    assert_shows(lcd, display);
    brief(lcd)
}

fn brief(lcd: &Model) -> String {
    let shorten = |step: &str| match step.strip_prefix("B0=") {
        Some(data) => format!("B0*{}", data.split(',').count()),
        None => step.into(),
    };
    let steps: Vec<String> = take_trace(lcd).split(' ').map(shorten).collect();
    steps.join(" ")
}

#[track_caller]
fn plan_for(cells: &[[u32; 4]]) -> String {
    let (lcd, mut display) = settled(Setup::MODULE);
    light(&mut display, cells);
    plan(&lcd, &mut display)
}

/// Flushes, and gives the time that it took in bytes.
fn time<M: Drawn>(lcd: &Model, display: &mut Display<M>) -> usize {
    let start = lcd.clock().now();
    display.flush().unwrap();
    (lcd.clock().now() - start).as_nanos() as usize / 500
}

fn dashboard(display: &mut impl Paper, font: &MonoFont<'_>, numbers: [&str; 2]) {
    let ink = Gray2::WHITE.into();
    display.clear(Gray2::BLACK.into()).unwrap();
    for (number, at) in numbers
        .into_iter()
        .zip([Point::new(21, 60), Point::new(187, 170)])
    {
        let frame = Rectangle::new(at - Point::new(10, 40), Size::new(130, 70));
        let frame = frame.into_styled(PrimitiveStyle::with_stroke(ink, 2));
        frame.draw(display).unwrap();
        let text = Text::new(number, at, MonoTextStyle::new(font, ink));
        text.draw(display).unwrap();
    }
}

#[test]
fn an_identical_frame_costs_nothing() {
    let (lcd, mut display) = started();
    dashboard(&mut display, &ascii::FONT_10X20, ["12.5", "980"]);
    display.flush().unwrap();
    lcd.take_traffic();
    dashboard(&mut display, &ascii::FONT_10X20, ["12.5", "980"]);
    assert_eq!(time(&lcd, &mut display), 0);
    assert_eq!(lcd.traffic().transfers, 0);
}

#[test]
fn two_changed_numbers_cost_within_a_quarter_of_their_bytes_and_addressing() {
    let mut dice = Dice::new(7);
    for font in [&ascii::FONT_6X10, &ascii::FONT_8X13, &ascii::FONT_10X20] {
        let (lcd, mut display) = started();
        for round in 0..40 {
            let before = display.canvas().bytes().to_vec();
            let numbers = [(); 2].map(|()| {
                let limit = dice.pick(&[10, 1000, 100_000]);
                format!("{:05}", dice.below(limit))
            });
            dashboard(&mut display, font, [&numbers[0], &numbers[1]]);
            let after = display.canvas().bytes().iter();
            let changed = after.zip(&before).filter(|(a, b)| a != b).count();
            let cost = time(&lcd, &mut display);
            let ideal = changed + 2 * ADDRESSING;
            assert!(round == 0 || 4 * cost <= 5 * ideal, "{cost} for {ideal}");
        }
    }
}

#[test]
fn clearing_the_screen_takes_40_bytes_or_fewer() {
    fn check<M: Drawn>((lcd, mut display): (Model, Display<M>)) {
        let mut dice = Dice::new(3);
        for round in 0..12 {
            match round {
                0 | 1 => noise(&mut display, SCREEN, &mut dice),
                2 => dashboard(&mut display, &ascii::FONT_10X20, ["1", "2"]),
                _ => (0..3).for_each(|_| scribble(&mut display, &mut dice)),
            }
            display.flush().unwrap();
            lcd.take_traffic();
            let colour = [Gray2::BLACK, Gray2::WHITE][round % 2];
            display.clear(colour.into()).unwrap();
            display.flush().unwrap();
            assert!(lcd.traffic().bytes() <= 40, "{:?}", lcd.traffic());
            assert_shows(&lcd, &mut display);
        }
    }
    check(started());
    check(Setup::MODULE.start(Ra8806::new_grey));
    check(Setup::MODULE.split_greys().start(Ra8806::new_grey));
}

#[test]
fn a_clear_sends_bytes_while_they_are_few_and_quicker_than_the_fill() {
    let clear_after = |cells: &[[u32; 4]]| {
        let (lcd, mut display) = settled(Setup::MODULE);
        light(&mut display, cells);
        plan(&lcd, &mut display);
        display.clear(OFF).unwrap();
        plan(&lcd, &mut display)
    };
    let corners = "60=00 70=00 B0*1 60=27 70=EF B0*1";
    assert_eq!(clear_after(&[[0, 0, 1, 1], [39, 239, 1, 1]]), corners);
    let rows = |length| clear_after(&[[0, 0, length, 1], [39, 239, 1, 1]]);
    assert_eq!(rows(28), "60=00 70=00 B0*28 60=27 70=EF B0*1");
    assert_eq!(rows(29), "E0=00 F0=08");
    assert_eq!(clear_after(&[[0, 0, 40, 1]]), "E0=00 F0=08");
}

#[test]
fn a_full_frame_is_one_transfer() {
    let (lcd, mut display) = settled(Setup::MODULE);
    noise(&mut display, SCREEN, &mut Dice::new(1));
    assert_eq!(plan(&lcd, &mut display), "60=00 70=00 B0*9600");
    assert_eq!(lcd.traffic().transfers, 6);

    let (lcd, mut display) = Setup::MODULE.start(Ra8806::new_grey);
    noise(&mut display, SCREEN, &mut Dice::new(1));
    assert_eq!(plan(&lcd, &mut display), "60=00 70=00 B0*19200");
    assert_eq!(lcd.traffic().transfers, 6);
}

#[test]
fn a_gap_is_sent_while_that_costs_no_more_than_a_jump() {
    let after_gap = |gap: u32| plan_for(&[[2, 5, 1, 1], [3 + gap, 5, 1, 1]]);
    assert_eq!(after_gap(3), "60=02 70=05 B0*5");
    assert_eq!(after_gap(4), "60=02 70=05 B0*1 60=07 B0*1");

    let round_the_edge = |gap: u32| plan_for(&[[37, 5, 1, 1], [gap - 2, 6, 1, 1], [0, 7, 40, 1]]);
    assert!(round_the_edge(5).starts_with("60=25 70=05 B0*7 "));
    assert!(round_the_edge(6).starts_with("60=25 70=05 B0*1 60=04 70=06 B0*1 "));
}

#[test]
fn the_cursor_is_not_set_where_it_already_stands() {
    let (lcd, mut display) = settled(Setup::MODULE);
    let mut next = |cells| {
        light(&mut display, &[cells]);
        display.flush().unwrap();
        take_trace(&lcd)
    };
    assert_eq!(next([38, 5, 1, 1]), "60=26 70=05 B0=FF");
    assert_eq!(next([39, 5, 1, 1]), "=FF");
    assert_eq!(next([0, 9, 1, 1]), "70=09 B0=FF");
    assert_eq!(next([39, 239, 1, 1]), "60=27 70=EF B0=FF");
    assert_eq!(next([0, 0, 1, 1]), "60=00 70=00 B0=FF");
}

#[test]
fn a_column_runs_down_and_a_box_gets_a_window() {
    let column = "12=B1 60=04 70=0A B0*9";
    assert_eq!(plan_for(&[[4, 10, 1, 9]]), column);

    let noisy = |area| {
        let (lcd, mut display) = settled(Setup::MODULE);
        noise(&mut display, area, &mut Dice::new(1));
        plan(&lcd, &mut display)
    };
    let across = "40=02 20=0B 60=02 70=14 B0*80";
    assert_eq!(noisy(rect(16, 20, 80, 8)), across);
    assert_eq!(noisy(rect(16, 0, 8, 240)), "12=B1 60=02 70=00 B0*240");
    let down = "12=B1 60=02 70=00 B0*480";
    assert_eq!(noisy(rect(16, 0, 16, 240)), down);
}

#[test]
fn a_window_in_the_way_opens_to_the_panels_edge() {
    let (lcd, mut display) = settled(Setup::MODULE);
    let mut after_a_fill = |[column, row]: [i32; 2]| {
        display.canvas().invert(&rect(80, 100, 80, 20));
        plan(&lcd, &mut display);
        display.canvas().invert(&rect(8 * column, row, 1, 1));
        plan(&lcd, &mut display)
    };
    assert_eq!(after_a_fill([5, 90]), "40=00 50=00 60=05 70=5A B0*1");
    assert_eq!(after_a_fill([25, 125]), "20=27 30=EF 60=19 70=7D B0*1");
    assert_eq!(after_a_fill([19, 119]), "60=13 70=77 B0*1");
}

#[test]
fn a_windows_edges_never_cross() {
    let (lcd, mut display) = settled(Setup::MODULE);
    light(&mut display, &[[2, 2, 10, 20], [20, 100, 10, 20]]);
    let first = "40=02 20=0B 50=02 30=15 E0=FF F0=08";
    let second = "20=1D 40=14 30=77 50=64 F0=08";
    assert_eq!(plan(&lcd, &mut display), format!("{first} {second}"));
}

#[test]
fn the_fill_is_used_once_it_is_quicker_busy_time_included() {
    // A fill costs 12 bytes and five eighths of its cells, and a stream 5 and all of them.
    assert_eq!(plan_for(&[[1, 1, 26, 1]]), "60=01 70=01 B0*26");
    let fill = "40=01 20=1B 50=01 30=01 E0=FF F0=08";
    assert_eq!(plan_for(&[[1, 1, 27, 1]]), fill);

    let mut slow_bus = Setup::MODULE;
    slow_bus.config = slow_bus.config.with_byte_time_ns(100_000);
    let (lcd, mut display) = settled(slow_bus);
    light(&mut display, &[[1, 1, 8, 1]]);
    assert!(plan(&lcd, &mut display).ends_with("F0=08"));
}

#[test]
fn a_rectangle_is_filled_and_its_ragged_edges_are_sent() {
    let (lcd, mut display) = settled(Setup::MODULE);
    display.fill_solid(&rect(13, 7, 200, 150), ON).unwrap();
    let fill = "40=02 20=19 50=07 30=9C E0=FF F0=08";
    let edges = "40=01 20=01 60=01 70=07 B0*150 20=1A 40=1A 60=1A 70=07 B0*150";
    assert_eq!(plan(&lcd, &mut display), format!("{fill} {edges}"));
}

#[test]
fn the_even_part_of_a_busy_picture_is_filled() {
    let (lcd, mut display) = settled(Setup::MODULE);
    noise(&mut display, SCREEN, &mut Dice::new(1));
    light(&mut display, &[[0, 100, 40, 140]]);
    let expected = "50=64 E0=FF F0=08 50=00 60=00 70=00 B0*4000";
    assert_eq!(plan(&lcd, &mut display), expected);
}

#[test]
fn only_black_and_white_are_filled_in_one_grey_stream() {
    for (level, filled) in [(1, false), (2, false), (3, true)] {
        let (lcd, mut display) = Setup::MODULE.start(Ra8806::new_grey);
        display.clear(Gray2::new(level)).unwrap();
        assert_eq!(plan(&lcd, &mut display).contains("F0=08"), filled);
        display.clear(Gray2::BLACK).unwrap();
        plan(&lcd, &mut display);
        let area = rect(12, 0, 200, 100);
        display.fill_solid(&area, Gray2::new(level)).unwrap();
        let plan = plan(&lcd, &mut display);
        assert_eq!(plan.contains("40=02 20=19 30=63 E0=FF F0=08"), filled);
        assert!(!plan.contains("12=83"), "greys never run down");
    }
}

#[test]
fn a_grey_cell_is_priced_as_two_bytes() {
    let plan_for = |cells: &[(i32, u32)]| {
        let (lcd, mut display) = Setup::MODULE.start(Ra8806::new_grey);
        for &(column, width) in cells {
            let area = rect(8 * column, 5, 8 * width, 1);
            display.fill_solid(&area, Gray2::WHITE).unwrap();
        }
        plan(&lcd, &mut display)
    };
    assert_eq!(plan_for(&[(2, 1), (4, 1)]), "60=02 70=05 B0*6");
    assert_eq!(plan_for(&[(2, 1), (5, 1)]), "60=02 70=05 B0*2 60=05 B0*2");
    assert!(plan_for(&[(2, 20)]).ends_with("F0=08"));
}

#[test]
fn a_blank_strip_is_filled_from_two_lines_up() {
    fn fills<M: Striped>(new: impl Fn(&Model) -> Result<Display<M>, Error>) -> usize {
        let lcd = Model::mi320240c_g();
        let mut display = new(&lcd).unwrap();
        display.init().unwrap();
        lcd.take_log();
        display.draw_strips(|_| ()).unwrap();
        take_trace(&lcd).matches("F0=08").count()
    }
    let config = Setup::MODULE.config;
    let (one, two) = (leak::<StripBuffer<1>>, leak::<StripBuffer<2>>);
    assert_eq!(
        fills(|lcd| Ra8806::new_strips(lcd.bus(), lcd.delay(), one(), config)),
        0
    );
    assert_eq!(
        fills(|lcd| Ra8806::new_strips(lcd.bus(), lcd.delay(), two(), config)),
        120
    );
    assert_eq!(
        fills(|lcd| Ra8806::new_grey_strips(lcd.bus(), lcd.delay(), two(), config)),
        240
    );
}

#[test]
fn one_layers_plan_leaves_nothing_behind_for_the_next() {
    let (lcd, mut display) = Setup::MODULE.start(Ra8806::new_layers);
    display.fill_solid(&rect(0, 0, 80, 50), ON).unwrap();
    let pixel = Pixel(Point::new(8, 9), ON);
    pixel.draw(display.layer(Layer::Two)).unwrap();
    display.flush().unwrap();
    assert!(brief(&lcd).ends_with("F0=08 12=32 60=01 70=09 B0*1"));
}

#[test]
fn snow_removal_is_on_for_pixels_and_off_for_fills() {
    let mut setup = Setup::MODULE;
    setup.config = setup.config.with_snow_removal(true);
    let (lcd, mut display) = settled(setup);
    light(&mut display, &[[0, 0, 1, 1]]);
    assert_eq!(plan(&lcd, &mut display), "01=88 60=00 70=00 B0*1");
    display.clear(ON).unwrap();
    assert_eq!(plan(&lcd, &mut display), "01=08 E0=FF F0=08");
}

#[test]
fn strips_follow_each_other_with_no_addressing_and_even_ones_are_filled() {
    let lcd = Model::mi320240c_g();
    let buffer = leak::<StripBuffer<60>>();
    let mut display = Ra8806::mi320240c_g_strips(lcd.bus(), lcd.delay(), buffer).unwrap();
    display.init().unwrap();
    lcd.take_log();
    let bar = |canvas: &mut ra8806::Canvas<'_, _>| canvas.invert(&rect(0, 0, 1, 180));
    display.draw_strips(bar).unwrap();
    assert_eq!(brief(&lcd), "12=31 60=00 70=00 B0*7200 50=B4 F0=08");
}

/// The cost of the plainest plan: each row's runs in a full window, with short gaps sent.
fn row_by_row(before: &[u8], after: &[u8]) -> usize {
    let changes = (0..after.len()).filter(|&index| before[index] != after[index]);
    let mut cursor: Option<usize> = None;
    changes.fold(0, |cost, index| {
        let reach = cursor.replace(index + 1).map_or(5, |cursor| {
            let moves =
                usize::from(cursor / 40 != index / 40) + usize::from(cursor % 40 != index % 40);
            (index - cursor).min(2 * moves + 1)
        });
        cost + reach + 1
    })
}

#[test]
fn over_many_scenes_it_beats_a_plan_that_goes_row_by_row() {
    let (lcd, mut display) = settled(Setup::MODULE);
    let (mut dice, mut ours, mut plain) = (Dice::new(11), 0, 0);
    for round in 0..300 {
        let before = display.canvas().bytes().to_vec();
        (0..=dice.below(3)).for_each(|_| scribble(&mut display, &mut dice));
        let after = display.canvas().bytes();
        let reference = row_by_row(&before, after);
        let cleared = after.iter().all(|&byte| byte == after[0]);
        let cost = time(&lcd, &mut display);
        // The plain plan is spared the window and direction that the last flush left.
        let allowed = reference + reference / 16 + ADDRESSING;
        assert!(cleared || cost <= allowed, "{round}: {cost} > {reference}");
        (ours, plain) = (ours + cost, plain + reference);
    }
    assert_shows(&lcd, &mut display);
    println!("{ours} against {plain}");
    assert!(10 * ours < 9 * plain, "{ours} against {plain}");
}
