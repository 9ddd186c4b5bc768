//! One row of the parameter table.

use serde::{Deserialize, Deserializer, Serialize};

use super::family::Family;
use super::is_default;
use super::names::id_of;
use super::ordered::Ordered;
use super::role::Role;
use super::unit::Unit;
use super::value::Value;
use crate::error::{Allowed, Error, Found, Key, Result};
use crate::limits;
use crate::numeric::statistics::Z_95;

/// How far a range reaches either way, as a share of the value, where nothing else tells.
const DEFAULT_REACH: f64 = 0.2;
/// The largest standard error, as a multiple of the value.
const LARGEST_CV: f64 = 100.0;

/// Where a value comes from.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Evidence {
    /// Its source states it.
    Published,
    /// It was fitted, so that the model meets some targets.
    Calibrated,
    /// It is a judgement.
    #[default]
    Assumed,
    /// It describes another population, which its source names.
    Borrowed,
    /// The user gave it.
    Own,
}

impl Evidence {
    /// Every kind, in the order in which they are counted.
    pub const ALL: [Self; 5] = [
        Self::Published,
        Self::Calibrated,
        Self::Borrowed,
        Self::Assumed,
        Self::Own,
    ];

    /// For the user.
    pub fn label(self) -> &'static str {
        match self {
            Self::Published => "Published",
            Self::Calibrated => "Calibrated",
            Self::Assumed => "Assumed",
            Self::Borrowed => "Borrowed",
            Self::Own => "Yours",
        }
    }

    /// For those who read the user's paper or supplement.
    pub fn label_for_readers(self) -> &'static str {
        match self {
            Self::Own => "The authors' own",
            other => other.label(),
        }
    }
}

/// A number or a choice that a user can change, with its uncertainty and its source.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Parameter {
    pub label: String,
    /// The value that the model runs on.
    pub value: Value,
    /// The study's own value, while `value` is a what-if.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub base: Option<Value>,
    pub unit: Unit,
    /// For a choice: ids and their labels.
    #[serde(default, skip_serializing_if = "Ordered::is_empty")]
    pub options: Ordered<String>,
    /// The lowest and the highest plausible value, if they are stated. See [`Parameter::range`].
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub range: Option<[f64; 2]>,
    /// How the PSA draws it.
    #[serde(default, skip_serializing_if = "is_default")]
    pub distribution: Family,
    /// The standard error, in the parameter's own unit.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub se: Option<f64>,
    /// Instead of `se`: the standard error as a share of the value.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub cv: Option<f64>,
    /// The key of another parameter: the PSA draws the gap between the two, and so keeps their
    /// order.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub anchor: Option<String>,
    /// Names the shares that one Dirichlet distribution draws together.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub shares: Option<String>,
    pub evidence: Evidence,
    /// A citation, or the short name of one of the study's sources.
    pub source: String,
    /// Whether its slider is on the page's first screen.
    #[serde(default, skip_serializing_if = "is_default")]
    pub headline: bool,
    /// Its group and its test. No file states these: they are set as the table is read.
    #[serde(skip)]
    pub role: Role,
}

/// Reads the parameter table, and gives each row its role.
pub(super) fn read_table<'de, D: Deserializer<'de>>(
    deserializer: D,
) -> std::result::Result<Ordered<Parameter>, D::Error> {
    let mut parameters = Ordered::<Parameter>::deserialize(deserializer)?;
    for (key, parameter) in parameters.iter_mut() {
        parameter.role = Role::of(key, parameter.unit);
    }
    Ok(parameters)
}

impl Parameter {
    /// An assumed number with no distribution, to be entered in the table under `key`.
    pub fn assumed(key: &str, label: String, value: f64, unit: Unit, source: &str) -> Self {
        Self {
            label,
            value: Value::Number(value),
            base: None,
            unit,
            options: Ordered::default(),
            range: None,
            distribution: Family::Fixed,
            se: None,
            cv: None,
            anchor: None,
            shares: None,
            evidence: Evidence::Assumed,
            source: source.to_string(),
            headline: false,
            role: Role::of(key, unit),
        }
    }

    /// The value; for a choice, the place of the chosen option.
    pub fn number(&self) -> f64 {
        self.number_of(&self.value)
    }

    fn number_of(&self, value: &Value) -> f64 {
        match value {
            Value::Number(number) => *number,
            Value::Choice(option) => self.options.get_index_of(option).unwrap_or(0) as f64,
        }
    }

    /// The study's own value, whatever the what-if is.
    pub fn base_value(&self) -> &Value {
        self.base.as_ref().unwrap_or(&self.value)
    }

    /// Whether its value is a what-if.
    pub fn is_changed(&self) -> bool {
        self.base.is_some()
    }

    /// Sets a what-if value and remembers the study's own.
    pub fn change(&mut self, value: Value) {
        let base = self.base_value().clone();
        self.base = if base == value { None } else { Some(base) };
        self.value = value;
    }

    /// Makes its present value the study's own, with this provenance.
    pub fn adopt(&mut self, evidence: Evidence, source: &str) {
        if self.range.is_some() {
            self.range = Some(self.sweep_range());
        }
        self.base = None;
        self.evidence = evidence;
        self.source = source.to_string();
    }

    /// Changes its distribution, and gives it whatever the new family needs: an SE that matches its
    /// range, and its own `key` as the name of its shares.
    pub fn set_distribution(&mut self, key: &str, family: Family) {
        let [low, high] = self.range();
        self.distribution = family;
        // Stated, so that it stays as it is whatever the SE becomes.
        self.range = Some([low, high]);
        let has_spread = self.se.is_some() || self.cv.is_some();
        if family.needs_standard_error() && !has_spread {
            self.se = Some((high - low) / (2.0 * Z_95));
        }
        if family == Family::Dirichlet && self.shares.is_none() {
            self.shares = Some(key.to_string());
        }
    }

    /// Whether the PSA draws its gap from its anchor. For a utility that depends on the study's
    /// `keep_order`.
    pub fn is_anchored(&self, keep_order: bool) -> bool {
        if self.unit == Unit::Utility && !keep_order {
            return false;
        }
        self.anchor.is_some() && self.distribution.needs_standard_error()
    }

    /// The standard error at the present value. Zero if it has none.
    pub fn standard_error(&self) -> f64 {
        self.standard_error_at(self.number())
    }

    /// The standard error that it would have at this value: a `cv` moves with the value, and an
    /// `se` does not.
    pub fn standard_error_at(&self, mean: f64) -> f64 {
        match (self.se, self.cv) {
            (Some(se), _) => se,
            (None, Some(cv)) => cv * mean.abs(),
            (None, None) => 0.0,
        }
    }

    /// The plausible range: as stated, or else the base value ± 1.96 SE, or else ± 20%.
    pub fn range(&self) -> [f64; 2] {
        if let Some(stated) = self.range {
            return stated;
        }
        let base = self.number_of(self.base_value());
        let se = self.standard_error_at(base);
        let reach = if se > 0.0 {
            Z_95 * se
        } else {
            DEFAULT_REACH * base.abs()
        };
        [self.unit.clamp(base - reach), self.unit.clamp(base + reach)]
    }

    /// The range that sensitivity analyses sweep: the plausible one, stretched to hold a what-if
    /// value.
    pub fn sweep_range(&self) -> [f64; 2] {
        let [low, high] = self.range();
        [low.min(self.number()), high.max(self.number())]
    }

    /// Refuses a value that this parameter, whose key is `key`, cannot have.
    pub fn check_value(&self, key: &str, value: &Value) -> Result<()> {
        if let Value::Choice(option) = value
            && self.options.contains_key(option)
        {
            return Ok(());
        }
        let refusal = |allowed: Allowed| Error::not_allowed(Key(key), value.to_string(), allowed);
        if self.unit == Unit::Choice {
            return Err(refusal(Allowed::one_of(self.options.keys())));
        }
        match value {
            Value::Number(number) => self.unit.check(Key(key), *number),
            Value::Choice(_) => Err(refusal(Allowed::from("a number"))),
        }
    }

    /// Refuses a row whose fields do not fit together.
    pub fn check(&self, key: &str) -> Result<()> {
        let is_choice = self.unit == Unit::Choice;
        let has_options = !self.options.is_empty();
        if is_choice != has_options {
            let problem = "a choice needs options, and no other unit takes them";
            return Err(Error::new(problem).at(Key(key)));
        }
        self.check_value(key, &self.value)?;
        self.check_value(key, self.base_value())?;
        self.check_range(Key(key))?;
        self.check_spread(Key(key))?;
        self.check_distribution(Key(key))
    }

    fn check_range(&self, key: Key) -> Result<()> {
        let Some([low, high]) = self.range else {
            return Ok(());
        };
        self.unit.check(key.part("the low end"), low)?;
        self.unit.check(key.part("the high end"), high)?;
        if low > high {
            let what = key.part("the range");
            let found = Found::Range { low, high };
            return Err(Error::not_allowed(what, found, "low end first"));
        }
        Ok(())
    }

    fn check_spread(&self, key: Key) -> Result<()> {
        if let Some(se) = self.se {
            limits::check_number(key.part("the se"), se, 0.0, limits::MONEY)?;
        }
        if let Some(cv) = self.cv {
            limits::check_number(key.part("the cv"), cv, 0.0, LARGEST_CV)?;
        }
        Ok(())
    }

    fn check_distribution(&self, key: Key) -> Result<()> {
        let family = self.distribution;
        if !family.suits(self.unit) {
            let suitable = Family::ALL.iter().filter(|family| family.suits(self.unit));
            return Err(Error::not_allowed(
                key.part("the distribution"),
                id_of(&family),
                Allowed::one_of(suitable.map(id_of)),
            ));
        }
        let has_one_spread = self.se.is_some() != self.cv.is_some();
        if family.needs_standard_error() && !has_one_spread {
            let problem = format!("a {} distribution needs either se or cv", id_of(&family));
            return Err(Error::new(problem).at(key));
        }
        if family == Family::Dirichlet && self.shares.is_none() {
            let problem = "a dirichlet distribution needs the name of its shares";
            return Err(Error::new(problem).at(key));
        }
        Ok(())
    }
}
