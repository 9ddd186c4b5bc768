//! The labels of rows and columns that sum up the others, such as "Total", "Mean" and "95% CI".

use super::spelling::{is_digits, normalised};
use super::words::{Word, words};

const TOTALS: &str = "total totals totaal totale totalt totaux totales subtotal sum summe gesamt \
    insgesamt somme ensemble suma soma summa razem итого всего 合計 総計 総数 計 合计 总计 합계 계";
const STATISTICS: &str = "mean means average avg median sd stdev stddev deviation variance \
    difference differences diff increment incremental icer mittelwert mittel durchschnitt \
    standardabweichung differenz moyenne mediane ecart media mediana promedio desviacion desvio \
    gemiddelde gjennomsnitt medel среднее 平均 平均値 平均值 均值 標準偏差 标准差 中央値 差 평균 \
    표준편차";
/// These sum up draws, but may also name a strategy, or be only a part of a label.
const POSSIBLE: &str = "min max minimum maximum se sem error err var count n ci cri ui lower upper \
    low high lcl ucl limit bound interval percentile quantile quartile p q th st nd rd % standard \
    std dev type grand overall all ages of the psa probabilistic deterministic base case expected \
    value values result results";

/// These make a limit of a label with a number in it.
const LIMITS: &str = "% percentile quantile quartile ci";

/// What a label makes its row or column.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Summary {
    Total,
    /// A mean, a spread or a difference.
    Statistic,
    /// A summary among draws or ages, but perhaps a name elsewhere: "Max", "Base case".
    Possible,
}

impl Summary {
    /// `None` for any label with another word in it, such as "Total colonoscopy".
    pub fn of(label: &str) -> Option<Self> {
        if is_digits(label) {
            return None;
        }
        let words = words(&normalised(label));
        if !words.iter().all(may_be_in_summary) {
            return None;
        }
        let has = |list: &str| words.iter().any(|word| word.is_among(list));
        if words.iter().any(Word::is_figure) {
            // "2.5%" and "95% CI" are limits, but "Base case 2" and "P1" are names.
            has(LIMITS).then_some(Self::Possible)
        } else if has(STATISTICS) || has("grand") {
            Some(Self::Statistic)
        } else if has(TOTALS) {
            Some(Self::Total)
        } else {
            has(POSSIBLE).then_some(Self::Possible)
        }
    }
}

/// Whether a label is that of any kind of summary.
pub fn is_summary(label: &str) -> bool {
    Summary::of(label).is_some()
}

fn may_be_in_summary(word: &Word) -> bool {
    word.is_figure()
        || word.is_among(TOTALS)
        || word.is_among(STATISTICS)
        || word.is_among(POSSIBLE)
}
