//! Draws all of a study's uncertain inputs. Each has its own stream, keyed by seed, name and draw, so moving one
//! slider leaves the draws of every other input as they were.

use crate::error::Result;
use crate::model;
use crate::numeric::random::Stream;
use crate::study::{Distribution, Family, Parameter, Study, Unit, beta_concentration};

pub struct Sampler {
    /// The slots that vary. A draw holds their values in this order.
    pub slots: Vec<usize>,
    rules: Vec<Rule>,
    /// For each input whose distribution is not quite as stated: its key, and what was done.
    pub notes: Vec<(String, String)>,
}

struct Rule {
    stream: Stream,
    bounds: [f64; 2],
    kind: Kind,
}

enum Kind {
    Alone(Distribution),
    /// The anchor plus a gap.
    Above(Anchor, Distribution),
    /// The anchor less a share of it.
    Below(Anchor, Distribution),
    /// The place of this share among gamma variates that are divided by their sum.
    Share(usize, Vec<Distribution>),
    Kept(Vec<f64>),
}

enum Anchor {
    Drawn(usize),
    Fixed(f64),
}

impl Sampler {
    pub fn new(study: &Study, seed: u64) -> Result<Self> {
        let usage = model::usage(study)?;
        let mut sampler = Self {
            slots: Vec::new(),
            rules: Vec::new(),
            notes: Vec::new(),
        };
        for (slot, (key, parameter)) in study.parameters.iter().enumerate() {
            if parameter.distribution != Family::Fixed && usage.in_use(slot) {
                let (purpose, kind) = sampler.kind(study, key, parameter)?;
                sampler.push(slot, Stream::new(seed, purpose), parameter.unit, kind);
            }
        }
        for (index, ((name, table), offset)) in
            study.tables.iter().zip(study.table_offsets()).enumerate()
        {
            let Some(cv) = table
                .cv
                .filter(|_| usage.in_use(study.parameters.len() + index))
            else {
                continue;
            };
            let mut narrowed = false;
            for (cell, &value) in table.values.iter().enumerate() {
                let (distribution, se) = Distribution::new(Family::Beta, value, cv * value);
                narrowed |= se.is_some();
                sampler.push(
                    offset + cell,
                    Stream::new(seed, name).child(cell),
                    Unit::Probability,
                    Kind::Alone(distribution),
                );
            }
            if narrowed {
                sampler.note(
                    name,
                    "No beta distribution has some of this table's SEs, so those were narrowed."
                        .into(),
                );
            }
        }
        Ok(sampler)
    }

    fn push(&mut self, slot: usize, stream: Stream, unit: Unit, kind: Kind) {
        self.slots.push(slot);
        self.rules.push(Rule {
            stream,
            bounds: unit.bounds(),
            kind,
        });
    }

    fn note(&mut self, key: &str, note: String) {
        self.notes.push((key.to_string(), note));
    }

    /// How to draw a parameter, and the name of its stream.
    fn kind<'a>(
        &mut self,
        study: &Study,
        key: &'a str,
        parameter: &'a Parameter,
    ) -> Result<(&'a str, Kind)> {
        let (mean, se, bounds) = (
            parameter.number(),
            parameter.standard_error(),
            parameter.unit.bounds(),
        );
        let family = parameter.distribution;
        if family == Family::Kept {
            let kept = &study.kept_sets;
            let column = kept.keys.iter().position(|known| known == key).unwrap_or(0);
            let values: Vec<f64> = kept.rows.iter().map(|row| row[column]).collect();
            let shift = mean - crate::numeric::statistics::mean(&values);
            if values
                .iter()
                .any(|value| parameter.unit.clamp(value + shift) != value + shift)
            {
                self.note(
                    key,
                    "Re-centred, some kept sets leave the allowed values and are cut off there."
                        .into(),
                );
            }
            return Ok((
                "kept sets",
                Kind::Kept(values.iter().map(|value| value + shift).collect()),
            ));
        }
        if let (Family::Dirichlet, Some(name)) = (family, &parameter.shares) {
            match self.share(study, key, name) {
                Some(share) => return Ok((name, share)),
                None => self.note(
                    key,
                    "These shares add up to more than 1, so each is drawn by itself.".into(),
                ),
            }
        }
        if let Some(anchor) = parameter
            .anchor
            .as_ref()
            .filter(|_| parameter.is_anchored(study.keep_order))
        {
            let slot = study.slot(anchor)?;
            let (level, cv) = (
                study.parameters[slot].number(),
                if mean > 0.0 { se / mean } else { 0.0 },
            );
            let anchor = self
                .slots
                .iter()
                .position(|&drawn| drawn == slot)
                .map_or(Anchor::Fixed(level), Anchor::Drawn);
            let (gap, share) = (mean - level, 1.0 - mean / level);
            return Ok(match gap < 0.0 {
                true => (
                    key,
                    Kind::Below(anchor, Distribution::new(Family::Beta, share, cv * share).0),
                ),
                false => (
                    key,
                    Kind::Above(anchor, Distribution::new(Family::Gamma, gap, cv * gap).0),
                ),
            });
        }
        let (distribution, narrowed) = match (family, parameter.range()) {
            (Family::Uniform, [low, high]) => Distribution::uniform(mean, high - low, bounds),
            _ => Distribution::new(family, mean, se),
        };
        if let Some(narrowed) = narrowed {
            self.note(
                key,
                format!(
                    "No such distribution has this mean, so its SE was narrowed to {narrowed:.4}."
                ),
            );
        }
        let open_below = family == Family::Normal && mean - 3.0 * se < bounds[0];
        let open_above = matches!(family, Family::Normal | Family::Gamma | Family::LogNormal)
            && mean + 3.0 * se > bounds[1];
        if open_below || open_above {
            self.note(
                key,
                "Some draws leave the allowed values and are cut off there.".into(),
            );
        }
        Ok((key, Kind::Alone(distribution)))
    }

    /// The shares, and what they leave over, are one Dirichlet. The first uncertain one sets its concentration.
    fn share(&mut self, study: &Study, key: &str, name: &str) -> Option<Kind> {
        let is_member = |parameter: &Parameter| {
            parameter.distribution == Family::Dirichlet && parameter.shares.as_deref() == Some(name)
        };
        let members: Vec<(&String, &Parameter)> = study
            .parameters
            .iter()
            .filter(|(_, member)| is_member(member))
            .collect();
        let rest = 1.0
            - members
                .iter()
                .map(|(_, member)| member.number())
                .sum::<f64>();
        if rest < -1e-9 {
            return None;
        }
        let uncertain = |member: &Parameter| {
            member.standard_error() > 1e-9 && member.number() > 0.0 && member.number() < 1.0
        };
        let Some((leading_key, leading)) = members.iter().find(|(_, member)| uncertain(member))
        else {
            return Some(Kind::Alone(Distribution::Fixed(
                study.parameters[key].number(),
            )));
        };
        let (size, narrowed) = beta_concentration(leading.number(), leading.standard_error());
        if let Some(se) = narrowed.filter(|_| *leading_key == key) {
            self.note(
                key,
                format!("No such distribution has this mean, so its SE was narrowed to {se:.4}."),
            );
        }
        let shapes = members
            .iter()
            .map(|(_, member)| member.number())
            .chain([rest.max(0.0)])
            .map(|share| share * size);
        let gammas = shapes
            .map(|shape| Distribution::new(Family::Gamma, shape, shape.sqrt()).0)
            .collect();
        Some(Kind::Share(
            members.iter().position(|(member, _)| *member == key)?,
            gammas,
        ))
    }

    /// Writes one draw into `values`, which may be shorter than `slots`.
    pub fn draw(&self, draw: usize, values: &mut [f64]) {
        for (place, rule) in self.rules.iter().enumerate().take(values.len()) {
            let stream = rule.stream.child(draw);
            let level = |anchor: &Anchor| match *anchor {
                Anchor::Drawn(place) => values[place],
                Anchor::Fixed(value) => value,
            };
            let value = match &rule.kind {
                Kind::Alone(distribution) => distribution.sample(stream),
                Kind::Above(anchor, gap) => level(anchor) + gap.sample(stream),
                Kind::Below(anchor, share) => level(anchor) * (1.0 - share.sample(stream)),
                Kind::Share(own, gammas) => {
                    let variate = |member: usize| gammas[member].sample(stream.child(member));
                    variate(*own) / (0..gammas.len()).map(variate).sum::<f64>()
                }
                Kind::Kept(sets) => sets[(stream.uniform(0) * sets.len() as f64) as usize],
            };
            // `max` also replaces the NaN that variates too small for a float would give.
            values[place] = value.max(rule.bounds[0]).min(rule.bounds[1]);
        }
    }

    /// The slots that are parameters, which come before the cells of tables.
    pub fn parameters(&self, study: &Study) -> &[usize] {
        &self.slots[..self
            .slots
            .partition_point(|&slot| slot < study.parameters.len())]
    }

    /// Every draw of each of [`Sampler::parameters`].
    pub fn columns(&self, study: &Study, draws: usize) -> Vec<Vec<f64>> {
        let mut values = vec![0.0; self.parameters(study).len()];
        let mut columns = vec![Vec::with_capacity(draws); values.len()];
        for draw in 0..draws {
            self.draw(draw, &mut values);
            columns
                .iter_mut()
                .zip(&values)
                .for_each(|(column, &value)| column.push(value));
        }
        columns
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use super::*;
    use crate::numeric::statistics::{mean, standard_deviation};
    use crate::testing::study;

    fn drawn(study: &Study) -> HashMap<String, Vec<f64>> {
        let sampler = Sampler::new(study, 5).unwrap();
        sampler
            .slots
            .iter()
            .map(|&slot| study.key(slot).to_string())
            .zip(sampler.columns(study, 20_000))
            .collect()
    }

    #[test]
    fn every_input_is_centred_on_its_value_even_when_moved() {
        for id in ["japan", "england", "norway", "us"] {
            let study = study(
                id,
                &[("tests.COL.cost", 250.0), ("tests.COL.specificity", 0.999)],
            );
            for (key, column) in drawn(&study) {
                let error = standard_deviation(&column) / 20_000f64.sqrt();
                assert!(
                    (mean(&column) - study.parameters[&key].number()).abs() <= 4.5 * error + 1e-9,
                    "{id} {key}"
                );
            }
        }
    }

    #[test]
    fn a_dirichlet_has_the_se_of_its_first_share_and_never_exceeds_one() {
        let columns = drawn(&study("norway", &[]));
        let [onward, symptoms] = ["progression", "presentation"]
            .map(|exit| &columns[&format!("natural_history.{exit}.regional")]);
        assert!((standard_deviation(onward) / (0.2 * 0.28) - 1.0).abs() < 0.02);
        assert!(onward.iter().zip(symptoms).all(|(a, b)| a + b <= 1.0));
    }

    #[test]
    fn utilities_keep_their_order_on_request() {
        let mut japan = study("japan", &[]);
        let reversed = |study: &Study| {
            let columns = drawn(study);
            columns["utilities.early_cancer"]
                .iter()
                .zip(&columns["utilities.cancer_free"])
                .filter(|(ill, well)| ill > well)
                .count()
        };
        assert!(reversed(&japan) > 5_000);
        japan.keep_order = true;
        assert_eq!(reversed(&japan), 0);
    }

    #[test]
    fn kept_sets_are_drawn_whole() {
        let england = study("england", &[]);
        let (columns, kept) = (drawn(&england), &england.kept_sets);
        let is_draw = |row: &Vec<f64>, draw: usize| {
            kept.keys
                .iter()
                .zip(row)
                .all(|(key, value)| (columns[key][draw] - value).abs() < 1e-4)
        };
        assert!((0..50).all(|draw| kept.rows.iter().any(|row| is_draw(row, draw))));
    }

    #[test]
    fn moving_one_input_leaves_the_draws_of_the_others() {
        let (before, after) = (
            drawn(&study("japan", &[])),
            drawn(&study("japan", &[("tests.FIT.uptake", 0.97)])),
        );
        assert!(
            before
                .iter()
                .all(|(key, column)| (*column == after[key]) == (key != "tests.FIT.uptake"))
        );
        let notes = Sampler::new(&study("japan", &[("tests.FIT.uptake", 0.97)]), 1)
            .unwrap()
            .notes;
        assert!(
            notes
                .iter()
                .any(|(key, note)| key == "tests.FIT.uptake" && note.contains("narrowed"))
        );
    }
}
