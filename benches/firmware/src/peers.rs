//! The other drivers, set up for 96x64 glass.

use crate::contestant::Driver;
use crate::page_chip::FIRST_COLUMN;
use display_interface::{DisplayError, WriteOnlyDataCommand};
use multi_inno_blit::layout::Pages;
use ssd1306::mode::{BufferedGraphicsMode, DisplayConfig};
use ssd1306::rotation::DisplayRotation;
use st7565::modes::GraphicsMode;
use st7565::types::{BoosterRatio, PowerControlMode};

pub type St7565Buffer = st7565::GraphicsPageBuffer<96, 8>;
pub type St7565<'a, B> = st7565::ST7565<B, Panel, GraphicsMode<'a, 96, 8>, 96, 64, 8>;
pub type Ssd1306<B> = ssd1306::Ssd1306<B, Panel, BufferedGraphicsMode<Panel>>;

pub fn st7565<B: WriteOnlyDataCommand>(bus: B, buffer: &mut St7565Buffer) -> St7565<'_, B> {
    st7565::ST7565::new(bus, Panel).into_graphics_mode(buffer)
}

pub fn ssd1306<B: WriteOnlyDataCommand>(bus: B) -> Ssd1306<B> {
    let driver = ssd1306::Ssd1306::new(bus, Panel, DisplayRotation::Rotate0);
    let mut driver = driver.into_buffered_graphics_mode();
    driver.init().unwrap();
    driver
}

pub struct Panel;

impl st7565::DisplaySpecs<96, 64, 8> for Panel {
    const FLIP_ROWS: bool = false;
    const FLIP_COLUMNS: bool = false;
    const INVERTED: bool = false;
    const BIAS_MODE_1: bool = false;
    const POWER_CONTROL: PowerControlMode = PowerControlMode {
        booster_circuit: true,
        voltage_regulator_circuit: true,
        voltage_follower_circuit: true,
    };
    const VOLTAGE_REGULATOR_RESISTOR_RATIO: u8 = 3;
    const ELECTRONIC_VOLUME: u8 = 31;
    const BOOSTER_RATIO: BoosterRatio = BoosterRatio::StepUp2x3x4x;
    const COLUMN_OFFSET: u8 = FIRST_COLUMN;
}

impl ssd1306::size::DisplaySize for Panel {
    const WIDTH: u8 = 96;
    const HEIGHT: u8 = 64;
    const OFFSETX: u8 = FIRST_COLUMN;
    type Buffer = [u8; 96 * 8];

    fn configure(&self, _: &mut impl WriteOnlyDataCommand) -> Result<(), DisplayError> {
        Ok(())
    }
}

impl<B: WriteOnlyDataCommand> Driver<'_, Pages> for St7565<'_, B> {
    fn send(&mut self) {
        self.flush().unwrap();
    }
}

impl<B: WriteOnlyDataCommand> Driver<'_, Pages> for Ssd1306<B> {
    fn send(&mut self) {
        self.flush().unwrap();
    }
}
