//! One row of the parameter table.

use serde::{Deserialize, Deserializer, Serialize};

use super::family::Family;
use super::role::Role;
use super::unit::Unit;
use super::value::Value;
use super::{Ordered, id_of};
use crate::error::{Allowed, Error, Found, Key, Result};
use crate::limits;
use crate::numeric::statistics::Z_95;

/// Where a value comes from.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Evidence {
    Published,
    Calibrated,
    #[default]
    Assumed,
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
