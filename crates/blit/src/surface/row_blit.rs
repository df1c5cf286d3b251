//! Upright copies between row layouts, as shifted streams of words.

use super::{as_words_mut, Combine, Source, Surface, WordSpan};
use crate::area::Area;
use crate::layout::Layout;

/// Words converted at a time for a row that cannot be read in place.
const STAGED_WORDS: usize = 8;

impl<L: Layout> Surface<'_, L> {
    #[inline(never)]
    pub(super) fn blit_rows(
        &mut self,
        to: &Area,
        source: Source<'_>,
        from: &Area,
        op: impl Combine,
    ) {
        let span = WordSpan::of::<L>(to);
        let stride = self.stride / 4;
        let words = as_words_mut(self.bytes);
        // The Cortex-M0+ faults on an unaligned word, so the source is read in aligned words and
        // its misalignment becomes part of the shift.
        let (unaligned, aligned, _) = bytemuck::pod_align_to::<u8, u32>(source.bytes);

        // The source bit that lands on the first bit of a row's first word: up to 31 before `from`.
        let bit = (from.left * L::BITS) as i32 - (to.left * L::BITS % 32) as i32;
        let mut byte = (from.top as usize * source.stride)
            .wrapping_add_signed((bit >> 3) as isize)
            .wrapping_sub(unaligned.len());
        let mut start = to.top as usize * stride + span.first;
        for _ in to.top..to.bottom {
            let Some(row) = words.get_mut(start..start + span.count) else {
                return;
            };
            let shift = (byte % 4) as u32 * 8 + (bit & 7) as u32;
            // A `byte` that wrapped below zero is far past the end, as it should be.
            match aligned.get(byte / 4..byte / 4 + span.count + 1) {
                Some(input) => shift_row::<L, _>(row, input, shift, (span.head, span.tail), op),
                None => {
                    let first = (byte & !3).wrapping_add(unaligned.len());
                    shift_staged_row::<L>(row, source.bytes, first, shift, &span, op);
                }
            }
            start += stride;
            byte = byte.wrapping_add(source.stride);
        }
    }
}

/// The slow way, for rows whose words reach past either end of the source.
#[inline(never)]
fn shift_staged_row<L: Layout>(
    row: &mut [u32],
    source: &[u8],
    mut index: usize,
    shift: u32,
    span: &WordSpan,
    op: impl Combine,
) {
    let (mut head, mut left) = (span.head, row.len());
    for part in row.chunks_mut(STAGED_WORDS) {
        let mut staged = [0; STAGED_WORDS + 1];
        let input = staged.get_mut(..part.len() + 1).unwrap_or_default();
        for (offset, byte) in bytemuck::must_cast_slice_mut::<u32, u8>(input)
            .iter_mut()
            .enumerate()
        {
            *byte = source.get(index.wrapping_add(offset)).copied().unwrap_or(0);
        }
        left -= part.len();
        let tail = if left == 0 { span.tail } else { !0 };
        shift_row::<L, _>(part, input, shift, (head, tail), op);
        head = !0;
        index = index.wrapping_add(STAGED_WORDS * 4);
    }
}

/// Fills `row` from `input`, which is one word longer, leaving out its first `shift` bits.
#[inline(always)]
fn shift_row<L: Layout, C: Combine>(
    row: &mut [u32],
    input: &[u32],
    shift: u32,
    ends: (u32, u32),
    op: C,
) {
    // Whole-byte pixels need no byte reversal, and constant shifts save an instruction a word.
    let unrolled = L::BITS >= 8 && C::OVERWRITES;
    if shift == 0 {
        stream(
            row,
            input,
            ends,
            op,
            unrolled,
            |word| (0, word),
            |word| word,
        );
    } else if L::BITS < 8 {
        let split = |word: u32| {
            (
                word.swap_bytes() >> (32 - shift),
                word.swap_bytes() << shift,
            )
        };
        stream(row, input, ends, op, false, split, u32::swap_bytes);
    } else if unrolled && shift == 16 {
        stream(
            row,
            input,
            ends,
            op,
            true,
            |word| (word << 16, word >> 16),
            |word| word,
        );
    } else {
        let split = |word: u32| (word << (32 - shift), word >> shift);
        stream(row, input, ends, op, unrolled, split, |word| word);
    }
}

/// `split` cuts a little-endian input word into the part that completes an output word and the
/// part that starts the next. `finish` turns a completed word back to little-endian.
#[inline(always)]
fn stream(
    row: &mut [u32],
    input: &[u32],
    (head, tail): (u32, u32),
    op: impl Combine,
    unrolled: bool,
    split: impl Fn(u32) -> (u32, u32),
    finish: impl Fn(u32) -> u32,
) {
    let [leading, rest @ ..] = input else {
        return;
    };
    let mut carry = split(u32::from_le(*leading)).1;
    let mut put = |word: &mut u32, input: &u32, mask: u32| {
        let (completion, start) = split(u32::from_le(*input));
        let pixels = finish(carry | completion);
        carry = start;
        *word = op
            .apply_within(u32::from_le(*word), pixels, u32::from_le(mask))
            .to_le();
    };
    match (row, rest) {
        ([first, between @ .., last], [first_input, inputs @ .., last_input]) => {
            put(first, first_input, head);
            let grouped = if unrolled {
                between.len().min(inputs.len()) & !7
            } else {
                0
            };
            let (groups, between) = between.split_at_mut(grouped);
            let (input_groups, inputs) = inputs.split_at(grouped);
            for (group, inputs) in groups.chunks_exact_mut(8).zip(input_groups.chunks_exact(8)) {
                group
                    .iter_mut()
                    .zip(inputs)
                    .for_each(|(word, input)| put(word, input, !0));
            }
            between
                .iter_mut()
                .zip(inputs)
                .for_each(|(word, input)| put(word, input, !0));
            put(last, last_input, tail);
        }
        ([only], [input]) => put(only, input, head & tail),
        _ => {}
    }
}
