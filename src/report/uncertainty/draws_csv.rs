//! Every draw of a PSA, as a file.

use std::iter;

use crate::analysis::uncertainty::draws::Draws;
use crate::analysis::uncertainty::voi::Inputs;
use crate::error::Result;
use crate::report::export;
use crate::report::table::Datum;

/// As `polypath cea` reads them: a row for each draw and strategy, with its cost and effect per
/// person and the values that the parameters had.
pub fn draws_csv(draws: &Draws, inputs: &Inputs) -> Result<String> {
    let mut header = Vec::new();
    for heading in ["draw", "strategy", "cost", "effect"] {
        header.push(Datum::Text(heading.into()));
    }
    header.extend(inputs.keys()?.into_iter().map(Datum::Text));

    // There may be millions of records, so each is made only as it is written.
    let parameters = &inputs.columns(draws.len())?;
    let records_of = |draw| {
        let strategies = 0..draws.names.len();
        strategies.map(move |strategy| record(draws, parameters, draw, strategy))
    };
    let records = (0..draws.len()).flat_map(records_of);
    export::csv(iter::once(header).chain(records))
}

/// `parameters` is by parameter, and then by draw.
fn record(draws: &Draws, parameters: &[Vec<f64>], draw: usize, strategy: usize) -> Vec<Datum> {
    let results = [
        Datum::Number(draw as f64 + 1.0),
        Datum::Text(draws.names[strategy].clone()),
        Datum::Number(draws.costs[strategy][draw]),
        Datum::Number(draws.effects[strategy][draw]),
    ];
    let values = parameters.iter().map(|values| Datum::Number(values[draw]));
    results.into_iter().chain(values).collect()
}
