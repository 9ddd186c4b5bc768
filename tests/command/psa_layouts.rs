//! One small PSA, as various tools write it. Every layout must give the answer that was worked by
//! hand.

use serde_json::Value;

use crate::support::{file, json, list, near, refused, text, warnings};

/// FIT costs 600, 600, 600 and 1,400 more than usual care.
const COSTS: [[f64; 2]; 4] = [
    [200.0, 800.0],
    [260.0, 860.0],
    [180.0, 780.0],
    [240.0, 1640.0],
];
/// And gains 0.03, 0.02, 0.02 and 0.01.
const EFFECTS: [[f64; 2]; 4] = [[9.0, 9.03], [9.2, 9.22], [8.8, 8.82], [9.1, 9.11]];

/// `row` once for each draw, with {n} for its number, {c0} and {c1} for the costs, and {e0} and
/// {e1} for the effects.
fn rows(header: &str, row: &str, footer: &str) -> String {
    let mut table = format!("{header}\n");
    for draw in 0..4 {
        let mut line = row.replace("{n}", &(draw + 1).to_string());
        for strategy in 0..2 {
            line = line.replace(
                &format!("{{c{strategy}}}"),
                &COSTS[draw][strategy].to_string(),
            );
            line = line.replace(
                &format!("{{e{strategy}}}"),
                &EFFECTS[draw][strategy].to_string(),
            );
        }
        table += &format!("{line}\n");
    }
    table + footer
}

/// At 50,000, FIT's net benefit is 900, 400, 400 and −900.
#[track_caller]
fn check(line: &str) -> Value {
    let results = json(line);
    assert_eq!(
        (list(&results["strategies"]).len(), &results["draws"]),
        (2, &4.into()),
        "{}",
        warnings(line)
    );
    near(&results["strategies"][1]["icer"], 40_000.0);
    near(&results["strategies"][1]["probability_best"], 0.75);
    near(&results["evpi"], 225.0);
    results
}

fn matrices(name: &str, costs: &str, effects: &str) -> String {
    let (costs_name, effects_name) = (format!("{name}-c.csv"), format!("{name}-e.csv"));
    format!(
        "cea --costs {} --effects {}",
        file(&costs_name, costs),
        file(&effects_name, effects)
    )
}

#[test]
fn a_wide_table_is_read_however_it_names_its_strategies() {
    let treeage = "All Values (model.trex),,,\n\nIteration,\"Cost\n(Usual)\",\"Cost\n(FIT)\",\"Effectiveness\n(Usual)\",\
        \"Effectiveness\n(FIT)\",\"NMB\n(FIT)\",c_kit,e_kit";
    let tables = [
        rows(treeage, "{n},{c0},{c1},{e0},{e1},7,0.{n},1.{n}", ""),
        rows(
            "\"\",e.Usual,c.Usual,e.FIT,c.FIT",
            "{n},{e0},{c0},{e1},{c1}",
            "",
        ),
        rows(
            "Usual cost,Usual QALYs,FIT cost,FIT QALYs,Incremental cost",
            "{c0},{e0},{c1},{e1},600",
            "",
        ),
        rows(
            "Lauf,cost_Usual,cost_FIT,qaly_FIT,qaly_Usual,cost_kit",
            "{n},{c0},{c1},{e1},{e0},{n}",
            "",
        ),
        rows(
            "Sim,Usual,,FIT,,Difference\n,Cost,QALYs,Cost,QALYs,Cost,QALYs",
            "{n},{c0},{e0},{c1},{e1},1,1",
            "",
        ),
        rows(
            ",Costs,,QALYs\nRun,Usual,FIT,Usual,FIT",
            "{n},{c0},{c1},{e0},{e1}",
            "Average,220,1020,9,9\n",
        ),
    ];
    for table in tables {
        let results = check(&format!("cea {}", file("wide.csv", &table)));
        assert_eq!(
            [&results["strategies"][0]["name"], &results["optimal"]],
            ["Usual", "FIT"],
            "{table}"
        );
    }
}

#[test]
fn a_wide_table_does_not_lose_a_strategy_or_pool_subgroups() {
    let header = "Cost (Usual),QALYs (Usual),Cost (FIT),QALYs (FIT)";
    let row = "{c0},{e0},{c1},{e1}";
    file(
        "wide-half.csv",
        rows(
            &format!("{header},Cost (Scope),QALYs (Scop)"),
            &format!("{row},5,9"),
            "",
        ),
    );
    refused(
        "cea wide-half.csv",
        "\"Cost (Scope)\" (E) may belong to a strategy",
    );
    check("cea wide-half.csv --column unused=E --column unused=F");
    file(
        "wide-sexes.csv",
        rows(
            &format!("Sex,{header}"),
            &format!("Men,{row}"),
            "Women,1,1,2,2\n",
        ),
    );
    refused("cea wide-sexes.csv", "--where \"Sex=Men\"");
    check("cea wide-sexes.csv --where sex=men");
    file("wide-odd.csv", rows("p,q,r,s", row, ""));
    check("cea wide-odd.csv --column cost=p --column effect=q --column cost=r --column effect=s");
}

#[test]
fn heemods_table_is_read_per_person() {
    let header = "\"\",cost,utility,.n_indiv,rr,.strategy_names,.index,.cost,.effect";
    let row =
        "{n}1,1,2,1000,0.{n},Usual,{n},{c0}e3,{e0}e3\n{n}2,3,4,1000,0.{n},FIT,{n},{c1}e3,{e1}e3";
    let results = check(&format!(
        "cea {}",
        file("heemod.csv", rows(header, row, ""))
    ));
    let parameters: Vec<&Value> = list(&results["columns"])
        .iter()
        .filter(|each| each["role"] == "parameter")
        .collect();
    assert!(parameters.len() == 1 && parameters[0]["heading"] == "rr");
}

#[test]
fn hesims_subgroups_are_chosen_by_the_user() {
    let row = "{n},1,1,0.03,{c0},{e0}\n{n},2,1,0.03,{c1},{e1}\n{n},1,2,0.03,5,5\n{n},2,2,0.03,6,6";
    file(
        "hesim.csv",
        rows("sample,strategy_id,grp_id,dr,costs,qalys", row, ""),
    );
    refused("cea hesim.csv", "--where \"grp_id=1\"");
    refused("cea hesim.csv --where grp_id=3", "which holds \"1\", \"2\"");
    check("cea hesim.csv --where grp_id=1");
    let row = "drug,{n},1,7\ndrug,{n},2,9\ntotal,{n},1,{c0}\ntotal,{n},2,{c1}";
    let effects = rows("sample,strategy_id,qalys", "{n},2,{e1}\n{n},1,{e0}", "");
    check(&matrices(
        "hesim",
        &rows("category,sample,strategy_id,costs", row, ""),
        &effects,
    ));
    let row = "{n},A,young,1,1\n{n},B,young,2,2\n1{n},A,old,1,1\n1{n},B,old,3,3";
    refused(
        &format!(
            "cea {}",
            file(
                "pooled.csv",
                rows("draw,strategy,subgroup,cost,effect", row, "")
            )
        ),
        "several analyses",
    );
}

#[test]
fn a_sampled_discount_rate_is_not_taken_for_the_discounted_cost() {
    let row = "{n},Usual,{c0},{e0},0.0{n}\n{n},FIT,{c1},{e1},0.0{n}";
    check(&format!(
        "cea {}",
        file(
            "sampled-rate.csv",
            rows("PSA run,Arm,Cost,QALY,discount.costs", row, "")
        )
    ));
}

#[test]
fn a_matrix_counts_only_draws_and_strategies() {
    // The header, a row with # for the two numbers, and the rows below.
    for (header, row, footer) in [
        ("(Usual),(FIT)", "#", ""),
        ("0,1", "#", ""),
        ("50,55", "#", ""),
        ("Usual,FIT,", "#,", "1,2,Mean\n"),
        ("(A),(B)", "#", ""),
        ("Std,New\n$,-", "#", ""),
        ("\"Threshold\",\"$100,000\"\nUsual,FIT", "#", ""),
        (",0,1", "{n},#", ""),
        ("\"\",sim,Usual,FIT", "{n},{n},#", ""),
        ("\"\",X,Usual,FIT", "{n},{n},#", ""),
        ("Körning,Usual,FIT", "{n}0,#", ""),
        ("Threshold,50000\nUsual,FIT,Difference", "#,3", ""),
        (
            "Iteration,Usual,FIT\nDeterministic,1,2",
            "{n},#",
            "Mean,1,2\nStd. Dev.,1,2\n2.5%,1,2\n97.5%,1,2\n",
        ),
        (
            "Nr.,Usual,FIT",
            "{n},#",
            "Keskiarvo,1,2\n\nSource: our model\n",
        ),
    ] {
        let [costs, effects] =
            ["{c0},{c1}", "{e0},{e1}"].map(|cells| rows(header, &row.replace('#', cells), footer));
        check(&matrices("only-draws", &costs, &effects));
    }
    let costs = rows("Usual,FIT", "{c0},{c1}", "\n220,1020\n37,415\n");
    let line = matrices(
        "unlabelled",
        &costs,
        &rows("Usual,FIT", "{e0},{e1}", "\n9.025,9.045\n0.2,0.2\n"),
    );
    check(&line);
    assert!(warnings(&line).contains("Rows 7 to 8 not used"));
}

#[test]
fn matrices_are_matched_by_name_and_by_draw() {
    let costs = rows("sim,Usual care,2-yearly FIT", "{n},{c0},{c1}", "");
    check(&matrices(
        "matched",
        &costs,
        &rows("X2.yearly.FIT,Usual.care", "{e1},{e0}", ""),
    ));
    let shuffled = "sim,Usual care,2-yearly FIT\n4,9.1,9.11\n2,9.2,9.22\n1,9,9.03\n3,8.8,8.82\n";
    check(&matrices("matched", &costs, shuffled));
    refused(
        &matrices("matched", &costs, &shuffled.replace("\n4,", "\n7,")),
        "do not number their draws alike",
    );
    let prefixed = rows("cost_Usual,cost_FIT", "{c0},{c1}", "");
    check(&matrices(
        "matched",
        &prefixed,
        &rows("qaly_FIT,qaly_Usual", "{e1},{e0}", ""),
    ));
    let across = ",V1,V2,V3\nUsual,1.5,2,3\nFIT,2.5,3,4\n";
    refused(
        &matrices("matched", across, &across.replace(".5", ".7")),
        "each row must be a draw",
    );
}

#[test]
fn a_matrix_takes_its_unit_from_its_headings_its_title_or_the_user() {
    let (thousands, effects) = ("{c0}e-3,{c1}e-3", rows("Usual,FIT", "{e0},{e1}", ""));
    check(&matrices(
        "units",
        &rows("Usual (£000),FIT (£000)", thousands, ""),
        &effects,
    ));
    check(&matrices(
        "units",
        &rows("Costs in thousands\nUsual,FIT", thousands, ""),
        &effects,
    ));
    let line = matrices(
        "units",
        &rows("Usual,FIT", thousands, ""),
        &rows("Usual,FIT", "-{e0},-{e1}", ""),
    );
    check(&format!("{line} --unit cost=thousands --unit effect=DALYs"));
    let costs = rows("Costs of 1000 draws\nUsual,FIT", "{c0},{c1}", "");
    check(&matrices(
        "units",
        &costs,
        &rows("DALYs per person\nUsual,FIT", "-{e0},-{e1}", ""),
    ));
}

#[test]
fn increments_need_their_comparator() {
    let remedy = "add the comparator as a strategy";
    refused(
        &matrices("increments", "more cost\n70\n90\n", "gain\n0.1\n0.3\n"),
        remedy,
    );
    refused(
        &matrices(
            "increments",
            "B vs A,C vs A\n70,80\n90,85\n",
            "B vs A,C vs A\n.1,.2\n.3,.4\n",
        ),
        remedy,
    );
    file(
        "increments.csv",
        "Iteration,Incr Cost,Incr Eff\n1,70,0.1\n2,90,0.3\n",
    );
    refused("cea increments.csv", remedy);
}

#[test]
fn an_evppi_that_the_draws_cannot_support_says_so_beside_the_figure() {
    let mut table = "draw,strategy,cost,effect,a,b,idle\n".to_string();
    for draw in 0..64 {
        let (a, b, idle) = (2 * (draw / 8) - 7, 2 * (draw % 8) - 7, draw * 37 % 61);
        table += &format!(
            "{draw},Old,0,0,{a},{b},{idle}\n{draw},New,{},0,{a},{b},{idle}\n",
            3 + a * b
        );
    }
    let line = format!(
        "cea {} --group a,b,idle --group a,idle",
        file("interaction.csv", table)
    );
    let results = json(&line);
    near(
        &results["evppi"][0]["evppi"],
        results["evpi"].as_f64().unwrap(),
    );
    let caution = results["evppi"][1]["caution"].as_str().unwrap();
    assert!(
        text(&line)
            .lines()
            .any(|row| row.contains("a + idle") && row.contains(caution))
    );
}

#[test]
fn a_strategy_keeps_a_name_that_looks_like_a_unit_or_a_draw() {
    for names in [
        ["FIT (M)", "FIT (F)"],
        ["Plan A/B", "<b>B</b>"],
        ["Placebo", "Trial"],
        ["No", "Yes"],
        ["Status quo", "$10 voucher"],
    ] {
        let [first, second] = names;
        let as_decimals = |row: &str| rows(&names.join(","), row, "");
        let by_matrix = matrices(
            "names",
            &as_decimals("{c0}.5,{c1}.5"),
            &as_decimals("{e0},{e1}"),
        );
        let header = format!("Cost ({first}),Cost ({second}),QALYs ({first}),QALYs ({second})");
        let wide = format!(
            "cea {}",
            file("names.csv", rows(&header, "{c0},{c1},{e0},{e1}", ""))
        );
        assert_eq!(check(&by_matrix)["strategies"][0]["name"], first);
        assert_eq!(check(&by_matrix)["strategies"][1]["name"], second);
        assert!(
            check(&wide)["strategies"][0]["name"]
                .as_str()
                .unwrap()
                .starts_with(first.trim_end_matches(')'))
        );
    }
}

#[test]
fn unlabelled_means_below_a_wide_table_are_no_draw() {
    let header = "Cost (Usual),QALYs (Usual),Cost (FIT),QALYs (FIT)";
    let row = "{c0},{e0},{c1},{e1}";
    let plain = rows(header, row, "\n220,9.025,1020,9.045\n");
    // The last cell is no mean of those above it.
    let with_more = rows(
        &format!("{header},Seed"),
        &format!("{row},{{c0}}7"),
        "\n220,9.025,1020,9.045,1\n",
    );
    for (name, table) in [("means.csv", plain), ("means-and-more.csv", with_more)] {
        let line = format!("cea {}", file(name, &table));
        check(&line);
        assert!(warnings(&line).contains("beginning with the means of the draws"));
    }
}
