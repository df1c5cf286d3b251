//! What the core sees: rp2040-emu's bus, plus the I2C device and pin interrupts that it lacks.

use rp2040_emu::bus::ppb::Ppb;
use rp2040_emu::core::{CoreBus, Nvic};
use rp2040_emu::Bus;

use crate::i2c::I2cController;
use crate::pin_interrupts::PinInterrupts;
use crate::{Lines, Module};

const TIMER_IRQ: u8 = 0;
const DMA_IRQ: u8 = 11;
const PIN_IRQ: u8 = 13;
const DMA_CHANNELS: usize = 12;
const SIO_REGION: u32 = 0xD;

pub(crate) struct Fabric<M> {
    pub(crate) bus: Bus,
    pub(crate) module: M,
    pub(crate) i2c: I2cController,
    pin_interrupts: PinInterrupts,
    log_cursor_address: u32,
    log_written: bool,
    sio_accessed: bool,
}

impl<M: Module> Fabric<M> {
    pub(crate) fn new(bus: Bus, module: M, log_cursor_address: u32) -> Self {
        Self {
            bus,
            module,
            i2c: I2cController::default(),
            pin_interrupts: PinInterrupts::default(),
            log_cursor_address,
            log_written: false,
            sio_accessed: false,
        }
    }

    pub(crate) fn outputs(&self) -> Lines {
        let (sio, pio) = (&self.bus.sio, &self.bus.pio[0]);
        Lines {
            driven: sio.gpio_oe | pio.pad_oe,
            high: sio.gpio_out & sio.gpio_oe | pio.pad_out & pio.pad_oe,
        }
    }

    pub(crate) fn set_levels(&mut self, high: u32) {
        self.bus.gpio_in = high;
        self.pin_interrupts.set_levels(high);
        self.raise_pin_interrupt();
    }

    pub(crate) fn is_asleep(&self) -> bool {
        self.bus.wfe_waiting[0]
    }

    pub(crate) fn is_pio_enabled(&self) -> bool {
        self.bus.pio[0].any_sm_enabled()
    }

    pub(crate) fn is_dma_busy(&self) -> bool {
        (0..DMA_CHANNELS).any(|channel| self.bus.dma_channel(channel).busy)
    }

    pub(crate) fn is_wide_instruction(&mut self, address: u32) -> bool {
        self.bus.read16(address) >= 0xE800
    }

    pub(crate) fn take_log_written(&mut self) -> bool {
        std::mem::take(&mut self.log_written)
    }

    pub(crate) fn take_sio_accessed(&mut self) -> bool {
        std::mem::take(&mut self.sio_accessed)
    }

    pub(crate) fn tick_pio_and_dma(&mut self) {
        let levels = self.bus.gpio_in;
        self.bus.pio[0].step(levels);
        if self.is_dma_busy() {
            self.bus.tick_dma();
            if !self.is_dma_busy() {
                self.raise(DMA_IRQ);
            }
        }
    }

    /// Moves the timer on by `cycles`, which brings it to cycle `now`.
    pub(crate) fn advance_timer(&mut self, cycles: u64, now: u64) {
        let alarm = self.bus.next_scheduled_lazy_deadline();
        self.bus.advance_lazy_scheduled(cycles);
        if alarm.is_some_and(|due| due <= now) {
            self.raise(TIMER_IRQ);
        }
    }

    fn raise_pin_interrupt(&mut self) {
        if self.pin_interrupts.is_raised() {
            self.raise(PIN_IRQ);
        }
    }

    fn raise(&mut self, irq: u8) {
        self.bus.nvics[0].set_pending(irq);
        if self.bus.nvics[0].is_enabled(irq) {
            self.bus.wfe_waiting[0] = false;
        }
    }
}

impl<M: Module> CoreBus for Fabric<M> {
    fn read32(&mut self, address: u32) -> u32 {
        self.sio_accessed |= address >> 28 == SIO_REGION;
        (self.i2c.read(address, &mut self.module))
            .or_else(|| self.pin_interrupts.read(address))
            .unwrap_or_else(|| self.bus.read32(address))
    }

    fn write32(&mut self, address: u32, value: u32) {
        self.sio_accessed |= address >> 28 == SIO_REGION;
        self.log_written |= address == self.log_cursor_address;
        if self.pin_interrupts.write(address, value) {
            self.raise_pin_interrupt();
        } else if !self.i2c.write(address, value) {
            self.bus.write32(address, value);
        }
    }

    fn read8(&mut self, address: u32) -> u8 {
        self.bus.read8(address)
    }

    fn read16(&mut self, address: u32) -> u16 {
        self.bus.read16(address)
    }

    fn write8(&mut self, address: u32, value: u8) {
        self.bus.write8(address, value);
    }

    fn write16(&mut self, address: u32, value: u16) {
        self.bus.write16(address, value);
    }

    fn set_active_pc(&mut self, pc: u32) {
        self.bus.set_active_pc(pc);
    }

    fn bus_fault(&self) -> bool {
        self.bus.bus_fault()
    }

    fn bus_fault_addr(&self) -> u32 {
        self.bus.bus_fault_addr()
    }

    fn clear_bus_fault(&mut self) {
        self.bus.clear_bus_fault();
    }

    fn ppb(&self, core: usize) -> &Ppb {
        self.bus.ppb(core)
    }

    fn ppb_mut(&mut self, core: usize) -> &mut Ppb {
        self.bus.ppb_mut(core)
    }

    fn nvic(&self, core: usize) -> &Nvic {
        self.bus.nvic(core)
    }

    fn nvic_mut(&mut self, core: usize) -> &mut Nvic {
        self.bus.nvic_mut(core)
    }

    fn active_core(&self) -> usize {
        self.bus.active_core()
    }

    fn event_flag(&self, core: usize) -> bool {
        self.bus.event_flag(core)
    }

    fn consume_event_flag(&mut self, core: usize) -> bool {
        self.bus.consume_event_flag(core)
    }

    fn set_wfe_waiting(&mut self, core: usize, waiting: bool) {
        self.bus.set_wfe_waiting(core, waiting);
    }

    fn signal_sev(&mut self) {
        self.bus.signal_sev();
    }
}
