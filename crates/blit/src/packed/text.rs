//! Drawing text in a packed font.

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::{DrawTarget, Point, Size};
use embedded_graphics::primitives::Rectangle;

use super::{Bitmap, Font, Ink};
use crate::layout::Layout;
use crate::surface::{Band, Combine, Overwrite, RasterOp};
use crate::Canvas;

impl<L: Layout> Canvas<'_, L> {
    /// Draws text with its top left corner at `at`, and returns where the last line ends.
    ///
    /// The pixels are those of embedded-graphics' `Text` with `Baseline::Top`; `\n` and `\r\n`
    /// start a new line.
    #[inline]
    pub fn draw_text<S: Layout<Color = BinaryColor>>(
        &mut self,
        text: &str,
        at: Point,
        font: &Font<'_, S>,
        ink: Ink<L::Color>,
    ) -> Point {
        let (mut start, mut rest) = (at, text);
        loop {
            let (line, characters, after) = first_line(rest);
            let size = font.character_size();
            let advance = size.width + font.character_spacing();
            let width = characters
                .saturating_mul(advance)
                .saturating_sub(font.character_spacing());
            self.draw_line(
                line,
                &Rectangle::new(start, Size::new(width, size.height)),
                font,
                ink,
            );
            match after {
                Some(after) => rest = after,
                None => return Point::new(start.x.saturating_add_unsigned(width), start.y),
            }
            start.y = start.y.saturating_add_unsigned(size.height);
        }
    }

    #[inline(always)]
    fn draw_line<S: Layout<Color = BinaryColor>>(
        &mut self,
        line: &str,
        bounds: &Rectangle,
        font: &Font<'_, S>,
        ink: Ink<L::Color>,
    ) {
        let Some(visible) = self.view.visible.clip(bounds) else {
            return;
        };
        let mut ink = ink;
        // One fill for the line also covers the gaps between glyphs, and is the faster way in colour.
        if font.character_spacing() > 0 || L::BITS > 1 {
            if let Some(background) = ink.background.take() {
                self.fill_solid(bounds, background).ok();
            }
        }
        let by_page = L::PAGED && S::PAGED && self.view.is_upright();
        if by_page {
            let op = RasterOp::painting(L::encode(ink.foreground), ink.background.map(L::encode));
            if op == RasterOp::COPY {
                self.draw_whole_glyphs_by_page(line, bounds, font, Overwrite);
            } else {
                self.draw_whole_glyphs_by_page(line, bounds, font, op);
            }
        }
        if !by_page || visible.width() < bounds.size.width {
            self.draw_glyphs(line, bounds.top_left, font, ink, by_page);
        }
    }

    /// Draws each glyph as an icon, or only those that the picture's sides cut.
    #[inline(never)]
    fn draw_glyphs<S: Layout<Color = BinaryColor>>(
        &mut self,
        line: &str,
        mut at: Point,
        font: &Font<'_, S>,
        ink: Ink<L::Color>,
        only_cut: bool,
    ) {
        let size = font.character_size();
        let right = self.view.visible.right as i32;
        for character in line.chars() {
            if at.x >= right {
                return;
            }
            if !only_cut || at.x < 0 || at.x + size.width as i32 > right {
                self.draw_icon(
                    &Bitmap::<S>::starting_at(font.glyph(character), size),
                    at,
                    ink,
                );
            }
            at.x += (size.width + font.character_spacing()) as i32;
        }
    }

    /// Goes along the line once per page, so that clipping and shifts are worked out per page and
    /// not per glyph.
    #[inline(never)]
    fn draw_whole_glyphs_by_page<S: Layout<Color = BinaryColor>>(
        &mut self,
        line: &str,
        bounds: &Rectangle,
        font: &Font<'_, S>,
        op: impl Combine,
    ) {
        let Some(placement) = self.place(bounds.top_left, bounds.size) else {
            return;
        };
        let width = font.character_size().width as usize;
        let spacing = font.character_spacing() as usize;
        let (mut characters, mut left) = (line.chars(), bounds.top_left.x);
        while left < 0 && characters.next().is_some() {
            left += (width + spacing) as i32;
        }
        for page in placement.memory.pages() {
            let band = Band::new(page, &placement.memory, &placement.bitmap, width);
            let columns = self
                .surface
                .page_columns(page.0, &placement.memory)
                .unwrap_or_default();
            let mut columns = columns
                .get_mut((left as u32).wrapping_sub(placement.memory.left) as usize..)
                .unwrap_or_default();
            for character in characters.clone() {
                let Some((cell, rest)) = columns.split_at_mut_checked(width) else {
                    break;
                };
                band.draw(cell, font.glyph(character), op);
                columns = rest.get_mut(spacing..).unwrap_or_default();
            }
        }
    }
}

/// The first line without its ending, its length in characters, and the text after it.
#[inline(always)]
fn first_line(text: &str) -> (&str, u32, Option<&str>) {
    let (mut end, mut characters) = (0, 0_u32);
    for byte in text.bytes().take_while(|&byte| byte != b'\n') {
        end += 1;
        characters = characters.wrapping_add(u32::from(byte & 0xC0 != 0x80));
    }
    let line = text.get(..end).unwrap_or_default();
    let after = text.get(end + 1..);
    match line.strip_suffix('\r') {
        Some(line) => (line, characters.wrapping_sub(1), after),
        None => (line, characters, after),
    }
}
