//! Encodings, quotes, and what a workbook holds beside its cells.

use std::io::{Cursor, Write};

use encoding_rs::{EUC_KR, GBK, SHIFT_JIS, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};
use rust_xlsxwriter::{Chart, ChartType, Format, Workbook, Worksheet};

use crate::support::{file, json, near, refused, strategies, warnings};

#[test]
fn names_survive_an_old_encoding() {
    for (encoding, names) in [
        (WINDOWS_1252, ["Témoin", "Généralisé"]),
        (WINDOWS_1252, ["Ingen", "Prøve hvert år"]),
        (WINDOWS_1252, ["None", "Kit at £5"]),
        (WINDOWS_1252, ["Screening-naïve", "FIT"]),
        (EUC_KR, ["검진 없음", "대장내시경 검사"]),
        (GBK, ["不筛查", "每年粪便检查"]),
        (WINDOWS_1251, ["Без скрининга", "Колоноскопия"]),
        (SHIFT_JIS, ["検診なし", "便潜血検査"]),
    ] {
        let table = format!("strategy,cost,effect\n{},1,1\n{},2,2\n", names[0], names[1]);
        let read = strategies(&format!(
            "cea {}",
            file("code-page.csv", encoding.encode(&table).0)
        ));
        assert_eq!([&read[0]["name"], &read[1]["name"]], names);
    }
    file(
        "code-page.csv",
        WINDOWS_1250
            .encode("strategy,cost,effect\nŁ,1,1\nB,2,2\n")
            .0,
    );
    assert_eq!(
        strategies("cea code-page.csv --encoding windows-1250")[0]["name"],
        "Ł"
    );
    assert!(warnings("cea code-page.csv").contains("If names look wrong, state the encoding"));
}

#[test]
fn an_open_quote_is_refused_by_its_row() {
    for last in ["List", "\"List\""] {
        let table = format!(
            "key,value,source\ntests.FIT.uptake,0.5,5\" tube\ntests.FIT.cost,7,\"Us\ntests.COL.cost,8,{last}\n"
        );
        refused(
            &format!("params japan --import {}", file("open-quote.csv", table)),
            "row 3: a quote is opened",
        );
    }
}

#[test]
fn spaces_may_pad_or_part_the_cells() {
    for table in [
        "strategy, cost, effect\nA, 0, 0\n\"B, yearly\", \"1,500\", 3\n",
        "\"strategy\" \"cost\" \"effect\"\n\"1\" \"No test\" 0 0\n\"2\" \"B\" 1500 3\n",
    ] {
        near(
            &strategies(&format!("cea {}", file("spaces.csv", table)))[1]["icer"],
            500.0,
        );
    }
}

fn add_sheet<'a>(workbook: &'a mut Workbook, name: &str, table: &str) -> &'a mut Worksheet {
    let sheet = workbook.add_worksheet().set_name(name).unwrap();
    for (row, line) in (0..).zip(table.lines()) {
        for (column, cell) in (0..).zip(line.split(',')) {
            match cell.parse::<f64>() {
                Ok(number) => sheet.write(row, column, number).unwrap(),
                Err(_) => sheet.write(row, column, cell).unwrap(),
            };
        }
    }
    sheet
}

fn results(cost: u32) -> String {
    format!("strategy,cost,effect\nA,0,0\nB,{cost},1")
}

#[test]
fn a_hidden_sheet_is_listed_and_several_in_view_are_chosen_from() {
    let mut workbook = Workbook::new();
    add_sheet(&mut workbook, "Draft", &results(10)).set_hidden(true);
    add_sheet(&mut workbook, "Final", &results(20)).set_active(true);
    file("sheets.xlsx", workbook.save_to_buffer().unwrap());
    near(&strategies("cea sheets.xlsx")[1]["icer"], 20.0);
    assert!(warnings("cea sheets.xlsx").contains("Sheets not used: \"Draft\" (hidden)"));
    near(
        &strategies("cea sheets.xlsx --sheet draft")[1]["icer"],
        10.0,
    );
    add_sheet(&mut workbook, "Societal", &results(30));
    file("sheets.xlsx", workbook.save_to_buffer().unwrap());
    refused(
        "cea sheets.xlsx",
        "\"Final\", \"Societal\" each hold results",
    );
}

#[test]
fn hidden_rows_are_read_with_a_caution_or_left_out() {
    let mut workbook = Workbook::new();
    add_sheet(&mut workbook, "R&D", &(results(20) + "\nC,5,2"))
        .set_row_hidden(3)
        .unwrap();
    file("hidden-row.xlsx", workbook.save_to_buffer().unwrap());
    assert!(
        json("cea hidden-row.xlsx")["cautions"][0]
            .as_str()
            .unwrap()
            .contains("Row 4: hidden")
    );
    assert_eq!(json("cea hidden-row.xlsx --skip-hidden")["optimal"], "B");
}

#[test]
fn matrices_may_be_sheets_of_one_workbook() {
    let mut workbook = Workbook::new();
    add_sheet(&mut workbook, "QALYs", "A,B\n2,3\n2,5");
    add_sheet(&mut workbook, "Costs", "A,B\n10,70\n10,110");
    file("matrices.xlsx", workbook.save_to_buffer().unwrap());
    for line in [
        "cea matrices.xlsx",
        "cea --costs matrices.xlsx --effects matrices.xlsx",
    ] {
        near(&strategies(line)[1]["icer"], 40.0);
    }
}

#[test]
fn a_chart_sheet_is_passed_over_and_a_percentage_is_divided_once() {
    let mut workbook = Workbook::new();
    let sheet = add_sheet(&mut workbook, "Inputs", "key,value (%)\ntests.FIT.uptake");
    sheet
        .write_with_format(1, 1, 0.575, &Format::new().set_num_format("0.0%"))
        .unwrap();
    let mut chart = Chart::new(ChartType::Column);
    chart.add_series().set_values("Inputs!$B$2:$B$2");
    workbook
        .add_chartsheet()
        .insert_chart(0, 0, &chart)
        .unwrap();
    file("chart.xlsx", workbook.save_to_buffer().unwrap());
    assert_eq!(
        json("run japan --import chart.xlsx"),
        json("run japan --set tests.FIT.uptake=0.575")
    );
}

#[test]
fn one_sheet_does_not_overwrite_another() {
    let mut workbook = Workbook::new();
    add_sheet(&mut workbook, "2015", "age,qx\n40,0.1");
    add_sheet(&mut workbook, "2020", "age,qx\n40,0.2");
    file("periods.xlsx", workbook.save_to_buffer().unwrap());
    refused(
        "run japan --import periods.xlsx",
        "holds 2 sheets with the same kind of figures",
    );
    assert!(
        warnings("run japan --import periods.xlsx --sheet 2015")
            .contains("Sheets not used: \"2020\"")
    );
}

#[test]
fn a_word_in_a_strategys_name_does_not_change_what_its_column_is() {
    for (header, name) in [
        (
            "Cost (A),Cost (FIT threshold 40),QALYs (A),QALYs (FIT threshold 40)",
            "FIT threshold 40",
        ),
        ("cost_A,cost_Extra_FIT,qaly_A,qaly_Extra_FIT", "Extra_FIT"),
        ("t_cost_old,t_cost_new,t_qaly_old,t_qaly_new", "t_new"),
    ] {
        let read = strategies(&format!(
            "cea {}",
            file("named.csv", format!("{header}\n10,70,1,3"))
        ));
        assert_eq!(read[1]["name"], name);
        near(&read[1]["icer"], 30.0);
    }
}

#[test]
fn an_amount_may_have_any_currency_that_a_heading_may() {
    for cost in ["₩60", "₹ 60", "60 CHF", "US$60", "kr. 60"] {
        let table = format!("strategy,cost,effect\nA,0,0\nB,{cost},2");
        near(
            &strategies(&format!("cea {}", file("currency.csv", table)))[1]["icer"],
            30.0,
        );
    }
}

/// An OpenDocument spreadsheet, whose rows are each repeated so many times.
fn ods(table: &str, repeats: usize) -> Vec<u8> {
    let cell = |text: &str| match text.parse::<f64>() {
        Ok(_) => format!(r#"<table:table-cell office:value-type="float" office:value="{text}"/>"#),
        Err(_) => format!(
            r#"<table:table-cell office:value-type="string" office:string-value="{text}"/>"#
        ),
    };
    let row = |line: &str| {
        let cells: String = line.split(',').map(cell).collect();
        format!(
            r#"<table:table-row table:number-rows-repeated="{repeats}">{cells}</table:table-row>"#
        )
    };
    let rows: String = table.lines().map(row).collect();
    let content = format!(
        r#"<office:spreadsheet><table:table table:name="A">{rows}</table:table></office:spreadsheet>"#
    );
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in [
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", "<manifest/>"),
        ("content.xml", &content),
    ] {
        archive
            .start_file(name, zip::write::SimpleFileOptions::default())
            .unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

#[test]
fn ods_and_xls_are_read_but_a_share_under_a_percent_sign_is_not_guessed() {
    let xls = file("old.xls", include_bytes!("../fixtures/results.xls"));
    for name in [file("open.ods", ods(&results(20), 1)), xls] {
        near(&strategies(&format!("cea {name}"))[1]["icer"], 20.0);
    }
    file("share.ods", ods("key,value (%)\ntests.FIT.uptake,0.575", 1));
    refused("run japan --import share.ods", "may show as a percentage");
    file("vast.ods", ods(&results(20), 900_000));
    refused("cea vast.ods", "the number of cells");
}
