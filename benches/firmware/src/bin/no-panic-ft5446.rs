//! Touch decoding, on its own and through the driver.

#![no_std]
#![no_main]

use bench_firmware::opaque::Opaque;
use core::hint::black_box;
use ft5446::{Events, Frame, Ft5446, Orientation, Tracker};

type Touch = Ft5446<Opaque, Opaque, Opaque, Opaque>;

bench_firmware::cannot_panic!(
    Touch::init,
    Touch::poll,
    Touch::sleep,
    Touch::wake,
    Tracker::update,
    Tracker::miss,
    Tracker::cancel,
    Events::next,
    decode,
    inspect,
);

fn decode(registers: &[u8]) {
    let frame = Frame::new(registers);
    black_box((frame.count(), frame.gesture(), frame.is_untouched()));
    black_box(frame.records().map(black_box).count());
}

fn inspect(tracker: &mut Tracker, orientation: Orientation) {
    black_box(tracker.fingers().map(black_box).count());
    tracker.set_orientation(orientation);
}
