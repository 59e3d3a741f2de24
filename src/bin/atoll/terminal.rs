//! Writing safely to a terminal, showing progress, and hearing Ctrl-C.

use anyhow::{Result, ensure};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use serde::Serialize;
use std::fmt::Display;
use std::io::{self, Write};
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// From now on, Ctrl-C or a request to terminate only sets [`interrupted`]. A later one ends the process.
pub fn catch_interrupts() -> Result<()> {
    let mut first = None;
    Ok(ctrlc::set_handler(move || {
        INTERRUPTED.store(true, Ordering::Relaxed);
        // `timeout` and the like send their one request twice: to the process, and to its group.
        if first.get_or_insert_with(Instant::now).elapsed() >= Duration::from_secs(1) {
            std::process::exit(130);
        }
    })?)
}

pub fn interrupted() -> bool {
    INTERRUPTED.load(Ordering::Relaxed)
}

/// Ends a search at Ctrl-C, or when its time is up.
pub struct Deadline {
    start: Instant,
    seconds: f64,
}

impl Deadline {
    pub fn start(time_limit: Option<f64>) -> Result<Self> {
        let seconds = time_limit.unwrap_or(f64::INFINITY);
        ensure!(seconds >= 0.0, "the time limit is {seconds}, but must be at least 0");
        catch_interrupts()?;
        Ok(Self { start: Instant::now(), seconds })
    }

    pub fn check(&self) -> ControlFlow<()> {
        let is_over = interrupted() || self.start.elapsed().as_secs_f64() >= self.seconds;
        if is_over { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }
}

/// The text with every character that could steer a terminal, start a line or reverse one written as a JSON escape.
pub fn harmless(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for letter in text.chars() {
        if letter.is_control() || matches!(letter, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}') {
            shown += &format!("\\u{:04x}", u32::from(letter));
        } else {
            shown.push(letter);
        }
    }
    shown
}

/// One line on standard output. Unlike `println!`, it survives a closed pipe.
pub fn say(line: impl Display) -> io::Result<()> {
    writeln!(io::stdout(), "{}", harmless(&line.to_string()))
}

pub fn say_all(lines: Vec<String>) -> io::Result<()> {
    lines.iter().try_for_each(say)
}

/// One line of JSON. What [`harmless`] escapes can stand only within strings, which keep their value.
pub fn say_json(value: &impl Serialize) -> Result<()> {
    Ok(say(serde_json::to_string(value)?)?)
}

/// One line on standard error, where a failure to write has nowhere to be reported.
pub fn warn(line: impl Display) {
    let _ = writeln!(io::stderr(), "atoll: {}", harmless(&line.to_string()));
}

/// A line on standard error that shows only at a terminal, and is cleared when dropped.
pub fn progress_line(template: &str) -> Result<ProgressBar> {
    let style = ProgressStyle::with_template(template)?;
    let line = ProgressBar::no_length().with_style(style).with_finish(ProgressFinish::AndClear);
    if !line.is_hidden() {
        line.enable_steady_tick(Duration::from_millis(100));
    }
    Ok(line)
}
