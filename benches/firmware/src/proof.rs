//! Calls that the no-panic programs share.

use core::hint::black_box;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;

/// Every `DrawTarget` method, with iterators of any length.
pub fn draw<T: DrawTarget>(
    target: &mut T,
    area: &Rectangle,
    colour: T::Color,
    colours: &mut dyn Iterator<Item = T::Color>,
    pixels: &mut dyn Iterator<Item = Pixel<T::Color>>,
) {
    black_box(target.bounding_box());
    let _ = black_box(&mut *target).clear(colour);
    let _ = black_box(&mut *target).fill_solid(area, colour);
    let _ = black_box(&mut *target).fill_contiguous(area, colours);
    let _ = black_box(&mut *target).draw_iter(pixels);
}
