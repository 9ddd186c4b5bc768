//! The `polypath` command.

fn main() -> std::process::ExitCode {
    polypath::command_line()
}
