//! Telling at no cost whether a large value has been replaced.

use std::ops::Deref;
use std::sync::Arc;

/// A shared value that is equal only to itself: its address is compared, and not its content.
pub struct ByAddress<T>(pub Arc<T>);

impl<T> ByAddress<T> {
    /// Unequal to every other, even one with the same content.
    pub fn new(value: T) -> Self {
        Self(Arc::new(value))
    }

    /// The same value, without a copy.
    pub fn into_arc(self) -> Arc<T> {
        self.0
    }
}

impl<T> Deref for ByAddress<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T> Clone for ByAddress<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> PartialEq for ByAddress<T> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}
