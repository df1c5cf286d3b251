//! Solid fills and inversion, a word at a time.

use super::{as_words_mut, Surface, WordSpan};
use crate::area::Area;
use crate::layout::{index_of, line_bytes, merge, repeated, store, Layout};

impl<L: Layout> Surface<'_, L> {
    pub fn zero(&mut self) {
        fill_words(as_words_mut(self.bytes), 0);
    }

    #[inline]
    pub fn fill_all(&mut self, raw: u32) {
        let Self { stride, size, .. } = *self;
        let has_padding = if L::PAGED {
            size.width as usize != stride || size.height % 8 != 0
        } else {
            size.width * L::BITS % 32 != 0 || line_bytes::<L>(size.width) != stride
        };
        if has_padding || L::BITS == 24 {
            self.fill(&Area::of_size(size), raw);
        } else {
            fill_words(as_words_mut(self.bytes), repeated::<L>(raw).to_le());
        }
    }

    #[inline(never)]
    pub fn fill(&mut self, area: &Area, raw: u32) {
        if L::BITS == 24 {
            return self.fill_triples(area, raw);
        }
        let pattern = repeated::<L>(raw).to_le();
        self.for_each_line(
            area,
            |word, mask| *word = merge(*word, pattern, mask),
            |words, mask| {
                if mask == !0 {
                    fill_words(words, pattern);
                } else {
                    let bits = pattern & mask;
                    words
                        .iter_mut()
                        .for_each(|word| *word = *word & !mask | bits);
                }
            },
        );
    }

    pub fn invert(&mut self, area: &Area) {
        let flip = |word: &mut u32, mask: u32| *word ^= mask & L::COLOUR_BITS.to_le();
        self.for_each_line(area, flip, |words, mask| {
            words.iter_mut().for_each(|word| flip(word, mask));
        });
    }

    /// Gives each line's end words to `edge` and those between to `middle`, with the bits to change.
    #[inline(always)]
    fn for_each_line(
        &mut self,
        area: &Area,
        edge: impl Fn(&mut u32, u32),
        middle: impl Fn(&mut [u32], u32),
    ) {
        let span = WordSpan::of::<L>(area);
        let stride = self.stride / 4;
        let words = as_words_mut(self.bytes);
        let lines = area.lines::<L>();
        let mut start = lines.start * stride + span.first;
        for line in lines {
            let rows = if L::PAGED {
                area.page_mask(line) * 0x0101_0101
            } else {
                !0
            };
            match words.get_mut(start..start + span.count) {
                Some([first, between @ .., last]) => {
                    edge(first, span.head & rows);
                    edge(last, span.tail & rows);
                    middle(between, rows);
                }
                Some([only]) => edge(only, span.head & span.tail & rows),
                _ => return,
            }
            start += stride;
        }
    }

    /// Three-byte pixels repeat every three words, from a column that is a multiple of four.
    fn fill_triples(&mut self, area: &Area, raw: u32) {
        let pattern = [raw | raw << 24, raw >> 8 | raw << 16, raw >> 16 | raw << 8].map(u32::to_le);
        let inner_left = ((area.left + 3) & !3).min(area.right);
        let inner_right = (area.right & !3).max(inner_left);
        for y in area.top..area.bottom {
            let at = |x: u32| index_of::<L>(self.stride, x, y);
            for edge in [
                at(area.left)..at(inner_left),
                at(inner_right)..at(area.right),
            ] {
                let edge = self.bytes.get_mut(edge).unwrap_or_default();
                edge.chunks_exact_mut(3)
                    .for_each(|pixel| store::<L>(pixel, raw));
            }
            let inner = self
                .bytes
                .get_mut(at(inner_left)..at(inner_right))
                .unwrap_or_default();
            let mut words = as_words_mut(inner);
            while let Some((group, rest)) = words.split_first_chunk_mut() {
                *group = pattern;
                words = rest;
            }
        }
    }
}

/// Unrolled in the source, since `fill` becomes a loop of three instructions a word.
#[inline(always)]
fn fill_words(mut words: &mut [u32], value: u32) {
    while let [a, b, c, d, e, f, g, h, rest @ ..] = words {
        (*a, *b, *c, *d) = (value, value, value, value);
        (*e, *f, *g, *h) = (value, value, value, value);
        words = rest;
    }
    if let [a, b, c, d, rest @ ..] = words {
        (*a, *b, *c, *d) = (value, value, value, value);
        words = rest;
    }
    // Up to three are left; the stores may overlap.
    if let [first, .., last] = words {
        (*first, *last) = (value, value);
    }
    if let Some(middle) = words.get_mut(words.len() / 2) {
        *middle = value;
    }
}
