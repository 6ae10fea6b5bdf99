//! Why a file is found or missed, and why a font works or does not.
