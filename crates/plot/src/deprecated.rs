//! Released items that the project itself does not use. Each keeps working.

#![allow(deprecated)]

use cfar_plane_core::Result;
use cfar_plane_core::calibration::TargetGrid;
use cfar_plane_core::measured::Snapshots;

use crate::{Findings, MeasuredRun};

impl MeasuredRun {
    /// [`Self::findings`] with the field `retuned`: Pd at thresholds that are set and scored on the
    /// same snapshots. That takes a second pass over the recording.
    ///
    /// # Errors
    /// If no snapshot can be used.
    #[deprecated(note = "use `findings`, and a calibration to compare detectors at an equal Pfa")]
    pub fn report(&self, snapshots: &Snapshots, progress: &mut dyn FnMut(f64)) -> Result<Findings> {
        let mut findings = self.findings(snapshots, &mut |share| progress(share / 2.0))?;
        let mut progress = |share| progress(0.5 + share / 2.0);
        let result = snapshots.evaluate(&self.boundaries(), self.study.pfa, &mut progress)?;
        let rules: Vec<_> = result.scores.into_iter().map(|it| it.retuned).collect();
        let grid = TargetGrid::of_view(&self.study.view)?;
        let thresholds = format!(
            "every threshold re-tuned to {} false alarms in {}, on the data that it is scored on",
            result.retuned_alarms, result.snapshots
        );
        let injection = snapshots.inject(&rules, grid.snr_db(), grid.cos2())?;
        findings.retuned = Some(self.detection(&injection, &thresholds));
        Ok(findings)
    }
}

/// Stands in for `Option::is_none`, which would make a released TypeScript field optional.
pub(crate) fn is_absent<T>(value: &Option<T>) -> bool {
    value.is_none()
}
