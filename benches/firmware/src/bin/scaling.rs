//! The same drawing in frames from 96x64 to 800x600.

#![no_std]
#![no_main]

use bench_firmware::contestant::Contestant;
use bench_firmware::report::{hash_pixels, report};
use bench_firmware::scenes::{self, TEXT};
use bench_firmware::{noise::Aligned, stage::Stage, stopwatch::instructions};
use core::hint::black_box;
use embedded_graphics::mono_font::{ascii::FONT_6X10, MonoTextStyle};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use multi_inno_blit::layout::{Pages, Rgb565, Rows};
use multi_inno_blit::{Bitmap, Buffer, Canvas, DoubleBuffer, Frame, ShadowBuffer, SpanBuffer};

bench_firmware::program!(run);

const FRAMES: [Size; 4] = [
    Size::new(96, 64),
    Size::new(320, 240),
    Size::new(480, 272),
    Size::new(800, 600),
];
const SMALL: Rectangle = Rectangle::new(Point::new(5, 3), Size::new(20, 12));
const LARGE: Rectangle = Rectangle::new(Point::new(5, 3), Size::new(80, 50));
/// Only as much of it is on screen as `SMALL` covers.
const HUGE: Rectangle = Rectangle::new(Point::new(-3980, -3988), Size::new_equal(4000));

fn run() {
    let mut memory = [Aligned([0; 960_000]), Aligned([0; 960_000])];
    let mut shadow = ShadowBuffer::<100, 600>::new();
    for size in FRAMES {
        draw(&mut Frame::<Pages>::new(&mut shadow, size).unwrap(), size);
        draw(&mut Frame::<Rows>::new(&mut shadow, size).unwrap(), size);
        draw(
            &mut Canvas::<Rgb565>::new(&mut memory[0].0, size).unwrap(),
            size,
        );

        find_changes("shadow", &mut shadow, size);
        find_changes("spans", &mut SpanBuffer::<100, 600>::new(), size);
        swap(&mut memory, size);
    }
}

fn draw<'a, L: Stage, C: Contestant<'a, L, Target = Canvas<'a, L>>>(
    contestant: &mut C,
    size: Size,
) {
    let mut scene = |name: &str, draw: &dyn Fn(&mut Canvas<'a, L>)| {
        scenes::clear(contestant.target(), L::PAPER);
        contestant.flush();
        let count = instructions(|| draw(black_box(contestant.target())));
        let hash = hash_pixels(0, FRAMES[0], |point| contestant.pixel(point));
        let name = format_args!("{}: {name}", L::NAME);
        report_size(&name, size, count, Some(hash));
    };
    for (name, area) in [
        ("20x12 fill", SMALL),
        ("80x50 fill", LARGE),
        ("4000x4000 fill, 20x12 visible", HUGE),
    ] {
        scene(name, &|canvas| scenes::rectangle(canvas, area, L::INK));
    }
    let style = MonoTextStyle::new(&FONT_6X10, L::INK);
    scene("one line of text", &|canvas| {
        scenes::text(canvas, &TEXT[..1], style)
    });
    let noise = Aligned::<2048>::noise();
    let sprite = Bitmap::<L>::new(&noise.0[..128 * L::BITS as usize], Size::new_equal(32)).unwrap();
    scene("32x32 packed sprite", &|canvas| {
        scenes::packed_image(canvas, &sprite, Point::new(13, 5))
    });
}

/// What a flush does before it plans: a shadow has to be compared in full, and spans need not be.
fn find_changes(mode: &str, buffer: &mut impl Buffer, size: Size) {
    let mut frame = Frame::<Rows>::new(buffer, size).unwrap();
    scenes::clear(frame.canvas_mut(), Rows::PAPER);
    frame.mark_all_sent();
    scenes::rectangle(frame.canvas_mut(), SMALL, Rows::INK);
    let mut changed = 0;
    let count = instructions(|| {
        let frame = black_box(&mut frame);
        for line in 0..frame.lines() {
            let mut from = 0;
            while let Some(run) = frame.next_change(line, from) {
                changed += run.len();
                from = run.end;
            }
        }
        frame.mark_all_sent();
    });
    assert_eq!(changed, 4 * 12);
    let name = format_args!("rows: find a 20x12 fill's changes, {mode}");
    report_size(&name, size, count, None);
}

fn swap<const N: usize>(memory: &mut [Aligned<N>; 2], size: Size) {
    let [front, back] = memory
        .each_mut()
        .map(|bytes| Canvas::<Rgb565>::new(&mut bytes.0, size).unwrap());
    let mut frames = DoubleBuffer::new(front, back).unwrap();
    scenes::rectangle(&mut frames.canvas(), LARGE, Rgb565::INK);
    let count = instructions(|| black_box(&mut frames).swap());
    assert!(frames.front() == frames.back());
    report_size(
        &"rgb565: swap in an 80x50 fill's changes",
        size,
        count,
        None,
    );
}

fn report_size(scene: &dyn core::fmt::Display, size: Size, count: u32, picture: Option<u32>) {
    let frame = format_args!("{}x{}", size.width, size.height);
    report("scaling", scene, &frame, count, picture);
}
