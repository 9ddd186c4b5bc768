//! One known table, written in many layouts, comes back the same or is refused.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::CountryReading;
use crate::import::{NamedFile, ReadOptions};
use crate::study::Sex;
use crate::study::figures::country::Quantity;

const FIRST_AGES: [usize; 6] = [0, 20, 40, 55, 70, 85];
/// Of men, and of women.
const CASES: [[usize; 6]; 2] = [
    [2, 61, 730, 2410, 3150, 820],
    [3, 58, 640, 1720, 2630, 1190],
];
const SEXES: [[&str; 3]; 5] = [
    ["Male", "Female", "Total"],
    ["M", "F", "T"],
    ["1", "2", "0"],
    ["Hombres", "Mujeres", "Ambos sexos"],
    ["männlich", "weiblich", "Insgesamt"],
];
const BANDS: [[&str; 2]; 7] = [
    ["{first}-{last}", "{first}+"],
    ["{first}", "{first}"],
    ["{first}-{next}", "{first} and over"],
    ["Y{first}-{last}", "Y_OPEN"],
    ["{first} to {last} years", "{first}-150"],
    ["{first} bis unter {next} Jahre", "{first} Jahre und älter"],
    ["Age_{first}_{last}", "Age_{first}_plus"],
];

#[derive(Debug, Clone, Copy)]
enum Shape {
    Long,
    SexesAcross,
    AgesAcross,
    YearsAcross,
}

const SHAPES: [Shape; 4] = [
    Shape::Long,
    Shape::SexesAcross,
    Shape::AgesAcross,
    Shape::YearsAcross,
];

#[derive(Debug)]
struct Layout {
    shape: Shape,
    sexes: [&'static str; 3],
    bands: [&'static str; 2],
    delimiter: &'static str,
    has_total_of_ages: bool,
    has_total_of_sexes: bool,
    has_footnote: bool,
    is_upside_down: bool,
}

impl Layout {
    /// Each label of ages, with the cases of each sex.
    fn table(&self) -> Vec<(String, Vec<usize>)> {
        let mut table = Vec::new();
        for (place, first) in FIRST_AGES.into_iter().enumerate() {
            let next = FIRST_AGES.get(place + 1);
            let label = self.bands[usize::from(next.is_none())]
                .replace("{first}", &first.to_string())
                .replace("{last}", &next.map_or(0, |next| next - 1).to_string())
                .replace("{next}", &next.unwrap_or(&0).to_string());
            table.push((label, CASES.map(|cases| cases[place]).to_vec()));
        }
        if self.has_total_of_ages {
            table.push((
                "Total".into(),
                CASES.map(|cases| cases.iter().sum()).to_vec(),
            ));
        }
        for (_, cases) in table.iter_mut().filter(|_| self.has_total_of_sexes) {
            cases.push(cases.iter().sum());
        }
        if self.is_upside_down {
            table.reverse();
        }
        table
    }

    fn written(&self) -> String {
        let table = self.table();
        let sexes = &self.sexes[..table[0].1.len()];
        let mut lines = Vec::new();
        let cells = |cells: Vec<String>| cells.join("|");
        match self.shape {
            Shape::Long | Shape::YearsAcross => {
                let is_long = matches!(self.shape, Shape::Long);
                lines.push(
                    if is_long {
                        "Sex|Age|Cases"
                    } else {
                        "Sex|Age|2021|2022"
                    }
                    .to_string(),
                );
                for (label, cases) in &table {
                    for (sex, cases) in sexes.iter().zip(cases) {
                        let other_year = if is_long {
                            String::new()
                        } else {
                            format!("{}|", 2 * cases)
                        };
                        lines.push(format!("{sex}|{label}|{other_year}{cases}"));
                    }
                }
            }
            Shape::SexesAcross => {
                lines.push(format!("Age group|{}", sexes.join("|")));
                for (label, cases) in &table {
                    lines.push(format!(
                        "{label}|{}",
                        cells(cases.iter().map(usize::to_string).collect())
                    ));
                }
            }
            Shape::AgesAcross => {
                lines.push(format!(
                    "Sex|{}",
                    cells(table.iter().map(|row| row.0.clone()).collect())
                ));
                for (place, sex) in sexes.iter().enumerate() {
                    lines.push(format!(
                        "{sex}|{}",
                        cells(table.iter().map(|row| row.1[place].to_string()).collect())
                    ));
                }
            }
        }
        let footnote = if self.has_footnote {
            "\n\nStandard: 2000 U.S. Std. Million"
        } else {
            ""
        };
        format!("Number of new cases\n{}{footnote}", lines.join("\n")).replace('|', self.delimiter)
    }

    /// Numbers as headings could be anything, and bare ages do not show bands of unequal width.
    fn may_be_refused(&self) -> bool {
        let has_coded_headings = matches!(self.shape, Shape::SexesAcross) && self.sexes[0] == "1";
        has_coded_headings || self.bands[0] == "{first}"
    }
}

prop_compose! {
    fn layout()(
        shape in prop::sample::select(&SHAPES[..]),
        sexes in prop::sample::select(&SEXES[..]),
        bands in prop::sample::select(&BANDS[..]),
        delimiter in prop::sample::select(&[",", ";", "\t"][..]),
        switches in any::<[bool; 4]>(),
    ) -> Layout {
        let [has_total_of_ages, has_total_of_sexes, has_footnote, is_upside_down] = switches;
        Layout {
            shape, sexes, bands, delimiter,
            has_total_of_ages, has_total_of_sexes, has_footnote, is_upside_down,
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 1000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_table_is_the_same_in_every_layout_or_is_refused(layout in layout()) {
        let text = layout.written();
        let file = NamedFile::new("table.csv", text.as_str());
        let reading = CountryReading::new(&[file], &ReadOptions::default(), Some(2022));
        let figures = match reading.figures {
            Ok(figures) if reading.other_files.is_empty() => figures,
            refused => {
                prop_assert!(layout.may_be_refused(), "{refused:?} for\n{text}");
                return Ok(());
            }
        };
        let series = figures.series_of(Quantity::Cases);
        prop_assert_eq!(series.len(), 2, "{}", text);
        for ((series, sex), cases) in series.into_iter().zip(Sex::BOTH).zip(CASES) {
            let found = series.bands.iter().map(|band| (band.ages.start, band.value));
            let expected = FIRST_AGES.into_iter().zip(cases.map(|cases| cases as f64));
            prop_assert!(series.sex == Some(sex) && found.eq(expected), "{series:?} for\n{text}");
            prop_assert!(series.bands[5].is_open(), "{}", text);
        }
    }
}
