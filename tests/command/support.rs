use std::process::{Command, Output};

use serde_json::Value;

/// Arguments are separated by " | " where one of them holds a space, and otherwise by spaces.
fn command(line: &str) -> Output {
    let arguments: Vec<&str> = if line.contains(" | ") {
        line.split(" | ").collect()
    } else {
        line.split(' ').collect()
    };
    let mut command = Command::new(env!("CARGO_BIN_EXE_polypath"));
    command
        .args(arguments)
        .current_dir(env!("CARGO_TARGET_TMPDIR"))
        .output()
        .unwrap()
}

pub fn text(line: &str) -> String {
    let output = command(line);
    assert!(
        output.status.success(),
        "{line}: {}",
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8(output.stdout).unwrap()
}

pub fn json(line: &str) -> Value {
    let flag = if line.contains(" | ") {
        " | --format=json"
    } else {
        " --format=json"
    };
    serde_json::from_str(&text(&format!("{line}{flag}"))).unwrap()
}

pub fn strategies(line: &str) -> Vec<Value> {
    list(&json(line)["strategies"]).to_vec()
}

pub fn warnings(line: &str) -> String {
    String::from_utf8(command(line).stderr).unwrap()
}

#[track_caller]
pub fn refused(line: &str, cause: &str) {
    let output = command(line);
    let message = String::from_utf8_lossy(&output.stderr);
    assert_eq!(
        (output.status.code(), output.stdout.len()),
        (Some(2), 0),
        "{line}: {message}"
    );
    assert!(message.contains(cause), "{line}: {message}");
}

/// Writes a file into the folder in which the command runs.
pub fn file(name: &str, content: impl AsRef<[u8]>) -> &str {
    std::fs::write(format!("{}/{name}", env!("CARGO_TARGET_TMPDIR")), content).unwrap();
    name
}

pub fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

#[track_caller]
pub fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

#[track_caller]
pub fn near(value: &Value, expected: f64) {
    assert!(
        (number(value) - expected).abs() <= 1e-9 * expected.abs().max(1.0),
        "{value} is not {expected}"
    );
}
