//! Paints a chart on a canvas. Plotters places things on whole pixels, which makes small symbols ragged, so it is
//! given a finer grid and the canvas scales that down.

use plotters_backend::{
    BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind,
};
use plotters_canvas::CanvasBackend;
use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

use crate::app::browser::refused;
use crate::error::{Error, Result};
use crate::report::chart::{Chart, Layout};

/// Steps of the grid in a CSS pixel.
const GRID: f64 = 8.0;

/// `density` is in device pixels to a CSS pixel.
pub fn paint(canvas: &HtmlCanvasElement, chart: &Chart, width: f64, density: f64) -> Result<()> {
    let layout = Layout::new(chart, width);
    let size = layout.size.map(|length| (length * density).round() as u32);
    if [canvas.width(), canvas.height()] != size {
        canvas.set_width(size[0]);
        canvas.set_height(size[1]);
    }
    let backend = CanvasBackend::with_canvas_object(canvas.clone());
    let (backend, context) = backend
        .zip(canvas.get_context("2d").map_err(refused)?)
        .ok_or_else(|| Error::new("this browser cannot draw"))?;
    let shrink = density / GRID;
    context
        .unchecked_into::<CanvasRenderingContext2d>()
        .set_transform(shrink, 0.0, 0.0, shrink, 0.0, 0.0)
        .map_err(refused)?;
    chart.draw(
        Fine(
            backend,
            layout.size.map(|length| ((length + 1.0) * GRID) as u32),
        ),
        &layout,
        GRID,
    )
}

/// The canvas back end, claiming the size of the grid so that plotters does not clip to the canvas's.
struct Fine(CanvasBackend, [u32; 2]);

type Drawn =
    std::result::Result<(), DrawingErrorKind<<CanvasBackend as DrawingBackend>::ErrorType>>;

impl DrawingBackend for Fine {
    type ErrorType = <CanvasBackend as DrawingBackend>::ErrorType;

    fn get_size(&self) -> (u32, u32) {
        self.1.into()
    }

    fn ensure_prepared(&mut self) -> Drawn {
        self.0.ensure_prepared()
    }

    fn present(&mut self) -> Drawn {
        self.0.present()
    }

    fn draw_pixel(&mut self, at: BackendCoord, colour: BackendColor) -> Drawn {
        self.0.draw_pixel(at, colour)
    }

    fn draw_rect<S: BackendStyle>(
        &mut self,
        from: BackendCoord,
        to: BackendCoord,
        style: &S,
        fill: bool,
    ) -> Drawn {
        self.0.draw_rect(from, to, style, fill)
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        path: I,
        style: &S,
    ) -> Drawn {
        self.0.draw_path(path, style)
    }

    fn fill_polygon<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        path: I,
        style: &S,
    ) -> Drawn {
        self.0.fill_polygon(path, style)
    }

    fn draw_text<S: BackendTextStyle>(&mut self, text: &str, style: &S, at: BackendCoord) -> Drawn {
        self.0.draw_text(text, style, at)
    }
}
