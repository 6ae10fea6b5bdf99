//! Properties of listing and copying.
