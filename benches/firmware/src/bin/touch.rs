//! What one poll of the touch panel costs in the steady state.

#![no_std]
#![no_main]

use bench_firmware::opaque::Opaque;
use bench_firmware::report::{report, OURS};
use bench_firmware::stopwatch::{excluded, instructions};
use core::convert::Infallible;
use core::hint::black_box;
use embedded_graphics::prelude::Point;
use embedded_hal::digital::InputPin;
use embedded_hal::i2c::{ErrorType, I2c, Operation};
use ft5446::{Ft5446, NoPin};

bench_firmware::program!(run);

const SETTLING_POLLS: u32 = 50;
const MEASURED_POLLS: u32 = 100;

fn run() {
    let touch = || Ft5446::mi0430h5t_2cp3(Panel::new(), Opaque);
    for (scene, fingers) in [
        ("idle", 0),
        ("one finger", 1),
        ("two fingers", 2),
        ("five fingers", 5),
    ] {
        measure(scene, fingers, touch());
    }
    // The pin stays high.
    measure("idle, interrupt pin", 0, touch().with_interrupt_pin(Opaque));
}

/// Reports the dearest of many polls, with every finger moving.
fn measure<I: InputPin>(scene: &str, fingers: u8, mut touch: Ft5446<Panel, Opaque, NoPin, I>) {
    touch.init().unwrap();
    let mut worst = [0; 3];
    for index in 0..SETTLING_POLLS + MEASURED_POLLS {
        let position = |id: u8| {
            Point::new(
                20 + 40 * i32::from(id) + index as i32,
                10 + (index * u32::from(id + 1) / 4) as i32,
            )
        };
        touch.bus_mut().begin_poll(fingers, position);
        let count = instructions(|| poll(black_box(&mut touch), black_box(10 * index)));
        if index >= SETTLING_POLLS {
            let found = touch.fingers().map(|finger| finger.point);
            assert!(
                found.eq((0..fingers).map(position)),
                "the fingers are wrong"
            );
            let panel = touch.bus_mut();
            for (worst, now) in worst
                .iter_mut()
                .zip([panel.transactions, panel.bytes, count])
            {
                *worst = now.max(*worst);
            }
        }
    }
    for (unit, count) in ["transactions", "bytes", "instructions"].iter().zip(worst) {
        report(
            "touch",
            &format_args!("ft5446 {unit}: {scene}"),
            &OURS,
            count,
            None,
        );
    }
}

#[inline(never)]
fn poll<I: InputPin>(touch: &mut Ft5446<Panel, Opaque, NoPin, I>, now_ms: u32) {
    for event in touch.poll(now_ms).unwrap() {
        black_box(event);
    }
}

/// The chip's registers, behind a bus that counts.
struct Panel {
    registers: [u8; 256],
    pointer: usize,
    transactions: u32,
    bytes: u32,
}

impl Panel {
    fn new() -> Self {
        let mut registers = [0; 256];
        registers[1..0x3F].fill(0xFF);
        (registers[0xA3], registers[0x9F]) = (0x54, 0x22);
        Self {
            registers,
            pointer: 0,
            transactions: 0,
            bytes: 0,
        }
    }

    fn begin_poll(&mut self, fingers: u8, position: impl Fn(u8) -> Point) {
        const CONTACT: u8 = 0x80;
        (self.transactions, self.bytes) = (0, 0);
        (self.registers[1], self.registers[2]) = (0, fingers);
        for (id, record) in (0..fingers).zip(self.registers[3..].chunks_mut(6)) {
            let Point { x, y } = position(id);
            let ([x_low, x_high, ..], [y_low, y_high, ..]) = (x.to_le_bytes(), y.to_le_bytes());
            record.copy_from_slice(&[CONTACT | x_high, x_low, id << 4 | y_high, y_low, 0x20, 0x10]);
        }
    }

    /// The driver alternates writes and reads, so each operation has an address byte.
    fn carry_out(&mut self, operation: &mut Operation) {
        let length = match operation {
            Operation::Write(bytes) => {
                self.pointer = bytes[0].into();
                self.registers[self.pointer..][..bytes.len() - 1].copy_from_slice(&bytes[1..]);
                bytes.len()
            }
            Operation::Read(bytes) => {
                bytes.copy_from_slice(&self.registers[self.pointer..][..bytes.len()]);
                bytes.len()
            }
        };
        self.bytes += 1 + length as u32;
    }
}

impl ErrorType for Panel {
    type Error = Infallible;
}

impl I2c for Panel {
    fn transaction(&mut self, _: u8, operations: &mut [Operation]) -> Result<(), Infallible> {
        excluded(&mut || {
            self.transactions += 1;
            operations
                .iter_mut()
                .for_each(|operation| self.carry_out(operation));
        });
        Ok(())
    }
}
