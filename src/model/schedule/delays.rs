//! Re-invitation after a miss.
//!
//! Someone who misses a test with this setting is invited to it again on the next birthday, and its
//! interval counts from the year in which they take it. So each miss puts all their later
//! invitations to that test a year further behind the strategy's calendar. A test that is offered
//! beside it keeps its own timing, and a new phase of the strategy begins afresh for everyone.

/// A test that a strategy offers at some age, whether or not it is due then.
#[derive(Clone, Copy, PartialEq)]
pub struct OnOffer {
    /// Its place among the study's tests.
    pub(super) test: u8,
    /// Its place among the tests of its phase: 0 or 1.
    pub(super) place: u8,
    /// In years.
    pub(super) interval: u8,
    /// Years since the calendar last had it due. It is 0 if the calendar has it due now.
    pub(super) years_since_due: u8,
    /// The last age of its phase.
    pub(super) last_age: u8,
}

impl OnOffer {
    /// Its place among the study's tests.
    #[inline(always)]
    pub fn test(self) -> usize {
        self.test.into()
    }

    /// Whether it is due for someone with these delays.
    #[inline(always)]
    pub fn is_due(self, delays: Delays) -> bool {
        self.years_since_due == delays.in_phase_of(self)[usize::from(self.place)]
    }

    /// False for a yearly test, which is due again next year in any case.
    pub fn can_be_delayed(self) -> bool {
        self.interval > 1
    }
}

/// How many years someone's invitations are behind the calendar, for each test of one phase.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Delays {
    /// By place in the phase. A delay of a whole interval is the same as none.
    years: [u8; 2],
    /// The last age of that phase.
    last_age: u8,
}

impl Delays {
    /// Of someone who is on the calendar for every test.
    pub const NONE: Self = Self {
        years: [0; 2],
        last_age: 0,
    };

    /// People without a delay are all alike, so that they can share a state.
    #[inline(always)]
    fn new(years: [u8; 2], last_age: u8) -> Self {
        if years == [0; 2] {
            Self::NONE
        } else {
            Self { years, last_age }
        }
    }

    /// The delays of someone who has missed this test, and will be invited again next year.
    #[inline(always)]
    pub fn after_missing(self, missed: OnOffer) -> Self {
        let mut years = self.in_phase_of(missed);
        years[usize::from(missed.place)] = (missed.years_since_due + 1) % missed.interval;
        Self::new(years, missed.last_age)
    }

    /// Those that still hold at this age.
    #[inline(always)]
    pub fn at(self, age: usize) -> Self {
        if age > self.last_age.into() {
            Self::NONE
        } else {
            self
        }
    }

    /// The same delays in a phase that ends at `last_age`, for the places at which they are `kept`.
    pub(super) fn moved_to(self, last_age: usize, kept: impl Fn(usize) -> bool) -> Self {
        let years = std::array::from_fn(|place| if kept(place) { self.years[place] } else { 0 });
        Self::new(years, last_age as u8)
    }

    #[inline(always)]
    fn in_phase_of(self, offer: OnOffer) -> [u8; 2] {
        if self.last_age == offer.last_age {
            self.years
        } else {
            [0; 2]
        }
    }
}
