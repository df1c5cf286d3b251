//! The firmware's defmt log, read from its RTT buffer as a probe would.

use defmt_decoder::Table;
use rp2040_emu::Bus;

use crate::image::Image;

// Offsets into the RTT control block, for its first up channel.
const BUFFER: u32 = 28;
const SIZE: u32 = 32;
const WRITE_CURSOR: u32 = 36;

pub(crate) struct Log {
    table: Table,
    control_block: u32,
    read_cursor: u32,
    frame: Vec<u8>,
    lines: Vec<String>,
}

impl Log {
    pub(crate) fn new(image: &Image) -> Self {
        let table = Table::parse(image.bytes()).expect("the defmt table is damaged");
        Self {
            table: table.expect("the firmware has no defmt table"),
            control_block: image.address_of("_SEGGER_RTT"),
            read_cursor: 0,
            frame: Vec::new(),
            lines: Vec::new(),
        }
    }

    /// The address that the firmware writes after it has added to the buffer.
    pub(crate) fn write_cursor_address(&self) -> u32 {
        self.control_block + WRITE_CURSOR
    }

    pub(crate) fn collect(&mut self, bus: &mut Bus) {
        let [buffer, size, write_cursor] =
            [BUFFER, SIZE, WRITE_CURSOR].map(|field| bus.peek32(self.control_block + field));
        while self.read_cursor != write_cursor {
            let byte = bus.read8(buffer + self.read_cursor);
            self.read_cursor = (self.read_cursor + 1) % size;
            self.frame.push(byte);
            // A zero ends a frame, and the stream starts with one.
            if byte == 0 && self.frame.len() > 1 {
                self.decode_frame();
            }
        }
    }

    pub(crate) fn lines(&self) -> &[String] {
        &self.lines
    }

    fn decode_frame(&mut self) {
        let mut decoder = self.table.new_stream_decoder();
        decoder.received(&std::mem::take(&mut self.frame));
        let frame = decoder.decode().expect("the log is damaged");
        self.lines.push(frame.display_message().to_string());
    }
}
