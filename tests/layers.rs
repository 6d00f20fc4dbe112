//! Within `app` and `sim`, a folder imports only the folders before it.

use std::fs;
use std::path::{Path, PathBuf};

const APP: [&str; 4] = ["platform", "state", "commands", "views"];
const SIM: [&str; 5] = ["radio", "schedule", "node", "run", "protocols"];

struct Source {
    file: PathBuf,
    module: Vec<String>,
    tokens: Vec<String>,
}

impl Source {
    /// `file` is relative to `src`.
    fn new(file: &Path, text: &str) -> Self {
        let stem = file.with_extension("");
        let parts = stem.iter().map(|part| part.to_string_lossy().into_owned());
        let module = parts.filter(|part| part != "mod").collect();
        Self { file: file.to_owned(), module, tokens: tokens(text) }
    }

    fn names(&self, word: &str) -> bool {
        self.tokens.iter().any(|token| token == word)
    }

    /// Every path that starts with `crate` or `super`, from the crate's root.
    fn paths(&self) -> Vec<Vec<String>> {
        let (mut paths, mut module) = (Vec::new(), self.module.clone());
        // For each open brace, whether it opened an inline module.
        let mut braces = Vec::new();
        let mut rest = self.tokens.as_slice();
        while let [first, after @ ..] = rest {
            match (first.as_str(), after) {
                ("crate" | "super", [next, ..]) if next == "::" => {
                    rest = read_tree(rest, module.clone(), &mut paths);
                    continue;
                }
                ("mod", [name, brace, inside @ ..]) if brace == "{" => {
                    module.push(name.clone());
                    braces.push(true);
                    rest = inside;
                    continue;
                }
                ("{", _) => braces.push(false),
                ("}", _) if braces.pop() == Some(true) => _ = module.pop(),
                _ => {}
            }
            rest = after;
        }
        paths
    }

    /// A glob of the whole of `top` counts, since it brings in every folder.
    fn imports(&self, top: &str, folder: &str) -> bool {
        self.paths().iter().any(|path| match path.as_slice() {
            [first, second, ..] => first == top && (second == folder || second == "*"),
            _ => false,
        })
    }
}

/// Reads a path or a `use` tree, and returns the tokens after it.
fn read_tree<'a>(
    mut rest: &'a [String],
    mut path: Vec<String>,
    paths: &mut Vec<Vec<String>>,
) -> &'a [String] {
    loop {
        match rest[0].as_str() {
            "{" => {
                while rest[0] != "}" && rest[1] != "}" {
                    rest = read_tree(&rest[1..], path.clone(), paths);
                    rest = &rest
                        [rest.iter().position(|token| token == "," || token == "}").unwrap()..];
                }
                return &rest[if rest[0] == "}" { 1 } else { 2 }..];
            }
            "crate" => path.clear(),
            "super" => _ = path.pop(),
            "self" => {}
            name => path.push(name.to_owned()),
        }
        if rest[1] != "::" {
            paths.push(path);
            return &rest[1..];
        }
        rest = &rest[2..];
    }
}

/// Words, `::` and single marks, without comments and literals.
fn tokens(mut text: &str) -> Vec<String> {
    let is_in_word = |letter: char| letter.is_alphanumeric() || letter == '_';
    let mut tokens = Vec::new();
    while let Some(first) = text.chars().next() {
        let is_literal = first == '"'
            || (first == '\''
                && (text[1..].starts_with('\\') || text.chars().nth(2) == Some('\'')));
        let length = if text.starts_with("//") {
            text.find('\n').unwrap_or(text.len())
        } else if is_literal {
            let mut escaped = false;
            let is_end = |letter| {
                let ends = letter == first && !escaped;
                escaped = letter == '\\' && !escaped;
                ends
            };
            text[1..].find(is_end).map_or(text.len(), |end| end + 2)
        } else if is_in_word(first) {
            text.find(|letter| !is_in_word(letter)).unwrap_or(text.len())
        } else if text.starts_with("::") {
            2
        } else {
            first.len_utf8()
        };
        if !(is_literal || text.starts_with("//") || first.is_whitespace()) {
            tokens.push(text[..length].to_owned());
        }
        text = &text[length..];
    }
    tokens
}

fn sources(folder: &Path) -> Vec<Source> {
    let src = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let mut found = Vec::new();
    for entry in fs::read_dir(src.join(folder)).unwrap() {
        let file = folder.join(entry.unwrap().file_name());
        if src.join(&file).is_dir() {
            found.extend(sources(&file));
        } else if file.extension().is_some_and(|ending| ending == "rs") {
            found.push(Source::new(&file, &fs::read_to_string(src.join(&file)).unwrap()));
        }
    }
    found
}

fn assert_layered(top: &str, folders: &[&str]) {
    let mut breaches = Vec::new();
    for (index, folder) in folders.iter().enumerate() {
        for source in sources(&Path::new(top).join(folder)) {
            for later in folders[index + 1..].iter().filter(|later| source.imports(top, later)) {
                breaches.push(format!("{} imports {top}::{later}", source.file.display()));
            }
        }
    }
    assert!(breaches.is_empty(), "{}", breaches.join("\n"));
}

#[test]
fn no_folder_of_the_window_imports_a_later_one() {
    assert_layered("app", &APP);
}

#[test]
fn no_folder_of_the_core_imports_a_later_one() {
    assert_layered("sim", &SIM);
}

#[test]
fn no_folder_of_the_window_names_the_app() {
    for source in APP.iter().flat_map(|folder| sources(&Path::new("app").join(folder))) {
        assert!(!source.names("App"), "{}", source.file.display());
    }
}

#[test]
fn only_the_arrangement_sees_the_whole_state() {
    for source in sources(Path::new("app/views")) {
        assert_eq!(
            source.names("State"),
            source.file.ends_with("arrangement.rs"),
            "{}",
            source.file.display()
        );
    }
}

#[test]
fn an_import_is_found_however_it_is_spelt() {
    let imports_views = |file, text| Source::new(Path::new(file), text).imports("app", "views");
    for text in [
        "use crate::app::views::style;",
        "use crate::{sim, app::{state::{self as own, edit,}, views}};",
        "use super::super::views;",
        "use crate::app::*;",
        "fn quote() { ('\"', crate::app::views::show()) }",
        "mod tests { use super::super::super::views; }",
        "mod tests {} use super::super::views;",
    ] {
        assert!(imports_views("app/state/player.rs", text), "{text}");
    }
    assert!(imports_views("app/state/mod.rs", "use super::views;"));
    for text in [
        "use super::views;",
        "// crate::app::views",
        "const PATH: &str = \"\\\" crate::app::views\";",
        "mod tests { use super::super::views; }",
    ] {
        assert!(!imports_views("app/state/player.rs", text), "{text}");
    }
}
