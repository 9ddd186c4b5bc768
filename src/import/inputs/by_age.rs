//! Which of the files' tables by age give the study its life table, and which its population.

use super::import::Import;
use super::{life_table, population};
use crate::error::{Error, Result};
use crate::import::country::{Found, Pooled};
use crate::import::file::several_sheets;
use crate::study::Sex;
use crate::study::figures::country::Quantity;

/// What a table by age can be to a study.
const KINDS: [(Quantity, &str); 2] = [
    (Quantity::DeathRate, "a life table"),
    (Quantity::People, "a population"),
];

/// Puts them into the study.
pub fn replace(import: &mut Import, tables: &[Found]) -> Result<()> {
    let is_of_use = |it: &Pooled| {
        KINDS
            .iter()
            .any(|(quantity, _)| it.given.quantity == *quantity)
    };
    if let Some(table) = tables.iter().find(|it| !it.series.iter().any(is_of_use)) {
        let problem = "it holds a registry's figures, which only a fit reads";
        return Err(Error::new(problem).in_file(&table.source.name));
    }
    for (quantity, what) in KINDS {
        let Some((table, series)) = latest(import, tables, quantity, what)? else {
            continue;
        };
        let keeps_sexes = quantity == Quantity::People || life_table::is_by_sex(&import.study);
        let series = chosen(import, &series, keeps_sexes);
        let replaced = check_same_ages(&series).and_then(|()| match quantity {
            Quantity::People => population::replace(import, &series),
            _ => life_table::replace(import, &series),
        });
        replaced.map_err(|error| error.in_file(&table.source.name))?;
    }
    Ok(())
}

/// The last table with this quantity, and its series. Where it is of one sex, and the table before it
/// of the other, both count.
fn latest<'t, 'a>(
    import: &mut Import,
    tables: &'t [Found<'a>],
    quantity: Quantity,
    what: &str,
) -> Result<Option<(&'t Found<'a>, Vec<&'t Pooled>)>> {
    let mut latest: Option<(&Found, Vec<&Pooled>)> = None;
    for table in tables {
        let mut series = Vec::from_iter(&table.series);
        series.retain(|it| it.given.quantity == quantity);
        match (&latest, &series[..]) {
            (_, []) => continue,
            (None, _) => {}
            (Some((_, earlier)), [own]) if is_of_other_sex(earlier, own) => series.extend(earlier),
            (Some((earlier, _)), _) if std::ptr::eq(earlier.source, table.source) => {
                let error = several_sheets(what, &[earlier.sheet, table.sheet]);
                return Err(error.in_file(&table.source.name));
            }
            (Some((earlier, _)), _) => import.note_overwritten(earlier.source, table.source, what),
        }
        latest = Some((table, series));
    }
    Ok(latest)
}

fn is_of_other_sex(earlier: &[&Pooled], own: &Pooled) -> bool {
    let other = own.given.sex.map(Sex::other);
    matches!(earlier, [only] if other.is_some() && only.given.sex == other)
}

/// One for everyone, or men's and then women's. Those go first if the study `keeps_sexes` apart.
fn chosen<'p>(import: &mut Import, all: &[&'p Pooled], keeps_sexes: bool) -> Vec<&'p Pooled> {
    let of = |sex| all.iter().copied().find(|it| it.given.sex == sex);
    match (of(None), of(Some(Sex::Male)), of(Some(Sex::Female))) {
        (everyone, Some(men), Some(women)) if keeps_sexes || everyone.is_none() => {
            if everyone.is_some() {
                import.note("Men's and women's figures were used, and not those for both.");
            }
            vec![men, women]
        }
        (Some(everyone), ..) => {
            if all.len() > 1 {
                import.note("The figures for both sexes together were used.");
            }
            vec![everyone]
        }
        (None, ..) => {
            let people = all[0].given.sex.map_or("", Sex::people);
            import.note(format!("The figures of {people} stand for everyone."));
            vec![all[0]]
        }
    }
}

fn check_same_ages(series: &[&Pooled]) -> Result<()> {
    let ages = |it: &Pooled| Vec::from_iter(it.given.bands.iter().map(|band| band.ages.clone()));
    match series {
        [men, women] if ages(men) != ages(women) => {
            Err(Error::new("men and women must have rows for the same ages"))
        }
        _ => Ok(()),
    }
}
