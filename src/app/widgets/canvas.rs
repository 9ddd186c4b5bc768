//! Paints a chart on a canvas. Plotters places things on whole pixels, which makes small symbols
//! ragged, so it is given a finer grid and the canvas scales that down.

use plotters_backend::{
    BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind,
};
use plotters_canvas::CanvasBackend;
use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

use crate::app::browser::refused;
use crate::error::{Error, Result};
use crate::report::chart::Picture;

/// Steps of the grid in a CSS pixel.
const GRID: f64 = 8.0;

/// Sizes the canvas for the picture, and draws it. `density` is in device pixels to a CSS pixel.
pub fn paint(canvas: &HtmlCanvasElement, picture: &Picture, density: f64) -> Result<()> {
    let [across, down] = picture.size.map(|length| (length * density).round() as u32);
    if canvas.width() != across || canvas.height() != down {
        canvas.set_width(across);
        canvas.set_height(down);
    }

    let cannot_draw = || Error::new("this browser cannot draw");
    let context = canvas.get_context("2d").map_err(refused)?;
    let context: CanvasRenderingContext2d = context.ok_or_else(cannot_draw)?.unchecked_into();
    let shrink = density / GRID;
    context
        .set_transform(shrink, 0.0, 0.0, shrink, 0.0, 0.0)
        .map_err(refused)?;

    let fine_grid = FineGrid {
        canvas: CanvasBackend::with_canvas_object(canvas.clone()).ok_or_else(cannot_draw)?,
        context,
        fill: None,
        size: picture.size.map(|length| ((length + 1.0) * GRID) as u32),
    };
    picture.draw(fine_grid, GRID)
}

/// The canvas back end, claiming the size of the grid so that plotters does not clip to the
/// canvas's.
struct FineGrid {
    canvas: CanvasBackend,
    context: CanvasRenderingContext2d,
    /// The colour that the context fills with, where that is known.
    fill: Option<((u8, u8, u8), f64)>,
    /// The width and the height, in steps of the grid.
    size: [u32; 2],
}

type CanvasError = <CanvasBackend as DrawingBackend>::ErrorType;
type Drawn = std::result::Result<(), DrawingErrorKind<CanvasError>>;

impl DrawingBackend for FineGrid {
    type ErrorType = CanvasError;

    fn get_size(&self) -> (u32, u32) {
        self.size.into()
    }

    fn ensure_prepared(&mut self) -> Drawn {
        self.canvas.ensure_prepared()
    }

    fn present(&mut self) -> Drawn {
        self.canvas.present()
    }

    fn draw_pixel(&mut self, at: BackendCoord, colour: BackendColor) -> Drawn {
        self.fill = None;
        self.canvas.draw_pixel(at, colour)
    }

    fn draw_rect<S: BackendStyle>(
        &mut self,
        from: BackendCoord,
        to: BackendCoord,
        style: &S,
        fill: bool,
    ) -> Drawn {
        // The back end spells out the colour for each, and a cloud has thousands in one colour.
        let BackendColor { rgb, alpha } = style.color();
        if fill && self.fill == Some((rgb, alpha)) {
            let [left, top, right, bottom] = [from.0, from.1, to.0, to.1].map(f64::from);
            self.context
                .fill_rect(left, top, right - left, bottom - top);
            return Ok(());
        }
        self.fill = (fill && alpha > 0.0).then_some((rgb, alpha));
        self.canvas.draw_rect(from, to, style, fill)
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        path: I,
        style: &S,
    ) -> Drawn {
        self.canvas.draw_path(path, style)
    }

    fn fill_polygon<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        path: I,
        style: &S,
    ) -> Drawn {
        self.fill = None;
        self.canvas.fill_polygon(path, style)
    }

    fn draw_text<S: BackendTextStyle>(&mut self, text: &str, style: &S, at: BackendCoord) -> Drawn {
        self.fill = None;
        self.canvas.draw_text(text, style, at)
    }
}
