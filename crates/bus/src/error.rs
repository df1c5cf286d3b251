//! A comparable, printable form of display-interface's error.

use core::fmt;

use display_interface::DisplayError;

/// What a display bus reported.
///
/// [`DisplayError`] has no `PartialEq`, `Display` or `Error`, so drivers carry this instead.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum BusError {
    /// A data line, a strobe or the SPI transfer failed.
    Transfer,
    /// The D/C pin failed.
    DataCommandPin,
    /// The chip-select pin failed.
    ChipSelectPin,
    /// The bus refused the data format.
    Format,
    /// The bus gave another reason.
    Other,
}

impl From<DisplayError> for BusError {
    fn from(error: DisplayError) -> Self {
        match error {
            DisplayError::BusWriteError => Self::Transfer,
            DisplayError::DCError => Self::DataCommandPin,
            DisplayError::CSError => Self::ChipSelectPin,
            DisplayError::InvalidFormatError | DisplayError::DataFormatNotImplemented => {
                Self::Format
            }
            _ => Self::Other,
        }
    }
}

impl fmt::Display for BusError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Transfer => "a bus transfer failed",
            Self::DataCommandPin => "the D/C pin failed",
            Self::ChipSelectPin => "the chip-select pin failed",
            Self::Format => "the bus refused the data format",
            Self::Other => "the bus failed",
        })
    }
}

impl core::error::Error for BusError {}
