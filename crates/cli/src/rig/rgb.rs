use super::*;
use crate::module::Module;
use embedded_graphics::{pixelcolor::Rgb888, prelude::*};

/// A bare frame, until the glass models are in.
#[derive(Debug)]
pub struct Rgb<L: Layout>(Canvas<'static, L>, Module);

impl<L: Layout> Rgb<L> {
    pub fn new(module: Module) -> Result<Self> {
        let words = vec![0u32; 800 * 600].leak();
        Ok(Self(
            Canvas::new(bytemuck::cast_slice_mut(words), module.size())?,
            module,
        ))
    }
}

impl<L: Layout<Color: Into<Rgb888>>> Rig for Rgb<L> {
    type Layout = L;

    fn update(&mut self, draw: impl FnOnce(&mut Canvas<'_, L>)) -> Result<Cost> {
        draw(&mut self.0);
        Ok(Cost {
            bytes: 0,
            time: Duration::ZERO,
        })
    }

    fn glass(&mut self) -> Result<Picture> {
        let flip = if self.1.is_positive() { 255 } else { 0 };
        Ok(Picture::from_fn(self.0.size(), Rgb888::BLACK, |at| {
            let c = self.0.pixel(at).map_or(Rgb888::BLACK, Into::into);
            Rgb888::new(c.r() ^ flip, c.g() ^ flip, c.b() ^ flip)
        }))
    }
}
