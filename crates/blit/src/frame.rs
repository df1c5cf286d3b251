//! A canvas that knows what the glass has not been sent.

use core::ops::Range;

use embedded_graphics::geometry::Size;

use crate::buffer::sealed::Parts;
use crate::layout::{line_bytes, line_count, Layout};
use crate::slices::{copy_words, part};
use crate::spans::Spans;
use crate::{Buffer, Canvas, Error};

/// A whole picture in RAM, and which of its bytes the glass has not been sent. Drivers hold one.
///
/// ```
/// use multi_inno_blit::embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
/// use multi_inno_blit::{layout::Pages, Frame, ShadowBuffer};
///
/// let mut buffer = ShadowBuffer::<96, 8>::new();
/// let mut frame = Frame::<Pages>::new(&mut buffer, Size::new(96, 64))?;
/// assert_eq!(frame.next_change(1, 0), Some(0..96));
/// frame.mark_all_sent();
///
/// Pixel(Point::new(40, 9), BinaryColor::On).draw(frame.canvas_mut())?;
/// assert_eq!(frame.next_change(1, 0), Some(40..41));
/// assert_eq!(frame.line(1)[40], 0b10);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Frame<'a, L: Layout> {
    canvas: Canvas<'a, L>,
    /// What was last sent. Empty when the canvas keeps spans instead.
    shadow: &'a mut [u32],
    all_changed: bool,
}

impl<'a, L: Layout> Frame<'a, L> {
    /// A frame that starts with the buffer's pixels, all counted as changed.
    ///
    /// # Errors
    /// The size is out of range, or the buffer is too small for it.
    #[inline(always)]
    pub fn new(buffer: &'a mut impl Buffer, size: Size) -> Result<Self, Error> {
        Self::from_parts(buffer.parts(), size)
    }

    /// Two layers of the same size, from the halves of one buffer.
    ///
    /// # Errors
    /// As for [`new`](Self::new).
    #[inline]
    pub fn pair(buffer: &'a mut impl Buffer, size: Size) -> Result<[Self; 2], Error> {
        let Parts {
            pixels,
            shadow,
            spans,
        } = buffer.parts();
        let given = pixels.len();
        let for_both = |error: Error| match error {
            Error::BufferTooShort { needed, .. } => Error::BufferTooShort {
                needed: needed.saturating_mul(2),
                given,
            },
            other => other,
        };
        let pixels = pixels.split_at_mut(given / 8 * 4);
        let shadow = shadow.split_at_mut(shadow.len() / 8 * 4);
        let spans = spans.split_at_mut(spans.len() / 2);
        let first = Parts {
            pixels: pixels.0,
            shadow: shadow.0,
            spans: spans.0,
        };
        let second = Parts {
            pixels: pixels.1,
            shadow: shadow.1,
            spans: spans.1,
        };
        Ok([
            Self::from_parts(first, size).map_err(for_both)?,
            Self::from_parts(second, size).map_err(for_both)?,
        ])
    }

    #[inline(always)]
    fn from_parts(parts: Parts<'a>, size: Size) -> Result<Self, Error> {
        let mut canvas = Canvas::new(parts.pixels, size)?;
        canvas.spans = Spans::covering(parts.spans, line_count::<L>(size.height));
        canvas.choose_path();
        Ok(Self {
            canvas,
            shadow: bytemuck::try_cast_slice_mut(parts.shadow).unwrap_or_default(),
            all_changed: true,
        })
    }

    /// The picture, for reading.
    #[inline(always)]
    pub fn canvas(&self) -> &Canvas<'a, L> {
        &self.canvas
    }

    /// The picture, for drawing.
    #[inline(always)]
    pub fn canvas_mut(&mut self) -> &mut Canvas<'a, L> {
        &mut self.canvas
    }

    /// The number of lines.
    #[inline(always)]
    pub fn lines(&self) -> usize {
        line_count::<L>(self.canvas.surface.size.height)
    }

    /// The bytes of one line, without padding. Empty past the last line.
    #[inline]
    pub fn line(&self, line: usize) -> &[u8] {
        self.canvas.surface.line(line)
    }

    /// The first run of bytes in a line, at or after byte `from`, that has to be sent.
    ///
    /// With a shadow these are exactly the bytes that differ from what was sent. With spans it is
    /// one run around everything that was drawn on.
    pub fn next_change(&self, line: usize, from: usize) -> Option<Range<usize>> {
        let surface = &self.canvas.surface;
        if line >= self.lines() {
            return None;
        }
        let length = line_bytes::<L>(surface.size.width);
        let run = if self.all_changed {
            from..length
        } else if self.canvas.spans.is_tracking() {
            let span = self.canvas.spans.of_line(line).bytes::<L>();
            span.start.max(from)..span.end
        } else {
            let (start, count) = (line * (surface.stride / 4), surface.stride / 4);
            match (
                part(surface.words, start, count),
                part(self.shadow, start, count),
            ) {
                (Some(now), Some(sent)) => first_difference(now, sent, from, length),
                _ => from..length,
            }
        };
        (run.start < run.end).then_some(run)
    }

    /// Records that the glass now shows this frame.
    pub fn mark_all_sent(&mut self) {
        copy_words(self.shadow, self.canvas.surface.words);
        self.canvas.spans.clear();
        self.all_changed = false;
    }

    /// Records that what the glass shows is unknown, as after an interrupted flush.
    #[inline(always)]
    pub fn mark_all_changed(&mut self) {
        self.all_changed = true;
    }
}

/// The first run of differing bytes in `from..length`.
#[inline(always)]
fn first_difference(now: &[u32], sent: &[u32], from: usize, length: usize) -> Range<usize> {
    let differs = |byte: usize| {
        let bits = now.get(byte / 4)? ^ sent.get(byte / 4)?;
        Some(u32::from_le(bits) >> (byte % 4 * 8))
    };
    let mut start = from;
    while let Some(rest_of_word) = differs(start) {
        if rest_of_word == 0 {
            let mut word = start / 4 + 1;
            while matches!((now.get(word), sent.get(word)), (Some(a), Some(b)) if a == b) {
                word += 1;
            }
            start = word * 4;
        } else if rest_of_word as u8 == 0 {
            start += 1;
        } else {
            break;
        }
    }
    let mut end = start;
    while differs(end).is_some_and(|bits| bits as u8 != 0) {
        end += 1;
    }
    start..end.min(length)
}
