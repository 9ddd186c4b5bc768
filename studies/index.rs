// The studies that ship with Polypath, in the order of the page's chooser. Included by src/study/built_in.rs.
//
// Links and stored work are patches on these revisions, so nothing but the wording of a released one ever changes.
// docs/architecture.md says how to correct a study.

// A `const` would be copied, with every study's text, into each part of the page that uses it.
pub static BUILT_IN: [BuiltIn; 6] = [
    BuiltIn {
        id: "japan",
        label: "Japan",
        is_plan: false,
        revisions: &[
            Revision { file: include_str!("earlier/japan-1.diff"), news: "" },
            Revision {
                file: include_str!("earlier/japan-2.diff"),
                news: "Its evidence now includes the differences between strategies, and the paper's conclusions. No result changes.",
            },
            Revision {
                file: include_str!("earlier/japan-3.diff"),
                news: "It now has Japan's population by age and sex, in place of an assumed one. Attendance can be set to be a habit. No result per person changes.",
            },
            Revision {
                file: include_str!("japan.toml"),
                news: "People who miss a FIT are now invited again the next year, as the paper seems to do. Biennial screening costs less and gains more, and is much nearer to the paper's results. The PSA now keeps utilities in order.",
            },
        ],
    },
    BuiltIn {
        id: "england",
        label: "England",
        is_plan: false,
        revisions: &[
            Revision { file: include_str!("earlier/england-1.diff"), news: "" },
            Revision {
                file: include_str!("earlier/england-2.diff"),
                news: "An FOBT kit is now paid for at every invitation, as the paper seems to do. FOBT costs more, and higher participation no longer adds to the cost of its kits.",
            },
            Revision {
                file: include_str!("earlier/england-3.diff"),
                news: "Its population now includes those under 30, who age into a long projection. Attendance can be set to be a habit. No result per person changes.",
            },
            Revision {
                file: include_str!("england.toml"),
                news: "People who miss a test can now be invited again the next year. That is off, so no result changes.",
            },
        ],
    },
    BuiltIn {
        id: "norway",
        label: "Norway",
        is_plan: false,
        revisions: &[
            Revision { file: include_str!("earlier/norway-1.diff"), news: "" },
            Revision {
                file: include_str!("earlier/norway-2.diff"),
                news: "Its evidence now includes the differences between screening strategies, and the thesis's conclusions. No result changes.",
            },
            Revision {
                file: include_str!("earlier/norway-3.diff"),
                news: "It now has Norway's population by age and sex, in place of an assumed one. Attendance can be set to be a habit. No result per person changes.",
            },
            Revision {
                file: include_str!("norway.toml"),
                news: "People who miss a test can now be invited again the next year. That is off, so no result changes.",
            },
        ],
    },
    BuiltIn {
        id: "us",
        label: "United States",
        is_plan: false,
        revisions: &[
            Revision { file: include_str!("earlier/us-1.diff"), news: "" },
            Revision {
                file: include_str!("earlier/us-2.diff"),
                news: "Its evidence now marks the figures that were in view while the model was shaped, and includes the differences between strategies. No result changes.",
            },
            Revision {
                file: include_str!("earlier/us-3.diff"),
                news: "It now has the US population by age and sex, in place of an assumed one. Attendance can be set to be a habit, and its evidence shows each profile beside its own model. No result per person changes.",
            },
            Revision {
                file: include_str!("earlier/us-4.diff"),
                news: "Its PSA now draws natural history too, so its ranges are wider, and some labels are clearer. No other result changes.",
            },
            Revision {
                file: include_str!("us.toml"),
                news: "People who miss a test can now be invited again the next year. That is off, so no result changes.",
            },
        ],
    },
    BuiltIn {
        id: "us-plan",
        label: "US plan",
        is_plan: true,
        revisions: &[
            Revision { file: include_str!("earlier/us-plan-1.diff"), news: "" },
            Revision {
                file: include_str!("earlier/us-plan-2.diff"),
                news: "Its PSA now draws participation and natural history too, so its ranges are wider, and some labels are clearer. No other result changes.",
            },
            Revision {
                file: include_str!("earlier/us-plan-3.diff"),
                news: "Its cautions are plainer, and say which way old survival figures may mislead. No result changes.",
            },
            Revision {
                file: include_str!("us-plan.toml"),
                news: "Those who miss a test can be invited again the next year. Dutch and Scottish participation are marked as borrowed, and the caution about today's programme goes when that is changed. No result changes.",
            },
        ],
    },
    BuiltIn {
        id: "japan-plan",
        label: "Japan plan",
        is_plan: true,
        revisions: &[
            Revision { file: include_str!("earlier/japan-plan-1.diff"), news: "" },
            Revision {
                file: include_str!("earlier/japan-plan-2.diff"),
                news: "Its PSA now draws participation, natural history and the uncertainty of its fit too, so its ranges are wider. No other result changes.",
            },
            Revision {
                file: include_str!("japan-plan.toml"),
                news: "Those who miss a test can be invited again the next year. Inputs from the US plan are marked as borrowed, and the caution about today's programme goes when that is changed. No result changes.",
            },
        ],
    },
];
