//! Drawing pixels.

use display_interface::{AsyncWriteOnlyDataCommand, WriteOnlyDataCommand};
use embedded_graphics::pixelcolor::Gray2;
use embedded_graphics::prelude::{DrawTarget, OriginDimensions, Point, Size};
use embedded_graphics::primitives::Rectangle;
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;
use multi_inno_blit::layout::Rows;
use multi_inno_blit::{forward_draw_target, Canvas};

use super::Ra8806;
use crate::error::Error;
use crate::job::SendStrip;
use crate::mode::{Framed, Grey, GreyStrips, Layers, MonoStrips, Striped, TextOnly};
use crate::port::{AsyncWaiting, Waiting};
use crate::session::Scope;
use crate::settings::Layer;

forward_draw_target!(
    impl[B, D, M: Framed, RST, W] for Ra8806<'_, B, D, M, RST, W>, M::Layout,
    |display| M::frame(&display.memory).canvas(), display.canvas()
);

macro_rules! size_without_a_frame {
    ($($mode:ty),*) => {$(
        impl<B, D, RST, W> OriginDimensions for Ra8806<'_, B, D, $mode, RST, W> {
            fn size(&self) -> Size {
                self.chip.orientation.picture_size(self.chip.config.size())
            }
        }
    )*};
}

size_without_a_frame!(MonoStrips, GreyStrips, TextOnly);

impl<'a, B, D, M: Framed, RST, W> Ra8806<'a, B, D, M, RST, W> {
    /// The frame, for the packed path and for reading pixels. With two layers, it is layer one.
    #[inline(always)]
    pub fn canvas(&mut self) -> &mut Canvas<'a, M::Layout> {
        M::frame_mut(&mut self.memory).canvas_mut()
    }
}

impl<'a, B, D, RST, W> Ra8806<'a, B, D, Layers, RST, W> {
    /// One layer's frame, to draw on.
    pub fn layer(&mut self, layer: Layer) -> &mut Canvas<'a, Rows> {
        let [one, two] = &mut self.memory;
        match layer {
            Layer::One => one.canvas_mut(),
            Layer::Two => two.canvas_mut(),
        }
    }
}

impl<B, D, RST, W> Ra8806<'_, B, D, Grey, RST, W> {
    /// Draws the picture that decides [`GreyAddressing`](crate::GreyAddressing). Flush it and look.
    ///
    /// With the right setting, four upright bars fill the screen, from `Gray2::BLACK` on the left
    /// to `Gray2::WHITE` on the right. With the wrong one they are striped, repeated or out of order.
    pub fn draw_grey_test(&mut self) {
        let Size { width, height } = self.size();
        for level in 0..4 {
            let left = Point::new((width * u32::from(level) / 4) as i32, 0);
            let bar = Rectangle::new(left, Size::new(width, height));
            self.fill_solid(&bar, Gray2::new(level)).ok();
        }
    }
}

impl<B, D, M: Striped, RST: OutputPin, W> Ra8806<'_, B, D, M, RST, W> {
    /// Calls `scene` once for each strip, and sends the strip. `scene` draws the whole picture
    /// each time, on a canvas that starts blank.
    pub fn draw_strips(
        &mut self,
        mut scene: impl FnMut(&mut Canvas<'_, M::Layout>),
    ) -> Result<(), Error<RST::Error>>
    where
        B: WriteOnlyDataCommand,
        D: DelayNs,
        W: Waiting<B>,
    {
        self.chip.require_awake()?;
        let strips = M::strips(&mut self.memory);
        let count = strips.count();
        for index in 0..count {
            let mut job = SendStrip::new(strips.render(index, &mut scene), M::KIND, &self.chip);
            let scope = Scope::for_strip(index, count);
            self.port.run::<W>(&mut self.chip, &mut job, scope)?;
        }
        Ok(())
    }

    /// The async form of [`draw_strips`](Self::draw_strips).
    pub async fn draw_strips_async(
        &mut self,
        mut scene: impl FnMut(&mut Canvas<'_, M::Layout>),
    ) -> Result<(), Error<RST::Error>>
    where
        B: AsyncWriteOnlyDataCommand,
        D: AsyncDelayNs,
        W: AsyncWaiting<B>,
    {
        self.chip.require_awake()?;
        let strips = M::strips(&mut self.memory);
        let count = strips.count();
        for index in 0..count {
            let mut job = SendStrip::new(strips.render(index, &mut scene), M::KIND, &self.chip);
            let scope = Scope::for_strip(index, count);
            self.port
                .run_async::<W>(&mut self.chip, &mut job, scope)
                .await?;
        }
        Ok(())
    }
}
