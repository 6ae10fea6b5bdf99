//! `ptftopl`, `ppltotf`, `uptftopl` and `uppltotf`.
