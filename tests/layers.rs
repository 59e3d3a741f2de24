//! Imports point one way: a folder of `src` uses only those before it in the list.

use std::path::{Path, PathBuf};

const LAYERS: &[&str] = &[
    "model",
    "decompose",
    "encode",
    "formats",
    "generate",
    "kernel",
    "structure",
    "bounds",
    "local",
    "exact",
    "genetic",
    "search",
    "hpga",
    "cellular",
    "optimise",
    "auto",
    "dynamic",
    "run",
    "compare",
    "report",
    "views",
    "wasm",
];
/// The command line is a crate of its own, and the others are compiled only for tests.
const EXEMPT: &[&str] = &["bin", "testing", "typescript", "lib", "tests"];

fn name(path: &Path) -> &str {
    path.file_stem().unwrap().to_str().unwrap()
}

fn children(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    let entries = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    entries.filter(|path| !EXEMPT.contains(&name(path)) && !name(path).ends_with("_tests"))
}

fn files(path: PathBuf) -> Vec<PathBuf> {
    if path.is_dir() { children(&path).flat_map(files).collect() } else { vec![path] }
}

/// What follows each `crate::` outside comments and the file's own tests, unless it is `layer` or one before it.
/// A name that the crate's root exports hides its layer, so only the layers above `run` may use those.
fn upward_imports(source: &str, layer: usize) -> Vec<&str> {
    let may_use_root = LAYERS[..layer].contains(&"run");
    let code = source.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
    let paths = code.filter(|line| !line.trim_start().starts_with("//")).flat_map(|line| line.split("crate::").skip(1));
    let is_upward = |path: &&str| {
        let first = path.split(|letter: char| !letter.is_alphanumeric() && letter != '_').next().unwrap();
        LAYERS.iter().position(|&other| other == first).map_or(!may_use_root, |other| other > layer)
    };
    paths.filter(is_upward).collect()
}

#[test]
fn no_import_points_up() {
    let mut faults = Vec::new();
    for folder in children(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src")) {
        let layer = LAYERS.iter().position(|&layer| layer == name(&folder));
        let layer = layer.unwrap_or_else(|| panic!("{} needs a place among the layers", folder.display()));
        for file in files(folder) {
            let source = std::fs::read_to_string(&file).unwrap().replace("\r\n", "\n");
            faults.extend(upward_imports(&source, layer).iter().map(|path| format!("{}: {path}", file.display())));
        }
    }
    assert!(faults.is_empty(), "these imports point up:\n{}", faults.join("\n"));
}

#[test]
fn an_upward_import_is_noticed_also_through_the_root() {
    let source = "use crate::model::Gene;\nuse crate::run::Settings;\n// crate::wasm\nuse crate::{Options, model};";
    let kernel = LAYERS.iter().position(|&layer| layer == "kernel").unwrap();
    assert_eq!(upward_imports(source, kernel), ["run::Settings;", "{Options, model};"]);
}
