//! Drawing a module's picture as its glass looks: colours, dot gaps and frame.

use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use image::{Rgba, RgbaImage};
use multi_inno_sim::Picture;

use crate::module::Module;
use crate::shape::{coverage, mix, spot, to_rounded_box};

type Colour = [u8; 3];

const STEEL: Colour = [176, 181, 188];
const BLACK_GLASS: Colour = [12, 13, 16];

struct Look {
    /// Picture pixels to a dot pitch.
    scale: u32,
    /// Widths in picture pixels: the glass round the dots, and the frame round that.
    margin: u32,
    frame_width: u32,
    frame: Colour,
    glass: Colour,
    /// A TFT has none: it shows its colours as they are.
    dots: Option<Dots>,
}

/// The dots of a passive glass.
struct Dots {
    /// Dot size over dot pitch, from the module's specification.
    fill: f32,
    black: Colour,
    white: Colour,
    /// How far, in picture pixels, a dark dot's shadow falls on the reflector behind it.
    shadow: Option<Point>,
}

impl Look {
    fn of(module: Module) -> Self {
        let tft = Self {
            scale: 1,
            margin: 6,
            frame_width: 18,
            frame: STEEL,
            glass: BLACK_GLASS,
            dots: None,
        };
        match module {
            // Positive FSTN with no backlight: blue-black on a reflector's off-white.
            Module::Mi9664bG => Self {
                scale: 8,
                margin: 32,
                frame_width: 16,
                frame: [52, 57, 64],
                glass: [208, 214, 202],
                dots: Some(Dots {
                    fill: 0.20 / 0.22,
                    black: [22, 30, 58],
                    white: [200, 207, 196],
                    shadow: Some(Point::new(2, 3)),
                }),
            },
            // Negative FSTN over white LEDs, of which a little leaks through.
            Module::Mi320240cG => Self {
                scale: 3,
                margin: 13,
                frame_width: 22,
                glass: [12, 15, 28],
                dots: Some(Dots {
                    fill: 0.345 / 0.36,
                    black: [18, 23, 42],
                    white: [232, 240, 255],
                    shadow: None,
                }),
                ..tft
            },
            Module::Mi0800et | Module::Mi0800ft5 => tft,
            // The touch panel's cover glass lies over the frame.
            Module::Mi0430h5t2cp3 => Self {
                scale: 2,
                margin: 32,
                frame_width: 4,
                frame: [70, 74, 82],
                ..tft
            },
        }
    }

    /// The colour of the glass at a picture pixel, counted from the first dot's corner.
    fn glass_at(&self, picture: &Picture, at: Point) -> Colour {
        let scale = self.scale as i32;
        let dot =
            |at: Point| picture.pixel(Point::new(at.x.div_euclid(scale), at.y.div_euclid(scale)));
        let Some(dots) = &self.dots else {
            return dot(at).map_or(self.glass, |colour| [colour.r(), colour.g(), colour.b()]);
        };
        let brightness = |at| dot(at).map(|colour| f32::from(colour.g()) / 255.0);
        let covered =
            |at: i32| (dots.fill * scale as f32 - at.rem_euclid(scale) as f32).clamp(0.0, 1.0);
        let lit = brightness(at).map_or(self.glass, |brightness| {
            let colour = mix(dots.black, dots.white, brightness);
            // The field spreads past a dot's edge, so a gap is never quite undriven.
            mix(
                self.glass,
                colour,
                0.4 + 0.6 * covered(at.x) * covered(at.y),
            )
        });
        let shade = dots.shadow.and_then(|by| brightness(at - by));
        mix(lit, dots.black, 0.12 * (1.0 - shade.unwrap_or(1.0)))
    }
}

/// The module as it would lie on a desk, with clear corners.
pub fn render(module: Module, picture: &Picture) -> RgbaImage {
    let look = Look::of(module);
    let border = look.margin + look.frame_width;
    let size = picture.size() * look.scale + Size::new_equal(2 * border);
    let outline = Rectangle::new(Point::zero(), size);
    let window = outline.offset(-(look.frame_width as i32));
    let active = outline.offset(-(border as i32));
    let edge = mix(look.frame, BLACK_GLASS, 0.45);

    RgbaImage::from_fn(size.width, size.height, |x, y| {
        let point = Point::new(x as i32, y as i32);
        let mut colour = look.glass_at(picture, point - active.top_left);
        let mut opacity = 1.0;
        if !active.contains(point) {
            let inner = to_rounded_box(spot(point), window, 5.0);
            let outer = to_rounded_box(spot(point), outline, 14.0);
            // Light from above, and a dark line along both edges.
            let frame = mix(
                look.frame,
                [255; 3],
                0.16 * (1.0 - y as f32 / size.height as f32),
            );
            let frame = mix(frame, edge, coverage(inner.min(-outer) - 1.5));
            colour = mix(frame, colour, coverage(inner));
            opacity = coverage(outer);
        }
        let [red, green, blue] = colour;
        Rgba([red, green, blue, (255.0 * opacity) as u8])
    })
}
