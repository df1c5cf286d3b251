//! Text from the chip's font ROM. It all goes to layer two.

mod charset;
mod console;
#[cfg(feature = "gb2312")]
mod gb2312;
mod intact;
mod style;
mod typesetter;
mod writer;

pub use charset::Charset;
pub use console::Console;
pub(crate) use intact::Intact;
pub use style::{Cursor, TextStyle};
pub(crate) use typesetter::Typesetter;
pub(crate) use writer::{Glyph, Stamp, Writer, GLYPHS};
