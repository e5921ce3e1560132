//! The `cfar-plane` command.

mod batches;
mod calibration;
mod design;
mod detect;
mod export;
mod figure;
mod input;
mod list;
mod map;
mod output;
mod pd;
mod protocol;
mod reading;
mod simulate;

use std::io::ErrorKind;
use std::process::ExitCode;

use clap::Parser;

/// Design adaptive radar detectors in the CFAR feature plane.
#[derive(Parser)]
#[command(name = "cfar-plane", version)]
enum Command {
    /// Design the study's detector and print it as JSON.
    Design(design::Args),
    /// Print the exact Pd at every pair of an SNR and a mismatch, as CSV.
    Pd(pd::Args),
    /// Count the detections in a Monte Carlo run.
    Simulate(simulate::Args),
    /// Run the detector on a recording.
    Detect(Box<detect::Args>),
    /// Print the features and the decision of every range cell and filter of one dwell, as CSV.
    Map(Box<map::Args>),
    /// Print the detector as a table or as code.
    Export(export::Args),
    /// Print a figure or a table of the page.
    Figure(figure::Args),
}

fn main() -> ExitCode {
    let outcome = match Command::parse() {
        Command::Design(args) => design::run(args),
        Command::Pd(args) => pd::run(args),
        Command::Simulate(args) => simulate::run(args),
        Command::Detect(args) => detect::run(*args),
        Command::Map(args) => map::run(*args),
        Command::Export(args) => export::run(args),
        Command::Figure(args) => figure::run(args),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        // The reader, such as `head`, has all that it wants.
        Err(error)
            if error
                .downcast_ref::<std::io::Error>()
                .is_some_and(|io| io.kind() == ErrorKind::BrokenPipe) =>
        {
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("error: {error:#}");
            if error
                .root_cause()
                .to_string()
                .contains("the sample covariance has no inverse")
            {
                eprintln!(
                    "A loaded estimate works with fewer: give the study a K of at least N, and use --loading X --training-vectors K with --calibrate or map."
                );
            }
            ExitCode::FAILURE
        }
    }
}
