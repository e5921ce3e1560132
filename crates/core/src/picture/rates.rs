//! The rates that a recording's file states, which give its picture's axes their units.

use crate::Study;
use crate::prose::{decimal, listed, rounded};

/// A quantity that sets the scale of an axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rate {
    /// The pulse repetition frequency in Hz.
    Prf,
    /// The carrier frequency in Hz.
    Carrier,
    /// The length of a range cell in metres.
    CellLength,
    /// The range of cell 1 in metres.
    FirstRange,
}

/// A value that a file gives.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct StatedRate {
    /// What it is.
    pub rate: Rate,
    /// Its value, in that quantity's unit.
    pub value: f64,
    /// Where it comes from, such as `“pri”`.
    pub source: String,
}

impl StatedRate {
    /// The value is rounded to six digits, since a file may hold it in single precision.
    pub fn new(rate: Rate, value: f64, source: String) -> Self {
        let value = rounded(value, 6);
        Self {
            rate,
            value,
            source,
        }
    }
}

impl Rate {
    fn field(self, study: &mut Study) -> &mut Option<f64> {
        match self {
            Self::Prf => &mut study.lab.scenario.prf_hz,
            Self::Carrier => &mut study.lab.scenario.carrier_hz,
            Self::CellLength => &mut study.picture.cell_m,
            Self::FirstRange => &mut study.picture.first_cell_m,
        }
    }

    fn in_words(self, value: f64) -> String {
        let number = |unit: f64| decimal(value / unit, 6, 1e-3..1e9);
        match self {
            Self::Prf => format!("a PRF of {} Hz", number(1.0)),
            Self::Carrier => format!("a carrier of {} GHz", number(1e9)),
            Self::CellLength => format!("cells of {} m", number(1.0)),
            Self::FirstRange => format!("cell 1 at {} m", number(1.0)),
        }
    }
}

impl Study {
    /// The study with the `stated` rates wherever it has none of its own, and sentences on what was taken and what
    /// was overruled. A value that no radar has is passed over.
    pub fn with_rates(&self, stated: &[StatedRate]) -> (Self, Option<String>) {
        let (mut study, mut taken, mut sentences) = (self.clone(), Vec::new(), Vec::new());
        for StatedRate {
            rate,
            value,
            source,
        } in stated
        {
            let own = rate.field(&mut study).replace(*value);
            let words = format!("{} (from {source})", rate.in_words(*value));
            let is_valid =
                study.lab.scenario.validate().is_ok() && study.picture.validate().is_ok();
            match own {
                None if is_valid => {
                    taken.push(words);
                    continue;
                }
                Some(own) if is_valid && (own - value).abs() > 1e-3 * value => {
                    sentences.push(format!(
                        "The study has {}, which overrules {words}.",
                        rate.in_words(own)
                    ))
                }
                _ => {}
            }
            *rate.field(&mut study) = own;
        }
        if !taken.is_empty() {
            let taken = Vec::from_iter(taken.iter().map(String::as_str));
            sentences.insert(
                0,
                format!("The recording is taken to have {}.", listed(&taken)),
            );
        }
        (study, (!sentences.is_empty()).then(|| sentences.join(" ")))
    }
}
