//! Turns a uniform random number into one of several outcomes.

/// The place of the outcome that `uniform` falls on, when their chances are laid end to end.
/// None if it falls beyond them all.
#[inline(always)]
pub fn pick(uniform: f64, chances: impl IntoIterator<Item = f64>) -> Option<usize> {
    let mut left = uniform;
    for (place, chance) in chances.into_iter().enumerate() {
        left -= chance;
        if left < 0.0 {
            return Some(place);
        }
    }
    None
}
