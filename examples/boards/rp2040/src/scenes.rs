//! The pictures, in plain embedded-graphics. Each fits itself to either module.

use core::fmt::Write;

use embedded_graphics::mono_font::ascii::{FONT_10X20, FONT_5X8};
use embedded_graphics::mono_font::{MonoFont, MonoTextStyle};
use embedded_graphics::pixelcolor::BinaryColor::{self, Off, On};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Line, PrimitiveStyle, Rectangle};
use embedded_graphics::text::{Alignment, Baseline, Text, TextStyleBuilder};
use heapless::String;

/// Diagonal stripes, which a stuck or swapped data line breaks up.
///
/// No byte of them is blank or equals a neighbour, so a flush has to send the whole frame.
pub fn stripes<D: DrawTarget<Color = BinaryColor>>(display: &mut D) -> Result<(), D::Error> {
    let screen = display.bounding_box();
    // Additions only: the M0+ has no divider.
    let rows = (0..6).cycle().take(screen.size.height as usize);
    let phases = rows.flat_map(|row| (0..6).cycle().skip(row).take(screen.size.width as usize));
    display.fill_contiguous(&screen, phases.map(|phase| BinaryColor::from(phase < 3)))
}

/// Lines of centred text inside a border on the outermost pixels.
pub fn card<D: DrawTarget<Color = BinaryColor>>(
    display: &mut D,
    text: &str,
) -> Result<(), D::Error> {
    let screen = display.bounding_box();
    let font = font_for(&screen);
    display.clear(Off)?;
    outline(display, screen)?;
    let height = text.lines().count() as u32 * font.character_size.height;
    let top = screen.center() - Size::new(0, height / 2);
    label(display, text, top, Alignment::Center, On)
}

/// A title bar, a reading with its gauge, and the reading's history.
pub fn dashboard<D: DrawTarget<Color = BinaryColor>>(
    display: &mut D,
    tick: u16,
) -> Result<(), D::Error> {
    let screen = display.bounding_box();
    let Size { width, height } = screen.size;
    let row = font_for(&screen).character_size.height + 2;
    let margin = row / 5;
    let (left, right) = (margin as i32, (width - margin) as i32);
    let band =
        |top: u32, height: u32| Rectangle::new(Point::new(0, top as i32), Size::new(width, height));
    display.clear(Off)?;

    display.fill_solid(&band(0, row), On)?;
    label(display, "Tank 1", Point::new(left, 1), Alignment::Left, Off)?;
    let mut text = String::<16>::new();
    let _ = write!(text, "{:3}%", level(tick));
    label(display, &text, Point::new(right, 1), Alignment::Right, Off)?;

    let gauge = band(row + margin, row);
    outline(display, gauge)?;
    let mut bar = gauge.offset(-2);
    bar.size.width = bar.size.width * level(tick) / 100;
    display.fill_solid(&bar, On)?;

    let top = 2 * (row + margin);
    let chart = band(top, height - top);
    outline(display, chart)?;
    history(display, chart.offset(-2), tick)
}

/// A stand-in for a sensor, from 0 to 100.
fn level(tick: u16) -> u32 {
    let triangle = |period: u16| u32::from((tick % period).abs_diff(period / 2));
    10 + 2 * triangle(64) + 3 * triangle(16)
}

fn history<D: DrawTarget<Color = BinaryColor>>(
    display: &mut D,
    area: Rectangle,
    tick: u16,
) -> Result<(), D::Error> {
    const STEPS: u16 = 45;
    let span = area.size - Size::new(1, 1);
    let point = |step: u16| {
        let x = span.width * u32::from(step) / u32::from(STEPS);
        let y = span.height * (100 - level(tick.wrapping_sub(STEPS - step))) / 100;
        area.top_left + Size::new(x, y)
    };
    (0..STEPS).try_for_each(|step| {
        Line::new(point(step), point(step + 1))
            .into_styled(PrimitiveStyle::with_stroke(On, 1))
            .draw(display)
    })
}

fn font_for(screen: &Rectangle) -> &'static MonoFont<'static> {
    if screen.size.width < 160 {
        &FONT_5X8
    } else {
        &FONT_10X20
    }
}

fn outline<D: DrawTarget<Color = BinaryColor>>(
    display: &mut D,
    area: Rectangle,
) -> Result<(), D::Error> {
    area.into_styled(PrimitiveStyle::with_stroke(On, 1))
        .draw(display)
}

fn label<D: DrawTarget<Color = BinaryColor>>(
    display: &mut D,
    text: &str,
    top: Point,
    alignment: Alignment,
    colour: BinaryColor,
) -> Result<(), D::Error> {
    let characters = MonoTextStyle::new(font_for(&display.bounding_box()), colour);
    let layout = TextStyleBuilder::new()
        .alignment(alignment)
        .baseline(Baseline::Top)
        .build();
    Text::with_text_style(text, top, characters, layout).draw(display)?;
    Ok(())
}
