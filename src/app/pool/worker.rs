//! What runs inside a worker. Each message, either way, is a header and perhaps some bytes.

use std::collections::HashMap;

use js_sys::{Array, Function, Reflect, Uint8Array};
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;
use web_sys::MessageEvent;

use crate::analysis::calibration::{calibrate, sampling};
use crate::analysis::decision::compare;
use crate::analysis::evidence::source;
use crate::analysis::job::{Job, with_progress};
use crate::analysis::planning::capacity;
use crate::analysis::uncertainty::{dsa, psa, surface, voi};
use crate::error::{Error, Result};
use crate::import::Upload;

#[derive(Serialize, Deserialize)]
pub enum Request {
    /// The first for each job comes with the job's bytes.
    Work {
        job: u32,
        kind: String,
        chunk: usize,
    },
    Forget {
        job: u32,
    },
}

#[derive(Serialize, Deserialize)]
pub enum Reply {
    /// On starting, and on taking up each chunk.
    Alive,
    Progress(f64),
    /// With the part's bytes.
    Done,
}

pub fn message(header: &impl Serialize, bytes: Option<&Uint8Array>) -> Array {
    Array::of2(
        &serde_wasm_bindgen::to_value(header).unwrap_or_default(),
        bytes.map_or(&JsValue::NULL, |bytes| bytes),
    )
}

pub fn open<T: serde::de::DeserializeOwned>(
    event: &MessageEvent,
) -> Option<(T, Option<Uint8Array>)> {
    let parts: Array = event.data().dyn_into().ok()?;
    Some((
        serde_wasm_bindgen::from_value(parts.get(0)).ok()?,
        parts.get(1).dyn_into().ok(),
    ))
}

fn reply(header: &Reply, bytes: Option<&[u8]>) {
    let (scope, bytes) = (js_sys::global(), bytes.map(Uint8Array::from));
    let moved: Array = bytes.iter().map(Uint8Array::buffer).collect();
    if let Ok(post) = Reflect::get(&scope, &"postMessage".into()) {
        let _ = post.unchecked_into::<Function>().call2(
            &scope,
            &message(header, bytes.as_ref()),
            &moved,
        );
    }
}

/// A job that is ready for its chunks, each of which gives an encoded result.
type Loaded = Box<dyn Fn(usize) -> Vec<u8>>;

fn load<J: Job>(bytes: &[u8]) -> Loaded {
    let loaded = postcard::from_bytes::<J>(bytes)
        .map_err(Error::new)
        .and_then(|job| Ok((job.prepare()?, job)));
    Box::new(move |chunk| {
        let part: Result<J::Part> = loaded
            .as_ref()
            .map_err(Error::clone)
            .and_then(|(prepared, job)| job.work(prepared, chunk));
        // Sized first, because a worker never gives back the memory that a growing buffer took.
        let size = postcard::experimental::serialized_size(&part).unwrap_or(0);
        postcard::to_extend(&part, Vec::with_capacity(size)).unwrap_or_default()
    })
}

macro_rules! load_one_of {
    ($kind:expr, $bytes:expr, [$($job:ty),* $(,)?]) => {
        [$((std::any::type_name::<$job>(), load::<$job> as fn(&[u8]) -> Loaded)),*]
            .into_iter()
            .find(|(kind, _)| *kind == $kind)
            .map(|(_, load)| load($bytes))
    };
}

/// Called by www/worker.js.
#[wasm_bindgen(skip_typescript, js_name = __serveJobs)]
pub fn serve_jobs() {
    let mut jobs: HashMap<u32, Loaded> = HashMap::new();
    let serve = move |event: MessageEvent| match open(&event) {
        Some((Request::Work { job, kind, chunk }, bytes)) => {
            reply(&Reply::Alive, None);
            let loaded = bytes.and_then(|bytes| {
                load_one_of!(
                    kind,
                    &bytes.to_vec(),
                    [
                        calibrate::SolutionJob,
                        capacity::CapacityJob,
                        compare::SimulationJob,
                        compare::SimulationByStrategyJob,
                        dsa::DsaJob,
                        psa::PsaJob,
                        sampling::SetErrorJob,
                        source::CensusJob,
                        surface::VariationJob,
                        voi::EvppiJob,
                        Upload,
                    ]
                )
            });
            jobs.extend(loaded.map(|loaded| (job, loaded)));
            let part = with_progress(
                |share| reply(&Reply::Progress(share), None),
                || jobs.get(&job).map(|work| work(chunk)),
            );
            reply(&Reply::Done, Some(&part.unwrap_or_default()));
        }
        Some((Request::Forget { job }, _)) => drop(jobs.remove(&job)),
        None => {}
    };
    let _ = Reflect::set(
        &js_sys::global(),
        &"onmessage".into(),
        &Closure::<dyn FnMut(_)>::new(serve).into_js_value(),
    );
    reply(&Reply::Alive, None);
}
