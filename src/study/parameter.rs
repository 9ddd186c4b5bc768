//! One row of the parameter table.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::distribution::Family;
use super::{Ordered, id_of};
use crate::error::{Allowed, Error, Found, Key, Phrase, Result};
use crate::limits;
use crate::numeric::statistics::Z_95;

/// A number, or the id of one of a parameter's options.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(untagged, expecting = "a number, or the name of an option")]
pub enum Value {
    Number(f64),
    Choice(String),
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Number(number) if number.abs() >= 1e16 => write!(f, "{number:e}"),
            Self::Number(number) => number.fmt(f),
            Self::Choice(option) => option.fmt(f),
        }
    }
}

/// What a number measures, which sets the values that it may take.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Unit {
    Probability,
    Money,
    Utility,
    /// Whole years.
    Age,
    /// Whole years.
    Years,
    Count,
    /// Years, fractions allowed.
    Duration,
    /// A rate, multiplier or other quantity that cannot be negative.
    Factor,
    Coefficient,
    Choice,
}

impl Unit {
    pub fn bounds(self) -> [f64; 2] {
        match self {
            Self::Probability | Self::Utility => [0.0, 1.0],
            Self::Money => [0.0, limits::MONEY],
            Self::Age => [0.0, limits::AGE as f64],
            Self::Years | Self::Count => [0.0, 30.0],
            Self::Duration | Self::Factor | Self::Choice => [0.0, 1000.0],
            Self::Coefficient => [-1000.0, 1000.0],
        }
    }

    /// Whole numbers and choices shape the model, so they have no distribution.
    pub fn is_discrete(self) -> bool {
        matches!(self, Self::Age | Self::Years | Self::Count | Self::Choice)
    }

    pub fn clamp(self, value: f64) -> f64 {
        let [low, high] = self.bounds();
        (if self.is_discrete() {
            value.round()
        } else {
            value
        })
        .clamp(low, high)
    }

    pub fn check(self, what: impl Into<Phrase>, value: f64) -> Result<()> {
        if self.clamp(value) == value {
            return Ok(());
        }
        Err(Error::not_allowed(what, value, self.allowed()))
    }

    fn allowed(self) -> Allowed {
        let kind = match self {
            Self::Probability => return Allowed::Probability,
            Self::Utility => "a utility",
            Self::Money => "a cost",
            Self::Age | Self::Years => "a whole number of years",
            Self::Count => "a whole number",
            _ => "a number",
        };
        let kind = Some(kind.to_string());
        let [low, high] = self.bounds();
        Allowed::Range { kind, low, high }
    }
}

/// Where a value comes from.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Evidence {
    Published,
    Calibrated,
    #[default]
    Assumed,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Group {
    Participation,
    Accuracy,
    Costs,
    Utilities,
    NaturalHistory,
    Programme,
}

impl Group {
    pub const ALL: [Self; 6] = [
        Self::Participation,
        Self::Accuracy,
        Self::Costs,
        Self::Utilities,
        Self::NaturalHistory,
        Self::Programme,
    ];

    /// Read from the key and unit, so that a study need not say.
    pub fn of(key: &str, unit: Unit) -> Self {
        let has = |words: &[&str]| key.split('.').any(|part| words.contains(&part));
        match unit {
            Unit::Money => Self::Costs,
            Unit::Utility => Self::Utilities,
            _ if has(&["costs"]) && !has(&["discount"]) => Self::Costs,
            _ if has(&["participation", "uptake", "never"]) => Self::Participation,
            _ if has(&["tests"]) => Self::Accuracy,
            _ if has(&["natural_history", "cancer", "risk", "mortality"]) => Self::NaturalHistory,
            _ => Self::Programme,
        }
    }

    pub fn label(self) -> &'static str {
        match self {
            Self::Participation => "Participation",
            Self::Accuracy => "Test accuracy",
            Self::Costs => "Costs",
            Self::Utilities => "Utilities",
            Self::NaturalHistory => "Natural history",
            Self::Programme => "Programme",
        }
    }
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Parameter {
    pub label: String,
    pub value: Value,
    /// The study's own value, while `value` is a what-if.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub base: Option<Value>,
    pub unit: Unit,
    /// For a choice: ids and their labels.
    #[serde(default, skip_serializing_if = "Ordered::is_empty")]
    pub options: Ordered<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub range: Option<[f64; 2]>,
    #[serde(default, skip_serializing_if = "super::is_default")]
    pub distribution: Family,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub se: Option<f64>,
    /// The standard error as a share of the value.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub cv: Option<f64>,
    /// Another parameter: the PSA draws the gap between the two, and so keeps their order.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub anchor: Option<String>,
    /// Names the shares that one Dirichlet distribution draws together.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub shares: Option<String>,
    pub evidence: Evidence,
    pub source: String,
    /// Stands on the first screen.
    #[serde(default, skip_serializing_if = "super::is_default")]
    pub headline: bool,
}

impl Parameter {
    /// An assumed number with no distribution.
    pub fn assumed(label: String, value: f64, unit: Unit, source: &str) -> Self {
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

    pub fn base_value(&self) -> &Value {
        self.base.as_ref().unwrap_or(&self.value)
    }

    /// Sets a what-if value and remembers the study's own.
    pub fn change(&mut self, value: Value) {
        let base = self.base_value().clone();
        self.base = (base != value).then_some(base);
        self.value = value;
    }

    /// Also gives it whatever the new family needs: an SE that matches its range, and a name for its shares.
    pub fn set_distribution(&mut self, key: &str, family: Family) {
        let range @ [low, high] = self.range();
        (self.distribution, self.range) = (family, Some(range));
        if family.needs_standard_error() && self.se.or(self.cv).is_none() {
            self.se = Some((high - low) / (2.0 * Z_95));
        }
        if family == Family::Dirichlet {
            self.shares.get_or_insert_with(|| key.to_string());
        }
    }

    /// Whether the PSA draws its gap from its anchor. For a utility that is the study's choice.
    pub fn is_anchored(&self, keep_order: bool) -> bool {
        self.anchor.is_some()
            && self.distribution.needs_standard_error()
            && (self.unit != Unit::Utility || keep_order)
    }

    pub fn standard_error(&self) -> f64 {
        self.standard_error_at(self.number())
    }

    pub fn standard_error_at(&self, mean: f64) -> f64 {
        self.se.or(self.cv.map(|cv| cv * mean.abs())).unwrap_or(0.0)
    }

    /// The plausible range: as stated, or else the base value ± 1.96 SE, or else ± 20%.
    pub fn range(&self) -> [f64; 2] {
        self.range.unwrap_or_else(|| {
            let base = self.number_of(self.base_value());
            let se = self.standard_error_at(base);
            let reach = if se > 0.0 {
                Z_95 * se
            } else {
                0.2 * base.abs()
            };
            [base - reach, base + reach].map(|end| self.unit.clamp(end))
        })
    }

    /// The range that sensitivity analyses sweep: the plausible one, stretched to hold a what-if value.
    pub fn sweep_range(&self) -> [f64; 2] {
        let [low, high] = self.range();
        [low.min(self.number()), high.max(self.number())]
    }

    /// Refuses a value that this parameter, whose key is `key`, cannot have.
    pub fn check_value(&self, key: &str, value: &Value) -> Result<()> {
        let allowed = match value {
            Value::Choice(option) if self.options.contains_key(option) => return Ok(()),
            _ if self.unit == Unit::Choice => Allowed::one_of(self.options.keys()),
            Value::Number(number) => return self.unit.check(Key(key), *number),
            Value::Choice(_) => Allowed::from("a number"),
        };
        Err(Error::not_allowed(Key(key), value.to_string(), allowed))
    }

    /// Refuses a row whose fields do not fit together.
    pub fn check(&self, key: &str) -> Result<()> {
        if self.options.is_empty() == (self.unit == Unit::Choice) {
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
            let found = Found::Range { low, high };
            return Err(Error::not_allowed(
                key.part("the range"),
                found,
                "low end first",
            ));
        }
        Ok(())
    }

    fn check_spread(&self, key: Key) -> Result<()> {
        let spreads = [
            ("the se", self.se, limits::MONEY),
            ("the cv", self.cv, 100.0),
        ];
        for (name, spread, most) in spreads {
            if let Some(spread) = spread
                && !(0.0..=most).contains(&spread)
            {
                let allowed = Allowed::range(0.0, most);
                return Err(Error::not_allowed(key.part(name), spread, allowed));
            }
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
        if family.needs_standard_error() && self.se.is_some() == self.cv.is_some() {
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
