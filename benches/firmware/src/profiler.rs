//! Runs one scene alone, for benches/profile to trace.

use core::fmt::{Display, Write};
use core::hint::black_box;
use semihosting::experimental::env::args;

/// Whether a scene is to be traced, and not all of them measured.
pub fn is_active() -> bool {
    with_argument(|argument| argument.contains(": "))
}

pub fn wants(scene: &dyn Display, contestant: &str) -> bool {
    with_argument(|argument| {
        let mut rest = Unmatched(argument);
        write!(rest, "{scene}/{contestant}").is_ok() && rest.0.is_empty()
    })
}

/// The script counts from where this function is left until it is entered again.
#[inline(never)]
pub fn traced(work: &mut dyn FnMut()) -> ! {
    black_box(work)();
    semihosting::process::exit(0)
}

fn with_argument(test: impl FnOnce(&str) -> bool) -> bool {
    let Ok(arguments) = args::<256>() else {
        return false;
    };
    let first = (&arguments).next();
    matches!(first, Some(Ok(argument)) if test(argument))
}

/// Accepts only the text that it holds.
struct Unmatched<'a>(&'a str);

impl Write for Unmatched<'_> {
    fn write_str(&mut self, text: &str) -> core::fmt::Result {
        self.0 = self.0.strip_prefix(text).ok_or(core::fmt::Error)?;
        Ok(())
    }
}
