//! Smooth shapes and text for the colour demos.

use std::ops::Range;

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::Alignment;
use multi_inno_blit::layout::Layout;
use multi_inno_blit::Canvas;
use multi_inno_sim::Picture;
use u8g2_fonts::types::{FontColor, VerticalPosition};
use u8g2_fonts::{fonts, FontRenderer};

use crate::shape::{self, area, coverage, mix, on_circle, spot, Spot};

pub const NIGHT: Rgb888 = Rgb888::new(16, 20, 33);
pub const CARD: Rgb888 = Rgb888::new(33, 40, 58);
pub const TRACK: Rgb888 = Rgb888::new(58, 69, 90);
pub const MUTED: Rgb888 = Rgb888::new(148, 162, 189);
pub const BRIGHT: Rgb888 = Rgb888::new(247, 247, 255);
pub const AMBER: Rgb888 = Rgb888::new(255, 190, 66);
pub const GREEN: Rgb888 = Rgb888::new(58, 211, 148);
pub const BLUE: Rgb888 = Rgb888::new(82, 166, 255);
pub const PINK: Rgb888 = Rgb888::new(255, 113, 148);

/// The height of a capital in the large bitmap fonts that all text is scaled down from.
const MASTER_HEIGHT: f32 = 42.0;

/// How text looks. Its height is that of a capital, and is best kept to 42 or less.
#[derive(Debug, Clone, Copy)]
pub struct Type {
    height: u32,
    colour: Rgb888,
    bold: bool,
    alignment: Alignment,
}

impl Type {
    pub const fn regular(height: u32, colour: Rgb888) -> Self {
        Self {
            height,
            colour,
            bold: false,
            alignment: Alignment::Left,
        }
    }

    pub const fn bold(height: u32, colour: Rgb888) -> Self {
        Self {
            bold: true,
            ..Self::regular(height, colour)
        }
    }

    pub const fn centred(self) -> Self {
        Self {
            alignment: Alignment::Center,
            ..self
        }
    }

    pub const fn right(self) -> Self {
        Self {
            alignment: Alignment::Right,
            ..self
        }
    }
}

/// Blends onto a colour canvas, by reading its pixels back.
#[derive(Debug)]
pub struct Painter<'c, 'a, L: Layout>(pub &'c mut Canvas<'a, L>);

impl<L: Layout<Color: From<Rgb888> + Into<Rgb888>>> Painter<'_, '_, L> {
    pub fn fill(&mut self, area: Rectangle, colour: Rgb888) {
        let Ok(()) = self.0.fill_solid(&area, colour.into());
    }

    /// Lays `colour` over `area`, as thickly (0 to 1) as `opacity` says at each spot.
    pub fn blend(&mut self, area: Rectangle, colour: Rgb888, opacity: impl Fn(Spot) -> f32) {
        let channels = |colour: Rgb888| [colour.r(), colour.g(), colour.b()];
        for point in area.points() {
            let amount = opacity(spot(point));
            if let Some(under) = self.0.pixel(point).filter(|_| amount > 0.0) {
                let [red, green, blue] = mix(channels(under.into()), channels(colour), amount);
                let Ok(()) = Pixel(point, Rgb888::new(red, green, blue).into()).draw(self.0);
            }
        }
    }

    /// A filled box with round corners.
    pub fn card(&mut self, area: Rectangle, radius: u32, colour: Rgb888) {
        self.blend(area, colour, |at| {
            coverage(shape::to_rounded_box(at, area, radius as f32))
        });
    }

    pub fn disc(&mut self, centre: Spot, radius: f32, colour: Rgb888) {
        self.line(&[centre, centre], 2.0 * radius, colour);
    }

    /// A line through `spots`, with round ends and joints.
    pub fn line(&mut self, spots: &[Spot], width: f32, colour: Rgb888) {
        for ends in spots.windows(2) {
            let [from, to] = [ends[0], ends[1]].map(|(x, y)| Point::new(x as i32, y as i32));
            let bounds = Rectangle::with_corners(from, to).offset(width as i32 / 2 + 2);
            self.blend(bounds, colour, |at| {
                coverage(shape::to_segment(at, ends[0], ends[1]) - width / 2.0)
            });
        }
    }

    /// Part of a ring with round ends, between angles clockwise from the top.
    pub fn arc(
        &mut self,
        centre: Spot,
        radius: f32,
        degrees: Range<f32>,
        width: f32,
        colour: Rgb888,
    ) {
        let ends = [degrees.start, degrees.end].map(|angle| on_circle(centre, radius, angle));
        let bounds = area(centre.0 as i32, centre.1 as i32, 1, 1).offset((radius + width) as i32);
        self.blend(bounds, colour, |(x, y)| {
            let (right, up) = (x - centre.0, centre.1 - y);
            let turned = (right.atan2(up).to_degrees() - degrees.start).rem_euclid(360.0);
            let distance = if turned <= degrees.end - degrees.start {
                (right.hypot(up) - radius).abs()
            } else {
                let [start, end] = ends.map(|end| (x - end.0).hypot(y - end.1));
                start.min(end)
            };
            coverage(distance - width / 2.0)
        });
    }

    /// Latin-1 text that stands on the row `baseline`. Returns the x at which it ends.
    pub fn text(&mut self, text: &str, x: i32, baseline: i32, style: Type) -> i32 {
        const ORIGIN: Point = Point::new(4, 56);
        const SAMPLES: [f32; 5] = [-0.4, -0.2, 0.0, 0.2, 0.4];
        let font = match style.bold {
            true => FontRenderer::new::<fonts::u8g2_font_fub42_tf>(),
            false => FontRenderer::new::<fonts::u8g2_font_fur42_tf>(),
        };
        let mut master = Picture::new(Size::new(64 * text.len() as u32, 72), Rgb888::BLACK);
        let ink = FontColor::Transparent(Rgb888::WHITE);
        let advance = font
            .with_ignore_unknown_chars(true)
            .render(text, ORIGIN, VerticalPosition::Baseline, ink, &mut master)
            .map_or(0, |drawn| drawn.advance.x);

        let scale = MASTER_HEIGHT / style.height as f32;
        let width = (advance as f32 / scale) as i32;
        let left = match style.alignment {
            Alignment::Left => x,
            Alignment::Center => x - width / 2,
            Alignment::Right => x - width,
        };
        let top = baseline - style.height as i32;
        let bounds = area(left, top, width as u32, style.height).offset(style.height as i32 / 3);
        // Even at full size a pixel looks at its neighbours, to round off the master's steps.
        let reach = scale.max(1.7);
        self.blend(bounds, style.colour, |(x, y)| {
            let x = ORIGIN.x as f32 + (x + 0.5 - left as f32) * scale;
            let y = ORIGIN.y as f32 + (y + 0.5 - baseline as f32) * scale;
            let is_ink = |(right, down): (f32, f32)| {
                let at = Point::new((x + right * reach) as i32, (y + down * reach) as i32);
                master.pixel(at) == Some(Rgb888::WHITE)
            };
            let samples = SAMPLES
                .iter()
                .flat_map(|&down| SAMPLES.map(|right| (right, down)));
            samples.filter(|&sample| is_ink(sample)).count() as f32 / 25.0
        });
        left + width
    }
}
