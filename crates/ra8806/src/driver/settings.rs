//! Settings. They are checked at once, sent by the next flush, and kept through every reset.

use embedded_graphics::geometry::{Point, Size};
use embedded_hal::digital::OutputPin;
use multi_inno_blit::{Orientation, Rotation};

use super::Ra8806;
use crate::error::{in_range, Error};
use crate::mode::{Layered, Mode};
use crate::peripherals::{Keypad, Pwm, Signals, Touch};
use crate::register::{adsr, bits_if, misc, wlcr, Register};
use crate::settings::{Scroll, View};

/// Exchanges x and y, and does no more.
const TRANSPOSED: Orientation = Orientation::new(Rotation::Deg270).mirrored();

impl<B, D, M: Mode, RST: OutputPin, W> Ra8806<'_, B, D, M, RST, W> {
    /// Turns or mirrors the picture, ROM text included.
    ///
    /// The chip flips the whole picture as it scans, so a half turn or a mirror costs nothing and
    /// moves what is already drawn. After a quarter turn, draw everything again; that also stops
    /// scrolling and hides the cursor.
    pub fn set_orientation(&mut self, orientation: impl Into<Orientation>) {
        let (chip, orientation) = (&mut self.chip, orientation.into());
        chip.orientation = orientation;
        let corner = orientation.to_panel(Point::zero(), Size::new(2, 2));
        let flips = bits_if(corner.x != 0, misc::FLIP_X) | bits_if(corner.y != 0, misc::FLIP_Y);
        chip.wanted
            .put_bits(Register::Misc, misc::FLIP_X | misc::FLIP_Y, flips);

        let transposed = matches!(orientation.rotation(), Rotation::Deg90 | Rotation::Deg270);
        if transposed != chip.geometry.transposed {
            chip.geometry.transposed = transposed;
            chip.consoles.clear();
            chip.wanted.put(Register::Wccr, 0);
            self.stop_scrolling();
        }
        let in_software = self
            .chip
            .geometry
            .swap(Orientation::default(), TRANSPOSED)
            .0;
        M::set_orientation(&mut self.memory, in_software);
    }

    /// How the picture lies on the panel.
    pub fn orientation(&self) -> Orientation {
        self.chip.orientation
    }

    /// Inverts the whole screen from the next flush, without changing its RAM.
    pub fn set_inverted(&mut self, inverted: bool) {
        let bits = bits_if(inverted, wlcr::INVERT);
        self.chip
            .wanted
            .put_bits(Register::Wlcr, wlcr::INVERT, bits);
    }

    /// Blinks the whole screen, at the pace of [`set_period_frames`](Self::set_period_frames).
    pub fn set_blinking(&mut self, blinking: bool) {
        let bits = bits_if(blinking, wlcr::BLINK);
        self.chip.wanted.put_bits(Register::Wlcr, wlcr::BLINK, bits);
    }

    /// Sets how many frames pass between steps of a blink or a scroll, from 1 to 255. The chip has
    /// one timer for both, which starts at 32.
    pub fn set_period_frames(&mut self, frames: u8) -> Result<(), Error<RST::Error>> {
        in_range("period in frames", frames, 1, 255)?;
        self.chip.wanted.put(Register::Btmr, frames);
        Ok(())
    }

    /// Starts or pauses scrolling. `None` stops it, and the picture goes back to where it was drawn.
    pub fn set_scroll(&mut self, scroll: Option<Scroll>) -> Result<(), Error<RST::Error>> {
        match scroll {
            Some(scroll) => scroll.store(self.chip.geometry, &mut self.chip.wanted)?,
            None => self.stop_scrolling(),
        }
        Ok(())
    }

    fn stop_scrolling(&mut self) {
        let wanted = &mut self.chip.wanted;
        wanted.put_bits(Register::Adsr, !adsr::REVERSED_BITS, 0);
    }

    /// Sets the frame rate, as nearly as the system clock allows. It starts at 70 Hz, or 120 Hz
    /// with greys.
    pub fn set_frame_rate_hz(&mut self, hz: u32) -> Result<(), Error<RST::Error>> {
        self.chip.set_frame_rate(hz)
    }

    /// The frame rate that the settings give, to the nearest hertz.
    pub fn frame_rate_hz(&self) -> u32 {
        self.chip.frame_rate()
    }

    /// Starts the key scanner, or stops it.
    pub fn set_keypad(&mut self, keypad: Option<Keypad>) -> Result<(), Error<RST::Error>> {
        let wanted = &mut self.chip.wanted;
        let Some(keypad) = keypad else {
            wanted.put(Register::Kscr1, 0);
            wanted.put(Register::Kscr2, 0);
            return Ok(());
        };
        keypad.store(self.chip.config.clock_for_rates(), wanted)?;
        self.chip.keys_swapped = keypad.swapped;
        Ok(())
    }

    /// Starts the touch controller, or stops it.
    pub fn set_touch(&mut self, touch: Option<Touch>) -> Result<(), Error<RST::Error>> {
        let wanted = &mut self.chip.wanted;
        let Some(touch) = touch else {
            wanted.put(Register::Tpcr1, 0);
            wanted.put(Register::Tpcr2, 0);
            return Ok(());
        };
        touch.store(wanted)
    }

    /// Sets the PWM output.
    pub fn set_pwm(&mut self, pwm: Pwm) -> Result<(), Error<RST::Error>> {
        pwm.store(self.chip.config.clock_for_rates(), &mut self.chip.wanted)
    }

    /// Chooses the interrupts, and the levels of the chip's output pins.
    pub fn set_signals(&mut self, signals: Signals) {
        signals.store(&mut self.chip.wanted);
    }
}

impl<B, D, M: Layered, RST: OutputPin, W> Ra8806<'_, B, D, M, RST, W> {
    /// Chooses what the glass shows of the two layers.
    ///
    /// A flush changes the view after it has sent the pixels, so a layer that was hidden appears
    /// whole.
    pub fn set_view(&mut self, view: View) -> Result<(), Error<RST::Error>> {
        self.chip.require_layers()?;
        self.chip.wanted.put(Register::Mamr, view.bits());
        Ok(())
    }
}
