//! What can be chosen about the power order and the straps.

/// Whether video or the bias rails (AVDD, VGL, VGH) come up first. They go down in reverse.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum PowerOrder {
    /// Video, then DISP or the registers, then each rail in turn.
    VideoFirst,
    /// AVDD with VGL, then VGH, then video.
    BiasFirst,
}

/// The pauses in the power order. They are customary values, not the maker's.
///
/// ```
/// use multi_inno_rgb::Panel;
///
/// const PANEL: Panel = Panel::MI0800FT_5;
/// const QUICK: Panel = PANEL.with_delays(PANEL.delays.with_settling_ms(100));
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Delays {
    /// After the logic supply is switched on, and after it is switched off.
    pub logic_ms: u16,
    /// RESET low, and again after it. At zero the pulse still lasts 10 µs.
    pub reset_ms: u16,
    /// After a bias rail is switched.
    pub rail_ms: u16,
    /// From a whole picture to the backlight coming on.
    pub settling_ms: u16,
    /// From the backlight going off, with video still running.
    pub blanking_ms: u16,
}

impl Delays {
    pub(crate) const CAUTIOUS: Self = Self {
        logic_ms: 20,
        reset_ms: 1,
        rail_ms: 20,
        settling_ms: 200,
        blanking_ms: 200,
    };

    /// Sets [`logic_ms`](Self::logic_ms).
    #[must_use]
    pub const fn with_logic_ms(self, logic_ms: u16) -> Self {
        Self { logic_ms, ..self }
    }

    /// Sets [`reset_ms`](Self::reset_ms).
    #[must_use]
    pub const fn with_reset_ms(self, reset_ms: u16) -> Self {
        Self { reset_ms, ..self }
    }

    /// Sets [`rail_ms`](Self::rail_ms).
    #[must_use]
    pub const fn with_rail_ms(self, rail_ms: u16) -> Self {
        Self { rail_ms, ..self }
    }

    /// Sets [`settling_ms`](Self::settling_ms).
    #[must_use]
    pub const fn with_settling_ms(mut self, settling_ms: u16) -> Self {
        self.settling_ms = settling_ms;
        self
    }

    /// Sets [`blanking_ms`](Self::blanking_ms).
    #[must_use]
    pub const fn with_blanking_ms(mut self, blanking_ms: u16) -> Self {
        self.blanking_ms = blanking_ms;
        self
    }
}

/// The direction in which the glass is scanned. It turns what is already there, at no cost.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Scan {
    /// Left to right, top to bottom.
    #[default]
    Normal,
    /// Left and right are exchanged.
    RightToLeft,
    /// Top and bottom are exchanged.
    BottomToTop,
    /// Both, which turns the picture by 180 degrees.
    UpsideDown,
}

impl Scan {
    /// Whether left and right are exchanged.
    pub const fn is_right_to_left(self) -> bool {
        matches!(self, Self::RightToLeft | Self::UpsideDown)
    }

    /// Whether top and bottom are exchanged.
    pub const fn is_bottom_to_top(self) -> bool {
        matches!(self, Self::BottomToTop | Self::UpsideDown)
    }
}
