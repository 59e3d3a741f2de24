//! The `atoll` command, run as its users run it.

mod answers;
mod compare;
mod conventions;
mod files;
mod released;
mod solve;
mod tables;
mod terminal;

use serde_json::Value;
use std::io::Write;
use std::path::Path;
use std::process::{Child, Command, Stdio};

const TRIANGLE: &str = "p edge 3 3\ne 1 2\ne 2 3\ne 1 3\n";

/// What a command left behind.
struct Ended {
    code: Option<i32>,
    stdout: String,
    stderr: String,
}

/// Starts the command with `input` on standard input. Words are split at spaces, and `~` stands for one within a word.
fn start(line: &str, input: &str) -> Child {
    let mut child = Command::new(env!("CARGO_BIN_EXE_atoll"))
        .args(line.split(' ').map(|word| word.replace('~', " ")))
        .current_dir(env!("CARGO_TARGET_TMPDIR"))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // A command that refuses its flags may be gone before it has read.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    child
}

fn finish(child: Child) -> Ended {
    let output = child.wait_with_output().unwrap();
    let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Ended { code: output.status.code(), stdout, stderr }
}

fn attempt(line: &str, input: &str) -> Ended {
    finish(start(line, input))
}

/// The output of a command that must succeed.
#[track_caller]
fn atoll(line: &str, input: &str) -> String {
    let ended = attempt(line, input);
    assert_eq!(ended.code, Some(0), "{line}: {}", ended.stderr);
    ended.stdout
}

#[track_caller]
fn json(line: &str, input: &str) -> Value {
    serde_json::from_str(&atoll(&format!("{line} --json"), input)).unwrap()
}

#[track_caller]
fn assert_refused(line: &str, input: &str, reason: &str) {
    let Ended { code, stdout, stderr } = attempt(line, input);
    assert_eq!((code, &*stdout), (Some(2), ""), "{line}: {stderr}");
    assert!(stderr.contains(reason), "{line}: {stderr}");
}

/// Writes a file in the folder in which commands run.
fn save(name: &str, content: impl AsRef<[u8]>) {
    std::fs::write(Path::new(env!("CARGO_TARGET_TMPDIR")).join(name), content).unwrap();
}

fn generate(flags: &str) -> String {
    atoll(&format!("generate {flags}"), "")
}
