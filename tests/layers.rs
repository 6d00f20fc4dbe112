//! Imports point one way: a module imports only those that are listed before it.

use std::fs;
use std::path::Path;

/// Each folder of `src` that is held to an order, with all of its modules.
const ORDERS: [(&str, &str); 3] = [
    (
        "",
        "ascending words markup task progress sim custom scenario explain lab scene lesson export app cli",
    ),
    ("sim/", "radio schedule node run protocols"),
    (
        "app/",
        "platform widgets settings edit playback canvas inspect document lab script lessons shell",
    ),
];

/// The paths that `code` names, from the crate's root and with slashes. `file` is relative to `src`.
fn imports(file: &str, code: &str) -> Vec<String> {
    let module: &str = file.trim_end_matches(".rs").trim_end_matches("/mod");
    let lines = code.lines().filter(|line| !line.trim_start().starts_with("//"));
    let is_in_path = |letter: char| letter.is_alphanumeric() || "_:*".contains(letter);
    // For each open brace, the path that it continues, as in `crate::{a, b}`.
    let (mut found, mut braces): (Vec<String>, Vec<String>) = Default::default();
    for piece in lines.flat_map(|line| line.split_inclusive(|letter| !is_in_path(letter))) {
        let word: &str = piece.trim_end_matches(|letter| !is_in_path(letter));
        let path: String = braces.last().cloned().unwrap_or_default() + word;
        if piece.ends_with('{') {
            braces.push(if word.ends_with("::") { path } else { String::new() });
            continue;
        }
        found.extend(resolve(module, &path).filter(|_| !word.is_empty()));
        braces.pop_if(|_| piece.ends_with('}'));
    }
    found
}

/// `None` for a path that starts with neither `crate` nor `super`.
fn resolve(module: &str, path: &str) -> Option<String> {
    let mut parts: Vec<&str> = module.split('/').collect();
    for part in path.split("::") {
        match part {
            "crate" => parts.clear(),
            "super" => _ = parts.pop(),
            name => parts.push(name),
        }
    }
    (path.starts_with("crate::") || path.starts_with("super::")).then(|| parts.join("/"))
}

/// Each file under `folder` with its code. Tests are left out, as they may import anything.
fn sources(folder: &str) -> Vec<(String, String)> {
    let src = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let mut found: Vec<(String, String)> = Vec::new();
    for entry in fs::read_dir(src.join(folder)).unwrap() {
        let file = format!("{folder}{}", entry.unwrap().file_name().display());
        if file.trim_end_matches(".rs").ends_with("tests") {
            continue;
        } else if src.join(&file).is_dir() {
            found.extend(sources(&format!("{file}/")));
        } else if file.ends_with(".rs") {
            let text: String = fs::read_to_string(src.join(&file)).unwrap();
            found.push((file, text.split("mod tests {").next().unwrap().to_owned()));
        }
    }
    found
}

/// The module directly under `folder` that `path` lies in.
fn module_of<'a>(path: &'a str, folder: &str) -> Option<&'a str> {
    path.strip_prefix(folder)?.split(['/', '.']).next()
}

#[test]
fn no_module_imports_a_later_one() {
    let mut breaches: Vec<String> = Vec::new();
    for (folder, order) in ORDERS {
        for (file, code) in sources(folder) {
            let own: &str = module_of(&file, folder).unwrap();
            if ["lib", "main", "mod"].contains(&own) {
                continue;
            }
            assert!(order.split(' ').any(|name| name == own), "{file} has no place in the order");
            // A glob of the whole folder brings in the later modules too.
            let later = order.split(' ').skip_while(|&name| name != own).skip(1).chain(["*"]);
            for path in imports(&file, &code) {
                if later.clone().any(|name| module_of(&path, folder) == Some(name)) {
                    breaches.push(format!("{file} imports {path}"));
                }
            }
        }
    }
    assert!(breaches.is_empty(), "{}", breaches.join("\n"));
}

#[test]
fn an_import_is_found_however_it_is_spelt() {
    let finds = |file, code| imports(file, code).iter().any(|path| path.starts_with("sim/run"));
    for code in [
        "use crate::sim::run::setup;",
        "use crate::{words, sim::{node::{self as own, event,}, run}};",
        "use super::super::run;",
        "use super::super::{\n    node,\n    run,\n};",
        "fn quote() { ('}', crate::sim::run::start()) }",
    ] {
        assert!(finds("sim/radio/grid.rs", code), "{code}");
    }
    assert!(finds("sim/radio/mod.rs", "use super::run;"));
    for code in ["use super::run;", "// crate::sim::run", "use crate::sim::{node}; fn run() {}"] {
        assert!(!finds("sim/radio/grid.rs", code), "{code}");
    }
}
