//! The manual: its examples run, its links lead somewhere, and the tests that it names exist.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use bol8::Workstation;
use bol8::asm::{Source, assemble};

/// The texts of the files with this ending, under a folder of the project.
fn files(folder: &str, ending: &str) -> BTreeMap<PathBuf, String> {
    let (mut found, mut folders) = (BTreeMap::new(), vec![Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)]);
    while let Some(folder) = folders.pop() {
        for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
            if path.is_dir() {
                folders.push(path);
            } else if path.extension().is_some_and(|own| own == ending) {
                found.insert(path.clone(), fs::read_to_string(path).unwrap().replace("\r\n", "\n"));
            }
        }
    }
    found
}

/// The examples in one language, each with its page.
fn examples(language: &str) -> Vec<(PathBuf, String)> {
    let (mut found, opening) = (Vec::new(), format!("{language}\n"));
    for (page, text) in files("docs", "md") {
        found.extend(
            text.split("```").filter_map(|block| Some((page.clone(), block.strip_prefix(&opening)?.to_owned()))),
        );
    }
    assert!(found.len() >= 3, "{language}");
    found
}

#[test]
fn every_script_runs() {
    for (page, script) in examples("do") {
        Workstation::new().script(&script).unwrap_or_else(|cause| panic!("{}: {cause}", page.display()));
    }
}

#[test]
fn every_program_assembles() {
    for (page, text) in examples("pal") {
        assert_eq!(assemble(&[Source::new("example.pal", &text)]).diagnostics(), [], "{}", page.display());
    }
}

#[test]
#[cfg(unix)]
fn every_shell_example_succeeds() {
    for (page, commands) in examples("sh") {
        let (folder, script) = (tempfile::tempdir().unwrap(), format!("bol8() {{ \"$BOL8\" \"$@\"; }}\n{commands}"));
        let mut shell = Command::new("sh");
        let output =
            shell.args(["-ec", &script]).env("BOL8", env!("CARGO_BIN_EXE_bol8")).current_dir(&folder).output().unwrap();
        assert!(output.status.success(), "{}: {}", page.display(), String::from_utf8_lossy(&output.stderr));
    }
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    let mut pages = files("docs", "md");
    pages.insert(Path::new(env!("CARGO_MANIFEST_DIR")).join("README.md"), include_str!("../README.md").to_owned());
    for (page, text) in &pages {
        for link in text.split("](").skip(1).filter_map(|rest| rest.split(')').next()) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            let content = fs::read(&target).unwrap_or_else(|_| panic!("{}: {link}", page.display()));
            let is_meant = |line: &str| {
                line.starts_with('#') && line.trim_matches(['#', ' ']).to_lowercase().replace(' ', "-") == anchor
            };
            assert!(
                anchor.is_empty() || String::from_utf8_lossy(&content).lines().any(is_meant),
                "{}: {link}",
                page.display()
            );
        }
    }
}

#[test]
fn every_test_in_the_table_of_claims_exists() {
    let sources: String = files("src", "rs").into_values().collect();
    let named =
        include_str!("../docs/claims.md").split('`').skip(1).step_by(2).filter(|name| name.matches('_').count() > 1);
    let missing: Vec<_> = named.clone().filter(|name| !sources.contains(&format!("fn {name}("))).collect();
    assert!(named.count() > 40 && missing.is_empty(), "{missing:?}");
}
