//! A workspace as one line of text that is safe in a URL and in HTML: JSON, deflated, in URL-safe
//! base64.

use std::io::{Read, Write};
use std::sync::Arc;

use base64::Engine as _;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use flate2::Compression;
use flate2::read::ZlibDecoder;
use flate2::write::ZlibEncoder;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::country::{Answers, Country};
use super::differing::differing_parts;
use super::patch::{KeyOrder, Patch};
use super::rebuild::{damaged, from_json};
use super::views::Views;
use super::{Settings, Workspace};
use crate::error::{Error, Result};
use crate::limits;
use crate::study::{BuiltIn, FORMAT, Study, check_format, first_revision, is_default, to_json};

/// The JSON inside a link. People keep links, so no field can be renamed or dropped.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Stored {
    format: u32,
    /// The id of the built-in study that `study` is a patch on. Without one, `study` is whole.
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
    #[serde(default, skip_serializing_if = "is_default")]
    views: Views,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    country: Option<StoredCountry>,
}

/// The same for a [`Country`].
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredCountry {
    answers: Answers,
    /// The id and revision of the built-in study that `start` is a patch on. Without one, it is a
    /// patch on the study.
    base: Option<(String, usize)>,
    start: Patch,
    /// A patch on the study.
    fitted: Option<Patch>,
    needs_fit: bool,
}

/// What turns one study into another.
fn patch_between(from: &Study, to: &Study) -> Result<Patch> {
    let [from, to] = differing_parts([from, to])?;
    Ok(Patch::between(&from, &to))
}

fn patched(study: &Study, patch: Patch) -> Result<Study> {
    let mut json = to_json(study)?;
    patch.apply(&mut json);
    from_json(&json)
}

impl StoredCountry {
    fn new(country: &Country, study: &Study) -> Result<Self> {
        let base = country.start.original().ok();
        let fitted = country.fitted.as_ref();
        Ok(Self {
            answers: country.answers.clone(),
            start: patch_between(base.as_ref().unwrap_or(study), &country.start)?,
            base: base.map(|base| (base.id, base.revision)),
            fitted: fitted.map(|it| patch_between(study, it)).transpose()?,
            needs_fit: country.needs_fit,
        })
    }

    fn into_country(self, study: &Study) -> Result<Country> {
        self.answers.check()?;
        let start = match self.base {
            Some((id, revision)) => patched(&BuiltIn::find(&id)?.revision(revision)?, self.start)?,
            None => patched(study, self.start)?,
        };
        let fitted = self.fitted.map(|patch| patched(study, patch));
        Ok(Country {
            answers: self.answers,
            start: Arc::new(start),
            fitted: fitted.transpose()?.map(Arc::new),
            needs_fit: self.needs_fit,
        })
    }
}

impl Workspace {
    /// As short as can be, for a link: only what differs from the built-in study, if there is one.
    pub fn to_link(&self) -> Result<String> {
        self.pack(self.study.original().ok())
    }

    /// With the whole study in it, for a page or a browser's storage.
    pub fn to_text(&self) -> Result<String> {
        self.pack(None)
    }

    /// Reads and checks what [`Workspace::to_link`] or [`Workspace::to_text`] wrote.
    pub fn unpack(text: &str) -> Result<Self> {
        let json: Value = serde_json::from_slice(&decompress(text)?).map_err(damaged)?;
        check_format(json.get("format").and_then(Value::as_i64))?;
        // By way of text, for the reason that `to_json` gives.
        let stored: Stored = serde_json::from_str(&json.to_string()).map_err(damaged)?;
        let workspace = stored.into_workspace()?;
        workspace.check()?;
        workspace.views.check_what_was_read()?;
        Ok(workspace)
    }

    fn pack(&self, base: Option<Study>) -> Result<String> {
        let stored = Stored::new(self, base)?;
        let json = serde_json::to_string(&stored).map_err(Error::new)?;
        // It must not take the place of a version that can be opened.
        limits::check(
            "the size of the work in bytes",
            json.len(),
            1,
            limits::STUDY_BYTES,
        )?;
        compress(json.as_bytes())
    }
}

impl Stored {
    /// Keeps only what differs from `base`, or everything if there is none.
    fn new(workspace: &Workspace, base: Option<Study>) -> Result<Self> {
        let [original, study] = match &base {
            Some(base) => differing_parts([base, &workspace.study])?,
            None => [Value::Null, to_json(&workspace.study)?],
        };
        let Patch { patch, order } = Patch::between(&original, &study);
        let mut stored = Self {
            format: FORMAT,
            base: base.map(|base| base.id),
            revision: workspace.study.revision,
            study: patch,
            study_order: order,
            baseline: None,
            baseline_order: KeyOrder::new(),
            settings: workspace.settings.clone(),
            views: workspace.views.clone(),
            country: None,
        };
        if let Some(baseline) = &workspace.baseline {
            let Patch { patch, order } = patch_between(&workspace.study, baseline)?;
            stored.baseline = Some(patch);
            stored.baseline_order = order;
        }
        if let Some(country) = &workspace.country {
            stored.country = Some(StoredCountry::new(country, &workspace.study)?);
        }
        Ok(stored)
    }

    /// Patches the built-in study to get the study, and that in turn to get the baseline.
    fn into_workspace(self) -> Result<Workspace> {
        let mut json = match &self.base {
            Some(id) => to_json(&BuiltIn::find(id)?.revision(self.revision)?)?,
            None => Value::Null,
        };
        let (patch, order) = (self.study, self.study_order);
        Patch { patch, order }.apply(&mut json);
        let mut workspace = Workspace {
            study: from_json(&json)?,
            baseline: None,
            settings: self.settings,
            views: self.views,
            country: None,
        };
        if let Some(country) = self.country {
            workspace.country = Some(Arc::new(country.into_country(&workspace.study)?));
        }
        if let Some(patch) = self.baseline {
            let order = self.baseline_order;
            Patch { patch, order }.apply(&mut json);
            workspace.baseline = Some(from_json(&json)?);
        }
        Ok(workspace)
    }
}

fn compress(bytes: &[u8]) -> Result<String> {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes).map_err(Error::new)?;
    let deflated = encoder.finish().map_err(Error::new)?;
    Ok(URL_SAFE_NO_PAD.encode(deflated))
}

fn decompress(text: &str) -> Result<Vec<u8>> {
    let most = limits::STUDY_BYTES;
    limits::check("the length of the saved scenario", text.len(), 1, most)?;
    let deflated = URL_SAFE_NO_PAD.decode(text.trim()).map_err(damaged)?;

    // A short text can unpack to gigabytes, so reading stops one byte past the limit.
    let mut decoder = ZlibDecoder::new(deflated.as_slice()).take(most as u64 + 1);
    let mut bytes = Vec::new();
    decoder.read_to_end(&mut bytes).map_err(damaged)?;
    if bytes.len() > most {
        let problem = format!("the saved scenario unpacks to more than {most} bytes");
        return Err(Error::new(problem));
    }
    Ok(bytes)
}

#[cfg(test)]
mod tests;
