//! Compiles the variadic functions, and gives the library its name.

fn main() {
    println!("cargo::rerun-if-changed=src/variadic.c");
    if std::env::var_os("CARGO_CFG_UNIX").is_none() {
        return;
    }
    cc::Build::new()
        .file("src/variadic.c")
        .flag("-fvisibility=hidden")
        .compile("variadic");
    // The library is of no use on macOS, but the workspace must build there.
    if std::env::var("CARGO_CFG_TARGET_OS").is_ok_and(|system| system == "macos") {
        return;
    }
    println!("cargo::rustc-cdylib-link-arg=-Wl,-soname,libkpathsea.so.6");
    // Some programs have an `xmalloc` or a `concat` of their own, which must not replace ours.
    println!("cargo::rustc-cdylib-link-arg=-Wl,-Bsymbolic-functions");
}
