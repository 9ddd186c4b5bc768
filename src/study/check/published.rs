//! Checks what a study quotes from its sources: figures, conclusions and registry rates.

use super::{check_figure, check_strategy_count};
use crate::error::{Result, excerpt};
use crate::limits;
use crate::study::Study;
use crate::study::figures::{Claim, Conclusion, Published};
use crate::study::unit::Unit;

/// The most values in one strategy's figure, as when several models each give one.
const MOST_VALUES: usize = 20;

impl Study {
    /// Every number must be of a sane size, and every change and claim must suit this study.
    pub(super) fn check_published(&self) -> Result<()> {
        for published in self.published.iter() {
            self.check_changes(&published.set)?;
            if let Some(changes) = &published.less_with {
                self.check_changes(changes)?;
            }
            check_figures(published)?;
        }
        for conclusion in self.conclusions.iter() {
            self.check_conclusion(conclusion)?;
        }
        for registry in self.registry.iter() {
            for &rate in &registry.rates {
                check_figure("a rate", rate)?;
            }
        }
        Ok(())
    }

    fn check_conclusion(&self, conclusion: &Conclusion) -> Result<()> {
        let place = || format!("conclusion \"{}\"", excerpt(&conclusion.text));
        self.check_claimed_strategies(&conclusion.finds)
            .map_err(|error| error.at(place()))?;
        if let Claim::CostEffective { threshold, .. } = conclusion.finds {
            Unit::Money.check("the threshold of a conclusion", threshold)?;
        }
        Ok(())
    }

    fn check_claimed_strategies(&self, claim: &Claim) -> Result<()> {
        for strategies in claim.lists() {
            check_strategy_count(strategies.len())?;
            self.check_strategies(strategies)?;
        }
        Ok(())
    }
}

fn check_figures(published: &Published) -> Result<()> {
    let what = format!("a figure of \"{}\"", published.label);
    let optional_numbers = [
        published.within,
        published.margin,
        published.measure.per,
        published.measure.threshold,
    ];
    for number in optional_numbers.into_iter().flatten() {
        check_figure(&what, number)?;
    }

    let value_count = format!("the number of values in {what}");
    for values in published.figures.values() {
        limits::check(&value_count, values.len(), 1, MOST_VALUES)?;
        for &value in values {
            check_figure(&what, value)?;
        }
    }
    Ok(())
}
