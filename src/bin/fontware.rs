//! fontware's own commands.

fn main() -> std::process::ExitCode {
    fontware::cli::fontware::main()
}
