//! Finds room for a line's name beside the line itself. Lengths are in CSS pixels.

/// `[x, y]`, across and down from the chart's top left corner.
pub type Pixel = [f64; 2];

pub const HALF_HEIGHT: f64 = 7.0;
/// Between a name and the nearest point of its own line.
const GAP: f64 = 5.0;
/// Between a name and any other line. It is more than the gap, so that its own is the nearest.
const CLEARANCE: f64 = 7.0;
/// A name that would be further than this from its line, on average, is left to the legend.
const FURTHEST: f64 = 42.0;
/// Between the places that are tried.
const STEP: f64 = 12.0;
/// Between the points at which a line is looked at.
const SPACING: f64 = 4.0;
const MOST_POINTS_PER_SEGMENT: f64 = 500.0;

/// A rectangle, by its edges.
#[derive(Clone, Copy)]
pub struct Area {
    pub left: f64,
    pub right: f64,
    pub top: f64,
    pub bottom: f64,
}

impl Area {
    fn is_near(self, [x, y]: Pixel, margin: f64) -> bool {
        let across = self.left - margin..=self.right + margin;
        let down = self.top - margin..=self.bottom + margin;
        across.contains(&x) && down.contains(&y)
    }

    fn overlaps(self, other: Self) -> bool {
        let across = self.left < other.right && other.left < self.right;
        across && self.top < other.bottom && other.top < self.bottom
    }
}

/// The room within a plot, and what has taken it so far.
pub struct Room {
    pub plot: Area,
    /// Every line of the chart, as [`traced`] gives it.
    pub lines: Vec<Vec<Pixel>>,
    /// The centres of the symbols that stand by themselves, and points along the guides.
    pub symbols: Vec<Pixel>,
    pub names: Vec<Area>,
}

impl Room {
    /// Takes room for a name this wide beside one of the lines, and gives the middle of its left
    /// edge. None where it would cover something, or could be read as another line's.
    pub fn take(&mut self, line: &[Pixel], width: f64) -> Option<Pixel> {
        let mut best: Option<(f64, Area)> = None;
        // From the right, where a reader looks first.
        let mut right = self.plot.right;
        while right - width >= self.plot.left {
            let across = right - width..=right;
            let mut beside = line.to_vec();
            beside.retain(|[x, _]| across.contains(x));
            for area in above_and_below(&beside, [right - width, right]) {
                let distance = mean_distance(&beside, area).round();
                let is_nearer = best.is_none_or(|(least, _)| distance < least);
                if is_nearer && distance < FURTHEST && self.is_free(area, line, CLEARANCE) {
                    best = Some((distance, area));
                }
            }
            right -= STEP;
        }
        let (_, area) = best?;
        self.names.push(area);
        Some([area.left, area.top + HALF_HEIGHT])
    }

    /// The same for a point's name: below it to the right, or else above it to the left, which is
    /// where a rising curve leaves room.
    pub fn take_beside(&mut self, [x, y]: Pixel, width: f64) -> Option<Pixel> {
        let height = 2.0 * HALF_HEIGHT;
        let corners = [
            [x + GAP + 2.0, y + 1.0],
            [x - GAP - 2.0 - width, y - 1.0 - height],
            [x + GAP - width, y + GAP + 2.0],
            [x + GAP - width, y - GAP - 2.0 - height],
        ];
        let areas = corners.map(|[left, top]| Area {
            left,
            right: left + width,
            top,
            bottom: top + 2.0 * HALF_HEIGHT,
        });
        let fits = |area: &Area| area.left >= self.plot.left && area.right <= self.plot.right;
        let area = areas
            .into_iter()
            .filter(fits)
            .find(|&area| self.is_free(area, &[[x, y]], 1.0))?;
        self.names.push(area);
        Some([area.left, area.top + HALF_HEIGHT])
    }

    fn is_free(&self, area: Area, own: &[Pixel], clearance: f64) -> bool {
        let is_inside = area.top >= self.plot.top && area.bottom <= self.plot.bottom;
        let is_in_the_way = |line: &Vec<Pixel>| line.iter().any(|&at| area.is_near(at, clearance));
        // Its own line is among them once. Twice means that another lies on top of it.
        let twins = self.lines.iter().filter(|&line| line == own).count();
        let mut others = self.lines.iter().filter(|&line| line != own);
        is_inside
            && twins <= 1
            && !others.any(is_in_the_way)
            && !self.symbols.iter().any(|&at| area.is_near(at, GAP - 1.0))
            && !self.names.iter().any(|&name| name.overlaps(area))
    }
}

/// The two areas that just clear these points of a line. None if there are no points.
fn above_and_below(points: &[Pixel], [left, right]: [f64; 2]) -> Vec<Area> {
    let heights = points.iter().map(|&[_, y]| y);
    let Some(highest) = heights.clone().reduce(f64::min) else {
        return Vec::new();
    };
    let lowest = heights.fold(highest, f64::max);
    let from_top = |top: f64| Area {
        left,
        right,
        top,
        bottom: top + 2.0 * HALF_HEIGHT,
    };
    vec![
        from_top(highest - GAP - 2.0 * HALF_HEIGHT),
        from_top(lowest + GAP),
    ]
}

/// From the middle of a name to the points beside it. A name that overhangs the end of its line
/// counts as further off.
fn mean_distance(points: &[Pixel], area: Area) -> f64 {
    let middle = area.top + HALF_HEIGHT;
    let count = points.len() as f64;
    let total: f64 = points.iter().map(|[_, y]| (y - middle).abs()).sum();
    let overhang = (area.right - area.left - count * SPACING).max(0.0);
    total / count + overhang / 4.0
}

/// Close points all along a line, so that its long segments cannot slip through a name.
pub fn traced(corners: &[Pixel]) -> Vec<Pixel> {
    let mut points = Vec::from_iter(corners.first().copied());
    for &[[from_x, from_y], [to_x, to_y]] in corners.array_windows() {
        let length = (to_x - from_x).hypot(to_y - from_y);
        let steps = (length / SPACING).ceil().min(MOST_POINTS_PER_SEGMENT);
        for step in 1..=steps as usize {
            let along = step as f64 / steps;
            points.push([
                from_x + along * (to_x - from_x),
                from_y + along * (to_y - from_y),
            ]);
        }
    }
    points
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Where each of some level lines, at these heights, gets a name 100 wide.
    fn places(heights: &[f64]) -> Vec<Option<Pixel>> {
        let level = |&y: &f64| traced(&[[0.0, y], [300.0, y]]);
        let lines: Vec<Vec<Pixel>> = heights.iter().map(level).collect();
        let mut room = Room {
            plot: Area {
                left: 0.0,
                right: 300.0,
                top: 0.0,
                bottom: 200.0,
            },
            lines: lines.clone(),
            symbols: Vec::new(),
            names: Vec::new(),
        };
        lines.iter().map(|line| room.take(line, 100.0)).collect()
    }

    #[test]
    fn two_close_lines_are_named_on_their_outer_sides() {
        assert_eq!(
            places(&[100.0, 110.0]),
            [Some([200.0, 88.0]), Some([200.0, 122.0])]
        );
    }

    #[test]
    fn a_name_stays_in_the_plot() {
        assert_eq!(places(&[2.0]), [Some([200.0, 14.0])]);
    }

    #[test]
    fn a_line_that_cannot_be_told_apart_is_left_to_the_legend() {
        assert_eq!(places(&[100.0, 100.0]), [None, None]);
        assert_eq!(places(&[90.0, 100.0, 110.0])[1], None);
    }
}
