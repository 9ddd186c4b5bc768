// The studies that ship with Polypath, in the order of the page's chooser. Included by src/study/built_in.rs.
//
// Links and stored work are patches on these files, so a released one never changes. To correct a study, copy its
// file to earlier/, list the copy here, and raise `revision` in the file that you then edit.

pub const BUILT_IN: [BuiltIn; 4] = [
    BuiltIn {
        id: "japan",
        label: "Japan",
        revisions: &[Revision { toml: include_str!("japan.toml"), news: "" }],
    },
    BuiltIn {
        id: "england",
        label: "England",
        revisions: &[Revision { toml: include_str!("england.toml"), news: "" }],
    },
    BuiltIn {
        id: "norway",
        label: "Norway",
        revisions: &[Revision { toml: include_str!("norway.toml"), news: "" }],
    },
    BuiltIn {
        id: "us",
        label: "United States",
        revisions: &[Revision { toml: include_str!("us.toml"), news: "" }],
    },
];
