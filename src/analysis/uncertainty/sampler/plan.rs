//! Chooses how each uncertain input is drawn, and notes where that cannot be as the study states.
//! docs/analyses.md has a table of the rules.

use super::rule::{Anchor, Kind, Rule};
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

impl<'a> Plan<'a> {
    /// For the uncertain parameters that the model uses, and then its uncertain tables.
    pub fn new(study: &'a Study, seed: u64) -> Result<Self> {
        let pooled_slot = study.pooled_slot();
        let mut usages = Vec::new();
        for under_profile in study.drawn_profiles()? {
            usages.push(model::usage(&under_profile)?);
        }
        let is_in_use = |place: usize| usages.iter().any(|usage| usage.in_use(place));
        let mut plan = Self {
            study,
            seed,
            slots: Vec::new(),
            rules: Vec::new(),
            notes: Vec::new(),
        };
        for (slot, (key, parameter)) in study.parameters.iter().enumerate() {
            if pooled_slot == Some(slot) {
                let rule = Rule {
                    stream: Stream::new(seed, key),
                    bounds: parameter.unit.bounds(),
                    kind: Kind::InTurn(parameter.options.len()),
                };
                plan.add(slot, rule);
            } else if parameter.distribution != Family::Fixed && is_in_use(slot) {
                let rule = plan.parameter_rule(key, parameter)?;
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

    fn parameter_rule(&mut self, key: &str, parameter: &Parameter) -> Result<Rule> {
        let seed = self.seed;
        let rule = |stream_name: &str, kind: Kind| Rule {
            stream: Stream::new(seed, stream_name),
            bounds: parameter.unit.bounds(),
            kind,
        };
        if parameter.distribution == Family::Kept {
            return Ok(rule(KEPT_SETS_STREAM, self.kept_sets(key, parameter)));
        }
        if parameter.distribution == Family::Dirichlet
            && let Some(shares) = &parameter.shares
        {
            if let Some(kind) = self.dirichlet(key, shares) {
                return Ok(rule(shares, kind));
            }
            let text = "These shares add up to more than 100%, so each varies by itself.";
            self.note(key, text);
        }
        if parameter.is_anchored(self.study.keep_order)
            && let Some(anchor_key) = &parameter.anchor
        {
            return Ok(rule(key, self.anchored(parameter, anchor_key)?));
        }
        Ok(rule(key, self.independent(key, parameter)))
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
    fn dirichlet(&mut self, key: &str, shares: &str) -> Option<Kind> {
        let mut members: Vec<&Parameter> = Vec::new();
        let mut own = 0;
        for (other_key, other) in self.study.parameters.iter() {
            if other_key == key {
                own = members.len();
            }
            if other.distribution == Family::Dirichlet && other.shares.as_deref() == Some(shares) {
                members.push(other);
            }
        }
        let mut means: Vec<f64> = members.iter().map(|member| member.number()).collect();
        let left_over = 1.0 - means.iter().sum::<f64>();
        if left_over < -NEGLIGIBLE {
            return None;
        }
        means.push(left_over.max(0.0));

        let Some(leader) = members.iter().position(|member| is_uncertain_share(member)) else {
            return Some(Kind::Independent(Distribution::Fixed(means[own])));
        };
        let Matched {
            found: concentration,
            narrowed_se,
        } = beta_concentration(means[leader], members[leader].standard_error());
        if leader == own
            && let Some(se) = narrowed_se
        {
            self.note_narrowed(key, se);
        }
        let gammas = means
            .iter()
            .map(|mean| standard_gamma(mean * concentration))
            .collect();
        Some(Kind::Dirichlet { own, gammas })
    }

    /// The gap from the anchor has the parameter's own relative SE.
    fn anchored(&self, parameter: &Parameter, anchor_key: &str) -> Result<Kind> {
        let anchor_slot = self.study.slot(anchor_key)?;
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
            let share = Distribution::matching(Family::Beta, mean_share, cv * mean_share).found;
            Ok(Kind::BelowAnchor { anchor, share })
        } else {
            let gap = Distribution::matching(Family::Gamma, mean_gap, cv * mean_gap).found;
            Ok(Kind::AboveAnchor { anchor, gap })
        }
    }

    fn independent(&mut self, key: &str, parameter: &Parameter) -> Kind {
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
        if has_tail_beyond_bounds(parameter) {
            let text = "Part of its range of uncertainty is impossible, and is cut off.";
            self.note(key, text);
        }
        Kind::Independent(distribution)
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
