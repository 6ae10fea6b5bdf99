//! The drivers' font map files.
