//! Upright copies between row layouts, as shifted streams of words.

use core::marker::PhantomData;

use super::{Combine, Source, Surface, WordSpan};
use crate::area::Area;
use crate::layout::{merge, Layout};
use crate::slices::{part, part_mut};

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
            let shift = (byte % 4) as u32 * 8 + (bit & 7) as u32;
            span.keeping_ends(words.get_mut(..span.count)?, |row| {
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
                }
            })?;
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
    let mut funnel = Funnel::<L>::new(shift, next_word());
    for word in row {
        *word = op
            .apply(u32::from_le(*word), funnel.push(next_word()))
            .to_le();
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
    if L::BITS >= 8 && C::OVERWRITES {
        // The usual shifts of colour are cheaper as constants.
        match shift {
            0 => return stream_in_groups(row, input, |word| (0, word)),
            16 => return stream_in_groups(row, input, |word| (word << 16, word >> 16)),
            _ => {}
        }
    }
    stream::<L>(row, input, shift, op)
}

/// Takes little-endian words, and gives them back without the stream's first `shift` bits. It
/// rotates and masks, which needs one register fewer than two shifts.
struct Funnel<L> {
    rotation: u32,
    from_previous: u32,
    previous: u32,
    layout: PhantomData<L>,
}

impl<L: Layout> Funnel<L> {
    #[inline(always)]
    fn new(shift: u32, first: u32) -> Self {
        let (rotation, from_previous) = if L::BITS < 8 {
            (shift.wrapping_neg(), !0 << shift)
        } else {
            (shift, !0 >> shift)
        };
        let previous = Self::reordered(first).rotate_right(rotation);
        Self {
            rotation,
            from_previous,
            previous,
            layout: PhantomData,
        }
    }

    /// Pixels smaller than a byte run on across bytes only in big-endian order.
    #[inline(always)]
    fn reordered(word: u32) -> u32 {
        if L::BITS < 8 {
            word.swap_bytes()
        } else {
            word
        }
    }

    #[inline(always)]
    fn push(&mut self, word: u32) -> u32 {
        let next = Self::reordered(word).rotate_right(self.rotation);
        let previous = core::mem::replace(&mut self.previous, next);
        Self::reordered(merge(next, previous, self.from_previous))
    }
}

#[inline(never)]
fn stream<L: Layout>(row: &mut [u32], input: &[u32], shift: u32, op: impl Combine) -> Option<()> {
    let mut funnel = Funnel::<L>::new(shift, u32::from_le(*input.first()?));
    let input = part(input, 1, row.len())?;
    for (word, input) in row.iter_mut().zip(input) {
        *word = op
            .apply(u32::from_le(*word), funnel.push(u32::from_le(*input)))
            .to_le();
    }
    Some(())
}

/// `split` cuts an input word into the part that completes an output word and the part that
/// starts the next.
#[inline(never)]
fn stream_in_groups(
    mut row: &mut [u32],
    input: &[u32],
    split: impl Fn(u32) -> (u32, u32),
) -> Option<()> {
    let mut carry = split(u32::from_le(*input.first()?)).1;
    let mut input = part(input, 1, row.len())?;
    let mut put = |(word, input): (&mut u32, &u32)| {
        let (completion, start) = split(u32::from_le(*input));
        *word = (carry | completion).to_le();
        carry = start;
    };
    while row.len() >= 8 {
        let (group, inputs);
        (group, row) = row.split_first_chunk_mut::<8>()?;
        (inputs, input) = input.split_first_chunk::<8>()?;
        group.iter_mut().zip(inputs).for_each(&mut put);
    }
    row.iter_mut().zip(input).for_each(put);
    Some(())
}
