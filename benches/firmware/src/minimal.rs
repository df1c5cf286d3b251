//! The board of the two minimal programs: as little code as can drive a display.

use core::convert::Infallible;
use display_interface::{DataFormat, DisplayError, WriteOnlyDataCommand};
use embedded_graphics::mono_font::{ascii::FONT_6X10, MonoTextStyle};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, text::Text};
use embedded_hal::{delay::DelayNs, digital};

/// A bus, a reset pin and a delay, each a register. The programs are weighed, never run.
pub struct Board;

#[derive(Clone, Copy)]
enum Register {
    Command,
    Data,
    Reset,
    Wait,
}

fn write(register: Register, value: u32) {
    let address = 0x4000_0000 + 4 * register as usize;
    // SAFETY: this never runs.
    unsafe { (address as *mut u32).write_volatile(value) }
}

fn send(register: Register, words: DataFormat) -> Result<(), DisplayError> {
    let DataFormat::U8(bytes) = words else {
        return Err(DisplayError::DataFormatNotImplemented);
    };
    bytes.iter().for_each(|&byte| write(register, byte.into()));
    Ok(())
}

impl WriteOnlyDataCommand for Board {
    fn send_commands(&mut self, words: DataFormat) -> Result<(), DisplayError> {
        send(Register::Command, words)
    }

    fn send_data(&mut self, words: DataFormat) -> Result<(), DisplayError> {
        send(Register::Data, words)
    }
}

impl digital::ErrorType for Board {
    type Error = Infallible;
}

impl digital::OutputPin for Board {
    fn set_low(&mut self) -> Result<(), Infallible> {
        write(Register::Reset, 0);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        write(Register::Reset, 1);
        Ok(())
    }
}

impl DelayNs for Board {
    fn delay_ns(&mut self, ns: u32) {
        write(Register::Wait, ns);
    }
}

pub fn greet(display: &mut impl DrawTarget<Color = BinaryColor>) -> Option<Point> {
    let style = MonoTextStyle::new(&FONT_6X10, BinaryColor::On);
    Text::new("Hello, world", Point::new(2, 10), style)
        .draw(display)
        .ok()
}

/// Defines an entry point that calls `$run` with a static `$buffer`, and halts on any failure.
#[macro_export]
macro_rules! minimal_program {
    ($run:path, $buffer:ty) => {
        #[cortex_m_rt::entry]
        fn main() -> ! {
            static mut BUFFER: $buffer = <$buffer>::new();
            $run(BUFFER);
            panic!()
        }

        #[panic_handler]
        fn halt(_: &core::panic::PanicInfo) -> ! {
            loop {}
        }
    };
}
