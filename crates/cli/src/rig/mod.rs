//! Each module's driver, wired to its model as firmware would wire it to the module.

mod rgb;

use std::time::Duration;

use anyhow::Result;
use multi_inno_blit::layout::Layout;
use multi_inno_blit::Canvas;
use multi_inno_sim::Picture;

pub use rgb::Rgb;

/// What it took to get one update to the glass.
#[derive(Debug, Clone, Copy)]
pub struct Cost {
    pub bytes: usize,
    pub time: Duration,
}

/// A display that has been switched on.
pub trait Rig {
    type Layout: Layout;

    /// Draws, and sends what changed to the glass.
    fn update(&mut self, draw: impl FnOnce(&mut Canvas<'_, Self::Layout>)) -> Result<Cost>;

    /// What a viewer sees. It is an error if the model holds anything against the driver.
    fn glass(&mut self) -> Result<Picture>;
}
