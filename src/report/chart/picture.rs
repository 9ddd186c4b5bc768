//! A whole picture: a chart by itself for the page, or with its caption for a download. Lengths
//! are in CSS pixels.

use std::borrow::Cow;

use plotters::prelude::{DrawingBackend, SVGBackend};

use super::line_labels::Pixel;
use super::painter::Painter;
use super::text::{Font, wrapped};
use super::{Chart, Layout};
use crate::error::Result;
use crate::report::export::Caption;
use crate::report::style::Colour;

/// Plotters places things on whole pixels, so an SVG is drawn large.
const SVG_SCALE: f64 = 2.0;
/// Around a picture with a caption.
const MARGIN: f64 = 12.0;
const PARAGRAPH_GAP: f64 = 5.0;
/// From one line of a caption to the next, as a multiple of its font's size.
const LINE_SPACING: f64 = 1.3;

/// A chart and any text around it, each in its place.
pub struct Picture<'a> {
    /// The width and the height.
    pub size: [f64; 2],
    chart: Cow<'a, Chart>,
    layout: Layout,
    /// The top left of the chart.
    corner: Pixel,
    lines: Vec<Line>,
}

/// One line of a caption.
struct Line {
    text: String,
    font: Font,
    colour: Colour,
    /// How far down its middle is.
    y: f64,
}

impl<'a> Picture<'a> {
    /// For the page, which has the title and the notes as text of its own.
    pub fn bare(chart: &'a Chart, width: f64) -> Self {
        let layout = Layout::new(chart, width);
        Self {
            size: layout.size,
            chart: Cow::Borrowed(chart),
            layout,
            corner: [0.0, 0.0],
            lines: Vec::new(),
        }
    }

    /// With the title above the chart, and the notes and the origin below.
    pub fn captioned(chart: &Chart, caption: &Caption, width: f64) -> Self {
        let mut chart = chart.clone();
        chart.legend.append(&mut chart.legend_of_download);
        let layout = Layout::new(&chart, width - 2.0 * MARGIN);
        let [chart_width, chart_height] = layout.size;
        let mut picture = Self {
            size: [chart_width + 2.0 * MARGIN, MARGIN],
            chart: Cow::Owned(chart),
            layout,
            corner: [MARGIN, MARGIN],
            lines: Vec::new(),
        };
        picture.add_paragraph(&caption.title, Font::TITLE, Colour::INK);
        picture.corner[1] = picture.size[1];
        picture.size[1] += chart_height + PARAGRAPH_GAP;
        for note in &caption.notes {
            picture.add_paragraph(note, Font::PLAIN, Colour::MUTED);
        }
        picture.add_paragraph(&caption.origin, Font::PLAIN, Colour::INK);
        picture.size[1] += MARGIN - PARAGRAPH_GAP;
        picture
    }

    /// Below all that is there, so the picture grows taller.
    fn add_paragraph(&mut self, text: &str, font: Font, colour: Colour) {
        let line_height = font.size * LINE_SPACING;
        let height = &mut self.size[1];
        for text in wrapped(text, font, self.layout.width()) {
            let y = *height + line_height / 2.0;
            self.lines.push(Line {
                text,
                font,
                colour,
                y,
            });
            *height += line_height;
        }
        *height += PARAGRAPH_GAP;
    }

    /// The back end's size must be the picture's times `scale`.
    pub fn draw<B: DrawingBackend>(&self, backend: B, scale: f64) -> Result<()> {
        let mut painter = Painter::new(backend, scale)?;
        for line in &self.lines {
            painter.text_in(line.font, line.colour, [MARGIN, line.y], &line.text)?;
        }
        painter.measure_from(self.corner);
        self.chart.draw(&painter, &self.layout)?;
        painter.finish()
    }

    /// The text of an SVG file.
    pub fn to_svg(&self) -> Result<String> {
        let size = self.size.map(|length| (length * SVG_SCALE) as u32);
        let mut svg = String::new();
        self.draw(SVGBackend::with_string(&mut svg, size.into()), SVG_SCALE)?;
        Ok(svg)
    }
}
