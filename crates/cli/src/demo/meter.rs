//! The MI9664B-G's demo: a pocket air-quality meter.

use embedded_graphics::prelude::*;
use embedded_graphics::primitives::RoundedRectangle;
use u8g2_fonts::fonts::{
    u8g2_font_4x6_tf as Tiny, u8g2_font_5x7_tf as Small, u8g2_font_fub20_tn as Digits,
    u8g2_font_helvB08_tf as Bold,
};
use u8g2_fonts::types::HorizontalAlignment::{Center, Left, Right};

use super::pen::{Mono, Pen};
use crate::shape::area;

const HISTORY: [u32; 24] = [
    3, 3, 4, 4, 5, 6, 8, 9, 11, 12, 13, 13, 10, 7, 5, 4, 4, 5, 5, 6, 6, 7, 7, 8,
];

pub fn draw(pen: &mut Pen<impl Mono>) {
    pen.fill(area(0, 0, 96, 10));
    let mut bar = pen.inverse();
    bar.text(Small, "14:32", 2, 8, Left);
    bar.text(Small, "Office", 49, 8, Center);
    for step in 0..3 {
        bar.fill(area(70 + 3 * step, 6 - 2 * step, 2, 2 + 2 * step as u32));
    }
    bar.stroke(area(81, 2, 12, 6), 1);
    bar.fill(area(93, 4, 1, 2));
    bar.fill(area(83, 4, 6, 2));

    reading(pen, "608");
    pen.text(Bold, "CO", 55, 22, Left);
    pen.text(Tiny, "2", 72, 24, Left);
    pen.text(Small, "ppm", 80, 21, Left);
    pen.fill(RoundedRectangle::with_equal_corners(
        area(55, 26, 40, 9),
        Size::new_equal(3),
    ));
    pen.inverse().text(Small, "GOOD", 75, 33, Center);

    for (index, height) in (0..).zip(HISTORY) {
        pen.fill(area(4 * index, 51 - height as i32, 3, height));
    }
    pen.stipple(area(0, 52, 96, 1), |point| point.x % 2 == 0);
    pen.text(Bold, "21.4°C", 1, 63, Left);
    pen.text(Bold, "45% RH", 95, 63, Right);
}

/// The small update: a new reading.
pub fn update(pen: &mut Pen<impl Mono>) {
    reading(pen, "612");
}

fn reading(pen: &mut Pen<impl Mono>, ppm: &str) {
    pen.inverse().fill(area(0, 12, 53, 24));
    pen.text(Digits, ppm, 2, 34, Left);
}
