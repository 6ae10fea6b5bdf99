//! `fontware font`, and the remedies that our commands offer.
