//! A bus on the pins of an SSD1815 model, which take no time to change.

use multi_inno_bus::{ParallelBus, ReadPin};
use multi_inno_sim::parallel::{DataPort, Interface};
use multi_inno_sim::ssd1815::{Config, Reading};
use multi_inno_sim::{Delay, Pin, Ssd1815};

pub type Bus<P = DataPort> = ParallelBus<P, Pin, Pin, Delay, Pin, ReadPin<Pin>>;

pub const INTERFACES: [Interface; 2] = [Interface::I8080, Interface::M6800];

pub fn attach(interface: Interface) -> (Ssd1815, Bus) {
    attach_through(interface, |port| port)
}

pub fn attach_through<P: multi_inno_bus::BidirectionalBus>(
    interface: Interface,
    wrap: impl FnOnce(DataPort) -> P,
) -> (Ssd1815, Bus<P>) {
    let config = Config::MI9664B_G.with_reading(Reading::SelectPerByte);
    let lcd = Ssd1815::new(config.with_interface(interface));
    let (pins, delay, timing) = (lcd.pins(), lcd.delay(), ssd1815::TIMING);
    let port = wrap(pins.data);
    let bus = match interface {
        Interface::I8080 => {
            ParallelBus::i8080(port, pins.dc, pins.wr, delay, timing).with_read_pin(pins.rd)
        }
        _ => ParallelBus::m6800(port, pins.dc, pins.rd, delay, timing).with_read_pin(pins.wr),
    };
    (lcd, bus.with_chip_select(pins.cs))
}
