//! Upright copies between row layouts, as shifted streams of words.

use super::{part, part_mut, Combine, Source, Surface, WordSpan};
use crate::area::Area;
use crate::layout::{merge, Layout};

impl<L: Layout> Surface<'_, L> {
    #[inline(never)]
    pub(super) fn blit_rows(
        &mut self,
        to: &Area,
        source: Source<'_>,
        from: &Area,
        op: impl Combine,
    ) -> Option<()> {
        let span = WordSpan::of::<L>(to);
        let stride = self.stride / 4;
        let length = (to.height() as usize - 1) * stride + span.count;
        let mut words = part_mut(self.words, to.top as usize * stride + span.first, length)?;
        // The Cortex-M0+ faults on an unaligned word, so the source is read in aligned words and
        // its misalignment becomes part of the shift.
        let (unaligned, aligned, _) = bytemuck::pod_align_to::<u8, u32>(source.bytes);

        // The source bit that lands on the first bit of a row's first word: up to 31 before `from`.
        let bit = (from.left * L::BITS) as i32 - (to.left * L::BITS % 32) as i32;
        let mut byte = (from.top as usize * source.stride)
            .wrapping_add_signed((bit >> 3) as isize)
            .wrapping_sub(unaligned.len());
        loop {
            let row = words.get_mut(..span.count)?;
            // Whole words are written, and the neighbours' pixels in the end ones then put back.
            let (old_first, old_last) = (*row.first()?, *row.last()?);
            let shift = (byte % 4) as u32 * 8 + (bit & 7) as u32;
            // A `byte` that wrapped below zero is far past the end, as it should be.
            match part(aligned, byte / 4, span.count + 1) {
                Some(input) => shift_row::<L, _>(row, input, shift, op),
                None => shift_end_row::<L>(
                    row,
                    source.bytes,
                    (byte & !3).wrapping_add(unaligned.len()),
                    shift,
                    op,
                ),
            };
            let first = row.first_mut()?;
            *first = merge(old_first, *first, span.head);
            let last = row.last_mut()?;
            *last = merge(old_last, *last, span.tail);

            words = words.get_mut(stride..)?;
            byte = byte.wrapping_add(source.stride);
        }
    }
}

/// The slow way, for a row whose words reach past either end of the source.
#[inline(never)]
fn shift_end_row<L: Layout>(
    row: &mut [u32],
    source: &[u8],
    mut index: usize,
    shift: u32,
    op: impl Combine,
) -> Option<()> {
    let mut next_word = || {
        let start = index;
        index = index.wrapping_add(4);
        match source.get(start..) {
            Some(&[a, b, c, d, ..]) => u32::from_le_bytes([a, b, c, d]),
            _ => (0..4).fold(0, |word, offset| {
                word >> 8 | u32::from(*source.get(start.wrapping_add(offset)).unwrap_or(&0)) << 24
            }),
        }
    };
    let mut previous = next_word();
    for word in row {
        let next = next_word();
        let pixels = if shift == 0 {
            previous
        } else if L::BITS < 8 {
            (previous.swap_bytes() << shift | next.swap_bytes() >> (32 - shift)).swap_bytes()
        } else {
            previous >> shift | next << (32 - shift)
        };
        *word = op.apply(u32::from_le(*word), pixels).to_le();
        previous = next;
    }
    Some(())
}

/// Fills `row` from `input`, which is one word longer, leaving out its first `shift` bits.
#[inline(always)]
fn shift_row<L: Layout, C: Combine>(
    row: &mut [u32],
    input: &[u32],
    shift: u32,
    op: C,
) -> Option<()> {
    // Whole-byte pixels need no byte reversal, and a constant shift saves an instruction a word.
    let unrolled = L::BITS >= 8 && C::OVERWRITES;
    let unchanged = |word: u32| word;
    if shift == 0 {
        stream(row, input, op, unrolled, |word| (0, word), unchanged)
    } else if L::BITS < 8 {
        let split = |word: u32| {
            (
                word.swap_bytes() >> (32 - shift),
                word.swap_bytes() << shift,
            )
        };
        stream(row, input, op, false, split, u32::swap_bytes)
    } else if unrolled && shift == 16 {
        stream(
            row,
            input,
            op,
            true,
            |word| (word << 16, word >> 16),
            unchanged,
        )
    } else {
        stream(
            row,
            input,
            op,
            unrolled,
            |word| (word << (32 - shift), word >> shift),
            unchanged,
        )
    }
}

/// `split` cuts a little-endian input word into the part that completes an output word and the
/// part that starts the next. `finish` turns a completed word back to little-endian.
#[inline(never)]
fn stream(
    mut row: &mut [u32],
    input: &[u32],
    op: impl Combine,
    unrolled: bool,
    split: impl Fn(u32) -> (u32, u32),
    finish: impl Fn(u32) -> u32,
) -> Option<()> {
    let mut carry = split(u32::from_le(*input.first()?)).1;
    let mut input = part(input, 1, row.len())?;
    let mut put = |(word, input): (&mut u32, &u32)| {
        let (completion, start) = split(u32::from_le(*input));
        *word = op
            .apply(u32::from_le(*word), finish(carry | completion))
            .to_le();
        carry = start;
    };
    while unrolled && row.len() >= 8 {
        let (group, inputs);
        (group, row) = row.split_first_chunk_mut::<8>()?;
        (inputs, input) = input.split_first_chunk::<8>()?;
        group.iter_mut().zip(inputs).for_each(&mut put);
    }
    row.iter_mut().zip(input).for_each(put);
    Some(())
}
