//! display-interface's data formats as a stream of bytes.

use display_interface::{DataFormat, DisplayError};

/// The bytes of any format, in wire order.
pub(crate) struct Bytes<'a> {
    format: DataFormat<'a>,
    index: usize,
    second_half: Option<u8>,
}

impl<'a> Bytes<'a> {
    #[inline]
    pub fn new(format: DataFormat<'a>) -> Result<Self, DisplayError> {
        match format {
            DataFormat::U8(_)
            | DataFormat::U8Iter(_)
            | DataFormat::U16(_)
            | DataFormat::U16BE(_)
            | DataFormat::U16LE(_)
            | DataFormat::U16BEIter(_)
            | DataFormat::U16LEIter(_) => Ok(Self {
                format,
                index: 0,
                second_half: None,
            }),
            _ => Err(DisplayError::DataFormatNotImplemented),
        }
    }
}

impl Iterator for Bytes<'_> {
    type Item = u8;

    fn next(&mut self) -> Option<u8> {
        if let Some(byte) = self.second_half.take() {
            return Some(byte);
        }
        let index = self.index;
        self.index = index.wrapping_add(1);
        let [first, second] = match &mut self.format {
            DataFormat::U8(bytes) => return bytes.get(index).copied(),
            DataFormat::U8Iter(bytes) => return bytes.next(),
            DataFormat::U16(words) => words.get(index)?.to_ne_bytes(),
            DataFormat::U16BE(words) => words.get(index)?.to_be_bytes(),
            DataFormat::U16LE(words) => words.get(index)?.to_le_bytes(),
            DataFormat::U16BEIter(words) => words.next()?.to_be_bytes(),
            DataFormat::U16LEIter(words) => words.next()?.to_le_bytes(),
            _ => return None,
        };
        self.second_half = Some(second);
        Some(first)
    }
}
