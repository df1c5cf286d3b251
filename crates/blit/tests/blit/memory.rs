//! What memory is accepted, and how little is reported as changed.

use embedded_graphics::pixelcolor::{BinaryColor::On, Gray8};
use embedded_graphics::prelude::*;
use multi_inno_blit::layout::{Pages, Rgb565, Rows, L8};
use multi_inno_blit::{
    planes, Canvas, DoubleBuffer, Error, Frame, Rotation, ShadowBuffer, SpanBuffer, StripBuffer,
    Strips,
};

#[test]
fn unfit_memory_is_refused_with_the_limit() {
    let mut memory = [0_u32; 16];
    let bytes: &mut [u8] = bytemuck::cast_slice_mut(&mut memory);
    let mut refusal = |start: usize, width, height, stride| {
        Canvas::<Rgb565>::with_stride(&mut bytes[start..], Size::new(width, height), stride).err()
    };
    assert_eq!(refusal(0, 7, 4, 16), None);
    assert_eq!(
        refusal(0, 7, 5, 16),
        Some(Error::BufferTooShort {
            needed: 80,
            given: 64
        })
    );
    assert_eq!(
        refusal(0, 7, 2, usize::MAX - 3),
        Some(Error::BufferTooShort {
            needed: usize::MAX,
            given: 64
        })
    );
    assert_eq!(refusal(2, 7, 2, 16), Some(Error::Misaligned));
    assert_eq!(refusal(0, 7, 2, 12), Some(Error::Stride { minimum: 16 }));
    assert_eq!(refusal(0, 7, 2, 18), Some(Error::Stride { minimum: 16 }));
    for (width, height) in [(0, 1), (1, 0), (32_768, 1), (1, 32_768), (u32::MAX, 1)] {
        assert_eq!(refusal(0, width, height, 16), Some(Error::Size));
    }
    let too_narrow =
        Strips::<Pages>::new(&mut StripBuffer::<92, 1>::new(), Size::new(96, 64)).err();
    assert_eq!(
        too_narrow.unwrap().to_string(),
        "the buffer has 92 bytes but needs 96"
    );
}

#[test]
fn a_pair_is_two_separate_layers() {
    let size = Size::new(32, 4);
    let (mut shadowed, mut spanned) = (ShadowBuffer::<4, 8>::new(), SpanBuffer::<4, 8>::new());
    for pair in [
        Frame::<Rows>::pair(&mut shadowed, size),
        Frame::pair(&mut spanned, size),
    ] {
        let [mut first, mut second] = pair.unwrap();
        first.mark_all_sent();
        second.mark_all_sent();
        Pixel(Point::new(9, 3), On)
            .draw(second.canvas_mut())
            .unwrap();
        assert_eq!(
            (first.next_change(3, 0), second.next_change(3, 0)),
            (None, Some(1..2))
        );
        assert_eq!(second.next_change(2, 0), None);
        assert_eq!(
            (first.line(3), second.line(3)),
            (&[0; 4][..], &[0, 0x40, 0, 0][..])
        );
        Pixel(Point::new(31, 3), On)
            .draw(first.canvas_mut())
            .unwrap();
        assert_eq!(
            (first.next_change(2, 0), first.next_change(3, 0)),
            (None, Some(3..4))
        );
    }
    let error = Frame::<Rows>::pair(&mut shadowed, Size::new(32, 5)).err();
    assert_eq!(
        error,
        Some(Error::BufferTooShort {
            needed: 40,
            given: 32
        })
    );
}

#[test]
fn a_pair_needs_a_span_for_each_layer() {
    let size = Size::new(8, 8);
    assert_eq!(
        Frame::<Pages>::pair(&mut SpanBuffer::<16, 1>::new(), size).err(),
        Some(Error::BufferTooShort {
            needed: 32,
            given: 16
        })
    );
    assert!(Frame::<Pages>::pair(&mut SpanBuffer::<16, 2>::new(), size).is_ok());
    assert!(Frame::<Pages>::pair(&mut ShadowBuffer::<16, 1>::new(), size).is_ok());
}

#[test]
fn a_span_reaches_from_the_first_column_drawn_to_the_last() {
    let mut buffer = SpanBuffer::<96, 8>::new();
    let mut frame = Frame::<Pages>::new(&mut buffer, Size::new(96, 64)).unwrap();
    frame.mark_all_sent();
    frame
        .canvas_mut()
        .draw_iter([40, 7, 20].map(|x| Pixel(Point::new(x, 8), On)))
        .unwrap();
    let changes: Vec<_> = (0..3).map(|line| frame.next_change(line, 0)).collect();
    assert_eq!(changes, [None, Some(7..41), None]);
    assert_eq!(frame.next_change(1, 30), Some(30..41));
    frame.mark_all_sent();
    Pixel(Point::new(9, 8), On)
        .draw(frame.canvas_mut())
        .unwrap();
    assert_eq!(frame.next_change(1, 0), Some(9..10));
    frame.mark_all_changed();
    assert_eq!(
        (frame.next_change(7, 5), frame.next_change(8, 0)),
        (Some(5..96), None)
    );
    assert_eq!(
        (frame.next_change(0, usize::MAX), frame.line(usize::MAX)),
        (None, &[][..])
    );
}

#[test]
fn a_swap_copies_only_what_was_drawn() {
    let size = Size::new(16, 4);
    let (mut a, mut b) = ([0_u32; 16], [0_u32; 16]);
    let canvas = |memory, size| Canvas::<L8>::new(bytemuck::cast_slice_mut(memory), size).unwrap();
    let mut frames = DoubleBuffer::new(canvas(&mut a, size), canvas(&mut b, size)).unwrap();
    assert_eq!(frames.changed_bytes(), 0..64);
    frames.swap();
    assert!(frames.changed_bytes().is_empty());
    frames.set_orientation(Rotation::Deg180);
    assert_eq!(frames.orientation(), Rotation::Deg180.into());
    Pixel(Point::new(6, 1), Gray8::WHITE)
        .draw(&mut frames.canvas())
        .unwrap();
    assert_eq!(frames.changed_bytes(), 40..44);
    frames.swap();
    assert_eq!((frames.changed_bytes(), frames.back()[41]), (40..44, 0xFF));

    let (mut c, mut d) = ([0_u32; 16], [0_u32; 16]);
    let unlike = DoubleBuffer::new(canvas(&mut c, size), canvas(&mut d, Size::new(16, 3)));
    assert_eq!(unlike.err(), Some(Error::SizeMismatch));
}

#[test]
fn a_swap_of_a_tall_frame_copies_a_few_lines_and_no_padding() {
    let (mut a, mut b) = ([0_u32; 400], [0xAAAA_AAAA_u32; 400]);
    let canvas = |memory| {
        Canvas::<L8>::with_stride(bytemuck::cast_slice_mut(memory), Size::new(4, 200), 8).unwrap()
    };
    let mut frames = DoubleBuffer::new(canvas(&mut a), canvas(&mut b)).unwrap();
    frames.swap();
    Pixel(Point::new(0, 101), Gray8::WHITE)
        .draw(&mut frames.canvas())
        .unwrap();
    // Four lines share a span.
    assert_eq!(frames.changed_bytes(), 100 * 8..103 * 8 + 4);
    frames.swap();
    assert_eq!(frames.back()[101 * 8], 0xFF);
    assert!(a.chunks(2).all(|line| line[1] == 0));
    assert!(b.chunks(2).all(|line| line[1] == 0xAAAA_AAAA));
}

#[test]
fn planes_hold_the_high_and_low_bit_of_every_pixel() {
    for pair in 0..=u16::MAX {
        let plane = |bit: u16| {
            (0..8)
                .map(|pixel| ((pair >> (2 * pixel + bit) & 1) as u8) << pixel)
                .sum::<u8>()
        };
        let (mut high, mut low, mut grey) = ([0], [0], [0; 2]);
        planes::split(&pair.to_be_bytes(), &mut high, &mut low).unwrap();
        assert_eq!((high, low), ([plane(1)], [plane(0)]));
        planes::merge(&high, &low, &mut grey).unwrap();
        assert_eq!(grey, pair.to_be_bytes());
    }
    assert_eq!(
        planes::split(&[0; 3], &mut [0], &mut [0]),
        Err(Error::SizeMismatch)
    );
    assert_eq!(
        planes::merge(&[0; 2], &[0], &mut [0; 4]),
        Err(Error::SizeMismatch)
    );
}

#[test]
fn a_frame_knows_when_nothing_can_have_changed() {
    let mut buffer = ShadowBuffer::<96, 8>::new();
    let mut frame = Frame::<Pages>::new(&mut buffer, Size::new(96, 64)).unwrap();
    assert!(frame.may_have_changed());
    frame.mark_all_sent();
    assert!(!frame.may_have_changed());
    frame.canvas_mut();
    assert!(frame.may_have_changed());
    frame.mark_all_changed();
    assert!(frame.may_have_changed());
}
