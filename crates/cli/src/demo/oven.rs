//! The MI320240C-G's demo: the controller of a reflow oven.

use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, Polyline, Rectangle, RoundedRectangle, Triangle};
use u8g2_fonts::fonts::{
    u8g2_font_5x7_tf as Small, u8g2_font_fub30_tn as Digits, u8g2_font_helvB08_tf as Key,
    u8g2_font_helvB10_tf as Bold, u8g2_font_helvB14_tf as Large, u8g2_font_helvR08_tf as Label,
};
use u8g2_fonts::types::HorizontalAlignment::{Center, Left, Right};

use super::pen::{Mono, Pen};
use crate::shape::area;

/// The solder profile, as seconds and degrees.
const PROFILE: [(i32, i32); 6] = [
    (0, 25),
    (90, 150),
    (180, 180),
    (235, 245),
    (255, 245),
    (360, 60),
];
const NOW: i32 = 212;

pub fn draw(pen: &mut Pen<impl Mono>) {
    pen.fill(area(0, 0, 320, 21));
    let mut bar = pen.inverse();
    bar.text(Bold, "Reflow oven", 6, 16, Left);
    bar.text(Label, "SAC305 lead-free", 104, 15, Left);
    bar.fill(Triangle::new(
        Point::new(226, 5),
        Point::new(226, 15),
        Point::new(234, 10),
    ));
    bar.text(Bold, "3:32 / 6:00", 314, 16, Right);

    pen.text(Label, "Board", 7, 37, Left);
    temperature(pen, "217.4");
    pen.text(Large, "°C", 119, 57, Left);
    pen.stipple(area(150, 29, 1, 46), |point| point.y % 2 == 0);
    pen.text(Label, "Target", 158, 37, Left);
    pen.text(Bold, "218 °C", 158, 53, Left);
    pen.text(Key, "+1.2 °C/s", 158, 72, Left);
    pen.stipple(area(214, 29, 1, 46), |point| point.y % 2 == 0);
    for (name, y, lit) in [("Top", 29, 9), ("Base", 46, 7), ("Fan", 63, 3)] {
        pen.text(Label, name, 222, y + 10, Left);
        for segment in 0..11 {
            let cell = area(250 + 6 * segment, y, 4, 11);
            pen.stipple(cell, |point| segment < lit || point.y == y + 10);
        }
    }
    chart(pen);

    for (name, x) in ["Profile", "Hold", "Log", "Stop"]
        .into_iter()
        .zip((2..).step_by(80))
    {
        let key = rounded(area(x, 220, 76, 18));
        if name == "Stop" {
            pen.fill(key);
            pen.inverse().text(Key, name, x + 38, 233, Center);
        } else {
            pen.stroke(key, 1);
            pen.text(Key, name, x + 38, 233, Center);
        }
    }
}

/// The small update: a new reading.
pub fn update(pen: &mut Pen<impl Mono>) {
    temperature(pen, "217.9");
}

fn temperature(pen: &mut Pen<impl Mono>, degrees: &str) {
    pen.inverse().fill(area(4, 41, 113, 35));
    pen.text(Digits, degrees, 5, 73, Left);
}

fn chart(pen: &mut Pen<impl Mono>) {
    let plot =
        |(seconds, degrees): (i32, i32)| Point::new(26 + seconds * 4 / 5, 198 - degrees * 11 / 25);
    for degrees in (50..=250).step_by(50) {
        let y = plot((0, degrees)).y;
        pen.text(Small, &degrees.to_string(), 21, y + 3, Right);
        pen.stipple(area(26, y, 289, 1), |point| point.x % 8 == 0);
    }
    pen.fill(area(25, 84, 1, 115));
    pen.fill(area(25, 198, 290, 1));
    for (name, from, to) in [
        ("Preheat", 0, 90),
        ("Soak", 90, 180),
        ("Reflow", 180, 270),
        ("Cool", 270, 360),
    ] {
        let [left, right] = [from, to].map(|seconds| plot((seconds, 0)).x);
        let middle = (left + right) / 2;
        pen.fill(area(right, 198, 1, 5));
        if (from..to).contains(&NOW) {
            pen.fill(rounded(area(middle - 24, 202, 48, 13)));
            pen.inverse().text(Key, name, middle, 212, Center);
        } else {
            pen.text(Label, name, middle, 212, Center);
        }
    }

    let profile = PROFILE.map(plot);
    let now = plot((NOW, 218));
    let measured = [profile[0], profile[1], profile[2], now];
    for point in Polyline::new(&measured).points() {
        let below = area(point.x, point.y, 1, (198 - point.y) as u32);
        pen.stipple(below, |at| at.y % 2 == 0 && (at.x + at.y) % 4 == 0);
    }
    for (step, point) in Polyline::new(&profile).points().enumerate() {
        pen.stipple(Rectangle::new(point, Size::new_equal(1)), |_| step % 5 < 3);
    }
    pen.stroke(Polyline::new(&measured), 2);
    pen.fill(Circle::with_center(now, 9));
    pen.inverse().fill(Circle::with_center(now, 3));
}

fn rounded(area: Rectangle) -> RoundedRectangle {
    RoundedRectangle::with_equal_corners(area, Size::new_equal(4))
}
