//! The range–Doppler picture of a dwell, its dots in the plane, and its tables.

mod charts;
mod pointing;
mod tables;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use cfar_plane_core::picture::{Origin, Picture, SceneRun};
use cfar_plane_core::{Along, Boundary, DopplerUnit, Result, SceneTarget, Study};

use super::Figures;
use super::detectors::{Role, Shown};
pub use pointing::PointedCell;

/// One dwell, simulated or recorded, with what its figures say about it.
#[derive(Clone)]
pub struct Dwell {
    picture: Arc<Picture>,
    /// What it is, to follow the words “The picture of”. It ends in a full stop.
    description: String,
    /// Doubts about it.
    pub warnings: Vec<String>,
    /// Hertz and metres per second, as far as they are known. The axis is in the first.
    doppler_units: Vec<DopplerUnit>,
    /// The length of a range cell.
    cell_km: Option<f64>,
    /// The range of a cell less its number times that length.
    offset_km: f64,
    /// Both are empty for a recording, where nobody knows what a cell holds.
    origins: Vec<Origin>,
    targets: Vec<SceneTarget>,
}

impl Dwell {
    /// Its units are those of the study's PRF, carrier frequency and length of a cell.
    /// `description` follows the words “The picture of”, and ends in a full stop.
    fn new(picture: Arc<Picture>, study: &Study, description: String) -> Self {
        Self {
            warnings: Vec::from_iter(picture.untested_in_words()),
            offset_km: 0.0,
            doppler_units: match picture.bank().along {
                Along::Doppler => study.doppler_units(),
                _ => Vec::new(),
            },
            picture,
            description,
            cell_km: study.picture.cell_m.map(|metres| metres / 1000.0),
            origins: Vec::new(),
            targets: Vec::new(),
        }
    }

    /// A recorded dwell, in the units of the study's PRF, carrier frequency and ranges.
    /// `description` follows the words “The picture of”, and ends in a full stop.
    pub fn of_recording(picture: Arc<Picture>, study: &Study, description: String) -> Self {
        let ranges = study.picture.first_cell_m.zip(study.picture.cell_m);
        Self {
            offset_km: ranges.map_or(0.0, |(first, length)| (first - length) / 1000.0),
            ..Self::new(picture, study, description)
        }
    }

    /// The dwell that the study's scene shows. `run` must [serve](SceneRun::serves) the study.
    ///
    /// # Errors
    /// As [`SceneRun::picture`].
    pub fn of_scene(
        study: &Study,
        run: &mut SceneRun,
        progress: &mut dyn FnMut(f64),
    ) -> Result<Self> {
        let scene = &study.picture;
        let description = format!("dwell {}, simulated in {}", scene.dwell, run.description());
        let picture = run.picture(scene.dwell, progress)?;
        let mut dwell = Self::new(picture, study, description);
        dwell.warnings.extend(run.warnings());
        (dwell.origins, dwell.targets) = (run.origins().to_vec(), scene.targets.clone());
        Ok(dwell)
    }

    /// Its features.
    pub fn picture(&self) -> &Arc<Picture> {
        &self.picture
    }

    /// One cycle per pulse or element, and one range cell, in the units of the picture's axes.
    pub fn scale(&self) -> [f64; 2] {
        let per_cycle = self.doppler_units.first().map(|unit| unit.per_cycle);
        [per_cycle, self.cell_km].map(|factor| factor.unwrap_or(1.0))
    }

    /// The frequency of a filter and the number of a cell, as the axes read them. Both count from 0 here.
    fn place(&self, filter: usize, cell: usize) -> [f64; 2] {
        let [across, up] = self.scale();
        [
            across * self.picture.bank().frequency(filter),
            self.offset_km + up * (cell + 1) as f64,
        ]
    }

    /// The filter and the cell of an index into the features.
    fn filter_and_cell(&self, index: usize) -> (usize, usize) {
        let filters = self.picture.bank().filters;
        (
            index % filters,
            self.picture.tested().start + index / filters,
        )
    }

    /// What lies there, if that is known.
    fn origin_in_words(&self, index: usize) -> Option<String> {
        Some(match self.origins.get(index)? {
            Origin::Target(target) => format!("target {}", target + 1),
            Origin::Sidelobe(target) => format!("sidelobe of target {}", target + 1),
            _ => "no target".into(),
        })
    }
}

/// The decisions of a study's detectors in one dwell.
pub struct Detections {
    study: Study,
    dwell: Dwell,
    shown: Vec<Shown>,
    /// For each of those, in the order of the features.
    decisions: Vec<Vec<bool>>,
}

impl Figures {
    /// Runs the detectors that the view shows on `dwell`. `thresholded` gives the curve that decides in the place of
    /// each: the same one, unless the dwell's estimate of the covariance needs a calibrated threshold.
    ///
    /// The drawn curve has another Pfa than the rest, so it runs only when the design is hidden.
    ///
    /// # Errors
    /// If the study is not valid, and as `thresholded`.
    pub fn detections(
        &mut self,
        study: &Study,
        mut dwell: Dwell,
        thresholded: &mut dyn FnMut(&Boundary) -> Result<Boundary>,
    ) -> Result<Detections> {
        let (mut shown, left_out) = self.lineup(study)?.of_size(study.size()?);
        shown.retain(|it| it.role != Role::Drawn || !study.view.show_designed);
        let notes = left_out.iter().map(|it| format!("Left out: {it}."));
        dwell.warnings.extend(notes);
        let mut decisions = Vec::new();
        for detector in &mut shown {
            detector.boundary = thresholded(&detector.boundary)?;
            decisions.push(dwell.picture.decisions(&detector.boundary));
        }
        Ok(Detections {
            study: study.clone(),
            dwell,
            shown,
            decisions,
        })
    }
}

impl Detections {
    /// The dwell.
    pub fn dwell(&self) -> &Dwell {
        &self.dwell
    }

    /// The detectors' curves.
    pub fn boundaries(&self) -> Vec<Boundary> {
        Vec::from_iter(self.shown.iter().map(|it| it.boundary.clone()))
    }
}
