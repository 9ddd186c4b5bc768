//! An answer's tables and charts.

use super::*;
use crate::report::chart::Picture;

/// The first table: its headings, its mean year and its notes.
fn table(answer: &Answer) -> (Vec<&str>, Vec<&str>, String) {
    let Block::Table(table) = &answer.tables[0] else {
        panic!("{answer:?}");
    };
    let headings = table.columns[1..].iter().map(String::as_str);
    let mean_year = table.rows.last().unwrap()[1..].iter();
    let figures = mean_year.map(|cell| cell.text.as_str());
    (headings.collect(), figures.collect(), table.notes.concat())
}

#[test]
fn harm_and_savings_are_headed_as_such_with_no_minus_sign() {
    let (study, mut projection) = by_hand("FIT 45-75, 1", &[]);
    projection.strategies[0].fill(projection.current[0].clone());
    for year in &mut projection.strategies[0] {
        year.deaths += 40.0;
        year.colonoscopies_by_reason[1] -= 2000.0;
        year.programme_cost -= 3e6;
    }
    let answer = answer(&(study, projection), |it| it.changes(|_| None));
    let (headings, figures, notes) = table(&answer);
    assert_eq!(
        Vec::from_iter(headings.into_iter().zip(figures)),
        [
            ("Extra deaths", "40"),
            ("Fewer colonoscopies", "2,000"),
            ("All colonoscopies", "5,000"),
            ("Programme saving", "¥3M"),
            ("Whole programme cost", "¥7M"),
            ("Saving, with cancer care", "¥3M"),
        ]
    );
    assert!(!notes.contains("minus"));
    let deaths = &chart(&answer, 0).table;
    assert_eq!(deaths.title, "Extra deaths");
    assert_eq!(deaths.rows[0][1].datum, Datum::Number(40.0));
}

#[test]
fn a_column_that_goes_both_ways_explains_its_minus_sign() {
    // The net cost is 3, 3, 3, −6, −6 and −6 million.
    let answer = answer(&by_hand("FIT 45-75, 1", &[]), |it| it.changes(|_| None));
    let (headings, figures, notes) = table(&answer);
    assert_eq!([headings[0], figures[0]], ["Deaths prevented", "100"]);
    assert_eq!(
        [headings[5], figures[5]],
        ["Extra cost, with cancer care", "−¥1.5M"]
    );
    assert!(notes.contains("A minus sign means"));
}

#[test]
fn a_table_rounds_as_its_sentence_does() {
    let (study, mut projection) = by_hand("FIT 45-75, 1", &[]);
    for year in &mut projection.current {
        year.deaths = 400.0 + 8_146.0;
    }
    let answer = answer(&(study, projection), |it| it.changes(|_| None));
    assert!(answer.findings[0].paragraphs[0].contains("about 8,100 deaths"));
    let (_, figures, _) = table(&answer);
    assert_eq!(figures[0], "8,100");
}

#[test]
fn every_question_has_three_charts_that_draw_with_or_without_a_programme_so_far() {
    for id in ["japan-plan", "england"] {
        let study = study(id, &[]);
        for question in Question::ALL {
            let asked = Asked {
                study: &study,
                entries: &Entries::default(),
            };
            let proposed = asked.proposal(question).unwrap().study;
            let sampling = Sampling::new(&proposed, None, Some(2000), 1).unwrap();
            let projection = block_on(project(&Inline, &proposed, sampling, |_| {})).unwrap();
            let answer = answer(&(study.clone(), projection), |it| match question {
                Question::Budget => it.budget(|_| None, None),
                _ => it.changes(|_| None),
            });
            assert_eq!(answer.findings.len(), proposed.strategies.len());
            let draws = |block: &Block| matches!(block, Block::Chart(it) if Picture::bare(it, 300.0).to_svg().is_ok());
            assert_eq!(answer.leading_charts().into_iter().filter(draws).count(), 3);
        }
    }
}
