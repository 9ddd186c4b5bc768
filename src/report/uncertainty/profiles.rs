//! Whether the verdict holds under each natural history.

use serde::Serialize;

use crate::analysis::uncertainty::draws::Draws;
use crate::analysis::uncertainty::profiles::{Verdict, Verdicts};
use crate::report::decision::standing_cell;
use crate::report::table::{Cell, Table};
use crate::report::{Framing, format};

/// A sentence or two, to follow the verdict.
pub fn whether_it_holds(framing: &Framing, verdicts: &Verdicts) -> String {
    let count = verdicts.by_profile.len();
    let histories = format!("{count} natural histories, or accounts of how the disease grows");
    let mut text = if verdicts.hold() {
        format!("It is the best value under all {histories}, though its gain and cost differ.")
    } else {
        format!("It is not the best value under all {histories}.")
    };
    for verdict in &verdicts.by_profile {
        let profile = &verdict.profile.label;
        let rival = &framing.labels[verdict.best];
        if verdict.is_overturned {
            let lead = framing.money(verdict.loss);
            text += &format!(
                " Under “{profile}”, “{rival}” is better, by {lead} of net benefit a person."
            );
        } else if verdict.best != verdicts.best {
            text += &format!(" Under “{profile}”, “{rival}” is too close to tell apart from it.");
        }
    }
    text
}

/// A row for each natural history. Pooled `draws` add the chance that the verdict is right.
pub fn by_profile(framing: &Framing, verdicts: &Verdicts, draws: Option<&Draws>) -> Table {
    let chosen = verdicts.best;
    let title = format!("“{}”, under each natural history", framing.labels[chosen]);
    let gained = format!("{} gained", format::capitalised(framing.unit.plural));
    let columns = [
        "Natural history",
        "Extra cost",
        &gained,
        "ICER",
        "Best value",
    ];
    let mut table = Table::new(title, columns);
    let pooled = draws.filter(|draws| draws.profiles.len() == verdicts.by_profile.len());
    if pooled.is_some() {
        table.columns.insert(4, "Chance best".into());
    }

    for (place, verdict) in verdicts.by_profile.iter().enumerate() {
        let frontier = &verdict.frontier;
        let increment = frontier.points[chosen].minus(frontier.points[framing.comparator]);
        let mut row = vec![
            Cell::text(&verdict.profile.label),
            framing.money_cell(increment.cost),
            Cell::significant(increment.effect, 3),
            standing_cell(frontier.standings[chosen], |icer| framing.money(icer)),
        ];
        if let Some(draws) = pooled {
            row.push(
                match draws.probability_best_under(place, framing.threshold) {
                    Some(chances) => Cell::percent(chances[chosen], 0),
                    None => Cell::blank(),
                },
            );
        }
        row.push(framing.strategy_cell(verdict.best));
        table.rows.push(row);
    }
    table.with_context(framing.threshold_context()).with_note(format!(
        "A natural history is one account of how fast adenomas grow: its dwell is their time from \
         onset to cancer. Each fits the same cancer rates. Extra cost and gain are per person, \
         against “{}”.",
        framing.comparator_label()
    ))
}

/// A subcommand's JSON, with any verdicts beside its own fields.
#[derive(Serialize)]
pub struct WithVerdicts<Json> {
    #[serde(flatten)]
    pub json: Json,
    #[serde(flatten)]
    pub verdicts: Option<VerdictsJson>,
}

/// The verdicts as JSON.
#[derive(Serialize)]
pub struct VerdictsJson {
    /// Whether the `optimal` strategy is plainly beaten under none.
    verdict_holds: bool,
    natural_histories: Vec<VerdictJson>,
}

#[derive(Serialize)]
struct VerdictJson {
    id: String,
    optimal: String,
    /// The net benefit per person that is lost by keeping to the overall `optimal` one.
    loss: f64,
    strategies: Vec<StrategyJson>,
}

/// At the study's values, discounted and per person.
#[derive(Serialize)]
struct StrategyJson {
    name: String,
    cost: f64,
    effect: f64,
    icer: Option<f64>,
    /// Among this natural history's draws. Only in a PSA that pools them.
    #[serde(skip_serializing_if = "Option::is_none")]
    probability_best: Option<f64>,
}

impl VerdictsJson {
    /// `draws` are those of any PSA.
    pub fn new(framing: &Framing, verdicts: &Verdicts, draws: Option<&Draws>) -> Self {
        let mut natural_histories = Vec::new();
        for (place, verdict) in verdicts.by_profile.iter().enumerate() {
            let chances = draws.and_then(|it| it.probability_best_under(place, framing.threshold));
            natural_histories.push(VerdictJson::new(framing, verdict, chances));
        }
        Self {
            verdict_holds: verdicts.hold(),
            natural_histories,
        }
    }
}

impl VerdictJson {
    fn new(framing: &Framing, verdict: &Verdict, chances: Option<Vec<f64>>) -> Self {
        let frontier = &verdict.frontier;
        let mut strategies = Vec::new();
        for (place, name) in framing.names.iter().enumerate() {
            strategies.push(StrategyJson {
                name: name.clone(),
                cost: frontier.points[place].cost,
                effect: frontier.points[place].effect,
                icer: frontier.standings[place].icer,
                probability_best: chances.as_ref().map(|chances| chances[place]),
            });
        }
        Self {
            id: verdict.profile.id.clone(),
            optimal: framing.names[verdict.best].clone(),
            loss: verdict.loss,
            strategies,
        }
    }
}
