//! What the page and its workers say to each other.

use js_sys::{Array, Uint8Array};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;
use web_sys::MessageEvent;

/// Tells a job from all others since the page was opened.
pub type JobId = u32;

/// From the page to a worker.
#[derive(Serialize, Deserialize)]
pub enum Request {
    /// Compute one chunk. The first for each job comes with the job's bytes.
    Work {
        job: JobId,
        /// The name of the job's type.
        kind: String,
        chunk: usize,
    },
    /// The job is over, so its memory can be freed.
    Forget { job: JobId },
}

/// From a worker to the page.
#[derive(Serialize, Deserialize)]
pub enum Reply {
    /// On starting, and on taking up each chunk.
    Alive,
    /// The share of the present chunk that is done.
    Progress(f64),
    /// The chunk is done. Its result is in the message's bytes.
    Done,
}

/// A message as it arrives. Its header is a [`Request`] or a [`Reply`].
pub struct Message<Header> {
    pub header: Header,
    pub bytes: Option<Uint8Array>,
}

/// A header and perhaps some bytes, in the form in which they are posted.
pub fn encode(header: &impl Serialize, bytes: Option<&Uint8Array>) -> Array {
    let header = serde_wasm_bindgen::to_value(header).unwrap_or_default();
    match bytes {
        Some(bytes) => Array::of2(&header, bytes),
        None => Array::of2(&header, &JsValue::NULL),
    }
}

/// None for anything that [`encode`] did not make.
pub fn decode<Header: DeserializeOwned>(event: &MessageEvent) -> Option<Message<Header>> {
    let parts: Array = event.data().dyn_into().ok()?;
    let header = serde_wasm_bindgen::from_value(parts.get(0)).ok()?;
    let bytes = parts.get(1).dyn_into().ok();
    Some(Message { header, bytes })
}
