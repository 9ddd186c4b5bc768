//! Edits that reach several parts of a workspace at once.

use std::sync::Arc;

use super::Workspace;
use super::country::Country;
use super::views::List;
use crate::analysis::country::prices::converted;
use crate::error::{Error, Result};
use crate::study::{Strategy, Study, Value};

impl Workspace {
    /// Rewrites the strategy at this place. Every list in which it was picked follows it.
    pub fn replace_strategy(&mut self, place: usize, strategy: &Strategy) -> Result<()> {
        let before = self.study.strategies[place].to_string();
        self.study.replace_strategy(place, strategy)?;
        for (list, pick) in &mut self.views.picks {
            let is_of_files = matches!(
                list,
                List::OwnComparator | List::OwnStrategy | List::OwnAgainst
            );
            if *pick == before && !is_of_files {
                *pick = self.study.strategies[place].to_string();
            }
        }
        Ok(())
    }

    /// Changes what the user has said of their country. The plan follows with
    /// [`Self::take_up_fit`], but takes a new currency at once: a price that is typed next must not
    /// be taken for one in the old currency.
    pub fn change_country(
        &mut self,
        change: impl FnOnce(&mut Country) -> Result<()>,
    ) -> Result<()> {
        match self.country_mut()?.change(change)? {
            Some(plan) => self.rest_on(plan),
            None => Ok(()),
        }
    }

    /// Takes up the fit of the present answers. Whatever the user has changed in the plan, and in
    /// any pinned baseline, is changed in the new one too.
    pub fn take_up_fit(&mut self, plan: Study) -> Result<()> {
        self.rest_on(plan)?;
        self.country_mut()?.needs_fit = false;
        Ok(())
    }

    /// Gives the plan one of the user's prices, or with None its scaled price again.
    pub fn set_own_price(&mut self, key: &str, price: Option<f64>) -> Result<()> {
        let fitted = self.country_mut()?.require_fitted()?;
        let slot = fitted.slot(key)?;
        // It takes the place of any edit of that price in the plan.
        self.study
            .parameters
            .insert(key.to_string(), fitted.parameters[slot].clone());
        self.answer_again(|country| match price {
            Some(price) => {
                _ = country
                    .answers
                    .prices
                    .insert(key.to_string(), Value::Number(price))
            }
            None => country.needs_fit |= country.answers.prices.shift_remove(key).is_some(),
        })
    }

    /// The same for its threshold.
    pub fn set_own_threshold(&mut self, threshold: Option<f64>) -> Result<()> {
        let fitted = self.country_mut()?.require_fitted()?;
        self.study.threshold = fitted.threshold;
        self.study.threshold_limit = fitted.threshold_limit;
        self.answer_again(|country| {
            country.needs_fit |= threshold.is_none() && country.answers.threshold.is_some();
            country.answers.threshold = threshold;
        })
    }

    /// The same for its title.
    pub fn set_own_title(&mut self, title: Option<String>) -> Result<()> {
        let fitted = self.country_mut()?.require_fitted()?;
        self.study.title.clone_from(&fitted.title);
        self.answer_again(|country| {
            country.needs_fit |= title.is_none() && country.answers.title.is_some();
            country.answers.title = title;
        })
    }

    /// For an answer that the last fit can take as it is.
    fn answer_again(&mut self, change: impl FnOnce(&mut Country)) -> Result<()> {
        let country = self.country_mut()?;
        change(country);
        country.answers.check()?;
        let fitted = country.require_fitted()?;
        self.rest_on(Study::clone(&fitted))
    }

    fn rest_on(&mut self, plan: Study) -> Result<()> {
        let country = Arc::make_mut(self.country.as_mut().ok_or_else(no_country)?);
        let mut edited = vec![&mut self.study];
        edited.extend(&mut self.baseline);
        let factor = country.take_up(plan, &mut edited)?;
        if factor != 1.0 {
            let limits = &mut self.views.limits;
            for most in [&mut limits.cost, &mut limits.yearly_cost] {
                *most = most.map(|amount| converted(amount, factor));
            }
        }
        Ok(())
    }

    fn country_mut(&mut self) -> Result<&mut Country> {
        self.country
            .as_mut()
            .map(Arc::make_mut)
            .ok_or_else(no_country)
    }
}

fn no_country() -> Error {
    Error::new("this work is not a plan that was made under “Your country”")
}
