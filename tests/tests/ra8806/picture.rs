//! The glass shows what was drawn, in every mode.

use embedded_graphics::pixelcolor::{BinaryColor, Gray2};
use embedded_graphics::prelude::*;
use multi_inno_tests::{count_polls, poll_then_drop, seeded};
use proptest::prelude::*;
use ra8806::mode::{Mode, Striped};
use ra8806::{
    blit, Config, DoubleSpanBuffer, Error, Layer, Ra8806, Rotation, SpanBuffer, StripBuffer, View,
};

use crate::support::*;

fn glass_follows_frame<M: Drawn>((lcd, mut display): (Model, Display<M>), seed: u64) {
    let mut dice = Dice::new(seed);
    display.set_orientation(dice.pick(&orientations().collect::<Vec<_>>()));
    for _ in 0..4 {
        for _ in 0..=dice.below(4) {
            scribble(&mut display, &mut dice);
        }
        display.flush().unwrap();
        assert_shows(&lcd, &mut display);
    }
    lcd.take_traffic();
    display.flush().unwrap();
    assert_eq!(lcd.traffic().bytes(), 0);
}

fn panels() -> impl Strategy<Value = Setup> {
    let any_size = (1..=40u16, 1..=240u16).prop_map(|(bytes, rows)| Setup::sized(8 * bytes, rows));
    let panel = prop_oneof![Just(Setup::MODULE), any_size];
    (panel, any::<bool>(), 0..2000u32).prop_map(|(mut setup, no_snow, byte_ns)| {
        setup.config = setup.config.with_snow_removal(no_snow);
        setup.config = setup.config.with_byte_time_ns(byte_ns);
        setup
    })
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn mono(setup in panels(), seed: u64) {
        glass_follows_frame(setup.attach(Ra8806::new), seed);
    }

    #[test]
    fn page_flipped(setup in panels(), seed: u64) {
        glass_follows_frame(setup.attach(Ra8806::new_page_flip), seed);
    }

    #[test]
    fn grey_under_both_readings(setup in panels(), seed: u64) {
        glass_follows_frame(setup.attach(Ra8806::new_grey), seed);
        glass_follows_frame(setup.split_greys().attach(Ra8806::new_grey), seed);
    }

    #[test]
    fn spans(Setup { glass, config } in panels(), seed: u64) {
        let lcd = Model::new(glass);
        let mono = Ra8806::new(lcd.bus(), lcd.delay(), leak::<SpanBuffer>(), config);
        glass_follows_frame((lcd.clone(), mono.unwrap()), seed);
        let grey = Ra8806::new_grey(lcd.bus(), lcd.delay(), leak::<DoubleSpanBuffer>(), config);
        glass_follows_frame((lcd, grey.unwrap()), seed);
    }
}

#[test]
fn extended_modes_join_the_layers() {
    for (setup, view) in [(Setup::sized(640, 240), 6), (Setup::sized(320, 480), 7)] {
        for seed in 0..4 {
            glass_follows_frame(setup.attach(Ra8806::new), seed);
        }
        let (lcd, mut display) = setup.start(Ra8806::new);
        assert_eq!(lcd.register(0x12) >> 4, view);
        assert_eq!(display.set_view(View::Xor), Err(Error::Extended));
        assert_eq!(display.clear_text(&SCREEN), Err(Error::Extended));
        let grey = Ra8806::new_grey((), (), leak::<SpanBuffer>(), setup.config);
        assert_eq!(grey.err(), Some(Error::Extended));
    }
}

#[test]
fn each_orientation_puts_the_first_pixel_in_its_corner() {
    for orientation in orientations() {
        let (lcd, mut display) = started();
        display.set_orientation(orientation);
        Pixel(Point::new(2, 1), ON).draw(&mut display).unwrap();
        display.flush().unwrap();
        let [x, y] = match (orientation.rotation(), orientation.is_mirrored()) {
            (Rotation::Deg0, false) => [2, 1],
            (Rotation::Deg90, false) => [318, 2],
            (Rotation::Deg180, false) => [317, 238],
            (Rotation::Deg270, false) => [1, 237],
            (Rotation::Deg0, true) => [317, 1],
            (Rotation::Deg90, true) => [318, 237],
            (Rotation::Deg180, true) => [2, 238],
            (Rotation::Deg270, true) => [1, 2],
        };
        let mut expected = lcd.glass().blank();
        expected.ink().fill_solid(&rect(x, y, 1, 1), ON).unwrap();
        lcd.glass().assert_eq(&expected);
    }
}

#[test]
fn layers_mix_in_each_view() {
    let (lcd, mut display) = Setup::MODULE.start(Ra8806::new_layers);
    let mut dice = Dice::new(5);
    type Mix = fn(bool, bool) -> bool;
    let views: [(View, Mix); 6] = [
        (View::Or, |one, two| one | two),
        (View::Xor, |one, two| one ^ two),
        (View::Nor, |one, two| !(one | two)),
        (View::And, |one, two| one & two),
        (View::Only(Layer::One), |one, _| one),
        (View::Only(Layer::Two), |_, two| two),
    ];
    for (view, mix) in views {
        for layer in [Layer::One, Layer::Two] {
            scribble(display.layer(layer), &mut dice);
            noise(display.layer(layer), rect(9, 9, 30, 30), &mut dice);
        }
        display.set_view(view).unwrap();
        display.flush().unwrap();
        lcd.glass().assert_eq(&glass_of(SCREEN.size, |point| {
            let mut on = |layer| display.layer(layer).pixel(point) == Some(ON);
            BinaryColor::from(mix(on(Layer::One), on(Layer::Two))).into()
        }));
    }
    assert_eq!(lcd.violations(), []);
}

#[test]
fn a_page_flip_is_never_seen_half_sent() {
    for polls in 0.. {
        let (lcd, mut display) = Setup::sized(64, 8).start(Ra8806::new_page_flip);
        let mut dice = Dice::new(2);
        // An odd and an even number of flips leave different layers hidden.
        for _ in 0..=polls % 2 {
            noise(&mut display, SCREEN, &mut dice);
            display.flush().unwrap();
        }
        let old = lcd.glass();
        noise(&mut display, rect(0, 0, 64, 6), &mut dice);
        let new = frame_of(&mut display);
        let finished = poll_then_drop(display.flush_async(), polls).is_some();
        assert!([&old, &new].contains(&&lcd.glass()), "after {polls} polls");

        // Nor is the flush that repairs it.
        poll_then_drop(display.flush_async(), 230 + polls);
        assert!([&old, &new].contains(&&lcd.glass()), "after {polls} polls");
        if finished {
            return lcd.glass().assert_eq(&new);
        }
    }
}

#[test]
fn a_hidden_layer_is_shown_only_after_its_pixels() {
    let (lcd, mut display) = Setup::MODULE.start(Ra8806::new_layers);
    display.set_view(View::Only(Layer::One)).unwrap();
    display.flush().unwrap();
    lcd.take_log();
    let pixel = Pixel(Point::zero(), ON);
    pixel.draw(display.layer(Layer::Two)).unwrap();
    display.set_view(View::Only(Layer::Two)).unwrap();
    display.read_keys().unwrap();
    display.flush().unwrap();
    assert_eq!(take_trace(&lcd), "0F<00 12=12 60=00 70=00 B0=80 12=22");
}

#[test]
fn on_and_white_are_bright_on_this_negative_glass() {
    let (lcd, mut display) = started();
    Pixel(Point::zero(), ON).draw(&mut display).unwrap();
    display.flush().unwrap();
    assert_eq!(lcd.glass().brightness(Point::zero()), Some(255));

    let (lcd, mut display) = Setup::MODULE.start(Ra8806::new_grey);
    let white = Pixel(Point::zero(), Gray2::WHITE);
    white.draw(&mut display).unwrap();
    display.flush().unwrap();
    assert_eq!(lcd.glass().brightness(Point::zero()), Some(255));
}

#[test]
fn the_grey_test_shows_four_bars_only_with_the_right_addressing() {
    let bars = glass_of(SCREEN.size, |point| Gray2::new((point.x / 80) as u8));
    let setups = [Setup::MODULE, Setup::MODULE.split_greys()];
    for (chip, Setup { glass, .. }) in setups.into_iter().enumerate() {
        for (driver, Setup { config, .. }) in setups.into_iter().enumerate() {
            let (lcd, mut display) = Setup { glass, config }.start(Ra8806::new_grey);
            display.draw_grey_test();
            display.flush().unwrap();
            let glass = lcd.glass();
            let wrong = |point: &Point| glass.pixel(*point) != bars.pixel(*point);
            match SCREEN.points().filter(wrong).count() {
                0 => assert_eq!(chip, driver),
                count => assert!(chip != driver && count > 320 * 240 / 3, "{count}"),
            }
        }
    }
}

fn strips_equal_frame<F: Drawn, S: Striped + Mode<Layout = F::Layout>>(
    setup: Setup,
    framed: Constructor<F>,
    new: impl Fn(&Model) -> Result<Display<S>, Error>,
) {
    for (orientation, seed) in orientations().step_by(3).zip(0..) {
        let scene = |canvas: &mut ra8806::Canvas<'_, F::Layout>| {
            let mut dice = Dice::new(seed);
            let area = rect(0, 30, 640, 100);
            canvas.fill_solid(&area, Gray2::WHITE.into()).unwrap();
            for _ in 0..5 {
                let [x, y, side] = [(); 3].map(|()| dice.below(200));
                let colour = Gray2::new(dice.below(4) as u8).into();
                let area = rect(3 * x as i32 / 2, 2 * y as i32, 2 * side, side);
                canvas.fill_solid(&area, colour).unwrap();
            }
        };
        let (_, mut reference) = setup.attach(framed);
        reference.set_orientation(orientation);
        scene(reference.canvas());

        let lcds = [(); 2].map(|()| Model::new(setup.glass));
        let mut displays = lcds.each_ref().map(|lcd| new(lcd).unwrap());
        for display in &mut displays {
            display.set_orientation(orientation);
        }
        displays[0].draw_strips(scene).unwrap();
        count_polls(displays[1].draw_strips_async(scene)).0.unwrap();
        assert_shows(&lcds[0], &mut reference);
        assert_eq!(lcds[0].log(), lcds[1].log());
    }
}

#[test]
fn strips_draw_what_a_frame_does() {
    let sizes = [(320, 240), (72, 50), (640, 240), (320, 480)];
    for setup in sizes.map(|(width, height)| Setup::sized(width, height)) {
        strips_equal_frame(setup, Ra8806::new, |lcd| {
            let buffer = leak::<StripBuffer<7>>();
            Ra8806::new_strips(lcd.bus(), lcd.delay(), buffer, setup.config)
        });
    }
    strips_equal_frame(Setup::MODULE, Ra8806::new, |lcd| {
        Ra8806::mi320240c_g_strips(lcd.bus(), lcd.delay(), leak::<StripBuffer<1>>())
    });
    let odd = Setup::sized(72, 50);
    for setup in [
        Setup::MODULE,
        Setup::MODULE.split_greys(),
        odd,
        odd.split_greys(),
    ] {
        strips_equal_frame(setup, Ra8806::new_grey, |lcd| {
            let buffer = leak::<StripBuffer>();
            Ra8806::new_grey_strips(lcd.bus(), lcd.delay(), buffer, setup.config)
        });
    }
}

#[test]
fn wild_geometry_is_clipped() {
    let (lcd, mut display) = started();
    for (x, y) in [(320, 0), (0, 240), (-1, 5)] {
        Pixel(Point::new(x, y), ON).draw(&mut display).unwrap();
    }
    let far = rect(i32::MAX, i32::MAX, 10, 10);
    display.fill_solid(&far, ON).unwrap();
    display.flush().unwrap();
    assert_eq!(lcd.traffic().bytes(), 0);

    let endless = std::iter::repeat(ON);
    display.fill_contiguous(&rect(3, 7, 2, 2), endless).unwrap();
    display.flush().unwrap();
    let mut expected = lcd.glass().blank();
    expected.ink().fill_solid(&rect(3, 7, 2, 2), ON).unwrap();
    lcd.glass().assert_eq(&expected);

    let everything = rect(0, 0, u32::MAX, u32::MAX);
    display.fill_solid(&everything, ON).unwrap();
    display.flush().unwrap();
    let white = glass_of(SCREEN.size, |_| Gray2::WHITE);
    lcd.glass().assert_eq(&white);
}

#[test]
fn a_fast_path_survives_the_next_pixel() {
    let (lcd, mut display) = started();
    display.canvas().invert(&rect(0, 0, 100, 100));
    display.flush().unwrap();
    Pixel(Point::new(101, 50), ON).draw(&mut display).unwrap();
    display.flush().unwrap();
    assert!(lcd.glass().is_on(Point::new(99, 50)) && lcd.glass().is_on(Point::new(101, 50)));
}

#[test]
fn a_buffer_that_is_too_small_is_refused() {
    let grey = Ra8806::new_grey((), (), leak::<SpanBuffer>(), Config::MI320240C_G);
    let (needed, given) = (19_200, 9_600);
    let cause = blit::Error::BufferTooShort { needed, given };
    assert_eq!(grey.err(), Some(Error::Buffer(cause)));
    assert!(size_of::<Display>() < 512, "the frame is not in the driver");
}
