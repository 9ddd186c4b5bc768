//! What the words of headings, and those after a typed number, mean. Each list is parted by
//! spaces, and is in lower case and without accents.

use super::spelling::is_among;

/// The part that a word plays in a heading.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Meaning {
    Cost,
    /// The word "effect" itself. See [`Meaning::is_effect`] for all the measures of health.
    Effect,
    Effectiveness,
    Qalys,
    Dalys,
    LifeYears,
    /// A vaguer word for effect, such as "benefit".
    Benefit,
    /// Worked out from both cost and effect, such as an ICER.
    Derived,
    Discounted,
    Undiscounted,
    /// A difference between two strategies.
    Incremental,
    /// "Gained" or "averted": more is better, whatever is counted.
    Gained,
    /// "Lost" or "deaths": less is better.
    Harm,
    /// A spread or a limit, and not the value itself.
    Statistic,
    Currency,
    /// Part of a unit that multiplies or divides, such as "per 1,000".
    Scale,
    Male,
    Female,
    /// Changes nothing, such as "total" or "per person".
    Filler,
    /// In none of the lists. It may be part of the name of a strategy or a parameter.
    Unknown,
}

/// In headings and beside amounts alike. A backslash is how Shift-JIS spells the yen sign.
pub const CURRENCIES: &str = "us$ $ € £ ¥ ₩ ₹ \\ us usd eur gbp jpy nok sek dkk chf cad aud \
    nzd cny rmb krw inr brl zar pln kr dollar dollars euro euros pound pounds yen \
    yuan won kroner kronor 円 元 원";

/// Each meaning, and the words that have it.
const MEANINGS: &[(Meaning, &str)] = &[
    (
        Meaning::Cost,
        "cost costs totalcost totalcosts totcost kosten gesamtkosten cout couts coste costes costo \
         costos costi custo custos kostnad kostnader koszt koszty 費用 総費用 コスト 成本 费用 \
         비용 затраты стоимость",
    ),
    (
        Meaning::Effect,
        "effect effects effekt effekte effecten effet effets efecto efectos effetto effetti efeito \
         efeitos efekt 効果 效果 효과 эффект",
    ),
    (
        Meaning::Effectiveness,
        "effectiveness eff efficacite efectividad efetividade efficacia effektivitat",
    ),
    (
        Meaning::Qalys,
        "qaly qalys totalqalys qale qalyg avac avacs avaq",
    ),
    (Meaning::Dalys, "daly dalys avad"),
    (
        Meaning::LifeYears,
        "ly lys lyg lifeyears lifeyear yll lebensjahre",
    ),
    (
        Meaning::Benefit,
        "benefit benefits utility utilities nutzen",
    ),
    (
        Meaning::Derived,
        "icer icers icur acer nmb inmb nhb inhb inb ratio threshold wtp",
    ),
    (
        Meaning::Discounted,
        "discounted disc discount discounting diskontiert actualise actualises actualisees \
         descontado descontados diskontert",
    ),
    (
        Meaning::Undiscounted,
        "undiscounted undisc nondiscounted undiskontiert udiskontert",
    ),
    (
        Meaning::Incremental,
        "incremental increment increments incr inc delta δ ∆ diff difference extra additional vs \
         versus inkrementelle 増分費用",
    ),
    (
        Meaning::Gained,
        "gained gain gains averted avoided prevented saved saving savings detected found free \
         evitados evitees evites vermieden vermiedene",
    ),
    (
        Meaning::Harm,
        "lost loss losses death deaths mortality cases cancers",
    ),
    (
        Meaning::Statistic,
        "sd se sem std stdev deviation error variance var ci ui lower upper low high min max lcl \
         ucl lb ub median",
    ),
    (Meaning::Currency, CURRENCIES),
    (
        Meaning::Male,
        "male males men manner mannlich hommes hombres menn 男 男性 varones homens \
         masculino maschi uomini mannen maend miehet mezczyzni masculin 남자",
    ),
    (
        Meaning::Female,
        "female females women frauen weiblich femmes mujeres kvinner 女 女性 mulheres \
         feminino femenino femmine donne vrouwen kvinnor kvinder naiset kobiety feminin 여자",
    ),
    (
        Meaning::Filler,
        "total totals tot totaux totales mean average avg expected lifetime net per in of en de \
         person persons people patient patients capita pp prices",
    ),
];

/// Words for a multiple, by its power of ten.
const MAGNITUDES: [(i32, &str); 8] = [
    (
        3,
        "thousand thousands thou thous ths tsd tausend millier milliers mille miles migliaia \
         milhares tusen duizend тыс 千 千円 千人 千元 천 천원 천명",
    ),
    (4, "万 万円 万人 万元 만 만원 만명"),
    (5, "lakh lakhs"),
    (
        6,
        "million millions mio mln mn millionen millones milioni milhoes millioner miljoen млн 百万 \
         百万円 백만원",
    ),
    (7, "crore crores"),
    (8, "億 億円 亿 亿元 억원"),
    (9, "billion billions bn mrd milliard milliards milliarden"),
    (12, "trillion trillions tn"),
];

/// Letters that are multiples only beside a number or a currency, or alone in brackets.
const MAGNITUDE_LETTERS: [(i32, &str); 4] = [(3, "k"), (6, "m mm mill"), (9, "b"), (12, "t")];

/// Letters that make a multiple of a currency, as in "kEUR", "MNOK" and the German "T€".
const CURRENCY_PREFIXES: [(i32, char); 3] = [(3, 'k'), (3, 't'), (6, 'm')];

/// Units that are not converted, but cannot be passed over. "Mil" is a thousand in Spanish and a
/// million in English.
pub const DOUBTFUL_UNITS: &str = "mil hundred hundreds cent cents pence  100";

/// Words that divide by the number after them.
pub const PER: &str = "per / pro par pour por je";
/// Words that turn "discounted" round.
pub const NEGATIONS: &str = "not non no un without nicht sans sin";

/// The meaning of a word by itself.
pub fn meaning_of(word: &str) -> Meaning {
    look_up(word, MEANINGS).unwrap_or(Meaning::Unknown)
}

/// The power of ten that a word stands for: 3 for "thousands", and for "keur".
pub fn magnitude_of(word: &str) -> Option<i32> {
    for (power, prefix) in CURRENCY_PREFIXES {
        if let Some(currency) = word.strip_prefix(prefix)
            && currency.len() >= 2
            && is_among(currency, CURRENCIES)
        {
            return Some(power);
        }
    }
    look_up(word, &MAGNITUDES)
}

/// The power of ten that a letter may stand for: 3 for "k".
pub fn magnitude_of_letter(word: &str) -> Option<i32> {
    look_up(word, &MAGNITUDE_LETTERS)
}

/// What stands beside the first list that has the word.
fn look_up<T: Copy>(word: &str, lists: &[(T, &str)]) -> Option<T> {
    for &(value, list) in lists {
        if is_among(word, list) {
            return Some(value);
        }
    }
    None
}

impl Meaning {
    /// Whether it names some measure of health.
    pub fn is_effect(self) -> bool {
        use Meaning::{Benefit, Dalys, Effect, Effectiveness, LifeYears, Qalys};
        matches!(
            self,
            Effect | Effectiveness | Qalys | Dalys | LifeYears | Benefit
        )
    }

    /// Whether it names a cost or an effect.
    pub fn is_outcome(self) -> bool {
        self == Self::Cost || self.is_effect()
    }
}
