//! A saved page: the single-file build with a workspace inside.

use std::ops::Range;

use super::Workspace;
use crate::error::{Error, Result};
use crate::import;

/// The id of the element of the page that holds a workspace.
pub const DATA_ID: &str = "polypath-workspace";

/// The HTML of a page that opens on `workspace`, under its study's title. `page` is the single-file
/// build, with or without a workspace of its own.
pub fn supplement(page: &str, workspace: &Workspace) -> Result<String> {
    let broken = || Error::new("this page cannot be saved: part of it is missing");
    let mut page = page.to_string();

    let data = find_data(&page).ok_or_else(broken)?;
    page.replace_range(data, &workspace.to_text()?);

    let title = find_content(&page, "<title").ok_or_else(broken)?;
    page.replace_range(title, &escape_html(workspace.title()));
    Ok(page)
}

/// Whether a file is HTML, and not a study file. An editor may have saved it again in another
/// encoding, so this goes by the first visible ASCII character.
pub fn is_saved_page(bytes: &[u8]) -> bool {
    let first_visible = bytes.iter().find(|byte| byte.is_ascii_graphic());
    first_visible == Some(&b'<')
}

impl Workspace {
    /// Opens a study file, or a saved page of this or an earlier version.
    pub fn open(bytes: &[u8]) -> Result<Self> {
        if !is_saved_page(bytes) {
            return Ok(Self::new(import::study_file(bytes)?));
        }
        let page = import::decode(bytes)?;
        match find_data(&page) {
            Some(data) if !data.is_empty() => Self::unpack(&page[data]),
            _ => Err(Error::new("this page holds no saved study")),
        }
    }
}

/// Where a page keeps its workspace.
fn find_data(html: &str) -> Option<Range<usize>> {
    find_content(html, &format!("<script id=\"{DATA_ID}\""))
}

/// Where the content of the first element that opens with `tag` lies.
fn find_content(html: &str, tag: &str) -> Option<Range<usize>> {
    let opening = html.find(tag)?;
    let start = opening + html[opening..].find('>')? + 1;
    let end = start + html[start..].find("</")?;
    Some(start..end)
}

fn escape_html(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
}
