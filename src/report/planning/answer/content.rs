//! What an answer holds, in the order in which it is read.

use crate::report::Block;
use crate::study::Strategy;

/// The answer to one question.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Answer {
    /// One for each change.
    pub findings: Vec<Finding>,
    /// Deaths, colonoscopies and budget.
    pub charts: Vec<Block>,
    /// The running net cost, where that is asked about.
    pub payback: Option<Block>,
    /// What it takes to read those sentences and charts.
    pub notes: Vec<String>,
    pub tables: Vec<Block>,
    /// What a reader must know before acting on it.
    pub cautions: Vec<String>,
    /// What a brief leaves to its annex.
    pub more: Vec<Block>,
    /// Who is counted, and what the ranges rest on.
    pub method: String,
    /// The strategies that it is about.
    pub strategies: Vec<Strategy>,
}

/// What is said of one change.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Finding {
    /// Its name and its verdict, where it stands beside others.
    pub heading: Option<String>,
    pub paragraphs: Vec<String>,
    /// Its ranges and chances. Empty until there are bands.
    pub how_sure: String,
}

impl Finding {
    /// Does nothing until there are ranges.
    pub(super) fn add_after_ranges(&mut self, sentence: Option<String>) {
        if let Some(sentence) = sentence.filter(|_| !self.how_sure.is_empty()) {
            self.how_sure += &format!(" {sentence}");
        }
    }
}

/// Some ranges as a sentence. Empty if there are none.
pub(super) fn likely(ranges: Option<String>) -> String {
    let sentence = ranges.map(|ranges| format!("Likely range (95%): {ranges}."));
    sentence.unwrap_or_default()
}

impl Answer {
    /// Some of its tables or charts, whose downloads then say what the page says around them.
    pub fn explained(&self, blocks: Vec<Block>) -> Vec<Block> {
        let mut context = Vec::new();
        for finding in &self.findings {
            context.extend(finding.paragraphs.first().cloned());
        }
        context.extend_from_slice(&self.notes);
        context.extend_from_slice(&self.cautions);
        context.push(self.method.clone());
        let explain = |block: Block| block.with_context(&context);
        blocks.into_iter().map(explain).collect()
    }

    /// Those for a brief's page, and those for its annex. Several would not fit on the page.
    pub fn tables_of_brief(&self) -> [Vec<Block>; 2] {
        match self.tables.len() {
            0 | 1 => [self.tables.clone(), Vec::new()],
            _ => [Vec::new(), self.tables.clone()],
        }
    }

    /// The same for its charts. Where there is a payback, the table has the budget's years.
    pub fn charts_of_brief(&self) -> [Vec<Block>; 2] {
        match (&self.payback, &self.charts[..]) {
            (Some(payback), [deaths, colonoscopies, budget]) => {
                let on_page = [deaths, colonoscopies, payback].map(Block::clone);
                [on_page.into(), vec![budget.clone()]]
            }
            _ => [self.charts.clone(), Vec::new()],
        }
    }

    /// The three that answer its question best.
    pub fn leading_charts(&self) -> Vec<Block> {
        match (&self.payback, &self.charts[..]) {
            (Some(payback), [deaths, _, budget]) => {
                [budget, payback, deaths].map(Block::clone).into()
            }
            _ => self.charts.clone(),
        }
    }
}
