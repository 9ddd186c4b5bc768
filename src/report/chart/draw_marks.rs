//! How each kind of mark is drawn. Lengths are in CSS pixels.

use plotters::prelude::DrawingBackend;
use plotters::style::text_anchor::HPos;

use super::line_labels::Pixel;
use super::painter::Painter;
use super::text::{LINE_HEIGHT, on_two_lines, shortened, text_width};
use super::{Emphasis, Layout, Mark, Position};
use crate::error::Result;
use crate::report::style::{Colour, SeriesStyle};

/// Of a series' line.
pub const LINE_WIDTH: f64 = 1.8;
/// The width of axes, grid lines and guides.
pub const THIN: f64 = 1.0;
/// Roughly how many symbols a line carries.
const SYMBOLS_PER_LINE: usize = 4;
const RADIUS_ON_LINE: f64 = 3.5;
const RADIUS: f64 = 5.0;
const SMALL_RADIUS: f64 = 2.2;
const DOT_RADIUS: f64 = 1.2;

/// From the start of one dash to that of the next.
const DASH_PERIOD: f64 = 8.0;
/// The share of that which is drawn.
const DASH_SHARE: f64 = 0.55;
const MOST_DASHES: f64 = 500.0;
/// How far a guide's label is beside its upper end, and how far below.
const GUIDE_LABEL_GAP: f64 = 5.0;
const GUIDE_LABEL_DROP: f64 = 9.0;
/// From a symbol to its label, both across and down.
const LABEL_OFFSET: f64 = 22.0;

/// Half of a box's width is this share of the chart's, up to the bound.
const BOX_HALF_WIDTH_SHARE: f64 = 0.135;
const MOST_BOX_HALF_WIDTH: f64 = 72.0;
const BOX_HALF_HEIGHT: f64 = 17.0;

const ARROW_WIDTH: f64 = 1.2;
/// Between an arrow and each of its boxes.
const ARROW_GAP: f64 = 1.0;
const ARROWHEAD_LENGTH: f64 = 7.0;
const ARROWHEAD_HALF_WIDTH: f64 = 3.5;
/// The shaft stops this far short of the tip, which it would otherwise blunt.
const SHAFT_SETBACK: f64 = 3.0;

/// Draws one mark where the layout puts it.
pub fn draw_mark(
    painter: &Painter<impl DrawingBackend>,
    layout: &Layout,
    mark: &Mark,
) -> Result<()> {
    let place = |at: &Position| layout.place(*at);
    match mark {
        Mark::Line(style, points) => draw_series(painter, layout, *style, points),
        Mark::Stroke {
            colour,
            width,
            points,
        } => painter.line(*colour, *width, points.iter().map(place)),
        Mark::Symbol(style, at, emphasis) => match emphasis {
            Emphasis::Full => painter.symbol(*style, place(at), RADIUS),
            Emphasis::Hollow => painter.hollow_symbol(*style, place(at), RADIUS),
            Emphasis::Small => painter.symbol(*style, place(at), SMALL_RADIUS),
        },
        Mark::Label(at, label) => draw_label(painter, layout, place(at), label),
        Mark::Cloud(colour, points) => {
            for point in points {
                painter.rectangle(*colour, around(place(point), DOT_RADIUS, DOT_RADIUS))?;
            }
            Ok(())
        }
        Mark::Area(colour, points) => painter.polygon(*colour, points.iter().map(place)),
        Mark::Bar(colour, [from, to]) => painter.rectangle(*colour, [place(from), place(to)]),
        Mark::Guide {
            through,
            direction,
            label,
        } => {
            let Some(ends) = layout.clip_line(*through, *direction) else {
                return Ok(());
            };
            draw_dashes(painter, ends)?;
            draw_guide_label(painter, layout, ends, label)
        }
        Mark::Box(colour, at, label) => draw_box(painter, layout, *colour, place(at), label),
        Mark::Arrow { from, to } => draw_arrow(painter, layout, [place(from), place(to)]),
    }
}

/// The opposite corners of a rectangle with this centre.
fn around([x, y]: Pixel, half_width: f64, half_height: f64) -> [Pixel; 2] {
    let top_left = [x - half_width, y - half_height];
    let bottom_right = [x + half_width, y + half_height];
    [top_left, bottom_right]
}

fn draw_series(
    painter: &Painter<impl DrawingBackend>,
    layout: &Layout,
    style: SeriesStyle,
    points: &[Position],
) -> Result<()> {
    let path = points.iter().map(|&point| layout.place(point));
    painter.line(style.colour(), LINE_WIDTH, path)?;

    // Staggered, so that lines which coincide still show each one's symbol.
    let SeriesStyle(series) = style;
    let gap = (points.len() / SYMBOLS_PER_LINE).max(1);
    let first = (3 * series + 1) % gap;
    for &point in points.iter().skip(first).step_by(gap) {
        painter.symbol(style, layout.place(point), RADIUS_ON_LINE)?;
    }
    Ok(())
}

fn draw_dashes(painter: &Painter<impl DrawingBackend>, ends: [Pixel; 2]) -> Result<()> {
    let [[from_x, from_y], [to_x, to_y]] = ends;
    let dx = to_x - from_x;
    let dy = to_y - from_y;
    let dashes = (dx.hypot(dy) / DASH_PERIOD).clamp(1.0, MOST_DASHES).round();
    let after = |dash: f64| [from_x + dx * dash / dashes, from_y + dy * dash / dashes];
    for dash in 0..dashes as usize {
        let start = after(dash as f64);
        let end = after(dash as f64 + DASH_SHARE);
        painter.line(Colour::MUTED, THIN, [start, end])?;
    }
    Ok(())
}

/// To the right of the guide's upper end, or to its left where there is no room.
fn draw_guide_label(
    painter: &Painter<impl DrawingBackend>,
    layout: &Layout,
    ends: [Pixel; 2],
    label: &str,
) -> Result<()> {
    let [[from_x, from_y], [to_x, to_y]] = ends;
    let x = if to_y < from_y { to_x } else { from_x };
    let y = from_y.min(to_y) + GUIDE_LABEL_DROP;
    let fits_on_right = x + GUIDE_LABEL_GAP + text_width(label) < layout.width();
    let side = if fits_on_right { 1.0 } else { -1.0 };
    let start = [x + side * GUIDE_LABEL_GAP, y];
    draw_on_paper(painter, Colour::MUTED, start, side, label)
}

/// On the side of the symbol that has more room, and under it if it can be, with a stroke that
/// points to it. It stays within the plot.
fn draw_label(
    painter: &Painter<impl DrawingBackend>,
    layout: &Layout,
    [x, y]: Pixel,
    label: &str,
) -> Result<()> {
    let plot = layout.plot;
    let (side, room) = if x - plot.left < plot.right - x {
        (1.0, plot.right - x)
    } else {
        (-1.0, x - plot.left)
    };
    let is_under = y + 2.0 * LABEL_OFFSET < plot.bottom;
    let drop = if is_under { 1.0 } else { -1.0 };
    let beside = |distance: f64| [x + side * distance, y + drop * distance];
    painter.line(Colour::INK, THIN, [beside(RADIUS), beside(LABEL_OFFSET)])?;

    let mut lines = on_two_lines(label, room - LABEL_OFFSET);
    if !is_under {
        lines.reverse();
    }
    let [start_x, mut line_y] = beside(LABEL_OFFSET);
    for line in lines {
        draw_on_paper(painter, Colour::INK, [start_x, line_y], side, &line)?;
        line_y += drop * LINE_HEIGHT;
    }
    Ok(())
}

/// One line of text, to the right of a point if `side` is 1 and to its left if −1. The paper
/// behind it keeps it clear of other marks.
fn draw_on_paper(
    painter: &Painter<impl DrawingBackend>,
    colour: Colour,
    [x, y]: Pixel,
    side: f64,
    text: &str,
) -> Result<()> {
    if text.is_empty() {
        return Ok(());
    }
    let half_width = text_width(text) / 2.0;
    let centre = [x + side * half_width, y];
    painter.rectangle(Colour::PAPER, around(centre, half_width, LINE_HEIGHT / 2.0))?;
    painter.text(colour, centre, HPos::Center, text)
}

fn box_half_width(layout: &Layout) -> f64 {
    (layout.width() * BOX_HALF_WIDTH_SHARE).min(MOST_BOX_HALF_WIDTH)
}

fn draw_box(
    painter: &Painter<impl DrawingBackend>,
    layout: &Layout,
    colour: Colour,
    [x, y]: Pixel,
    label: &str,
) -> Result<()> {
    let half_width = box_half_width(layout);
    painter.rectangle(colour, around([x, y], half_width, BOX_HALF_HEIGHT))?;

    let middle_line = (label.lines().count() as f64 - 1.0) / 2.0;
    for (line, text) in label.lines().enumerate() {
        let line_y = y + LINE_HEIGHT * (line as f64 - middle_line);
        let text = shortened(text, 2.0 * half_width);
        painter.text(Colour::INK, [x, line_y], HPos::Center, &text)?;
    }
    Ok(())
}

/// From the edge of one box to the edge of another, given their centres.
fn draw_arrow(
    painter: &Painter<impl DrawingBackend>,
    layout: &Layout,
    centres: [Pixel; 2],
) -> Result<()> {
    let [[from_x, from_y], [to_x, to_y]] = centres;
    let length = (to_x - from_x).hypot(to_y - from_y);
    let dx = (to_x - from_x) / length;
    let dy = (to_y - from_y) / length;
    let point = |along: f64, aside: f64| {
        let x = from_x + dx * along - dy * aside;
        let y = from_y + dy * along + dx * aside;
        [x, y]
    };

    // Distances along the arrow, from the centre of the first box.
    let box_edge = (box_half_width(layout) / dx.abs()).min(BOX_HALF_HEIGHT / dy.abs());
    let tail = box_edge + ARROW_GAP;
    let tip = length - tail;

    let shaft = [point(tail, 0.0), point(tip - SHAFT_SETBACK, 0.0)];
    painter.line(Colour::MUTED, ARROW_WIDTH, shaft)?;
    let head = [
        point(tip, 0.0),
        point(tip - ARROWHEAD_LENGTH, ARROWHEAD_HALF_WIDTH),
        point(tip - ARROWHEAD_LENGTH, -ARROWHEAD_HALF_WIDTH),
    ];
    painter.polygon(Colour::MUTED, head)
}
