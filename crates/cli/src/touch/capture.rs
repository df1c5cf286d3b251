//! A capture of touch frames, and a bus that plays it back.

use anyhow::{ensure, Result};
use embedded_hal::i2c::{ErrorKind, ErrorType, I2c, NoAcknowledgeSource, Operation};

use crate::lines::{lines, Line};

const REGISTERS: usize = 256;
const CHIP_ID: (u8, u8) = (0xA3, 0x54);

/// What one poll finds: the registers from 00, or `None` when the chip does not answer.
pub type Answer = Option<Vec<u8>>;

/// Each poll's line number and answer. The whole text is checked before any poll is given.
pub fn polls(text: &str) -> Result<impl Iterator<Item = (usize, Answer)> + '_> {
    ensure!(lines(text).next().is_some(), "it holds no frames");
    lines(text).try_for_each(|line| answer(line).map(drop))?;
    // Parsing twice keeps a large capture out of memory.
    Ok(lines(text).filter_map(|line| Some((line.number, answer(line).ok()?))))
}

fn answer(line: Line) -> Result<Answer> {
    let mut words = line.words();
    if words
        .next()
        .is_some_and(|word| word.eq_ignore_ascii_case("nack"))
    {
        return match words.next() {
            Some(word) => Err(line.unexpected(word, "nothing after `nack`")),
            None => Ok(None),
        };
    }
    let bytes = line.hex_bytes(0)?;
    ensure!(
        bytes.len() <= REGISTERS,
        "line {}: {} bytes are more than the chip's {REGISTERS} registers; give each poll a line",
        line.number,
        bytes.len()
    );
    Ok(Some(bytes))
}

/// A chip whose registers are those of the current line.
#[derive(Debug)]
pub struct Playback(pub Answer);

impl ErrorType for Playback {
    type Error = ErrorKind;
}

impl I2c for Playback {
    fn transaction(&mut self, _: u8, operations: &mut [Operation]) -> Result<(), ErrorKind> {
        let nack = ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address);
        let registers = self.0.as_ref().ok_or(nack)?;
        match operations {
            // A capture is of frames, so the chip's identity is taken on trust.
            [Operation::Write(&[register]), Operation::Read([id])] if register == CHIP_ID.0 => {
                *id = CHIP_ID.1;
            }
            [Operation::Write(&[first]), Operation::Read(buffer)] => {
                for (slot, register) in buffer.iter_mut().zip(usize::from(first)..) {
                    *slot = registers.get(register).copied().unwrap_or(0xFF);
                }
            }
            _ => {}
        }
        Ok(())
    }
}
