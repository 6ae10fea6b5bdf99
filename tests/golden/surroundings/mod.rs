//! Odd streams, folders, sandboxes and callers.
