//! `dsa`.

use clap::Args;
use serde_json::json;

use super::arguments::{FramingArguments, SamplingArguments, StudyArguments, place};
use super::output::{Csv, Output};
use super::threads::Threads;
use crate::analysis::decision::frontier::Frontier;
use crate::analysis::job::finish;
use crate::analysis::uncertainty::dsa::{self, Swing};
use crate::analysis::uncertainty::evaluator::Evaluator;
use crate::error::Result;
use crate::report::uncertainty::sensitivity;
use crate::report::{Block, Framing};
use crate::study::Study;

#[derive(Args)]
pub struct Dsa {
    #[command(flatten)]
    study: StudyArguments,
    #[command(flatten)]
    sampling: SamplingArguments,
    #[command(flatten)]
    framing: FramingArguments,
    /// The strategy whose net benefit the tornado shows [default: the best]
    #[arg(long, value_name = "STRATEGY")]
    of: Option<String>,
    /// Map the best strategy over two parameters
    #[arg(long, num_args = 2, value_name = "KEY", conflicts_with = "search", action = clap::ArgAction::Set)]
    two_way: Vec<String>,
    /// Find the values of a parameter at which the best strategy changes
    #[arg(long, value_name = "KEY")]
    search: Option<String>,
}

impl Dsa {
    pub fn execute(self, threads: &Threads) -> Result<Output> {
        let workspace = self.study.load()?;
        let study = workspace.study;
        let saved = workspace.settings;
        super::messages::warn_about_strategies(&study);
        let framing = self.framing.framing(&study, &saved)?;
        let chosen = self
            .two_way
            .iter()
            .chain(&self.search)
            .map(|key| dsa::sweepable_slot(&study, key))
            .collect::<Result<Vec<_>>>()?;
        let slots = if chosen.is_empty() {
            dsa::sweepable_slots(&study)?
        } else {
            chosen.clone()
        };
        let evaluator = finish(Evaluator::prepare(
            threads,
            &study,
            self.framing.effect(&saved),
            self.sampling.usual(&study, &saved)?,
            &slots,
        ))?;
        let (names, threshold) = (&framing.names, study.threshold);
        match chosen[..] {
            [slot] => {
                let search = finish(dsa::threshold_search(threads, &evaluator, slot, threshold))?;
                let sentence = sensitivity::threshold(&framing, &study, &search);
                let [below, above] = [search.below, search.above].map(|switch| {
                    switch.map(|to| json!({ "value": to.value, "then": names[to.then_best] }))
                });
                let entry = json!({ "key": study.key(slot), "range": search.range, "best": names[search.best], "below": below, "above": above, "text": sentence });
                Ok(Output {
                    blocks: vec![Block::Finding(sentence)],
                    json: json!({ "thresholds": [entry] }),
                    csv: Csv::Field("thresholds"),
                })
            }
            [first, second] => {
                let map = finish(dsa::two_way(threads, &evaluator, first, second))?;
                let cells: Vec<_> = map
                    .cells
                    .iter()
                    .map(|cell| {
                        let best = &names[cell.best(threshold)];
                        json!({ "values": [cell.across, cell.up], "best": best })
                    })
                    .collect();
                let json = json!({ "keys": [study.key(first), study.key(second)], "cells": cells });
                Ok(Output {
                    blocks: vec![sensitivity::map(&framing, &study, &map).into()],
                    json,
                    csv: Csv::Field("cells"),
                })
            }
            _ => self.one_way(threads, &study, &framing, &evaluator),
        }
    }

    fn one_way(
        &self,
        threads: &Threads,
        study: &Study,
        framing: &Framing,
        evaluator: &Evaluator,
    ) -> Result<Output> {
        let (analysis, threshold) = (finish(dsa::one_way(threads, evaluator))?, study.threshold);
        let frontier = Frontier::new(analysis.base.clone());
        let strategy = self
            .of
            .as_ref()
            .map_or(Ok(frontier.best(threshold)), |text| place(study, text))?;
        let against = if self.framing.comparator.is_some() {
            framing.comparator
        } else {
            framing.opponent(&frontier, strategy)
        };
        let entry = |swing: &Swing| {
            let [low, high] = swing
                .ends()
                .map(|end| end.increment(strategy, against).net_benefit(threshold));
            let [best_low, best_high] = swing.ends().map(|end| &framing.names[end.best(threshold)]);
            json!({
                "key": study.key(swing.slot),
                "label": study.parameters[swing.slot].label,
                "low": swing.low.value,
                "high": swing.high.value,
                "net_benefit_low": low,
                "net_benefit_high": high,
                "best_low": best_low,
                "best_high": best_high,
            })
        };
        let json = json!({
            "strategy": framing.names[strategy],
            "comparator": framing.names[against],
            "threshold": threshold,
            "net_benefit": analysis.base[strategy].minus(analysis.base[against]).net_benefit(threshold),
            "parameters": analysis.ranked(strategy, against, threshold).into_iter().map(entry).collect::<Vec<_>>(),
        });
        let blocks =
            vec![sensitivity::tornado(framing, study, &analysis, [strategy, against]).into()];
        Ok(Output {
            blocks,
            json,
            csv: Csv::Field("parameters"),
        })
    }
}
