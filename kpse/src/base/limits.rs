//! Bounds that keep damaged or hostile input from taking all time or memory.
//! Each is far above anything in a real distribution.

/// Bytes in one texmf.cnf or aliases file, and in all font maps together.
pub const TEXT_FILE_BYTES: usize = 16 << 20;
/// Bytes in all ls-R files together.
pub const DATABASE_BYTES: usize = 1 << 30;
/// Variables and braces nested in one another.
pub const EXPANSION_DEPTH: usize = 200;
/// Bytes handled during one expansion, intermediate results included.
/// A fuzzer would spend all its time on reaching the real limit.
pub const EXPANSION_BYTES: usize = if cfg!(fuzzing) { 64 << 10 } else { 16 << 20 };
/// Font maps that include one another.
pub const INCLUDE_DEPTH: usize = 100;
/// `include` lines in all font maps.
pub const INCLUDES: usize = 10_000;
/// Times that one `//` comes back to the same directory through symbolic links.
pub const LINK_VISITS: usize = 5_000;
/// Directories visited for one path element.
pub const FOLDERS: usize = 2_000_000;
/// Dots per inch of a bitmap font; the number of names to try grows with it.
pub const RESOLUTION: u32 = 1_000_000;
