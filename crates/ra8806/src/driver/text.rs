//! Text from the font ROM.

use display_interface::{AsyncWriteOnlyDataCommand, WriteOnlyDataCommand};
use embedded_graphics::geometry::Point;
use embedded_graphics::primitives::Rectangle;
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;

use super::Ra8806;
use crate::error::{in_range, Error};
use crate::mode::RomText;
use crate::port::{AsyncWaiting, Waiting};
use crate::register::Register;
use crate::session::Scope;
use crate::text::{Console, Cursor, TextStyle, Typesetter, Writer, GLYPHS};

impl<'a, B, D, M: RomText, RST: OutputPin, W> Ra8806<'a, B, D, M, RST, W> {
    /// Defines up to 32 characters of your own, each 16 rows from the top with bit 7 leftmost.
    ///
    /// In text, `'\u{E000}'` to `'\u{E01F}'` draw them. `'\u{E020}'` to `'\u{E02F}'` draw them in
    /// pairs, left half first, as full-width characters. Any that are not defined are blank.
    pub fn set_glyphs(&mut self, glyphs: &'a [[u8; 16]]) -> Result<(), Error<RST::Error>> {
        in_range("number of glyphs", glyphs.len(), 0, GLYPHS.into())?;
        self.glyphs = glyphs;
        self.chip.glyphs_loaded = false;
        self.chip.consoles.clear();
        Ok(())
    }

    /// Shows the text cursor, or hides it.
    pub fn set_cursor(&mut self, cursor: Option<Cursor>) -> Result<(), Error<RST::Error>> {
        self.chip.require_layers()?;
        match cursor {
            Some(cursor) => cursor.store(self.chip.geometry, &mut self.chip.wanted)?,
            None => self.chip.wanted.put(Register::Wccr, 0),
        }
        Ok(())
    }

    fn require_text(&self) -> Result<(), Error<RST::Error>> {
        self.chip.require_layers()?;
        self.chip.require_awake()
    }
}

impl<B, D, M, RST, W> Ra8806<'_, B, D, M, RST, W>
where
    B: WriteOnlyDataCommand,
    D: DelayNs,
    M: RomText,
    RST: OutputPin,
    W: Waiting<B>,
{
    /// Has the chip draw text on layer two, at once, and gives the point where more would follow.
    ///
    /// `at` is the top left corner of the first character. Its x must be a multiple of 8, or its y
    /// at 90 and 270 degrees. A new line starts below `at` after `\n` and at the right edge.
    /// Characters replace the text under them, and a flush never touches them.
    ///
    /// # Errors
    /// Text that does not all fit is refused, and nothing is sent.
    pub fn draw_text(
        &mut self,
        text: &str,
        at: Point,
        style: TextStyle,
    ) -> Result<Point, Error<RST::Error>> {
        self.require_text()?;
        let (stamps, end) = Typesetter::new(text, at, style, self.chip.geometry)?;
        let mut job = Writer::new(stamps, self.glyphs);
        self.port.run::<W>(&mut self.chip, &mut job, Scope::Draw)?;
        Ok(end)
    }

    /// Erases the ROM text in an area, whose edges fall on multiples of 8 as for `draw_text`.
    pub fn clear_text(&mut self, area: &Rectangle) -> Result<(), Error<RST::Error>> {
        self.require_text()?;
        let mut job = Writer::erasing(self.chip.geometry.area(area)?);
        self.port.run::<W>(&mut self.chip, &mut job, Scope::Draw)
    }

    /// Sends the characters of a console that changed, or all of them if the glass may have lost
    /// any, as when other text has been drawn over it.
    pub fn draw_console(&mut self, console: &mut Console) -> Result<(), Error<RST::Error>> {
        self.require_text()?;
        {
            let mut job = Writer::new(console.stamps(&self.chip)?, self.glyphs);
            self.port.run::<W>(&mut self.chip, &mut job, Scope::Draw)?;
        }
        console.mark_drawn(&mut self.chip)
    }
}

impl<B, D, M, RST, W> Ra8806<'_, B, D, M, RST, W>
where
    B: AsyncWriteOnlyDataCommand,
    D: AsyncDelayNs,
    M: RomText,
    RST: OutputPin,
    W: AsyncWaiting<B>,
{
    /// The async form of [`draw_text`](Self::draw_text). If it is dropped, the first characters
    /// stay drawn.
    pub async fn draw_text_async(
        &mut self,
        text: &str,
        at: Point,
        style: TextStyle,
    ) -> Result<Point, Error<RST::Error>> {
        self.require_text()?;
        let (stamps, end) = Typesetter::new(text, at, style, self.chip.geometry)?;
        let mut job = Writer::new(stamps, self.glyphs);
        self.port
            .run_async::<W>(&mut self.chip, &mut job, Scope::Draw)
            .await?;
        Ok(end)
    }

    /// The async form of [`clear_text`](Self::clear_text).
    pub async fn clear_text_async(&mut self, area: &Rectangle) -> Result<(), Error<RST::Error>> {
        self.require_text()?;
        let mut job = Writer::erasing(self.chip.geometry.area(area)?);
        self.port
            .run_async::<W>(&mut self.chip, &mut job, Scope::Draw)
            .await
    }

    /// The async form of [`draw_console`](Self::draw_console).
    pub async fn draw_console_async(
        &mut self,
        console: &mut Console,
    ) -> Result<(), Error<RST::Error>> {
        self.require_text()?;
        {
            let mut job = Writer::new(console.stamps(&self.chip)?, self.glyphs);
            self.port
                .run_async::<W>(&mut self.chip, &mut job, Scope::Draw)
                .await?;
        }
        console.mark_drawn(&mut self.chip)
    }
}
