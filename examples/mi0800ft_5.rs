//! The MI0800FT-5: timing for the clock that the PLL really makes, the power order, and a frame.

use multi_inno_examples::{save, Result};
use multi_inno_rgb::embedded_graphics::{pixelcolor::Rgb565, prelude::*, primitives::Rectangle};
use multi_inno_rgb::{Mi0800ft5Buffer, Panel, Pin, Pins, Power, ScanBuffer};
use multi_inno_sim::rgb::{Line, PixelFormat, Scanout, Signal};
use multi_inno_sim::{Picture, RgbPanel};
use static_cell::ConstStaticCell;

const PANEL: Panel = Panel::MI0800FT_5;
const CLOCK_HZ: u32 = 38_400_000;
const BARS: [Rgb565; 5] = [
    Rgb565::WHITE,
    Rgb565::YELLOW,
    Rgb565::GREEN,
    Rgb565::RED,
    Rgb565::BLUE,
];

static FRAME: ConstStaticCell<Mi0800ft5Buffer> = ConstStaticCell::new(ScanBuffer::new());

fn run(lcd: &RgbPanel) -> Result<Picture> {
    let mut canvas = FRAME.take().canvas()?;
    for (x, colour) in (0..).step_by(160).zip(BARS) {
        canvas.fill_solid(
            &Rectangle::new(Point::new(x, 0), Size::new(160, 600)),
            colour,
        )?;
    }

    // On a board, these values go to the LTDC, and `video` starts and stops it.
    let ltdc = PANEL.ltdc(&PANEL.solve(CLOCK_HZ, 60)?)?;
    let mut video = lcd.video(Signal::from_ltdc(
        CLOCK_HZ,
        [ltdc.sscr, ltdc.bpcr, ltdc.awcr, ltdc.twcr, ltdc.gcr],
    ));

    let pins = Pins::new()
        .with(Pin::Reset, lcd.pin(Line::Reset))
        .with(Pin::Vgl, lcd.pin(Line::Vgl))
        .with(Pin::Avdd, lcd.pin(Line::Avdd))
        .with(Pin::Vgh, lcd.pin(Line::Vgh))
        .with_backlight_pwm(lcd.backlight_pwm());
    let mut power = Power::new(pins, lcd.delay(), &PANEL);

    power.init(&mut video)?;
    let picture = lcd.glass(Scanout::new(canvas.bytes(), PixelFormat::Rgb565));
    power.power_off(&mut video)?;
    Ok(picture)
}

fn main() -> Result {
    save("mi0800ft_5", &run(&RgbPanel::mi0800ft_5())?)
}

#[test]
fn shows_colour_bars_within_the_limits() -> Result {
    let lcd = RgbPanel::mi0800ft_5();
    let glass = run(&lcd)?;
    assert_eq!(
        [0, 160, 479, 480, 799].map(|x| glass.pixel(Point::new(x, 599))),
        BARS.map(|bar| Some(bar.into()))
    );
    assert_eq!(lcd.violations(), []);
    Ok(())
}
