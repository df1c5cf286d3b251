//! What a viewer sees.

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;

use super::scanout::dim;
use super::specification::Module;
use super::state::State;
use super::{Line, Scanout, Signal};
use crate::{Picture, ViolationKind};

impl State {
    pub(super) fn glass(&mut self, memory: Scanout) -> Picture {
        let typical = self.config.module.typical();
        let (width, height) = (typical.line.active, typical.frame.active);
        let size = Size::new(width as u32, height as u32);
        let light = self.brightness();
        let Some(signal) = self.shown_signal() else {
            // The glass is normally white, so with no drive it shows the backlight.
            return Picture::from_fn(size, Rgb888::BLACK, |_| Rgb888::new(light, light, light));
        };

        let (late_x, late_y) = self.lateness(&signal);
        let (right_to_left, bottom_to_top, dithers) = self.scan_settings();
        let kept_bits = if dithers { 0xFF } else { 0xFC };
        let mut overran = false;
        let picture = Picture::from_fn(size, Rgb888::BLACK, |point| {
            let (x, y) = (i64::from(point.x), i64::from(point.y));
            let x = if right_to_left { width - 1 - x } else { x } - late_x;
            let y = if bottom_to_top { height - 1 - y } else { y } - late_y;
            if !(0..signal.line.active).contains(&x) || !(0..signal.frame.active).contains(&y) {
                return Rgb888::BLACK;
            }
            let pixel = memory.pixel(x as usize, y as usize, signal.line.active as usize);
            overran |= pixel.is_none();
            let [r, g, b] = (pixel.unwrap_or_default()).map(|level| dim(level & kept_bits, light));
            Rgb888::new(r, g, b)
        });
        if overran {
            let message = "the controller reads past the end of the frame's memory";
            self.report(ViolationKind::OutOfRange, message);
        }
        picture
    }

    fn shown_signal(&self) -> Option<Signal> {
        let (signal, _) = self.video?;
        let framed = !self.follows_de(&signal) || signal.de_high == Some(true);
        let starved = self.config.needs_converter && !self.bank.runs_converter();
        (self.is_scanning() && framed && !starved && !self.bank.is_in_reset()).then_some(signal)
    }

    /// How many clocks and lines after the panel expects them the pixels begin.
    fn lateness(&self, signal: &Signal) -> (i64, i64) {
        let typical = self.config.module.typical();
        let (x, y) = match self.config.module {
            _ if self.follows_de(signal) => return (0, 0),
            Module::Mi0800et => self.bank.starts(),
            _ => (typical.line.start(), typical.frame.start()),
        };
        (signal.line.start() - x, signal.frame.start() - y)
    }

    /// Right to left, bottom to top, and whether the two low bits of each channel count.
    fn scan_settings(&self) -> (bool, bool, bool) {
        match self.config.module {
            Module::Mi0800et => (
                self.bank.shifts_left(),
                self.bank.scans_up(),
                self.bank.dithers() && self.is_high(Line::Dith),
            ),
            Module::Mi0800ft5 => (
                !self.is_high(Line::LeftRight),
                self.is_high(Line::UpDown),
                !self.is_high(Line::Dithb),
            ),
            Module::Mi0430h5t => (false, false, true),
        }
    }
}
