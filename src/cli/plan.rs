//! `sweep` and `capacity`.

use clap::Args;
use serde_json::json;

use super::arguments::{SamplingArguments, StudyArguments, amount, key_and_value, name};
use super::output::{Csv, Output};
use super::threads::Threads;
use crate::analysis::decision::compare::compare;
use crate::analysis::job::finish;
use crate::analysis::planning::capacity::{StrategyDemand, capacity};
use crate::analysis::planning::efficiency::{self, Axes, Limits};
use crate::analysis::planning::sweep;
use crate::error::Result;
use crate::model::Effect;
use crate::report::planning::design::Design;
use crate::report::{self, Block, Framing};
use crate::study::Study;
use crate::study::planning::Grid;

#[derive(Args)]
pub struct Sweep {
    #[command(flatten)]
    study: StudyArguments,
    #[command(flatten)]
    sampling: SamplingArguments,
    /// A test and its intervals, such as FIT=1,2 or SIG+FIT=10_1; repeat for more [default: the study's grid]
    #[arg(long = "test", value_name = "TEST=YEARS")]
    tests: Vec<String>,
    /// The start ages [default: the study's grid]
    #[arg(long, value_name = "AGES", value_delimiter = ',')]
    start: Vec<usize>,
    /// The stop ages [default: the study's grid]
    #[arg(long, value_name = "AGES", value_delimiter = ',')]
    stop: Vec<usize>,
    /// cost-qalys, colonoscopies-life-years, colonoscopies-qalys or colonoscopies-deaths
    #[arg(long, default_value = "cost-qalys", value_parser = name::<Axes>)]
    axes: Axes,
    /// Judge each strategy only against those that use the same kind of test
    #[arg(long)]
    within_class: bool,
    /// Name the best strategy with at most this many colonoscopies per 1,000 people
    #[arg(long, value_name = "N", value_parser = amount)]
    max_colonoscopies: Option<f64>,
    /// Name the best strategy that costs at most this much a person more than no screening
    #[arg(long, value_name = "AMOUNT", value_parser = amount)]
    max_cost: Option<f64>,
}

impl Sweep {
    /// Tests or strategies that are named replace all of the study's; ages replace its ages.
    fn grid(&self, study: &Study) -> Result<Grid> {
        let mut grid = study.grid.clone();
        if !self.tests.is_empty() || self.study.names_strategies() {
            (grid.intervals, grid.once, grid.also) = Default::default();
        }
        if self.study.names_strategies() || grid == Grid::default() {
            grid.also.clone_from(&study.strategies);
        }
        for test in &self.tests {
            let (test, intervals) = key_and_value("--test", test, "TEST=YEARS, such as FIT=1,2")?;
            grid.intervals
                .entry(test.into())
                .or_default()
                .extend(intervals.split(',').map(String::from));
        }
        for (ages, given) in [
            (&mut grid.start_ages, &self.start),
            (&mut grid.stop_ages, &self.stop),
        ] {
            if !given.is_empty() {
                ages.clone_from(given);
            }
        }
        Ok(grid)
    }

    pub fn execute(self, threads: &Threads) -> Result<Output> {
        let workspace = self.study.load()?;
        let study = workspace.study;
        let saved = workspace.settings;
        let distinct = sweep::distinct(&study, &self.grid(&study)?)?;
        let study = study.with_strategies(distinct.keys().cloned().collect());
        super::messages::warn_about_strategies(&study);
        let results = finish(compare(
            threads,
            &study,
            self.sampling.sampling(&study, &saved)?,
        ))?;
        let (efficiency, framing) = (
            efficiency::efficiency(&results, self.axes, self.within_class),
            Framing::new(&study, Effect::Qalys, 0),
        );
        let mut json = report::json::run(&results, Effect::Qalys, 0, false)?;
        for (index, (entry, duplicates)) in efficiency.iter().zip(distinct.values()).enumerate() {
            let fields = &mut json["strategies"][index];
            (fields["status"], fields["icer"]) =
                (json!(entry.standing.status), json!(entry.standing.icer));
            (
                fields["near_efficient"],
                fields["class"],
                fields["duplicates"],
            ) = (
                json!(entry.near_efficient),
                json!(entry.class),
                json!(duplicates),
            );
        }
        (json["axes"], json["within_class"]) = (json!(self.axes), json!(self.within_class));
        let design = Design {
            framing: &framing,
            results: &results,
            axes: self.axes,
            within_class: self.within_class,
            efficiency: &efficiency,
            class: None,
        };
        let mut blocks = vec![
            Block::Finding(report::planning::design::count(&distinct)),
            design.table("Every strategy", |_| true).into(),
        ];
        let limits = Limits {
            colonoscopies: self.max_colonoscopies.map(|most| most / 1000.0),
            cost: self.max_cost,
        };
        if limits != Limits::default() {
            json["best_within_limits"] =
                json!(design.best_within(limits).map(|best| &framing.names[best]));
            blocks.push(Block::Finding(design.affordable(limits)));
        }
        Ok(Output {
            blocks,
            json,
            csv: Csv::Field("strategies"),
        })
    }
}

#[derive(Args)]
pub struct Capacity {
    #[command(flatten)]
    study: StudyArguments,
    #[command(flatten)]
    sampling: SamplingArguments,
    /// How many years of the programme
    #[arg(long, value_name = "N", default_value_t = 5)]
    years: usize,
}

impl Capacity {
    pub fn execute(self, threads: &Threads) -> Result<Output> {
        let workspace = self.study.load()?;
        let study = workspace.study;
        let saved = workspace.settings;
        let capacity = finish(capacity(
            threads,
            &study,
            self.sampling.usual(&study, &saved)?,
            self.years,
        ))?;
        let (mut blocks, mut rows) = (
            report::planning::capacity::population(&capacity),
            Vec::new(),
        );
        for StrategyDemand { strategy, years } in &capacity.demand {
            blocks.push(report::planning::capacity::table(&study, strategy, years).into());
            rows.extend((1..).zip(years).map(|(year, demand)| {
                json!({
                    "strategy": strategy,
                    "year": year,
                    "tests": study.tests.keys().zip(&demand.tests).collect::<indexmap::IndexMap<_, _>>(),
                    "colonoscopies": demand.colonoscopies,
                    "nurse_endoscopists": demand.nurses(&study.workload),
                    "consultants": demand.consultants(&study.workload),
                    "endoscopy_units": demand.units(&study.workload),
                    "programme_cost": demand.programme_cost,
                    "net_cost": demand.net_cost,
                })
            }));
        }
        Ok(Output {
            blocks,
            json: json!({ "population": capacity.population.label, "warnings": capacity.cautions, "years": rows }),
            csv: Csv::Field("years"),
        })
    }
}
