//! Solved timings and drawn frames, as the glass takes them.

use embedded_graphics::mono_font::{ascii::FONT_10X20, MonoTextStyle};
use embedded_graphics::pixelcolor::{Gray8, Rgb565, Rgb888};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, PrimitiveStyle, Rectangle};
use embedded_graphics::text::Text;
use mi0800et::bus::Spi;
use mi0800et::{Config, Mi0800et};
use multi_inno_rgb::{
    layout, Axis, Canvas, Mi0430h5t2cp3Buffer, Mode, Rotation, ScanBuffer, Timing,
};
use multi_inno_sim::rgb::{PixelFormat, Scanout, Signal};
use multi_inno_sim::{self as sim, Picture, RgbPanel};
use multi_inno_tests::seeded;
use proptest::prelude::*;

use crate::rig::{signal, Kind, Op, Rig};

fn scene<D: DrawTarget<Error: std::fmt::Debug>>(target: &mut D, [paper, ink, text]: [D::Color; 3]) {
    target.clear(paper).unwrap();
    let circle = Circle::new(Point::new(-20, 31), 151);
    circle
        .into_styled(PrimitiveStyle::with_fill(ink))
        .draw(target)
        .unwrap();
    let style = MonoTextStyle::new(&FONT_10X20, text);
    Text::new("Multi-Inno", Point::new(203, 17), style)
        .draw(target)
        .unwrap();
}

fn expected(size: Size, colours: [Rgb888; 3]) -> Picture {
    let mut picture = Picture::new(size, Rgb888::BLACK);
    scene(&mut picture, colours);
    picture
}

fn lit(kind: Kind) -> RgbPanel {
    let mut rig = Rig::new(kind);
    rig.record(&[Op::Init]);
    rig.model
}

const TRUE_COLOUR: [Rgb888; 3] = [
    Rgb888::new(1, 2, 3),
    Rgb888::new(250, 129, 7),
    Rgb888::new(9, 77, 254),
];
const PRIMARIES: [Rgb565; 3] = [Rgb565::BLUE, Rgb565::RED, Rgb565::GREEN];

#[test]
fn each_format_reaches_the_glass_with_and_without_a_stride() {
    fn check<L: multi_inno_rgb::PixelFormat>(format: PixelFormat, colours: [L::Color; 3])
    where
        L::Color: Into<Rgb888>,
    {
        let (model, panel) = (lit(Kind::H5t), Kind::H5t.parts().0);
        let right = expected(panel.size(), colours.map(Into::into));
        let mut buffer = Box::new(ScanBuffer::<L, 512, 272>::new());
        scene(&mut panel.canvas::<L>(buffer.bytes_mut()).unwrap(), colours);
        model
            .glass(Scanout::new(buffer.bytes(), format))
            .assert_eq(&right);

        let stride = 512 * usize::from(L::BYTES);
        scene(
            &mut Canvas::<L>::with_stride(buffer.bytes_mut(), panel.size(), stride).unwrap(),
            colours,
        );
        model
            .glass(Scanout::new(buffer.bytes(), format).with_stride(stride))
            .assert_eq(&right);
        assert_eq!(model.violations(), []);
    }
    on_a_big_stack(|| {
        check::<layout::Rgb565>(PixelFormat::Rgb565, PRIMARIES);
        check::<layout::Rgb888>(PixelFormat::Rgb888, TRUE_COLOUR);
        check::<layout::Argb8888>(PixelFormat::Argb8888, TRUE_COLOUR);
        check::<layout::L8>(PixelFormat::L8, [3, 130, 255].map(Gray8::new));
    });
}

/// `Box::new` builds a frame on the stack first.
fn on_a_big_stack(test: fn()) {
    let thread = std::thread::Builder::new().stack_size(32 << 20);
    thread.spawn(test).unwrap().join().unwrap();
}

#[test]
fn a_double_buffer_shows_nothing_until_the_swap() {
    on_a_big_stack(|| {
        let model = lit(Kind::H5t);
        let shown = |bytes: &[u8]| model.glass(Scanout::new(bytes, PixelFormat::Rgb565));
        let [mut a, mut b] = <[Mi0430h5t2cp3Buffer; 2]>::default();
        let mut frames = a.double_buffer(&mut b).unwrap();
        let mut right = expected(Size::new(480, 272), PRIMARIES.map(Into::into));
        scene(&mut frames.canvas(), PRIMARIES);
        shown(frames.front()).assert_eq(&right.blank());
        frames.swap();

        let patch = Rectangle::new(Point::new(301, 99), Size::new(7, 40));
        frames.canvas().fill_solid(&patch, Rgb565::WHITE).unwrap();
        shown(frames.front()).assert_eq(&right);
        frames.swap();
        right.fill_solid(&patch, Rgb888::WHITE).unwrap();
        shown(frames.front()).assert_eq(&right);
    });
}

#[test]
fn a_half_turn_in_software_and_one_in_the_scan_cancel() {
    on_a_big_stack(|| {
        let model = sim::Mi0800et::default();
        let mut buffer = mi0800et::Mi0800etBuffer::<layout::Rgb888>::new();
        let bus = Spi::new(model.spi(1_000_000), 1_000_000).unwrap();
        let config = Config::MI0800ET.with_scan(mi0800et::Scan::UpsideDown);
        let mut display =
            Mi0800et::new(bus, model.delay(), buffer.canvas().unwrap(), config).unwrap();
        display.set_orientation(Rotation::Deg180);
        scene(&mut display, TRUE_COLOUR);
        display
            .init(&mut model.video(model.typical_signal()))
            .unwrap();
        let glass = model.glass(Scanout::new(display.frame().bytes(), PixelFormat::Rgb888));
        glass.assert_eq(&expected(display.size(), TRUE_COLOUR));
    });
}

#[test]
fn the_display_type_draws_on_the_back_frame() {
    on_a_big_stack(|| {
        let model = sim::Mi0800et::default();
        let [mut a, mut b] = <[mi0800et::Mi0800etBuffer; 2]>::default();
        let bus = Spi::new(model.spi(1_000_000), 1_000_000).unwrap();
        let frames = a.double_buffer(&mut b).unwrap();
        let mut display = Mi0800et::new(bus, model.delay(), frames, Config::MI0800ET).unwrap();
        display
            .init(&mut model.video(model.typical_signal()))
            .unwrap();
        scene(&mut display, PRIMARIES);
        assert!(display.frame().front().iter().all(|&byte| byte == 0));
        display.frame_mut().swap();
        let glass = model.glass(Scanout::new(display.frame().front(), PixelFormat::Rgb565));
        glass.assert_eq(&expected(display.size(), PRIMARIES.map(Into::into)));
        display.set_orientation(Rotation::Deg90);
        assert_eq!(display.size(), Size::new(600, 800));
    });
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn the_glass_takes_whatever_the_solver_gives(
        kind in prop::sample::select(vec![Kind::Ft5, Kind::H5t, Kind::EtSpi]),
        de in any::<bool>(),
        clock_percent in 50..=100u32,
        slack_percent in 90..=140u64,
    ) {
        let (panel, readings, wiring) = kind.parts();
        let panel = panel.with_mode(if de { Mode::DataEnable } else { Mode::Sync });
        let clock = (panel.clock_hz.max / 100 * clock_percent).max(panel.clock_hz.min);
        let typical = panel.typical().with_clock_hz(clock).refresh_millihertz();
        let rate = (u64::from(typical) * 100 / slack_percent) as u32;
        let timing = match panel.solve_millihertz(clock, rate) {
            Err(multi_inno_rgb::TimingError::Refresh { nearest_millihertz, .. }) => {
                panel.solve_millihertz(clock, nearest_millihertz)?
            }
            solved => solved?,
        };
        let mut rig = Rig::with(kind, &panel, readings, wiring);
        let signal = signal(&panel, &timing);
        rig.video.signal = if de { signal } else { signal.without_de() };
        if let Some(bank) = rig.bank.clone() {
            rig.record(&[Op::Configure(Config::MI0800ET.with_timing(timing)), Op::Init]);
            let [hdl, vdl] = [2, 3].map(|n| u32::from(bank.register(n).unwrap()));
            prop_assert_eq!((88 + hdl, 19 + vdl), (timing.horizontal.start(), timing.vertical.start()));
        } else {
            rig.record(&[Op::Init]);
        }
        prop_assert_eq!(rig.model.violations(), []);
    }

    /// Nudges a timing to just inside or outside a limit.
    #[test]
    fn the_check_and_the_glass_agree(
        kind in prop::sample::select(vec![Kind::Ft5, Kind::H5t, Kind::EtSpi]),
        de in any::<bool>(),
        vertical in any::<bool>(),
        picks in any::<[prop::sample::Index; 3]>(),
    ) {
        let (panel, readings, _) = kind.parts();
        let panel = panel.with_mode(if de || kind == Kind::Ft5 { Mode::DataEnable } else { Mode::Sync });
        let limits = if vertical { panel.vertical } else { panel.horizontal };
        let near = |n: usize, l: multi_inno_rgb::Limits| {
            *picks[n].get(&[l.min - 1, l.min, l.typical, l.typical, l.max, l.max + 1])
        };
        let (sync, start) = (near(0, limits.sync), near(1, limits.start));
        let front = near(2, limits.total).saturating_sub(limits.active + start);
        let axis = Axis::new(limits.active, front, sync, start.saturating_sub(sync));
        let Timing { clock_hz, horizontal: h, vertical: v, .. } = panel.typical();
        let (h, v) = if vertical { (h, axis) } else { (axis, v) };

        let counts = |a: Axis| [a.active, a.front_porch, a.sync, a.back_porch];
        let model = RgbPanel::new(readings.with_following_de(de));
        model.start_video(Signal::new(clock_hz, counts(h), counts(v)));
        let verdict = panel.check(&Timing::new(clock_hz, h, v));
        prop_assert_eq!(verdict.is_ok(), model.violations().is_empty(), "{:?}", verdict);
    }
}
