//! `dsa`: one-way, two-way and threshold analyses.

use clap::Args;

use crate::analysis::decision::frontier::Frontier;
use crate::analysis::job::block_on;
use crate::analysis::uncertainty::dsa::{self, OneWay, ThresholdSearch, TwoWay};
use crate::analysis::uncertainty::evaluator::Evaluator;
use crate::cli::arguments::{DecisionArguments, DecisionSetup, strategy_place};
use crate::cli::output::{Csv, Output};
use crate::cli::threads::Threads;
use crate::error::Result;
use crate::report::uncertainty::json::{OneWayJson, ThresholdsJson, TwoWayJson};
use crate::report::uncertainty::sensitivity;
use crate::report::{Block, Framing};
use crate::study::Study;

/// The arguments of `dsa`.
#[derive(Args)]
pub struct Dsa {
    #[command(flatten)]
    decision: DecisionArguments,
    /// The strategy whose net benefit the tornado shows [default: the best]
    #[arg(long, value_name = "STRATEGY")]
    of: Option<String>,
    /// Map the best strategy over two parameters
    #[arg(long, num_args = 2, value_name = "KEY", conflicts_with = "search")]
    #[arg(action = clap::ArgAction::Set)]
    two_way: Vec<String>,
    /// Find the values of a parameter at which the best strategy changes
    #[arg(long, value_name = "KEY")]
    search: Option<String>,
}

impl Dsa {
    /// A one-way analysis of every input, unless a flag asks for one of the other two.
    pub fn execute(self, threads: &Threads) -> Result<Output> {
        let DecisionSetup {
            setup,
            effect,
            framing,
        } = self.decision.load()?;
        let study = &setup.study;
        study.require_prices()?;
        let evaluator_for = |slots: &[usize]| {
            let sampling = setup.sampling_for_usual_engine()?;
            block_on(Evaluator::prepare(threads, study, effect, sampling, slots))
        };

        if let Some(key) = &self.search {
            let slot = dsa::sweepable_slot(study, key)?;
            let evaluator = evaluator_for(&[slot])?;
            let search = dsa::threshold_search(threads, &evaluator, slot, study.threshold);
            report_search(&framing, study, &block_on(search)?)
        } else if let [across, up] = self.two_way.as_slice() {
            let across = dsa::sweepable_slot(study, across)?;
            let up = dsa::sweepable_slot(study, up)?;
            dsa::check_pair(across, up)?;
            let evaluator = evaluator_for(&[across, up])?;
            let analysis = block_on(dsa::two_way(threads, &evaluator, across, up))?;
            report_two_way(&framing, study, &analysis)
        } else {
            let of = self.of.as_deref().map(|text| strategy_place(study, text));
            let of = of.transpose()?;
            let evaluator = evaluator_for(&dsa::sweepable_slots(study)?)?;
            let analysis = block_on(dsa::one_way(threads, &evaluator))?;
            self.report_one_way(&framing, study, &analysis, of)
        }
    }

    fn report_one_way(
        &self,
        framing: &Framing,
        study: &Study,
        analysis: &OneWay,
        of: Option<usize>,
    ) -> Result<Output> {
        let frontier = Frontier::new(analysis.base.clone());
        let strategy = of.unwrap_or_else(|| frontier.best(study.threshold));
        let against = if self.decision.names_comparator() {
            framing.comparator
        } else {
            framing.opponent(&frontier, strategy)
        };
        let tornado = sensitivity::tornado(framing, study, analysis, [strategy, against]);
        let json = OneWayJson::new(framing, study, analysis, [strategy, against]);
        Output::new(vec![tornado.into()], json, Csv::Field("parameters"))
    }
}

fn report_two_way(framing: &Framing, study: &Study, analysis: &TwoWay) -> Result<Output> {
    let map = sensitivity::map(framing, study, analysis);
    let json = TwoWayJson::new(framing, study, analysis);
    Output::new(vec![map.into()], json, Csv::Field("cells"))
}

fn report_search(framing: &Framing, study: &Study, search: &ThresholdSearch) -> Result<Output> {
    let finding = Block::Finding(sensitivity::threshold(framing, study, search));
    let json = ThresholdsJson::new(framing, study, search);
    Output::new(vec![finding], json, Csv::Field("thresholds"))
}
