//! A saved page: the single-file build with a workspace inside.

use super::Workspace;
use crate::error::{Error, Result};

/// The id of the element of the page that holds a workspace.
pub const DATA_ID: &str = "polypath-workspace";

/// Where the content of the first element that opens with `tag` lies.
fn content(html: &str, tag: &str) -> Option<std::ops::Range<usize>> {
    let opening = html.find(tag)?;
    let start = opening + html[opening..].find('>')? + 1;
    Some(start..start + html[start..].find("</")?)
}

fn data(html: &str) -> Option<std::ops::Range<usize>> {
    content(html, &format!("<script id=\"{DATA_ID}\""))
}

/// `page` is the single-file build, with or without a workspace of its own.
pub fn supplement(page: &str, workspace: &Workspace) -> Result<String> {
    let mut page = page.to_string();
    let broken = || Error::new("this page cannot be saved: part of it is missing");
    page.replace_range(data(&page).ok_or_else(broken)?, &workspace.to_text()?);
    let title = workspace
        .study
        .title
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;");
    page.replace_range(content(&page, "<title").ok_or_else(broken)?, &title);
    Ok(page)
}

/// Whether a file is HTML, and not a study file. An editor may have saved it again in another encoding.
pub fn is_saved_page(bytes: &[u8]) -> bool {
    bytes.iter().find(|byte| byte.is_ascii_graphic()) == Some(&b'<')
}

impl Workspace {
    /// Opens a study file, or a saved page of this or an earlier version.
    pub fn open(bytes: &[u8]) -> Result<Self> {
        if !is_saved_page(bytes) {
            return crate::import::study_file(bytes).map(Self::new);
        }
        let (page, _) = crate::import::decode(bytes)?;
        let data = data(&page).filter(|data| !data.is_empty());
        Self::unpack(&page[data.ok_or_else(|| Error::new("this page holds no saved study"))?])
    }
}
