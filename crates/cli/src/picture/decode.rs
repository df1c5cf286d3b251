//! From the bytes of a picture file to opaque 8-bit pixels.

use std::io::Cursor;

use anyhow::{anyhow, bail, ensure, Context, Result};
use image::metadata::Orientation;
use image::{
    ColorType, DynamicImage, GrayImage, ImageDecoder, ImageError, ImageFormat, ImageReader, Limits,
    RgbImage,
};

use super::{jpeg, netpbm};
use crate::input::MIB;

const PIXEL_LIMIT: u64 = 8192 * 8192;
const SIDE_LIMIT: u32 = 32_768;

/// A picture as it is stored, and the turn that makes it upright.
#[derive(Debug)]
pub struct Decoded {
    /// Grey or RGB, with 8 bits a channel.
    pub image: DynamicImage,
    pub orientation: Orientation,
}

/// Decodes a picture of any supported format, which is told from its content.
pub fn decode(bytes: &[u8]) -> Result<Decoded> {
    ensure!(!bytes.is_empty(), "it is empty");
    if let Some(tidy) = netpbm::tidy(bytes)? {
        return decode_as(ImageFormat::Pnm, &tidy);
    }
    const SUPPORTED: &str = "PNG, BMP, JPEG, GIF, PBM, PGM or PPM";
    match image::guess_format(bytes) {
        Ok(format) if format.reading_enabled() => decode_as(format, bytes),
        Ok(format) => bail!("it is {}; save it as {SUPPORTED}", name(format)),
        Err(_) => bail!("it is not a {SUPPORTED} picture"),
    }
}

fn decode_as(format: ImageFormat, bytes: &[u8]) -> Result<Decoded> {
    let explain = |error| explain(format, error);
    let mut limits = Limits::no_limits();
    // For a decoder's own needs, such as a GIF frame or a PNG colour profile.
    limits.max_alloc = Some(4 * PIXEL_LIMIT);
    let mut reader = ImageReader::with_format(Cursor::new(bytes), format);
    reader.limits(limits);
    let mut decoder = reader.into_decoder().map_err(explain)?;

    let (width, height) = decoder.dimensions();
    ensure!(width > 0 && height > 0, "it has no pixels");
    ensure!(
        u64::from(width) * u64::from(height) <= PIXEL_LIMIT && width.max(height) <= SIDE_LIMIT,
        "at {width}x{height} it is over the limit of {PIXEL_LIMIT} pixels, {SIDE_LIMIT} on a side"
    );
    let colour = decoder.color_type();
    let orientation = decoder.orientation().map_err(explain)?;

    let length = decoder.total_bytes();
    let mut samples = reserve(length)?;
    ensure_room(match format {
        ImageFormat::Jpeg if jpeg::is_progressive(bytes) => 3 * length,
        ImageFormat::Gif => length,
        _ => 0,
    })?;
    samples.resize(length as usize, 0);
    if format == ImageFormat::Jpeg {
        jpeg::decode(bytes, colour, &mut samples).context("damaged JPEG")?;
    } else {
        decoder.read_image(&mut samples).map_err(explain)?;
    }

    flatten(&mut samples, colour);
    let image = if colour.has_color() {
        RgbImage::from_raw(width, height, samples).map(DynamicImage::from)
    } else {
        GrayImage::from_raw(width, height, samples).map(DynamicImage::from)
    };
    let image = image.context("its pixels do not match its size")?;
    Ok(Decoded { image, orientation })
}

/// Tries for a library's working space first, as the library would abort without it.
pub fn ensure_room(length: u64) -> Result<()> {
    // An allocation that is never used may be optimised away.
    std::hint::black_box(reserve(length)?);
    Ok(())
}

fn reserve(length: u64) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    bytes
        .try_reserve_exact(usize::try_from(length)?)
        .map_err(|_| {
            anyhow!(
                "out of memory: it needs another {} MiB",
                length.div_ceil(MIB)
            )
        })?;
    Ok(bytes)
}

/// Lays 8-bit or 16-bit samples over white and makes them 8-bit, in place.
fn flatten(samples: &mut Vec<u8>, colour: ColorType) {
    if matches!(colour, ColorType::L8 | ColorType::Rgb8) {
        return;
    }
    const FULL: u32 = u16::MAX as u32;
    let step = usize::from(colour.bytes_per_pixel());
    let wide = step > usize::from(colour.channel_count());
    let channels = if colour.has_color() { 3 } else { 1 };
    let pixels = samples.len() / step;
    for pixel in 0..pixels {
        let source = &samples[pixel * step..];
        let sample = |channel: usize| match wide {
            true => u16::from_ne_bytes([source[2 * channel], source[2 * channel + 1]]).into(),
            false => u32::from(source[channel]) * 257,
        };
        let alpha = if colour.has_alpha() {
            sample(channels)
        } else {
            FULL
        };
        let mut opaque = [0; 3];
        for (channel, value) in opaque.iter_mut().enumerate().take(channels) {
            let over_white = FULL - (FULL - sample(channel)) * alpha / FULL;
            *value = ((over_white + 128) / 257) as u8;
        }
        samples[pixel * channels..][..channels].copy_from_slice(&opaque[..channels]);
    }
    samples.truncate(pixels * channels);
    samples.shrink_to_fit();
}

/// Words a decoder's error, whose own chain of sources says everything twice.
pub(super) fn explain(format: ImageFormat, error: ImageError) -> anyhow::Error {
    let format = name(format);
    match error {
        ImageError::Limits(_) => anyhow!("it is over the limit of {PIXEL_LIMIT} pixels"),
        // The file is already in memory, so a read can only fail at its end.
        ImageError::IoError(error) if error.kind() == std::io::ErrorKind::UnexpectedEof => {
            anyhow!("damaged {format}: it is cut short")
        }
        ImageError::Unsupported(error) => anyhow!("damaged or unsupported {format}: {error}"),
        error => match std::error::Error::source(&error) {
            Some(cause) => anyhow!("damaged {format}: {cause}"),
            None => anyhow!("damaged {format}: {error}"),
        },
    }
}

fn name(format: ImageFormat) -> String {
    format!("{format:?}").to_ascii_uppercase()
}
