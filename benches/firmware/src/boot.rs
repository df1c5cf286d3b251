//! Entry points and fault handling.

/// Defines the entry point, which calls `$run`, and handlers that end QEMU with a message.
#[macro_export]
macro_rules! program {
    ($run:path) => {
        #[cortex_m_rt::entry]
        fn main() -> ! {
            $crate::boot::trap_unaligned_access();
            $run();
            semihosting::process::exit(0)
        }

        #[cortex_m_rt::exception]
        unsafe fn HardFault(frame: &cortex_m_rt::ExceptionFrame) -> ! {
            $crate::boot::report_fault(frame.pc())
        }

        #[panic_handler]
        fn panic(info: &core::panic::PanicInfo) -> ! {
            semihosting::eprintln!("{info}");
            semihosting::process::exit(1)
        }
    };
}

/// Defines a program that links only if none of the functions can panic. It is never run.
///
/// Only their addresses are taken, so the proof holds for every argument and every driver state.
#[macro_export]
macro_rules! cannot_panic {
    ($($function:expr),* $(,)?) => {
        #[cortex_m_rt::entry]
        fn main() -> ! {
            loop {
                $(core::hint::black_box($function as *const ());)*
            }
        }

        #[panic_handler]
        fn panic(_: &core::panic::PanicInfo) -> ! {
            extern "C" {
                fn a_panic_path_remains() -> !;
            }
            // SAFETY: there is no such function, so no program with this call can exist.
            unsafe { a_panic_path_remains() }
        }
    };
}

const CONFIGURATION: *mut u32 = 0xE000_ED14_usize as _;
const UNALIGN_TRP: u32 = 1 << 3;
const FAULT_STATUS: *const u32 = 0xE000_ED28_usize as _;
const UNALIGNED: u32 = 1 << 24;

/// Makes QEMU's Cortex-M3 fault where a Cortex-M0+ would.
///
/// Code for a Cortex-M4, told apart by its atomics, is entitled to unaligned access.
pub fn trap_unaligned_access() {
    if cfg!(not(target_has_atomic = "32")) {
        // SAFETY: every Cortex-M has this register, and the bit only adds a fault.
        unsafe { CONFIGURATION.write_volatile(CONFIGURATION.read_volatile() | UNALIGN_TRP) }
    }
}

/// Names the fault and ends QEMU.
pub fn report_fault(address: u32) -> ! {
    // SAFETY: both emulated cores have this register.
    let status = unsafe { FAULT_STATUS.read_volatile() };
    let cause = match status & UNALIGNED {
        0 => "hard fault",
        _ => "unaligned access",
    };
    semihosting::eprintln!("{cause} at {address:#x}");
    semihosting::process::exit(1)
}
