//! `polypath cea`.

use crate::support::{file, json, list, near, number, refused, strategies, text, warnings};

const LONG: &str =
    "draw,strategy,cost,effect\n1,A,0,2\n1,B,0,0\n2,B,0,0\n2,A,0,2\n3,A,0,2\n3,B,0,12\n";

#[test]
fn one_row_a_strategy() {
    let results = json(&format!(
        "cea {} --threshold 40",
        file(
            "rows.csv",
            "Strategy,Cost (€),QALYs\na,0,0\nb,50,1\nc,110,2\n=d,120,4\n"
        )
    ));
    let verdicts: Vec<_> = list(&results["strategies"])
        .iter()
        .map(|result| (result["status"].as_str().unwrap(), result["icer"].as_f64()))
        .collect();
    assert_eq!(
        verdicts,
        [
            ("efficient", None),
            ("extendedly_dominated", None),
            ("extendedly_dominated", None),
            ("efficient", Some(30.0))
        ]
    );
    assert!(results["optimal"] == "=d" && results.get("evpi").is_none());
    assert!(text("cea rows.csv --format csv").contains("\n'=d,120,4,"));
}

#[test]
fn a_saving_is_shown_as_dominant() {
    let table = text(&format!(
        "cea {}",
        file(
            "saving.csv",
            "strategy,cost,effect\nnone,12819,18.405\nscreen,12415,18.602\n"
        )
    ));
    assert!(
        table.contains("Better and cheaper") && !table.contains("2,05"),
        "{table}"
    );
}

#[test]
fn long_rows_and_every_kind_of_matrix_agree() {
    let long = json(&format!("cea {} --threshold 1", file("long.csv", LONG)));
    assert_eq!(long["optimal"], "B");
    near(&long["evpi"], 4.0 / 3.0);
    near(&long["strategies"][1]["probability_best"], 1.0 / 3.0);
    for (costs, effects) in [
        ("A,B\n0,0\n0,0\n0,0\n", "B,A\n0,2\n0,2\n12,2\n"),
        (
            "\"\",\"A\",\"B\"\n\"1\",0,0\n\"2\",0,0\n\"3\",0,0\n",
            "A\tB\n1\t2\t0\n2\t2\t0\n3\t2\t12\n",
        ),
        (
            "Costs\nsim;A;B\n1;0;0\n2;0;0\n3;0;0\n",
            "qaly1;qaly2\n2,0;0\n2;0\n2;12,00\n",
        ),
    ] {
        let line = format!(
            "cea --costs {} --effects {} --threshold 1",
            file("c.csv", costs),
            file("e.csv", effects)
        );
        assert_eq!(json(&line)["strategies"], long["strategies"], "{costs}");
    }
}

#[test]
fn missing_cells_and_unequal_draws_are_refused_by_row() {
    for (content, cause) in [
        (
            LONG.replace("2,B,0,0", "2,B,,0"),
            "row 4, column C: the cost is missing",
        ),
        (
            LONG.replace("2,B,0,0", "2,B,NA,0"),
            "row 4, column C: the cost is NA",
        ),
        (
            LONG.replace("2,B,0,0\n", ""),
            "draw 2, first seen in row 4, has no row for \"B\"",
        ),
        (
            LONG.replace("2,B", "2,A"),
            "row 5, column B: strategy \"A\" stands twice",
        ),
        (
            "strategy;cost;effect\nA;950,5;1\nB;1,080;2\n".into(),
            "row 3, column B: the cost \"1,080\" is ambiguous",
        ),
        (
            "strategy;cost;effect\nA;950;1\nB;20.000;2\n".into(),
            "the cost \"20.000\" is ambiguous",
        ),
        (
            "strategy,cost,effect\nA B,1,1\nA\u{a0}B,2,2\n".into(),
            "strategy \"A B\" stands twice",
        ),
        (String::new(), "the file is empty"),
    ] {
        refused(&format!("cea {}", file("gaps.csv", content)), cause);
    }
    file("two.csv", "A,B\n1,2\n3,4\n");
    refused(
        &format!(
            "cea --costs two.csv --effects {}",
            file("one.csv", "A,B\n1,2\n")
        ),
        "the row of draw 2 is missing",
    );
    refused(
        &format!(
            "cea --costs two.csv --effects {}",
            file("gap.csv", "A,B\n1,2\n3,\n")
        ),
        "row 3, column B",
    );
}

#[test]
fn a_column_of_like_numbers_settles_a_doubt_and_says_so() {
    file(
        "alike.csv",
        "strategy;cost;effect\na;1;26,44\nb;2;26,483\nc;3;26,4\nd;4;26,5\n",
    );
    near(&strategies("cea alike.csv")[1]["effect"], 26.483);
    assert!(warnings("cea alike.csv").contains("read to match the others in their column"));
}

#[test]
fn saved_draws_give_the_same_analysis_as_the_psa() {
    let psa = json("psa norway --draws 400 --evppi --save-draws draws.csv");
    let again = json("cea draws.csv --threshold 25000");
    assert_eq!(
        (&psa["strategies"], &psa["evpi"]),
        (&again["strategies"], &again["evpi"])
    );
    let leading = &again["evppi"][0];
    assert!(
        list(&psa["evppi"])
            .iter()
            .any(|answer| answer["keys"] == leading["keys"] && answer["evppi"] == leading["evppi"])
    );
    assert!(number(&leading["evppi"]) > 0.0);
    assert!(
        list(&psa["evppi"])
            .iter()
            .all(|answer| (0.0..=number(&psa["evpi"])).contains(&number(&answer["evppi"])))
    );
}
