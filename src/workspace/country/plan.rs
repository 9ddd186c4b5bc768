//! A user's answers beside the plan that they gave, and what a new fit keeps of the old.

use std::sync::Arc;

use super::answers::Answers;
use crate::analysis::country::draft::Draft;
use crate::analysis::country::fit::{as_the_fit_left_it, list_programme};
use crate::analysis::country::prices;
use crate::error::{Error, Result};
use crate::study::figures::country::Figure;
use crate::study::{BuiltIn, Study, Value};
use crate::workspace::carry::carry_over;

/// The id of the study that a plan starts from, unless the user chooses another.
pub const USUAL_START: &str = "us-plan";

/// What a plan is made from.
#[derive(Debug, Clone, PartialEq)]
pub struct Country {
    pub answers: Answers,
    /// The study that it starts from.
    pub start: Arc<Study>,
    /// The plan as the answers last gave it, before any edit. None until there has been a fit.
    pub fitted: Option<Arc<Study>>,
    /// Whether the answers have changed since. Stored work is never fitted again unless they have.
    pub needs_fit: bool,
}

impl Country {
    /// With no answers yet.
    pub fn blank() -> Result<Self> {
        Ok(Self {
            answers: Answers::default(),
            start: Arc::new(Study::built_in(USUAL_START)?),
            fitted: None,
            needs_fit: false,
        })
    }

    /// For a plan from a study file, which then starts from itself. None for any other study.
    pub fn of_plan(plan: &Study) -> Option<Self> {
        if BuiltIn::find(&plan.id).is_ok() {
            return None;
        }
        let answers = Answers::of_plan(plan)?;
        let fitted = Arc::new(as_the_fit_left_it(plan));
        Some(Self {
            answers,
            start: fitted.clone(),
            fitted: Some(fitted),
            needs_fit: false,
        })
    }

    /// The plan that is to be fitted. None while there are no figures.
    pub fn draft(&self) -> Option<Result<Draft>> {
        (!self.answers.is_empty()).then(|| self.answers.draft(&self.start))
    }

    /// Changes the answers or the start, and reads the files again if that bears on them.
    /// Where the currency is new, gives the last fit in it, for [`Self::take_up`].
    pub fn change(
        &mut self,
        change: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<Option<Study>> {
        let before = self.clone();
        change(self)?;
        let answers = &mut self.answers;
        let has_new_start = self.start != before.start;
        let population = |it: &Answers| {
            it.figures
                .iter()
                .copied()
                .find(|(it, _)| *it == Figure::Population)
        };
        if has_new_start
            || answers.year != before.answers.year
            || population(answers) != population(&before.answers)
            || answers.files.given != before.answers.files.given
        {
            // A sheet's prices are in the user's currency.
            let mut start = Study::clone(&self.start);
            start.currency = answers.currency.clone().unwrap_or(start.currency);
            answers.files.read(&start, answers.year, &answers.figures);
        }
        answers.check()?;
        self.needs_fit |= has_new_start || !answers.fit_like(&before.answers);
        let has_new_money = answers.money() != before.answers.money();
        let (Some(fitted), Some(Ok(draft))) = (&self.fitted, self.draft()) else {
            self.needs_fit |= has_new_money;
            return Ok(None);
        };
        Ok(prices::in_currency_of(&draft.plan, fitted))
    }

    /// Takes up `plan`, which the answers have given. Each of the `edited` plans is moved on to it,
    /// with its edits. Gives the factor by which their amounts were converted.
    pub fn take_up(&mut self, mut plan: Study, edited: &mut [&mut Study]) -> Result<f64> {
        let mut earlier = self.fitted.as_deref().cloned();
        let factor = earlier
            .as_ref()
            .map_or(1.0, |earlier| conversion(earlier, &plan));
        if factor != 1.0 {
            self.convert_answers(factor);
            for study in edited.iter_mut().map(|it| &mut **it).chain(&mut earlier) {
                prices::convert_amounts(study, factor);
            }
        }
        self.answers.finish(&mut plan)?;
        for study in edited {
            **study = match &earlier {
                Some(earlier) => refitted(earlier, study, &plan)?,
                None => plan.clone(),
            };
        }
        self.fitted = Some(Arc::new(plan));
        Ok(factor)
    }

    fn convert_answers(&mut self, factor: f64) {
        let converted = |amount: f64| prices::converted(amount, factor);
        self.answers.threshold = self.answers.threshold.map(converted);
        for price in self.answers.prices.values_mut() {
            if let Value::Number(amount) = price {
                *amount = converted(*amount);
            }
        }
    }

    /// The plan as it was last fitted, for an answer that needs one.
    pub fn require_fitted(&self) -> Result<Arc<Study>> {
        let fitted = self.fitted.clone();
        fitted.ok_or_else(|| Error::new("the plan has not been fitted yet"))
    }
}

/// What the user's amounts are multiplied by. A new symbol or a corrected rate leaves them as they
/// were typed. Only a move to another currency converts them: from or to dollars, or with both new.
fn conversion(earlier: &Study, later: &Study) -> f64 {
    let Some((before, after)) = earlier.price_level.zip(later.price_level) else {
        return 1.0;
    };
    let [before, after] = [before.exchange_rate, after.exchange_rate];
    if earlier.currency != later.currency || before == 1.0 || after == 1.0 {
        after / before
    } else {
        1.0
    }
}

/// The `later` fit with the user's edits of the `earlier`. A new answer about the population or its
/// programme takes the place of an older edit of the same thing.
fn refitted(earlier: &Study, edited: &Study, later: &Study) -> Result<Study> {
    let mut edited = edited.clone();
    if later.population != earlier.population {
        edited.population.clone_from(&earlier.population);
    }
    let has_new_programme = later.projection.current != earlier.projection.current;
    if has_new_programme {
        edited
            .projection
            .current
            .clone_from(&earlier.projection.current);
    }
    let mut plan = carry_over(earlier, &edited, later)?;
    if has_new_programme {
        list_programme(&mut plan);
    }
    Ok(plan)
}
