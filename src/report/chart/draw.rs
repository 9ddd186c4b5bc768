//! Draws a chart with plotters, on a canvas or as SVG.

use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::layout::KEY_WIDTH;
use super::text::{FONT_SIZE, shortened, text_width};
use super::{At, Chart, Colour, Emphasis, Key, Layout, Look, Mark, Ticks};
use crate::error::{Error, Result};

/// Plotters places things on whole pixels, so an SVG is drawn large.
const SVG_SCALE: f64 = 2.0;

/// Takes CSS pixels.
struct Pen<'a, B: DrawingBackend> {
    area: DrawingArea<B, Shift>,
    layout: &'a Layout,
    scale: f64,
}

fn paint(colour: Colour) -> RGBAColor {
    RGBAColor(colour.rgb[0], colour.rgb[1], colour.rgb[2], colour.opacity)
}

impl<B: DrawingBackend> Pen<'_, B> {
    fn pixel(&self, at: At) -> (i32, i32) {
        at.map(|length| (length * self.scale).round().clamp(-1e6, 1e6) as i32)
            .into()
    }

    fn pixels(&self, points: impl IntoIterator<Item = At>) -> Vec<(i32, i32)> {
        points.into_iter().map(|at| self.pixel(at)).collect()
    }

    fn stroke(
        &self,
        colour: Colour,
        width: f64,
        points: impl IntoIterator<Item = At>,
    ) -> Result<()> {
        let style = paint(colour).stroke_width((width * self.scale).round().max(1.0) as u32);
        self.area
            .draw(&PathElement::new(self.pixels(points), style))
            .map_err(Error::new)
    }

    fn fill(&self, colour: Colour, points: impl IntoIterator<Item = At>) -> Result<()> {
        self.area
            .draw(&Polygon::new(self.pixels(points), paint(colour)))
            .map_err(Error::new)
    }

    fn rectangle(&self, colour: Colour, [a, b]: [At; 2]) -> Result<()> {
        self.area
            .draw(&Rectangle::new(
                [self.pixel(a), self.pixel(b)],
                paint(colour).filled(),
            ))
            .map_err(Error::new)
    }

    fn text(&self, colour: Colour, at: At, align: HPos, text: &str) -> Result<()> {
        // XML has no way to write control characters.
        let text = text.replace(
            |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'),
            " ",
        );
        let font = FontDesc::new(
            FontFamily::Name("Helvetica, Arial, sans-serif"),
            FONT_SIZE * self.scale,
            FontStyle::Normal,
        );
        self.area
            .draw_text(
                &text,
                &font
                    .color(&paint(colour))
                    .pos(Pos::new(align, VPos::Center)),
                self.pixel(at),
            )
            .map_err(Error::new)
    }

    fn symbol(&self, look: Look, [x, y]: At, radius: f64, hollow: bool) -> Result<()> {
        let corners = look.symbol();
        let outline = |radius: f64| {
            corners
                .iter()
                .map(move |[across, down]| [x + across * radius, y + down * radius])
        };
        self.fill(Colour::PAPER, outline(radius + 1.0))?;
        self.fill(look.colour(), outline(radius))?;
        if hollow {
            self.fill(Colour::PAPER, outline(radius - 1.6))
        } else {
            Ok(())
        }
    }

    fn frame(&self, chart: &Chart) -> Result<()> {
        let Layout {
            plot: [[left, right], [bottom, top]],
            size: [width, _],
            ..
        } = *self.layout;
        for (value, label) in &self.layout.ticks[1] {
            let y = self.layout.place([0.0, *value])[1];
            self.stroke(Colour::RULE, 1.0, [[left, y], [right, y]])?;
            self.text(Colour::MUTED, [left - 6.0, y], HPos::Right, label)?;
        }
        for (value, label) in &self.layout.ticks[0] {
            let x = self.layout.place([*value, 0.0])[0];
            self.stroke(Colour::MUTED, 1.0, [[x, bottom], [x, bottom + 4.0]])?;
            let reach = text_width(label) / 2.0;
            self.text(
                Colour::MUTED,
                [x.min(width - reach).max(reach), bottom + 14.0],
                HPos::Center,
                label,
            )?;
        }
        if !self.layout.ticks[0].is_empty() {
            self.stroke(Colour::MUTED, 1.0, [[left, bottom], [right, bottom]])?;
            self.text(
                Colour::INK,
                [width / 2.0, bottom + 33.0],
                HPos::Center,
                &shortened(&chart.x.label, width),
            )?;
        }
        self.text(
            Colour::INK,
            [2.0, top - 18.0],
            HPos::Left,
            &shortened(&chart.y.label, width),
        )
    }

    /// Names stand above their rows, where they have the whole width even on a phone.
    fn row_names(&self, names: &[String]) -> Result<()> {
        let [left, right] = self.layout.plot[0];
        for (row, name) in names.iter().enumerate() {
            let (y, name) = (
                self.layout.place([0.0, row as f64 + 0.3])[1],
                shortened(name, right - left),
            );
            self.rectangle(
                Colour::PAPER,
                [[left, y - 7.0], [left + text_width(&name), y + 7.0]],
            )?;
            self.text(Colour::INK, [left, y], HPos::Left, &name)?;
        }
        Ok(())
    }

    fn mark(&self, mark: &Mark) -> Result<()> {
        let place = |at: &At| self.layout.place(*at);
        match mark {
            Mark::Line(look, points) => {
                self.stroke(look.colour(), 1.8, points.iter().map(place))?;
                // Staggered, so that lines which coincide still show each one's symbol.
                let gap = (points.len() / 4).max(1);
                let mut marked = points.iter().skip((3 * look.0 + 1) % gap).step_by(gap);
                marked.try_for_each(|at| self.symbol(*look, place(at), 3.5, false))
            }
            Mark::Stroke {
                colour,
                width,
                points,
            } => self.stroke(*colour, *width, points.iter().map(place)),
            Mark::Symbol(look, at, Emphasis::Small) => self.symbol(*look, place(at), 2.2, false),
            Mark::Symbol(look, at, emphasis) => {
                self.symbol(*look, place(at), 5.0, *emphasis == Emphasis::Hollow)
            }
            Mark::Cloud(colour, points) => points.iter().map(place).try_for_each(|[x, y]| {
                self.rectangle(*colour, [[x - 1.2, y - 1.2], [x + 1.2, y + 1.2]])
            }),
            Mark::Area(colour, points) => self.fill(*colour, points.iter().map(place)),
            Mark::Bar(colour, corners) => self.rectangle(*colour, corners.each_ref().map(place)),
            Mark::Guide {
                through: at,
                direction: along,
                label,
            } => self
                .layout
                .across(*at, *along)
                .map_or(Ok(()), |ends| self.guide(ends, label)),
            Mark::Box(colour, at, label) => {
                let ([x, y], half) = (place(at), self.box_half_width());
                self.rectangle(*colour, [[x - half, y - 17.0], [x + half, y + 17.0]])?;
                let middle = (label.lines().count() as f64 - 1.0) / 2.0;
                let line = |(row, text)| {
                    self.text(
                        Colour::INK,
                        [x, y + 14.0 * (row as f64 - middle)],
                        HPos::Center,
                        &shortened(text, 2.0 * half),
                    )
                };
                label.lines().enumerate().try_for_each(line)
            }
            Mark::Arrow { from, to } => self.arrow(place(from), place(to)),
        }
    }

    fn box_half_width(&self) -> f64 {
        (self.layout.size[0] * 0.135).min(72.0)
    }

    fn guide(&self, [from, to]: [At; 2], label: &str) -> Result<()> {
        let dashes = ((to[0] - from[0]).hypot(to[1] - from[1]) / 8.0)
            .clamp(1.0, 500.0)
            .round();
        let along =
            |dash: f64| [0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * dash / dashes);
        (0..dashes as usize).try_for_each(|dash| {
            self.stroke(
                Colour::MUTED,
                1.0,
                [along(dash as f64), along(dash as f64 + 0.55)],
            )
        })?;
        let end = if to[1] < from[1] { to } else { from };
        let fits = end[0] + 5.0 + text_width(label) < self.layout.size[0];
        self.text(
            Colour::MUTED,
            [end[0] + if fits { 5.0 } else { -5.0 }, end[1] + 9.0],
            if fits { HPos::Left } else { HPos::Right },
            label,
        )
    }

    /// From the edge of one box to the edge of another, given their centres.
    fn arrow(&self, from: At, to: At) -> Result<()> {
        let length = (to[0] - from[0]).hypot(to[1] - from[1]);
        let [dx, dy] = [0, 1].map(|axis| (to[axis] - from[axis]) / length);
        let inside = (self.box_half_width() / dx.abs()).min(17.0 / dy.abs()) + 1.0;
        let at = |along: f64, aside: f64| {
            [
                from[0] + dx * along - dy * aside,
                from[1] + dy * along + dx * aside,
            ]
        };
        let tip = length - inside;
        self.stroke(Colour::MUTED, 1.2, [at(inside, 0.0), at(tip - 3.0, 0.0)])?;
        self.fill(
            Colour::MUTED,
            [at(tip, 0.0), at(tip - 7.0, 3.5), at(tip - 7.0, -3.5)],
        )
    }

    fn key(&self, key: Key, label: &str, [x, y]: At) -> Result<()> {
        if let Key::Line(look) = key {
            self.stroke(look.colour(), 1.8, [[x, y], [x + 20.0, y]])?;
        }
        match key {
            Key::Line(look) | Key::Symbol(look) => self.symbol(look, [x + 10.0, y], 4.0, false)?,
            Key::Patch(colour) => {
                self.rectangle(colour, [[x + 4.0, y - 6.0], [x + 18.0, y + 6.0]])?
            }
        }
        self.text(
            Colour::INK,
            [x + KEY_WIDTH, y],
            HPos::Left,
            &shortened(label, self.layout.size[0] - x - KEY_WIDTH),
        )
    }
}

impl Chart {
    /// The back end's size must be the layout's times `scale`.
    pub fn draw<B: DrawingBackend>(&self, backend: B, layout: &Layout, scale: f64) -> Result<()> {
        let pen = Pen {
            area: backend.into_drawing_area(),
            layout,
            scale,
        };
        pen.area.fill(&paint(Colour::PAPER)).map_err(Error::new)?;
        pen.frame(self)?;
        self.marks.iter().try_for_each(|mark| pen.mark(mark))?;
        if let Ticks::Rows(names) = &self.y.ticks {
            pen.row_names(names)?;
        }
        self.legend
            .iter()
            .zip(&layout.legend)
            .try_for_each(|((key, label), &at)| pen.key(*key, label, at))?;
        pen.area.present().map_err(Error::new)
    }

    pub fn to_svg(&self, width: f64) -> Result<String> {
        let (layout, mut svg) = (Layout::new(self, width), String::new());
        let size = layout.size.map(|length| (length * SVG_SCALE) as u32);
        self.draw(
            SVGBackend::with_string(&mut svg, size.into()),
            &layout,
            SVG_SCALE,
        )?;
        Ok(svg)
    }
}

#[test]
fn text_stays_text_in_an_svg() {
    use super::{Axis, Series};
    let series = Series {
        style: Look(1),
        label: "</text><script>a&b\u{1}".into(),
        values: vec![1.0, 1.0],
    };
    let svg = Chart::lines(
        "t",
        Axis::plain("x"),
        Axis::plain("y"),
        &[0.0, 1.0],
        vec![series],
    )
    .to_svg(600.0)
    .unwrap();
    assert!(
        svg.contains("&lt;/text&gt;&lt;script&gt;a&amp;b")
            && !svg.contains("<script")
            && !svg.contains('\u{1}')
    );
}
