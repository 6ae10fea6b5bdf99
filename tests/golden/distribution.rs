//! Which distribution the programs answer for, wherever they are installed.
