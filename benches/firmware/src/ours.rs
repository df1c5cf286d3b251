//! Our drivers, as their modules' constructors set them up.

use crate::contestant::Driver;
use crate::opaque::Opaque;
use display_interface::WriteOnlyDataCommand;
use multi_inno_blit::{layout::Pages, Canvas};
use ssd1815::{Mi9664bG, Ssd1815};

pub fn ssd1815<B: WriteOnlyDataCommand>(
    bus: B,
    buffer: &mut ssd1815::ShadowBuffer,
) -> Mi9664bG<'_, B, Opaque> {
    let mut display = Ssd1815::mi9664b_g(bus, Opaque, buffer).unwrap();
    display.init().unwrap();
    display
}

impl<'a, B: WriteOnlyDataCommand> Driver<'a, Pages> for Mi9664bG<'a, B, Opaque> {
    fn send(&mut self) {
        self.flush().unwrap();
    }

    fn packed(&mut self) -> Option<&mut Canvas<'a, Pages>> {
        Some(self.canvas())
    }
}
