//! A picture that shows wiring and timing faults, and a palette to show it in eight bits.

use core::fmt::Write;

use embedded_graphics::mono_font::ascii::FONT_10X20;
use embedded_graphics::mono_font::{MonoTextStyle, MonoTextStyleBuilder};
use embedded_graphics::pixelcolor::{Gray8, Rgb888};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{PrimitiveStyle, Rectangle};
use embedded_graphics::text::{Alignment, Text};
use heapless::String;

/// The title over red, green, blue and grey ramps, inside a border on the outermost pixels.
pub fn draw<D: DrawTarget>(
    display: &mut D,
    title: &str,
    colour: impl Fn(Rgb888) -> D::Color,
) -> Result<(), D::Error> {
    const STEPS: u32 = 32;
    let screen = display.bounding_box();
    let white = colour(Rgb888::WHITE);
    display.clear(colour(Rgb888::BLACK))?;
    let border = screen.into_styled(PrimitiveStyle::with_stroke(white, 1));
    border.draw(display)?;

    let cell = Size::new(screen.size.width / (STEPS + 2), screen.size.height / 6);
    let heading = Point::new(screen.center().x, cell.height as i32 * 3 / 4);
    let style = MonoTextStyle::new(&FONT_10X20, white);
    Text::with_alignment(title, heading, style, Alignment::Center).draw(display)?;

    let left = (screen.size.width - STEPS * cell.width) / 2;
    let origin = Point::zero() + Size::new(left, cell.height * 3 / 2);
    for (row, [r, g, b]) in (0..).zip([[1, 0, 0], [0, 1, 0], [0, 0, 1], [1, 1, 1]]) {
        for step in 0..STEPS {
            let level = (step * 255 / (STEPS - 1)) as u8;
            let area = Rectangle::new(origin + cell.component_mul(Size::new(step, row)), cell);
            display.fill_solid(&area, colour(Rgb888::new(r * level, g * level, b * level)))?;
        }
    }
    Ok(())
}

/// A count of seconds under the ramps, to show that the picture is alive.
pub fn draw_uptime<D: DrawTarget>(
    display: &mut D,
    seconds: u64,
    colour: impl Fn(Rgb888) -> D::Color,
) -> Result<(), D::Error> {
    let mut text = String::<24>::new();
    let _ = write!(text, "{seconds} s");
    let style = MonoTextStyleBuilder::new()
        .font(&FONT_10X20)
        .text_color(colour(Rgb888::WHITE))
        .background_color(colour(Rgb888::BLACK))
        .build();
    let screen = display.bounding_box();
    let at = Point::new(screen.center().x, screen.size.height as i32 - 20);
    Text::with_alignment(&text, at, style, Alignment::Center).draw(display)?;
    Ok(())
}

/// Six levels of red, green and blue in every mixture. The last 40 entries are not used.
pub fn palette() -> [Rgb888; 256] {
    let level = |index: usize| (index % 6 * 51) as u8;
    core::array::from_fn(|index| Rgb888::new(level(index / 36), level(index / 6), level(index)))
}

/// The nearest entry of the [`palette`]. An L8 frame takes its indices as `Gray8`.
pub fn palette_index(colour: Rgb888) -> Gray8 {
    let level = |value: u8| value.saturating_add(25) / 51;
    Gray8::new(36 * level(colour.r()) + 6 * level(colour.g()) + level(colour.b()))
}
