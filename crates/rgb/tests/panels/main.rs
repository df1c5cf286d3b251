//! The panels' figures, the check, the solver and each controller's values.

mod check;
mod controllers;
mod frames;
mod solver;

use multi_inno_rgb::Panel;

const ET: Panel = Panel::MI0800ET;
const FT: Panel = Panel::MI0800FT_5;
const H5T: Panel = Panel::MI0430H5T_2CP3;
