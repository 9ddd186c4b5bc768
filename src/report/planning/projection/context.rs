//! What a download of a projection's figures needs, which the page says once for them all.

use super::cautions::cautions;
use super::ranges::method_of_ranges;
use super::setting::setting;
use crate::analysis::planning::projection::Projection;

/// Who is counted, what they have had so far, what any ranges rest on, and the cautions.
pub fn context(projection: &Projection) -> Vec<String> {
    let mut context = vec![setting(projection)];
    context.extend(method_of_ranges(projection));
    context.extend(cautions(&projection.study, projection));
    context
}
