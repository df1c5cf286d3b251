//! The LTDC, its pins and the data cache.

use core::convert::Infallible;

use cortex_m::peripheral::SCB;
use defmt::warn;
use embassy_stm32::gpio::{AfType, Flex, OutputType, Speed};
use embassy_stm32::ltdc::{
    self, Ltdc, LtdcConfiguration, LtdcLayer, LtdcLayerConfig, PixelFormat, RgbColor,
};
use embassy_stm32::pac::ltdc::vals::Imr;
use embassy_stm32::peripherals::LTDC;
use embassy_stm32::{bind_interrupts, pac, Peri};
use embedded_graphics::pixelcolor::{Rgb888, RgbColor as _};
use multi_inno_rgb::Video;

bind_interrupts!(struct Irqs {
    LTDC => ltdc::InterruptHandler<LTDC>;
});

const LAYER: LtdcLayer = LtdcLayer::Layer1;

/// A pin, and the alternate function that joins it to the LTDC.
pub type VideoPin = (Flex<'static>, u8);

/// Scans a frame out. The pins stay low except between the power order's `start` and `stop`.
pub struct ScanOut {
    ltdc: Ltdc<'static, LTDC>,
    pins: [VideoPin; 20],
    config: LtdcConfiguration,
    scb: SCB,
}

impl ScanOut {
    pub(crate) fn new(
        ltdc: Peri<'static, LTDC>,
        pins: [VideoPin; 20],
        config: LtdcConfiguration,
        scb: SCB,
    ) -> Self {
        // `Ltdc::new_with_pins` wants all 24 colour pins and has no DE.
        let mut ltdc = Ltdc::new(ltdc);
        ltdc.init(&config);
        let mut scan_out = Self {
            ltdc,
            pins,
            config,
            scb,
        };
        scan_out.halt();
        scan_out
    }

    /// Chooses the format and the first frame. Call it once, before the panel is powered.
    ///
    /// The LTDC goes on reading `frame`, so it must come from [`frame_memory`](crate::frame_memory).
    pub fn set_up(&mut self, format: PixelFormat, palette: Option<[Rgb888; 256]>, frame: &[u8]) {
        let layer = LtdcLayerConfig {
            layer: LAYER,
            pixel_format: format,
            window_x0: 0,
            window_x1: self.config.active_width,
            window_y0: 0,
            window_y1: self.config.active_height,
        };
        let entry = |colour: Rgb888| RgbColor {
            red: colour.r(),
            green: colour.g(),
            blue: colour.b(),
        };
        let table = palette.map(|colours| colours.map(entry));
        self.ltdc
            .init_layer(&layer, table.as_ref().map(|table| &table[..]));
        self.publish(frame);
        // embassy's `set_buffer` waits for a blanking period, which a stopped LTDC never has.
        let address = pac::LTDC.layer(LAYER as usize).cfbar();
        address.write(|register| register.set_cfbadd(frame.as_ptr() as u32));
    }

    /// Writes `bytes` from the data cache to memory, which is all that the LTDC sees.
    pub fn publish(&mut self, bytes: &[u8]) {
        self.scb.clean_dcache_by_slice(bytes);
    }

    /// Shows `frame` from the next vertical blanking. Afterwards the old frame is free.
    pub async fn show(&mut self, frame: &[u8]) {
        // After an error the address may not have changed.
        while let Err(error) = self.ltdc.set_buffer(LAYER, frame.as_ptr().cast()).await {
            warn!("LTDC: {}", error);
        }
    }

    fn run(&mut self) {
        self.ltdc.enable();
        // The layer's registers are shadowed until they are reloaded.
        (pac::LTDC.srcr()).write(|register| register.set_imr(Imr::RELOAD));
        // Good for 40 MHz, and rings less on loose wires than the fastest setting.
        let mode = AfType::output(OutputType::PushPull, Speed::High);
        for (pin, function) in &mut self.pins {
            pin.set_as_af_unchecked(*function, mode);
        }
    }

    fn halt(&mut self) {
        for (pin, _) in &mut self.pins {
            pin.set_low();
            pin.set_as_output(Speed::Low);
        }
        self.ltdc.disable();
    }
}

impl Video for ScanOut {
    type Error = Infallible;

    fn start(&mut self) -> Result<(), Infallible> {
        self.run();
        Ok(())
    }

    fn stop(&mut self) -> Result<(), Infallible> {
        self.halt();
        Ok(())
    }
}
