//! JFM files: pTeX's metrics of Japanese fonts.
