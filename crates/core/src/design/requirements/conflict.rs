//! A missed table, in words.

use crate::{Conflict, Outcome};

impl Conflict {
    pub(crate) fn new(
        proved: bool,
        requirements: Vec<usize>,
        outcomes: &[Outcome],
        segments: usize,
    ) -> Self {
        let numbers = requirements
            .iter()
            .map(|index| (index + 1).to_string())
            .collect::<Vec<_>>()
            .join(", ");
        let subject = if requirements.len() == 1 {
            format!("requirement {numbers}")
        } else {
            format!("requirements {numbers} together")
        };
        let finding = if proved {
            format!("Proved impossible: no boundary at this Pfa meets {subject}.")
        } else {
            format!(
                "Not found: no detector of {segments} segments that meets {subject} was found, but none is proved impossible. More segments may help."
            )
        };
        let nearest = outcomes
            .iter()
            .enumerate()
            .filter(|(_, outcome)| !outcome.met)
            .map(
                |(
                    index,
                    Outcome {
                        requirement, pd, ..
                    },
                )| {
                    let asked = match requirement.at_most.filter(|most| pd > most) {
                        Some(most) => format!("at most {}", probability(most)),
                        None => format!(
                            "at least {}",
                            probability(requirement.at_least.unwrap_or(0.0))
                        ),
                    };
                    format!(
                        "Pd {} for requirement {} ({asked} at {} dB, cos²θ {})",
                        probability(*pd),
                        index + 1,
                        requirement.snr_db,
                        requirement.cos2
                    )
                },
            );
        let message = format!(
            "{finding} The nearest detector has {}.",
            nearest.collect::<Vec<_>>().join("; ")
        );
        Self {
            proved,
            requirements,
            message,
        }
    }
}

fn probability(p: f64) -> String {
    if p < 0.01 {
        format!("{p:.2e}")
    } else if p > 0.999 {
        format!("{p:.6}")
    } else {
        format!("{p:.4}")
    }
}
