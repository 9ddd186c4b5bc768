//! `cea` on tables with one row a strategy: which columns and rows count, and in what units.

use crate::support::{file, json, list, near, refused, text, warnings};

/// Two strategies, of which the second costs 900 more and gains 0.06.
#[track_caller]
fn check(line: &str) {
    let results = json(line);
    assert_eq!(list(&results["strategies"]).len(), 2, "{}", warnings(line));
    near(
        &results["strategies"][1]["against_comparator"]["cost"],
        900.0,
    );
    near(&results["strategies"][1]["icer"], 15_000.0);
}

#[test]
fn headings_are_known_by_their_words_and_units() {
    for table in [
        "Strategy,Total costs,Total QALYs\nA,300,8\nB,1200,8.06",
        "Rank,Strategy,Cost,Incr Cost,Eff,Incr Eff,Incr C/E,NMB\n1,A,300,,8,,,5\n2,B,1200,900,8.06,0.06,15000,6",
        ",Mean cost per person,DALYs averted,Cost per DALY averted\nA,300,0,\nB,1200,0.06,15000",
        "Stratégie;Coût (k€);Effet\nA;0,3;8\nB;1,2;8,06",
        "Strategy,Cost ($000),QALYs\nA,0.3,8\nB,1.2,8.06",
        "Strategy,Cost,QALYs\n,£'000,years\nA,0.3,8\nB,1.2,8.06",
        "Table 2. Costs in thousands of dollars\nStrategy,Cost,QALYs\nA,0.3,8\nB,1.2,8.06",
        "Strategy,Cost,QALYs\nA,0.3,8\nB,1.2,8.06\nNote: costs are in thousands",
        "Strategy,Cost ($ million per 1000),Life-years gained per 1000\nA,0.3,0\nB,1.2,60",
        ",Undiscounted,,Discounted\nStrategy,Cost,QALYs,Cost,QALYs\nA,1,1,300,8\nB,2,2,1200,8.06",
        "| Strategy | Cost | QALYs |\n| --- | --- | --- |\n| A | 300 | 8 |\n| B | 1200 | 8.06 |",
        "Strategy,Cost,QALYs lost\nA,300,0.5\nB,1200,0.44",
        "Strategy,Screening cost,Total cost,Life years,QALYs\nA,0,300,9,8\nB,50,1200,9.5,8.06",
        "Strategy,Incremental cost,Incremental QALYs\nA,0,0\nB,900,0.06",
        "Strategy,Cost of tests,Total cost of care,QALYs\nA,0,300,8\nB,50,1200,8.06",
        "A_expected_cost_cu,B_expected_cost_cu,A_expected_qalys,B_expected_qalys\n300,1200,8,8.06",
    ] {
        check(&format!("cea {}", file("headings.csv", table)));
    }
}

#[test]
fn fewer_dalys_are_better() {
    file(
        "burden.csv",
        "Strategy,Cost,Effect (DALYs)\nA,300,0.9\nB,1200,0.84\n",
    );
    check("cea burden.csv");
    assert!(text("cea burden.csv").contains("per DALY averted, the best value is: B"));
    assert_eq!(json("cea burden.csv --unit effect=gained")["optimal"], "A");
}

#[test]
fn the_discounted_columns_are_taken_and_named() {
    let header =
        "Strategy,Cost (undiscounted),Effect (not discounted),Discounted cost,Effect (discounted)";
    file(
        "discounting.csv",
        format!("{header}\nA,500,12,300,8\nB,700,12.1,1200,8.06\n"),
    );
    check("cea discounting.csv");
    assert!(
        warnings("cea discounting.csv")
            .contains("from \"Discounted cost\" (D), and not \"Cost (undiscounted)\" (B)")
    );
    let chosen =
        json("cea | discounting.csv | --column | cost=cost (undiscounted) | --column | effect=C");
    near(&chosen["strategies"][1]["icer"], 2_000.0);
    let roles: Vec<_> = list(&chosen["columns"])
        .iter()
        .map(|column| &column["role"])
        .collect();
    assert_eq!(roles, ["strategy", "cost", "effect", "unused", "unused"]);
}

#[test]
fn what_could_change_the_answer_is_left_to_the_user() {
    for (table, cause, remedy) in [
        (
            "Strategy,Cost (payer),Cost (society),QALYs\nA,1,300,8\nB,2,1200,8.06",
            "could each be the cost",
            "--column cost=C",
        ),
        (
            "Strategy,Cost,QALYs,Cost\nA,300,8,1\nB,1200,8.06,2",
            "\"Cost\" stands twice",
            "--column cost=B",
        ),
        (
            "Strategy,Cost (cents),QALYs\nA,30000,8\nB,120000,8.06",
            "is not clear",
            "--unit cost=0.01",
        ),
        (
            "Strategy,Outlay,QALYs\nA,300,8\nB,1200,8.06",
            "\"Outlay\"",
            "--column cost=outlay",
        ),
        (
            "Sex,Strategy,Cost,QALYs\nF,A,300,8\nF,B,1200,8.06\nM,A,1,1\nM,B,2,2",
            "\"Sex=F\"",
            "--where Sex=F",
        ),
    ] {
        refused(&format!("cea {}", file("settled.csv", table)), cause);
        check(&format!("cea settled.csv {remedy}"));
    }
    file(
        "stepwise.csv",
        "Strategy,Cost (incremental),QALYs\nA,0,8\nB,900,8.06\nC,100,8.07",
    );
    refused("cea stepwise.csv", "over the strategy before");
}

#[test]
fn a_choice_that_cannot_be_followed_is_refused() {
    file("choices.csv", "Strategy,Cost,QALYs\nA,300,8\nB,1200,8.06");
    refused("cea choices.csv --column price=Cost", "the role is price");
    refused(
        "cea choices.csv --column cost=Price",
        "unknown column \"Price\"",
    );
    refused("cea choices.csv --sheet Results", "unknown sheet");
    refused(
        "cea choices.csv --unit cost=dozens",
        "the unit of cost is dozens",
    );
    refused(
        "cea choices.csv --unit draw=thousands",
        "cannot be followed",
    );
    refused("run japan --where sex=f", "need --import");
}

#[test]
fn a_summary_row_is_no_strategy_but_a_strategy_may_sound_like_one() {
    let table = "Strategy,Cost,QALYs,Remark\nA,300,8,x\nB,1200,8.06,y\n";
    for summary in [
        "Total,1500,16.06",
        "Summe,1500,",
        "合計,1500,16.06",
        "Difference,900,0.06",
        "Mean,750,8\nMax,1200,8",
    ] {
        check(&format!(
            "cea {}",
            file("summed.csv", format!("{table}{summary}"))
        ));
        let notes = warnings("cea summed.csv");
        assert!(
            notes.contains("taken for a summary") && notes.contains("not used: \"Remark\" (D)"),
            "{notes}"
        );
    }
    check(&format!(
        "cea {}",
        file(
            "summed.csv",
            format!("{table}Yhteensä,1500,16.06\nB vs A,900,0.06")
        )
    ));
    let together = json(&format!(
        "cea {}",
        file(
            "summed.csv",
            "strategy,cost,effect\nA,1,0.1\nB,4,0.2\nBoth,5,0.3"
        )
    ));
    assert_eq!(together["optimal"], "Both");
    for name in ["Total colonoscopy", "Total", "Base case", "Max", "SD"] {
        check(&format!(
            "cea {}",
            file("summed.csv", table.replace("\nB,", &format!("\n{name},")))
        ));
    }
}

#[test]
fn brackets_that_were_not_used_are_listed() {
    file(
        "brackets.csv",
        "Strategy,Cost (societal),Effect (months)\nA,300,8\nB,1200,8.06",
    );
    assert!(
        warnings("cea brackets.csv").contains("\"societal\" in column B, \"months\" in column C")
    );
    file(
        "brackets.csv",
        "All figures in thousands\nStrategy,Cost,Effect\nA,300,8\nB,1200,8.06",
    );
    assert!(
        warnings("cea brackets.csv")
            .contains("\"all figures in thousands\", but nothing was converted")
    );
}
