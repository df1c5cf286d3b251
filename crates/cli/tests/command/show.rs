use image::{Rgb, RgbImage};

use crate::{fixture, noise, Desk, MODULES};

fn show(picture: &RgbImage, options: &str) -> RgbImage {
    let desk = Desk::new();
    desk.save("in.bmp", picture);
    desk.run(&format!("show in.bmp --out out.png --module {options}"));
    desk.open("out.png")
}

fn grey_noise(width: u32, height: u32, levels: &[u8]) -> RgbImage {
    let mut picture = noise(width, height);
    for pixel in picture.pixels_mut() {
        *pixel = Rgb([levels[usize::from(pixel[2]) % levels.len()]; 3]);
    }
    picture
}

fn mean(picture: &RgbImage) -> f64 {
    picture.iter().map(|&value| f64::from(value)).sum::<f64>() / picture.len() as f64
}

#[test]
fn a_picture_of_the_panels_size_and_levels_is_unchanged() {
    let all_greys: Vec<_> = (0..=255).collect();
    for (picture, options) in [
        (grey_noise(96, 64, &[0, 255]), "MI9664B-G"),
        (grey_noise(320, 240, &[0, 255]), "Mi320240c-g"),
        (
            grey_noise(320, 240, &[0, 85, 170, 255]),
            "mi320240c-g --grey",
        ),
        (noise(800, 600), "mi0800et"),
        (noise(800, 600), "mi0800ft-5"),
        (noise(480, 272), "mi0430h5t-2cp3"),
        (noise(480, 272), "mi0430h5t-2cp3 --format argb8888"),
        (
            grey_noise(480, 272, &all_greys),
            "mi0430h5t-2cp3 --format l8",
        ),
    ] {
        assert!(
            show(&picture, &format!("{options} --plain")) == picture,
            "{options}"
        );
    }
}

#[test]
fn a_photograph_keeps_its_brightness_on_positive_and_negative_glass() {
    for options in ["mi9664b-g", "mi320240c-g", "mi320240c-g --grey"] {
        let dark = RgbImage::from_pixel(200, 200, Rgb([60; 3]));
        let shown = mean(&show(&dark, &format!("{options} --plain --fit cover")));
        assert!((shown - 60.0).abs() < 3.0, "{options}: {shown}");
    }
}

#[test]
fn a_picture_of_another_shape_is_centred_on_blank_glass() {
    for (module, width, height) in MODULES {
        let (blank, ink) = if module == "mi9664b-g" {
            (255, 0)
        } else {
            (0, 255)
        };
        let shown = show(
            &RgbImage::from_pixel(7, 7, Rgb([ink; 3])),
            &format!("{module} --plain"),
        );
        let square = (width - height) / 2..(width + height) / 2;
        let expected = RgbImage::from_fn(width, height, |x, _| {
            Rgb([if square.contains(&x) { ink } else { blank }; 3])
        });
        assert!(shown == expected, "{module}");
    }
}

#[test]
fn a_turned_photograph_is_fitted_as_it_is_seen() {
    let desk = Desk::new();
    desk.write("turned.png", fixture("exif-8.png"));
    desk.run("show turned.png --module mi9664b-g --out out.png --plain --no-dither");
    let expected = RgbImage::from_fn(96, 64, |x, y| Rgb([255 * u8::from(x >= 48 && y < 32); 3]));
    assert!(desk.open("out.png") == expected);
}

#[test]
fn the_glass_is_dark_where_the_picture_is() {
    for (module, width, height) in &MODULES[..2] {
        let halves = RgbImage::from_fn(*width, *height, |x, _| {
            Rgb([255 * u8::from(2 * x >= *width); 3])
        });
        let glass = show(&halves, module);
        let patch = |x| image::imageops::crop_imm(&glass, x, glass.height() / 2, 48, 48).to_image();
        let [left, right] = [1, 3].map(|quarter| mean(&patch(glass.width() * quarter / 4)));
        assert!(
            glass.width() > 2 * width && left < 80.0 && right > 180.0,
            "{module}: {left}, {right}"
        );
    }
}
