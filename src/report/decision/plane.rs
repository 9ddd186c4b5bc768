//! The cost-effectiveness plane.

use crate::analysis::decision::frontier::{Frontier, Point, Status};
use crate::analysis::uncertainty::draws::Draws;
use crate::report::chart::{Axis, Chart, Emphasis, Mark, Position, Swatch};
use crate::report::style::{Colour, SeriesStyle};
use crate::report::table::Table;
use crate::report::{Framing, format};

/// Points of the PSA's cloud, over all strategies. More would slow the page and add only ink.
const CLOUD_POINTS: usize = 1_000;
const CLOUD_OPACITY: f64 = 0.28;
/// In CSS pixels.
const ELLIPSE_WIDTH: f64 = 1.2;
const FRONTIER_WIDTH: f64 = 1.5;

/// How a plane shows the draws of a PSA.
#[derive(Clone, Copy)]
pub enum Spread<'a> {
    /// There are none.
    None,
    /// A cloud of them behind each strategy.
    Clouds(&'a Draws),
    /// Also the outline of 95% of each cloud.
    CloudsAndEllipses(&'a Draws),
}

/// Each strategy's gain and extra cost per person, against the comparator.
pub fn plane(framing: &Framing, frontier: &Frontier, spread: Spread) -> Chart {
    let origin = frontier.points[framing.comparator];
    let increment = |point: &Point| position(point.minus(origin));
    let increments: Vec<Position> = frontier.points.iter().map(increment).collect();

    let mut chart = empty_plane(framing, &increments);
    let efficient = if frontier.corners.len() > 1 {
        "The solid line is the efficient frontier, and hollow symbols lie off it."
    } else {
        "Hollow symbols are dominated."
    };
    let mut note = format!(
        "Against “{}”. {efficient} Below the dashed line a strategy is worth its cost.",
        framing.comparator_label()
    );
    if let Spread::Clouds(draws) | Spread::CloudsAndEllipses(draws) = spread {
        let ellipses = matches!(spread, Spread::CloudsAndEllipses(_));
        for strategy in framing.others() {
            chart.marks.push(cloud(framing, draws, strategy));
            if ellipses {
                chart.marks.push(ellipse(framing, draws, strategy));
            }
        }
        note += if ellipses {
            " Ellipses hold about 95% of the draws."
        } else {
            " Dots are draws of the uncertain inputs."
        };
    }
    chart.marks.push(threshold_line(framing));
    let corners = frontier.corners.iter().map(|&corner| increments[corner]);
    chart.marks.push(Mark::Stroke {
        colour: Colour::INK,
        width: FRONTIER_WIDTH,
        points: corners.collect(),
    });
    add_symbols(&mut chart, framing, frontier, &increments);
    chart
        .with_context(framing.threshold_context())
        .with_note(note)
}

/// Effect goes across, and cost up.
fn position(point: Point) -> Position {
    [point.effect, point.cost]
}

/// The axes, the legend and the table.
fn empty_plane(framing: &Framing, increments: &[Position]) -> Chart {
    let units = format::capitalised(framing.unit.plural);
    let x = Axis::plain(format!("{units} gained per person"));
    let y = framing.money_axis("Extra cost per person");
    let table = Table::new("Cost-effectiveness plane", ["Strategy", &x.label, &y.label]);
    let mut chart = Chart::new(table, x, y);
    for (strategy, label) in framing.labels.iter().enumerate() {
        let [gain, extra_cost] = increments[strategy];
        chart.table.rows.push(vec![
            framing.strategy_cell(strategy),
            chart.x.cell(gain),
            chart.y.cell(extra_cost),
        ]);
        chart.add_to_legend(Swatch::Symbol(SeriesStyle(strategy)), label);
    }
    chart
}

fn cloud(framing: &Framing, draws: &Draws, strategy: usize) -> Mark {
    let shown = CLOUD_POINTS / framing.others().count();
    let increments = draws.increments(strategy, framing.comparator).take(shown);
    let colour = SeriesStyle(strategy).colour().faded(CLOUD_OPACITY);
    Mark::Cloud(colour, increments.map(position).collect())
}

fn ellipse(framing: &Framing, draws: &Draws, strategy: usize) -> Mark {
    let outline = draws.ellipse(strategy, framing.comparator);
    Mark::Stroke {
        colour: SeriesStyle(strategy).colour(),
        width: ELLIPSE_WIDTH,
        points: outline.into_iter().map(position).collect(),
    }
}

/// Where the net benefit is that of the comparator.
fn threshold_line(framing: &Framing) -> Mark {
    let amount = framing.compact_money(framing.threshold);
    Mark::Guide {
        through: [0.0, 0.0],
        direction: [1.0, framing.threshold],
        label: format!("{amount} per {}", framing.unit.singular),
    }
}

fn add_symbols(chart: &mut Chart, framing: &Framing, frontier: &Frontier, increments: &[Position]) {
    // The best is drawn last, on top, and the cheapest just under it.
    let best = frontier.best(framing.threshold);
    let mut order = frontier.cheapest_first();
    order.sort_by_key(|&strategy| strategy != best);
    for strategy in order.into_iter().rev() {
        let at = increments[strategy];
        let emphasis = match frontier.standings[strategy].status {
            Status::Efficient => Emphasis::Full,
            _ => Emphasis::Hollow,
        };
        let style = SeriesStyle(strategy);
        chart.marks.push(Mark::Symbol(style, at, emphasis));

        let [gain, extra_cost] = at;
        let tooltip = format!(
            "{}\n{} {}, {}",
            framing.labels[strategy],
            chart.x.text(gain),
            framing.unit.plural,
            chart.y.text(extra_cost)
        );
        chart.add_tooltip(at, tooltip);
    }
}
