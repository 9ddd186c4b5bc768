//! A chart on a canvas: sharp at any size, with its values under the pointer or the arrow keys.

use std::sync::Arc;

use leptos::html::{Canvas, Div};
use leptos::prelude::*;
use web_sys::{KeyboardEvent, MouseEvent};

use super::canvas::paint;
use super::width::width_of;
use crate::app::browser::after;
use crate::app::state::notices;
use crate::report::chart::{Chart, Hotspot, Layout, Picture};
use crate::report::table::Table;

/// Pixels to a CSS pixel in a brief, which is 288 to the inch when it is printed.
const PAPER_DENSITY: f64 = 3.0;

/// A chart as it stands on screen.
#[derive(Clone, Copy)]
struct Drawing {
    chart: Memo<Arc<Chart>>,
    /// In CSS pixels. Zero until it has been measured.
    width: Memo<f64>,
    /// The value that the pointer or the arrow keys are on.
    pointed: RwSignal<Option<Hotspot>>,
    on_click: Option<Callback<String>>,
}

impl Drawing {
    fn layout(self) -> Layout {
        Layout::new(&self.chart.read_untracked(), self.width.get_untracked())
    }

    /// However often the chart changes it is drawn once a frame, and after the frame, so that the
    /// table never waits.
    fn keep_painted(self, canvas: NodeRef<Canvas>) {
        let notices = notices();
        let is_scheduled = StoredValue::new(false);
        let repaint = move || {
            // The view may have been removed since this was scheduled.
            is_scheduled.try_set_value(false);
            if let Some(canvas) = canvas.try_get_untracked().flatten()
                && let Some(chart) = self.chart.try_get_untracked()
            {
                let is_for_paper = matches!(canvas.closest(".sheet"), Ok(Some(_)));
                let least = if is_for_paper { PAPER_DENSITY } else { 0.0 };
                let density = window().device_pixel_ratio().max(least);
                let picture = Picture::bare(&chart, self.width.get_untracked());
                notices.report(paint(&canvas, &picture, density));
            }
        };
        Effect::new(move |_| {
            // Read, so that this runs again whenever the chart changes.
            self.chart.with(|_| ());
            self.pointed.set(None);
            let is_on_screen = self.width.get() > 0.0 && canvas.get().is_some();
            if is_on_screen && !is_scheduled.get_value() {
                is_scheduled.set_value(true);
                request_animation_frame(move || after(0.0, repaint));
            }
        });
    }

    fn follow_pointer(self, event: &MouseEvent) {
        let pointer = [event.offset_x().into(), event.offset_y().into()];
        let chart = self.chart.get_untracked();
        let nearest = self.layout().hotspot(&chart, pointer).cloned();
        if *self.pointed.read_untracked() != nearest {
            self.pointed.set(nearest);
        }
    }

    fn follow_key(self, event: &KeyboardEvent) {
        let chart = self.chart.get_untracked();
        let pointed = self.pointed.get_untracked();
        let is_pointed = |hotspot: &Hotspot| Some(hotspot) == pointed.as_ref();
        let place = chart.hotspots.iter().position(is_pointed);
        let next = match event.key().as_str() {
            "ArrowRight" => place.map_or(0, |place| place + 1),
            "ArrowLeft" => place.map_or(0, |place| place.saturating_sub(1)),
            "Enter" => return self.click_pointed(),
            _ => return,
        };
        event.prevent_default();
        self.pointed.set(chart.hotspots.get(next).cloned());
    }

    /// Whether a click would lead anywhere.
    fn is_clickable(self) -> bool {
        let has_key = |hotspot: &Hotspot| hotspot.key.is_some();
        self.on_click.is_some() && self.pointed.read().as_ref().is_some_and(has_key)
    }

    fn click_pointed(self) {
        if let Some(on_click) = self.on_click
            && let Some(hotspot) = self.pointed.get_untracked()
            && let Some(key) = hotspot.key
        {
            on_click.run(key);
        }
    }
}

/// The canvas, as wide as there is room for, and its tooltip.
#[component]
pub fn Plot(
    /// What is drawn.
    chart: Memo<Arc<Chart>>,
    /// Its table, whose title names the canvas.
    table: Memo<Table>,
    /// Gets the key of the strategy or input that the user clicks.
    on_click: Option<Callback<String>>,
) -> AnyView {
    let frame = NodeRef::<Div>::new();
    let canvas = NodeRef::<Canvas>::new();
    let drawing = Drawing {
        chart,
        width: width_of(frame),
        pointed: RwSignal::new(None),
        on_click,
    };
    drawing.keep_painted(canvas);

    let spoken_name = move || {
        let title = &table.read().title;
        format!("{title}. The arrow keys step through its values, which follow as a table.")
    };
    let click = move |event: MouseEvent| {
        drawing.follow_pointer(&event);
        drawing.click_pointed();
    };
    let tooltip = move || {
        let hotspot = drawing.pointed.get()?;
        Some(view! { <Tooltip drawing hotspot /> })
    };
    view! {
        <div class="plot" node_ref=frame>
            <canvas
                node_ref=canvas
                role="img"
                tabindex="0"
                aria-label=spoken_name
                class:clickable=move || drawing.is_clickable()
                on:mousemove=move |event| drawing.follow_pointer(&event)
                on:mouseleave=move |_| drawing.pointed.set(None)
                on:blur=move |_| drawing.pointed.set(None)
                on:keydown=move |event| drawing.follow_key(&event)
                on:click=click
            ></canvas>
            <div aria-live="polite">{tooltip}</div>
        </div>
    }
    .into_any()
}

/// A value's text, just above its place in the chart.
#[component]
fn Tooltip(
    /// The chart that it belongs to.
    drawing: Drawing,
    /// The value.
    hotspot: Hotspot,
) -> AnyView {
    let [x, y] = drawing.layout().place(hotspot.at);
    let left = format!("{x}px");
    let top = format!("{y}px");
    // The further right the value, the more of the tooltip lies to its left, so that it fits.
    let shift_percent = -100.0 * x / drawing.width.get_untracked();
    let transform = format!("translate({shift_percent}%, calc(-100% - 10px))");
    view! {
        <div class="tooltip" style:left=left style:top=top style:transform=transform>
            {hotspot.text}
        </div>
    }
    .into_any()
}
