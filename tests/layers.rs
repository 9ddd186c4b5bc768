//! The rules of docs/architecture.md that a compiler does not check.

use std::path::{Path, PathBuf};

/// Each may use only those before it.
const LAYERS: [&str; 9] = [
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

/// Each Rust file under `folder`, without its tests and comments.
fn code(folder: &Path) -> Vec<(PathBuf, String)> {
    let mut files = Vec::new();
    for path in std::fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path())
    {
        if path.is_dir() {
            files.extend(code(&path));
        } else if !["tests.rs", "testing.rs", "properties.rs"]
            .iter()
            .any(|name| path.ends_with(name))
            && path.extension().unwrap() == "rs"
        {
            let text = std::fs::read_to_string(&path).unwrap();
            let lines = text
                .lines()
                .take_while(|line| !["#[test]", "mod tests {"].contains(line));
            files.push((
                path,
                lines
                    .filter(|line| !line.trim_start().starts_with("//"))
                    .collect::<Vec<_>>()
                    .join("\n"),
            ));
        }
    }
    files
}

#[test]
fn imports_run_one_way() {
    for (level, layer) in LAYERS.iter().enumerate() {
        for (path, code) in code(&Path::new("src").join(layer)) {
            let above = LAYERS[level + 1..]
                .iter()
                .find(|above| code.contains(&format!("crate::{above}")));
            assert_eq!(above, None, "{}", path.display());
        }
    }
}

#[test]
fn no_code_names_a_country() {
    for (path, code) in code(Path::new("src")) {
        let named = ["japan", "england", "norway", "united states", "\"us\""]
            .into_iter()
            .find(|name| code.to_lowercase().contains(name));
        assert_eq!(named, None, "{}", path.display());
    }
}
