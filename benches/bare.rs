//! A program that does nothing, built like ours: the floor under every timing.

fn main() {}
