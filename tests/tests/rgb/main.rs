//! The RGB panels' drivers against the models of their glass and register bank.

mod faults;
mod order;
mod pictures;
mod registers;
mod rig;
mod soak;
