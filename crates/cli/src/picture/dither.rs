//! Reducing a picture to the levels that a frame can hold.

use image::{Rgb, RgbImage};

/// Replaces each colour by its brightness (Rec. 709 weights). Greys stay as they are.
pub fn desaturate(image: &mut RgbImage) {
    for pixel in image.pixels_mut() {
        let [red, green, blue] = pixel.0.map(u32::from);
        let brightness = (2126 * red + 7152 * green + 722 * blue + 5000) / 10_000;
        *pixel = Rgb([brightness as u8; 3]);
    }
}

/// Rounds each channel to its number of bits, spread evenly from 0 to 255.
///
/// With `diffuse`, the rounding errors go to the neighbours (Floyd and Steinberg's weights,
/// with the rows in alternate directions), so every area keeps its brightness.
pub fn reduce(image: &mut RgbImage, bits: [u8; 3], diffuse: bool) {
    let width = image.width() as usize;
    for (channel, bits) in bits.into_iter().enumerate().filter(|&(_, bits)| bits < 8) {
        let step = 255.0 / f32::from((1u8 << bits) - 1);
        // A spare column on each side takes what falls off the edge.
        let mut below = vec![0.0; width + 2];
        for (y, row) in image.chunks_exact_mut(3 * width).enumerate() {
            let mut errors = std::mem::replace(&mut below, vec![0.0; width + 2]);
            for index in 0..width {
                let (x, behind, ahead) = match y % 2 {
                    0 => (index, index, index + 2),
                    _ => (width - 1 - index, width + 1 - index, width - 1 - index),
                };
                let sample = &mut row[3 * x + channel];
                let wanted = f32::from(*sample) + errors[x + 1];
                // Pure black and white take no error, so line art beside a photo stays clean.
                if !matches!(*sample, 0 | 255) {
                    *sample = ((wanted / step).round() * step).round() as u8;
                }
                if diffuse {
                    let error = (wanted - f32::from(*sample)) / 16.0;
                    errors[ahead] += 7.0 * error;
                    below[behind] += 3.0 * error;
                    below[x + 1] += 5.0 * error;
                    below[ahead] += error;
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_grey_keeps_its_brightness_and_uses_only_the_levels() {
        for (bits, levels) in [(1, &[0, 255][..]), (2, &[0, 85, 170, 255])] {
            for grey in 0..=255 {
                let mut image = RgbImage::from_pixel(64, 64, Rgb([grey; 3]));
                desaturate(&mut image);
                assert_eq!(image[(0, 0)], Rgb([grey; 3]));
                reduce(&mut image, [bits; 3], true);
                assert!(image.iter().all(|value| levels.contains(value)));
                let mean = image.iter().map(|&value| f32::from(value)).sum::<f32>() / 12_288.0;
                assert!((mean - f32::from(grey)).abs() < 3.0, "{grey} became {mean}");
            }
        }
    }

    #[test]
    fn without_diffusion_the_threshold_is_half_way() {
        let mut image = RgbImage::from_fn(256, 1, |x, _| Rgb([x as u8; 3]));
        reduce(&mut image, [1; 3], false);
        assert!(image
            .enumerate_pixels()
            .all(|(x, _, pixel)| (pixel[0] == 255) == (x >= 128)));
    }
}
