//! Takes one contestant through the drawing scenes.

use crate::contestant::Contestant;
use crate::noise::Aligned;
use crate::profiler;
use crate::report::{hash_pixels, report};
use crate::scenes::{self, TEXT};
use crate::stage::Stage;
use crate::stopwatch::instructions;
use core::hint::black_box;
use embedded_graphics::mono_font::{ascii::FONT_6X10, MonoTextStyle};
use embedded_graphics::prelude::*;
use multi_inno_blit::{Bitmap, Buffer, Font, Frame, Ink, Rotation};

const SPRITE: Size = Size::new_equal(32);
const SPRITE_AT: Point = Point::new(13, 5);

/// Which of the scenes to run.
#[derive(Clone, Copy, PartialEq)]
pub enum Scenes {
    All,
    Clear,
    AllButClear,
}

/// Each rotation's name, and the panels on which its scenes run.
///
/// The panel turns with the picture, so that no scene is made cheaper by clipping. `clear` is never
/// clipped, so it keeps the real panel.
pub fn rotations<L: Stage>() -> impl Iterator<Item = (&'static str, Rotation, Size, Scenes)> {
    let portrait = Size::new(L::SIZE.height, L::SIZE.width);
    let turns = [
        ("0°", Rotation::Deg0, L::SIZE),
        ("90°", Rotation::Deg90, portrait),
        ("180°", Rotation::Deg180, L::SIZE),
        ("270°", Rotation::Deg270, portrait),
    ];
    turns.into_iter().flat_map(|(name, rotation, panel)| {
        [
            (name, rotation, L::SIZE, Scenes::Clear),
            (name, rotation, panel, Scenes::AllButClear),
        ]
    })
}

/// Measures and reports every drawing scene. `noise` is at least a screenful.
pub fn race<'a, L: Stage>(name: &str, contestant: &mut impl Contestant<'a, L>, noise: &[u8]) {
    race_some("drawing", Scenes::All, name, contestant, noise);
}

pub fn race_some<'a, L: Stage, C: Contestant<'a, L>>(
    section: &str,
    chosen: Scenes,
    name: &str,
    contestant: &mut C,
    noise: &[u8],
) {
    let size = contestant.target().bounding_box().size;
    let bytes = |size: Size| &noise[..(size.width * size.height * L::BITS / 8) as usize];
    let screen = L::image(bytes(L::SIZE), L::SIZE.width);
    let sprite = L::image(bytes(SPRITE), SPRITE.width);

    let mut scene = |scene: &str, draw: &dyn Fn(&mut C)| {
        let scene = format_args!("{}: {scene}", L::NAME);
        let with_flush = format_args!("{scene} and flush");
        let traces_flush = profiler::wants(&with_flush, name);
        let is_traced = traces_flush || profiler::wants(&scene, name);
        if profiler::is_active() && !is_traced {
            return;
        }

        scenes::clear(contestant.target(), L::PAPER);
        contestant.flush();
        if is_traced {
            profiler::traced(&mut || {
                draw(contestant);
                if traces_flush {
                    contestant.flush();
                }
            });
        }
        let count = instructions(|| draw(black_box(contestant)));
        let flush = instructions(|| black_box(&mut *contestant).flush());
        let hash = hash_pixels(0, size, |point| contestant.pixel(point));

        // A blank screen would hide a background that is missing, or that should be.
        scenes::image(contestant.target(), &screen, Point::new(0, -1));
        contestant.flush();
        draw(contestant);
        contestant.flush();
        let hash = hash_pixels(hash, size, |point| contestant.pixel(point));

        report(section, &scene, &name, count, Some(hash));
        if C::HAS_BUS {
            report("flush", &with_flush, &name, count + flush, None);
        }
    };

    let transparent = MonoTextStyle::new(&FONT_6X10, L::INK);
    let mut opaque = transparent;
    opaque.background_color = Some(L::PAPER);

    if chosen != Scenes::AllButClear {
        scene("clear", &|c| scenes::clear(c.target(), L::INK));
    }
    if chosen == Scenes::Clear {
        return;
    }
    scene("rectangle", &|c| {
        scenes::rectangle(c.target(), L::RECTANGLE, L::INK)
    });
    scene("circle", &|c| scenes::circle(c.target(), L::INK));
    scene("lines", &|c| scenes::lines(c.target(), L::INK));
    scene("text", &|c| scenes::text(c.target(), &TEXT, opaque));
    scene("transparent text", &|c| {
        scenes::text(c.target(), &TEXT, transparent)
    });
    scene("image", &|c| {
        scenes::image(c.target(), &screen, Point::zero())
    });

    let mut memory = Aligned([0; 2048]);
    let font = Font::<L::Font>::pack(&FONT_6X10, &[' '..='~'], &mut memory.0).unwrap();
    let ink = Ink::new(L::INK).with_background(L::PAPER);
    scene("packed text", &|c| match c.canvas() {
        Some(canvas) => scenes::packed_text(canvas, &TEXT, &font, ink),
        None => scenes::text(c.target(), &TEXT, opaque),
    });

    // `include_bytes!` promises no alignment, so the sprite is also drawn from an odd address.
    for (name, offset) in [("packed sprite", 0), ("packed sprite, odd address", 1)] {
        let mut memory = Aligned([0; 2052]);
        let arranged = &mut memory.0[offset..][..bytes(SPRITE).len()];
        L::arrange(bytes(SPRITE), SPRITE.width as usize, arranged);
        let bitmap = Bitmap::<L>::new(arranged, SPRITE).unwrap();
        scene(name, &|c| match c.canvas() {
            Some(canvas) => scenes::packed_image(canvas, &bitmap, SPRITE_AT),
            None => scenes::image(c.target(), &sprite, SPRITE_AT),
        });
    }

    let (name, at) = L::PACKED_IMAGE;
    let bitmap = Bitmap::<L::RowMajor>::new(bytes(L::SIZE), L::SIZE).unwrap();
    scene(name, &|c| match c.canvas() {
        Some(canvas) => scenes::packed_image(canvas, &bitmap, at),
        None => scenes::image(c.target(), &screen, at),
    });
}

/// Takes a frame with a shadow through the scenes at each rotation.
pub fn race_turned_frame<L: Stage>(buffer: &mut impl Buffer, noise: &[u8]) {
    for (name, rotation, panel, chosen) in rotations::<L>() {
        let mut frame = Frame::<L>::new(buffer, panel).unwrap();
        frame.canvas_mut().set_orientation(rotation);
        race_some("rotation", chosen, name, &mut frame, noise);
    }
}
