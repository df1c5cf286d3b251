//! The ordered dither.

use embedded_graphics::pixelcolor::{Gray8, Rgb888};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use multi_inno_blit::layout::{Grey, Pages};
use multi_inno_blit::{Canvas, Dither};
use proptest::prelude::*;

use crate::reference::{Described, Noise};

type GreyDither<'a, 'b> = Dither<'a, Canvas<'b, Grey>, Gray8>;

fn levels<L: Described>(draw: impl FnOnce(&mut Canvas<L>)) -> Vec<u32> {
    let mut memory = [0_u32; 16];
    let mut canvas = Canvas::new(bytemuck::cast_slice_mut(&mut memory), Size::new(16, 16)).unwrap();
    draw(&mut canvas);
    canvas
        .bounding_box()
        .points()
        .map(|point| L::value(canvas.pixel(point).unwrap()))
        .collect()
}

#[test]
fn a_flat_grey_keeps_its_brightness() {
    for luma in 0..=255 {
        let mono = levels::<Pages>(|canvas| Dither::new(canvas).clear(Gray8::new(luma)).unwrap());
        let grey = levels::<Grey>(|canvas| Dither::new(canvas).clear(Gray8::new(luma)).unwrap());
        for (levels, step) in [(mono, 255.0), (grey, 85.0)] {
            let mean = f64::from(levels.iter().sum::<u32>()) * step / 256.0;
            assert!(
                (mean - f64::from(luma)).abs() <= step / 100.0,
                "{luma} came out as {mean}"
            );
            if f64::from(luma) % step == 0.0 {
                assert_eq!(levels, [(f64::from(luma) / step) as u32; 256]);
            }
        }
    }
}

#[test]
fn half_grey_is_a_chequerboard_and_inversion_makes_black_active() {
    let half = levels::<Pages>(|canvas| Dither::new(canvas).clear(Gray8::new(128)).unwrap());
    assert!(half
        .iter()
        .enumerate()
        .all(|(index, &level)| level as usize == (index + index / 16) % 2));
    assert_eq!(
        levels::<Pages>(|canvas| Dither::new(canvas).inverted().clear(Rgb888::BLACK).unwrap()),
        [1; 256]
    );
}

#[test]
fn a_huge_solid_fill_is_clipped_first() {
    let huge = Rectangle::new(
        Point::new(i32::MIN, i32::MIN),
        Size::new(u32::MAX, u32::MAX),
    );
    let filled = levels::<Pages>(|canvas| {
        Dither::new(canvas)
            .fill_solid(&huge, Gray8::new(99))
            .unwrap()
    });
    assert_eq!(
        filled,
        levels::<Pages>(|canvas| Dither::new(canvas).clear(Gray8::new(99)).unwrap())
    );
}

proptest! {
    #![proptest_config(crate::seeded(300))]

    #[test]
    fn fills_equal_single_pixels(x in -20..20, y in -20..20, width in 0..40_u32, height in 0..40_u32, seed: u32, inverted: bool) {
        let area = Rectangle::new(Point::new(x, y), Size::new(width, height));
        let colours: Vec<_> = Noise::new(seed).words(1600).iter().map(|&word| Gray8::new(word as u8)).collect();
        let dithered = |draw: &dyn Fn(&mut GreyDither)| levels(|canvas| {
            let dither = Dither::new(canvas);
            draw(&mut if inverted { dither.inverted() } else { dither });
        });
        prop_assert_eq!(
            dithered(&|target| target.fill_contiguous(&area, colours.clone()).unwrap()),
            dithered(&|target| target.draw_iter(area.points().zip(&colours).map(|(point, &colour)| Pixel(point, colour))).unwrap())
        );
        prop_assert_eq!(
            dithered(&|target| target.fill_solid(&area, colours[0]).unwrap()),
            dithered(&|target| target.draw_iter(area.points().map(|point| Pixel(point, colours[0]))).unwrap())
        );
    }
}
