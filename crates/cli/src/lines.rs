//! The lenient spelling that traces and touch captures share.

use anyhow::{anyhow, ensure, Result};

/// A line that holds more than a comment.
#[derive(Debug, Clone, Copy)]
pub struct Line<'a> {
    /// Counted from 1, as an editor does.
    pub number: usize,
    text: &'a str,
}

/// The lines of a text that hold any words. LF, CRLF and CR each end a line.
pub fn lines(text: &str) -> impl Iterator<Item = Line<'_>> + Clone {
    text.split('\n')
        .flat_map(|line| line.trim_end_matches('\r').split('\r'))
        .zip(1..)
        .map(|(line, number)| Line {
            number,
            text: line.split('#').next().unwrap_or_default(),
        })
        .filter(|line| line.words().next().is_some())
}

impl<'a> Line<'a> {
    /// The words, between spaces, commas, semicolons and a spreadsheet's quotes.
    pub fn words(self) -> impl Iterator<Item = &'a str> + Clone {
        self.text
            .split(|c: char| c.is_whitespace() || matches!(c, ',' | ';' | '"'))
            .filter(|word| !word.is_empty())
    }

    /// The words after the first `skip`, as hex bytes with or without `0x`.
    pub fn hex_bytes(self, skip: usize) -> Result<Vec<u8>> {
        // A byte's place is its meaning, so a gap cannot be closed up.
        ensure!(
            !self.has_empty_cell(),
            "line {}: a cell is empty, which would shift the bytes after it",
            self.number
        );
        self.words()
            .skip(skip)
            .map(|word| hex_byte(word).ok_or_else(|| self.unexpected(word, "a hex byte, 00 to FF")))
            .collect()
    }

    /// Whether a spreadsheet's empty cell stands before a word.
    fn has_empty_cell(self) -> bool {
        let is_empty = |text| Self { text, ..self }.words().next().is_none();
        let cells = self.text.split([',', ';']).rev();
        cells.skip_while(|cell| is_empty(cell)).any(is_empty)
    }

    /// The error for a word that does not belong on this line.
    pub fn unexpected(self, word: &str, expected: &str) -> anyhow::Error {
        // A binary file can be one word of many megabytes.
        let shown: String = word.chars().take(24).collect();
        let more = if shown.len() < word.len() { "..." } else { "" };
        anyhow!(
            "line {}: expected {expected}, but found {shown:?}{more}",
            self.number
        )
    }
}

fn hex_byte(word: &str) -> Option<u8> {
    let digits = word.strip_prefix("0x").or(word.strip_prefix("0X"));
    let digits = digits.unwrap_or(word);
    // `from_str_radix` alone would take a sign, and "0010" may well mean two bytes.
    let plain = digits.len() <= 2 && digits.bytes().all(|b| b.is_ascii_hexdigit());
    u8::from_str_radix(digits, 16).ok().filter(|_| plain)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_keep_their_numbers_under_every_ending() {
        for ending in ["\n", "\r\n", "\r", "\r\r\n"] {
            let text = ["# title", "0xAF, 0X1,b0 # note", ",,", "\t7f"].join(ending);
            let read: Vec<_> = lines(&text)
                .map(|line| (line.number, line.hex_bytes(0).unwrap()))
                .collect();
            assert_eq!(read, [(2, vec![0xAF, 1, 0xB0]), (4, vec![0x7F])]);
        }
    }

    #[test]
    fn only_a_byte_is_a_byte() {
        for word in ["100", "0010", "+1", "-1", "0x", "0x0x1", "G0", "é"] {
            assert_eq!(hex_byte(word), None, "{word}");
        }
    }
}
