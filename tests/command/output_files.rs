//! A command never destroys a file, and finds any fault in its arguments before its long work.

use std::fs::{self, File, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::PathBuf;
use std::process::{Command, Output};

use tempfile::TempDir;

const SAVE_DRAWS: &str = "polypath psa japan --draws 20 --save-draws";
const DRAWS_HEADER: &str = "draw,strategy,cost,effect";
/// Hours of work.
const HUGE: &str = "us --people 100000000";

/// A folder with one of each kind of input, in which lines of shell are run.
struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        let folder = Self(TempDir::new().unwrap());
        folder.write("study.toml", include_str!("../../studies/japan.toml"));
        folder.write("plan.toml", include_str!("../../studies/us-plan.toml"));
        folder.write("details.toml", "title = \"Mine\"\n");
        folder.write("prices.csv", "key,value\ntests.FIT.cost,20\n");
        let survival = "stage,y1,y5\nlocal,0.98,0.92\nregional,0.9,0.65\ndistant,0.5,0.1";
        folder.write("survival.csv", survival);
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, content: &str) {
        fs::write(self.path(name), content).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn mode(&self, name: &str) -> u32 {
        fs::metadata(self.path(name)).unwrap().permissions().mode() & 0o777
    }

    /// Each file's name and bytes.
    fn contents(&self) -> Vec<(PathBuf, Option<Vec<u8>>)> {
        let mut contents = Vec::new();
        for entry in fs::read_dir(self.0.path()).unwrap() {
            let path = entry.unwrap().path();
            contents.push((path.clone(), fs::read(path).ok()));
        }
        contents.sort();
        contents
    }

    /// The limit on processor time stops a command that sets out on long work.
    fn run(&self, line: &str) -> Output {
        let binary = env!("CARGO_BIN_EXE_polypath");
        let script = format!("ulimit -c 0; ulimit -t 10; polypath() {{ \"$0\" \"$@\"; }}; {line}");
        let mut shell = Command::new("sh");
        shell.args(["-c", &script, binary]).current_dir(&self.0);
        shell.output().unwrap()
    }

    #[track_caller]
    fn succeeds(&self, line: &str) -> String {
        let output = self.run(line);
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success(), "{line}: {message}");
        String::from_utf8(output.stdout).unwrap()
    }

    /// It must also leave every file as it was, and add none.
    #[track_caller]
    fn refuses(&self, line: &str, cause: &str) {
        let before = self.contents();
        let output = self.run(line);
        let message = String::from_utf8_lossy(&output.stderr);
        assert_eq!(output.status.code(), Some(2), "{line}: {message}");
        assert!(message.contains(cause), "{line}: {message}");
        assert!(self.contents() == before, "{line} changed a file");
    }
}

#[test]
fn no_command_writes_over_any_of_its_inputs() {
    let folder = Folder::new();
    let fit = "fit --figure incidence=20 --from plan.toml --import prices.csv \
               --details details.toml --output";
    for (command, inputs) in [
        (fit, "prices.csv plan.toml details.toml"),
        (
            "survival survival.csv --study study.toml --output",
            "survival.csv study.toml",
        ),
        (
            "psa study.toml --import prices.csv --draws 20 --save-draws",
            "study.toml prices.csv",
        ),
        (
            "calibrate study.toml --import prices.csv --output",
            "study.toml prices.csv",
        ),
    ] {
        for input in inputs.split(' ') {
            let cause = format!("would overwrite {input}, which this command reads");
            folder.refuses(&format!("polypath {command} {input}"), &cause);
        }
    }
}

#[test]
fn an_input_is_known_by_any_of_its_names() {
    let folder = Folder::new();
    fs::create_dir(folder.path("sub")).unwrap();
    symlink("study.toml", folder.path("soft")).unwrap();
    fs::hard_link(folder.path("study.toml"), folder.path("hard")).unwrap();
    for name in ["sub/../study.toml", "\"$PWD/study.toml\"", "soft", "hard"] {
        for [input, output] in [["study.toml", name], [name, "study.toml"]] {
            let line = format!("polypath psa {input} --draws 20 --save-draws {output}");
            folder.refuses(&line, "which this command reads");
        }
    }
}

#[test]
fn a_built_in_study_is_not_the_file_of_the_same_name() {
    let folder = Folder::new();
    folder.write("japan", "earlier draws");
    folder.succeeds(&format!("{SAVE_DRAWS} japan"));
    assert!(folder.read("japan").starts_with(DRAWS_HEADER));
}

#[test]
fn what_is_printed_goes_into_neither_an_input_nor_another_output() {
    let folder = Folder::new();
    folder.refuses(
        "polypath export study.toml >> study.toml",
        "printed into it",
    );
    folder.write("all.txt", "earlier results");
    let line = format!("{SAVE_DRAWS} all.txt >> all.txt");
    folder.refuses(&line, "would overwrite what this command prints");
}

#[test]
fn a_write_that_fails_leaves_the_earlier_file_whole() {
    // With this limit on the size of a file, a write fails as it does on a full disk.
    let line = "trap '' XFSZ; ulimit -f 4; \
                polypath survival survival.csv --study norway --output plan.toml";
    Folder::new().refuses(line, "cannot write plan.toml");
}

#[test]
fn a_file_keeps_its_permissions_and_a_new_one_gets_the_usual() {
    let folder = Folder::new();
    let earlier = File::create(folder.path("old.csv")).unwrap();
    earlier
        .set_permissions(Permissions::from_mode(0o660))
        .unwrap();
    folder.succeeds(&format!(
        "umask 022; {SAVE_DRAWS} old.csv && {SAVE_DRAWS} new.csv"
    ));
    assert_eq!(
        [folder.mode("old.csv"), folder.mode("new.csv")],
        [0o660, 0o644]
    );
    assert_eq!(folder.read("old.csv"), folder.read("new.csv"));
}

#[test]
fn a_link_is_written_through_even_if_its_file_is_not_there_yet() {
    let folder = Folder::new();
    fs::create_dir(folder.path("sub")).unwrap();
    folder.write("old.csv", "earlier draws");
    for name in ["old.csv", "new.csv"] {
        let link = format!("sub/to-{name}");
        symlink(format!("../{name}"), folder.path(&link)).unwrap();
        folder.succeeds(&format!("{SAVE_DRAWS} {link}"));
        assert!(folder.path(&link).is_symlink());
        assert!(folder.read(name).starts_with(DRAWS_HEADER));
    }
}

#[test]
fn streams_and_devices_are_written_to() {
    let folder = Folder::new();
    let results = folder.succeeds(&format!("{SAVE_DRAWS} draws.csv"));
    let draws = folder.read("draws.csv");
    let both = format!("{draws}{results}");
    for (ending, printed) in [
        ("/dev/null", &results),
        ("/dev/stdout", &both),
        ("/dev/stdout > all.txt && cat all.txt", &both),
        (
            "/dev/fd/3 3> three.csv > /dev/null && cat three.csv",
            &draws,
        ),
    ] {
        let line = format!("{SAVE_DRAWS} {ending}");
        assert!(folder.succeeds(&line) == *printed, "{line}");
    }
    let line = format!("mkfifo pipe; {SAVE_DRAWS} pipe > /dev/null & cat pipe");
    assert!(folder.succeeds(&line) == draws);
}

#[test]
fn a_path_that_cannot_be_written_is_refused_before_the_work() {
    let folder = Folder::new();
    symlink("circle", folder.path("circle")).unwrap();
    for path in ["missing/a.csv", ".", "new/", "study.toml/a.csv", "circle"] {
        let cause = format!("cannot write {path}: ");
        folder.refuses(&format!("polypath psa {HUGE} --save-draws {path}"), &cause);
    }
    // Each of these would otherwise stop at its missing input.
    for command in [
        "fit --import absent.csv",
        "survival absent.csv --study norway",
        "calibrate absent.toml",
    ] {
        let line = format!("polypath {command} --output missing/a.toml");
        folder.refuses(&line, "cannot write missing/a.toml");
    }
}

#[test]
fn flags_are_checked_before_the_work() {
    let folder = Folder::new();
    let limit = "--max-yearly-colonoscopies 1000";
    let mut many = String::new();
    for start in 45..60 {
        for stop in 70..85 {
            many += &format!(" --strategy 'FIT {start}-{stop}, 1'");
        }
    }
    for (command, flags, cause) in [
        ("psa", "--group nothing", "unknown uncertain parameter"),
        (
            "psa",
            "--evppi --draws 10 --save-draws a.csv",
            "at least 50",
        ),
        (
            "psa",
            &format!("--draws 100000{many}"),
            "draws times strategies",
        ),
        ("dsa", "--of 'FIT 51-52, 1'", "unknown strategy"),
        ("dsa", "--two-way risk.irr risk.irr", "two different"),
        ("project", "--draws 5000", "the number of draws"),
        (
            "sweep",
            &format!("{limit} --draws 5000"),
            "the number of draws",
        ),
    ] {
        folder.refuses(&format!("polypath {command} {HUGE} {flags}"), cause);
    }
    let extend = "fit --from plan.toml --import absent.csv --extend --output a.toml";
    folder.refuses(&format!("polypath {extend}"), "--extend needs");
    let stage = "survival absent.csv --study norway --stage local";
    folder.refuses(&format!("polypath {stage}"), "STAGE=GROUP");
}
