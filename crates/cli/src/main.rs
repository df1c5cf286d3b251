//! The `multi-inno` command.

fn main() {}
