//! Colours and symbols. The colours are Okabe and Ito's, which people with colour blindness can
//! tell apart, and none is ever the only cue.

use std::f64::consts::TAU;

use crate::study::{Strategy, Study};

/// Each series takes the next of these in turn.
const SERIES_COLOURS: [Colour; 8] = [
    Colour::GREY,
    Colour::BLUE,
    Colour::RED,
    Colour::GREEN,
    Colour::PINK,
    Colour::ORANGE,
    Colour::SKY_BLUE,
    Colour::INK,
];

/// Seven shapes against eight colours repeat only after 56 series.
const SERIES_SHAPES: [Shape; 7] = [
    Shape::SQUARE,
    Shape::CIRCLE,
    Shape::TRIANGLE,
    Shape::DIAMOND,
    Shape::INVERTED_TRIANGLE,
    Shape::STAR,
    Shape::CROSS,
];

/// How bright red, green and blue look (ITU-R BT.709).
const BRIGHTNESS_WEIGHTS: [f64; 3] = [0.2126, 0.7152, 0.0722];
/// Out of 255. It keeps every series' text above WCAG's contrast of 4.5.
const BRIGHTEST_TEXT: f64 = 100.0;

/// A colour, which may let what is behind it show through.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Colour {
    /// Red, green and blue.
    pub rgb: [u8; 3],
    /// From 0, which is invisible, to 1.
    pub opacity: f64,
}

impl Colour {
    /// Nearly black, for text.
    pub const INK: Self = Self::hex(0x1d2329);
    /// Dark grey, for axes and their numbers.
    pub const MUTED: Self = Self::hex(0x59636e);
    /// Pale grey, for grid lines.
    pub const RULE: Self = Self::hex(0xe6e8eb);
    /// White, for the background.
    pub const PAPER: Self = Self::hex(0xffffff);
    pub const BLUE: Self = Self::hex(0x0072b2);
    pub const ORANGE: Self = Self::hex(0xe69f00);
    pub const RED: Self = Self::hex(0xd55e00);
    const GREY: Self = Self::hex(0x6b7280);
    const GREEN: Self = Self::hex(0x009e73);
    const PINK: Self = Self::hex(0xcc79a7);
    const SKY_BLUE: Self = Self::hex(0x56b4e9);
    const PALE_BLUE: Self = Self::hex(0xc6dbef);
    const DARK_BLUE: Self = Self::hex(0x08306b);

    const fn hex(code: u32) -> Self {
        let [_, red, green, blue] = code.to_be_bytes();
        Self {
            rgb: [red, green, blue],
            opacity: 1.0,
        }
    }

    /// The same colour at another opacity.
    pub fn faded(self, opacity: f64) -> Self {
        Self { opacity, ..self }
    }

    /// The same hue, dark enough for small text on white.
    pub fn for_text(self) -> Self {
        let brightness = self.rgb.iter().zip(BRIGHTNESS_WEIGHTS);
        let brightness: f64 = brightness.map(|(&it, weight)| f64::from(it) * weight).sum();
        let share = (BRIGHTEST_TEXT / brightness).min(1.0);
        Self {
            rgb: self.rgb.map(|channel| (f64::from(channel) * share) as u8),
            opacity: 1.0,
        }
    }

    /// The `step`th of `steps` from pale to dark, for things that have an order.
    pub fn shade(step: usize, steps: usize) -> Self {
        let darkness = step as f64 / steps.saturating_sub(1).max(1) as f64;
        let mix = |channel: usize| {
            let pale = f64::from(Self::PALE_BLUE.rgb[channel]);
            let dark = f64::from(Self::DARK_BLUE.rgb[channel]);
            (pale + (dark - pale) * darkness) as u8
        };
        Self {
            rgb: std::array::from_fn(mix),
            opacity: 1.0,
        }
    }
}

/// The colour and symbol of the series with this number. A strategy's number is its place in the
/// study's list, so that it looks the same everywhere.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct SeriesStyle(pub usize);

impl SeriesStyle {
    // For series that are no strategy, by their colour.
    pub const GREY: Self = Self(0);
    pub const BLUE: Self = Self(1);
    pub const RED: Self = Self(2);
    pub const GREEN: Self = Self(3);
    pub const BLACK: Self = Self(7);

    /// A strategy that the study does not list looks like its first.
    pub fn of_strategy(study: &Study, strategy: &Strategy) -> Self {
        let place = study.strategies.iter().position(|known| known == strategy);
        Self(place.unwrap_or(0))
    }

    /// For a strategy that a study need not list, beside others whose styles are `taken`. One that
    /// it does list keeps its look. None is black or grey, which stand for things as they are.
    pub fn of_proposal(study: &Study, strategy: &Strategy, taken: &[Self]) -> Self {
        let mut colours = vec![Colour::INK, Colour::GREY];
        colours.extend(taken.iter().map(|style| style.colour()));
        let listed = study.strategies.iter().position(|known| known == strategy);
        let unused = (study.strategies.len()..).take(SERIES_COLOURS.len());
        let mut styles = listed.into_iter().chain(unused).map(Self);
        let free = styles.find(|style| !colours.contains(&style.colour()));
        free.unwrap_or(Self::BLUE)
    }

    /// Of its line and its symbol.
    pub fn colour(self) -> Colour {
        SERIES_COLOURS[self.0 % SERIES_COLOURS.len()]
    }

    /// The outline of its symbol, around the origin and about 1 in radius.
    pub fn symbol(self) -> Vec<[f64; 2]> {
        let shape = &SERIES_SHAPES[self.0 % SERIES_SHAPES.len()];
        let corners = 0..shape.corners;
        corners.map(|corner| shape.corner(corner)).collect()
    }
}

/// A polygon whose corners are evenly spaced around its centre.
struct Shape {
    corners: u32,
    /// Clockwise, in corners. At 0, the first corner points up.
    turn: f64,
    radius: f64,
    /// Of every second corner. Where it is less than `radius`, the shape is a star.
    inner_radius: f64,
}

impl Shape {
    const CIRCLE: Self = Self::regular(20, 1.0);
    const TRIANGLE: Self = Self::regular(3, 1.3);
    const INVERTED_TRIANGLE: Self = Self::TRIANGLE.turned(0.5);
    const DIAMOND: Self = Self::regular(4, 1.25);
    const SQUARE: Self = Self::regular(4, 1.2).turned(0.5);
    const STAR: Self = Self::regular(10, 1.4).notched_to(0.65);
    const CROSS: Self = Self::regular(8, 1.4).notched_to(0.55).turned(1.0);

    const fn regular(corners: u32, radius: f64) -> Self {
        Self {
            corners,
            turn: 0.0,
            radius,
            inner_radius: radius,
        }
    }

    const fn turned(self, turn: f64) -> Self {
        Self { turn, ..self }
    }

    const fn notched_to(self, inner_radius: f64) -> Self {
        Self {
            inner_radius,
            ..self
        }
    }

    /// Across and down from the centre.
    fn corner(&self, corner: u32) -> [f64; 2] {
        let angle = TAU * (f64::from(corner) + self.turn) / f64::from(self.corners);
        let radius = if corner.is_multiple_of(2) {
            self.radius
        } else {
            self.inner_radius
        };
        [angle.sin() * radius, -angle.cos() * radius]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_series_can_be_named_in_its_own_colour() {
        // WCAG 2's relative luminance, and its ratio against white.
        let linear = |channel: u8| ((f64::from(channel) / 255.0 + 0.055) / 1.055).powf(2.4);
        for colour in SERIES_COLOURS {
            let [red, green, blue] = colour.for_text().rgb.map(linear);
            let luminance = 0.2126 * red + 0.7152 * green + 0.0722 * blue;
            assert!(1.05 / (luminance + 0.05) > 4.5, "{colour:?}");
        }
    }

    #[test]
    fn proposals_that_are_drawn_together_differ_in_colour() {
        let study = crate::testing::study("us-plan", &[]);
        let mut styles: Vec<SeriesStyle> = Vec::new();
        for name in ["FIT 45-75, 1", "FIT 40-75, 1", "FIT 45-80, 1"] {
            let style = SeriesStyle::of_proposal(&study, &name.parse().unwrap(), &styles);
            assert!(styles.iter().all(|other| other.colour() != style.colour()));
            styles.push(style);
        }
    }
}
