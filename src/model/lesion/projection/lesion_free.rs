//! The exact expectation for people who never get a lesion, across a switch of programme.

use std::ops::Range;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::programmes::{Itinerary, SoFar, Switch};
use crate::model::lesion::counts::Counts;
use crate::model::lesion::lesion_free::{LesionFree, by_tendency};
use crate::model::schedule::Routine;

/// How many people have each routine, and so will get the same invitations.
type Groups = IndexMap<Routine, f64, FxBuildHasher>;

/// Adds to `counts` what the programmes do to this many people of one cohort.
pub fn screen(
    so_far: &SoFar,
    switch: Option<&Switch>,
    itinerary: Itinerary,
    people: f64,
    counts: &mut Counts,
) {
    let new_calendars = switch
        .iter()
        .flat_map(|to| [to.calendar(false), to.calendar(true)]);
    let new_assays = new_calendars.flat_map(|calendar| &calendar.assays);
    for group in by_tendency(so_far.calendar.assays.iter().chain(new_assays)) {
        let people = people * group.share;
        screen_alike(so_far, switch, itinerary, group.tendency, people, counts);
    }
}

/// The same, for people who have the same `tendency` to be positive.
fn screen_alike(
    so_far: &SoFar,
    switch: Option<&Switch>,
    itinerary: Itinerary,
    tendency: f64,
    people: f64,
    counts: &mut Counts,
) {
    let age = itinerary.switch_age;
    for before in &so_far.calendar.habit_groups {
        let mut groups = Groups::default();
        join(&mut groups, Routine::NEW, people * before.share);
        let in_old_programme = LesionFree {
            programme: &so_far.model.programme,
            calendar: &so_far.calendar,
            habits: before.habits,
            tendency,
            counts,
        };
        follow(in_old_programme, &mut groups, itinerary.began..age);

        let Some(switch) = switch else {
            continue;
        };
        let programme = &switch.model.programme;
        let in_step = itinerary.share_in_step;
        for after in switch.habit_groups(before.habits) {
            for (is_in_step, share) in [(false, 1.0 - in_step), (true, in_step)] {
                let mut switched = Groups::default();
                for (&routine, people) in &groups {
                    let routine = programme.routine_after(&switch.handover, age, routine);
                    join(&mut switched, routine, people * after.share * share);
                }
                let in_new_programme = LesionFree {
                    programme,
                    calendar: switch.calendar(is_in_step),
                    habits: after.habits,
                    tendency,
                    counts,
                };
                follow(in_new_programme, &mut switched, age..programme.ages.end);
            }
        }
    }
}

/// Takes the groups through these ages. They divide as people have endoscopies, and as they miss
/// tests that are then offered again.
fn follow(mut cohort: LesionFree, groups: &mut Groups, ages: Range<usize>) {
    let calendar = cohort.calendar;
    let mut parts = Vec::new();
    let mut moving = Vec::new();
    let mut followed_up = Groups::default();
    for age in ages.start..ages.end.min(calendar.end_age()) {
        let resume = cohort.programme.resume_age(age);
        for (&before, people) in groups.iter_mut() {
            let invitations = calendar.invitations_at(&(age..age + 1), before.resume.into());
            if *people == 0.0 || !invitations.iter().any(|it| it.is_due(before.delays)) {
                continue;
            }
            cohort.birthday(invitations, before.delays, *people, &mut parts);
            *people = 0.0;
            for part in parts.drain(..) {
                let routine = Routine {
                    delays: part.delays,
                    ..before
                };
                let mut scoped = part.followed_up;
                join(&mut followed_up, routine.after_follow_up(resume), scoped);
                if let Some((endoscopy, took_it)) = part.lasting_test {
                    let last_endoscopy = Some(endoscopy);
                    moving.push((
                        Routine {
                            last_endoscopy,
                            ..routine
                        },
                        took_it,
                    ));
                    scoped += took_it;
                }
                if routine == before {
                    *people += part.people - scoped;
                } else {
                    moving.push((routine, part.people - scoped));
                }
            }
        }
        for (routine, people) in moving.drain(..).chain(followed_up.drain(..)) {
            join(groups, routine, people);
        }
    }
}

fn join(groups: &mut Groups, routine: Routine, people: f64) {
    if people > 0.0 {
        *groups.entry(routine).or_default() += people;
    }
}
