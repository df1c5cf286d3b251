//! The MI0800ET's demo: the wall display of a solar inverter.

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use multi_inno_blit::layout;

use super::paint::{self, Type, AMBER, BLUE, BRIGHT, CARD, GREEN, MUTED, NIGHT, PINK, TRACK};
use crate::shape::{area, Spot};

type Painter<'c, 'a> = paint::Painter<'c, 'a, layout::Rgb888>;

const LABEL: Type = Type::regular(13, MUTED);
const TITLE: Type = Type::bold(15, BRIGHT);

pub fn draw(painter: &mut Painter) {
    painter.fill(painter.0.bounding_box(), NIGHT);
    let end = painter.text("Home energy", 24, 48, Type::bold(22, BRIGHT));
    painter.text("Tuesday 16 June", end + 18, 48, Type::regular(14, MUTED));
    painter.disc((572.0, 40.0), 5.0, GREEN);
    painter.text("Exporting", 586, 47, Type::regular(14, GREEN));
    painter.text("15:40", 776, 48, Type::bold(18, BRIGHT).right());

    let tiles = [
        ("Solar", "3.62", AMBER),
        ("House", "1.15", BLUE),
        ("Battery", "1.60", GREEN),
        ("To grid", "0.87", PINK),
    ];
    for ((name, power, colour), x) in tiles.into_iter().zip((24..).step_by(192)) {
        painter.card(area(x, 72, 176, 104), 14, CARD);
        painter.disc((x as f32 + 24.0, 99.0), 6.0, colour);
        painter.text(name, x + 38, 106, Type::regular(14, MUTED));
        power_reading(painter, x, power);
    }
    day_chart(painter);
    battery(painter);
    week(painter);
}

/// The small update: a new reading in two tiles that lie side by side.
pub fn update(painter: &mut Painter) {
    power_reading(painter, 24, "3.71");
    power_reading(painter, 216, "1.24");
}

fn power_reading(painter: &mut Painter, x: i32, kilowatts: &str) {
    painter.fill(area(x + 16, 120, 150, 40), CARD);
    let end = painter.text(kilowatts, x + 18, 155, Type::bold(30, BRIGHT));
    painter.text("kW", end + 8, 155, Type::regular(15, MUTED));
}

fn day_chart(painter: &mut Painter) {
    const NOW: f32 = 15.67;
    let x_of = |hour: f32| 76.0 + (hour - 4.0) * 27.0;
    let y_of = |kilowatts: f32| 528.0 - kilowatts * 54.0;
    let bump = |hour: f32, at: f32, width: f32| (-((hour - at) / width).powi(2)).exp();
    let sun = |hour| 4.9 * bump(hour, 13.2, 4.6) - 0.1;
    let solar = |hour| sun(hour) - 1.3 * bump(hour, 10.6, 0.35) - 0.7 * bump(hour, 12.1, 0.25);
    let house = |hour| {
        0.45 + 1.7 * bump(hour, 7.3, 0.6)
            + 1.3 * bump(hour, 12.8, 0.5)
            + 0.8 * bump(hour, 15.9, 1.0)
    };
    let curve = |power: &dyn Fn(f32) -> f32, from: f32, to: f32| -> Vec<Spot> {
        let hours = (0..=120).map(|step| from + (to - from) * step as f32 / 120.0);
        hours
            .map(|hour| (x_of(hour), y_of(power(hour).max(0.0))))
            .collect()
    };

    painter.card(area(24, 192, 560, 384), 14, CARD);
    let end = painter.text("Today", 44, 228, TITLE);
    painter.text("28.4 kWh made", end + 14, 228, LABEL);
    for (name, x, colour) in [("Solar", 416, AMBER), ("House", 508, BLUE)] {
        painter.line(
            &[(x as f32 - 22.0, 221.0), (x as f32 - 10.0, 221.0)],
            4.0,
            colour,
        );
        painter.text(name, x, 228, LABEL);
    }
    let axis = Type::regular(11, MUTED);
    for kilowatts in 0..=5 {
        let y = y_of(kilowatts as f32) as i32;
        painter.fill(area(76, y, 487, 1), TRACK);
        painter.text(&kilowatts.to_string(), 62, y + 6, axis.right());
    }
    for hour in (6..=21).step_by(3) {
        painter.text(
            &format!("{hour:02}:00"),
            x_of(hour as f32) as i32,
            555,
            axis.centred(),
        );
    }

    let past = area(76, 250, (x_of(NOW) - 76.0) as u32, 278);
    painter.blend(past, AMBER, |(x, y)| {
        let under_curve = y > y_of(solar(4.0 + (x - 76.0) / 27.0));
        f32::from(under_curve) * (0.06 + (528.0 - y) / 700.0)
    });
    for forecast in curve(&sun, NOW, 22.0).into_iter().step_by(5) {
        painter.disc(forecast, 1.6, AMBER);
    }
    for (power, colour) in [(&house as &dyn Fn(f32) -> f32, BLUE), (&solar, AMBER)] {
        painter.line(&curve(power, 4.0, NOW), 2.6, colour);
        let now = (x_of(NOW), y_of(power(NOW)));
        painter.disc(now, 7.0, colour);
        painter.disc(now, 3.5, Rgb888::WHITE);
    }
}

fn battery(painter: &mut Painter) {
    painter.card(area(600, 192, 176, 208), 14, CARD);
    painter.text("Battery", 620, 228, TITLE);
    painter.arc((688.0, 312.0), 56.0, -135.0..135.0, 13.0, TRACK);
    painter.arc((688.0, 312.0), 56.0, -135.0..76.0, 13.0, GREEN);
    painter.text("78%", 688, 324, Type::bold(23, BRIGHT).centred());
    painter.text("Full at 17:05", 688, 383, LABEL.centred());
}

fn week(painter: &mut Painter) {
    painter.card(area(600, 416, 176, 160), 14, CARD);
    painter.text("Last 7 days", 620, 452, TITLE);
    let days = [
        ("W", 44),
        ("T", 58),
        ("F", 27),
        ("S", 38),
        ("S", 66),
        ("M", 61),
        ("T", 52),
    ];
    for (index, (day, height)) in (0..).zip(days) {
        let x = 620 + 20 * index;
        let colour = if index == 6 { AMBER } else { TRACK };
        painter.card(area(x, 536 - height, 14, height as u32), 4, colour);
        painter.text(day, x + 7, 557, Type::regular(11, MUTED).centred());
    }
}
