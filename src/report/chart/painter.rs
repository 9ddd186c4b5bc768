//! Lines, shapes and text on any of plotters' back ends. Lengths are in CSS pixels.

use plotters::coord::Shift;
use plotters::prelude::{
    Color, DrawingArea, DrawingBackend, FontDesc, FontFamily, FontStyle, IntoDrawingArea,
    PathElement, Polygon, RGBAColor, Rectangle,
};
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::line_labels::Pixel;
use super::text::Font;
use crate::error::{Error, Result};
use crate::report::style::{Colour, SeriesStyle};

const FONT: &str = "Helvetica, Arial, sans-serif";
/// In the back end's pixels. A point that is farther off is brought in to here.
const FARTHEST: f64 = 1e6;
/// The white rim that sets a symbol off from what is behind it.
const HALO_WIDTH: f64 = 1.0;
/// The outline of a hollow symbol.
const OUTLINE_WIDTH: f64 = 1.6;

/// Draws on one back end. Each thing covers what was drawn before it.
pub struct Painter<B: DrawingBackend> {
    area: DrawingArea<B, Shift>,
    /// The back end's pixels in one CSS pixel.
    scale: f64,
    /// The point that positions are measured from.
    origin: Pixel,
}

impl<B: DrawingBackend> Painter<B> {
    /// Begins with a blank sheet.
    pub fn new(backend: B, scale: f64) -> Result<Self> {
        let area = backend.into_drawing_area();
        area.fill(&rgba(Colour::PAPER)).map_err(Error::new)?;
        let origin = [0.0, 0.0];
        Ok(Self {
            area,
            scale,
            origin,
        })
    }

    /// From now on, positions are measured from this point of the sheet.
    pub fn measure_from(&mut self, origin: Pixel) {
        self.origin = origin;
    }

    /// Completes the picture.
    pub fn finish(self) -> Result<()> {
        self.area.present().map_err(Error::new)
    }

    fn on_backend(&self, [x, y]: Pixel) -> (i32, i32) {
        let whole = |length: f64| (length * self.scale).round().clamp(-FARTHEST, FARTHEST) as i32;
        let [left, top] = self.origin;
        (whole(left + x), whole(top + y))
    }

    fn all_on_backend(&self, points: impl IntoIterator<Item = Pixel>) -> Vec<(i32, i32)> {
        points.into_iter().map(|at| self.on_backend(at)).collect()
    }

    /// A line through each of the points in turn.
    pub fn line(
        &self,
        colour: Colour,
        width: f64,
        points: impl IntoIterator<Item = Pixel>,
    ) -> Result<()> {
        let width = (width * self.scale).round().max(1.0) as u32;
        let style = rgba(colour).stroke_width(width);
        let path = PathElement::new(self.all_on_backend(points), style);
        self.area.draw(&path).map_err(Error::new)
    }

    /// A filled shape with these corners.
    pub fn polygon(&self, colour: Colour, corners: impl IntoIterator<Item = Pixel>) -> Result<()> {
        let polygon = Polygon::new(self.all_on_backend(corners), rgba(colour));
        self.area.draw(&polygon).map_err(Error::new)
    }

    /// A filled rectangle, by two opposite corners.
    pub fn rectangle(&self, colour: Colour, corners: [Pixel; 2]) -> Result<()> {
        let corners = corners.map(|corner| self.on_backend(corner));
        let rectangle = Rectangle::new(corners, rgba(colour).filled());
        self.area.draw(&rectangle).map_err(Error::new)
    }

    /// One line of text. `at` is halfway up it, at the end or the middle that `align` names.
    pub fn text(&self, colour: Colour, at: Pixel, align: HPos, text: &str) -> Result<()> {
        self.write(Font::PLAIN, colour, at, align, text)
    }

    /// The same in any font, with `at` at its left end.
    pub fn text_in(&self, font: Font, colour: Colour, at: Pixel, text: &str) -> Result<()> {
        self.write(font, colour, at, HPos::Left, text)
    }

    fn write(&self, font: Font, colour: Colour, at: Pixel, align: HPos, text: &str) -> Result<()> {
        let text = text.replace(is_unwritable, " ");
        let weight = if font.is_bold {
            FontStyle::Bold
        } else {
            FontStyle::Normal
        };
        let font = FontDesc::new(FontFamily::Name(FONT), font.size * self.scale, weight);
        let style = font.color(&rgba(colour)).pos(Pos::new(align, VPos::Center));
        self.area
            .draw_text(&text, &style, self.on_backend(at))
            .map_err(Error::new)
    }

    /// A series' symbol, filled with its colour.
    pub fn symbol(&self, style: SeriesStyle, centre: Pixel, radius: f64) -> Result<()> {
        let shape = style.symbol();
        self.shape(Colour::PAPER, &shape, centre, radius + HALO_WIDTH)?;
        self.shape(style.colour(), &shape, centre, radius)
    }

    /// A series' symbol, in outline.
    pub fn hollow_symbol(&self, style: SeriesStyle, centre: Pixel, radius: f64) -> Result<()> {
        self.symbol(style, centre, radius)?;
        let inner_radius = radius - OUTLINE_WIDTH;
        self.shape(Colour::PAPER, &style.symbol(), centre, inner_radius)
    }

    fn shape(&self, colour: Colour, shape: &[[f64; 2]], [x, y]: Pixel, radius: f64) -> Result<()> {
        let corner = |&[across, down]: &[f64; 2]| [x + across * radius, y + down * radius];
        self.polygon(colour, shape.iter().map(corner))
    }
}

fn rgba(colour: Colour) -> RGBAColor {
    let [red, green, blue] = colour.rgb;
    RGBAColor(red, green, blue, colour.opacity)
}

/// XML has no way to write these.
fn is_unwritable(character: char) -> bool {
    character.is_control() || matches!(character, '\u{fffe}' | '\u{ffff}')
}
