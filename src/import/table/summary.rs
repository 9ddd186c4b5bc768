//! Rows that sum up the others, such as "Total", "Mean" and "95% CI".

use super::Table;
use crate::import::file::sheet::Row;
use crate::import::listing::{listed, quoted};
use crate::import::text::spelling::{is_among, normalised};
use crate::import::text::words::words;

const TOTALS: &str = "total totals totaal totale totalt totaux totales subtotal sum summe gesamt insgesamt somme \
    ensemble suma soma summa razem итого всего 合計 総計 総数 計 合计 总计 합계 계";
const STATISTICS: &str = "mean means average avg median sd stdev stddev deviation variance difference \
    differences diff increment incremental icer mittelwert mittel durchschnitt standardabweichung differenz \
    moyenne mediane ecart media mediana promedio desviacion desvio gemiddelde gjennomsnitt medel среднее \
    平均 平均値 平均值 均值 標準偏差 标准差 中央値 差 평균 표준편차";
/// These sum up draws, but may also name a strategy, or be only a part of a label.
const LESSER: &str = "min max minimum maximum se sem error err var count n ci cri ui lower upper low high lcl ucl \
    limit bound interval percentile quantile quartile p q th st nd rd % standard std dev type grand overall all \
    ages of the psa probabilistic deterministic base case expected value values result results";

/// What a row's label makes it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Summary {
    Total,
    /// A mean, a spread or a difference.
    Statistic,
    /// A summary where it stands among draws or ages, but perhaps a name elsewhere: "Max", "Base case".
    Possible,
}

impl Summary {
    /// `None` for any label with another word in it, such as "Total colonoscopy".
    pub fn of(label: &str) -> Option<Self> {
        if label.bytes().all(|byte| byte.is_ascii_digit()) {
            return None;
        }
        let words = words(&normalised(label));
        let is_figure = |word: &str| word.starts_with(|c: char| c.is_ascii_digit());
        let is_known = |word: &str| {
            is_figure(word)
                || [TOTALS, STATISTICS, LESSER]
                    .iter()
                    .any(|list| is_among(word, list))
        };
        if !words.iter().all(|word| is_known(&word.text)) {
            return None;
        }
        let has = |list: &str| words.iter().any(|word| is_among(&word.text, list));
        if words.iter().any(|word| is_figure(&word.text)) {
            // "2.5%" and "95% CI" are limits, but "Base case 2" and "P1" are names.
            return has("% percentile quantile quartile ci").then_some(Self::Possible);
        }
        if has(STATISTICS) || has("grand") {
            Some(Self::Statistic)
        } else if has(TOTALS) {
            Some(Self::Total)
        } else {
            has(LESSER).then_some(Self::Possible)
        }
    }
}

impl Table<'_> {
    /// Leaves out every row whose label in `column` is that of a summary.
    pub fn leave_out_any_summary(&mut self, column: usize) {
        self.leave_out_summaries(column, |row| Summary::of(row.cell(column)).is_some());
    }

    /// Leaves out the rows that `is_summary` picks, and names them by their labels in `column`.
    pub fn leave_out_summaries(&mut self, column: usize, is_summary: impl Fn(Row) -> bool) {
        let summaries = self.rows.iter().filter(|row| is_summary(**row));
        let labels: indexmap::IndexSet<&str> = summaries.map(|row| row.cell(column)).collect();
        let labels = listed(labels.into_iter().map(quoted));
        if !labels.is_empty() {
            self.leave_out(
                &format!("taken for a summary of the other rows ({labels})"),
                is_summary,
            );
            self.account
                .cautions
                .extend(self.account.lines.last().cloned());
        }
    }
}
