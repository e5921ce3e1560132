//! The study's limits, as a lookup table keeps or misses them.

use serde::Serialize;

use crate::{Boundary, Design, Result, Study};

/// How a lookup table fares on one of the study's limits, at the place where it does worst.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct LookupLimit {
    /// Such as `Zone 1`.
    pub name: String,
    /// What it limits: `Pd`, `Pfa` or `SNR in dB`.
    pub quantity: String,
    /// The highest value allowed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub at_most: Option<f64>,
    /// The lowest value allowed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub at_least: Option<f64>,
    /// The table's value. An SNR that is never reached is infinite.
    pub value: f64,
    /// The distance to the nearer limit, which is negative if that is missed.
    pub margin: f64,
    /// Whether the table keeps it.
    pub met: bool,
    /// Whether the design does.
    pub met_by_design: bool,
}

/// Every limit of the study on `curve`. Those of the `design` fill in `met_by_design`, and may be left out for itself.
pub(super) fn judged(
    study: &Study,
    curve: &Boundary,
    design: &[LookupLimit],
) -> Result<Vec<LookupLimit>> {
    let (report, mut limits) = (
        Design::new(study, study.size()?, curve.clone())?.report,
        Vec::new(),
    );
    let mut add = |name: String, quantity: &str, (at_most, at_least), (value, margin, met)| {
        limits.push(LookupLimit {
            name,
            quantity: quantity.into(),
            at_most,
            at_least,
            value,
            margin,
            met,
            met_by_design: design.get(limits.len()).map_or(met, |it| it.met),
        });
    };
    for (number, it) in (1..).zip(&report.requirements) {
        let sides = (it.requirement.at_most, it.requirement.at_least);
        add(
            format!("Requirement {number}"),
            "Pd",
            sides,
            (it.pd, it.margin, it.met),
        );
    }
    for (number, it) in (1..).zip(&report.zones) {
        let sides = (it.zone.at_most, it.zone.at_least);
        add(
            format!("Zone {number}"),
            "Pd",
            sides,
            (it.pd, it.margin, it.met),
        );
    }
    for (number, it) in (1..).zip(&report.bands) {
        let sides = (it.band.at_most, it.band.at_least);
        add(
            format!("Band {number}"),
            "Pd",
            sides,
            (it.pd, it.margin, it.met),
        );
    }
    for (number, it) in (1..).zip(&report.power_limits) {
        let sides = (Some(it.limit.at_most), None);
        add(
            format!("Power limit {number}"),
            "Pfa",
            sides,
            (it.pfa, it.margin, it.met),
        );
    }
    if let Some(by_db) = study.least_snr.and_then(|goal| goal.by_db) {
        let db = study.snr_for_goal(curve)?.unwrap_or(f64::INFINITY);
        add(
            "The goal".into(),
            "SNR in dB",
            (Some(by_db), None),
            (db, by_db - db, db <= by_db),
        );
    }
    Ok(limits)
}

impl LookupLimit {
    /// Whether quantizing is why it is missed.
    pub(super) fn is_lost(&self) -> bool {
        self.met_by_design && !self.met
    }

    /// Whether it is missed by detecting too much, so that a higher threshold helps.
    pub(super) fn wants_rejection(&self) -> bool {
        self.quantity.starts_with('P') && self.at_most.is_some_and(|most| self.value > most)
    }
}
