//! The Nucleo's firmware is only built, but its picture can be drawn here.

use embedded_graphics::pixelcolor::{Gray8, Rgb888};
use embedded_graphics::prelude::*;
use multi_inno_sim::Picture;

use crate::bench::save;
use crate::test_card::{self, palette, palette_index};

fn through_palette(colour: Rgb888) -> Rgb888 {
    palette()[usize::from(Gray8::luma(&palette_index(colour)))]
}

#[test]
fn the_palette_is_within_half_a_step_of_every_level() {
    for level in 0..=255 {
        let wanted = Rgb888::new(level, 255 - level, level / 2);
        let shown = through_palette(wanted);
        for channel in [Rgb888::r, Rgb888::g, Rgb888::b] {
            assert!(
                channel(&shown).abs_diff(channel(&wanted)) <= 25,
                "{wanted:?}"
            );
        }
    }
}

#[test]
fn the_test_card_has_its_ramps_inside_a_whole_border() {
    let mut card = Picture::new(Size::new(800, 600), Rgb888::BLACK);
    let Ok(()) = test_card::draw(&mut card, "MI0800FT-5", through_palette);
    let Ok(()) = test_card::draw_uptime(&mut card, 42, through_palette);
    save(&card, "nucleo-test-card");

    let (screen, inside) = (card.bounding_box(), card.bounding_box().offset(-1));
    let mut border = screen.points().filter(|&at| !inside.contains(at));
    assert!(border.all(|at| card.pixel(at) == Some(Rgb888::WHITE)));
    assert_eq!(
        [200, 300, 400, 500].map(|y| card.pixel(Point::new(760, y)).unwrap()),
        [Rgb888::RED, Rgb888::GREEN, Rgb888::BLUE, Rgb888::WHITE]
    );
}
