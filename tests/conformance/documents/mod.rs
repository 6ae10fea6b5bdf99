//! `fontware font` on what the real engines and drivers leave behind.

mod broken_runs;
mod pdffonts;
mod scenes;

use serde_json::Value;

/// The entries of a report.
fn fonts(report: &Value) -> &[Value] {
    report["fonts"]
        .as_array()
        .unwrap_or_else(|| panic!("{report:#}"))
}
