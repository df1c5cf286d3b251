//! Exact bytes, pins and waits.

use display_interface_spi::SPIInterface;
use embassy_futures::block_on;
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use embedded_hal_mock::eh1::delay::{CheckedDelay, Transaction as Wait};
use embedded_hal_mock::eh1::digital::{Mock as Pin, State, Transaction as Set};
use embedded_hal_mock::eh1::spi::{Mock as Spi, Transaction as Transfer};
use ssd1815::{Command, Config, ShadowBuffer, Ssd1815, StripBuffer};

use crate::support::{attach, scene, started, take_commands, Model};

#[derive(Default)]
struct Script {
    spi: Vec<Transfer<u8>>,
    dc: Vec<Set>,
}

impl Script {
    fn push(&mut self, dc: State, bytes: &[u8]) -> &mut Self {
        self.dc.push(Set::set(dc));
        self.spi.push(Transfer::transaction_start());
        self.spi.push(Transfer::write_vec(bytes.to_vec()));
        self.spi.push(Transfer::transaction_end());
        self
    }

    fn commands(&mut self, bytes: &[u8]) -> &mut Self {
        self.push(State::Low, bytes)
    }

    fn data(&mut self, bytes: &[u8]) -> &mut Self {
        self.push(State::High, bytes)
    }
}

#[test]
fn init_a_flush_and_power_off_over_spi() {
    let mut script = Script::default();
    script.commands(&[0x00, 0xAE, 0x28, 0xE2]).commands(&[
        0x00, 0xA4, 0xA6, 0xA0, 0xC0, 0xA2, 0xA8, 0x3F, 0xA9, 0x62, 0xAA, 0xAC, 0x20, 0x81, 0x19,
        0x24, 0x2F,
    ]);
    for page in 0xB0..=0xB8 {
        script.commands(&[page, 0x10, 0x00]);
        for chunk in [0; 132].chunks(12) {
            script.data(chunk);
        }
    }
    // Each page ends at column 0x72, so the low nibble is right for the next.
    script.commands(&[0xB0, 0x11, 0x02]).data(&[0; 96]);
    for page in 0xB1..=0xB7 {
        script.commands(&[page, 0x11]).data(&[0; 96]);
    }
    script.commands(&[0x40, 0xAF, 0xA4]);
    script.commands(&[0xB1, 0x13, 0x0A]).data(&[0x02]);
    script.commands(&[0x00, 0xAC, 0xAE, 0xA5]);

    let (mut spi, mut dc) = (Spi::new(&script.spi), Pin::new(&script.dc));
    let mut reset = Pin::new(&[State::Low, State::High, State::Low].map(Set::set));
    let mut delay = CheckedDelay::new(&[1, 15, 100, 100, 1].map(Wait::blocking_delay_ms));
    let mut buffer = ShadowBuffer::new();
    let bus = SPIInterface::new(spi.clone(), dc.clone());
    let display = Ssd1815::mi9664b_g(bus, &mut delay, &mut buffer).unwrap();
    let mut display = display.with_reset_pin(reset.clone());

    display.init().unwrap();
    let dot = Pixel(Point::new(40, 9), BinaryColor::On);
    dot.draw(&mut display).unwrap();
    display.flush().unwrap();
    display.power_off().unwrap();

    spi.done();
    dc.done();
    reset.done();
    delay.done();
}

#[test]
fn only_restore_sends_the_display_offset_unasked() {
    let (lcd, mut display) = started();
    display.init().unwrap();
    assert!(!take_commands(&lcd).contains(&0xD3));
    display.restore().unwrap();
    assert!(take_commands(&lcd).windows(2).any(|pair| pair == [0xD3, 0]));
}

#[test]
fn blocking_and_async_send_the_same_bytes_at_the_same_times() {
    let (first, second) = (Model::mi9664b_g(), Model::mi9664b_g());
    let mut blocking = attach(&first, Config::MI9664B_G).with_reset_pin(first.reset_pin());
    let mut asynch = attach(&second, Config::MI9664B_G).with_reset_pin(second.reset_pin());
    macro_rules! both {
        ($($name:ident $twin:ident ($($argument:expr),*);)*) => {$(
            let outcome = blocking.$name($($argument),*);
            assert_eq!(outcome, block_on(asynch.$twin($($argument),*)));
            assert!(outcome.is_ok() && !first.log().is_empty(), stringify!($name));
            assert_eq!(first.take_log(), second.take_log(), stringify!($name));
            assert_eq!(first.clock().now(), second.clock().now());
        )*};
    }
    both! { init init_async(); }
    scene(&mut blocking, 0);
    scene(&mut asynch, 0);
    both! {
        flush flush_async();
        send send_async(Command::Contrast(30));
        send send_async(Command::SoftwareReset);
        show_test_pattern show_test_pattern_async();
        read_status read_status_async();
        wait_until_ready wait_until_ready_async();
        read_memory read_memory_async(1, 20, &mut [0; 9]);
        sleep sleep_async();
        wake wake_async();
        restore restore_async();
        power_off power_off_async();
    }

    let (mut one, mut other) = (StripBuffer::<3>::new(), StripBuffer::<3>::new());
    let (bus, delay, reset) = blocking.release();
    let display = Ssd1815::mi9664b_g_strips(bus, delay, &mut one).unwrap();
    let mut blocking = display.with_reset_pin(reset.unwrap());
    let (bus, delay, reset) = asynch.release();
    let display = Ssd1815::mi9664b_g_strips(bus, delay, &mut other).unwrap();
    let mut asynch = display.with_reset_pin(reset.unwrap());
    blocking.init().unwrap();
    blocking.draw_strips(|canvas| scene(canvas, 2)).unwrap();
    block_on(asynch.init_async()).unwrap();
    block_on(asynch.draw_strips_async(|canvas| scene(canvas, 2))).unwrap();
    assert_eq!(first.log(), second.log());
}
