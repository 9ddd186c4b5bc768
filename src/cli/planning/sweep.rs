//! `sweep`: every strategy of a grid, and which are efficient.

use clap::Args;

use super::outlook::OutlookArguments;
use super::project::introduce;
use crate::analysis::decision::compare::compare;
use crate::analysis::job::block_on;
use crate::analysis::planning::bands::{USUAL_DRAWS, add_bands, check_draws};
use crate::analysis::planning::efficiency::{Axes, Limits, efficiency};
use crate::analysis::planning::projection::project;
use crate::analysis::planning::search::{Criteria, Search};
use crate::analysis::planning::sweep;
use crate::analysis::planning::yearly_limits::YearlyLimits;
use crate::cli::arguments::{SimulationArguments, amount, key_and_value};
use crate::cli::messages::warn_about_strategies;
use crate::cli::output::{Csv, Output};
use crate::cli::threads::Threads;
use crate::error::{Error, Result};
use crate::model::Effect;
use crate::report::planning::design::{self, Design, PEOPLE_PER_COUNT, SearchReport};
use crate::report::planning::json::SweepJson;
use crate::report::{Block, Framing};
use crate::study::planning::Grid;
use crate::study::{Study, from_id};

/// The arguments of `sweep`.
#[derive(Args)]
pub struct Sweep {
    #[command(flatten)]
    simulation: SimulationArguments,
    /// A test and its intervals, such as FIT=1,2 or SIG+FIT=10_1; repeat for more [default: the
    /// study's grid]
    #[arg(long = "test", value_name = "TEST=YEARS")]
    tests: Vec<String>,
    /// The start ages [default: the study's grid]
    #[arg(long, value_name = "AGES", value_delimiter = ',')]
    start: Vec<usize>,
    /// The stop ages [default: the study's grid]
    #[arg(long, value_name = "AGES", value_delimiter = ',')]
    stop: Vec<usize>,
    /// The cut-offs in µg/g, for each test that has one [default: the study's grid, or with --test
    /// the usual cut-off]
    #[arg(long, value_name = "CUT-OFFS", value_delimiter = ',')]
    cut_off: Vec<usize>,
    /// cost-qalys, colonoscopies-life-years, colonoscopies-qalys or colonoscopies-deaths
    #[arg(long, default_value = "cost-qalys", value_parser = from_id::<Axes>)]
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
    /// Choose among the programmes that need at most this many colonoscopies in every year
    #[arg(long, value_name = "N", value_parser = amount)]
    max_yearly_colonoscopies: Option<f64>,
    /// Choose among the programmes that cost at most this much in every year, without cancer care
    #[arg(long, value_name = "AMOUNT", value_parser = amount)]
    max_yearly_cost: Option<f64>,
    #[command(flatten)]
    outlook: OutlookArguments,
    /// For how many years those limits must hold [default: the study's, or else 30]
    #[arg(long, value_name = "N")]
    years: Option<usize>,
    /// How many draws the chance of going over a yearly limit rests on; 0 for none [default: 60]
    #[arg(long, value_name = "N")]
    draws: Option<usize>,
}

impl Sweep {
    /// Runs each strategy of the grid that differs from the others, and judges them all.
    pub fn execute(self, threads: &Threads) -> Result<Output> {
        let mut setup = self.simulation.load()?;
        let yearly_limits = self.yearly_limits()?;
        self.outlook.apply(&mut setup.study, self.years)?;
        let draws = self.draws.unwrap_or(USUAL_DRAWS);
        if draws > 0 {
            check_draws(draws)?;
        }
        let distinct = sweep::distinct(&setup.study, &self.grid(&setup.study)?)?;
        let strategies = distinct.keys().cloned().collect();
        setup.study = setup.study.with_strategies(strategies);
        if self.max_cost.or(self.max_yearly_cost).is_some() {
            setup.study.require_prices()?;
        }
        let axes = self.axes.suited_to(&setup.study);
        warn_about_strategies(&setup.study);

        let sampling = setup.sampling()?;
        let results = block_on(compare(threads, &setup.study, sampling))?;
        // Noise would raise the peaks.
        let sampling = sampling.on_usual_engine(&setup.study);
        let mut projection = None;
        if yearly_limits.is_set() {
            projection = Some(block_on(project(threads, &setup.study, sampling, |_| {}))?);
        }
        let efficiency = efficiency(&results, axes, self.within_class);

        let design = Design {
            framing: &Framing::new(&setup.study, Effect::Qalys, 0),
            results: &results,
            axes,
            within_class: self.within_class,
            efficiency: &efficiency,
            class: None,
            own: &[],
        };
        let mut blocks = vec![
            Block::Finding(design::count(&distinct)),
            design.table("Every strategy", |_| true).into(),
        ];
        if let Some(limits) = self.limits() {
            blocks.push(Block::Finding(design.affordable(limits)));
        }
        let criteria = Criteria {
            axes,
            class: None,
            yearly: yearly_limits,
            lifetime: self.limits().unwrap_or_default(),
        };
        if let Some(projection) = &mut projection
            && let Some(search) = Search::new(&results, projection, criteria).filter(|_| draws > 0)
        {
            let shortlist = search.shortlist();
            block_on(add_bands(threads, projection, shortlist, draws))?;
        }
        let mut search = projection
            .as_ref()
            .and_then(|it| Search::new(&results, it, criteria));
        if let Some(search) = &mut search {
            block_on(search.project_again(threads, sampling))?;
            let report = SearchReport {
                design: &design,
                search,
            };
            blocks.push(report.chart().into());
            blocks.extend(introduce(search.projection));
            blocks.extend(report.findings());
        }
        let json = SweepJson::new(&design, &distinct, self.limits(), search.as_ref())?;
        Output::new(blocks, json, Csv::Field("strategies"))
    }

    /// Tests or strategies that are named replace all of the study's; ages replace its ages.
    fn grid(&self, study: &Study) -> Result<Grid> {
        let names_strategies = self.simulation.study.names_strategies();
        let mut grid = study.grid.clone();
        if names_strategies || !self.tests.is_empty() {
            grid.intervals.clear();
            grid.once.clear();
            grid.cut_offs.clear();
            grid.also.clear();
        }
        if names_strategies || grid == Grid::default() {
            grid.also.clone_from(&study.strategies);
        }
        for text in &self.tests {
            let (test, years) = key_and_value("--test", text, "TEST=YEARS, such as FIT=1,2")?;
            let intervals = grid.intervals.entry(test.into()).or_default();
            intervals.extend(years.split(',').map(String::from));
        }
        if !self.start.is_empty() {
            grid.start_ages.clone_from(&self.start);
        }
        if !self.stop.is_empty() {
            grid.stop_ages.clone_from(&self.stop);
        }
        if !self.cut_off.is_empty() {
            self.set_cut_offs(study, &mut grid)?;
        }
        Ok(grid)
    }

    /// Refuses cut-offs that would change no strategy of the grid.
    fn set_cut_offs(&self, study: &Study, grid: &mut Grid) -> Result<()> {
        grid.cut_offs.clear();
        let without = grid.strategies()?;
        for (test, id) in study.tests.keys().enumerate() {
            if study.has_cut_off(test) {
                grid.cut_offs.insert(id.clone(), self.cut_off.clone());
            }
        }
        if grid.strategies()? == without {
            return Err(Error::new(
                "--cut-off needs a test in the grid that has a cut-off, such as a plan's FIT. A \
                 strategy that is named takes its own, as in \"FIT@47 55-75, 2\"",
            ));
        }
        Ok(())
    }

    /// Refuses the flags of a projection where there is no limit to need one.
    fn yearly_limits(&self) -> Result<YearlyLimits> {
        let limits = YearlyLimits {
            colonoscopies: self.max_yearly_colonoscopies,
            cost: self.max_yearly_cost,
        };
        if (self.outlook.is_given(self.years) || self.draws.is_some()) && !limits.is_set() {
            return Err(Error::new(
                "the programme so far, the years and the draws matter only to a yearly limit: add \
                 --max-yearly-colonoscopies or --max-yearly-cost",
            ));
        }
        Ok(limits)
    }

    /// Per person. None where neither flag was given.
    fn limits(&self) -> Option<Limits> {
        let limits = Limits {
            colonoscopies: self.max_colonoscopies.map(|most| most / PEOPLE_PER_COUNT),
            cost: self.max_cost,
        };
        (limits != Limits::default()).then_some(limits)
    }
}
