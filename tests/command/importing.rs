//! `--import`, with files as people really save them.

use std::io::Write;

use crate::support::{file, json, near, refused, strategies, text, warnings};

fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

#[test]
fn untidy_files_give_the_result_of_a_clean_one() {
    let expected = json("run japan --set tests.FIT.uptake=0.5595 --set tests.FIT.cost=2080");
    let clean = "key,value\ntests.FIT.uptake,0.5595\ntests.FIT.cost,2080\n";
    let japanese = "パラメータ一覧\r\nKey,Value\r\ntests.FIT.uptake,５５．９５％\r\ntests.FIT.cost,\"¥2,080\"\r\n";
    let files = [
        format!("\u{feff}{clean}").into_bytes(),
        utf16(&format!("\u{feff}{}", clean.replace(',', "\t")), u16::to_le_bytes),
        utf16(&format!("\u{feff}{clean}"), u16::to_be_bytes),
        encoding_rs::SHIFT_JIS.encode(japanese).0.to_vec(),
        encoding_rs::WINDOWS_1252.encode("Dépistage, coûts;\n;\n KEY ; VALUE \nTESTS.FIT.UPTAKE;55,95 %\n\ntests.fit.cost;2.080,00 €\n").0.to_vec(),
        b"sep=;\rkey;value\rtests.FIT.uptake;0,5595\rtests.FIT.cost;2080\r".to_vec(),
    ];
    for (number, bytes) in files.iter().enumerate() {
        assert_eq!(
            json(&format!(
                "run japan --import {}",
                file(&format!("untidy-{number}.csv"), bytes)
            )),
            expected,
            "file {number}"
        );
    }
}

#[test]
fn utf_16_without_its_mark_is_read_once_that_is_stated() {
    file(
        "unmarked.csv",
        utf16("key,value\ntests.FIT.cost,7", u16::to_le_bytes),
    );
    refused("run japan --import unmarked.csv", "state its encoding");
    assert_eq!(
        json("run japan --import unmarked.csv --encoding utf-16le"),
        json("run japan --set tests.FIT.cost=7")
    );
}

#[test]
fn an_ambiguous_number_is_refused_by_its_cell_until_the_mark_is_stated() {
    file(
        "ambiguous.csv",
        "key;value\ntests.FIT.uptake;0,5\n\ntests.FIT.cost;1,080\n",
    );
    refused(
        "run japan --import ambiguous.csv",
        "row 4, column B: tests.FIT.cost \"1,080\" is ambiguous",
    );
    assert_eq!(
        json("run japan --import ambiguous.csv --decimal comma"),
        json("run japan --set tests.FIT.uptake=0.5 --set tests.FIT.cost=1.08")
    );
}

#[test]
fn a_bad_row_refuses_the_whole_file() {
    for (content, cause) in [
        (
            "key,value\ntests.FIT.cost,5\ntests.FIT.uptake,1.2\n",
            "row 3, column B: tests.FIT.uptake is 1.2",
        ),
        (
            "key,value\ntests.FIT.cost,1,080\n",
            "row 2, column C: this cell has no heading",
        ),
        (
            "key,value\ntests.FIT.cost,5\ntests.FIT.cost,6\n",
            "also in row 2",
        ),
        (
            "key,value\ntests.FIT.cost,\n",
            "row 2, column B: tests.FIT.cost is missing",
        ),
        (
            "age,probability\n40,0.1\n42,0.1\n",
            "there is no figure for age 41",
        ),
        ("age,probability\n60,0.1\n", "at most cohort.start_age, 40"),
        ("measure,value\nstage_share,0.2\n", "needs a stage"),
        ("a,b\n1,2\n", "no known headings"),
    ] {
        refused(
            &format!("run japan --import {}", file("bad-row.csv", content)),
            cause,
        );
    }
}

#[test]
fn a_life_table_replaces_the_studys() {
    file("life.csv", "Age,qx\n40,0\n41,1\n");
    assert!(warnings("run japan --import life.csv").contains("A life table for ages 40 to 41"));
    near(
        &strategies("run japan --import life.csv")[0]["undiscounted"]["life_years"],
        2.0,
    );
    file("sexes.csv", "age,male,female\n40,1,0\n41,0.3,0.5\n");
    near(
        &strategies("run japan --import sexes.csv --set cohort.end_age=43")[0]["undiscounted"]["life_years"],
        1.75,
    );
}

#[test]
fn a_workbook_is_read_sheet_by_sheet() {
    let mut workbook = rust_xlsxwriter::Workbook::new();
    workbook.add_worksheet().write(0, 0, "Read me").unwrap();
    let sheet = workbook.add_worksheet();
    sheet
        .write_row(2, 1, ["Parameter", "Value"])
        .unwrap()
        .write_row(3, 1, ["tests.FIT.uptake", "0,5"])
        .unwrap();
    sheet
        .write(4, 1, "tests.FIT.cost")
        .unwrap()
        .write(4, 2, 1.125)
        .unwrap();
    file("book.xlsx", workbook.save_to_buffer().unwrap());
    assert_eq!(
        json("run japan --import book.xlsx"),
        json("run japan --set tests.FIT.uptake=0.5 --set tests.FIT.cost=1.125")
    );
}

#[test]
fn a_workbook_that_expands_hugely_is_refused() {
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    archive
        .start_file(
            "xl/sharedStrings.xml",
            zip::write::SimpleFileOptions::default().compression_level(Some(1)),
        )
        .unwrap();
    (0..201).for_each(|_| archive.write_all(&[b' '; 1_000_000]).unwrap());
    refused(
        &format!(
            "run japan --import {}",
            file("bomb.xlsx", archive.finish().unwrap().into_inner())
        ),
        "unpacks to more than",
    );
}

#[test]
fn the_exported_sheet_reads_back_unchanged() {
    for study in ["japan", "england", "norway", "us"] {
        let name = format!("sheet-{study}.csv");
        file(&name, text(&format!("params {study} --format csv")));
        assert_eq!(
            text(&format!("export {study} --import {name}")),
            text(&format!("export {study}"))
        );
    }
}
