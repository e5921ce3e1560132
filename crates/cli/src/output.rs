//! The way to standard output, and to standard error for a doubt or for progress.

use std::io::Write;

use anyhow::Result;
use indicatif::ProgressBar;

/// Writes to standard output. Unlike `print!`, it does not panic on a closed pipe.
pub(crate) fn print(text: &str) -> Result<()> {
    Ok(std::io::stdout().write_all(text.as_bytes())?)
}

/// Writes indented JSON to standard output.
pub(crate) fn print_json(value: &impl serde::Serialize) -> Result<()> {
    print(&(serde_json::to_string_pretty(value)? + "\n"))
}

/// Writes each doubt or caveat to standard error, on a line of its own.
pub(crate) fn warn_of(warnings: impl IntoIterator<Item = impl std::fmt::Display>) {
    for warning in warnings {
        eprintln!("warning: {warning}");
    }
}

/// Runs `work`, and shows on a terminal the share that it reports as done.
pub(crate) fn with_progress<T>(work: impl FnOnce(&mut dyn FnMut(f64)) -> T) -> T {
    const STEPS: f64 = 1000.0;
    let bar = ProgressBar::new(STEPS as u64);
    let result = work(&mut |done| bar.set_position((done * STEPS) as u64));
    bar.finish_and_clear();
    result
}
