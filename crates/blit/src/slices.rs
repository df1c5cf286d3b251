//! Slice helpers, shaped for the code that LLVM makes of them on Thumb-1.

/// Emits no instruction, but the optimiser will not merge a branch that holds it, nor unroll
/// such a loop or turn it into a library call.
///
/// Thumb-1 has no conditional execution, so two merged bounds checks cost four times as much as
/// two branches; and an unrolled loop's set-up costs more than a glyph's few columns.
#[inline(always)]
pub(crate) fn keep_as_written() {
    core::hint::black_box(());
}

/// `count` items from `start`.
#[inline(always)]
pub(crate) fn part<T>(items: &[T], start: usize, count: usize) -> Option<&[T]> {
    let Some(rest) = items.get(start..) else {
        keep_as_written();
        return None;
    };
    rest.get(..count)
}

/// `count` items from `start`.
#[inline(always)]
pub(crate) fn part_mut<T>(items: &mut [T], start: usize, count: usize) -> Option<&mut [T]> {
    let Some(rest) = items.get_mut(start..) else {
        keep_as_written();
        return None;
    };
    rest.get_mut(..count)
}

/// Copies as many words as both slices have, without linking `memcpy`'s 400 bytes.
#[inline]
pub(crate) fn copy_words(to: &mut [u32], from: &[u32]) {
    for (to, from) in to.iter_mut().zip(from) {
        *to = *from;
        keep_as_written();
    }
}
