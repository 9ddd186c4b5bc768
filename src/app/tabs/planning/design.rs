//! Design a programme: every combination of tests, ages and intervals on one frontier.

use std::sync::Arc;

use indexmap::IndexSet;
use leptos::prelude::*;

use super::grid::GridEditor;
use super::limits::LimitField;
use super::outlook::{CurrentEditor, YearsEditor};
use crate::analysis::decision::frontier::Status;
use crate::analysis::planning::efficiency::{self, Axes, Efficiency, Limits};
use crate::analysis::planning::projection::Projection;
use crate::analysis::planning::search::{self, Search};
use crate::analysis::planning::sweep;
use crate::analysis::planning::yearly_limits::YearlyLimits;
use crate::app::computing::{AfterSearch, Analysis, Pick, Simulation, projection_analysis};
use crate::app::state::{kept, notices, state};
use crate::app::tabs::decision::{EarlierStart, add_strategy};
use crate::app::widgets::{
    AnalysisOutput, Blocks, Choice, Picker, Progress, Ready, RestsOn, Selection,
};
use crate::error::Result;
use crate::model::Effect;
use crate::report::planning::design::{self, Design, SearchReport};
use crate::report::planning::projection;
use crate::report::{Block, Framing, cautions};
use crate::study::{Study, from_id};
use crate::workspace::views::{DesignLimits, List};

/// The id of the choice to judge all strategies against each other.
const ACROSS_CLASSES: &str = "*";
/// The id of the choice to show every class, each judged by itself.
const WITHIN_EACH_CLASS: &str = "**";

/// The tab "Design a programme".
#[component]
pub fn DesignTab() -> AnyView {
    let state = state();
    let distinct = Memo::new(move |_| sweep::searched(&state.study.read()));
    // The study with the grid's strategies in place of its own.
    let study = Memo::new(move |_| {
        let strategies = distinct.read().keys().cloned().collect();
        Arc::new(state.study.read().with_strategies(strategies))
    });
    let has_strategies = Signal::derive(move || !distinct.read().is_empty());
    let simulation = Simulation::new(state, study, has_strategies);
    let status = simulation.analysis.status;
    let criteria = Judging::new(study);

    let has_yearly_limit = Signal::derive(move || criteria.yearly_limits().is_set());
    let projection = projection_analysis(study, move || {
        // Noise would raise the peaks.
        let sampling = state.sampling()?.on_usual_engine(&study.read());
        has_yearly_limit.get().then_some(sampling)
    });

    let count = move || design::count(&distinct.read());
    let chart = move || criteria.report(simulation, frontier);
    let class_charts = move || criteria.report(simulation, each_class);
    let table = move || criteria.report(simulation, efficient_strategies);
    let warnings = move || -> Vec<Block> { cautions(&study.read()).collect() };
    view! {
        <GridEditor />
        <div class="row">
            <Picker selection=criteria.axes />
            <Picker selection=criteria.class />
            <LimitField
                label="At most: colonoscopies per 1,000"
                limit=kept!(limits.colonoscopies)
            />
            <Show when=move || criteria.has_prices.get()>
                <LimitField label="At most: extra cost a person" limit=kept!(limits.cost) />
            </Show>
        </div>
        <div class="row">
            <LimitField
                label="At most: colonoscopies a year"
                limit=kept!(limits.yearly_colonoscopies)
            />
            <Show when=move || criteria.has_prices.get()>
                <LimitField
                    label="At most: programme cost a year"
                    limit=kept!(limits.yearly_cost)
                />
            </Show>
        </div>
        <Show when=move || has_yearly_limit.get()>
            <WithinYearlyLimits criteria grid=study simulation projection />
        </Show>
        <p class="note">{count} " A click on one adds it to the main comparison."</p>
        <Progress doing="Simulating" status />
        <AnalysisOutput name="sweep" status>
            <StrategyChart report=chart />
            <div class="each-class">
                <StrategyChart report=class_charts />
            </div>
            <Blocks report=table />
            <Blocks report=warnings />
            <EarlierStart study />
        </AnalysisOutput>
    }
    .into_any()
}

/// How the user wants the grid's strategies judged.
#[derive(Clone, Copy)]
struct Judging {
    /// The one on screen, with its own strategies.
    study: Memo<Arc<Study>>,
    /// Its ids are those of [`Axes`].
    axes: Selection,
    /// [`ACROSS_CLASSES`], [`WITHIN_EACH_CLASS`], or the name of the one class to show.
    class: Selection,
    /// Of every test in the grid. Without them, money is neither a burden nor a limit.
    has_prices: Memo<bool>,
    limits: Memo<DesignLimits>,
}

impl Judging {
    /// A lesion-level study starts on colonoscopies and life-years, within each class.
    fn new(study: Memo<Arc<Study>>) -> Self {
        let state = state();
        let if_lesion_level = move |id: &str| {
            let is_lesion_level = state.study.read().model.lesion.is_some();
            is_lesion_level.then(|| id.to_string())
        };
        let usual_axes = move || if_lesion_level("colonoscopies_life_years");
        let usual_class = move || if_lesion_level(WITHIN_EACH_CLASS);
        let has_prices = Memo::new(move |_| study.read().missing_prices().is_none());
        let axes = move || axes_choices(has_prices.get());
        let entered = kept!(limits).value;
        Self {
            study: state.study,
            axes: Selection::with_default(List::DesignAxes, axes, usual_axes),
            class: Selection::with_default(
                List::DesignClass,
                move || class_choices(&study.read()),
                usual_class,
            ),
            has_prices,
            limits: Memo::new(move |_| match has_prices.get() {
                true => entered.get(),
                false => entered.get().without_money(),
            }),
        }
    }

    fn yearly_limits(self) -> YearlyLimits {
        self.limits.get().yearly()
    }

    /// None without a yearly limit, or until the `years` are of the design's strategies.
    fn search<'a>(
        self,
        design: &Design,
        years: &'a Projection,
        lifetime: Limits,
    ) -> Option<Search<'a>> {
        let criteria = search::Criteria {
            axes: design.axes,
            class: design.class,
            yearly: Some(self.yearly_limits()).filter(|it| it.is_set())?,
            lifetime,
        };
        Search::new(design.results, years, criteria)
    }

    /// Judges the latest results, and gives what `describe` makes of that.
    fn report<T: Default>(
        self,
        simulation: Simulation,
        describe: impl Fn(&Design, Limits) -> T,
    ) -> T {
        let Some(results) = simulation.results() else {
            return T::default();
        };
        let axes: Axes = from_id(&self.axes.id.read()).unwrap_or_default();
        let class = self.class.id.get();
        let within_class = class != ACROSS_CLASSES;
        let shows_one_class = within_class && class != WITHIN_EACH_CLASS;
        let no_screening = 0;
        let design = Design {
            framing: &Framing::new(&results.study, Effect::Qalys, no_screening),
            results: &results,
            axes,
            within_class,
            efficiency: &efficiency::efficiency(&results, axes, within_class),
            class: shows_one_class.then_some(&class),
            own: &self.study.read().strategies,
        };
        describe(&design, self.limits.get().lifetime())
    }
}

fn axes_choices(has_prices: bool) -> Vec<Choice> {
    let by_cost = has_prices.then(|| Choice::new("cost_qalys", "Cost and QALYs"));
    let by_colonoscopies = [
        Choice::new("colonoscopies_life_years", "Colonoscopies and life-years"),
        Choice::new("colonoscopies_qalys", "Colonoscopies and QALYs"),
        Choice::new("colonoscopies_deaths", "Colonoscopies and deaths averted"),
    ];
    by_cost.into_iter().chain(by_colonoscopies).collect()
}

fn class_choices(study: &Study) -> Vec<Choice> {
    // The first strategy is no screening.
    let screening = study.strategies.iter().skip(1);
    let classes: IndexSet<String> = screening
        .map(|strategy| efficiency::class(&study.grid, strategy))
        .collect();
    let mut choices = vec![
        Choice::new(ACROSS_CLASSES, "Across all classes"),
        Choice::new(WITHIN_EACH_CLASS, "Within each class"),
    ];
    for class in &classes {
        choices.push(Choice::new(
            class,
            format!("Only {}", design::class_name(study, class)),
        ));
    }
    choices
}

fn efficient_strategies(design: &Design, _: Limits) -> Vec<Block> {
    let is_listed =
        |entry: &Efficiency| entry.standing.status == Status::Efficient || entry.near_efficient;
    vec![
        design
            .table("Efficient and near-efficient", is_listed)
            .into(),
    ]
}

fn each_class(design: &Design, _: Limits) -> Vec<Block> {
    design.class_charts().into_iter().map(Block::from).collect()
}

/// The chart, after the best strategy, or the best that can be afforded.
fn frontier(design: &Design, limits: Limits) -> Vec<Block> {
    let finding = if limits == Limits::default() {
        design.headline()
    } else {
        design.affordable(limits)
    };
    vec![Block::Finding(finding), design.chart().into()]
}

/// The best programme within the yearly limits, in a sentence and a chart.
#[component]
fn WithinYearlyLimits(
    /// How the strategies are judged.
    criteria: Judging,
    /// The study with the grid's strategies.
    grid: Memo<Arc<Study>>,
    /// Their results over a lifetime.
    simulation: Simulation,
    /// Their years.
    projection: Analysis<Projection>,
) -> AnyView {
    let state = state();
    let status = projection.status;
    let picked = move |pick: Pick| {
        let years = projection
            .done()
            .filter(|_| simulation.analysis.is_done())?;
        criteria.report(simulation, |design, lifetime| {
            Some(pick(&criteria.search(design, &years, lifetime)?))
        })
    };
    let after = AfterSearch::new(grid, projection, move || state.sampling(), picked);
    let choose = move |design: &Design, lifetime: Limits| {
        let years = after.banded.latest();
        let search = years
            .as_ref()
            .and_then(|it| criteria.search(design, it, lifetime));
        let Some(mut search) = search else {
            return Vec::new();
        };
        after.complete(&mut search);
        let years = search.projection;
        let report = SearchReport {
            design,
            search: &search,
        };
        let cautions = projection::cautions(&state.study.read(), years);
        let mut blocks: Vec<Block> = cautions.into_iter().map(Block::Caution).collect();
        blocks.extend(report.findings());
        blocks.push(report.chart().with_note(projection::setting(years)).into());
        blocks
    };
    let (again, bands) = (after.rivals.status, after.banded.status());
    let report = move || criteria.report(simulation, choose);
    view! {
        <div class="row">
            <CurrentEditor />
            <YearsEditor />
        </div>
        <Show
            when=move || projection.is_done()
            fallback=move || view! { <Progress doing="Projecting" status /> }
        >
            <AnalysisOutput name="named programmes" status=again>
                <Progress doing="Following the best programmes more closely" status=again />
            </AnalysisOutput>
            <AnalysisOutput name="bands" status=bands>
                <Progress doing="Finding the chance of going over" status=bands />
            </AnalysisOutput>
        </Show>
        <AnalysisOutput name="yearly limits" status>
            <RestsOn ready=move || Ready::of(simulation.analysis.status).max(Ready::of(again))>
                <StrategyChart report />
            </RestsOn>
        </AnalysisOutput>
    }
    .into_any()
}

/// A report with a chart of strategies. A click on one adds it to the main comparison.
#[component]
fn StrategyChart(
    /// A function that makes it.
    #[prop(into)]
    report: Callback<(), Vec<Block>>,
) -> AnyView {
    let state = state();
    let notices = notices();
    let add = move |name: &str| -> Result<()> {
        add_strategy(state, &name.parse()?)?;
        notices.tell(format!(
            "“{name}” was added to the comparison, under Results and Year by year."
        ));
        Ok(())
    };
    let on_click = move |name: String| notices.report(add(&name));
    view! {
        <div class="wide">
            <Blocks report on_click />
        </div>
    }
    .into_any()
}
