//! Megabytes of memory, without the cost of taking them page by page.

use memmap2::MmapMut;

/// The size of a large page on most processors.
const LARGE_PAGE: usize = 2 << 20;

/// A block of zeros.
pub type LargeBuffer = MmapMut;

/// At least `size` bytes. Touching 5 MB of small pages for the first time takes longer than
/// indexing an ls-R of that size, so large pages are asked for where the system has them.
pub fn large_buffer(size: usize) -> Option<LargeBuffer> {
    if size < LARGE_PAGE / 8 {
        return MmapMut::map_anon(size).ok();
    }
    let buffer = MmapMut::map_anon(size.checked_next_multiple_of(LARGE_PAGE)?).ok()?;
    #[cfg(target_os = "linux")]
    let _ = buffer.advise(memmap2::Advice::HugePage);
    Some(buffer)
}
