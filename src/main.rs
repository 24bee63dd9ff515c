//! The `bol8` program.

// The window allocates several megabytes of meshes in each frame, which the system's allocator is slow to give.
#[cfg(feature = "gui")]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    bol8::main()
}
