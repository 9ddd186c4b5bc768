//! The page shows the readers' messages too, so none of them may hold a flag as text.

use rust_xlsxwriter::{Workbook, Worksheet};

use super::{Import, ReadOptions, Upload};
use crate::analysis::job::{Inline, Runner, block_on};
use crate::error::{Error, Phrase, Setting, Wording};
use crate::import::NamedFile;
use crate::testing::study;

/// Words things as a page might, with no flags and no keys.
struct Controls;

impl Wording for Controls {
    fn label(&self, _key: &str) -> Option<&str> {
        Some("a label")
    }

    fn percentage(&self, _key: &str, _value: f64) -> Option<String> {
        None
    }

    fn setting(&self, setting: Setting, example: &str) -> String {
        format!("the control {setting:?}, {example}")
    }
}

/// All that a reader said, in both wordings.
#[derive(Default)]
struct Said {
    command_line: String,
    page: String,
}

impl Said {
    fn error(error: &Error) -> Self {
        Self {
            command_line: error.to_string(),
            page: error.worded(&Controls),
        }
    }

    fn notes(notes: &[Phrase]) -> Self {
        let mut said = Self::default();
        for note in notes {
            said.command_line += &format!("{note}\n");
            said.page += &format!("{}\n", note.worded(&Controls));
        }
        said
    }

    /// Checks that the command line has `words`, which end in a flag, and that the page has a
    /// control in the place of every flag.
    #[track_caller]
    fn points_to(&self, words: &str) {
        let Self { command_line, page } = self;
        assert!(command_line.contains(words), "{command_line}");
        assert!(!page.contains("--"), "{page}");
        let flags = command_line.matches("(--").count();
        assert!(flags > 0, "{command_line}");
        assert_eq!(page.matches("(the control ").count(), flags, "{page}");
    }
}

fn read_results(files: &[&[u8]]) -> Said {
    let mut upload = Upload {
        files: Vec::new(),
        options: ReadOptions::default(),
        threshold_limit: 1.0,
    };
    for (place, content) in files.iter().enumerate() {
        let name = format!("file {}", place + 1);
        upload.files.push(NamedFile::new(name, content.to_vec()));
    }
    match block_on(Inline.collect(upload)).unwrap().remove(0).result {
        Ok(results) => Said::notes(&[results.account.lines, results.account.cautions].concat()),
        Err(error) => Said::error(&error),
    }
}

fn results(file: impl AsRef<[u8]>) -> Said {
    read_results(&[file.as_ref()])
}

fn matrices(costs: impl AsRef<[u8]>, effects: impl AsRef<[u8]>) -> Said {
    read_results(&[costs.as_ref(), effects.as_ref()])
}

fn inputs(file: impl AsRef<[u8]>) -> Said {
    let files = [NamedFile::new("file", file.as_ref())];
    match Import::read(&study("japan", &[]), &files, &ReadOptions::default()) {
        Ok(import) => Said::notes(&import.understood),
        Err(error) => Said::error(&error),
    }
}

fn sheet(csv: &str) -> Worksheet {
    let mut sheet = Worksheet::new();
    for (row, line) in csv.lines().enumerate() {
        sheet.write_row(row as u32, 0, line.split(',')).unwrap();
    }
    sheet
}

fn workbook(sheets: Vec<Worksheet>) -> Vec<u8> {
    let mut workbook = Workbook::new();
    for sheet in sheets {
        workbook.push_worksheet(sheet);
    }
    workbook.save_to_buffer().unwrap()
}

const RESULTS: &str = "strategy,cost,effect\nA,10,1\nB,20,2\nC,40,5";

#[test]
fn an_encoding_is_a_setting() {
    results(b"strategy,cost,effect\nA,\xa310,1\nB,\xa320,2")
        .points_to("If names look wrong, state the encoding (--encoding).");
    results(b"s\0t\0r\0").points_to("or state its encoding (--encoding)");
}

#[test]
fn a_decimal_mark_is_a_setting() {
    results("strategy;cost;effect\nA;1,080;1\nB;20;2")
        .points_to("say which decimal mark the file has (--decimal)");
    results("strategy,cost,effect\nA,1.080,1\nB,20,2")
        .points_to("1.080 is just over one (--decimal).");
    inputs("age,people\n40,125.000\n41,124.000")
        .points_to("\"125.000\" is ambiguous: say which decimal mark the file has (--decimal)");
}

#[test]
fn an_error_within_a_note_keeps_its_setting() {
    let said = results("draw;strategy;cost;effect;p\n1;A;1;1;1,080\n1;B;2;2;1,080");
    said.points_to("not taken as a parameter: row 2, column E: \"p\" \"1,080\" is ambiguous");
    said.points_to("(--decimal).");
}

#[test]
fn sheets_and_hidden_cells_are_settings() {
    let twice = |csv: &str| workbook(vec![sheet(csv), sheet(csv)]);
    results(twice(RESULTS)).points_to("each hold results: choose one (--sheet NAME)");
    inputs(twice("age,people\n40,100")).points_to("choose one (--sheet \"Sheet1\")");
    matrices(twice("A,B\n1,2"), "A,B\n3,4").points_to("numbers: choose one (--sheet NAME)");

    let mut hidden = sheet(RESULTS);
    hidden.set_hidden(true);
    let file = workbook(vec![sheet("About"), hidden]);
    let hint = "A hidden sheet is read only if you choose it (--sheet): \"Sheet2\"";
    results(&file).points_to(hint);
    inputs(&file).points_to(hint);
    matrices(&file, "A,B\n3,4").points_to(hint);

    let mut partly_hidden = sheet(RESULTS);
    partly_hidden.set_row_hidden(2).unwrap();
    partly_hidden.set_column_hidden(1).unwrap();
    let said = results(workbook(vec![partly_hidden]));
    said.points_to("Hidden rows can be left out (--skip-hidden).");
    said.points_to("Hidden columns can be left out (--skip-hidden).");
}

#[test]
fn a_unit_is_a_setting() {
    results(format!("Costs in thousands\n{RESULTS}"))
        .points_to("If that is wrong, state the unit (--unit).");
    results(format!("In thousands\n{RESULTS}"))
        .points_to("If that is a column's unit, state it (--unit).");
    results("strategy,cost (cents),effect\nA,1,1\nB,2,2").points_to("(--unit cost=1000, or 1)");
    results("strategy,cost ($m),QALYs per 1000\nA,1,1\nB,2,2")
        .points_to("(--unit \"cost=millions per 1000\")");
    results("strategy,cost,DALYs\nA,1,2\nB,2,1").points_to("(--unit effect=gained).");
    results("strategy,cost,DALYs averted\nA,1,1\nB,2,2").points_to("(--unit effect=DALYs).");
    matrices("None,FIT (thousands)\n1,2", "None,FIT\n3,4")
        .points_to("(--unit cost=1, or thousands)");
    inputs("key,value (%)\ntests.FIT.cost,5").points_to("(--unit value=1)");
}

#[test]
fn a_column_is_a_setting() {
    results("a,b\n1,2").points_to("(--column ROLE=HEADING)");
    inputs("a,b\n1,2").points_to("(--column value=HEADING)");
    results("cost,effect\n1,2\n3,4").points_to("(--column strategy=HEADING). With a row");
    results("strategy,cost,cost,effect\nA,1,2,3").points_to("(--column cost=B)");
    results("strategy,cost,QALYs,LYs\nA,1,2,3").points_to("(--column effect=HEADING).");
    results("strategy,cost,effect\nA,1,1\nA,2,2").points_to("(--column draw=HEADING)");
    results("strategy,incremental cost,effect\nA,0,1\nB,5,2\nC,7,9")
        .points_to("choose the column (--column cost=HEADING)");
    results("Cost (A),QALYs (A),Cost (B),QALYs (B),Cost (C)\n1,2,3,4,5")
        .points_to("set the column aside (--column unused=HEADING)");
    inputs("measure,value,sex\ncases,1,F").points_to("set it aside (--column unused=C)");
}

#[test]
fn a_column_of_a_matrix_is_a_setting() {
    let effects = "draw,A,B\n1,5,6\n2,7,8";
    matrices("draw,A,B\n1,1,2\n1,3,4", effects)
        .points_to("set the numbers aside (--column unused=A)");
    matrices("draw,A,B\n7,1,2\n9,3,4", effects)
        .points_to("set the numbers aside (--column unused=HEADING)");
    matrices(",A,B\nmen,1,2\nwomen,3,4", effects).points_to("say so (--column draw=A)");
    matrices("draw,A,B,C\n1,1,2,3\n2,3,4,5", effects)
        .points_to("a column that is none (--column unused=HEADING)");
}

#[test]
fn a_subgroup_is_a_setting() {
    let choice = "read only the rows of one (--where \"group=x\")";
    results("strategy,cost,effect,group\nA,1,1,x\nB,2,2,x\nA,3,3,y\nB,4,4,y").points_to(choice);
    results("draw,strategy,cost,effect,group\n1,A,1,1,x\n2,A,3,3,y").points_to(choice);
    matrices("A,B,group\n1,2,x\n3,4,y", "A,B\n5,6\n7,8").points_to(choice);
    matrices(
        "draw,A,arm
1,1,x
2,2,x
1,3,y",
        "A,B
5,6",
    )
    .points_to("(--where \"arm=x\")");
    inputs("age,people,group\n40,1,x\n41,1,x\n40,2,y").points_to("one (--where \"group=x\")");
    inputs("key,value,group\ntests.FIT.cost,1,x\ntests.FIT.uptake,1,x\ntests.FIT.cost,2,y")
        .points_to(choice);
}

#[test]
fn an_error_in_a_file_names_a_parameter_as_the_file_does() {
    let said = inputs("key,value\ntests.FIT.uptake,7");
    assert!(said.page.contains("tests.FIT.uptake is 7"), "{}", said.page);
    assert_eq!(said.page, said.command_line);
}
