//! Putting the programs into a distribution, and taking them out.
