//! The flags that say what programme a population has had so far, and when it changes.

use clap::Args;

use crate::cli::arguments::number;
use crate::error::Result;
use crate::study::Study;
use crate::study::planning::Outlook;

/// For the subcommands that follow a population by calendar year.
#[derive(Args)]
pub struct OutlookArguments {
    /// The programme so far, such as "FIT 50-74, 2" [default: the study's, or else none]
    #[arg(long, value_name = "STRATEGY")]
    current: Option<String>,
    /// The year in which it began [default: the study's, or else it has always run]
    #[arg(long, value_name = "YEAR")]
    since: Option<usize>,
    /// The share who have taken part in it [default: the study's own participation]
    #[arg(long, value_name = "SHARE", allow_hyphen_values = true, value_parser = number)]
    current_uptake: Option<f64>,
    /// The year in which the strategies take over [default: the study's, or else 2027]
    #[arg(long, value_name = "YEAR")]
    first_year: Option<usize>,
    /// The years over which they reach everyone [default: the study's, or else 1]
    #[arg(long, value_name = "N")]
    phase_in: Option<usize>,
    /// How much higher the risk is for each later year of birth among those under 50, such as 1%
    #[arg(long, value_name = "SHARE", allow_hyphen_values = true, value_parser = number)]
    risk_trend: Option<f64>,
}

impl OutlookArguments {
    /// Puts the flags into the study, with any number of `years` to follow.
    pub fn apply(&self, study: &mut Study, years: Option<usize>) -> Result<()> {
        study.change_projection(&self.changes(years))
    }

    /// Whether any of the flags, or a number of `years`, was given.
    pub fn is_given(&self, years: Option<usize>) -> bool {
        self.changes(years) != Outlook::default()
    }

    fn changes(&self, years: Option<usize>) -> Outlook {
        Outlook {
            current: self.current.clone(),
            since: self.since,
            current_uptake: self.current_uptake,
            first_year: self.first_year,
            years,
            phase_in: self.phase_in,
            risk_trend: self.risk_trend,
        }
    }
}
