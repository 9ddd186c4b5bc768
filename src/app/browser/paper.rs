//! Fits a sheet of the page to one of paper.

use web_sys::HtmlElement;

/// In CSS pixels: that of Letter paper, which is shorter than A4, within the margins.
const PAGE_HEIGHT: i32 = 975;
/// In percent of the usual size. Smaller type could not be read, so a longer sheet runs on.
const SMALLEST_TYPE: u32 = 76;

/// Chooses the largest type in which `sheet` prints on one page. The style sheet says how a sheet
/// that is `as-printed` looks, and what `--type` does.
pub fn fit_to_one_page(sheet: &HtmlElement) {
    // These fail only for a name that no class or property can have.
    let _ = sheet.class_list().add_1("as-printed");
    // A table that is shown as cards on a narrow screen is a table again on paper.
    let mut tables = Vec::new();
    while let Ok(Some(table)) = sheet.query_selector(".cards") {
        let _ = table.class_list().remove_1("cards");
        tables.push(table);
    }
    for percent in (SMALLEST_TYPE..=100).rev().step_by(2) {
        let size = f64::from(percent) / 100.0;
        let _ = sheet.style().set_property("--type", &format!("{size}px"));
        if sheet.offset_height() <= PAGE_HEIGHT {
            break;
        }
    }
    for table in tables {
        let _ = table.class_list().add_1("cards");
    }
    let _ = sheet.class_list().remove_1("as-printed");
}
