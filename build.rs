//! Rebuilds the crate when a bundled program or session is added, changed or removed.

fn main() {
    println!("cargo::rerun-if-changed=assets");
    println!("cargo::rerun-if-changed=sessions");
}
