//! The flags that settle how a CSV or xlsx file is read.

use clap::Args;

use crate::error::{Error, Result};
use crate::import::{Decimal, Pair, ReadOptions};
use crate::study::from_id;

/// They apply to every such file that the command names.
#[derive(Args)]
pub struct ReadingArguments {
    /// Say what a file's column is, by its heading or letter: cost="Total cost", unused=D; repeat
    /// for more
    #[arg(long = "column", value_name = "ROLE=HEADING")]
    #[arg(value_parser = |text: &str| Pair::parse(text, "ROLE=HEADING"))]
    columns: Vec<Pair>,
    /// For fit and survival, say what a value means: female=0, total=2016-2020, dead=0; repeat for
    /// more
    #[arg(long = "value", value_name = "MEANING=VALUE")]
    #[arg(value_parser = |text: &str| Pair::parse(text, "MEANING=VALUE"))]
    values: Vec<Pair>,
    /// Say what a file's numbers are in: cost=thousands, effect=DALYs, probability="per 1,000";
    /// repeat for more
    #[arg(long = "unit", value_name = "ROLE=UNIT")]
    #[arg(value_parser = |text: &str| Pair::parse(text, "ROLE=UNIT"))]
    units: Vec<Pair>,
    /// Read only a file's rows that have this value in this column; repeat for more
    #[arg(long = "where", value_name = "COLUMN=VALUE")]
    #[arg(value_parser = |text: &str| Pair::parse(text, "COLUMN=VALUE"))]
    filters: Vec<Pair>,
    /// Read this sheet of a workbook; repeat for more [default: those that are not hidden]
    #[arg(long = "sheet", value_name = "NAME")]
    sheets: Vec<String>,
    /// Leave out the rows and columns that a workbook hides
    #[arg(long)]
    skip_hidden: bool,
    /// The files' decimal mark, where they leave it in doubt: point or comma
    #[arg(long, value_name = "MARK", value_parser = from_id::<Decimal>)]
    decimal: Option<Decimal>,
    /// The encoding of CSV files that are not Unicode, such as windows-1250 [default: detected]
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
}

impl ReadingArguments {
    /// The same, as the readers take them.
    pub fn options(&self) -> ReadOptions {
        ReadOptions {
            decimal: self.decimal,
            encoding: self.encoding.clone(),
            sheets: self.sheets.clone(),
            columns: self.columns.clone(),
            values: self.values.clone(),
            units: self.units.clone(),
            filters: self.filters.clone(),
            skip_hidden: self.skip_hidden,
        }
    }

    /// For when there is no file to read: refuses any of these flags but `--decimal`.
    pub(super) fn check_unused(&self) -> Result<()> {
        let only_decimal = ReadOptions {
            decimal: self.decimal,
            ..ReadOptions::default()
        };
        if self.options() == only_decimal {
            return Ok(());
        }
        Err(Error::new(
            "--column, --value, --unit, --where, --sheet, --skip-hidden and --encoding need \
             --import",
        ))
    }
}
