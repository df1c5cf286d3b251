use multi_inno_rgb::layout::{Argb8888, Rgb565, Rgb888, L8};
use multi_inno_rgb::{blit, Mi0430h5t2cp3Buffer, Mi0800ft5Buffer, ScanBuffer};

use crate::H5T;

#[test]
fn buffers_are_aligned_and_no_bigger_than_their_frames() {
    assert_eq!(align_of::<ScanBuffer<L8, 4, 1>>(), 64);
    assert_eq!(size_of::<Mi0800ft5Buffer<L8>>(), 480_000);
    assert_eq!(size_of::<Mi0800ft5Buffer>(), 960_000);
    assert_eq!(size_of::<Mi0430h5t2cp3Buffer<Rgb888>>(), 391_680);
    assert_eq!(size_of::<Mi0430h5t2cp3Buffer<Argb8888>>(), 522_240);
}

#[test]
fn memory_that_is_short_or_unaligned_is_refused() {
    let mut buffer = ScanBuffer::<L8, 480, 273>::new();
    let bytes = buffer.bytes_mut();
    let (needed, given) = (261_120, bytes.len());
    assert_eq!(
        H5T.canvas::<Rgb565>(bytes).err(),
        Some(blit::Error::BufferTooShort { needed, given })
    );
    assert_eq!(
        H5T.canvas::<L8>(&mut bytes[1..]).err(),
        Some(blit::Error::Misaligned)
    );
    assert_eq!(H5T.canvas::<L8>(bytes).unwrap().stride(), 480);
}
