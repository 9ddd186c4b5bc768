//! Who accepts invitations to one test, round after round.
//!
//! With a correlation ρ, a share ρ of people always do the same, and the rest decide anew each
//! time: the mover-stayer model. Attendance in a round is then the uptake whatever ρ is, and
//! attendance after attending exceeds attendance after missing by ρ.

use enum_map::{EnumMap, enum_map};

use super::habits::Habit;
use crate::numeric::Scalar;

/// Among those who take part in screening at all.
#[derive(PartialEq)]
pub struct Attendance<S> {
    /// The share who refuse this test outright.
    pub never: S,
    /// For the rest: who has each habit.
    pub stretches: EnumMap<Habit, Stretch<S>>,
    /// By age: the chance that someone who sometimes attends does so.
    sometimes: Vec<S>,
}

/// Some neighbours in a line of people from the least willing, at 0, to the most, at 1.
#[derive(Clone, Copy, PartialEq)]
pub struct Stretch<S> {
    from: S,
    to: S,
}

impl<S: Scalar> Stretch<S> {
    /// Everyone.
    pub fn whole() -> Self {
        Self {
            from: S::zero(),
            to: S::one(),
        }
    }

    /// Its share of the line.
    pub fn length(self) -> S {
        (self.to - self.from).greatest(S::zero())
    }

    /// Those who are in both.
    pub fn overlap(self, other: Self) -> Self {
        Self {
            from: self.from.greatest(other.from),
            to: self.to.least(other.to),
        }
    }
}

/// The share `absent` never attend, and the share `attending` always do.
fn stretches<S: Scalar>(absent: S, attending: S) -> EnumMap<Habit, Stretch<S>> {
    let always_from = attending.complement().greatest(absent);
    let between = |from, to| Stretch { from, to };
    enum_map! {
        Habit::Never => between(S::zero(), absent),
        Habit::Sometimes => between(absent, always_from),
        Habit::Always => between(always_from, S::one()),
    }
}

impl<S: Scalar> Attendance<S> {
    /// `uptake` is by age. It and the `correlation` are among those who are left by the share
    /// `never`.
    pub fn new(uptake: &[S], never: S, correlation: S) -> Self {
        if correlation.is_zero() {
            return Self {
                never,
                stretches: stretches(S::zero(), S::zero()),
                sometimes: uptake.to_vec(),
            };
        }
        // Where uptake varies with age, only so many can keep one habit for life.
        let lowest = uptake.iter().copied().fold(S::one(), S::least);
        let highest = uptake.iter().copied().fold(S::zero(), S::greatest);
        let attending = correlation * lowest;
        let absent = correlation * highest.complement();
        let undecided = (correlation * (highest - lowest).complement()).complement();

        let chance = |&uptake: &S| (uptake - attending).share_of(undecided).least(S::one());
        Self {
            never,
            stretches: stretches(absent, attending),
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
    use crate::model::programme::HabitGroup;
    use crate::model::programme::habit_groups::groups;

    /// The share who attend, or do not, in each of some rounds at the ages 0, 1 and so on.
    fn share_with(attendance: &Attendance<f64>, rounds: &[bool]) -> f64 {
        let mut sum = 0.0;
        for HabitGroup { share, habits } in groups(0.0, &[(0, attendance)]) {
            let mut with_habit = share;
            for (age, &attends) in rounds.iter().enumerate() {
                let chance = attendance.chance(habits.of(0), age);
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
