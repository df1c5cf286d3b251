//! Random drawing steps, each done on a canvas and on the reference.

use std::convert::Infallible;

use embedded_graphics::mono_font::{ascii, iso_8859_1, MonoFont, MonoTextStyleBuilder};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::{Baseline, Text};
use multi_inno_blit::layout::{Pages, Rows};
use multi_inno_blit::{Bitmap, Canvas, Font, Ink, Op};
use proptest::prelude::*;

use crate::reference::{Described, Noise, Reference, Turn};

pub const FONTS: [MonoFont; 6] = [
    // Too big to be set in runs.
    MonoFont {
        character_spacing: 130,
        ..ascii::FONT_7X13
    },
    MonoFont {
        character_size: Size::new(80, 40),
        glyph_mapping: &|c: char| if c <= 'ÿ' { c as usize % 4 } else { 1 },
        ..ascii::FONT_10X20
    },
    iso_8859_1::FONT_6X10,
    iso_8859_1::FONT_4X6,
    iso_8859_1::FONT_10X20,
    MonoFont {
        character_spacing: 2,
        ..ascii::FONT_5X8
    },
];

#[derive(Debug, Clone)]
pub enum Kind {
    Turn(Turn),
    Clear,
    Solid(Rectangle),
    Pixels(Vec<Point>),
    Contiguous(Rectangle, Option<u32>),
    Invert(Rectangle),
    Scroll(Rectangle, Point),
    Bitmap(Point, Size, Op),
    Masked(Point, Size, Size),
    Icon(Point, Size),
    Text(Point, String, usize),
}

/// The seed gives the step's colours and pixels; `twin` picks the source's layout.
#[derive(Debug, Clone)]
pub struct Step {
    pub kind: Kind,
    seed: u32,
    twin: bool,
}

pub fn turn() -> impl Strategy<Value = Turn> {
    prop_oneof![
        Just(Turn::default()),
        (0..4_usize, any::<bool>()).prop_map(|(quarters, mirrored)| Turn { quarters, mirrored })
    ]
}

fn point(panel: Size) -> impl Strategy<Value = Point> {
    let axis = |length: u32| {
        prop_oneof![
            20 => 0..length as i32,
            8 => -9..9,
            8 => -40..length as i32 + 9,
            1 => prop::sample::select(vec![i32::MIN, i32::MIN + 5, -70_000, 65_536, i32::MAX - 5, i32::MAX]),
        ]
    };
    (axis(panel.width), axis(panel.height)).prop_map(Point::from)
}

fn rectangle(panel: Size) -> impl Strategy<Value = Rectangle> {
    let side = |length: u32| {
        prop_oneof![
            8 => 0..10_u32,
            10 => 0..length + 40,
            1 => prop::sample::select(vec![70_009, 1 << 31, (1 << 31) + 9, u32::MAX]),
        ]
    };
    (point(panel), side(panel.width), side(panel.height))
        .prop_map(|(at, w, h)| Rectangle::new(at, Size::new(w, h)))
}

pub fn steps(panel: Size) -> impl Strategy<Value = Vec<Step>> {
    let size = || {
        prop_oneof![
            (1..12_u32, 1..12_u32),
            (1..panel.width + 30, 1..panel.height + 12)
        ]
        .prop_map(Size::from)
    };
    let op = prop::sample::select(vec![Op::Copy, Op::Copy, Op::Or, Op::Clear, Op::Xor]);
    let offset = prop_oneof![4 => (-10..10, -10..10).prop_map(Point::from), 1 => point(panel)];
    let kind = prop_oneof![
        2 => turn().prop_map(Kind::Turn),
        1 => Just(Kind::Clear),
        3 => rectangle(panel).prop_map(Kind::Solid),
        2 => prop::collection::vec(point(panel), 0..20).prop_map(Kind::Pixels),
        4 => (rectangle(panel), prop::option::of(0..300_u32)).prop_map(|(area, count)| Kind::Contiguous(area, count)),
        2 => rectangle(panel).prop_map(Kind::Invert),
        3 => (rectangle(panel), offset).prop_map(|(area, by)| Kind::Scroll(area, by)),
        6 => (point(panel), size(), op).prop_map(|(at, size, op)| Kind::Bitmap(at, size, op)),
        2 => (point(panel), size(), size()).prop_map(|(at, size, mask)| Kind::Masked(at, size, mask)),
        2 => (point(panel), size()).prop_map(|(at, size)| Kind::Icon(at, size)),
        3 => (point(panel), "[ -~é€\n\r]{0,12}(\r?\n[a-z]{0,40})?", 0..FONTS.len()).prop_map(|(at, text, font)| Kind::Text(at, text, font)),
    ];
    let step = (kind, any::<u32>(), any::<bool>()).prop_map(|(kind, seed, twin)| Step {
        kind,
        seed,
        twin,
    });
    prop::collection::vec(step, 1..8)
}

/// A random picture, and its bytes at a random alignment with noise in their padding.
struct Sample<S> {
    picture: Reference,
    memory: Vec<u32>,
    bytes: std::ops::Range<usize>,
    layout: std::marker::PhantomData<S>,
}

impl<S: Described> Sample<S> {
    fn new(size: Size, noise: &mut Noise) -> Self {
        let picture = Reference::new(size, || noise.word() & S::full());
        let (start, stride) = (noise.word() as usize % 4, S::line_bytes(size.width));
        let bytes = start..start + stride * S::lines(size.height);
        let mut memory = noise.words(bytes.end / 4 + 1);
        picture.write::<S>(
            &mut bytemuck::cast_slice_mut(&mut memory)[bytes.clone()],
            stride,
        );
        Self {
            picture,
            memory,
            bytes,
            layout: std::marker::PhantomData,
        }
    }

    fn bitmap(&self) -> Bitmap<'_, S> {
        Bitmap::new(
            &bytemuck::cast_slice(&self.memory)[self.bytes.clone()],
            self.picture.panel,
        )
        .unwrap()
    }
}

fn value_at(seed: u32, index: u64) -> u32 {
    Noise::new(seed ^ index as u32 ^ ((index >> 32) as u32).wrapping_mul(77)).word()
}

/// Numbered colours with a quick `nth`, so that huge areas can be tested.
struct Colours<L> {
    seed: u32,
    next: u64,
    count: u64,
    layout: std::marker::PhantomData<L>,
}

impl<L: Described> Iterator for Colours<L> {
    type Item = L::Color;

    fn next(&mut self) -> Option<L::Color> {
        self.nth(0)
    }

    fn nth(&mut self, skipped: usize) -> Option<L::Color> {
        assert!(self.next <= self.count, "the colours have already ended");
        let index = self.next + skipped as u64;
        self.next = index + 1;
        (index < self.count).then(|| L::colour(value_at(self.seed, index)))
    }
}

/// Lets embedded-graphics' own `Text` draw on the reference, from an origin that cannot overflow.
struct Shifted<'a, L>(&'a mut Reference, Point, std::marker::PhantomData<L>);

impl<L> OriginDimensions for Shifted<'_, L> {
    fn size(&self) -> Size {
        Size::new(1000, 1000)
    }
}

impl<L: Described> DrawTarget for Shifted<'_, L> {
    type Color = L::Color;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<L::Color>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        for Pixel(point, colour) in pixels {
            let (x, y) = (
                i64::from(point.x) + i64::from(self.1.x),
                i64::from(point.y) + i64::from(self.1.y),
            );
            if let Some(index) = self.0.index(x, y) {
                self.0.values[index] = L::value(colour);
            }
        }
        Ok(())
    }
}

/// Sets the bits of each glyph that are not pixels, as a font packed by another tool might.
fn soil_padding<M: Described>(asset: &mut [u8], size: Size, glyphs: usize) {
    let stride = M::line_bytes(size.width);
    let mut padding = vec![0xFF; stride * M::lines(size.height)];
    Reference::new(size, || 0).write::<M>(&mut padding, stride);
    for glyph in asset.rchunks_exact_mut(padding.len()).take(glyphs) {
        for (byte, padding) in glyph.iter_mut().zip(&padding) {
            *byte |= padding;
        }
    }
}

impl Step {
    pub fn new(kind: Kind, seed: u32) -> Self {
        Self {
            kind,
            seed,
            twin: false,
        }
    }

    pub fn apply<L: Described>(&self, canvas: &mut Canvas<L>, reference: &mut Reference) {
        match (self.twin, self.seed % 2 == 0) {
            (false, false) => self.apply_from::<L, L, Pages>(canvas, reference),
            (false, true) => self.apply_from::<L, L, Rows>(canvas, reference),
            (true, false) => self.apply_from::<L, L::Twin, Pages>(canvas, reference),
            (true, true) => self.apply_from::<L, L::Twin, Rows>(canvas, reference),
        }
    }

    fn apply_from<L, S, M>(&self, canvas: &mut Canvas<L>, reference: &mut Reference)
    where
        L: Described,
        S: Described<Color = L::Color>,
        M: Described<Color = BinaryColor>,
    {
        let mut noise = Noise::new(self.seed);
        let value = noise.word() & L::full();
        let colour = L::colour(value);
        let background = (noise.word() % 2 == 0).then(|| noise.word() & L::full());
        let ink = background.map_or(Ink::new(colour), |back| {
            Ink::new(colour).with_background(L::colour(back))
        });
        match &self.kind {
            Kind::Turn(turn) => {
                canvas.set_orientation(*turn);
                reference.turn = *turn;
            }
            Kind::Clear => {
                canvas.clear(colour).unwrap();
                reference.values.fill(value);
            }
            Kind::Solid(area) => {
                canvas.fill_solid(area, colour).unwrap();
                reference.update(area, |_, _, _| value);
            }
            Kind::Pixels(points) => {
                let pixels: Vec<_> = points
                    .iter()
                    .map(|&point| Pixel(point, L::colour(noise.word())))
                    .collect();
                canvas.draw_iter(pixels.clone()).unwrap();
                Shifted::<L>(reference, Point::zero(), Default::default())
                    .draw_iter(pixels)
                    .unwrap();
            }
            Kind::Contiguous(area, count) => {
                let (seed, count) = (self.seed, count.map_or(u64::MAX, u64::from));
                canvas
                    .fill_contiguous(
                        area,
                        Colours::<L> {
                            seed,
                            next: 0,
                            count,
                            layout: Default::default(),
                        },
                    )
                    .unwrap();
                reference.update(area, |x, y, old| {
                    let index = y as u64 * u64::from(area.size.width) + x as u64;
                    if index < count {
                        value_at(seed, index) & L::full()
                    } else {
                        old
                    }
                });
            }
            Kind::Invert(area) => {
                canvas.invert(area);
                reference.update(area, |_, _, old| old ^ L::full());
            }
            Kind::Scroll(area, by) => {
                canvas.scroll(area, *by, colour);
                let before = reference.clone();
                reference.update(area, |x, y, _| {
                    let (x, y) = (x - i64::from(by.x), y - i64::from(by.y));
                    let inside = (0..area.size.width.into()).contains(&x)
                        && (0..area.size.height.into()).contains(&y);
                    let old = before.get(
                        x + i64::from(area.top_left.x),
                        y + i64::from(area.top_left.y),
                    );
                    old.filter(|_| inside).unwrap_or(value)
                });
            }
            Kind::Bitmap(at, size, op) => {
                let sample = Sample::<S>::new(*size, &mut noise);
                canvas.draw_bitmap(&sample.bitmap(), *at, *op);
                reference.update(&Rectangle::new(*at, *size), |x, y, old| {
                    let new = sample.picture.get(x, y).unwrap();
                    match op {
                        Op::Or => old | new,
                        Op::Clear => old & !new,
                        Op::Xor => old ^ new,
                        _ => new,
                    }
                });
            }
            Kind::Masked(at, size, mask_size) => {
                let (sample, mask) = (
                    Sample::<S>::new(*size, &mut noise),
                    Sample::<M>::new(*mask_size, &mut noise),
                );
                canvas.draw_masked(&sample.bitmap(), &mask.bitmap(), *at);
                reference.update(&Rectangle::new(*at, *size), |x, y, old| {
                    match mask.picture.get(x, y) {
                        Some(1) => sample.picture.get(x, y).unwrap(),
                        _ => old,
                    }
                });
            }
            Kind::Icon(at, size) => {
                let icon = Sample::<M>::new(*size, &mut noise);
                canvas.draw_icon(&icon.bitmap(), *at, ink);
                reference.update(&Rectangle::new(*at, *size), |x, y, old| {
                    match icon.picture.get(x, y) {
                        Some(1) => value,
                        _ => background.unwrap_or(old),
                    }
                });
            }
            Kind::Text(at, text, font) => {
                let (mono, ranges) = (&FONTS[*font], [' '..='~', 'à'..='ÿ', '\r'..='\r']);
                let mut memory = vec![0xAA; Font::<M>::packed_len(mono, &ranges)];
                Font::<M>::pack(mono, &ranges, &mut memory).unwrap();
                let glyphs = ranges.into_iter().flatten().count() + 1;
                soil_padding::<M>(&mut memory, mono.character_size, glyphs);
                let font = Font::<M>::from_packed(&memory).unwrap();
                let end = canvas.draw_text(text, *at, &font, ink);

                let mut style = MonoTextStyleBuilder::new()
                    .font(mono)
                    .text_color(colour)
                    .build();
                style.background_color = background.map(L::colour);
                let mut target = Shifted::<L>(reference, *at, Default::default());
                let length = Text::with_baseline(text, Point::zero(), style, Baseline::Top)
                    .draw(&mut target)
                    .unwrap();
                assert_eq!(
                    end,
                    Point::new(at.x.saturating_add(length.x), at.y.saturating_add(length.y))
                );
            }
        }
    }
}
