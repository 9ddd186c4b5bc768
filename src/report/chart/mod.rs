//! A chart as data, and how it is drawn.
//!
//! | File | Its job |
//! | --- | --- |
//! | `content`, `mark`, `axis` | What a chart shows, in the units of its axes |
//! | `lines`, `bars` | The two usual kinds of chart, from their numbers |
//! | `layout`, `line_labels`, `text` | Where each part goes at a given width |
//! | `draw`, `draw_marks`, `painter` | Drawing each part |
//! | `picture` | Putting it, with any caption, on a canvas or into an SVG |

mod axis;
mod bars;
mod content;
mod draw;
mod draw_marks;
mod layout;
mod line_labels;
mod lines;
mod mark;
mod painter;
mod picture;
mod text;

pub use axis::{Axis, Ticks};
pub use bars::BarPart;
pub use content::{Chart, Hotspot, Swatch};
pub use layout::Layout;
pub use lines::Series;
pub use mark::{Emphasis, Mark, Position};
pub use picture::Picture;
