//! The page's views.

/// One of the page's views.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Tab {
    /// Only a plan has it.
    Questions,
    Results,
    Outcomes,
    Uncertainty,
    Design,
    Projection,
    Method,
    Evidence,
    Author,
    /// These two are reached from the header.
    Country,
    Brief,
}

impl Tab {
    /// In the order of the page.
    pub const ALL: [Self; 11] = [
        Self::Questions,
        Self::Results,
        Self::Outcomes,
        Self::Uncertainty,
        Self::Design,
        Self::Projection,
        Self::Method,
        Self::Evidence,
        Self::Author,
        Self::Country,
        Self::Brief,
    ];

    /// Links and supplements store these, so none can be renamed.
    pub fn id(self) -> &'static str {
        match self {
            Self::Questions => "questions",
            Self::Results => "results",
            Self::Outcomes => "outcomes",
            Self::Uncertainty => "uncertainty",
            Self::Design => "design",
            Self::Projection => "capacity",
            Self::Method => "method",
            Self::Evidence => "evidence",
            Self::Country => "country",
            Self::Author => "author",
            Self::Brief => "brief",
        }
    }

    /// Its name on the page.
    pub fn label(self) -> &'static str {
        match self {
            Self::Questions => "Questions",
            Self::Results => "Results",
            Self::Outcomes => "Outcomes",
            Self::Uncertainty => "Uncertainty",
            Self::Design => "Design a programme",
            Self::Projection => "Year by year",
            Self::Method => "How it works",
            Self::Evidence => "Evidence",
            Self::Country => "Your country",
            Self::Author => "Your study",
            Self::Brief => "Brief",
        }
    }

    /// Whether it has a place in the bar of tabs.
    pub fn is_in_bar(self) -> bool {
        !matches!(self, Self::Country | Self::Brief)
    }

    /// Whether the panel of inputs stands beside it.
    pub fn has_sliders(self) -> bool {
        !matches!(
            self,
            Self::Questions | Self::Method | Self::Country | Self::Brief
        )
    }

    /// Whether its sections are a plan's five questions.
    pub fn shows_an_answer(self) -> bool {
        matches!(self, Self::Questions | Self::Brief)
    }

    /// Whether an author may keep it from the readers of a supplement.
    pub fn can_be_hidden(self) -> bool {
        !matches!(self, Self::Results | Self::Brief)
    }
}
