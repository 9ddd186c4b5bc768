//! From ages as a table gives them to bands that cover each age once.

use std::ops::Range;

use crate::error::{Error, Result, Setting};
use crate::import::text::{Ages, Extent};

/// Beyond any age that a table has. An open band ends here.
pub const NO_END: usize = 200;

/// The open band that begins wherever the others end.
pub const OLDEST_BAND: Ages = Ages::new(NO_END, Extent::Open);

/// The ages of each. They are in order, and there is at least one. `may_be_open` says whether the
/// last may stand for all older people without saying so.
pub fn spans(all: &[Ages], may_be_open: bool) -> Result<Vec<Range<usize>>> {
    let mut spans: Vec<Range<usize>> = Vec::new();
    let shares_ends = shares_ends(all);
    for ages in all {
        let closed_ends = spans
            .iter()
            .map(|span| span.end)
            .filter(|&end| end < NO_END);
        let ends_at = |age: usize| closed_ends.clone().any(|end| end == age);
        let first = match *ages {
            OLDEST_BAND => closed_ends.clone().max().unwrap_or(0),
            // "Over 99" follows "95-99".
            Ages {
                first,
                extent: Extent::Open,
            } if !ends_at(first) && ends_at(first + 1) => first + 1,
            _ => ages.first,
        };
        let next = all
            .iter()
            .map(|other| other.first)
            .find(|&other| other > first && other < NO_END);
        let width_before = spans.last().map_or(1, ExactSizeIterator::len);
        let end = match (ages.extent, next) {
            (Extent::Years(years), next)
                if shares_ends && years > 1 && next != Some(first + years) =>
            {
                first + years - 1
            }
            (Extent::Years(years), _) => first + years,
            (Extent::Unstated, Some(next)) => next,
            (Extent::Unstated, None) if all.contains(&OLDEST_BAND) => first + width_before,
            (Extent::Unstated, None) if !may_be_open => first + width_before,
            (Extent::Unstated, None) | (Extent::Open, _) => NO_END,
        };
        spans.push(first..end.min(NO_END));
    }
    check_none_is_missing(all, &spans)?;
    Ok(spans)
}

/// Whether each band is written up to the age at which the next begins, as in "40-45, 45-50".
fn shares_ends(all: &[Ages]) -> bool {
    let is_shared = |pair: &[Ages]| match pair[0].extent {
        Extent::Years(years @ 2..) => Some(pair[1].first + 1 == pair[0].first + years),
        _ => None,
    };
    // The first may be "under 5", which shares nothing.
    let pairs = all.windows(2).filter(|pair| pair[0].first > 0);
    let shared = Vec::from_iter(pairs.filter_map(is_shared));
    !shared.is_empty() && shared.iter().all(|&it| it)
}

/// A row that is missing among bare ages would pass for a wider band.
fn check_none_is_missing(all: &[Ages], spans: &[Range<usize>]) -> Result<()> {
    for (place, [span, after]) in spans.array_windows().enumerate() {
        let before = place.checked_sub(1).map(|place| spans[place].len());
        // The band after infancy is the exception: 0, 1, 5.
        let before = before.filter(|&years| years < span.len() && span.start > 5);
        let step = match before {
            _ if all[place].extent != Extent::Unstated || span.len() == 1 => continue,
            // No table has bands of two or three years.
            _ if span.len() <= 3 || (after.len() == 1 && span.start != 1) => 1,
            Some(years) if years == 1 || after.len() < span.len() => years,
            _ => continue,
        };
        let Range { start, end } = span;
        let problem = format!(
            "there is no figure for age {}. If {start} stands for {} years, say so",
            start + step,
            span.len(),
        );
        return Err(Error::asking(
            problem,
            Setting::Value,
            format!("{start}-{}={start}", end - 1),
        ));
    }
    Ok(())
}

/// The places of the narrowest spans that reach from the first age to the last without a gap.
pub fn finest(spans: &[Range<usize>]) -> Result<Vec<usize>> {
    let last_end = spans.iter().map(|span| span.end).max().unwrap_or(0);
    let mut leads_to_end = [false; NO_END + 1];
    leads_to_end[last_end] = true;
    for span in spans.iter().rev() {
        leads_to_end[span.start] |= leads_to_end[span.end];
    }

    let mut chosen = Vec::new();
    let mut age = spans[0].start;
    while age < last_end {
        let from_here = (0..spans.len()).filter(|&place| spans[place].start == age);
        let best =
            from_here.min_by_key(|&place| (!leads_to_end[spans[place].end], spans[place].end));
        let Some(place) = best else {
            return Err(Error::new(format!(
                "no band begins at age {age}: every age must stand once"
            )));
        };
        chosen.push(place);
        age = spans[place].end;
    }
    Ok(chosen)
}
