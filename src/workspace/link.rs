//! A workspace as one line of text that is safe in a URL and in HTML: JSON, deflated, in URL-safe base64.

use std::io::{Read, Write};

use base64::Engine as _;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use flate2::Compression;
use flate2::read::ZlibDecoder;
use flate2::write::ZlibEncoder;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::patch::{self, KeyOrder};
use super::{Settings, Workspace};
use crate::error::{Error, Result};
use crate::study::{BuiltIn, FORMAT, Study, check_format, first_revision, to_json};
use crate::{limits, model};

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Stored {
    format: u32,
    /// The built-in study that `study` is a patch on. Without one, `study` is whole.
    base: Option<String>,
    /// Of that built-in study.
    #[serde(default = "first_revision")]
    revision: usize,
    study: Value,
    #[serde(default)]
    study_order: KeyOrder,
    /// A patch on the study.
    baseline: Option<Value>,
    #[serde(default)]
    baseline_order: KeyOrder,
    settings: Settings,
}

fn damaged(cause: impl std::fmt::Display) -> Error {
    Error::new(format!(
        "the saved scenario is damaged or cut short ({})",
        crate::error::excerpt(&cause.to_string())
    ))
}

pub(super) fn from_json(json: &Value) -> Result<Study> {
    let mut study: Study = serde_json::from_str(&json.to_string()).map_err(damaged)?;
    put_anchors_first(&mut study);
    model::check(&study)?;
    Ok(study)
}

/// A link with no order of keys has its new parameters last, where one may follow a parameter that is anchored to it.
fn put_anchors_first(study: &mut Study) {
    let parameters = &mut study.parameters;
    for place in 0..parameters.len() {
        // An anchor may have one of its own. The bound ends a circle of them, which the check then refuses.
        for _ in 0..parameters.len() {
            let anchor = parameters[place].anchor.as_ref();
            match anchor.and_then(|key| parameters.get_index_of(key)) {
                Some(later) if later > place => parameters.move_index(later, place),
                _ => break,
            }
        }
    }
}

impl Workspace {
    /// As short as can be, for a link.
    pub fn to_link(&self) -> Result<String> {
        self.pack(self.study.original().ok())
    }

    /// With the whole study in it, for a page or a browser's storage.
    pub fn to_text(&self) -> Result<String> {
        self.pack(None)
    }

    fn pack(&self, base: Option<Study>) -> Result<String> {
        let original = base.as_ref().map_or(Ok(Value::Null), to_json)?;
        let study = to_json(&self.study)?;
        let baseline = self.baseline.as_ref().map(to_json).transpose()?;
        let stored = Stored {
            format: FORMAT,
            base: base.map(|base| base.id),
            revision: self.study.revision,
            study: patch::difference(&original, &study),
            study_order: patch::key_order(&original, &study),
            baseline: baseline
                .as_ref()
                .map(|baseline| patch::difference(&study, baseline)),
            baseline_order: baseline
                .map_or(Vec::new(), |baseline| patch::key_order(&study, &baseline)),
            settings: self.settings.clone(),
        };
        let mut encoder = ZlibEncoder::new(Vec::new(), Compression::default());
        encoder
            .write_all(&serde_json::to_vec(&stored).map_err(Error::new)?)
            .map_err(Error::new)?;
        Ok(URL_SAFE_NO_PAD.encode(encoder.finish().map_err(Error::new)?))
    }

    /// Reads what [`Workspace::to_link`] or [`Workspace::to_text`] wrote.
    pub fn unpack(text: &str) -> Result<Self> {
        limits::check(
            "the length of the saved scenario",
            text.len(),
            1,
            limits::STUDY_BYTES,
        )?;
        let (packed, mut bytes) = (
            URL_SAFE_NO_PAD.decode(text.trim()).map_err(damaged)?,
            Vec::new(),
        );
        ZlibDecoder::new(&packed[..])
            .take(limits::STUDY_BYTES as u64 + 1)
            .read_to_end(&mut bytes)
            .map_err(damaged)?;
        if bytes.len() > limits::STUDY_BYTES {
            return Err(Error::new(format!(
                "the saved scenario unpacks to more than {} bytes",
                limits::STUDY_BYTES
            )));
        }
        let stored: Value = serde_json::from_slice(&bytes).map_err(damaged)?;
        check_format(stored.get("format").and_then(Value::as_i64))?;
        let stored: Stored = serde_json::from_value(stored).map_err(damaged)?;
        let mut whole = match &stored.base {
            Some(id) => to_json(&BuiltIn::find(id)?.revision(stored.revision)?)?,
            None => Value::Null,
        };
        let mut patched = |changes: Value, order: &KeyOrder| {
            patch::apply(&mut whole, changes);
            patch::reorder(&mut whole, order);
            from_json(&whole)
        };
        let study = patched(stored.study, &stored.study_order)?;
        let baseline = stored
            .baseline
            .map(|changes| patched(changes, &stored.baseline_order))
            .transpose()?;
        let workspace = Self {
            study,
            baseline,
            settings: stored.settings,
        };
        workspace.check()?;
        Ok(workspace)
    }
}

#[cfg(test)]
mod tests;
