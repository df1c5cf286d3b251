//! One face for our drivers and the peers.

use crate::stage::Stage;
use crate::wire::{Chip, Wire};
use embedded_graphics::framebuffer::Framebuffer;
use embedded_graphics::pixelcolor::raw::LittleEndian;
use embedded_graphics::prelude::*;
use multi_inno_blit::{Canvas, Frame};

/// Something that draws the scenes of layout `L`, in memory that lives for `'a`.
pub trait Contestant<'a, L: Stage> {
    type Target: DrawTarget<Color = L::Color>;

    /// Whether [`flush`](Self::flush) is a driver's, and so worth measuring.
    const HAS_BUS: bool = false;

    fn target(&mut self) -> &mut Self::Target;

    /// The packed path, which only we have. The peers draw the same pixels through
    /// embedded-graphics.
    fn canvas(&mut self) -> Option<&mut Canvas<'a, L>> {
        None
    }

    /// Sends what was drawn, so that change tracking starts afresh.
    fn flush(&mut self) {}

    /// A raw pixel of the picture, as of the last flush.
    fn pixel(&self, point: Point) -> u32;
}

fn pixel_of<L: Stage>(canvas: &Canvas<L>, point: Point) -> u32 {
    let orientation = canvas.orientation();
    let Point { x, y } = orientation.to_panel(point, orientation.picture_size(canvas.size()));
    L::pixel(canvas.bytes(), canvas.stride(), x as usize, y as usize)
}

impl<'a, L: Stage> Contestant<'a, L> for Canvas<'a, L> {
    type Target = Self;

    fn target(&mut self) -> &mut Self {
        self
    }

    fn canvas(&mut self) -> Option<&mut Self> {
        Some(self)
    }

    fn pixel(&self, point: Point) -> u32 {
        pixel_of(self, point)
    }
}

impl<'a, L: Stage> Contestant<'a, L> for Frame<'a, L> {
    type Target = Canvas<'a, L>;

    fn target(&mut self) -> &mut Canvas<'a, L> {
        self.canvas_mut()
    }

    fn canvas(&mut self) -> Option<&mut Canvas<'a, L>> {
        Some(self.canvas_mut())
    }

    fn flush(&mut self) {
        self.mark_all_sent();
    }

    fn pixel(&self, point: Point) -> u32 {
        pixel_of(Frame::canvas(self), point)
    }
}

/// embedded-graphics' own frame, of `N` bytes.
pub type Plain<C, const WIDTH: usize, const HEIGHT: usize, const N: usize> =
    Framebuffer<C, <C as PixelColor>::Raw, LittleEndian, WIDTH, HEIGHT, N>;

impl<L, const WIDTH: usize, const HEIGHT: usize, const N: usize> Contestant<'_, L>
    for Framebuffer<L::Color, <L::Color as PixelColor>::Raw, LittleEndian, WIDTH, HEIGHT, N>
where
    L: Stage<RowMajor: Stage>,
    Self: DrawTarget<Color = L::Color>,
{
    type Target = Self;

    fn target(&mut self) -> &mut Self {
        self
    }

    fn pixel(&self, Point { x, y }: Point) -> u32 {
        L::RowMajor::pixel(self.data(), N / HEIGHT, x as usize, y as usize)
    }
}

/// A driver, with the wire that it sends on.
pub struct Wired<'a, D, C> {
    pub driver: D,
    pub wire: &'a Wire<C>,
}

/// What [`Wired`] needs of a driver.
pub trait Driver<'a, L: Stage>: DrawTarget<Color = L::Color> {
    fn send(&mut self);

    fn packed(&mut self) -> Option<&mut Canvas<'a, L>> {
        None
    }
}

impl<'a, L: Stage, D: Driver<'a, L>, C: Chip> Contestant<'a, L> for Wired<'_, D, C> {
    type Target = D;

    const HAS_BUS: bool = true;

    fn target(&mut self) -> &mut D {
        &mut self.driver
    }

    fn canvas(&mut self) -> Option<&mut Canvas<'a, L>> {
        self.driver.packed()
    }

    #[inline(never)]
    fn flush(&mut self) {
        self.driver.send();
    }

    fn pixel(&self, point: Point) -> u32 {
        self.wire.chip.borrow().pixel(point)
    }
}
