//! JSON merge patches (RFC 7396), which keep a link short: it holds only what differs from a
//! built-in study.
//!
//! A patch has the shape of what it changes, with only the keys that differ. A null deletes its
//! key, and a list is replaced whole. So `{"a": 1, "b": 2, "c": 3}` with the patch
//! `{"a": 5, "b": null}` becomes `{"a": 5, "c": 3}`.
//!
//! A merge patch says nothing of the order of keys, which matters in a study. So the order is kept
//! beside it.

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

/// For each object whose keys a patch leaves out of order: its JSON pointer (RFC 6901), such as
/// `/parameters`, and its keys in order. Links hold these pairs as they are.
pub type KeyOrder = Vec<(String, Vec<String>)>;

/// What turns one JSON tree into another. Links hold these fields, so neither can be renamed.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Patch {
    pub patch: Value,
    pub order: KeyOrder,
}

impl Patch {
    /// The one that turns `from` into `to`.
    pub fn between(from: &Value, to: &Value) -> Self {
        let patch = difference(from, to);
        let mut patched = from.clone();
        merge(&mut patched, patch.clone());
        let mut order = KeyOrder::new();
        note_disorder(&patched, to, "", &mut order);
        Self { patch, order }
    }

    /// Makes its changes to `target`.
    pub fn apply(self, target: &mut Value) {
        merge(target, self.patch);
        reorder(target, &self.order);
    }
}

/// The patch that turns `from` into `to`, but for the order of keys.
fn difference(from: &Value, to: &Value) -> Value {
    let (Value::Object(from), Value::Object(to)) = (from, to) else {
        return to.clone();
    };
    let mut patch = Map::new();
    for key in from.keys() {
        if !to.contains_key(key) {
            patch.insert(key.clone(), Value::Null);
        }
    }
    for (key, value) in to {
        let before = from.get(key).unwrap_or(&Value::Null);
        if before != value {
            patch.insert(key.clone(), difference(before, value));
        }
    }
    Value::Object(patch)
}

/// Makes the changes of `patch` to `target`. Keys that are new go last.
fn merge(target: &mut Value, patch: Value) {
    let Value::Object(patch) = patch else {
        *target = patch;
        return;
    };
    let mut fields = match target.take() {
        Value::Object(fields) => fields,
        _ => Map::new(),
    };
    for (key, value) in patch {
        if value.is_null() {
            fields.shift_remove(&key);
        } else {
            let field = fields.entry(key).or_insert(Value::Null);
            merge(field, value);
        }
    }
    *target = Value::Object(fields);
}

/// Adds to `order` each object, at `pointer` or within, whose keys are not in the `wanted` order.
fn note_disorder(patched: &Value, wanted: &Value, pointer: &str, order: &mut KeyOrder) {
    match (patched, wanted) {
        (Value::Object(fields), Value::Object(wanted)) => {
            let is_in_order = fields.keys().eq(wanted.keys());
            if !is_in_order {
                order.push((pointer.to_string(), wanted.keys().cloned().collect()));
            }
            for (key, member) in wanted {
                let pointer = format!("{pointer}/{}", escape_in_pointer(key));
                note_disorder(&patched[key], member, &pointer, order);
            }
        }
        (Value::Array(_), Value::Array(wanted)) => {
            for (place, member) in wanted.iter().enumerate() {
                // A study has long lists of numbers, which have no keys to look at.
                if !member.is_number() {
                    let pointer = format!("{pointer}/{place}");
                    note_disorder(&patched[place], member, &pointer, order);
                }
            }
        }
        _ => {}
    }
}

/// A key as one step of a JSON pointer, in which `~` and `/` have a meaning of their own.
fn escape_in_pointer(key: &str) -> String {
    key.replace('~', "~0").replace('/', "~1")
}

/// Puts the keys of `target`'s objects in order. No key is lost, whatever `order` says.
fn reorder(target: &mut Value, order: &KeyOrder) {
    for (pointer, keys) in order {
        let Some(Value::Object(fields)) = target.pointer_mut(pointer) else {
            continue;
        };
        let mut sorted = Map::new();
        for key in keys {
            if let Some(value) = fields.swap_remove(key) {
                sorted.insert(key.clone(), value);
            }
        }
        sorted.append(fields);
        *fields = sorted;
    }
}
