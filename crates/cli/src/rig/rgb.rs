//! The RGB panels: frames in memory, the power order, the register bank and the glass.

use std::time::Duration;

use anyhow::{bail, Result};
use mi0800et::bus::ThreeWire;
use mi0800et::Mi0800et;
use multi_inno_blit::layout::Layout;
use multi_inno_blit::{Canvas, DoubleBuffer};
use multi_inno_rgb::{Panel, Pin, Pins, Power};
use multi_inno_sim::rgb::{Line, PixelFormat, RgbPanel, Scanout, Signal};
use multi_inno_sim::{self as sim, Picture};

use super::{ensure_none, Cost, Rig};
use crate::module::Module;

type Wire = (Pin, Line);

const SUPPLIES: [Wire; 2] = [(Pin::Vcc, Line::Vcc), (Pin::Backlight, Line::Backlight)];
const BIAS_RAILS: [Wire; 3] = [
    (Pin::Avdd, Line::Avdd),
    (Pin::Vgl, Line::Vgl),
    (Pin::Vgh, Line::Vgh),
];
const MI0800FT_5_CONTROLS: [Wire; 5] = [
    (Pin::Reset, Line::Reset),
    (Pin::Mode, Line::Mode),
    (Pin::LeftRight, Line::LeftRight),
    (Pin::UpDown, Line::UpDown),
    (Pin::Dithb, Line::Dithb),
];

struct Scanned<L: Layout> {
    frames: DoubleBuffer<'static, L>,
    model: RgbPanel,
    frame_time: Duration,
}

/// An RGB module at its typical timing, on a board that has a pin for everything.
pub fn rgb<L: Layout>(module: Module) -> Result<impl Rig<Layout = L>> {
    let (panel, model) = match module {
        Module::Mi0800et => {
            let (panel, model) = (mi0800et::PANEL, sim::Mi0800et::default());
            let (csb, scl, sda) = model.serial_pins();
            let bus = ThreeWire::new(csb, scl, sda);
            Mi0800et::new(bus, model.delay(), (), mi0800et::Config::MI0800ET)?
                .with_pins(wire(&model, &[&BIAS_RAILS, &[(Pin::Dith, Line::Dith)]]))
                .init(&mut model.video(signal(&panel)?))?;
            (panel, RgbPanel::clone(&model))
        }
        Module::Mi0800ft5 => power_on(
            Panel::MI0800FT_5,
            RgbPanel::mi0800ft_5(),
            &[&BIAS_RAILS, &MI0800FT_5_CONTROLS],
        )?,
        Module::Mi0430h5t2cp3 => power_on(
            Panel::MI0430H5T_2CP3,
            RgbPanel::mi0430h5t_2cp3(),
            &[&[(Pin::Disp, Line::Disp)]],
        )?,
        Module::Mi9664bG | Module::Mi320240cG => bail!("the {module} is not an RGB module"),
    };
    let size = panel.size();
    let frame = || {
        let words = vec![0u32; ((size.width * L::BITS).div_ceil(32) * size.height) as usize];
        Canvas::new(bytemuck::cast_slice_mut(words.leak()), size)
    };
    Ok(Scanned {
        frames: DoubleBuffer::new(frame()?, frame()?)?,
        model,
        frame_time: Duration::from_micros(panel.typical().frame_us().into()),
    })
}

fn power_on(panel: Panel, model: RgbPanel, wires: &[&[Wire]]) -> Result<(Panel, RgbPanel)> {
    Power::new(wire(&model, wires), model.delay(), &panel)
        .init(&mut model.video(signal(&panel)?))?;
    Ok((panel, model))
}

fn wire(model: &RgbPanel, wires: &[&[Wire]]) -> Pins<sim::Pin> {
    let wires = SUPPLIES.into_iter().chain(wires.concat());
    wires.fold(Pins::new(), |pins, (role, line)| {
        pins.with(role, model.pin(line))
    })
}

/// The video that an LTDC makes from the register values that we give for the panel.
fn signal(panel: &Panel) -> Result<Signal> {
    let timing = panel.typical();
    let ltdc = panel.ltdc(&timing)?;
    Ok(Signal::from_ltdc(
        timing.clock_hz,
        [ltdc.sscr, ltdc.bpcr, ltdc.awcr, ltdc.twcr, ltdc.gcr],
    ))
}

impl<L: Layout> Rig for Scanned<L> {
    type Layout = L;

    fn update(&mut self, draw: impl FnOnce(&mut Canvas<'_, L>)) -> Result<Cost> {
        draw(&mut self.frames.canvas());
        let pairs = self.frames.front().iter().zip(self.frames.back());
        let bytes = pairs.filter(|(shown, drawn)| shown != drawn).count();
        self.model.clock().advance(self.frame_time);
        self.frames.swap();
        Ok(Cost {
            bytes,
            time: self.frame_time,
        })
    }

    fn glass(&self) -> Result<Picture> {
        let format = match L::BITS {
            8 => PixelFormat::L8,
            16 => PixelFormat::Rgb565,
            24 => PixelFormat::Rgb888,
            32 => PixelFormat::Argb8888,
            bits => bail!("a display controller cannot scan {bits} bits a pixel"),
        };
        let glass = self.model.glass(Scanout::new(self.frames.front(), format));
        ensure_none(&self.model.violations())?;
        Ok(glass)
    }
}
