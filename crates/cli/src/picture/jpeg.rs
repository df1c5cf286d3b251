//! JPEG decoding that notices damage.
//!
//! `image` runs the same decoder leniently, and fills what is missing with grey.

use anyhow::{anyhow, ensure, Result};
use image::ColorType;
use zune_jpeg::errors::DecodeErrors;
use zune_jpeg::zune_core::bytestream::ZCursor;
use zune_jpeg::zune_core::colorspace::ColorSpace;
use zune_jpeg::zune_core::options::DecoderOptions;
use zune_jpeg::JpegDecoder;

const START_OF_SCAN: u8 = 0xDA;
const END_OF_IMAGE: [u8; 2] = [0xFF, 0xD9];

/// Decodes into `samples`, whose colour type and length the headers have given.
pub fn decode(bytes: &[u8], colour: ColorType, samples: &mut [u8]) -> Result<()> {
    ensure!(has_end(bytes), "it is cut short");
    let options = DecoderOptions::default()
        .set_max_width(usize::MAX)
        .set_max_height(usize::MAX)
        .jpeg_set_out_colorspace(match colour {
            ColorType::L8 => ColorSpace::Luma,
            ColorType::La8 => ColorSpace::LumaA,
            ColorType::Rgba8 => ColorSpace::RGBA,
            _ => ColorSpace::RGB,
        });
    let explain = |error: DecodeErrors| anyhow!("{}", error.to_string().trim_matches('"'));
    // Padding between headers is harmless and cameras write it, so only the pixels are strict.
    let lenient = options.set_strict_mode(false);
    let mut decoder = JpegDecoder::new_with_options(ZCursor::new(bytes), lenient);
    decoder.decode_headers().map_err(explain)?;
    decoder.set_options(decoder.options().set_strict_mode(true));
    decoder.decode_into(samples).map_err(explain)
}

/// Whether an end marker follows the first scan. One before it belongs to a thumbnail.
fn has_end(mut bytes: &[u8]) -> bool {
    loop {
        bytes = match bytes {
            [] => return false,
            [0xFF, START_OF_SCAN, scans @ ..] => {
                return scans.windows(2).any(|pair| pair == END_OF_IMAGE)
            }
            [0xFF, 0xC0..=0xCF | 0xDB..=0xFE, high, low, ..] => {
                let length = usize::from(u16::from_be_bytes([*high, *low]));
                bytes.get(2 + length..).unwrap_or_default()
            }
            [_, rest @ ..] => rest,
        };
    }
}
