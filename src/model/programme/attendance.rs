//! Who accepts invitations to one test, round after round.
//!
//! With a correlation ρ, a share ρ of people always do the same, and the rest decide anew each
//! time: the mover-stayer model. Attendance in a round is then the uptake whatever ρ is, and
//! attendance after attending exceeds attendance after missing by ρ.

use enum_map::enum_map;

use super::habits::{Habit, HabitShares, never_or_sometimes};
use crate::numeric::Scalar;

/// Among those who take part in screening at all.
pub struct Attendance<S> {
    pub shares: HabitShares<S>,
    /// By age: the chance that someone who sometimes attends does so.
    sometimes: Vec<S>,
}

impl<S: Scalar> Attendance<S> {
    /// `uptake` is by age. It and the `correlation` are among those who are left by the share
    /// `never`.
    pub fn new(uptake: &[S], never: S, correlation: S) -> Self {
        if correlation.is_zero() {
            return Self {
                shares: never_or_sometimes(never),
                sometimes: uptake.to_vec(),
            };
        }
        // Where uptake varies with age, only so many can keep one habit for life.
        let lowest = uptake.iter().copied().fold(S::one(), S::least);
        let highest = uptake.iter().copied().fold(S::zero(), S::greatest);
        let attending = correlation * lowest;
        let absent = correlation * highest.complement();
        let undecided = (correlation * (highest - lowest).complement()).complement();

        let willing = never.complement();
        let chance = |&uptake: &S| (uptake - attending).share_of(undecided).least(S::one());
        Self {
            shares: enum_map! {
                Habit::Never => never + willing * absent,
                Habit::Sometimes => willing * undecided,
                Habit::Always => willing * attending,
            },
            sometimes: uptake.iter().map(chance).collect(),
        }
    }

    /// The chance that someone with this habit accepts an invitation at this age.
    #[inline(always)]
    pub fn chance(&self, habit: Habit, age: usize) -> S {
        match habit {
            Habit::Never => S::zero(),
            Habit::Sometimes => self.sometimes[age],
            Habit::Always => S::one(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The share who attend, or do not, in each of some rounds at the ages 0, 1 and so on.
    fn share_with(attendance: &Attendance<f64>, rounds: &[bool]) -> f64 {
        let mut sum = 0.0;
        for (habit, &share) in &attendance.shares {
            let mut with_habit = share;
            for (age, &attends) in rounds.iter().enumerate() {
                let chance = attendance.chance(habit, age);
                with_habit *= if attends { chance } else { 1.0 - chance };
            }
            sum += with_habit;
        }
        sum
    }

    #[test]
    fn the_correlation_is_attendance_after_attending_less_that_after_missing() {
        let attendance = Attendance::new(&[0.759; 2], 0.0, 0.724);
        let after_attending = share_with(&attendance, &[true, true]) / 0.759;
        let after_missing = share_with(&attendance, &[false, true]) / (1.0 - 0.759);
        assert!((after_attending - after_missing - 0.724).abs() < 1e-12);
        // Kooyker et al., Int J Cancer 2020;147:1098, saw 93.4% and 21.0%.
        assert!((after_attending - 0.934).abs() < 0.001);
    }

    #[test]
    fn four_rounds_leave_out_as_many_as_the_dutch_pilot_did() {
        // Van der Vlugt et al., Br J Cancer 2017: 28% never came, and 48% came every time.
        let attendance = Attendance::new(&[0.61; 4], 0.0, 0.72);
        assert!((share_with(&attendance, &[false; 4]) - 0.28).abs() < 0.01);
        assert!((share_with(&attendance, &[true; 4]) - 0.48).abs() < 0.01);
    }

    #[test]
    fn each_round_has_its_own_uptake_whatever_the_correlation() {
        for correlation in [0.0, 0.5, 1.0] {
            let attendance = Attendance::new(&[0.4, 0.7], 0.1, correlation);
            let both = share_with(&attendance, &[true, true]);
            let second = both + share_with(&attendance, &[false, true]);
            assert!((share_with(&attendance, &[true]) - 0.9 * 0.4).abs() < 1e-12);
            assert!((second - 0.9 * 0.7).abs() < 1e-12);
        }
    }
}
