//! The MI0430H5T-2CP3's demo: a touch interface.

use anyhow::Result;
use embedded_graphics::prelude::*;
use multi_inno_blit::{layout::Rgb565, Canvas};

use super::paint::{Painter, NIGHT};

pub fn run(canvas: &mut Canvas<'_, Rgb565>) -> Result<String> {
    let screen = canvas.bounding_box();
    Painter(canvas).fill(screen, NIGHT);
    Ok(String::new())
}

pub fn update(_canvas: &mut Canvas<'_, Rgb565>) {}
