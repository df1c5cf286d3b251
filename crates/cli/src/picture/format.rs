//! The pixel formats of the modules' frames.

use anyhow::{bail, Result};
use clap::ValueEnum;

use crate::module::Module;

/// One of the blitter's layouts, under the same name. Only the RGB modules have a choice.
#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    #[value(skip)]
    Pages,
    #[value(skip)]
    Rows,
    #[value(skip)]
    Grey,
    Rgb888,
    Rgb565,
    Argb8888,
    L8,
}

impl Format {
    /// The format for a module and the `--grey` and `--format` options.
    pub fn choose(module: Module, grey: bool, format: Option<Self>) -> Result<Self> {
        Ok(match (module, grey, format) {
            (Module::Mi9664bG | Module::Mi320240cG, _, Some(_)) => {
                bail!("--format is for the RGB modules, and the {module} is not one")
            }
            (Module::Mi9664bG, false, None) => Self::Pages,
            (Module::Mi9664bG, true, None) => {
                bail!("the {module} has no greys; --grey is for the MI320240C-G")
            }
            (Module::Mi320240cG, false, None) => Self::Rows,
            (Module::Mi320240cG, true, None) => Self::Grey,
            (_, true, _) => {
                bail!("--grey is for the MI320240C-G; for greys on the {module} use --format l8")
            }
            (_, false, format) => format.unwrap_or(Self::Rgb888),
        })
    }

    pub fn has_colour(self) -> bool {
        matches!(self, Self::Rgb888 | Self::Rgb565 | Self::Argb8888)
    }

    /// The bits that are kept of red, green and blue.
    pub fn bits(self) -> [u8; 3] {
        match self {
            Self::Pages | Self::Rows => [1; 3],
            Self::Grey => [2; 3],
            Self::Rgb565 => [5, 6, 5],
            Self::Rgb888 | Self::Argb8888 | Self::L8 => [8; 3],
        }
    }
}
