//! The MI0800ET: its register bank on SPI, a frame, and the refresh that undoes ESD damage.

use embedded_hal::delay::DelayNs;
use mi0800et::embedded_graphics::mono_font::{ascii::FONT_10X20, MonoTextStyle};
use mi0800et::embedded_graphics::primitives::{Circle, PrimitiveStyle};
use mi0800et::embedded_graphics::{pixelcolor::Rgb565, prelude::*, text::Text};
use mi0800et::{bus::Spi, Config, Mi0800et, Mi0800etBuffer, Pin, Pins};
use multi_inno_examples::{save, Result};
use multi_inno_sim::rgb::{Line, PixelFormat, Scanout};
use multi_inno_sim::{self as sim, Picture};
use static_cell::ConstStaticCell;

const SPI_HZ: u32 = 1_000_000;

static FRAME: ConstStaticCell<Mi0800etBuffer> = ConstStaticCell::new(Mi0800etBuffer::new());

fn scene<T: DrawTarget<Color = Rgb565>>(target: &mut T) -> Result<(), T::Error> {
    target.clear(Rgb565::BLUE)?;
    Circle::new(Point::new(460, 60), 260)
        .into_styled(PrimitiveStyle::with_fill(Rgb565::YELLOW))
        .draw(target)?;
    Text::new(
        "MI0800ET",
        Point::new(40, 560),
        MonoTextStyle::new(&FONT_10X20, Rgb565::WHITE),
    )
    .draw(target)?;
    Ok(())
}

fn run(lcd: &sim::Mi0800et) -> Result<Picture> {
    let bus = Spi::new(lcd.spi(SPI_HZ), SPI_HZ)?;
    let pins = Pins::new().with(Pin::Backlight, lcd.pin(Line::Backlight));
    let mut display =
        Mi0800et::new(bus, lcd.delay(), FRAME.take().canvas()?, Config::MI0800ET)?.with_pins(pins);

    scene(&mut display)?;
    // On a board, the closure starts and stops the display controller.
    display.init(&mut lcd.video(lcd.typical_signal()))?;

    lcd.corrupt_settings(1); // A spark.
    for _ in 0..20 {
        display.refresh(lcd.clock().now().as_millis() as u32)?;
        lcd.delay().delay_ms(100);
    }
    Ok(lcd.glass(Scanout::new(display.frame().bytes(), PixelFormat::Rgb565)))
}

fn main() -> Result {
    save("mi0800et", &run(&sim::Mi0800et::default())?)
}

#[test]
fn the_picture_survives_a_spark() -> Result {
    let lcd = sim::Mi0800et::default();
    let glass = run(&lcd)?;
    let mut expected = glass.blank();
    scene(&mut expected.color_converted())?;
    glass.assert_eq(&expected);
    assert_eq!(lcd.violations(), []);
    Ok(())
}
