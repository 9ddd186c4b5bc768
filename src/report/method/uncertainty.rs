//! The paragraph of a methods section on the PSA: what was drawn, and all that shaped the draws.

use indexmap::{IndexMap, IndexSet};

use crate::analysis::uncertainty::sampler::{Sampler, Shape, moved_by};
use crate::error::{Result, counted};
use crate::report::format;
use crate::report::inputs::{self, quoted};
use crate::study::{Family, Profile, Study, Unit};

/// The parameters that vary between draws, of those in the table of inputs.
struct Drawn<'a> {
    study: &'a Study,
    /// By slot.
    shapes: IndexMap<usize, Shape>,
}

/// For a PSA with this seed and so many draws.
pub fn uncertainty(study: &Study, seed: u64, draws: usize) -> Result<String> {
    let sampler = Sampler::new(study, seed)?;
    if sampler.slots.is_empty() {
        return Ok("No input had a distribution, so there was no probabilistic analysis.".into());
    }
    let in_table = inputs::slots_of_strategies(study)?;
    let mut shapes = IndexMap::new();
    for &slot in sampler.parameters(study) {
        let shape = Shape::of(study, slot);
        if in_table.contains(&slot) && !matches!(shape, Shape::Fixed | Shape::InTurn) {
            shapes.insert(slot, shape);
        }
    }
    let drawn = Drawn { study, shapes };

    let mut sentences = vec![format!(
        "A probabilistic sensitivity analysis made {} of {} together ({}), with seed \
         {seed}. Each input had one value in a draw, for every strategy and wherever the model \
         used it. Inputs were independent unless stated here.",
        counted(format::count(draws), "draw", "draws"),
        counted(drawn.shapes.len(), "input", "inputs"),
        drawn.counts(),
    )];
    sentences.extend(drawn.anchors());
    sentences.extend(drawn.unordered_utilities());
    sentences.extend(drawn.dirichlets());
    sentences.extend(drawn.kept_sets());
    sentences.extend(refits(study, &in_table));
    sentences.extend(drawn.adjustments());
    sentences.extend(tables(study, &sampler));
    if study.pooled_slot().is_some() {
        let profiles = Profile::all(study).len();
        sentences.push(format!(
            "The draws were shared among {profiles} structures of natural history."
        ));
    }
    if study.model.lesion.is_some() {
        let emulated = "Draws were evaluated on a response surface that was fitted to \
                        simulations, and not each simulated in full.";
        sentences.push(emulated.into());
    }
    sentences.push("Intervals run from the 2.5th to the 97.5th percentile.".into());
    Ok(sentences.join(" "))
}

impl Drawn<'_> {
    /// "beta, 30; gamma, 15".
    fn counts(&self) -> String {
        let mut counts: IndexMap<&str, usize> = IndexMap::new();
        for (&slot, shape) in &self.shapes {
            let name = match *shape {
                Shape::AboveAnchor { .. } | Shape::BelowAnchor { .. } => {
                    "relative to another input"
                }
                Shape::Independent { family, .. } => inputs::family_name(family),
                _ => inputs::family_name(self.study.parameters[slot].distribution),
            };
            *counts.entry(name).or_default() += 1;
        }
        let each = counts
            .iter()
            .map(|(name, count)| format!("{name}, {count}"));
        Vec::from_iter(each).join("; ")
    }

    fn anchors(&self) -> Vec<String> {
        let study = self.study;
        let mut sentences = Vec::new();
        for (&slot, shape) in &self.shapes {
            let input = quoted(study, slot);
            sentences.push(match *shape {
                Shape::AboveAnchor {
                    anchor, gap: 0.0, ..
                } => {
                    format!(
                        "{input} was equal to {} in every draw.",
                        quoted(study, anchor)
                    )
                }
                Shape::AboveAnchor { anchor, gap, .. } => format!(
                    "{input} was drawn as {} plus a gamma-distributed gap with a mean of {}, so it \
                     was never the lower of the two.",
                    quoted(study, anchor),
                    inputs::shown(study, slot, gap),
                ),
                Shape::BelowAnchor { anchor, .. } => format!(
                    "{input} was drawn as {} less a beta-distributed share of it, so it was never \
                     the higher of the two.",
                    quoted(study, anchor),
                ),
                _ => continue,
            });
        }
        sentences
    }

    fn unordered_utilities(&self) -> Option<String> {
        let independent = self
            .slots_where(|shape| matches!(shape, Shape::Independent { .. } | Shape::Uniform(_)));
        let is_utility = |slot: &&usize| self.study.parameters[**slot].unit == Unit::Utility;
        let sentence = "Utilities that were drawn independently could change their order.";
        (independent.iter().filter(is_utility).count() > 1).then(|| sentence.into())
    }

    fn dirichlets(&self) -> Vec<String> {
        let mut groups = IndexSet::new();
        for shape in self.shapes.values() {
            if let Shape::Dirichlet { members, .. } = shape
                && members.len() > 1
            {
                groups.insert(members);
            }
        }
        let sentence = |members: &Vec<usize>| {
            let shares = named(self.study, members);
            format!("{shares} were drawn together, from one Dirichlet distribution.")
        };
        groups.into_iter().map(sentence).collect()
    }

    fn kept_sets(&self) -> Option<String> {
        let kept = self.slots_where(|shape| *shape == Shape::KeptSets);
        (!kept.is_empty()).then(|| {
            format!(
                "Each draw took {} from one of the {} sets of values that a calibration kept, \
                 shifted to centre on the values in the table.",
                named(self.study, &kept),
                format::count(self.study.kept_sets.rows.len()),
            )
        })
    }

    /// The distributions that could not be had as the study states them.
    fn adjustments(&self) -> Vec<String> {
        let study = self.study;
        let narrowed = self.slots_where(|shape| {
            matches!(
                shape,
                Shape::Independent {
                    is_narrowed: true,
                    ..
                }
            )
        });
        let cut_off = self.slots_where(|shape| {
            matches!(
                shape,
                Shape::Independent {
                    is_cut_off: true,
                    ..
                }
            )
        });
        let mut separate = self.slots_where(|shape| matches!(shape, Shape::Independent { .. }));
        separate.retain(|&slot| study.parameters[slot].distribution == Family::Dirichlet);

        let mut sentences = Vec::new();
        for (opening, slots) in [
            (
                "The stated standard error was impossibly large, and was reduced, for",
                narrowed,
            ),
            (
                "Draws were truncated at the limits of the scale for",
                cut_off,
            ),
            (
                "Because they added up to more than 100%, we made separate draws of",
                separate,
            ),
        ] {
            if !slots.is_empty() {
                sentences.push(format!("{opening} {}.", named(study, &slots)));
            }
        }
        sentences
    }

    fn slots_where(&self, is_wanted: impl Fn(&Shape) -> bool) -> Vec<usize> {
        let wanted = self.shapes.iter().filter(|(_, shape)| is_wanted(shape));
        wanted.map(|(&slot, _)| slot).collect()
    }
}

fn refits(study: &Study, in_table: &[usize]) -> Option<String> {
    let mut positions = Vec::from_iter(in_table.iter().flat_map(|&slot| moved_by(study, slot)));
    positions.sort_unstable();
    positions.dedup();
    (!positions.is_empty()).then(|| {
        format!(
            "Calibrated inputs of natural history varied together, towards other calibrations of \
             the model, according to the draws of {}.",
            named(study, &positions),
        )
    })
}

fn tables(study: &Study, sampler: &Sampler) -> Option<String> {
    let mut labels = Vec::new();
    for (place, table) in study.tables.values().enumerate() {
        if sampler.draws_table(study, place) {
            labels.push(format!("“{}”", table.label));
        }
    }
    (!labels.is_empty()).then(|| {
        let tables = format::listed(&labels);
        format!("Each value in {tables} was drawn from a beta distribution of its own.")
    })
}

fn named(study: &Study, slots: &[usize]) -> String {
    format::listed(&Vec::from_iter(
        slots.iter().map(|&slot| quoted(study, slot)),
    ))
}
