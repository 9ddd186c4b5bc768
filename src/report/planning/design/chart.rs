//! A grid's strategies as a chart of benefit against burden.

use indexmap::{IndexMap, IndexSet};

use super::{Design, class_name};
use crate::analysis::decision::frontier::Status;
use crate::analysis::planning::efficiency::class;
use crate::report::chart::{Axis, Chart, Emphasis, Hotspot, Mark, Position, Swatch};
use crate::report::style::{Colour, SeriesStyle};

/// In CSS pixels.
const FRONTIER_WIDTH: f64 = 1.2;
/// More strategies than this cannot be told apart in one chart.
const CROWD: usize = 40;

impl Design<'_> {
    /// A symbol for each strategy, in the style of its class, and a line along each frontier.
    pub fn chart(&self) -> Chart {
        let mut table = self.table("Every strategy", |_| true);
        table.context.append(&mut table.notes);
        let y = Axis::plain(self.benefit_label());
        let mut chart = Chart::new(table, self.burden_axis(), y);

        let classes = self.class_styles();
        let shown = self.plotted();
        if !self.within_class && self.class.is_none() {
            let frontier = self.frontier(&shown);
            chart.marks.push(stroke(Colour::INK, &frontier));
        }
        for (&class, &style) in &classes {
            if !self.shows_class(class) {
                continue;
            }
            let mut frontier = Vec::new();
            if self.within_class {
                let mut members = shown.clone();
                members.retain(|&strategy| self.efficiency[strategy].class == class);
                frontier = self.frontier(&members);
                chart.marks.push(stroke(style.colour(), &frontier));
            }
            if !shown.iter().any(|&it| self.efficiency[it].class == class) {
                continue;
            }
            let name = class_name(&self.results.study, class);
            chart.name_line(Swatch::Symbol(style), &name, frontier);
        }

        // The efficient strategies are drawn last, on top. In a crowd they are drawn alone.
        let is_crowded = self.is_crowded();
        for layer in [Emphasis::Small, Emphasis::Hollow, Emphasis::Full] {
            for &strategy in &shown {
                if self.emphasis(strategy) == layer && (layer == Emphasis::Full || !is_crowded) {
                    let style = classes[self.efficiency[strategy].class.as_str()];
                    self.add_symbol(&mut chart, style, strategy);
                }
            }
        }
        for &strategy in shown.iter().rev().filter(|&&it| self.is_efficient(it)) {
            let name = self.framing.names[strategy].clone();
            chart.point_names.push((self.position(strategy), name));
        }
        let drawn = if is_crowded {
            chart.table.title = "The efficient strategies of each class".to_string();
            "The charts of each class have the others too. There, full symbols are efficient"
        } else {
            "Full symbols are efficient"
        };
        chart.with_note(format!(
            "{drawn}, and small ones are not. Hollow ones are near-efficient: they gain nearly as \
             much as the line does, or as its top end. A name gives the test, any cut-off, the \
             ages, and the years between tests."
        ))
    }

    /// A class looks like its first member among the study's own strategies, whichever are shown.
    fn class_styles(&self) -> IndexMap<&str, SeriesStyle> {
        let grid = &self.results.study.grid;
        let own: Vec<String> = self.own.iter().map(|it| class(grid, it)).collect();
        let mut styles: IndexMap<&str, SeriesStyle> = IndexMap::new();
        let mut unused = (0..).filter(|&place| !is_first_of_its_kind(&own, place));
        for entry in self.efficiency {
            let listed = own.iter().position(|class| *class == entry.class);
            let style = || SeriesStyle(listed.or_else(|| unused.next()).unwrap_or(0));
            styles.entry(&entry.class).or_insert_with(style);
        }
        styles
    }

    /// Whether there are too many to tell apart, in classes that can each be drawn alone.
    fn is_crowded(&self) -> bool {
        self.within_class && self.class.is_none() && self.efficiency.len() > CROWD
    }

    /// Where many strategies crowd one chart, a small chart of each class by itself.
    pub fn class_charts(&self) -> Vec<Chart> {
        if !self.is_crowded() {
            return Vec::new();
        }
        // The first strategy is no screening.
        let entries = self.efficiency.iter().skip(1);
        let classes: IndexSet<&str> = entries.map(|entry| entry.class.as_str()).collect();
        let mut charts = Vec::new();
        for class in classes {
            let mut chart = Design {
                class: Some(class),
                ..*self
            }
            .chart();
            chart.table.title = class_name(&self.results.study, class);
            chart.table.context.append(&mut chart.table.notes);
            chart.legend.clear();
            charts.push(chart);
        }
        charts
    }

    fn is_efficient(&self, strategy: usize) -> bool {
        self.efficiency[strategy].standing.status == Status::Efficient
    }

    /// Where the benefit is all that is plotted upwards, no screening is so far below the rest that
    /// it would press them into one corner.
    fn plotted(&self) -> Vec<usize> {
        let mut plotted = self.shown();
        let strategies = &self.results.study.strategies;
        if !self.is_by_cost() && plotted.len() > 1 {
            plotted.retain(|&strategy| !strategies[strategy].is_no_screening());
        }
        plotted
    }

    /// The positions of those of `strategies` that are efficient.
    fn frontier(&self, strategies: &[usize]) -> Vec<Position> {
        let efficient = strategies.iter().filter(|&&each| self.is_efficient(each));
        efficient.map(|&strategy| self.position(strategy)).collect()
    }

    fn emphasis(&self, strategy: usize) -> Emphasis {
        if self.is_efficient(strategy) {
            Emphasis::Full
        } else if self.efficiency[strategy].near_efficient {
            Emphasis::Hollow
        } else {
            Emphasis::Small
        }
    }

    /// A click on it leads to the strategy.
    fn add_symbol(&self, chart: &mut Chart, style: SeriesStyle, strategy: usize) {
        let at = self.position(strategy);
        let emphasis = self.emphasis(strategy);
        chart.marks.push(Mark::Symbol(style, at, emphasis));

        let text = format!(
            "{}\n{}: {}\n{}: {}\n{}",
            self.framing.labels[strategy],
            chart.x.label,
            self.burden_cell(strategy).text,
            chart.y.label,
            self.benefit_cell(strategy).text,
            self.ratio_cell(strategy).text
        );
        let key = Some(self.framing.names[strategy].clone());
        chart.hotspots.push(Hotspot { at, text, key });
    }
}

fn is_first_of_its_kind(classes: &[String], place: usize) -> bool {
    place < classes.len() && !classes[..place].contains(&classes[place])
}

fn stroke(colour: Colour, points: &[Position]) -> Mark {
    Mark::Stroke {
        colour,
        width: FRONTIER_WIDTH,
        points: points.to_vec(),
    }
}
