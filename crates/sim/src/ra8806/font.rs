//! What each code means, and stand-ins for the glyphs of the ROM.

use embedded_graphics::image::GetPixel;
use embedded_graphics::mono_font::mapping::{
    StrGlyphMapping, ISO_8859_1, ISO_8859_2, ISO_8859_3, ISO_8859_4,
};
use embedded_graphics::mono_font::{
    ascii, iso_8859_1, iso_8859_2, iso_8859_3, iso_8859_4, MonoFont,
};
use embedded_graphics::prelude::*;

/// Sixteen rows, with bit 15 leftmost. A half-width glyph uses the high byte.
pub(super) type Glyph = [u16; 16];

const LATIN: [(&StrGlyphMapping, &MonoFont); 4] = [
    (&ISO_8859_1, &iso_8859_1::FONT_8X13),
    (&ISO_8859_2, &iso_8859_2::FONT_8X13),
    (&ISO_8859_3, &iso_8859_3::FONT_8X13),
    (&ISO_8859_4, &iso_8859_4::FONT_8X13),
];

const CP437_LOW: &str = " ☺☻♥♦♣♠•◘○◙♂♀♪♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼";
const CP437_HIGH: &str = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐\
    └┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u{A0}";
/// Windows-1252 from 80, with a space where it has no character.
const CP1252_EXTRA: &str = "€ ‚ƒ„…†‡ˆ‰Š‹Œ Ž  ‘’“”•–—˜™š›œ žŸ";
/// The codes that ISO 8859-3 leaves out.
const LATIN_3_GAPS: [u8; 7] = [0xA5, 0xAE, 0xBE, 0xC3, 0xD0, 0xE3, 0xF0];

/// The character at `code` in half-width table `table` (0 to 3), if it is known.
pub(super) fn half_width_symbol(iso_8859: bool, table: u8, code: u8) -> Option<char> {
    let nth = |symbols: &str, n: u8| symbols.chars().nth(n.into());
    match (iso_8859, table, code) {
        (true, _, 0x00..=0x1F) | (false, 0, 0x00..=0x1F) => nth(CP437_LOW, code),
        (true, _, 0x20..=0x7E) | (false, 0, 0x20..=0x7E) => Some(code.into()),
        (true, _, 0x80..=0x9F) => Some(' '),
        (true, _, 0xA0..) => latin(table, code),
        (false, 0, 0x80..) => nth(CP437_HIGH, code - 0x80),
        (false, 1, 0x00..=0x1F) => nth(CP1252_EXTRA, code),
        (false, 1 | 2, 0x20..=0x7F) => latin(2 * table - 2, code + 0x80),
        (false, 1 | 2, 0xA0..) => latin(2 * table - 1, code),
        _ => None,
    }
}

/// A character from the upper half of ISO 8859-1 to -4 (`part` 0 to 3).
fn latin(part: u8, code: u8) -> Option<char> {
    if part == 2 && LATIN_3_GAPS.contains(&code) {
        return None;
    }
    // The mappings list 20 to 7F and then A0 to FF.
    LATIN[usize::from(part)]
        .0
        .chars()
        .nth(usize::from(code) - 0x40)
}

#[cfg(feature = "gb2312")]
pub(super) fn full_width_symbol(code: u16) -> Option<char> {
    let bytes = code.to_be_bytes();
    let text = encoding_rs::GBK.decode_without_bom_handling_and_without_replacement(&bytes)?;
    // GBK sends the codes that GB2312 leaves out to the private use area.
    text.chars()
        .next()
        .filter(|symbol| !('\u{E000}'..='\u{F8FF}').contains(symbol))
}

#[cfg(not(feature = "gb2312"))]
pub(super) fn full_width_symbol(_: u16) -> Option<char> {
    None
}

/// `symbol` in the 8x13 font, or else `code` in hex.
pub(super) fn half_width(symbol: Option<char>, code: u8) -> Glyph {
    let mut glyph = [0; 16];
    let found = symbol.and_then(|symbol| {
        LATIN
            .iter()
            .find(|(map, _)| map.contains(symbol))
            .zip(Some(symbol))
    });
    match found {
        Some(((_, font), symbol)) => stamp(&mut glyph, font, symbol, 0, 2),
        None => stamp_hex(&mut glyph, code, 0, 5),
    }
    glyph
}

/// A box round the code in hex, with the lead byte on top.
pub(super) fn full_width(code: u16) -> Glyph {
    let mut glyph = [0x8002; 16];
    (glyph[0], glyph[14], glyph[15]) = (0xFFFE, 0xFFFE, 0);
    let [lead, trail] = code.to_be_bytes();
    stamp_hex(&mut glyph, lead, 4, 2);
    stamp_hex(&mut glyph, trail, 4, 8);
    glyph
}

fn stamp_hex(glyph: &mut Glyph, byte: u8, left: u32, top: u32) {
    for (digit, x) in format!("{byte:02X}").chars().zip([left, left + 4]) {
        stamp(glyph, &ascii::FONT_4X6, digit, x, top);
    }
}

fn stamp(glyph: &mut Glyph, font: &MonoFont, symbol: char, left: u32, top: u32) {
    let Size { width, height } = font.character_size;
    let (index, per_row) = (
        font.glyph_mapping.index(symbol) as u32,
        font.image.size().width / width,
    );
    let corner = Point::zero() + Size::new(index % per_row * width, index / per_row * height);
    for y in 0..height {
        for x in 0..width {
            if font
                .image
                .pixel(corner + Size::new(x, y))
                .is_some_and(|colour| colour.is_on())
            {
                glyph[(top + y) as usize] |= 0x8000 >> (left + x);
            }
        }
    }
}
