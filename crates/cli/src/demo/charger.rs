//! The MI0800FT-5's demo: the screen of a car charger.

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use multi_inno_blit::layout;

use super::paint::{self, Type};
use crate::shape::{area, on_circle, Spot};

type Painter<'c, 'a> = paint::Painter<'c, 'a, layout::Rgb888>;

const PAPER: Rgb888 = Rgb888::new(235, 240, 245);
const WHITE: Rgb888 = Rgb888::WHITE;
const INK: Rgb888 = Rgb888::new(20, 36, 56);
const GREY: Rgb888 = Rgb888::new(80, 96, 118);
const RULE: Rgb888 = Rgb888::new(220, 228, 236);
const TEAL: Rgb888 = Rgb888::new(0, 168, 140);
const MINT: Rgb888 = Rgb888::new(176, 230, 220);

const LABEL: Type = Type::regular(14, GREY);

pub fn draw(painter: &mut Painter) {
    painter.fill(painter.0.bounding_box(), PAPER);
    painter.fill(area(0, 0, 800, 68), INK);
    painter.disc((43.0, 34.0), 19.0, TEAL);
    painter.line(
        &[(46.0, 23.0), (37.0, 35.0), (49.0, 33.0), (40.0, 45.0)],
        3.5,
        WHITE,
    );
    let end = painter.text("Charging", 76, 44, Type::bold(20, WHITE));
    painter.text("Bay 2 · CCS 150 kW", end + 18, 44, Type::regular(14, MINT));
    painter.text("09:41", 776, 43, Type::bold(18, WHITE).right());

    charge_dial(painter);
    let tiles = [
        ("Power", "118", "kW"),
        ("Delivered", "30.9", "kWh"),
        ("Time so far", "14", "min"),
        ("Cost", "15.14", "EUR"),
    ];
    for (index, (name, value, unit)) in (0..).zip(tiles) {
        let corner = Point::new(408 + index % 2 * 192, 92 + index / 2 * 116);
        painter.card(area(corner.x, corner.y, 176, 100), 14, WHITE);
        painter.text(name, corner.x + 18, corner.y + 33, LABEL);
        reading(painter, corner, value, unit);
    }
    power_chart(painter);

    painter.card(area(24, 516, 368, 60), 30, WHITE);
    painter.text("Change limit", 208, 555, Type::bold(17, INK).centred());
    painter.card(area(408, 516, 368, 60), 30, INK);
    painter.text("Stop charging", 592, 555, Type::bold(17, WHITE).centred());
}

/// The small update: a new power reading.
pub fn update(painter: &mut Painter) {
    reading(painter, Point::new(408, 92), "116", "kW");
}

fn reading(painter: &mut Painter, tile: Point, value: &str, unit: &str) {
    painter.fill(area(tile.x + 16, tile.y + 48, 154, 36), WHITE);
    let end = painter.text(value, tile.x + 18, tile.y + 79, Type::bold(26, INK));
    painter.text(unit, end + 7, tile.y + 79, Type::regular(13, GREY));
}

fn charge_dial(painter: &mut Painter) {
    const CENTRE: Spot = (208.0, 272.0);
    let angle = |percent: f32| -135.0 + 2.7 * percent;
    painter.card(area(24, 92, 368, 408), 14, WHITE);
    for (percent, colour) in [(100.0, RULE), (80.0, MINT), (64.0, TEAL)] {
        painter.arc(CENTRE, 136.0, angle(0.0)..angle(percent), 26.0, colour);
    }
    painter.disc(on_circle(CENTRE, 136.0, angle(64.0)), 7.0, WHITE);
    for tick in 0..=20 {
        let ends = [106.0, 112.0].map(|radius| on_circle(CENTRE, radius, angle(5.0 * tick as f32)));
        painter.line(&ends, 2.0, RULE);
    }
    painter.text("Battery", 208, 232, LABEL.centred());
    painter.text("64%", 208, 291, Type::bold(37, INK).centred());
    painter.text("312 km", 208, 328, Type::bold(16, TEAL).centred());
    painter.text("8 minutes to 80%", 208, 440, Type::bold(20, INK).centred());
    painter.text("Ready at 09:49", 208, 470, LABEL.centred());
}

fn power_chart(painter: &mut Painter) {
    const KILOWATTS: [u32; 22] = [
        62, 118, 139, 146, 148, 149, 148, 147, 145, 142, 138, 132, 125, 116, 109, 102, 95, 88, 82,
        76, 71, 66,
    ];
    painter.card(area(408, 324, 368, 176), 14, WHITE);
    painter.text("Power by minute", 426, 357, LABEL);
    painter.text("Peak 149 kW", 758, 357, Type::bold(13, INK).right());
    for (minute, power) in (0..).zip(KILOWATTS) {
        let height = power * 7 / 10;
        let colour = if minute < 14 { TEAL } else { MINT };
        painter.card(
            area(429 + 15 * minute, 482 - height as i32, 11, height),
            4,
            colour,
        );
    }
}
