//! kpathsea's containers, which programs use for their own data. Their memory is `malloc`'s.

mod buffer;
mod folder_list;
mod table;
mod text_list;

pub use folder_list::FolderList;
pub use text_list::TextList;
