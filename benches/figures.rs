//! Prints the measured figures of docs/figures.md: `cargo bench --features benchmarks --bench figures -- [NAME...]`.

// As in the program itself.
#[cfg(feature = "gui")]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    bol8::benchmarks::main()
}
