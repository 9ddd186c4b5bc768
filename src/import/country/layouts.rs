//! One known table, written in many layouts, comes back the same or is refused.

use proptest::prelude::*;

use super::{CountryReading, Known};
use crate::import::{NamedFile, Pair, ReadOptions};
use crate::study::Sex;
use crate::study::figures::country::Quantity;
use crate::testing::seeded;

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
/// What the figures differ in. Those of the second year and the second place are wanted.
const NAMES: [&str; 4] = ["Age", "Sex", "Year", "Country"];
const AGE: usize = 0;
const SEX: usize = 1;

/// How the labels of the rows are written.
#[derive(Debug, Clone, Copy, PartialEq)]
enum Rows {
    InFull,
    WhereTheyChange,
    InSections,
}

#[derive(Debug)]
struct Layout {
    /// Places in [`NAMES`], the outermost first.
    down: Vec<usize>,
    across: Vec<usize>,
    rows: Rows,
    sexes: [&'static str; 3],
    bands: [&'static str; 2],
    delimiter: &'static str,
    has_total_of_ages: bool,
    has_total_of_sexes: bool,
    has_footnote: bool,
    is_upside_down: bool,
}

/// For each of [`NAMES`], the place of a label.
type Key = [usize; 4];

impl Layout {
    fn label(&self, name: usize, key: Key) -> String {
        let place = key[name];
        let Some(first) = FIRST_AGES.get(place).filter(|_| name == AGE) else {
            let others = [&self.sexes[..], &["2021", "2022"], &["Erewhon", "Utopia"]];
            return name
                .checked_sub(1)
                .map_or("Total", |it| others[it][place])
                .into();
        };
        let next = FIRST_AGES.get(place + 1);
        self.bands[usize::from(next.is_none())]
            .replace("{first}", &first.to_string())
            .replace("{last}", &next.map_or(0, |next| next - 1).to_string())
            .replace("{next}", &next.unwrap_or(&0).to_string())
    }

    /// Every way to combine the labels of these `names`, in the order of the table.
    fn keys(&self, names: &[usize]) -> Vec<Key> {
        let counts = [
            6 + usize::from(self.has_total_of_ages),
            2 + usize::from(self.has_total_of_sexes),
            2,
            2,
        ];
        let mut keys = vec![[0; 4]];
        for &name in names {
            let with = |key: Key| {
                (0..counts[name]).map(move |place| {
                    std::array::from_fn(|it| if it == name { place } else { key[it] })
                })
            };
            keys = keys.into_iter().flat_map(with).collect();
        }
        if self.is_upside_down {
            keys.reverse();
        }
        keys
    }

    /// A merged cell or an outline has a label only where it, or one outside it, changes.
    fn begins(names: &[usize], keys: &[Key], place: usize) -> bool {
        place == 0
            || names
                .iter()
                .any(|&it| keys[place][it] != keys[place - 1][it])
    }

    fn written(&self) -> String {
        let (rows, columns) = (self.keys(&self.down), self.keys(&self.across));
        let sections = if self.rows == Rows::InSections {
            self.down.len() - 1
        } else {
            0
        };
        let stub = &self.down[sections..];
        let mut lines = Vec::new();
        for level in 0..self.across.len().max(1) {
            let is_lowest = level + 1 >= self.across.len();
            let names = stub
                .iter()
                .map(|&it| if is_lowest { NAMES[it] } else { "" }.to_string());
            let heading = |place: usize| match self.across.get(level) {
                None => "Cases".to_string(),
                Some(&name) if Self::begins(&self.across[..=level], &columns, place) => {
                    self.label(name, columns[place])
                }
                Some(_) => String::new(),
            };
            lines.push(Vec::from_iter(names.chain((0..columns.len()).map(heading))));
        }
        for (place, &row) in rows.iter().enumerate() {
            let mut cells = Vec::new();
            for (level, &name) in self.down.iter().enumerate() {
                let is_shown =
                    self.rows == Rows::InFull || Self::begins(&self.down[..=level], &rows, place);
                let label = is_shown.then(|| self.label(name, row));
                match level < sections {
                    true => lines.extend(label.map(|it| vec![it])),
                    false => cells.push(label.unwrap_or_default()),
                }
            }
            let figure =
                |column: &Key| cases(std::array::from_fn(|it| row[it] + column[it])).to_string();
            cells.extend(columns.iter().map(figure));
            lines.push(cells);
        }
        let lines = Vec::from_iter(lines.iter().map(|cells| cells.join(self.delimiter)));
        let footnote = if self.has_footnote {
            "\n\nStandard: 2000 U.S. Std. Million"
        } else {
            ""
        };
        format!("Number of new cases\n{}{footnote}", lines.join("\n"))
    }

    /// Numbers and letters with no heading could be anything, and bare ages do not show bands of
    /// unequal width.
    fn may_be_refused(&self) -> bool {
        let has_heading = match self.rows {
            Rows::InSections => self.down.last() == Some(&SEX) && !self.down.contains(&AGE),
            _ => self.down.contains(&SEX),
        };
        let is_coded = self.sexes[0] == "1" || (self.sexes[0] == "M" && self.down.contains(&SEX));
        (is_coded && !has_heading) || self.bands[0] == "{first}"
    }
}

fn cases([age, sex, year, place]: Key) -> usize {
    let of_sex = |cases: &[usize; 6]| cases.get(age).copied().unwrap_or(cases.iter().sum());
    let cases = CASES
        .get(sex)
        .map_or(CASES.iter().map(of_sex).sum(), of_sex);
    cases * (2 - year) * (3 - 2 * place)
}

prop_compose! {
    fn layout()(
        order in Just(vec![0, 1, 2, 3]).prop_shuffle(),
        down in 1..=4_usize,
        rows in prop::sample::select(&[Rows::InFull, Rows::WhereTheyChange, Rows::InSections][..]),
        sexes in prop::sample::select(&SEXES[..]),
        bands in prop::sample::select(&BANDS[..]),
        delimiter in prop::sample::select(&[",", ";", "\t"][..]),
        switches in any::<[bool; 4]>(),
    ) -> Layout {
        let [has_total_of_ages, has_total_of_sexes, has_footnote, is_upside_down] = switches;
        let (down, across) = (order[..down].to_vec(), order[down..].to_vec());
        Layout {
            down, across, rows, sexes, bands, delimiter,
            has_total_of_ages, has_total_of_sexes, has_footnote, is_upside_down,
        }
    }
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn a_table_is_the_same_in_every_layout_or_is_refused(layout in layout()) {
        let text = layout.written();
        let file = NamedFile::new("table.csv", text.as_str());
        let options = ReadOptions {
            filters: vec![Pair::parse("country=Utopia", "").unwrap()],
            ..ReadOptions::default()
        };
        let known = Known { year: Some(2022), people: None };
        let reading = CountryReading::new(&[file], &options, known);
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
