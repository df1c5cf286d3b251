//! The MI9664B-G's demo: a pocket air-quality meter.

use embedded_graphics::prelude::*;
use embedded_graphics::primitives::RoundedRectangle;
use u8g2_fonts::fonts::{
    u8g2_font_4x6_tf as Tiny, u8g2_font_5x7_tf as Small, u8g2_font_fub20_tn as Digits,
    u8g2_font_helvB08_tf as Bold, u8g2_font_helvR08_tf as Label,
};
use u8g2_fonts::types::HorizontalAlignment::{Center, Left, Right};

use super::pen::{Mono, Pen};
use crate::shape::area;

const HISTORY: [u32; 24] = [
    3, 3, 4, 4, 5, 6, 8, 9, 11, 12, 13, 13, 10, 7, 5, 4, 4, 5, 5, 6, 6, 7, 7, 8,
];

pub fn draw(pen: &mut Pen<impl Mono>) {
    pen.text(Small, "14:32", 1, 7, Left);
    pen.text(Small, "OFFICE", 49, 7, Center);
    for step in 0..3 {
        pen.fill(area(71 + 3 * step, 5 - 2 * step, 2, 2 + 2 * step as u32));
    }
    pen.stroke(area(82, 1, 12, 6), 1);
    pen.fill(area(94, 3, 1, 2));
    pen.fill(area(84, 3, 6, 2));
    pen.fill(area(0, 9, 96, 1));

    reading(pen, "608");
    pen.text(Bold, "CO", 53, 21, Left);
    pen.text(Tiny, "2", 69, 23, Left);
    pen.text(Label, "ppm", 95, 21, Right);
    pen.fill(RoundedRectangle::with_equal_corners(
        area(53, 25, 42, 12),
        Size::new_equal(3),
    ));
    pen.inverse().text(Bold, "GOOD", 74, 35, Center);

    for (index, height) in (0..).zip(HISTORY) {
        pen.fill(area(4 * index, 53 - height as i32, 3, height));
    }
    pen.text(Bold, "21.4°C", 1, 63, Left);
    pen.text(Bold, "45% RH", 95, 63, Right);
}

/// The small update: a new reading.
pub fn update(pen: &mut Pen<impl Mono>) {
    reading(pen, "612");
}

fn reading(pen: &mut Pen<impl Mono>, ppm: &str) {
    pen.inverse().fill(area(0, 12, 52, 25));
    pen.text(Digits, ppm, 1, 35, Left);
}
