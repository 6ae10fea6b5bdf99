//! Megabytes of memory, without the cost of taking them page by page.

use std::io;

use memmap2::{MmapMut, MmapOptions};

/// The size of a large page on most processors.
const LARGE_PAGE: usize = 2 << 20;

/// A block of zeros.
pub type LargeBuffer = MmapMut;

/// At least `size` bytes, all of which are about to be written. Touching megabytes of small pages
/// for the first time takes longer than copying a file into them, so large pages are asked for
/// where the system has them.
pub fn large_buffer(size: usize) -> io::Result<LargeBuffer> {
    if size < LARGE_PAGE / 2 {
        return MmapOptions::new().len(size).populate().map_anon();
    }
    let buffer = MmapMut::map_anon(size.next_multiple_of(LARGE_PAGE))?;
    #[cfg(target_os = "linux")]
    let _ = buffer.advise(memmap2::Advice::HugePage);
    Ok(buffer)
}
