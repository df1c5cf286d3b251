//! The picture that users draw on.

use embedded_graphics::geometry::{Point, Size};
use embedded_graphics::primitives::Rectangle;

use crate::area::Area;
use crate::layout::{word_stride, Layout};
use crate::spans::Spans;
use crate::surface::Surface;
use crate::view::View;
use crate::{Error, Orientation};

/// A picture in borrowed memory: a `DrawTarget`, plus the packed path for bitmaps and text.
///
/// Every method clips, whatever the geometry, and none can fail.
///
/// ```
/// use multi_inno_blit::embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
/// use multi_inno_blit::{layout::Pages, Frame, Rotation, ShadowBuffer};
///
/// let mut buffer = ShadowBuffer::<96, 8>::new();
/// let mut frame = Frame::<Pages>::new(&mut buffer, Size::new(96, 64))?;
/// let canvas = frame.canvas_mut();
/// canvas.set_orientation(Rotation::Deg90);
/// canvas.invert(&Rectangle::new(Point::new(0, 90), Size::new(500, 500)));
/// assert_eq!(canvas.pixel(Point::new(63, 95)), Some(BinaryColor::On));
/// assert_eq!(canvas.pixel(Point::new(64, 95)), None);
/// # Ok::<(), multi_inno_blit::Error>(())
/// ```
#[derive(Debug)]
pub struct Canvas<'a, L: Layout> {
    pub(crate) surface: Surface<'a, L>,
    /// The surface's width while points need no mapping or marking, else 0. One comparison then
    /// both clips a column and picks the fast path.
    pub(crate) direct_width: u32,
    pub(crate) view: View,
    pub(crate) spans: Spans<'a>,
}

impl<'a, L: Layout> Canvas<'a, L> {
    /// A canvas over `bytes`, whose lines are padded to a multiple of 4 bytes.
    ///
    /// # Errors
    /// The size is out of range, or `bytes` is too short or not aligned to 4.
    #[inline]
    pub fn new(bytes: &'a mut [u8], size: Size) -> Result<Self, Error> {
        crate::layout::check_size(size)?;
        Self::with_stride(bytes, size, word_stride::<L>(size.width))
    }

    /// A canvas whose lines start `stride` bytes apart. The bytes between them are left alone.
    ///
    /// # Errors
    /// As for [`new`](Self::new), or the stride is too short or not a multiple of 4.
    #[inline]
    pub fn with_stride(bytes: &'a mut [u8], size: Size, stride: usize) -> Result<Self, Error> {
        let surface = Surface::new(bytes, size, stride)?;
        Ok(Self::from_parts(
            surface,
            View::upright(size, 0, size.height),
            Spans::default(),
        ))
    }

    #[inline(always)]
    pub(crate) fn from_parts(surface: Surface<'a, L>, view: View, spans: Spans<'a>) -> Self {
        let mut canvas = Self {
            surface,
            direct_width: 0,
            view,
            spans,
        };
        canvas.choose_path();
        canvas
    }

    #[inline(always)]
    pub(crate) fn choose_path(&mut self) {
        // `draw_iter` counts on rows below the picture being outside memory, with no overflow.
        let Surface { size, stride, .. } = self.surface;
        let ends_with_memory = stride <= usize::MAX >> 16 && (!L::PAGED || size.height % 8 == 0);
        let direct = ends_with_memory && self.view.is_identity() && !self.spans.is_tracking();
        self.direct_width = if direct { size.width } else { 0 };
    }

    /// Turns or mirrors what is drawn from now on. Pixels already drawn stay where they are.
    pub fn set_orientation(&mut self, orientation: impl Into<Orientation>) {
        self.view = self.view.oriented(orientation.into());
        self.choose_path();
    }

    /// How the picture lies on the panel.
    pub fn orientation(&self) -> Orientation {
        self.view.orientation
    }

    /// The colour of a pixel, or `None` outside the picture or the strip being drawn.
    pub fn pixel(&self, point: Point) -> Option<L::Color> {
        let (x, y) = self.view.point(point);
        self.surface
            .contains(x, y)
            .then(|| L::decode(self.surface.get(x, y)))
    }

    /// The memory, in the panel's own orientation.
    pub fn bytes(&self) -> &[u8] {
        self.surface.bytes()
    }

    /// The bytes from the start of one line to the start of the next.
    pub fn stride(&self) -> usize {
        self.surface.stride
    }

    /// Inverts every pixel of an area.
    pub fn invert(&mut self, area: &Rectangle) {
        if let Some((_, memory)) = self.claim(area) {
            self.surface.invert(&memory);
        }
    }

    /// Moves the contents of an area by `offset`. What leaves the area is lost, and what is
    /// uncovered gets `fill`.
    ///
    /// The area is clipped first, so nothing comes in from outside the picture or the strip.
    pub fn scroll(&mut self, area: &Rectangle, offset: Point, fill: L::Color) {
        if let Some((_, memory)) = self.claim(area) {
            self.surface
                .scroll(&memory, self.view.step(offset), L::encode(fill));
        }
    }

    /// Clips a rectangle and marks it as drawn on. Gives it in picture and memory coordinates.
    #[inline(always)]
    pub(crate) fn claim(&mut self, rectangle: &Rectangle) -> Option<(Area, Area)> {
        let picture = self.view.visible.clip(rectangle)?;
        if self.direct_width != 0 {
            return Some((picture, picture));
        }
        Some((picture, self.claim_mapped(&picture)))
    }

    #[inline(never)]
    fn claim_mapped(&mut self, picture: &Area) -> Area {
        let memory = self.view.area(picture);
        self.spans.mark::<L>(&memory);
        memory
    }
}
