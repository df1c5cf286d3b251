//! Making a driver, and taking it apart. Nothing here touches hardware.

use core::marker::PhantomData;

use embedded_graphics::geometry::Size;
use embedded_hal::digital::OutputPin;
use multi_inno_blit::{Buffer, Frame, StripBuffer, Strips};
use multi_inno_bus::NoPin;

use super::Ra8806;
use crate::chip::{Chip, TextLayer};
use crate::config::{Config, TALL, WIDE};
use crate::error::Error;
use crate::mode::sealed::Kind;
use crate::mode::{Grey, GreyStrips, Layers, Mode, Mono, MonoStrips, PageFlip, TextOnly};
use crate::port::{Delays, Polling, Port};
use crate::register::mamr;
use crate::settings::View;

const MONO_HZ: u32 = 70;
/// Greys are made by switching pixels from frame to frame, so they flicker sooner.
const GREY_HZ: u32 = 120;

impl<'a, B, D, M: Mode> Ra8806<'a, B, D, M> {
    fn assemble(
        bus: B,
        delay: D,
        config: Config,
        memory: impl FnOnce(Size) -> Result<M::Memory<'a>, multi_inno_blit::Error>,
    ) -> Result<Self, Error> {
        let (view, text_layer, hz) = match M::KIND {
            Kind::Mono if config.size() == WIDE => (mamr::SHOW_WIDE, TextLayer::Absent, MONO_HZ),
            Kind::Mono if config.size() == TALL => (mamr::SHOW_TALL, TextLayer::Absent, MONO_HZ),
            _ if config.is_extended() => return Err(Error::Extended),
            Kind::Mono => (View::Or.bits(), TextLayer::Blank, MONO_HZ),
            Kind::Layers => (View::Or.bits(), TextLayer::Absent, MONO_HZ),
            Kind::PageFlip => (mamr::SHOW_ONE, TextLayer::Absent, MONO_HZ),
            Kind::Grey => (mamr::SHOW_GREY, TextLayer::Absent, GREY_HZ),
        };
        Ok(Self {
            chip: Chip::new(config, view, text_layer, hz)?,
            memory: memory(config.size()).map_err(Error::Buffer)?,
            port: Port {
                bus,
                delay,
                reset: None,
            },
            glyphs: &[],
            waiting: PhantomData,
        })
    }
}

impl<'a, B, D> Ra8806<'a, B, D, Mono> {
    /// A mono frame, with ROM text over it. For the MI320240C-G, give it a
    /// [`ShadowBuffer`](crate::ShadowBuffer) or a [`SpanBuffer`](crate::SpanBuffer).
    ///
    /// # Errors
    /// As with every constructor: `config` is out of range, or the buffer is too small for it.
    pub fn new(
        bus: B,
        delay: D,
        buffer: &'a mut impl Buffer,
        config: Config,
    ) -> Result<Self, Error> {
        Self::assemble(bus, delay, config, |size| Ok([Frame::new(buffer, size)?]))
    }

    /// [`new`](Self::new) for an MI320240C-G.
    pub fn mi320240c_g(bus: B, delay: D, buffer: &'a mut impl Buffer) -> Result<Self, Error> {
        Self::new(bus, delay, buffer, Config::MI320240C_G)
    }
}

impl<'a, B, D> Ra8806<'a, B, D, Layers> {
    /// A mono frame for each [`layer`](Self::layer), from a buffer of twice the size such as a
    /// [`DoubleShadowBuffer`](crate::DoubleShadowBuffer).
    pub fn new_layers(
        bus: B,
        delay: D,
        buffer: &'a mut impl Buffer,
        config: Config,
    ) -> Result<Self, Error> {
        Self::assemble(bus, delay, config, |size| Frame::pair(buffer, size))
    }
}

impl<'a, B, D> Ra8806<'a, B, D, PageFlip> {
    /// A mono frame that is never seen half sent.
    ///
    /// A flush writes the hidden layer, shows it, and then brings the other layer level. So it
    /// sends each change twice, and needs no more RAM than [`new`](Ra8806::new).
    pub fn new_page_flip(
        bus: B,
        delay: D,
        buffer: &'a mut impl Buffer,
        config: Config,
    ) -> Result<Self, Error> {
        Self::assemble(bus, delay, config, |size| Ok([Frame::new(buffer, size)?]))
    }
}

impl<'a, B, D> Ra8806<'a, B, D, Grey> {
    /// A frame in four greys, in a buffer of twice the size such as a
    /// [`DoubleShadowBuffer`](crate::DoubleShadowBuffer).
    ///
    /// How the chip addresses greys is not confirmed: see [`draw_grey_test`](Self::draw_grey_test).
    pub fn new_grey(
        bus: B,
        delay: D,
        buffer: &'a mut impl Buffer,
        config: Config,
    ) -> Result<Self, Error> {
        Self::assemble(bus, delay, config, |size| Ok([Frame::new(buffer, size)?]))
    }
}

impl<'a, B, D> Ra8806<'a, B, D, MonoStrips> {
    /// Mono [strips](Self::draw_strips), with ROM text over them. One line of 40 bytes is enough.
    pub fn new_strips<const LINE_BYTES: usize, const LINES: usize>(
        bus: B,
        delay: D,
        buffer: &'a mut StripBuffer<LINE_BYTES, LINES>,
        config: Config,
    ) -> Result<Self, Error> {
        Self::assemble(bus, delay, config, |size| Strips::new(buffer, size))
    }

    /// [`new_strips`](Self::new_strips) for an MI320240C-G.
    pub fn mi320240c_g_strips<const LINE_BYTES: usize, const LINES: usize>(
        bus: B,
        delay: D,
        buffer: &'a mut StripBuffer<LINE_BYTES, LINES>,
    ) -> Result<Self, Error> {
        Self::new_strips(bus, delay, buffer, Config::MI320240C_G)
    }
}

impl<'a, B, D> Ra8806<'a, B, D, GreyStrips> {
    /// [Strips](Self::draw_strips) in four greys. Each line takes two lines of a mono buffer.
    pub fn new_grey_strips<const LINE_BYTES: usize, const LINES: usize>(
        bus: B,
        delay: D,
        buffer: &'a mut StripBuffer<LINE_BYTES, LINES>,
        config: Config,
    ) -> Result<Self, Error> {
        Self::assemble(bus, delay, config, |size| Strips::new(buffer, size))
    }
}

impl<B, D> Ra8806<'_, B, D, TextOnly> {
    /// ROM text alone, with no pixels in RAM.
    pub fn new_text_only(bus: B, delay: D, config: Config) -> Result<Self, Error> {
        if config.is_extended() {
            return Err(Error::Extended);
        }
        let mut display = Self::assemble(bus, delay, config, |_| Ok(()))?;
        display.chip.is_text_only = true;
        Ok(display)
    }
}

impl<'a, B, D, M: Mode, W> Ra8806<'a, B, D, M, NoPin, W> {
    /// Resets the chip with its RST pin. Without one, the driver uses the software reset.
    pub fn with_reset_pin<RST: OutputPin>(self, pin: RST) -> Ra8806<'a, B, D, M, RST, W> {
        self.rebuilt(|_| Some(pin))
    }
}

impl<'a, B, D, M: Mode, RST> Ra8806<'a, B, D, M, RST, Delays> {
    /// Polls the status, on a bus that can read, in place of waiting out the longest busy times.
    ///
    /// ROM text gets much quicker, and a chip that does not answer gives [`Error::Timeout`].
    pub fn with_polling(self) -> Ra8806<'a, B, D, M, RST, Polling> {
        self.rebuilt(|pin| pin)
    }
}

impl<'a, B, D, M: Mode, RST, W> Ra8806<'a, B, D, M, RST, W> {
    fn rebuilt<P, V>(
        self,
        pin: impl FnOnce(Option<RST>) -> Option<P>,
    ) -> Ra8806<'a, B, D, M, P, V> {
        let Port { bus, delay, reset } = self.port;
        let reset = pin(reset);
        Ra8806 {
            memory: self.memory,
            port: Port { bus, delay, reset },
            chip: self.chip,
            glyphs: self.glyphs,
            waiting: PhantomData,
        }
    }

    /// The bus. If you write to the chip through it, call [`restore`](Self::restore) afterwards.
    pub fn bus_mut(&mut self) -> &mut B {
        &mut self.port.bus
    }

    /// Gives back the bus, the delay and the reset pin. The chip goes on as it was.
    pub fn release(self) -> (B, D, Option<RST>) {
        (self.port.bus, self.port.delay, self.port.reset)
    }
}
