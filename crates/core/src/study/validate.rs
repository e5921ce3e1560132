//! The checks on a study's values.

use std::ops::RangeInclusive;

use super::zones::check_range;
use super::{Band, Method, PowerLimit, Requirement, Study, VERSION, Zone};
use crate::limits::{
    MAX_PINNED, MAX_POWER_LIMITS, MAX_REQUIREMENTS, MAX_SEGMENTS, MAX_ZONES, PFA, SNR_DB, UNIT,
};
use crate::limits::{check_count, check_length, check_number, check_window};
use crate::{Error, Result};

const MAX_NAME: usize = 200;
const MAX_NOTES: usize = 10_000;
/// The limits on Pd that can be told apart from 0 and 1.
const PD_LIMIT: RangeInclusive<f64> = 1e-15..=0.999_999;

impl Study {
    /// Checks every field against its limits, and that the drawing makes a curve.
    ///
    /// # Errors
    /// With the first field at fault.
    pub fn validate(&self) -> Result<()> {
        check_version(self.version.into())?;
        self.size()?;
        check_number("pfa", self.pfa, PFA)?;
        check_text("name", &self.name, MAX_NAME)?;
        check_text("notes", &self.notes, MAX_NOTES)?;
        if self.desired()?.is_none() && self.method != Method::Requirements {
            return Err(Error::invalid(
                "boundary",
                "the study has no boundary, which is its drawn curve. Give it one, or design from limits with the method “requirements”",
            ));
        }
        self.validate_method_settings()?;
        self.view.validate().map_err(|error| error.within("view"))?;
        each("view.other_rivals", &self.view.other_rivals, |rival| {
            rival.solve(self.size()?, self.pfa).map(drop)
        })?;
        if let Some(record) = &self.calibration {
            record
                .validate()
                .map_err(|error| error.within("calibration"))?;
        }
        self.lab.validate()?;
        (self.picture.validate()).map_err(|error| error.within("picture"))?;
        check_length("pinned", self.pinned.len(), 0..=MAX_PINNED)?;
        each("pinned", &self.pinned, |pin| {
            check_length("pinned", pin.pinned.len(), 0..=0)?;
            pin.validate()
        })
    }

    fn validate_method_settings(&self) -> Result<()> {
        check_count("max_segments", self.max_segments, 1..=MAX_SEGMENTS)?;
        check_length("breakpoints", self.breakpoints.len(), 0..=MAX_SEGMENTS - 1)?;
        if !self
            .partition()
            .windows(2)
            .all(|pair| pair[1] - pair[0] >= 1e-6)
        {
            return Err(Error::invalid(
                "breakpoints",
                "breakpoints must lie strictly between 0 and 1, and be at least 1e-6 apart",
            ));
        }
        check_length(
            "specifications",
            self.specifications.len(),
            0..=MAX_REQUIREMENTS,
        )?;
        each("specifications", &self.specifications, |specification| {
            check_place(specification.snr_db, specification.cos2)?;
            specification
                .pd
                .map_or(Ok(()), |pd| check_number("pd", pd, UNIT).map(drop))
        })?;
        check_number("weighting_exponent", self.weighting_exponent, 0.01..=100.0)?;
        check_window("fit.snr_db", self.fit.snr_db, SNR_DB)?;
        check_window("fit.cos2", self.fit.cos2, UNIT)?;
        check_number(
            "fit.matched_weight",
            self.fit.matched_weight,
            0.001..=1000.0,
        )?;
        check_place(self.maximize.snr_db, self.maximize.cos2)
            .map_err(|error| error.within("maximize"))?;
        check_length(
            "requirements",
            self.requirements.len(),
            0..=MAX_REQUIREMENTS,
        )?;
        each("requirements", &self.requirements, check_requirement)?;
        check_length("zones", self.zones.len(), 0..=MAX_ZONES)?;
        each("zones", &self.zones, Zone::validate)?;
        check_length("bands", self.bands.len(), 0..=MAX_ZONES)?;
        each("bands", &self.bands, Band::validate)?;
        if let Some(range) = self.filters {
            check_range("filters", range, -0.5..=0.5)?;
        }
        check_length(
            "power_limits",
            self.power_limits.len(),
            0..=MAX_POWER_LIMITS,
        )?;
        each("power_limits", &self.power_limits, PowerLimit::validate)?;
        self.least_snr.map_or(Ok(()), |goal| {
            goal.validate().map_err(|error| error.within("least_snr"))
        })
    }

    /// 0, the user's breakpoints in rising order, and 1.
    pub(crate) fn partition(&self) -> Vec<f64> {
        let mut inner = self.breakpoints.clone();
        inner.sort_by(f64::total_cmp);
        [0.0].into_iter().chain(inner).chain([1.0]).collect()
    }
}

pub(super) fn check_version(version: u64) -> Result<()> {
    if (1..=u64::from(VERSION)).contains(&version) {
        return Ok(());
    }
    Err(Error::invalid(
        "version",
        format!(
            "the study has version {version}, but this release reads only versions 1 to {VERSION}"
        ),
    ))
}

/// Checks each entry of a list, and says which one fails.
pub(super) fn each<T>(field: &str, entries: &[T], check: impl Fn(&T) -> Result<()>) -> Result<()> {
    entries.iter().enumerate().try_for_each(|(index, entry)| {
        check(entry).map_err(|error| {
            let message = format!("in entry {} of {field}, {error}", index + 1);
            Error {
                message,
                ..error.within(&format!("{field}[{index}]"))
            }
        })
    })
}

fn check_text(field: &str, text: &str, most: usize) -> Result<()> {
    if text.chars().count() <= most {
        return Ok(());
    }
    Err(Error::invalid(
        field,
        format!("{field} is longer than the limit of {most} characters"),
    ))
}

fn check_place(snr_db: f64, cos2: f64) -> Result<()> {
    check_number("snr_db", snr_db, SNR_DB)?;
    check_number("cos2", cos2, UNIT).map(drop)
}

fn check_requirement(requirement: &Requirement) -> Result<()> {
    check_place(requirement.snr_db, requirement.cos2)?;
    check_pd_limits("requirement", requirement.at_least, requirement.at_most)
}

pub(super) fn check_pd_limits(
    noun: &str,
    at_least: Option<f64>,
    at_most: Option<f64>,
) -> Result<()> {
    let most = at_most
        .map(|pd| check_number("at_most", pd, *PD_LIMIT.start()..=1.0))
        .transpose()?;
    let least = at_least
        .map(|pd| check_number("at_least", pd, 0.0..=*PD_LIMIT.end()))
        .transpose()?;
    match (least, most) {
        (None, None) => Err(Error::invalid(
            "",
            format!("a {noun} needs at_most or at_least"),
        )),
        (Some(least), Some(most)) if least >= most => Err(Error::invalid(
            "at_least",
            format!("at_least ({least}) must be below at_most ({most})"),
        )),
        _ => Ok(()),
    }
}
