//! Prints the measured figures of docs/figures.md: `cargo bench --features benchmarks --bench figures -- [NAME...]`.

fn main() -> std::process::ExitCode {
    bol8::benchmarks::main()
}
