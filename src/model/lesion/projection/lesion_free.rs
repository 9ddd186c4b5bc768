//! The exact expectation for people who never get a lesion, across a switch of programme.

use std::ops::Range;

use super::programmes::{Itinerary, SoFar, Switch};
use crate::model::lesion::counts::Counts;
use crate::model::lesion::lesion_free::{LesionFree, by_tendency};
use crate::model::lesion::standing::Routine;

/// People who will get the same invitations.
#[derive(Clone, Copy)]
struct Group {
    routine: Routine,
    people: f64,
}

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
        let mut groups = Vec::new();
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
                let mut switched = Vec::new();
                for group in &groups {
                    let routine = switch.routine(age, group.routine);
                    join(&mut switched, routine, group.people * after.share * share);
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

/// Takes the groups through these ages. They divide as people have endoscopies.
fn follow(mut cohort: LesionFree, groups: &mut Vec<Group>, ages: Range<usize>) {
    let calendar = cohort.calendar;
    let mut moving = Vec::new();
    for age in ages.start..ages.end.min(calendar.end_age()) {
        let mut followed_up = 0.0;
        for group in groups.iter_mut() {
            let invitations = calendar.invitations_at(&(age..age + 1), group.routine.resume);
            let Some(most_invasive) = invitations.last() else {
                continue;
            };
            let scoped = cohort.birthday(invitations, group.people);
            group.people -= scoped.followed_up + scoped.took_lasting_test;
            followed_up += scoped.followed_up;
            let routine = Routine {
                last_endoscopy: most_invasive.endoscopy(),
                ..group.routine
            };
            let people = scoped.took_lasting_test;
            moving.push(Group { routine, people });
        }
        for group in moving.drain(..) {
            join(groups, group.routine, group.people);
        }
        let after_follow_up = Routine::from_age(cohort.programme.resume_age(age));
        join(groups, after_follow_up, followed_up);
    }
}

fn join(groups: &mut Vec<Group>, routine: Routine, people: f64) {
    if people <= 0.0 {
        return;
    }
    match groups.iter_mut().find(|group| group.routine == routine) {
        Some(group) => group.people += people,
        None => groups.push(Group { routine, people }),
    }
}
