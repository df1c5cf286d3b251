//! The inputs that differ from one layout to the next.

use embedded_graphics::image::{ImageRaw, ImageRawLE};
use embedded_graphics::pixelcolor::{self, BinaryColor, Gray2};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use multi_inno_blit::layout::{Grey, Layout, Pages, Rgb565, Rows};

pub trait Stage: Layout {
    /// The layout of the packed font.
    type Font: Layout<Color = BinaryColor>;
    /// The layout that has the same bytes as `ImageRaw`.
    type RowMajor: Layout<Color = Self::Color>;

    const NAME: &str;
    const SIZE: Size;
    const INK: Self::Color;
    const PAPER: Self::Color;
    const RECTANGLE: Rectangle = Rectangle::new(Point::new(13, 7), Size::new(200, 150));
    /// The name and position of the full-screen packed image.
    const PACKED_IMAGE: (&str, Point) = ("packed image at x = 3", Point::new(3, 0));

    fn image(bytes: &[u8], width: u32) -> impl ImageDrawable<Color = Self::Color>;

    /// Reads memory without the blitter's help.
    fn pixel(bytes: &[u8], stride: usize, x: usize, y: usize) -> u32;

    /// Rearranges a square sprite from `ImageRaw`'s order into this layout.
    fn arrange(rows: &[u8], _side: usize, sprite: &mut [u8]) {
        sprite.copy_from_slice(rows);
    }
}

impl Stage for Pages {
    type Font = Pages;
    type RowMajor = Rows;

    const NAME: &str = "pages";
    const SIZE: Size = Size::new(96, 64);
    const INK: BinaryColor = BinaryColor::On;
    const PAPER: BinaryColor = BinaryColor::Off;
    const RECTANGLE: Rectangle = Rectangle::new(Point::new(5, 3), Size::new(80, 50));
    const PACKED_IMAGE: (&str, Point) = ("packed image from rows", Point::zero());

    fn image(bytes: &[u8], width: u32) -> impl ImageDrawable<Color = BinaryColor> {
        ImageRaw::<BinaryColor>::new(bytes, width)
    }

    fn pixel(bytes: &[u8], stride: usize, x: usize, y: usize) -> u32 {
        (bytes[y / 8 * stride + x] >> (y % 8) & 1).into()
    }

    fn arrange(rows: &[u8], side: usize, sprite: &mut [u8]) {
        for (index, byte) in sprite.iter_mut().enumerate() {
            let (x, top) = (index % side, index / side * 8);
            let bits = (0..8).map(|bit| Rows::pixel(rows, side / 8, x, top + bit) << bit);
            *byte = bits.sum::<u32>() as u8;
        }
    }
}

impl Stage for Rows {
    type Font = Rows;
    type RowMajor = Rows;

    const NAME: &str = "rows";
    const SIZE: Size = Size::new(320, 240);
    const INK: BinaryColor = BinaryColor::On;
    const PAPER: BinaryColor = BinaryColor::Off;

    fn image(bytes: &[u8], width: u32) -> impl ImageDrawable<Color = BinaryColor> {
        ImageRaw::<BinaryColor>::new(bytes, width)
    }

    fn pixel(bytes: &[u8], stride: usize, x: usize, y: usize) -> u32 {
        (bytes[y * stride + x / 8] >> (7 - x % 8) & 1).into()
    }
}

impl Stage for Grey {
    type Font = Rows;
    type RowMajor = Grey;

    const NAME: &str = "grey";
    const SIZE: Size = Size::new(320, 240);
    const INK: Gray2 = Gray2::new(2);
    const PAPER: Gray2 = Gray2::new(1);

    fn image(bytes: &[u8], width: u32) -> impl ImageDrawable<Color = Gray2> {
        ImageRaw::<Gray2>::new(bytes, width)
    }

    fn pixel(bytes: &[u8], stride: usize, x: usize, y: usize) -> u32 {
        (bytes[y * stride + x / 4] >> (6 - x % 4 * 2) & 3).into()
    }
}

impl Stage for Rgb565 {
    type Font = Rows;
    type RowMajor = Rgb565;

    const NAME: &str = "rgb565";
    const SIZE: Size = Size::new(480, 272);
    // Each has two different bytes, so that `memset` cannot draw it.
    const INK: pixelcolor::Rgb565 = pixelcolor::Rgb565::CSS_ORANGE;
    const PAPER: pixelcolor::Rgb565 = pixelcolor::Rgb565::CSS_NAVY;

    fn image(bytes: &[u8], width: u32) -> impl ImageDrawable<Color = Self::Color> {
        ImageRawLE::<Self::Color>::new(bytes, width)
    }

    fn pixel(bytes: &[u8], stride: usize, x: usize, y: usize) -> u32 {
        let index = y * stride + x * 2;
        u16::from_le_bytes([bytes[index], bytes[index + 1]]).into()
    }
}
