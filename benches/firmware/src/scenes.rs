//! What is measured. Each scene is a function of its own, so that it can be found in a
//! disassembly, and hides its inputs from the optimiser.

use core::hint::black_box;
use embedded_graphics::image::Image;
use embedded_graphics::mono_font::MonoTextStyle;
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, Line, PrimitiveStyle, Rectangle};
use embedded_graphics::text::{Baseline, Text};
use multi_inno_blit::{layout::Layout, Bitmap, Canvas, Font, Ink, Op};

/// Six lines of 16 characters.
pub const TEXT: [&str; 6] = [
    "Boiler    21.5 C",
    "Flow   12.0 l/mn",
    "Pressure 1.8 bar",
    "Pump   [running]",
    "Valve 3:  closed",
    "Uptime 04:17:52 ",
];

/// The top left corner of each line of text in `FONT_6X10`.
fn line_corners() -> impl Iterator<Item = Point> {
    (0..).map(|line| black_box(Point::new(0, 1 + 10 * line)))
}

#[inline(never)]
pub fn clear<T: DrawTarget>(target: &mut T, colour: T::Color) {
    let _ = target.clear(black_box(colour));
}

#[inline(never)]
pub fn rectangle<T: DrawTarget>(target: &mut T, area: Rectangle, colour: T::Color) {
    let style = PrimitiveStyle::with_fill(black_box(colour));
    let _ = black_box(area).into_styled(style).draw(target);
}

#[inline(never)]
pub fn circle<T: DrawTarget>(target: &mut T, colour: T::Color) {
    let style = PrimitiveStyle::with_fill(black_box(colour));
    let circle = black_box(Circle::new(Point::new(10, 2), 60));
    let _ = circle.into_styled(style).draw(target);
}

#[inline(never)]
pub fn lines<T: DrawTarget>(target: &mut T, colour: T::Color) {
    let style = PrimitiveStyle::with_stroke(black_box(colour), 1);
    for i in 0..16 {
        let line = Line::new(Point::new(0, 4 * i), Point::new(95, 63 - 4 * i));
        let _ = black_box(line).into_styled(style).draw(target);
    }
}

#[inline(never)]
pub fn text<T: DrawTarget>(target: &mut T, lines: &[&str], style: MonoTextStyle<T::Color>) {
    let style = black_box(style);
    for (line, corner) in black_box(lines).iter().zip(line_corners()) {
        let _ = Text::with_baseline(line, corner, style, Baseline::Top).draw(target);
    }
}

#[inline(never)]
pub fn image<T: DrawTarget>(
    target: &mut T,
    image: &impl ImageDrawable<Color = T::Color>,
    at: Point,
) {
    let _ = Image::new(black_box(image), black_box(at)).draw(target);
}

#[inline(never)]
pub fn packed_text<L: Layout, F: Layout<Color = BinaryColor>>(
    canvas: &mut Canvas<L>,
    lines: &[&str],
    font: &Font<F>,
    ink: Ink<L::Color>,
) {
    let (font, ink) = black_box((font, ink));
    for (line, corner) in black_box(lines).iter().zip(line_corners()) {
        canvas.draw_text(line, corner, font, ink);
    }
}

#[inline(never)]
pub fn packed_image<L: Layout, S: Layout<Color = L::Color>>(
    canvas: &mut Canvas<L>,
    bitmap: &Bitmap<S>,
    at: Point,
) {
    canvas.draw_bitmap(black_box(bitmap), black_box(at), black_box(Op::Copy));
}
