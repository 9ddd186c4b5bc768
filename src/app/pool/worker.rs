//! What runs inside a worker.

use std::collections::HashMap;

use js_sys::{Array, Function, Reflect, Uint8Array};
use wasm_bindgen::prelude::*;
use web_sys::MessageEvent;

use super::message::{JobId, Message, Reply, Request, decode, encode};
use crate::analysis::calibration::{calibrate, sampling};
use crate::analysis::country::{fit, modelled};
use crate::analysis::decision::compare;
use crate::analysis::evidence::{entrants, source};
use crate::analysis::job::{Job, with_progress};
use crate::analysis::planning::{bands, projection};
use crate::analysis::uncertainty::{dsa, psa, slopes, surface, voi};
use crate::error::{Error, Result};
use crate::import::Upload;
use crate::model::lesion;

/// Every kind of job that the page can send. A new [`Job`] needs a line here.
fn job_kinds() -> Vec<JobKind> {
    vec![
        JobKind::of::<bands::BandJob>(),
        JobKind::of::<calibrate::SolutionJob>(),
        JobKind::of::<compare::SimulationJob>(),
        JobKind::of::<compare::SimulationByStrategyJob>(),
        JobKind::of::<dsa::DsaJob>(),
        JobKind::of::<entrants::EntrantsJob>(),
        JobKind::of::<fit::FitJob>(),
        JobKind::of::<modelled::RatesJob>(),
        JobKind::of::<projection::ProjectionJob>(),
        JobKind::of::<psa::PsaJob>(),
        JobKind::of::<sampling::SetErrorJob>(),
        JobKind::of::<slopes::SlopeJob>(),
        JobKind::of::<source::CensusJob>(),
        JobKind::of::<surface::VariationJob>(),
        JobKind::of::<voi::EvppiJob>(),
        JobKind::of::<Upload>(),
    ]
}

/// A job that is ready for its chunks. Given the number of one, it gives the encoded result.
type LoadedJob = Box<dyn Fn(usize) -> Vec<u8>>;

/// A type of job, and how to load one from its bytes.
struct JobKind {
    name: &'static str,
    load: fn(&[u8]) -> LoadedJob,
}

impl JobKind {
    fn of<J: Job>() -> Self {
        Self {
            name: std::any::type_name::<J>(),
            load: load::<J>,
        }
    }
}

/// A job that cannot be decoded or prepared gives that error for each of its chunks.
fn load<J: Job>(bytes: &[u8]) -> LoadedJob {
    let decoded = postcard::from_bytes::<J>(bytes).map_err(Error::new);
    let ready = decoded.and_then(|job| Ok((job.prepare()?, job)));
    Box::new(move |chunk| {
        let part: Result<J::Part> = match &ready {
            Ok((prepared, job)) => job.work(prepared, chunk),
            Err(error) => Err(error.clone()),
        };
        // Sized first, because a worker never gives back the memory that a growing buffer took.
        let size = postcard::experimental::serialized_size(&part).unwrap_or(0);
        postcard::to_extend(&part, Vec::with_capacity(size)).unwrap_or_default()
    })
}

/// Posts to the page. The buffer of any bytes is handed over, and not copied again.
fn reply(header: &Reply, bytes: Option<&[u8]>) {
    let scope = js_sys::global();
    let bytes = bytes.map(Uint8Array::from);
    let handed_over: Array = bytes.iter().map(Uint8Array::buffer).collect();
    if let Ok(post) = Reflect::get(&scope, &"postMessage".into()) {
        let post: Function = post.unchecked_into();
        let _ = post.call2(&scope, &encode(header, bytes.as_ref()), &handed_over);
    }
}

fn serve(jobs: &mut HashMap<JobId, LoadedJob>, request: Message<Request>) {
    match request.header {
        Request::Work { job, kind, chunk } => {
            reply(&Reply::Alive, None);
            if let Some(bytes) = request.bytes
                && let Some(known) = job_kinds().iter().find(|known| known.name == kind)
            {
                jobs.insert(job, (known.load)(&bytes.to_vec()));
            }
            let part = with_progress(
                |share| reply(&Reply::Progress(share), None),
                || jobs.get(&job).map(|work| work(chunk)),
            );
            reply(&Reply::Done, Some(&part.unwrap_or_default()));
        }
        Request::Forget { job } => {
            jobs.remove(&job);
        }
    }
}

/// Called by www/worker.js.
#[wasm_bindgen(skip_typescript, js_name = __serveJobs)]
pub fn serve_jobs() {
    lesion::keep_lives();
    let mut jobs = HashMap::new();
    let on_message = Closure::<dyn FnMut(_)>::new(move |event: MessageEvent| {
        if let Some(request) = decode(&event) {
            serve(&mut jobs, request);
        }
    });
    let scope = js_sys::global();
    let _ = Reflect::set(&scope, &"onmessage".into(), &on_message.into_js_value());
    reply(&Reply::Alive, None);
}
