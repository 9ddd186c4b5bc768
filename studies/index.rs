// The studies that ship with Polypath, in the order of the page's chooser. Included by src/study/file.rs.

pub struct BuiltIn {
    pub id: &'static str,
    pub label: &'static str,
    toml: &'static str,
}

pub const BUILT_IN: [BuiltIn; 4] = [
    BuiltIn { id: "japan", label: "Japan", toml: include_str!("japan.toml") },
    BuiltIn { id: "england", label: "England", toml: include_str!("england.toml") },
    BuiltIn { id: "norway", label: "Norway", toml: include_str!("norway.toml") },
    BuiltIn { id: "us", label: "United States", toml: include_str!("us.toml") },
];
