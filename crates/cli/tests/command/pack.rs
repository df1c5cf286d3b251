use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use image::{Rgb, RgbImage};
use multi_inno_blit::layout::{self, Layout};
use multi_inno_blit::{Bitmap, Canvas, Op};

use crate::{noise, Desk};

/// Draws the asset as firmware would, and compares the frame with what `show` gives.
fn assert_draws_as_shown<L: Layout<Color: Into<Rgb888>>>(options: &str) {
    let desk = Desk::new();
    // Neither side is a whole number of bytes or words.
    desk.save("in.png", &noise(37, 21));
    let report = desk.run(&format!("pack in.png --out asset --module {options}"));
    desk.run(&format!(
        "show in.png --out out.png --plain --fit shrink --module {options}"
    ));
    let (asset, shown) = (desk.read("asset"), desk.open("out.png"));

    let bitmap = Bitmap::<L>::from_packed(&asset).unwrap();
    assert_eq!(bitmap.size(), Size::new(37, 21));
    let panel = Size::new(shown.width(), shown.height());
    let at = Point::zero() + (panel - bitmap.size()) / 2;
    let layout = std::any::type_name::<L>().rsplit("::").next().unwrap();
    assert!(
        report.contains(&format!(
            "Bitmap::<layout::{layout}>::from_packed; at ({at})"
        )),
        "{report}"
    );

    let mut words = vec![0u32; shown.len() / 3];
    let mut canvas = Canvas::<L>::new(bytemuck::cast_slice_mut(&mut words), panel).unwrap();
    canvas.draw_bitmap(&bitmap, at, Op::Copy);
    let drawn = RgbImage::from_fn(panel.width, panel.height, |x, y| {
        let colour: Rgb888 = canvas.pixel(Point::new(x as i32, y as i32)).unwrap().into();
        let positive = if options == "mi9664b-g" { 255 } else { 0 };
        Rgb([colour.r(), colour.g(), colour.b()].map(|channel| channel ^ positive))
    });
    // A display controller widens 5 and 6 bits by repeating them, and embedded-graphics rounds.
    let tolerance = u8::from(L::BITS == 16);
    assert!(
        drawn
            .iter()
            .zip(shown.iter())
            .all(|(a, b)| a.abs_diff(*b) <= tolerance),
        "{options}"
    );
}

#[test]
fn a_mono_or_grey_asset_draws_as_shown() {
    assert_draws_as_shown::<layout::Pages>("mi9664b-g");
    assert_draws_as_shown::<layout::Rows>("mi320240c-g");
    assert_draws_as_shown::<layout::Grey>("mi320240c-g --grey");
}

#[test]
fn a_colour_asset_draws_as_shown() {
    assert_draws_as_shown::<layout::Rgb888>("mi0800et");
    assert_draws_as_shown::<layout::Rgb565>("mi0800ft-5 --format rgb565");
    assert_draws_as_shown::<layout::Argb8888>("mi0430h5t-2cp3 --format ARGB8888");
    assert_draws_as_shown::<layout::L8>("mi0430h5t-2cp3 --format l8");
}

#[test]
fn an_asset_has_the_documented_bytes() {
    let desk = Desk::new();
    desk.write("in.pbm", "P1 3 2\n110\n010");
    desk.run("pack in.pbm --module mi9664b-g --out pages");
    assert_eq!(
        desk.read("pages"),
        b"MIBM\x01\x01\x03\0\x02\0\0\0\x01\x03\x00"
    );
    desk.run("pack in.pbm --module mi320240c-g --out rows");
    assert_eq!(desk.read("rows"), b"MIBM\x01\x02\x03\0\x02\0\0\0\x20\xA0");
}

#[test]
fn a_large_picture_shrinks_to_the_panel() {
    let desk = Desk::new();
    desk.save("in.png", &noise(200, 150));
    let report = desk.run("pack in.png --module mi9664b-g --out asset");
    assert!(report.contains("85x64 in 692 bytes"), "{report}");
}
