//! A failure or a dropped future at every position, and then one flush.

use std::cell::Cell;

use embassy_futures::block_on;
use embedded_hal::digital::{ErrorType, OutputPin};
use multi_inno_bus::{BusError, ParallelBus};
use multi_inno_sim::parallel::{Access, Bus};
use multi_inno_sim::{Delay, Faults, Pin, PinError};
use multi_inno_tests::poll_then_drop;
use ssd1815::{Command, Config, Error, Mi9664bG, Rotation, Ssd1815, StripBuffer, TIMING};

use crate::support::*;

type WithReset = Mi9664bG<'static, Bus, Delay, Pin>;

#[derive(Debug, Clone, Copy)]
enum Call {
    Init,
    Flush,
    Restore,
    Contrast,
    Sleep,
    Wake,
    PowerOff,
}

const CALLS: [Call; 7] = [
    Call::Init,
    Call::Flush,
    Call::Restore,
    Call::Contrast,
    Call::Sleep,
    Call::Wake,
    Call::PowerOff,
];

impl Call {
    fn run(self, display: &mut WithReset) -> Result<(), Error<PinError>> {
        match self {
            Self::Init => display.init(),
            Self::Flush => display.flush(),
            Self::Restore => display.restore(),
            Self::Contrast => display.send(Command::Contrast(CONTRAST)),
            Self::Sleep => display.sleep(),
            Self::Wake => display.wake(),
            Self::PowerOff => display.power_off(),
        }
    }

    async fn run_async(self, display: &mut WithReset) -> Result<(), Error<PinError>> {
        match self {
            Self::Init => display.init_async().await,
            Self::Flush => display.flush_async().await,
            Self::Restore => display.restore_async().await,
            Self::Contrast => display.send_async(Command::Contrast(CONTRAST)).await,
            Self::Sleep => display.sleep_async().await,
            Self::Wake => display.wake_async().await,
            Self::PowerOff => display.power_off_async().await,
        }
    }

    /// The call that brings the picture back afterwards.
    fn recovery(self) -> Self {
        match self {
            Self::Sleep => Self::Wake,
            Self::PowerOff => Self::Init,
            _ => Self::Flush,
        }
    }
}

/// At the highest ratio, a stray byte taken as the contrast is likely to be over-voltage.
const CONTRAST: u8 = 9;
const CONFIG: Config = Config::MI9664B_G.with_drive(7, CONTRAST);

/// Interrupts each call at position 0, 1, 2... until `interrupt` says that it got through.
fn sweep(interrupt: impl Fn(&Faults, &mut WithReset, Call, usize) -> bool) {
    let mut frames = [0, 5].map(|shift| {
        let mut display = started().1;
        scene(&mut display, shift);
        display.canvas().bytes().to_vec()
    });
    let [old, new] = frames.each_mut().map(|bytes| {
        let size = CONFIG.size();
        ssd1815::blit::Bitmap::<ssd1815::layout::Pages>::new(&bytes[..768], size).unwrap()
    });
    let draw = |display: &mut WithReset, bitmap| {
        (display.canvas()).draw_bitmap(bitmap, Default::default(), ssd1815::blit::Op::Copy);
    };

    let lcd = Model::mi9664b_g();
    let mut display = attach(&lcd, CONFIG).with_reset_pin(lcd.reset_pin());
    draw(&mut display, &old);
    display.init().unwrap();
    assert_shows(&lcd, Rotation::Deg0, 0);
    // Settings and RAM decide the glass, and are much quicker to compare.
    let right = (lcd.settings(), lcd.ram());

    for call in CALLS {
        for position in 0.. {
            match call {
                Call::Init => lcd.corrupt_memory(position as u64),
                Call::Wake => display.sleep().unwrap(),
                _ => {}
            }
            draw(&mut display, &new);
            let finished = interrupt(&lcd.faults(), &mut display, call, position);
            lcd.faults().clear();
            // The frame goes back to what the shadow holds, though the chip took some of the other.
            draw(&mut display, &old);
            call.recovery().run(&mut display).unwrap();

            let found = (lcd.settings(), lcd.ram());
            assert!(found == right, "{call:?} at {position}");
            assert_eq!(lcd.violations(), [], "{call:?} at {position}");
            lcd.take_log();
            if finished {
                break;
            }
        }
    }
}

fn sweep_failures(arm: fn(&Faults, usize), expected: Error<PinError>) {
    sweep(|faults, display, call, position| {
        arm(faults, position);
        let outcome = match position % 2 {
            0 => call.run(display),
            _ => block_on(call.run_async(display)),
        };
        assert_eq!(outcome.err(), faults.fired().then_some(expected));
        outcome.is_ok()
    });
}

#[test]
fn a_byte_may_be_lost_anywhere() {
    sweep_failures(Faults::fail_byte, Error::Bus(BusError::Transfer));
}

#[test]
fn a_byte_may_arrive_and_be_reported_lost_anywhere() {
    sweep_failures(Faults::fail_after_byte, Error::Bus(BusError::Transfer));
}

#[test]
fn the_reset_pin_may_fail() {
    sweep_failures(Faults::fail_pin, Error::ResetPin(PinError));
}

#[test]
fn a_future_may_be_dropped_anywhere() {
    // A future that is never polled has not started, so there would be nothing to recover from.
    sweep(|_, display, call, polls| poll_then_drop(call.run_async(display), polls + 1).is_some());
}

#[test]
fn interrupted_strips_are_mended_by_drawing_again() {
    let (lcd, mut buffer) = (Model::mi9664b_g(), StripBuffer::<8>::new());
    let mut display = Ssd1815::mi9664b_g_strips(lcd.bus(), lcd.delay(), &mut buffer).unwrap();
    display.init().unwrap();
    for transfer in 0..16 {
        lcd.faults().fail_transfer(transfer);
        assert!(display.draw_strips(|canvas| scene(canvas, 5)).is_err());
        display.draw_strips(|canvas| scene(canvas, 0)).unwrap();
        assert_shows(&lcd, Rotation::Deg0, 0);
    }
}

#[test]
fn a_byte_that_the_bus_held_back_arrives_before_a_reset() {
    let lcd = Model::mi9664b_g();
    let pins = lcd.pins();
    let bus = ParallelBus::i8080(pins.data, pins.dc, pins.wr, lcd.delay(), TIMING);
    let display = Ssd1815::new(bus, lcd.delay(), buffer(), AT_3_VOLTS).unwrap();
    let mut display = display.with_reset_pin(lcd.reset_pin());
    for polls in 0..6 {
        display.init().unwrap();
        // On its own, the parameter 3F is an undefined command.
        poll_then_drop(display.send_async(Command::Contrast(0x3F)), polls);
        lcd.take_log();
        display.init().unwrap();
        let mut after_reset = lcd.log().into_iter().skip_while(|&at| at != Access::Reset);
        assert_eq!(after_reset.nth(1), Some(Access::Command(0x00)));
    }
    assert_eq!(lcd.violations(), []);
}

/// A pin that works so many more times, and then fails until it is given more.
struct Wearing<'a>(Pin, &'a Cell<usize>);

impl Wearing<'_> {
    fn set(&mut self, high: bool) -> Result<(), PinError> {
        self.1.set(self.1.get().checked_sub(1).ok_or(PinError)?);
        self.0.set_state(high.into())
    }
}

impl ErrorType for Wearing<'_> {
    type Error = PinError;
}

impl OutputPin for Wearing<'_> {
    fn set_low(&mut self) -> Result<(), PinError> {
        self.set(false)
    }

    fn set_high(&mut self) -> Result<(), PinError> {
        self.set(true)
    }
}

#[test]
fn a_byte_behind_a_stuck_strobe_arrives_before_a_reset() {
    let (lcd, edges) = (Model::mi9664b_g(), Cell::new(usize::MAX));
    let pins = lcd.pins();
    let strobe = Wearing(pins.wr, &edges);
    let bus = ParallelBus::i8080(pins.data, pins.dc, strobe, lcd.delay(), TIMING);
    let display = Ssd1815::new(bus, lcd.delay(), buffer(), AT_3_VOLTS).unwrap();
    let mut display = display.with_reset_pin(lcd.reset_pin());
    display.init().unwrap();
    for is_async in [false, true] {
        // The strobe sticks in the parameter's pulse.
        edges.set(3);
        let outcome = match is_async {
            true => block_on(display.send_async(Command::Contrast(0x3F))),
            false => display.send(Command::Contrast(0x3F)),
        };
        assert!(outcome.is_err());
        edges.set(usize::MAX);
        display.init().unwrap();
        assert_eq!(lcd.violations(), []);
    }
}
