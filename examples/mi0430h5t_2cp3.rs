//! The MI0430H5T-2CP3: painting with two fingers, on a double buffer.

use std::time::Duration;

use embedded_hal::delay::DelayNs;
use ft5446::{Event, Ft5446};
use multi_inno_examples::{save, Result};
use multi_inno_rgb::embedded_graphics::primitives::{Circle, PrimitiveStyle};
use multi_inno_rgb::embedded_graphics::{pixelcolor::Rgb565, prelude::*};
use multi_inno_rgb::{Mi0430h5t2cp3Buffer, Panel, Pin, Pins, Power, ScanBuffer};
use multi_inno_sim::ft5446::Stroke;
use multi_inno_sim::rgb::{Line, PixelFormat, Scanout};
use multi_inno_sim::{self as sim, Picture, RgbPanel};
use static_cell::ConstStaticCell;

const PAINTS: [Rgb565; 2] = [Rgb565::CYAN, Rgb565::YELLOW];

static FRAMES: ConstStaticCell<[Mi0430h5t2cp3Buffer; 2]> =
    ConstStaticCell::new([ScanBuffer::new(), ScanBuffer::new()]);

fn run(lcd: &RgbPanel) -> Result<Picture> {
    let [front, back] = FRAMES.take();
    let mut frames = front.double_buffer(back)?;
    let pins = Pins::new().with(Pin::Disp, lcd.pin(Line::Disp));
    Power::new(pins, lcd.delay(), &Panel::MI0430H5T_2CP3)
        .init(&mut lcd.video(lcd.typical_signal()))?;

    let chip = sim::Ft5446::mi0430h5t_2cp3().with_clock(&lcd.clock());
    let mut touch =
        Ft5446::mi0430h5t_2cp3(chip.i2c(), chip.delay()).with_reset_pin(chip.reset_pin());
    touch.init()?;

    let second = Duration::from_secs(1);
    chip.play(Stroke::at(Point::new(40, 40)).move_to(Point::new(440, 200), second));
    chip.play(
        Stroke::at(Point::new(40, 230))
            .move_to(Point::new(400, 30), second)
            .after(second / 4),
    );

    while chip.is_playing() {
        lcd.delay().delay_ms(10);
        for event in touch.poll(chip.now_ms())? {
            if let Event::Down(finger) | Event::Move(finger) = event {
                let paint = PrimitiveStyle::with_fill(PAINTS[usize::from(finger.id) % 2]);
                Circle::with_center(finger.point, 15)
                    .into_styled(paint)
                    .draw(&mut frames.canvas())?;
            }
        }
        // On a board: point the display controller at `frames.back()`, and wait for it to switch.
        frames.swap();
    }
    Ok(lcd.glass(Scanout::new(frames.front(), PixelFormat::Rgb565)))
}

fn main() -> Result {
    save("mi0430h5t_2cp3", &run(&RgbPanel::mi0430h5t_2cp3())?)
}

#[test]
fn each_finger_leaves_its_own_trail() -> Result {
    let lcd = RgbPanel::mi0430h5t_2cp3();
    let glass = run(&lcd)?;
    let seen = [(340, 160), (130, 180), (240, 10)].map(|point| glass.pixel(point.into()));
    assert_eq!(
        seen,
        [PAINTS[0], PAINTS[1], Rgb565::BLACK].map(|paint| Some(paint.into()))
    );
    assert_eq!(lcd.violations(), []);
    Ok(())
}
