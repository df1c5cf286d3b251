//! The stored formats. The version 1 bytes here must open in every later release.

use embedded_graphics::image::ImageRaw;
use embedded_graphics::mono_font::{
    ascii::FONT_6X10, mapping::StrGlyphMapping, MonoFont, MonoTextStyle,
};
use embedded_graphics::pixelcolor::BinaryColor::On;
use embedded_graphics::prelude::*;
use embedded_graphics::text::{Baseline, Text};
use multi_inno_blit::layout::{Argb8888, Grey, Layout, Pages, Rgb565, Rgb888, Rows, L8};
use multi_inno_blit::{Bitmap, Canvas, Error, Font, Ink, Op};
use proptest::prelude::*;

const BITMAP_V1: &[u8] = b"MIBM\x01\x01\x03\x00\x09\x00\x00\x00\x01\x02\x04\x00\x01\x00";
const FONT_V1: &[u8] = b"MIFT\x01\x01\x02\x00\x02\x00\x01\x00\x01\x00\x01\x00\
    a\x00\x00\x00\x02\x00\x00\x00\x01\x02\x03\x00\x03\x03";

fn drawn(draw: impl FnOnce(&mut Canvas<Pages>)) -> [u8; 16] {
    let mut memory = [0_u32; 4];
    draw(&mut Canvas::new(bytemuck::cast_slice_mut(&mut memory), Size::new(8, 16)).unwrap());
    bytemuck::cast(memory)
}

#[test]
fn a_version_1_bitmap_opens_and_is_written_the_same() {
    let bitmap = Bitmap::<Pages>::from_packed(BITMAP_V1).unwrap();
    let bytes = drawn(|canvas| canvas.draw_bitmap(&bitmap, Point::zero(), Op::Copy));
    assert_eq!(bytes, [1, 2, 4, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0]);
    assert_eq!(
        [&bitmap.packed_header()[..], bitmap.bytes()].concat(),
        BITMAP_V1
    );
}

#[test]
fn layouts_keep_their_numbers() {
    fn number<L: Layout>() -> u8 {
        let bytes = &[0; 4][..L::BITS.div_ceil(8) as usize];
        Bitmap::<L>::new(bytes, Size::new(1, 1))
            .unwrap()
            .packed_header()[5]
    }
    let numbers = [
        number::<Pages>(),
        number::<Rows>(),
        number::<Grey>(),
        number::<L8>(),
        number::<Rgb565>(),
        number::<Rgb888>(),
        number::<Argb8888>(),
    ];
    assert_eq!(numbers, [1, 2, 3, 4, 5, 6, 7]);
}

#[test]
fn a_version_1_font_opens_and_is_written_the_same() {
    let font = Font::<Pages>::from_packed(FONT_V1).unwrap();
    assert_eq!(
        (
            font.character_size(),
            font.character_spacing(),
            font.baseline()
        ),
        (Size::new(2, 2), 1, 1)
    );
    let bytes = drawn(|canvas| {
        canvas.draw_text("bac", Point::zero(), &font, Ink::new(On));
    });
    assert_eq!(bytes[..8], [3, 0, 0, 1, 2, 0, 3, 3]);

    let mono = MonoFont {
        image: ImageRaw::new(&[0b1010_1100, 0b0110_1100], 6),
        glyph_mapping: &StrGlyphMapping::new("ab?", 2),
        character_size: Size::new(2, 2),
        character_spacing: 1,
        baseline: 1,
        ..FONT_6X10
    };
    assert_eq!(
        Font::<Pages>::pack(&mono, &['a'..='b'], &mut [0xFF; 99])
            .unwrap()
            .bytes(),
        FONT_V1
    );
    let error = Font::<Pages>::pack(&mono, &['a'..='b'], &mut [0; 29]).err();
    assert_eq!(
        error,
        Some(Error::BufferTooShort {
            needed: 30,
            given: 29
        })
    );
}

#[test]
fn a_font_has_its_ranges_and_replaces_their_neighbours() {
    let ranges = ['b'..='c', 'x'..='y', '1'..='1', char::MAX..=char::MAX];
    let mut memory = vec![0; Font::<Pages>::packed_len(&FONT_6X10, &ranges)];
    let font = Font::<Pages>::pack(&FONT_6X10, &ranges, &mut memory).unwrap();
    assert_eq!(font.baseline(), FONT_6X10.baseline);
    let style = MonoTextStyle::new(&FONT_6X10, On);
    for (character, shown) in "abcdwxyz012".chars().zip("?bc??xy??1?".chars()) {
        let packed = drawn(|canvas| {
            canvas.draw_text(&character.to_string(), Point::zero(), &font, Ink::new(On));
        });
        let plain = drawn(|canvas| {
            Text::with_baseline(&shown.to_string(), Point::zero(), style, Baseline::Top)
                .draw(canvas)
                .unwrap();
        });
        assert_eq!(packed, plain, "{character}");
    }
}

#[test]
fn a_damaged_asset_is_refused_with_the_cause() {
    let changed = |asset: &[u8], index: usize, byte| {
        let mut asset = asset.to_vec();
        asset[index] = byte;
        asset
    };
    let bitmap = |asset: &[u8]| Bitmap::<Pages>::from_packed(asset).unwrap_err().to_string();
    assert_eq!(
        bitmap(FONT_V1),
        "the bytes are not a packed asset of this kind"
    );
    assert_eq!(
        bitmap(&changed(BITMAP_V1, 4, 2)),
        "the asset has format version 2; this release reads version 1"
    );
    assert_eq!(
        bitmap(&changed(BITMAP_V1, 5, 5)),
        "the asset is packed as Rgb565, not Pages"
    );
    assert_eq!(
        bitmap(&changed(BITMAP_V1, 6, 0)),
        "each side must be 1 to 32767 pixels"
    );
    assert_eq!(
        bitmap(&BITMAP_V1[..17]),
        "the data has 5 bytes but its size calls for 6"
    );

    let font = |asset: &[u8]| Font::<Pages>::from_packed(asset).err();
    assert_eq!(
        font(&FONT_V1[..20]),
        Some(Error::Length {
            expected: 24,
            given: 20
        })
    );
    assert_eq!(
        font(&FONT_V1[..29]),
        Some(Error::Length {
            expected: 30,
            given: 29
        })
    );
    assert_eq!(
        font(&changed(FONT_V1, 18, 0x11)),
        Some(Error::CharacterRanges)
    );
    assert!((0..FONT_V1.len()).all(|length| font(&FONT_V1[..length]).is_some()));
}

proptest! {
    #![proptest_config(crate::seeded(3000))]

    #[test]
    fn soak_a_mutated_asset_is_refused_or_draws_inside_its_bounds(
        is_font in any::<bool>(),
        changes in prop::collection::vec((any::<prop::sample::Index>(), any::<u8>()), 1..3),
    ) {
        let mut asset = if is_font { FONT_V1 } else { BITMAP_V1 }.to_vec();
        for (index, byte) in changes {
            *index.get_mut(&mut asset) = byte;
        }
        let bytes = drawn(|canvas| {
            if let Ok(bitmap) = Bitmap::<Pages>::from_packed(&asset) {
                canvas.draw_bitmap(&bitmap, Point::new(1, 0), Op::Or);
            }
            if let Ok(font) = Font::<Pages>::from_packed(&asset) {
                canvas.draw_text("ab\n€", Point::new(1, 0), &font, Ink::new(On));
            }
        });
        prop_assert_eq!((bytes[0], bytes[8]), (0, 0));
    }
}
