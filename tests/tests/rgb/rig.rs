//! Each driver wired to its model, behind one interface.

use std::fmt::Debug;
use std::time::Duration;

use display_interface_spi::SPIInterface;
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_hal::digital::OutputPin;
use embedded_hal_async::delay::DelayNs;
use mi0800et::bus::{AsyncBus, Bus, Interface, Spi, ThreeWire, MAX_CLOCK_HZ};
use mi0800et::{Config, Mi0800et};
use multi_inno_rgb::{AsyncVideo, Panel, Pin, Pins, Power, Scan, State, Timing, Video};
use multi_inno_sim::rgb::{self, Event, Line, PixelFormat, Pwm, Scanout, Signal};
use multi_inno_sim::{self as sim, Delay, PinError, RgbPanel};
use multi_inno_tests::poll_then_drop;

pub type Wiring = &'static [(Pin, Line)];

pub const ET_PINS: Wiring = &[
    (Pin::Vcc, Line::Vcc),
    (Pin::Avdd, Line::Avdd),
    (Pin::Vgl, Line::Vgl),
    (Pin::Vgh, Line::Vgh),
    (Pin::Dith, Line::Dith),
    (Pin::Backlight, Line::Backlight),
];
pub const FT_PINS: Wiring = &[
    (Pin::Vcc, Line::Vcc),
    (Pin::Avdd, Line::Avdd),
    (Pin::Vgl, Line::Vgl),
    (Pin::Vgh, Line::Vgh),
    (Pin::Reset, Line::Reset),
    (Pin::Mode, Line::Mode),
    (Pin::LeftRight, Line::LeftRight),
    (Pin::UpDown, Line::UpDown),
    (Pin::Dithb, Line::Dithb),
    (Pin::Backlight, Line::Backlight),
];
pub const H5T_PINS: Wiring = &[
    (Pin::Vcc, Line::Vcc),
    (Pin::Disp, Line::Disp),
    (Pin::Backlight, Line::Backlight),
];

/// What an LTDC makes of our register values.
pub fn signal(panel: &Panel, timing: &Timing) -> Signal {
    Signal::from_ltdc(timing.clock_hz, panel.ltdc(timing).unwrap().to_array())
}

/// Lets a VSYNC pass, at any legal timing of the MI0800ET.
pub fn next_frame(model: &RgbPanel) {
    model.clock().advance(Duration::from_millis(31));
}

/// Where a frame's only lit pixel, at (10, 5), appears and how bright it is.
pub fn dot(model: &RgbPanel) -> Option<(Point, u8)> {
    let mut bytes = vec![0; 800 * 600];
    bytes[5 * 800 + 10] = 0xFF;
    let picture = model.glass(Scanout::new(&bytes, PixelFormat::L8).with_stride(800));
    let rgb = picture.as_rgb();
    let index = rgb.iter().position(|&level| level != rgb[0])? as i32 / 3;
    let width = picture.size().width as i32;
    let point = Point::new(index % width, index / width);
    picture
        .pixel(point)
        .map(|colour: Rgb888| (point, colour.r()))
}

pub const UPRIGHT: Option<(Point, u8)> = Some((Point::new(10, 5), 255));

/// A display controller whose steps count as pin operations, so that they can be made to fail.
pub struct Controller {
    model: RgbPanel,
    pub signal: Signal,
}

impl Controller {
    fn switch(&mut self, on: bool) -> Result<(), PinError> {
        self.model.pin(Line::NotConnected).set_high()?;
        self.model.video(self.signal)(on);
        Ok(())
    }

    /// The future can be dropped on either side of the change.
    async fn switch_async(&mut self, on: bool) -> Result<(), PinError> {
        self.model.delay().delay_ns(0).await;
        self.switch(on)?;
        self.model.delay().delay_ns(0).await;
        Ok(())
    }
}

impl Video for Controller {
    type Error = PinError;

    fn start(&mut self) -> Result<(), PinError> {
        self.switch(true)
    }

    fn stop(&mut self) -> Result<(), PinError> {
        self.switch(false)
    }
}

impl AsyncVideo for Controller {
    type Error = PinError;

    async fn start(&mut self) -> Result<(), PinError> {
        self.switch_async(true).await
    }

    async fn stop(&mut self) -> Result<(), PinError> {
        self.switch_async(false).await
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Op {
    Init,
    Sleep,
    Wake,
    PowerOff,
    Brightness(u8),
    /// A panel with straps takes only the scan direction and dithering from this.
    Configure(Config),
    /// On a panel with straps, these three are all `restore`.
    Restore,
    Refresh(u32),
    Reset,
}

pub type Outcome = Result<(), String>;

fn outcome<T, E: ToString>(result: Result<T, E>) -> Outcome {
    result.map(drop).map_err(|error| error.to_string())
}

trait Driver {
    fn blocking(&mut self, op: Op, video: &mut Controller) -> Outcome;
    fn polled(&mut self, op: Op, video: &mut Controller, polls: usize) -> Option<Outcome>;
    fn state(&self) -> State;
}

impl Driver for Power<Delay, sim::Pin, Pwm> {
    fn blocking(&mut self, op: Op, video: &mut Controller) -> Outcome {
        match op {
            Op::Init => outcome(self.init(video)),
            Op::Sleep => outcome(self.sleep(video)),
            Op::Wake => outcome(self.wake(video)),
            Op::PowerOff => outcome(self.power_off(video)),
            Op::Brightness(level) => outcome(self.set_brightness(level)),
            Op::Configure(config) => outcome(
                self.set_scan(config.scan)
                    .and(self.set_dithering(config.dithering)),
            ),
            Op::Restore | Op::Refresh(_) | Op::Reset => outcome(self.restore()),
        }
    }

    fn polled(&mut self, op: Op, video: &mut Controller, polls: usize) -> Option<Outcome> {
        let future = async {
            match op {
                Op::Init => outcome(self.init_async(video).await),
                Op::Sleep => outcome(self.sleep_async(video).await),
                Op::Wake => outcome(self.wake_async(video).await),
                Op::PowerOff => outcome(self.power_off_async(video).await),
                _ => self.blocking(op, video),
            }
        };
        poll_then_drop(future, polls)
    }

    fn state(&self) -> State {
        Power::state(self)
    }
}

impl<B: Bus<Error: Debug> + AsyncBus> Driver for Mi0800et<B, Delay, (), sim::Pin, Pwm> {
    fn blocking(&mut self, op: Op, video: &mut Controller) -> Outcome {
        match op {
            Op::Init => outcome(self.init(video)),
            Op::Sleep => outcome(self.sleep(video)),
            Op::Wake => outcome(self.wake(video)),
            Op::PowerOff => outcome(self.power_off(video)),
            Op::Brightness(level) => outcome(self.set_brightness(level)),
            Op::Configure(config) => outcome(self.set_config(config)),
            Op::Restore => outcome(self.restore()),
            Op::Refresh(now) => outcome(self.refresh(now)),
            Op::Reset => outcome(self.reset()),
        }
    }

    fn polled(&mut self, op: Op, video: &mut Controller, polls: usize) -> Option<Outcome> {
        let future = async {
            match op {
                Op::Init => outcome(self.init_async(video).await),
                Op::Sleep => outcome(self.sleep_async(video).await),
                Op::Wake => outcome(self.wake_async(video).await),
                Op::PowerOff => outcome(self.power_off_async(video).await),
                Op::Brightness(level) => outcome(self.set_brightness(level)),
                Op::Configure(config) => outcome(self.set_config_async(config).await),
                Op::Restore => outcome(self.restore_async().await),
                Op::Refresh(now) => outcome(self.refresh_async(now).await),
                Op::Reset => outcome(self.reset_async().await),
            }
        };
        poll_then_drop(future, polls)
    }

    fn state(&self) -> State {
        Mi0800et::state(self)
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Kind {
    Ft5,
    H5t,
    EtSpi,
    EtInterface,
    EtPins,
}

impl Kind {
    pub const ALL: [Self; 5] = [
        Self::Ft5,
        Self::H5t,
        Self::EtSpi,
        Self::EtInterface,
        Self::EtPins,
    ];

    pub fn parts(self) -> (Panel, rgb::Config, Wiring) {
        match self {
            Self::Ft5 => (Panel::MI0800FT_5, rgb::Config::MI0800FT_5, FT_PINS),
            Self::H5t => (Panel::MI0430H5T_2CP3, rgb::Config::MI0430H5T_2CP3, H5T_PINS),
            _ => (Panel::MI0800ET, rgb::Config::MI0800ET, ET_PINS),
        }
    }
}

pub struct Rig {
    pub model: RgbPanel,
    pub bank: Option<sim::Mi0800et>,
    pub video: Controller,
    wiring: Wiring,
    driver: Box<dyn Driver>,
}

impl Rig {
    pub fn new(kind: Kind) -> Self {
        let (panel, readings, wiring) = kind.parts();
        Self::with(kind, &panel, readings, wiring)
    }

    pub fn with(kind: Kind, panel: &Panel, readings: rgb::Config, wiring: Wiring) -> Self {
        let has_bank = !matches!(kind, Kind::Ft5 | Kind::H5t);
        let bank = has_bank.then(|| sim::Mi0800et::new(readings));
        let model = (bank.as_deref().cloned()).unwrap_or_else(|| RgbPanel::new(readings));
        let add = |pins: Pins<_>, &(role, line)| pins.with(role, model.pin(line));
        let pins = (wiring.iter().fold(Pins::new(), add)).with_backlight_pwm(model.backlight_pwm());
        let (delay, config) = (model.delay(), Config::MI0800ET.with_delays(panel.delays));
        macro_rules! on_bus {
            ($bus:expr) => {
                Box::new(
                    Mi0800et::new($bus, delay, (), config)
                        .unwrap()
                        .with_pins(pins),
                )
            };
        }
        let driver: Box<dyn Driver> = match (kind, &bank) {
            (_, None) => Box::new(Power::new(pins, delay, panel)),
            (Kind::EtSpi, Some(bank)) => {
                on_bus!(Spi::new(bank.spi(MAX_CLOCK_HZ), MAX_CLOCK_HZ).unwrap())
            }
            (Kind::EtInterface, Some(bank)) => {
                let stock = SPIInterface::new(bank.spi(MAX_CLOCK_HZ), bank.pin(Line::NotConnected));
                on_bus!(Interface::new(stock, MAX_CLOCK_HZ).unwrap())
            }
            (_, Some(bank)) => {
                let (csb, scl, sda) = bank.serial_pins();
                on_bus!(ThreeWire::new(csb, scl, sda))
            }
        };
        let video = Controller {
            model: model.clone(),
            signal: signal(panel, &panel.typical()),
        };
        Self {
            model,
            bank,
            video,
            wiring,
            driver,
        }
    }

    pub fn run(&mut self, op: Op) -> Outcome {
        self.driver.blocking(op, &mut self.video)
    }

    /// Runs the async form, and drops it if `polls` are not enough.
    pub fn poll(&mut self, op: Op, polls: usize) -> Option<Outcome> {
        self.driver.polled(op, &mut self.video, polls)
    }

    /// Runs operations that must succeed, and gives what the model saw, timed from the start.
    #[track_caller]
    pub fn record(&mut self, ops: &[Op]) -> Vec<(Duration, Event)> {
        let start = self.model.clock().now();
        self.model.take_log();
        ops.iter().for_each(|&op| self.run(op).unwrap());
        let log = self.model.take_log().into_iter();
        log.map(|(time, event)| (time - start, event)).collect()
    }

    pub fn state(&self) -> State {
        self.driver.state()
    }

    /// Whether every pin is low and nothing runs.
    pub fn is_off(&self) -> bool {
        let any_high = self
            .wiring
            .iter()
            .any(|&(_, line)| self.model.is_high(line));
        !any_high && !self.model.has_video() && self.model.brightness() == 0
    }

    /// The registers in force after the next VSYNC, or the straps.
    pub fn settings(&self) -> Vec<u16> {
        next_frame(&self.model);
        let lines = self
            .wiring
            .iter()
            .map(|&(_, line)| self.model.is_high(line).into());
        let registers =
            (self.bank.iter()).flat_map(|bank| (0..16).filter_map(|n| bank.register(n)));
        let outputs = [
            self.model.brightness().into(),
            self.model.has_video().into(),
        ];
        lines.chain(registers).chain(outputs).collect()
    }
}

/// Settings that differ from the defaults in every register.
pub fn unusual() -> Config {
    let mut timing = mi0800et::PANEL.typical();
    timing.horizontal.back_porch -= 9;
    timing.vertical.back_porch += 2;
    Config::MI0800ET
        .with_timing(timing)
        .with_scan(Scan::UpsideDown)
        .with_vcom(mi0800et::Vcom::Millivolts(5_000))
        .with_gamma_buffer(mi0800et::Gamma::V2, true)
        .with_r4(true)
}
