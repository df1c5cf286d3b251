//! State that a model shares with its pins and buses.

use std::fmt;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// A cloneable handle to one `T`.
#[derive(Default)]
pub(crate) struct Shared<T: ?Sized>(pub(crate) Arc<Mutex<T>>);

impl<T> Shared<T> {
    pub(crate) fn new(value: T) -> Self {
        Self(Arc::new(Mutex::new(value)))
    }
}

impl<T: ?Sized> Shared<T> {
    /// Ignores poisoning, so that one failed assertion does not hide behind a second panic.
    pub(crate) fn lock(&self) -> MutexGuard<'_, T> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl<T: ?Sized> Clone for Shared<T> {
    fn clone(&self) -> Self {
        Self(Arc::clone(&self.0))
    }
}

/// Prints no contents: they include whole display memories.
impl<T: ?Sized> fmt::Debug for Shared<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("..")
    }
}
