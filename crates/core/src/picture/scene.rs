//! The dwells of a study's simulated scene.

use std::sync::Arc;

use super::truth::Truth;
use super::{Bank, Origin, Picture, SceneCounts, Thresholds};
use crate::calibration::CovarianceEstimate;
use crate::measured::{Protocol, Training};
use crate::prose::{counted, listed};
use crate::simulation::{Echoes, Fluctuation, Scenario};
use crate::{Boundary, Result, Scene, Size, Study};

/// The first dwells are kept for the next curve, up to this many cells × filters in all.
const KEPT: usize = 1 << 21;

/// The work of one decision, in the units of [`SceneRun::work`].
const DECISION: f64 = 10.0;

/// No study shows a dwell with this number or a higher one.
const UNSHOWN: usize = 1 << 30;

/// Everything that the dwells depend on.
type Inputs = (Size, Scene, Scenario, Fluctuation, u64);

/// The dwells of a study's [`Scene`], and what detectors do in them.
///
/// The features do not depend on the curve. So a run keeps its dwells, and counting for another curve is quick.
///
/// ```
/// use cfar_plane_core::picture::SceneRun;
/// use cfar_plane_core::{Family, Named, Preset};
///
/// let study = Preset::RadarPicture.study();
/// let amf = Named::from(Family::Amf).solve(study.size()?, study.pfa)?.boundary;
/// let mut run = SceneRun::new(&study)?;
/// let picture = run.picture(1, &mut |_| ())?;
/// assert!(run.counts_in(&picture, &amf).sidelobes > 10);
/// # Ok::<(), cfar_plane_core::Error>(())
/// ```
pub struct SceneRun {
    inputs: Inputs,
    echoes: Echoes,
    protocol: Protocol,
    bank: Bank,
    estimate: CovarianceEstimate,
    truth: Truth,
    /// Dwells 1, 2 and so on.
    kept: Vec<Arc<Picture>>,
    /// The last dwell that was made, with its number.
    last: Option<(usize, Arc<Picture>)>,
    /// The curves that were last counted, with their counts from dwell 1 on.
    counted: Vec<(Boundary, SceneCounts)>,
}

fn inputs(study: &Study) -> Result<Inputs> {
    let scene = Scene {
        dwell: 1,
        cell_m: None,
        first_cell_m: None,
        ..study.picture.clone()
    };
    let (scenario, seed) = (study.lab.scenario.clone(), study.lab.seed);
    Ok((study.size()?, scene, scenario, study.view.fluctuation, seed))
}

impl SceneRun {
    /// Prepares the scene. A vector of one pulse has its filters along angle, and one of one element along Doppler.
    ///
    /// # Errors
    /// If the study is not valid, or its scenario does not fit N and K.
    pub fn new(study: &Study) -> Result<Self> {
        Self::with_estimate(study, CovarianceEstimate::default())
    }

    /// The scene as another estimate of the covariance sees it. Its curves need [`Self::thresholds`].
    ///
    /// # Errors
    /// As [`Self::new`], or if the estimate does not exist at the study's size.
    pub fn with_estimate(study: &Study, estimate: CovarianceEstimate) -> Result<Self> {
        study.validate()?;
        estimate.check(study.size()?)?;
        let k = estimate.k(study.size()?);
        let (scene, scenario) = (&study.picture, &study.lab.scenario);
        let (pulses, elements) = (study.n / scenario.elements, scenario.elements);
        let (along, bins) = scene.along.with_bins(pulses, elements);
        let bank = Bank::new(scene.filters.unwrap_or(bins), along);
        (bank.check(scene.cells + k + 2 * scene.guard, study.size()?))
            .map_err(|error| error.within("picture"))?;
        let echoes = Echoes::new(study, along, k)?;
        Ok(Self {
            inputs: inputs(study)?,
            echoes,
            protocol: Protocol {
                guard: scene.guard,
                doppler: scenario.doppler,
                training: Some(Training::Cells),
                channels: elements,
                spatial_frequency: scenario.spatial_frequency,
                subspaces: scenario.subspaces.clone(),
                ..Protocol::default()
            },
            bank,
            estimate,
            truth: Truth::new(scene, bank, bins),
            kept: Vec::new(),
            last: None,
            counted: Vec::new(),
        })
    }

    /// Whether `study` has the same dwells as the one that this was made for.
    pub fn serves(&self, study: &Study) -> bool {
        inputs(study).is_ok_and(|it| it == self.inputs)
    }

    /// The dwell with this number, from 1. Every cell of it is tested. `progress` is told the share that is done.
    ///
    /// # Errors
    /// As [`Picture::new`].
    pub fn picture(
        &mut self,
        number: usize,
        progress: &mut dyn FnMut(f64),
    ) -> Result<Arc<Picture>> {
        let last = self.last.as_ref().filter(|last| last.0 == number);
        let picture = match last {
            Some((_, picture)) => picture.clone(),
            None => self.make(number, progress)?,
        };
        self.last = Some((number, picture.clone()));
        Ok(picture)
    }

    fn make(&mut self, number: usize, progress: &mut dyn FnMut(f64)) -> Result<Arc<Picture>> {
        if let Some(picture) = self.kept.get(number.wrapping_sub(1)) {
            return Ok(picture.clone());
        }
        let (recording, size) = (self.echoes.dwell(number)?, self.inputs.0);
        let (protocol, estimate) = (&self.protocol, self.estimate);
        let picture = Picture::new(&recording, size, protocol, self.bank, estimate, 0, progress)?;
        let picture = Arc::new(picture.only_tested());
        if number == self.kept.len() + 1 && number * self.truth.origins.len() <= KEPT {
            self.kept.push(picture.clone());
        }
        Ok(picture)
    }

    /// Thresholds for the Pfa of the run's `study`, from other dwells that have no targets. The sample covariance needs none.
    ///
    /// # Errors
    /// As [`Picture::new`].
    pub fn thresholds(
        &self,
        study: &Study,
        progress: &mut dyn FnMut(f64),
    ) -> Result<Option<Thresholds>> {
        let (size, mut empty) = (self.inputs.0, study.clone());
        if self.estimate.is_sample(size) {
            return Ok(None);
        }
        empty.picture.targets.clear();
        let (mut run, mut features) = (Self::with_estimate(&empty, self.estimate)?, Vec::new());
        let taken = Thresholds::dwells_for(size, study.picture.cells, self.bank);
        for done in 0..taken {
            let progress = &mut |share| progress((done as f64 + share) / taken as f64);
            features.extend(run.make(UNSHOWN + done, progress)?.features());
        }
        let source = format!(
            "{} of the scene, without its targets",
            counted(taken as u64, "other dwell")
        );
        Ok(Some(Thresholds::new(
            size,
            self.estimate,
            study.pfa,
            features,
            source,
        )))
    }

    /// What lies in each cell and filter, in the order of [`Picture::features`].
    pub fn origins(&self) -> &[Origin] {
        &self.truth.origins
    }

    /// The SNR of each target in dB, against the scenario's disturbance without the clutter edge.
    pub fn snr_db(&self) -> &[f64] {
        &self.echoes.snr_db
    }

    /// What a detector does in one of this run's dwells.
    pub fn counts_in(&self, picture: &Picture, boundary: &Boundary) -> SceneCounts {
        let mut counts = SceneCounts::default();
        self.truth.count(picture, boundary, &mut counts);
        counts
    }

    /// About how many complex multiplications all of the scene's `dwells` take.
    pub fn work(&self) -> f64 {
        let (size, scene, ..) = &self.inputs;
        let per_cell = size.n().pow(2) as f64 * (size.k() + size.n() + self.bank.filters) as f64;
        scene.dwells as f64 * scene.cells as f64 * per_cell / 2.0
    }

    /// What each detector does in the scene's `dwells`. It stops after the dwell that uses up `budget`, which is in the
    /// units of [`Self::work`], and a later call with the same curves goes on from there.
    ///
    /// # Errors
    /// As [`Picture::new`].
    pub fn counts(&mut self, boundaries: &[Boundary], mut budget: f64) -> Result<Vec<SceneCounts>> {
        let so_far = |boundary: &Boundary| {
            let known = self.counted.iter().find(|it| it.0 == *boundary);
            known.map(|it| it.1.clone()).unwrap_or_default()
        };
        let mut counts = Vec::from_iter(boundaries.iter().map(so_far));
        let dwells = self.inputs.1.dwells;
        let first = counts.iter().map(|it| it.dwells as usize).min();
        for done in first.unwrap_or(dwells)..dwells {
            if done >= self.kept.len() {
                budget -= self.work() / dwells as f64;
            }
            let picture = self.make(done + 1, &mut |_| ())?;
            for (boundary, counts) in boundaries.iter().zip(&mut counts) {
                if counts.dwells as usize == done {
                    self.truth.count(&picture, boundary, counts);
                    budget -= DECISION * self.truth.origins.len() as f64;
                }
            }
            if budget <= 0.0 {
                break;
            }
        }
        self.counted = boundaries.iter().cloned().zip(counts.clone()).collect();
        Ok(counts)
    }

    /// Sentences on what a reader of the picture could mistake.
    pub fn warnings(&self) -> Vec<String> {
        let scenario = &self.inputs.2;
        let unused = [
            (scenario.power_mismatch_db != 0.0).then_some("power mismatch"),
            (scenario.training_targets > 0).then_some("targets in the training data"),
        ];
        let unused = Vec::from_iter(unused.into_iter().flatten());
        let sentence = format!(
            "The scene leaves out the simulation’s {}. It has a clutter edge and targets of its own for that.",
            listed(&unused)
        );
        Vec::from_iter((!unused.is_empty()).then_some(sentence))
    }

    /// The disturbance and the targets, in a sentence or two.
    pub fn description(&self) -> String {
        let (_, scene, scenario, fluctuation, seed) = &self.inputs;
        let scenario = Scenario {
            power_mismatch_db: 0.0,
            training_targets: 0,
            ..scenario.clone()
        };
        let mut text = format!(
            "{}, with seed {seed}",
            scenario.description_with_covariance()
        );
        if let Some(cell) = scene.edge_cell {
            text = text.replacen("homogeneous ", "", 1);
            text += &format!(
                ". The clutter’s power changes by {} dB at cell {cell}",
                scene.edge_db
            );
        }
        if !scene.targets.is_empty() {
            text += &format!(". The targets are {}", fluctuation.label());
        }
        text + "."
    }
}
