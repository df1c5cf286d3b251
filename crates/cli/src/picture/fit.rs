//! Scaling a picture to a panel.

use anyhow::Result;
use clap::ValueEnum;
use embedded_graphics::geometry::Size;
use image::imageops::FilterType;
use image::metadata::Orientation;
use image::RgbImage;

use super::decode::{ensure_room, Decoded};

/// How a picture of another size meets the panel. Its shape is always kept.
#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Fit {
    /// As large as fits
    Contain,
    /// Fill the panel, and crop what hangs over
    Cover,
    /// As large as fits, but never enlarged
    Shrink,
}

/// The upright picture, no larger than the panel.
pub fn fit(picture: Decoded, panel: Size, fit: Fit) -> Result<RgbImage> {
    use Orientation::{Rotate270, Rotate270FlipH, Rotate90, Rotate90FlipH};
    let Decoded {
        mut image,
        orientation,
    } = picture;
    // Turning comes last, when there is least to turn.
    let panel = match orientation {
        Rotate90 | Rotate270 | Rotate90FlipH | Rotate270FlipH => {
            Size::new(panel.height, panel.width)
        }
        _ => panel,
    };
    let mut source = Size::new(image.width(), image.height());
    let target = match fit {
        Fit::Shrink if source.component_min(panel) == source => source,
        Fit::Shrink | Fit::Contain => largest_inside(source, panel),
        Fit::Cover => {
            let kept = largest_inside(panel, source);
            let corner = (source - kept) / 2;
            let bytes_per_row = kept.width * u32::from(image.color().bytes_per_pixel());
            ensure_room(u64::from(bytes_per_row) * u64::from(kept.height))?;
            image = image.crop_imm(corner.width, corner.height, kept.width, kept.height);
            source = kept;
            panel
        }
    };
    if target != source {
        // A whole multiple keeps pixel art sharp.
        let filter = match source * (target.width / source.width) == target {
            true => FilterType::Nearest,
            false => FilterType::CatmullRom,
        };
        // The height is scaled first, into four floats a pixel.
        ensure_room(16 * u64::from(source.width + target.width) * u64::from(target.height))?;
        image = image.resize_exact(target.width, target.height, filter);
    }
    image.apply_orientation(orientation);
    Ok(image.into_rgb8())
}

/// The largest size of `shape`'s proportions inside `bounds`, and at least a pixel each way.
fn largest_inside(shape: Size, bounds: Size) -> Size {
    let [width, height] = [shape.width, shape.height].map(f64::from);
    let scale = f64::min(
        f64::from(bounds.width) / width,
        f64::from(bounds.height) / height,
    );
    let scaled = |side: f64| ((side * scale).round() as u32).max(1);
    Size::new(scaled(width), scaled(height))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn fitted(width: u32, height: u32, how: Fit) -> (u32, u32) {
        let picture = Decoded {
            image: RgbImage::new(width, height).into(),
            orientation: Orientation::NoTransforms,
        };
        fit(picture, Size::new(96, 64), how).unwrap().dimensions()
    }

    #[test]
    fn the_shape_is_kept() {
        assert_eq!(fitted(400, 300, Fit::Contain), (85, 64));
        assert_eq!(fitted(16, 16, Fit::Contain), (64, 64));
        assert_eq!(fitted(16, 16, Fit::Shrink), (16, 16));
        assert_eq!(fitted(192, 16, Fit::Shrink), (96, 8));
        assert_eq!(fitted(400, 300, Fit::Cover), (96, 64));
    }

    #[test]
    fn a_sliver_keeps_a_pixel() {
        assert_eq!(fitted(5000, 1, Fit::Contain), (96, 1));
        assert_eq!(fitted(1, 5000, Fit::Shrink), (1, 64));
        assert_eq!(fitted(1, 5000, Fit::Cover), (96, 64));
    }
}
