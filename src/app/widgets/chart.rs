//! A chart on a canvas: sharp at any size, with its values under the pointer or the arrow keys, and as a table.

use std::sync::Arc;

use leptos::html::{Canvas, Div};
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::{HtmlCanvasElement, KeyboardEvent, MouseEvent, ResizeObserver};

use super::canvas::paint;
use super::controls::follow_open;
use super::table::{download_button, figure, grid, table_downloads};
use crate::app::browser::{after, download_url, refused};
use crate::app::state::combined::state;
use crate::error::Result;
use crate::report::chart::{Chart, Hotspot, Layout};

/// CSS pixels, and device pixels to each: 2,560 in all, which is 8.5 inches at 300 dpi.
const EXPORT_WIDTH: f64 = 640.0;
const PRINT_SCALE: f64 = 4.0;

fn save_png(name: &str, chart: &Chart) -> Result<()> {
    let canvas: HtmlCanvasElement = document()
        .create_element("canvas")
        .map_err(refused)?
        .unchecked_into();
    paint(&canvas, chart, EXPORT_WIDTH, PRINT_SCALE)?;
    download_url(name, &canvas.to_data_url().map_err(refused)?)
}

/// The width of an element, as it changes.
fn width_of(frame: NodeRef<Div>) -> Memo<f64> {
    let width = RwSignal::new(0.0);
    Effect::new(move |_| {
        let Some(element) = frame.get() else { return };
        let measure = move || {
            _ = frame
                .try_get_untracked()
                .flatten()
                .map(|element| width.try_set(element.client_width().into()))
        };
        if let Ok(observer) = ResizeObserver::new(
            Closure::<dyn Fn()>::new(measure)
                .into_js_value()
                .unchecked_ref(),
        ) {
            observer.observe(&element);
            let observer = StoredValue::new_local(observer);
            on_cleanup(move || _ = observer.try_with_value(ResizeObserver::disconnect));
        }
    });
    Memo::new(move |_| width.get())
}

pub fn chart(chart: Memo<Arc<Chart>>, on_click: Option<Callback<String>>) -> AnyView {
    let (state, frame, canvas) = (state(), NodeRef::<Div>::new(), NodeRef::<Canvas>::new());
    let (width, scheduled) = (width_of(frame), StoredValue::new(false));
    let pointed = RwSignal::new(None::<Hotspot>);
    let layout = move || Layout::new(&chart.read_untracked(), width.get_untracked());
    let repaint = move || {
        scheduled.try_set_value(false);
        if let (Some(Some(canvas)), Some(chart)) =
            (canvas.try_get_untracked(), chart.try_get_untracked())
        {
            state.report(paint(
                &canvas,
                &chart,
                width.get_untracked(),
                window().device_pixel_ratio(),
            ));
        }
    };
    // However often the chart changes it is drawn once a frame, and after the frame, so that the table never waits.
    Effect::new(move |_| {
        chart.with(|_| ());
        pointed.set(None);
        if width.get() > 0.0 && canvas.get().is_some() && !scheduled.get_value() {
            scheduled.set_value(true);
            request_animation_frame(move || after(0.0, repaint));
        }
    });
    let point = move |event: &MouseEvent| {
        let found = layout()
            .hotspot(
                &chart.read_untracked(),
                [event.offset_x().into(), event.offset_y().into()],
            )
            .cloned();
        pointed.maybe_update(|old| std::mem::replace(old, found.clone()) != found);
    };
    let activate = move || {
        _ = on_click
            .zip(pointed.get_untracked().and_then(|hotspot| hotspot.key))
            .map(|(action, key)| action.run(key))
    };
    let step = move |event: KeyboardEvent| {
        let hotspots = &chart.get_untracked().hotspots;
        let place = hotspots
            .iter()
            .position(|hotspot| Some(hotspot) == pointed.read_untracked().as_ref());
        let next = match event.key().as_str() {
            "ArrowRight" => place.map_or(0, |place| place + 1),
            "ArrowLeft" => place.map_or(0, |place| place.saturating_sub(1)),
            "Enter" => return activate(),
            _ => return,
        };
        event.prevent_default();
        pointed.set(hotspots.get(next).cloned());
    };
    let tooltip = move || {
        let hotspot = pointed.get()?;
        let [x, y] = layout().place(hotspot.at);
        let (left, top, shift) = (
            format!("{x}px"),
            format!("{y}px"),
            format!(
                "translate({}%, calc(-100% - 10px))",
                -100.0 * x / width.get_untracked()
            ),
        );
        Some(
            view! { <div class="tooltip" style:left=left style:top=top style:transform=shift>{hotspot.text}</div> },
        )
    };
    let (table, listed) = (
        Memo::new(move |_| chart.read().table.clone()),
        RwSignal::new(false),
    );
    let content = view! {
        <div class="plot" node_ref=frame>
            <canvas
                node_ref=canvas
                role="img"
                tabindex="0"
                aria-label=move || format!("{}. The arrow keys step through its values, which follow as a table.", table.read().title)
                class:clickable=move || on_click.is_some() && pointed.read().as_ref().is_some_and(|hotspot| hotspot.key.is_some())
                on:mousemove=move |event| point(&event)
                on:mouseleave=move |_| pointed.set(None)
                on:blur=move |_| pointed.set(None)
                on:keydown=step
                on:click=move |event| {
                    point(&event);
                    activate();
                }
            ></canvas>
            <div aria-live="polite">{tooltip}</div>
        </div>
        <details class="numbers" on:toggle=follow_open(listed)>
            <summary>"The numbers"</summary>
            {move || listed.get().then(|| grid(table))}
        </details>
    };
    let svg = move || chart.read_untracked().to_svg(EXPORT_WIDTH);
    let png = move |name: String| {
        state.save_with(&name, svg(), |_| save_png(&name, &chart.read_untracked()))
    };
    let pictures = [
        download_button(table, "SVG", move |name| state.save(&name, svg())),
        download_button(table, "PNG", png),
    ];
    figure(
        "chart",
        table,
        pictures.into_iter().chain(table_downloads(table)).collect(),
        content.into_any(),
    )
}
