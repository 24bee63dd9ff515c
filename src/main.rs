//! The `bol8` program.

fn main() -> std::process::ExitCode {
    bol8::main()
}
