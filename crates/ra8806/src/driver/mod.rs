//! The driver's type. Its methods are in the files beside this one, by subject.

mod construct;
mod graphics;
mod life;
mod read;
mod settings;
mod text;

use core::fmt;
use core::marker::PhantomData;

use multi_inno_bus::NoPin;

use crate::chip::Chip;
use crate::mode::{Mode, Mono};
use crate::port::{Delays, Port};
use crate::text::Glyph;

/// An RA8806, blocking or async.
///
/// `B` is the bus, `D` the delay, `M` the [mode](crate::mode), `RST` the reset pin, and `W` the
/// way of waiting for the chip: [`Delays`] or [`Polling`](crate::Polling).
///
/// Drawing and the `set_` methods change only RAM, and [`flush`](Self::flush) sends the changes.
/// Each method that uses the bus has a twin that ends in `_async` and sends the same bytes.
///
/// # Errors and dropped futures
/// A call may fail or be dropped at any byte. The next call then sends every setting again, and the
/// next flush every pixel of the frame. ROM text and strips are not kept in RAM, so repeat the call
/// that was cut short.
///
/// ```
/// # let lcd = multi_inno_sim::Ra8806::mi320240c_g();
/// # let (bus, delay) = (lcd.bus(), lcd.delay());
/// use ra8806::embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::*};
/// use ra8806::{Ra8806, ShadowBuffer, TextStyle};
///
/// let mut buffer = ShadowBuffer::new();
/// let mut display = Ra8806::mi320240c_g(bus, delay, &mut buffer)?;
/// display.init()?;
///
/// Circle::new(Point::new(110, 70), 100)
///     .into_styled(PrimitiveStyle::with_stroke(BinaryColor::On, 3))
///     .draw(&mut display)?;
/// display.flush()?;
/// display.draw_text("21.5 C", Point::new(136, 112), TextStyle::new())?;
/// # assert_eq!(lcd.text(), "21.5 C");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Ra8806<'a, B, D, M: Mode = Mono, RST = NoPin, W = Delays> {
    memory: M::Memory<'a>,
    port: Port<B, D, RST>,
    chip: Chip,
    glyphs: &'a [Glyph],
    waiting: PhantomData<W>,
}

impl<B, D, M: Mode, RST, W> fmt::Debug for Ra8806<'_, B, D, M, RST, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Ra8806")
            .field("config", &self.chip.config)
            .field("power", &self.chip.power)
            .finish_non_exhaustive()
    }
}
