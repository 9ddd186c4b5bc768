//! The JSON of `run`, `psa` and `params`, which the JavaScript API gives too. Fields may be added, never removed.

use serde_json::{Map, Value, json};

use crate::analysis::decision::compare::Results;
use crate::analysis::decision::frontier::{Frontier, Point, TradeOff};
use crate::analysis::uncertainty::draws::Draws;
use crate::error::{Error, Result};
use crate::model::ledger::{Ledger, Reason, Tally};
use crate::model::{self, CostCategory, Effect, Engine, Outcome, Valued, Weights, is_exam_of};
use crate::numeric::statistics::interval_95;
use crate::study::spec::TestKind;
use crate::study::{Parameter, Study, Unit};

fn object<K: ToString, V: Into<Value>>(fields: impl IntoIterator<Item = (K, V)>) -> Value {
    Value::Object(
        fields
            .into_iter()
            .map(|(key, value)| (key.to_string(), value.into()))
            .collect::<Map<_, _>>(),
    )
}

fn against(increment: Point, threshold: f64) -> Value {
    let (verdict, ratio) = match increment.trade_off() {
        TradeOff::Same => ("same", None),
        TradeOff::Dominant => ("dominant", None),
        TradeOff::Dominated => ("dominated", None),
        TradeOff::CostsPerGain(ratio) => ("costs_more_gains_more", Some(ratio)),
        TradeOff::SavesPerLoss(ratio) => ("costs_less_gains_less", Some(ratio)),
    };
    json!({ "cost": increment.cost, "effect": increment.effect, "net_benefit": increment.net_benefit(threshold), "verdict": verdict, "ratio": ratio })
}

fn by_age(study: &Study, weights: &Weights<f64>, ledger: &Ledger) -> Value {
    let each_age = |wanted: &dyn Fn(Tally) -> bool| {
        ledger
            .ages
            .clone()
            .map(|age| ledger.count_at(&(age..age + 1), wanted))
            .collect::<Vec<_>>()
    };
    let worth = |valued| weights.yearly(ledger, valued, false, |_| true);
    let cost = |category: CostCategory| {
        (
            category.id(),
            weights.yearly(ledger, Valued::Cost, false, |tally| {
                CostCategory::of(tally) == category
            }),
        )
    };
    json!({
        "age": ledger.ages.clone().collect::<Vec<_>>(),
        "cost": worth(Valued::Cost),
        "life_years": worth(Valued::LifeYears),
        "qalys": worth(Valued::Qalys),
        "cases": each_age(&Tally::is_case),
        "screen_detected_cases": each_age(&Tally::is_screen_detected),
        "deaths": each_age(&Tally::is_death),
        "colonoscopies": each_age(&is_exam_of(study, TestKind::Colonoscopy)),
        "complications": each_age(&Tally::is_complication),
        "false_positives": each_age(&|tally| tally == Tally::FalsePositive),
        "tests": object(study.tests.keys().enumerate().map(|(test, id)| (id, each_age(&|tally| tally.is_screening_with(test))))),
        "cases_by_stage": object((0..).zip(&study.model.stages).map(|(stage, name)| (name, each_age(&|tally| matches!(tally, Tally::Case(_, at) if at == stage))))),
        "colonoscopies_by_reason": object(Reason::ALL.map(|reason| (reason.id(), each_age(&is_colonoscopy_for(study, reason))))),
        "cost_by_category": object(CostCategory::ALL.map(cost)),
    })
}

fn is_colonoscopy_for(study: &Study, reason: Reason) -> impl Fn(Tally) -> bool + '_ {
    move |tally| {
        is_exam_of(study, TestKind::Colonoscopy)(tally)
            && tally.exam().is_some_and(|(_, why)| why == reason)
    }
}

pub fn run(results: &Results, effect: Effect, comparator: usize, with_ages: bool) -> Result<Value> {
    let study = &results.study;
    let (weights, frontier) = (model::weights(study)?, results.frontier(effect));
    let strategy = |(index, ledger): (usize, &Ledger)| {
        let totals = &results.totals[index];
        let routes = |stage| {
            object(
                [Reason::Screening, Reason::Surveillance, Reason::Symptoms].map(|route| {
                    (
                        route.id(),
                        ledger.count(|tally| tally == Tally::Case(route, stage)),
                    )
                }),
            )
        };
        let cost = |category: CostCategory| {
            (
                category.id(),
                weights
                    .yearly(ledger, Valued::Cost, true, |tally| {
                        CostCategory::of(tally) == category
                    })
                    .iter()
                    .sum::<f64>(),
            )
        };
        let mut fields = json!({
            "name": study.strategies[index],
            "cost": totals[Outcome::Cost],
            "life_years": totals[Outcome::LifeYears],
            "qalys": totals[Outcome::Qalys],
            "undiscounted": {
                "cost": totals[Outcome::UndiscountedCost],
                "life_years": totals[Outcome::UndiscountedLifeYears],
                "qalys": totals[Outcome::UndiscountedQalys],
            },
            "cases": totals[Outcome::Cases],
            "screen_detected_cases": totals[Outcome::ScreenDetectedCases],
            "deaths": totals[Outcome::Deaths],
            "colonoscopies": totals[Outcome::Colonoscopies],
            "complications": totals[Outcome::Complications],
            "tests": object(study.tests.keys().enumerate().map(|(test, id)| (id, ledger.count(|tally| tally.is_screening_with(test))))),
            "status": frontier.standings[index].status,
            "icer": frontier.standings[index].icer,
            "against_comparator": against(frontier.points[index].minus(frontier.points[comparator]), study.threshold),
            "false_positives": ledger.count(|tally| tally == Tally::FalsePositive),
            "interval_cancers": ledger.count(|tally| tally == Tally::IntervalCancer),
            "cases_by_stage": object((0..).zip(&study.model.stages).map(|(stage, name)| (name, routes(stage)))),
            "colonoscopies_by_reason": object(Reason::ALL.map(|reason| (reason.id(), ledger.count(is_colonoscopy_for(study, reason))))),
            "cost_by_category": object(CostCategory::ALL.map(cost)),
            "warnings": model::cautions(study, &study.strategies[index]),
        });
        if results.sampling.engine != Engine::Cohort {
            let errors = |against| {
                object(Outcome::ALL.map(|outcome| {
                    (
                        outcome.id(),
                        results.standard_error(outcome, index, against),
                    )
                }))
            };
            fields["standard_errors"] = errors(None);
            fields["against_comparator"]["standard_errors"] = errors(Some(comparator));
        }
        if with_ages {
            fields["by_age"] = by_age(study, &weights, ledger);
        }
        fields
    };
    let sampled = Some(results.sampling).filter(|sampling| sampling.engine != Engine::Cohort);
    Ok(json!({
        "strategies": results.ledgers.iter().enumerate().map(strategy).collect::<Vec<_>>(),
        "optimal": study.strategies[frontier.best(study.threshold)],
        "comparator": study.strategies[comparator],
        "threshold": study.threshold,
        "effect": effect,
        "engine": results.sampling.engine,
        "people": sampled.map(|sampling| sampling.people),
        "seed": sampled.map(|sampling| sampling.seed),
    }))
}

/// Without `probabilistic`, the one draw is taken as the results themselves.
pub fn decision(draws: &Draws, probabilistic: bool, threshold: f64, comparator: usize) -> Value {
    let (
        Frontier {
            points, standings, ..
        },
        decision,
    ) = (draws.frontier(), draws.decision(threshold));
    let strategy = |(index, name): (usize, &String)| {
        let mut fields = json!({
            "name": name,
            "cost": points[index].cost,
            "effect": points[index].effect,
            "status": standings[index].status,
            "icer": standings[index].icer,
            "against_comparator": against(points[index].minus(points[comparator]), threshold),
        });
        if probabilistic {
            fields["probability_best"] = decision.probability_best[index].into();
            fields["expected_loss"] = decision.expected_loss[index].into();
            fields["cost_interval"] = json!(interval_95(draws.costs[index].clone()));
            fields["effect_interval"] = json!(interval_95(draws.effects[index].clone()));
            fields["against_comparator"]["probability_better"] = draws
                .probability_better(index, comparator, threshold)
                .into();
        }
        fields
    };
    let mut whole = json!({
        "strategies": draws.names.iter().enumerate().map(strategy).collect::<Vec<_>>(),
        "optimal": draws.names[decision.optimal],
        "comparator": draws.names[comparator],
        "threshold": threshold,
    });
    if probabilistic {
        let point = |at: crate::analysis::uncertainty::draws::Decision| json!({ "threshold": at.threshold, "probability_best": at.probability_best, "expected_loss": at.expected_loss, "optimal": draws.names[at.optimal], "evpi": at.evpi });
        whole["evpi"] = decision.evpi.into();
        whole["draws"] = draws.len().into();
        whole["acceptability"] = draws.curve().into_iter().map(point).collect();
    }
    whole
}

pub fn parameters(study: &Study) -> Result<Value> {
    let usage = model::usage(study)?;
    let parameter = |(slot, (key, parameter)): (usize, (&String, &Parameter))| {
        let is_choice = parameter.unit == Unit::Choice;
        json!({
            "key": key,
            "value": parameter.value,
            "label": parameter.label,
            "source": study.source(&parameter.source),
            "evidence": parameter.evidence,
            "unit": parameter.unit,
            "group": parameter.role.group.label(),
            "range": (!is_choice).then(|| parameter.range()),
            "options": is_choice.then(|| parameter.options.keys().collect::<Vec<_>>()),
            "distribution": parameter.distribution,
            "se": parameter.distribution.needs_standard_error().then(|| parameter.standard_error()),
            "base": parameter.base_value(),
            "in_use": usage.in_use(slot),
        })
    };
    Ok(
        json!({ "parameters": study.parameters.iter().enumerate().map(parameter).collect::<Vec<_>>() }),
    )
}

/// One of those structs as a JSON tree. A number that is not finite becomes null.
pub fn tree(report: &impl serde::Serialize) -> Result<Value> {
    serde_json::to_value(report).map_err(Error::new)
}
