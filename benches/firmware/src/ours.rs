//! Our drivers, as their modules' constructors set them up.

use crate::contestant::Driver;
use crate::opaque::Opaque;
use crate::stage::Stage;
use display_interface::WriteOnlyDataCommand;
use multi_inno_blit::{layout::Pages, Canvas};
use ra8806::mode::{Framed, Grey};
use ra8806::{Config, Mi320240cG, Ra8806};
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

pub fn ra8806<B: WriteOnlyDataCommand>(
    bus: B,
    buffer: &mut ra8806::ShadowBuffer,
) -> Mi320240cG<'_, B, Opaque> {
    let mut display = Ra8806::mi320240c_g(bus, Opaque, buffer).unwrap();
    display.init().unwrap();
    display
}

pub fn ra8806_grey<B: WriteOnlyDataCommand>(
    bus: B,
    buffer: &mut ra8806::DoubleShadowBuffer,
) -> Mi320240cG<'_, B, Opaque, ra8806::NoPin, Grey> {
    let mut display = Ra8806::new_grey(bus, Opaque, buffer, Config::MI320240C_G).unwrap();
    display.init().unwrap();
    display
}

impl<'a, B, L, M> Driver<'a, L> for Mi320240cG<'a, B, Opaque, ra8806::NoPin, M>
where
    B: WriteOnlyDataCommand,
    L: Stage,
    M: Framed<Layout = L>,
{
    fn send(&mut self) {
        self.flush().unwrap();
    }

    fn packed(&mut self) -> Option<&mut Canvas<'a, L>> {
        Some(self.canvas())
    }
}
