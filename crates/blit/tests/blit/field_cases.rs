//! Faults that users of similar drivers have met.

use std::cell::Cell;

use embedded_graphics::pixelcolor::BinaryColor::On;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use multi_inno_blit::layout::{Argb8888, Pages};
use multi_inno_blit::{Bitmap, Canvas, Op, Orientation};

use crate::reference::{Reference, Turn, ROTATIONS};

fn drawn(draw: impl FnOnce(&mut Canvas<Pages>)) -> Vec<u8> {
    let mut memory = [0_u32; 192];
    let mut canvas = Canvas::new(bytemuck::cast_slice_mut(&mut memory), Size::new(96, 64)).unwrap();
    draw(&mut canvas);
    canvas.bytes().to_vec()
}

fn area(x: i32, y: i32, width: u32, height: u32) -> Rectangle {
    Rectangle::new(Point::new(x, y), Size::new(width, height))
}

#[test]
fn a_pixel_just_outside_draws_nothing_by_any_method() {
    for (x, y) in [(96, 0), (0, 64), (-1, 5)] {
        let bytes = drawn(|canvas| {
            Pixel(Point::new(x, y), On).draw(canvas).unwrap();
            canvas.fill_solid(&area(x, y, 1, 1), On).unwrap();
            canvas.fill_contiguous(&area(x, y, 1, 1), [On]).unwrap();
        });
        assert_eq!(bytes, [0; 768]);
    }
}

/// With a 32-bit `usize`, this row's index wraps round to 0.
#[test]
fn a_pixel_far_below_a_canvas_with_a_huge_stride_draws_nothing() {
    const STRIDE: usize = 1 << 21;
    let mut memory = vec![0_u32; STRIDE / 4];
    let bytes = bytemuck::cast_slice_mut(&mut memory);
    let mut canvas = Canvas::<Pages>::with_stride(bytes, Size::new(8, 8), STRIDE).unwrap();
    Pixel(Point::new(0, 16_384), On).draw(&mut canvas).unwrap();
    assert_eq!(canvas.bytes()[0], 0);
}

#[test]
fn a_fill_changes_only_its_rows_of_a_page() {
    assert_eq!(
        drawn(|canvas| canvas.fill_solid(&area(0, 3, 1, 3), On).unwrap())[0],
        0b0011_1000
    );
    let bytes = drawn(|canvas| canvas.fill_solid(&area(0, 7, 1, 2), On).unwrap());
    assert_eq!((bytes[0], bytes[96]), (0x80, 0x01));
}

#[test]
fn too_few_or_too_many_colours_draw_what_fits() {
    for (count, expected) in [
        (5, [3, 1, 1, 1, 0]),
        (58, [3, 3, 3, 3, 0]),
        (usize::MAX, [3, 3, 3, 3, 0]),
    ] {
        let colours = (0..count).map(|_| On);
        assert_eq!(
            drawn(|canvas| canvas.fill_contiguous(&area(0, 0, 4, 2), colours).unwrap())[..5],
            expected
        );
    }
}

#[test]
fn colours_below_the_picture_are_never_asked_for() {
    let taken = Cell::new(0);
    let colours = std::iter::repeat_with(|| {
        taken.set(taken.get() + 1);
        On
    });
    drawn(|canvas| {
        canvas
            .fill_contiguous(&area(90, 63, 4000, 4000), colours)
            .unwrap()
    });
    assert_eq!(taken.get(), 6);
}

#[test]
fn extreme_rectangles_clip_without_overflow() {
    assert_eq!(
        drawn(|canvas| canvas
            .fill_solid(&area(0, 0, u32::MAX, u32::MAX), On)
            .unwrap()),
        [0xFF; 768]
    );
    assert_eq!(
        drawn(|canvas| canvas
            .fill_solid(&area(i32::MAX, i32::MAX, 10, 10), On)
            .unwrap()),
        [0; 768]
    );
}

#[test]
fn only_a_copy_changes_alpha() {
    let (old, new) = (0x5A00_FF0F_u32, 0x3C0F_0F33_u32.to_le_bytes());
    let bitmap = Bitmap::<Argb8888>::new(&new, Size::new(1, 1)).unwrap();
    for rotation in ROTATIONS {
        for (op, expected) in [
            (Op::Copy, 0x3C0F_0F33),
            (Op::Or, 0x5A0F_FF3F),
            (Op::Clear, 0x5A00_F00C),
            (Op::Xor, 0x5A0F_F03C),
        ] {
            let mut memory = [old.to_le()];
            let bytes = bytemuck::cast_slice_mut(&mut memory);
            let mut canvas = Canvas::<Argb8888>::new(bytes, Size::new(1, 1)).unwrap();
            canvas.set_orientation(rotation);
            canvas.draw_bitmap(&bitmap, Point::zero(), op);
            assert_eq!(u32::from_le(memory[0]), expected, "{op:?} at {rotation:?}");
        }
    }
}

#[test]
fn orientations_agree_with_the_reference_and_undo_themselves() {
    let panel = Size::new(5, 3);
    for (quarters, mirrored) in (0..4).flat_map(|quarters| [(quarters, false), (quarters, true)]) {
        let reference = Reference {
            turn: Turn { quarters, mirrored },
            ..Reference::new(panel, || 0)
        };
        let orientation = Orientation::from(reference.turn);
        assert_eq!(
            (orientation.rotation(), orientation.is_mirrored()),
            (ROTATIONS[quarters], mirrored)
        );
        for point in Rectangle::new(Point::zero(), orientation.picture_size(panel)).points() {
            let on_panel = orientation.to_panel(point, panel);
            assert_eq!(
                reference.index(point.x.into(), point.y.into()),
                Some((on_panel.y * 5 + on_panel.x) as usize)
            );
            assert_eq!(orientation.to_picture(on_panel, panel), point);
        }
    }
}
