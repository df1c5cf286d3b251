//! Shapes as signed distances, which give smooth edges: negative inside, in pixels.

use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;

/// A position between pixels. The middle of a pixel has whole coordinates.
pub type Spot = (f32, f32);

pub fn spot(point: Point) -> Spot {
    (point.x as f32, point.y as f32)
}

pub fn area(x: i32, y: i32, width: u32, height: u32) -> Rectangle {
    Rectangle::new(Point::new(x, y), Size::new(width, height))
}

/// How much of a pixel a shape covers, when its edge is `distance` away.
pub fn coverage(distance: f32) -> f32 {
    (0.5 - distance).clamp(0.0, 1.0)
}

pub fn to_rounded_box((x, y): Spot, area: Rectangle, radius: f32) -> f32 {
    let beyond = |at: f32, start: i32, length: u32| {
        let half = length as f32 / 2.0;
        (at + 0.5 - start as f32 - half).abs() - half + radius
    };
    let x = beyond(x, area.top_left.x, area.size.width);
    let y = beyond(y, area.top_left.y, area.size.height);
    x.max(0.0).hypot(y.max(0.0)) + x.max(y).min(0.0) - radius
}

pub fn to_segment((x, y): Spot, from: Spot, to: Spot) -> f32 {
    let (x, y) = (x - from.0, y - from.1);
    let (run, rise) = (to.0 - from.0, to.1 - from.1);
    let along = (x * run + y * rise) / (run * run + rise * rise).max(f32::EPSILON);
    let along = along.clamp(0.0, 1.0);
    (x - run * along).hypot(y - rise * along)
}

/// The spot on a circle at `degrees` clockwise from the top.
pub fn on_circle(centre: Spot, radius: f32, degrees: f32) -> Spot {
    let (sin, cos) = degrees.to_radians().sin_cos();
    (centre.0 + radius * sin, centre.1 - radius * cos)
}

/// `from` with `amount` (0 to 1) of `to` mixed in.
pub fn mix(from: [u8; 3], to: [u8; 3], amount: f32) -> [u8; 3] {
    std::array::from_fn(|channel| {
        let (from, to) = (f32::from(from[channel]), f32::from(to[channel]));
        (from + (to - from) * amount + 0.5) as u8
    })
}
