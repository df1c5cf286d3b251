//! Rectangles whose arithmetic cannot overflow.

use core::ops::Range;

use embedded_graphics::geometry::{Point, Size};
use embedded_graphics::primitives::Rectangle;

use crate::layout::{line_count, line_shift, Layout};

/// A rectangle inside a picture, with exclusive ends. `Rectangle`'s own methods add position and
/// size unchecked, so all clipping is done here.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Area {
    pub left: u32,
    pub top: u32,
    pub right: u32,
    pub bottom: u32,
}

impl Area {
    #[inline(always)]
    pub const fn of_size(size: Size) -> Self {
        Self {
            left: 0,
            top: 0,
            right: size.width,
            bottom: size.height,
        }
    }

    /// The part of `rectangle` that is inside this area, if there is any.
    #[inline(always)]
    pub fn clip(&self, rectangle: &Rectangle) -> Option<Self> {
        let Rectangle { top_left, size } = *rectangle;
        let (left, right) = clip_axis(top_left.x, size.width, self.left, self.right)?;
        let (top, bottom) = clip_axis(top_left.y, size.height, self.top, self.bottom)?;
        Some(Self {
            left,
            top,
            right,
            bottom,
        })
    }

    #[inline(always)]
    pub const fn width(&self) -> u32 {
        self.right - self.left
    }

    #[inline(always)]
    pub const fn height(&self) -> u32 {
        self.bottom - self.top
    }

    /// This area in the coordinates of a picture that starts at `origin` and covers it.
    #[inline(always)]
    pub const fn relative_to(&self, origin: Point) -> Self {
        Self {
            left: self.left.wrapping_sub(origin.x as u32),
            top: self.top.wrapping_sub(origin.y as u32),
            right: self.right.wrapping_sub(origin.x as u32),
            bottom: self.bottom.wrapping_sub(origin.y as u32),
        }
    }

    /// The lines of memory that the area touches.
    #[inline(always)]
    pub const fn lines<L: Layout>(&self) -> Range<usize> {
        (self.top >> line_shift::<L>()) as usize..line_count::<L>(self.bottom)
    }

    /// The rows of `page` that are in the area, as bits. The page must be one of its lines.
    #[inline(always)]
    pub fn page_mask(&self, page: usize) -> u32 {
        let first_row = page as u32 * 8;
        let above = self.top.saturating_sub(first_row);
        let below = (first_row + 8).saturating_sub(self.bottom);
        0xFF_u32.wrapping_shl(above) & 0xFF_u32.wrapping_shr(below)
    }
}

#[inline(always)]
fn clip_axis(start: i32, length: u32, low: u32, high: u32) -> Option<(u32, u32)> {
    let (first, length) = if start < low as i32 {
        (low, length.checked_sub(low.wrapping_sub(start as u32))?)
    } else {
        (start as u32, length)
    };
    if first >= high || length == 0 {
        return None;
    }
    Some((first, first + length.min(high - first)))
}
