//! One row of the parameter table.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::Ordered;
use super::distribution::Family;
use crate::error::{Error, Result};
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

    pub fn check(self, field: impl fmt::Display, value: f64) -> Result<()> {
        if self.clamp(value) == value {
            return Ok(());
        }
        let kind = match self {
            Self::Probability => "a probability",
            Self::Utility => "a utility",
            Self::Money => "a cost",
            Self::Age | Self::Years => "a whole number of years",
            Self::Count => "a whole number",
            _ => "a number",
        };
        let percentages = if self == Self::Probability {
            " (0% to 100%)"
        } else {
            ""
        };
        let [low, high] = self.bounds();
        let high = if self == Self::Money {
            format!("{high:e}")
        } else {
            high.to_string()
        };
        Err(Error::value(
            field,
            Value::Number(value),
            format!("{kind} from {low} to {high}{percentages}"),
        ))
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

    pub fn check_value(&self, key: &str, value: &Value) -> Result<()> {
        match value {
            Value::Choice(option) if self.options.contains_key(option) => Ok(()),
            _ if self.unit == Unit::Choice => {
                let options: Vec<&str> = self.options.keys().map(String::as_str).collect();
                Err(Error::value(
                    key,
                    value,
                    format!("one of {}", options.join(", ")),
                ))
            }
            Value::Number(number) => self.unit.check(key, *number),
            Value::Choice(_) => Err(Error::value(key, value, "a number")),
        }
    }

    pub fn check(&self, key: &str) -> Result<()> {
        if self.options.is_empty() == (self.unit == Unit::Choice) {
            return Err(Error::new(format!(
                "{key}: a choice needs options, and no other unit takes them"
            )));
        }
        self.check_value(key, &self.value)?;
        self.check_value(key, self.base_value())?;
        if let Some([low, high]) = self.range {
            self.unit.check(format!("the low end of {key}"), low)?;
            self.unit.check(format!("the high end of {key}"), high)?;
            if low > high {
                return Err(Error::value(
                    format!("the range of {key}"),
                    format!("{low} to {high}"),
                    "low end first",
                ));
            }
        }
        for (name, spread, most) in [("se", self.se, limits::MONEY), ("cv", self.cv, 100.0)] {
            if let Some(spread) = spread.filter(|spread| !(0.0..=most).contains(spread)) {
                return Err(Error::value(
                    format!("the {name} of {key}"),
                    spread,
                    format!("from 0 to {most:e}"),
                ));
            }
        }
        self.distribution.check(key, self)
    }
}
