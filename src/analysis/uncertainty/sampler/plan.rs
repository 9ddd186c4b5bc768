//! Chooses how each uncertain input is drawn, and notes where that cannot be as the study states.
//! docs/analyses.md has a table of the rules.

use super::rule::{Anchor, Kind, Rule};
use super::shape::Shape;
use crate::error::Result;
use crate::model;
use crate::numeric::random::Stream;
use crate::numeric::statistics;
use crate::study::{
    Distribution, Family, Matched, Parameter, Series, Study, Unit, beta_concentration,
};

/// The name of the one random stream that picks a kept set for all the inputs in it.
const KEPT_SETS_STREAM: &str = "kept sets";
/// A share, or its standard error, that is smaller than this is rounding.
const NEGLIGIBLE: f64 = 1e-9;
/// A bound within this many standard errors of the mean cuts off enough draws to mention.
const TAIL_STANDARD_ERRORS: f64 = 3.0;

/// Tells the user that an input's distribution is not quite as stated.
#[derive(Debug, Clone, PartialEq)]
pub struct Note {
    /// The parameter's key, or the table's name.
    pub key: String,
    /// What was done, as a sentence.
    pub text: String,
}

/// The makings of a sampler.
pub struct Plan<'a> {
    study: &'a Study,
    seed: u64,
    pub slots: Vec<usize>,
    /// One for each of `slots`.
    pub rules: Vec<Rule>,
    pub notes: Vec<Note>,
}

impl Shape {
    /// How the parameter in `slot` is drawn wherever the model uses it.
    pub fn of(study: &Study, slot: usize) -> Self {
        // The seed plays no part in it.
        let (_, shape) = Plan::empty(study, 0).parameter_rule(slot);
        shape
    }
}

impl<'a> Plan<'a> {
    /// For the uncertain parameters that the model uses, and then its uncertain tables.
    pub fn new(study: &'a Study, seed: u64) -> Result<Self> {
        let mut usages = Vec::new();
        for under_profile in study.drawn_profiles()? {
            usages.push(model::usage(&under_profile)?);
        }
        let is_in_use = |place: usize| usages.iter().any(|usage| usage.in_use(place));
        let mut plan = Self::empty(study, seed);
        for (slot, parameter) in study.parameters.values().enumerate() {
            let is_uncertain = parameter.distribution != Family::Fixed && is_in_use(slot);
            if is_uncertain || study.pooled_slot() == Some(slot) {
                let (rule, _) = plan.parameter_rule(slot);
                plan.add(slot, rule);
            }
        }
        let first_slots = study.table_offsets();
        for (place, (name, table)) in study.tables.iter().enumerate() {
            let index = study.parameters.len() + place;
            let is_simulated = usages.iter().any(|usage| usage.simulation[index]);
            if study.model.lesion.is_some() && is_simulated && table.cv.is_some() {
                let text = "The lesion model's PSA cannot draw a table, so this one stays fixed.";
                plan.note(name, text);
            } else if is_in_use(index) {
                plan.add_table(name, table, first_slots[place]);
            }
        }
        Ok(plan)
    }

    fn empty(study: &'a Study, seed: u64) -> Self {
        Self {
            study,
            seed,
            slots: Vec::new(),
            rules: Vec::new(),
            notes: Vec::new(),
        }
    }

    fn add(&mut self, slot: usize, rule: Rule) {
        self.slots.push(slot);
        self.rules.push(rule);
    }

    fn note(&mut self, key: &str, text: &str) {
        self.notes.push(Note {
            key: key.to_string(),
            text: text.to_string(),
        });
    }

    fn note_narrowed(&mut self, key: &str, se: f64) {
        let text = if se == 0.0 {
            "At the very end of its scale this value cannot vary, so it is taken as certain."
        } else {
            "This value is too near the end of its scale to vary as widely as was stated, so its \
             uncertainty was narrowed to fit."
        };
        self.note(key, text);
    }

    /// Where a table has a coefficient of variation, each cell is a beta of its own.
    fn add_table(&mut self, name: &str, table: &Series, first_slot: usize) {
        let Some(cv) = table.cv else {
            return;
        };
        let mut is_narrowed = false;
        for (cell, &value) in table.values.iter().enumerate() {
            let Matched {
                found: beta,
                narrowed_se,
            } = Distribution::matching(Family::Beta, value, cv * value);
            is_narrowed |= narrowed_se.is_some();
            let rule = Rule {
                stream: Stream::new(self.seed, name).child(cell),
                bounds: Unit::Probability.bounds(),
                kind: Kind::Independent(beta),
            };
            self.add(first_slot + cell, rule);
        }
        if is_narrowed {
            let text = "Some of this table's values are too near 100% to vary as widely as was \
                        stated, so their uncertainty was narrowed to fit.";
            self.note(name, text);
        }
    }

    fn parameter_rule(&mut self, slot: usize) -> (Rule, Shape) {
        let study = self.study;
        let key = study.key(slot);
        let parameter = &study.parameters[slot];
        let seed = self.seed;
        let rule = |stream_name: &str, (kind, shape): (Kind, Shape)| {
            let rule = Rule {
                stream: Stream::new(seed, stream_name),
                bounds: parameter.unit.bounds(),
                kind,
            };
            (rule, shape)
        };
        if study.pooled_slot() == Some(slot) {
            return rule(key, (Kind::InTurn(parameter.options.len()), Shape::InTurn));
        }
        if parameter.distribution == Family::Kept {
            let kind = self.kept_sets(key, parameter);
            return rule(KEPT_SETS_STREAM, (kind, Shape::KeptSets));
        }
        if parameter.distribution == Family::Dirichlet
            && let Some(shares) = &parameter.shares
        {
            if let Some(share) = self.dirichlet(slot, shares) {
                return rule(shares, share);
            }
            let text = "These shares add up to more than 100%, so each varies by itself.";
            self.note(key, text);
        }
        if parameter.is_anchored(study.keep_order)
            && let Some(anchor_key) = &parameter.anchor
            && let Ok(anchor_slot) = study.slot(anchor_key)
        {
            return rule(key, self.anchored(parameter, anchor_slot));
        }
        rule(key, self.independent(key, parameter))
    }

    /// The values that a calibration kept, shifted to centre on the present value.
    fn kept_sets(&mut self, key: &str, parameter: &Parameter) -> Kind {
        let sets = &self.study.kept_sets;
        let column = sets.keys.iter().position(|known| known == key).unwrap_or(0);
        let kept: Vec<f64> = sets.rows.iter().map(|row| row[column]).collect();
        let shift = parameter.number() - statistics::mean(&kept);
        let shifted: Vec<f64> = kept.iter().map(|value| value + shift).collect();

        let is_cut_off = |&value: &f64| parameter.unit.clamp(value) != value;
        if shifted.iter().any(is_cut_off) {
            let text = "At this value, part of its calibrated range is impossible and is cut off.";
            self.note(key, text);
        }
        Kind::KeptSets(shifted)
    }

    /// The parameters with the same `shares`, and what they leave over, are one Dirichlet. The
    /// first uncertain one sets its concentration. None if they add up to more than 1.
    fn dirichlet(&mut self, slot: usize, shares: &str) -> Option<(Kind, Shape)> {
        let study = self.study;
        let mut members: Vec<&Parameter> = Vec::new();
        let mut slots = Vec::new();
        for (other_slot, other) in study.parameters.values().enumerate() {
            if other.distribution == Family::Dirichlet && other.shares.as_deref() == Some(shares) {
                members.push(other);
                slots.push(other_slot);
            }
        }
        let own = slots.partition_point(|&member| member < slot);
        let mut means: Vec<f64> = members.iter().map(|member| member.number()).collect();
        let left_over = 1.0 - means.iter().sum::<f64>();
        if left_over < -NEGLIGIBLE {
            return None;
        }
        means.push(left_over.max(0.0));

        let Some(leader) = members.iter().position(|member| is_uncertain_share(member)) else {
            let kind = Kind::Independent(Distribution::Fixed(means[own]));
            return Some((kind, Shape::Fixed));
        };
        let Matched {
            found: concentration,
            narrowed_se,
        } = beta_concentration(means[leader], members[leader].standard_error());
        if leader == own
            && let Some(se) = narrowed_se
        {
            self.note_narrowed(study.key(slot), se);
        }
        let gammas = means
            .iter()
            .map(|mean| standard_gamma(mean * concentration))
            .collect();
        let variance = means[own] * (1.0 - means[own]) / (concentration + 1.0);
        let shape = Shape::Dirichlet {
            members: slots,
            se: variance.sqrt(),
        };
        Some((Kind::Dirichlet { own, gammas }, shape))
    }

    /// The gap from the anchor has the parameter's own relative SE.
    fn anchored(&self, parameter: &Parameter, anchor_slot: usize) -> (Kind, Shape) {
        let anchor_mean = self.study.parameters[anchor_slot].number();
        let anchor = match self.slots.iter().position(|&slot| slot == anchor_slot) {
            Some(place) => Anchor::Drawn(place),
            None => Anchor::Fixed(anchor_mean),
        };
        let mean = parameter.number();
        let cv = if mean > 0.0 {
            parameter.standard_error() / mean
        } else {
            0.0
        };

        let mean_gap = mean - anchor_mean;
        if mean_gap < 0.0 {
            let mean_share = 1.0 - mean / anchor_mean;
            let se = cv * mean_share;
            let Matched {
                found: share,
                narrowed_se,
            } = Distribution::matching(Family::Beta, mean_share, se);
            let shape = Shape::BelowAnchor {
                anchor: anchor_slot,
                share: mean_share,
                se: narrowed_se.unwrap_or(se),
            };
            (Kind::BelowAnchor { anchor, share }, shape)
        } else {
            let se = cv * mean_gap;
            let gap = Distribution::matching(Family::Gamma, mean_gap, se).found;
            let shape = Shape::AboveAnchor {
                anchor: anchor_slot,
                gap: mean_gap,
                se,
            };
            (Kind::AboveAnchor { anchor, gap }, shape)
        }
    }

    fn independent(&mut self, key: &str, parameter: &Parameter) -> (Kind, Shape) {
        let mean = parameter.number();
        let Matched {
            found: distribution,
            narrowed_se,
        } = match parameter.distribution {
            Family::Uniform => {
                let [low, high] = parameter.range();
                Distribution::uniform(mean, high - low, parameter.unit.bounds())
            }
            family => Distribution::matching(family, mean, parameter.standard_error()),
        };
        if let Some(se) = narrowed_se {
            self.note_narrowed(key, se);
        }
        let is_cut_off = has_tail_beyond_bounds(parameter);
        if is_cut_off {
            let text = "Part of its range of uncertainty is impossible, and is cut off.";
            self.note(key, text);
        }
        let shape = match distribution {
            Distribution::Fixed(_) => Shape::Fixed,
            Distribution::Uniform(ends) => Shape::Uniform(ends),
            _ => Shape::Independent {
                family: match parameter.distribution {
                    // A share that is drawn alone.
                    Family::Dirichlet => Family::Beta,
                    family => family,
                },
                se: narrowed_se.unwrap_or(parameter.standard_error()),
                is_narrowed: narrowed_se.is_some(),
                is_cut_off,
            },
        };
        (Kind::Independent(distribution), shape)
    }
}

fn is_uncertain_share(share: &Parameter) -> bool {
    share.standard_error() > NEGLIGIBLE && share.number() > 0.0 && share.number() < 1.0
}

/// With a scale of 1, so that its mean and its variance are both `shape`.
fn standard_gamma(shape: f64) -> Distribution {
    Distribution::matching(Family::Gamma, shape, shape.sqrt()).found
}

/// Whether a noticeable share of the draws would be more or less than the unit allows.
fn has_tail_beyond_bounds(parameter: &Parameter) -> bool {
    let [least, most] = parameter.unit.bounds();
    let tail = TAIL_STANDARD_ERRORS * parameter.standard_error();
    let goes_below = parameter.number() - tail < least;
    let goes_above = parameter.number() + tail > most;
    match parameter.distribution {
        Family::Normal => goes_below || goes_above,
        Family::Gamma | Family::LogNormal => goes_above,
        Family::Fixed | Family::Beta | Family::Dirichlet | Family::Uniform | Family::Kept => false,
    }
}
