//! A workspace as one line of text that is safe in a URL and in HTML: JSON, deflated, in URL-safe base64.

use std::io::{Read, Write};

use base64::Engine as _;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use flate2::Compression;
use flate2::read::ZlibDecoder;
use flate2::write::ZlibEncoder;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::{Settings, Workspace, patch};
use crate::error::{Error, Result};
use crate::study::{FORMAT, Study, check_format};
use crate::{limits, model};

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Stored {
    format: u32,
    /// The built-in study that `study` is a patch on. Without one, `study` is whole.
    base: Option<String>,
    study: Value,
    /// A patch on the study.
    baseline: Option<Value>,
    settings: Settings,
}

fn damaged(cause: impl std::fmt::Display) -> Error {
    Error::new(format!(
        "the saved scenario is damaged or cut short ({})",
        crate::error::excerpt(&cause.to_string())
    ))
}

/// By way of text, like the way back: each further route to or from JSON adds a tenth of a megabyte to the page.
fn json(study: &Study) -> Result<Value> {
    serde_json::to_string(study).and_then(|text| serde_json::from_str(&text)).map_err(Error::new)
}

impl Workspace {
    /// As short as can be, for a link.
    pub fn to_link(&self) -> Result<String> {
        self.pack(Study::built_in(&self.study.id).ok())
    }

    /// With the whole study in it, for a page or a browser's storage.
    pub fn to_text(&self) -> Result<String> {
        self.pack(None)
    }

    fn pack(&self, base: Option<Study>) -> Result<String> {
        let study = json(&self.study)?;
        let baseline = self.baseline.as_ref().map(json).transpose()?;
        let stored = Stored {
            format: FORMAT,
            baseline: baseline.map(|baseline| patch::difference(&study, &baseline)),
            study: base
                .as_ref()
                .map(json)
                .transpose()?
                .map_or(study.clone(), |base| patch::difference(&base, &study)),
            base: base.map(|base| base.id),
            settings: self.settings.clone(),
        };
        let mut encoder = ZlibEncoder::new(Vec::new(), Compression::default());
        encoder.write_all(&serde_json::to_vec(&stored).map_err(Error::new)?).map_err(Error::new)?;
        Ok(URL_SAFE_NO_PAD.encode(encoder.finish().map_err(Error::new)?))
    }

    /// Reads what [`Workspace::to_link`] or [`Workspace::to_text`] wrote.
    pub fn unpack(text: &str) -> Result<Self> {
        limits::check("the length of the saved scenario", text.len(), 1, limits::STUDY_BYTES)?;
        let (packed, mut bytes) = (URL_SAFE_NO_PAD.decode(text.trim()).map_err(damaged)?, Vec::new());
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
        let mut whole = stored.base.map_or(Ok(Value::Null), |id| json(&Study::built_in(&id)?))?;
        let mut patched = |changes: Value| {
            patch::apply(&mut whole, changes);
            let study: Study = serde_json::from_str(&whole.to_string()).map_err(damaged)?;
            model::check(&study).map(|()| study)
        };
        let study = patched(stored.study)?;
        let workspace =
            Self { study, baseline: stored.baseline.map(patched).transpose()?, settings: stored.settings };
        workspace.check()?;
        Ok(workspace)
    }
}
