//! Short names for the embedded-graphics calls that the mono demos make.

use std::convert::Infallible;

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{PrimitiveStyle, Rectangle, StyledDrawable};
use u8g2_fonts::types::{FontColor, HorizontalAlignment, VerticalPosition};
use u8g2_fonts::{Font, FontRenderer};

/// Draws on a driver in one colour.
#[derive(Debug)]
pub struct Pen<'a, D> {
    display: &'a mut D,
    colour: BinaryColor,
}

/// A mono driver, or anything else on which drawing cannot fail.
pub trait Mono: DrawTarget<Color = BinaryColor, Error = Infallible> {}

impl<D: DrawTarget<Color = BinaryColor, Error = Infallible>> Mono for D {}

impl<'a, D: Mono> Pen<'a, D> {
    pub fn new(display: &'a mut D) -> Self {
        Self {
            display,
            colour: BinaryColor::On,
        }
    }

    /// A pen of the other colour.
    pub fn inverse(&mut self) -> Pen<'_, D> {
        Pen {
            display: self.display,
            colour: self.colour.invert(),
        }
    }

    pub fn fill(
        &mut self,
        shape: impl StyledDrawable<PrimitiveStyle<BinaryColor>, Color = BinaryColor>,
    ) {
        let Ok(_) = shape.draw_styled(&PrimitiveStyle::with_fill(self.colour), self.display);
    }

    pub fn stroke(
        &mut self,
        shape: impl StyledDrawable<PrimitiveStyle<BinaryColor>, Color = BinaryColor>,
        width: u32,
    ) {
        let Ok(_) = shape.draw_styled(
            &PrimitiveStyle::with_stroke(self.colour, width),
            self.display,
        );
    }

    /// The points of `area` that `pattern` picks.
    pub fn stipple(&mut self, area: Rectangle, pattern: impl Fn(Point) -> bool) {
        let points = area.points().filter(|&point| pattern(point));
        let Ok(()) = self
            .display
            .draw_iter(points.map(|point| Pixel(point, self.colour)));
    }

    /// Text that stands on the row `baseline`.
    pub fn text<F: Font>(
        &mut self,
        _font: F,
        text: &str,
        x: i32,
        baseline: i32,
        alignment: HorizontalAlignment,
    ) {
        FontRenderer::new::<F>()
            .render_aligned(
                text,
                Point::new(x, baseline),
                VerticalPosition::Baseline,
                alignment,
                FontColor::Transparent(self.colour),
                self.display,
            )
            .expect("the demo's fonts have its characters");
    }
}
