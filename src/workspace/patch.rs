//! JSON merge patches (RFC 7396), which keep a link short: it holds only what differs from a built-in study.
//!
//! A merge patch says nothing of the order of keys, which matters in a study. So the order is kept beside it.

use serde_json::{Map, Value};

/// For each object whose keys a patch leaves out of order: its JSON pointer (RFC 6901), and its keys in order.
pub type KeyOrder = Vec<(String, Vec<String>)>;

/// The patch that turns `from` into `to`, but for the order of keys.
pub fn difference(from: &Value, to: &Value) -> Value {
    let (Value::Object(from), Value::Object(to)) = (from, to) else {
        return to.clone();
    };
    let mut patch = Map::new();
    for key in from.keys().filter(|key| !to.contains_key(*key)) {
        patch.insert(key.clone(), Value::Null);
    }
    for (key, value) in to {
        let before = from.get(key).unwrap_or(&Value::Null);
        if before != value {
            patch.insert(key.clone(), difference(before, value));
        }
    }
    Value::Object(patch)
}

/// Keys that are new go last.
pub fn apply(target: &mut Value, patch: Value) {
    let Value::Object(patch) = patch else {
        *target = patch;
        return;
    };
    let mut fields = if let Value::Object(fields) = target.take() {
        fields
    } else {
        Map::new()
    };
    for (key, value) in patch {
        if value.is_null() {
            fields.shift_remove(&key);
        } else {
            apply(fields.entry(key).or_insert(Value::Null), value);
        }
    }
    *target = Value::Object(fields);
}

/// What [`reorder`] needs to finish the work of the patch from `from` to `to`.
pub fn key_order(from: &Value, to: &Value) -> KeyOrder {
    let mut patched = from.clone();
    apply(&mut patched, difference(from, to));
    let mut order = KeyOrder::new();
    note_disorder(&patched, to, "", &mut order);
    order
}

fn note_disorder(patched: &Value, wanted: &Value, pointer: &str, order: &mut KeyOrder) {
    match (patched, wanted) {
        (Value::Object(fields), Value::Object(wanted)) => {
            if !fields.keys().eq(wanted.keys()) {
                order.push((pointer.to_string(), wanted.keys().cloned().collect()));
            }
            for (key, member) in wanted {
                let step = key.replace('~', "~0").replace('/', "~1");
                note_disorder(&patched[key], member, &format!("{pointer}/{step}"), order);
            }
        }
        (Value::Array(_), Value::Array(wanted)) => {
            for (place, member) in wanted
                .iter()
                .enumerate()
                .filter(|(_, member)| !member.is_number())
            {
                note_disorder(
                    &patched[place],
                    member,
                    &format!("{pointer}/{place}"),
                    order,
                );
            }
        }
        _ => {}
    }
}

/// Puts the keys of `target`'s objects in order. No key is lost, whatever `order` says.
pub fn reorder(target: &mut Value, order: &KeyOrder) {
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
