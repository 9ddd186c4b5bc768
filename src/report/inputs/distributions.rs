//! How the PSA draws each input, in a few words for a table.

use super::values::shown;
use crate::analysis::uncertainty::sampler::{Sampler, Shape, moved_by};
use crate::report::format;
use crate::study::{Family, Study};

/// The significant digits of a share.
const DIGITS: i32 = 3;

/// As a paper would name it.
pub fn family_name(family: Family) -> &'static str {
    match family {
        Family::Fixed => "fixed",
        Family::Beta => "beta",
        Family::Gamma => "gamma",
        Family::Dirichlet => "Dirichlet",
        Family::LogNormal => "log-normal",
        Family::Normal => "normal",
        Family::Uniform => "uniform",
        Family::Kept => "calibrated sets",
    }
}

/// The distribution of the parameter in `slot`, with any other inputs that its draws depend on.
pub fn as_drawn(study: &Study, slot: usize) -> String {
    let shape = Shape::of(study, slot);
    let own = own_distribution(study, slot, &shape);
    let positions = moved_by(study, slot);
    if positions.is_empty() {
        own
    } else if shape == Shape::Fixed {
        format!("Varies with {}", first_of(study, &positions))
    } else {
        format!("{own}; also varies with {}", first_of(study, &positions))
    }
}

fn own_distribution(study: &Study, slot: usize, shape: &Shape) -> String {
    let shown = |value: f64| shown(study, slot, value);
    let percent = |share: f64| format::brief_percent(share, DIGITS);
    match *shape {
        Shape::Fixed => "Fixed".into(),
        Shape::Independent {
            family,
            se,
            is_narrowed,
            is_cut_off,
        } => {
            let name = format::capitalised(family_name(family));
            let mut text = format!("{name}, SE {}", shown(se));
            if is_narrowed {
                text += " (narrowed)";
            }
            if is_cut_off {
                text += " (truncated)";
            }
            text
        }
        Shape::Uniform([low, high]) => format!("Uniform, {} to {}", shown(low), shown(high)),
        Shape::AboveAnchor {
            anchor, gap: 0.0, ..
        } => {
            format!("Equal to {}", quoted(study, anchor))
        }
        Shape::AboveAnchor { anchor, gap, se } => format!(
            "{} plus a gap (gamma, mean {}, SE {})",
            quoted(study, anchor),
            shown(gap),
            shown(se),
        ),
        Shape::BelowAnchor { anchor, share, se } => format!(
            "{} less a share of it (beta, mean {}, SE {})",
            quoted(study, anchor),
            percent(share),
            percent(se),
        ),
        Shape::Dirichlet { ref members, se } => {
            let mut others = members.clone();
            others.retain(|&member| member != slot);
            let mut text = format!("Dirichlet, SE {}", shown(se));
            if !others.is_empty() {
                text += &format!(", jointly with {}", first_of(study, &others));
            }
            text
        }
        Shape::KeptSets => format!(
            "Jointly, from {} calibrated sets",
            format::count(study.kept_sets.rows.len())
        ),
        Shape::InTurn => "Each option in an equal share of the draws".into(),
    }
}

/// The same for the table at this place among the study's.
pub fn table_as_drawn(study: &Study, sampler: &Sampler, place: usize) -> String {
    match study.tables[place].cv {
        Some(cv) if sampler.draws_table(study, place) => format!(
            "Beta for each value, SE {} of it",
            format::brief_percent(cv, DIGITS)
        ),
        _ => "Fixed".into(),
    }
}

/// A parameter's label, in quotation marks.
pub fn quoted(study: &Study, slot: usize) -> String {
    format!("“{}”", study.parameters[slot].label)
}

/// One or two parameters by name. Of more, a cell has room only for the first.
fn first_of(study: &Study, slots: &[usize]) -> String {
    match slots {
        [first, rest @ ..] if rest.len() > 1 => {
            format!("{} and {} others", quoted(study, *first), rest.len())
        }
        _ => format::listed(&Vec::from_iter(
            slots.iter().map(|&slot| quoted(study, slot)),
        )),
    }
}
