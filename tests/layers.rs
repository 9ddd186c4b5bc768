//! The rules of docs/architecture.md that a compiler does not check.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// Each may use only those before it.
const LAYERS: [&str; 11] = [
    "error",
    "limits",
    "numeric",
    "study",
    "model",
    "analysis",
    "import",
    "workspace",
    "report",
    "cli",
    "app",
];

const TEST_FILES: [&str; 3] = ["tests.rs", "testing.rs", "properties.rs"];

/// The code of each module without its tests and comments, by its path: `app::state`.
type Modules = BTreeMap<String, String>;

/// For each file or folder, those beside it that it uses.
type Uses = BTreeMap<String, BTreeSet<String>>;

fn modules() -> Modules {
    let mut modules = Modules::new();
    read_folder(Path::new("src"), &mut modules);
    modules
}

fn read_folder(folder: &Path, modules: &mut Modules) {
    for entry in std::fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let is_test = TEST_FILES.iter().any(|name| path.ends_with(name));
        if path.is_dir() && !path.ends_with("tests") {
            read_folder(&path, modules);
        } else if path.extension().is_some_and(|ending| ending == "rs") && !is_test {
            let text = std::fs::read_to_string(&path).unwrap();
            modules.insert(module_name(&path), without_tests_and_comments(&text));
        }
    }
}

fn module_name(file: &Path) -> String {
    let path = file.strip_prefix("src").unwrap().with_extension("");
    let parts: Vec<&str> = path.iter().map(|part| part.to_str().unwrap()).collect();
    parts.join("::").trim_end_matches("::mod").to_string()
}

fn without_tests_and_comments(text: &str) -> String {
    let lines: Vec<&str> = text
        .lines()
        .take_while(|line| !["#[test]", "mod tests {"].contains(line))
        .filter(|line| !line.trim_start().starts_with("//"))
        .collect();
    lines.join("\n")
}

/// Every path in `code` that begins with `start`. `a::{b, c::d}` gives `a::b` and `a::c::d`.
fn paths_from(start: &str, code: &str) -> Vec<String> {
    let mut paths = Vec::new();
    for (place, _) in code.match_indices(start) {
        if code[..place].ends_with("::") {
            continue;
        }
        let mut open_braces: Vec<String> = Vec::new();
        let mut path = String::new();
        for character in code[place..].chars() {
            match character {
                '{' if path.ends_with("::") => open_braces.push(path.clone()),
                ',' | '}' if !open_braces.is_empty() => {
                    paths.push(path);
                    path = open_braces[open_braces.len() - 1].clone();
                    if character == '}' {
                        open_braces.pop();
                    }
                }
                ':' | '_' | 'a'..='z' | 'A'..='Z' | '0'..='9' => path.push(character),
                _ if open_braces.is_empty() => break,
                _ => {}
            }
        }
        paths.push(path);
    }
    // What follows a closing brace is only the start that the paths within it share.
    paths.retain(|path| !path.ends_with("::"));
    paths
}

/// The paths that a module names, from the root of the crate.
fn paths_named_by(module: &str, code: &str) -> Vec<Vec<String>> {
    let mut found = Vec::new();
    for path in [paths_from("crate::", code), paths_from("super::", code)].concat() {
        let mut parts: Vec<String> = module.split("::").map(String::from).collect();
        for part in path.split("::") {
            match part {
                "crate" => parts.clear(),
                "super" => parts.truncate(parts.len() - 1),
                _ => parts.push(part.to_string()),
            }
        }
        found.push(parts);
    }
    found
}

/// The file or folder within `folder` that has this name, or from which `folder` re-exports it.
fn member_with(name: &str, folder: &str, modules: &Modules) -> Option<String> {
    let member = format!("{folder}::{name}");
    if modules.contains_key(&member) {
        return Some(member);
    }
    let exports = modules.get(folder)?.split(';');
    let export = exports
        .filter(|statement| statement.contains("use "))
        .find(|statement| statement.split(is_no_letter).any(|word| word == name))?;
    let (source, _) = export.split_once("use ")?.1.split_once("::")?;
    Some(format!("{folder}::{source}")).filter(|member| modules.contains_key(member))
}

fn is_no_letter(character: char) -> bool {
    !character.is_alphanumeric() && character != '_'
}

fn uses_within_folders(modules: &Modules) -> Uses {
    let mut uses = Uses::new();
    for (module, code) in modules {
        let own: Vec<&str> = module.split("::").collect();
        for path in paths_named_by(module, code) {
            let shared = own.iter().zip(&path).take_while(|(a, b)| a == b).count();
            if shared == 0 || shared == own.len() || shared == path.len() {
                continue;
            }
            let user = own[..=shared].join("::");
            let used = member_with(&path[shared], &own[..shared].join("::"), modules);
            if let Some(used) = used.filter(|used| *used != user) {
                uses.entry(user).or_default().insert(used);
            }
        }
    }
    uses
}

/// The files and folders that lead back to themselves, with what they use among each other.
fn circles(mut uses: Uses) -> Uses {
    loop {
        let before = uses.clone();
        let is_used = |name: &String| before.values().any(|used| used.contains(name));
        uses.retain(|name, used| {
            used.retain(|other| before.contains_key(other));
            !used.is_empty() && is_used(name)
        });
        if uses == before {
            return uses;
        }
    }
}

#[test]
fn imports_run_one_way() {
    let level = |name: &str| LAYERS.iter().position(|layer| *layer == name);
    for (module, code) in modules() {
        let Some(own) = level(module.split("::").next().unwrap()) else {
            continue;
        };
        for path in paths_named_by(&module, &code) {
            assert!(level(&path[0]) <= Some(own), "{module} uses {path:?}");
        }
    }
}

#[test]
fn no_files_or_folders_use_each_other_in_a_circle() {
    let circles = circles(uses_within_folders(&modules()));
    assert!(circles.is_empty(), "{circles:#?}");
}

#[test]
fn a_circle_is_found_however_it_is_written() {
    let circle_with = |state: &str| {
        let modules = [
            ("app", "mod state; mod tabs; mod widgets;"),
            ("app::state", state),
            ("app::tabs", "mod list;\npub use list::{Tab, Tabs};"),
            ("app::tabs::list", "use crate::app::widgets::Button;"),
            ("app::widgets", "use super::state::State;"),
        ];
        let modules = modules.map(|(name, code)| (name.to_string(), code.to_string()));
        let circle = circles(uses_within_folders(&modules.into()));
        circle.into_keys().collect::<Vec<_>>()
    };
    assert!(circle_with("use crate::study::Study;").is_empty());
    for state in [
        "use super::tabs::Tab;",
        "use crate::app::{\n    browser::{now, after},\n    tabs::Tab,\n};",
        "fn first() { crate::app::tabs::Tab::Results }",
    ] {
        let expected = ["app::state", "app::tabs", "app::widgets"];
        assert_eq!(circle_with(state), expected, "{state}");
    }
}

#[test]
fn no_code_names_a_country() {
    for (module, code) in modules() {
        let code = code.to_lowercase();
        for name in ["japan", "england", "norway", "united states", "\"us\""] {
            assert!(!code.contains(name), "{module} names {name}");
        }
    }
}

/// rustfmt passes over an expression that holds a longer line, and says nothing.
#[test]
fn no_line_is_too_long_to_be_formatted() {
    for (module, code) in modules() {
        for line in code.lines() {
            assert!(line.chars().count() <= 100, "{module}: {line}");
        }
    }
}
