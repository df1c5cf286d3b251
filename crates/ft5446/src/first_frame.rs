//! What a chip shows from reset until it is first touched.

use crate::frame::frame_len;
use crate::{Frame, Tracker};

/// The shortest read: the header and one record.
const SHORTEST: usize = frame_len(1);

/// The FT5446 shows a pattern of ones, but some siblings show fixed rubbish that can hold a
/// plausible finger. That finger would never lift, so such a frame is learnt and passed over.
#[derive(Debug, Clone, Copy)]
pub(crate) enum FirstFrame {
    Unknown,
    Usual,
    /// It is known by its start, so that a short read is enough.
    Rubbish([u8; SHORTEST]),
}

impl FirstFrame {
    /// Takes the frame that start-up read. Rubbish need not be the same after each reset.
    pub fn learn(&mut self, bytes: &[u8; Frame::LEN], tracker: &Tracker) {
        match bytes.first_chunk() {
            Some(start) if tracker.is_rubbish(&Frame::new(bytes)) => *self = Self::Rubbish(*start),
            _ => {}
        }
    }

    /// Decodes `bytes`, with the usual pattern in place of rubbish.
    pub fn decode<'a>(&mut self, bytes: &'a [u8], tracker: &Tracker) -> Frame<'a> {
        let frame = Frame::new(bytes);
        match (&*self, bytes.first_chunk()) {
            (Self::Unknown, _) if frame.is_untouched() => *self = Self::Usual,
            (Self::Unknown, Some(start))
                if tracker.down().is_empty() && tracker.is_rubbish(&frame) =>
            {
                *self = Self::Rubbish(*start);
            }
            _ => {}
        }
        match self {
            Self::Rubbish(start) if bytes.starts_with(start) => Frame::new(&[0x00, 0xFF, 0xFF]),
            _ => frame,
        }
    }
}
