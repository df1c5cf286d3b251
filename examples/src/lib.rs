//! Short host programs to copy from.
