//! Counting each detector's false alarms on a recording.

use super::snapshots::Fault;
use super::{Snapshots, spread};
use crate::calibration::Count;
use crate::limits::{PFA, check_number};
use crate::prose::grouped;
use crate::trials::Counts;
use crate::{Boundary, Error, Features, Result};

/// The usual rule: a Pfa is measured on at least this many expected false alarms.
const ENOUGH_ALARMS: f64 = 100.0;
const CLUSTER_POINTS: usize = 1500;

/// What a set of detectors did on a recording. Every detection is taken as a false alarm.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FalseAlarms {
    /// The snapshots that were tested.
    pub snapshots: usize,
    /// Those that could not be, by cause.
    pub skipped: Vec<Skipped>,
    /// The features of up to 1500 evenly spread snapshots.
    pub cluster: Vec<Features>,
    /// One for each detector, with the exact 95% interval that holds for independent snapshots.
    pub counts: Vec<Count>,
    /// Set if the snapshots are too few to measure the Pfa.
    pub warning: Option<String>,
}

/// The snapshots that were skipped for one cause.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Skipped {
    /// How many.
    pub count: usize,
    /// The cause, and the first place where it occurs.
    pub cause: String,
}

impl Snapshots<'_> {
    /// Runs the detectors on every snapshot, and tells `progress` the share that is done.
    ///
    /// `pfa` is their nominal Pfa. Fails if every snapshot has to be skipped.
    pub fn false_alarms(
        &self,
        detectors: &[Boundary],
        pfa: f64,
        progress: &mut dyn FnMut(f64),
    ) -> Result<FalseAlarms> {
        self.false_alarms_with(detectors, pfa, progress, |_| ())
    }

    /// Counts false alarms, and hands `visit` the features of every snapshot that is tested.
    pub(crate) fn false_alarms_with(
        &self,
        detectors: &[Boundary],
        pfa: f64,
        progress: &mut dyn FnMut(f64),
        mut visit: impl FnMut(Features),
    ) -> Result<FalseAlarms> {
        check_number("pfa", pfa, PFA)?;
        let (total, mut counts) = (self.count(), Counts::new(detectors.len()));
        let mut skipped: [Option<Skipped>; 2] = [None, None];
        let (mut cluster, mut vectors) = (Vec::new(), Vec::new());
        let mut shown = spread(total, CLUSTER_POINTS).peekable();
        for index in self.indices(1, progress) {
            let is_shown = shown.next_if_eq(&index).is_some();
            match self.features(index, &mut vectors) {
                Ok(features) => {
                    cluster.extend(is_shown.then_some(features));
                    counts.add(detectors, &[features]);
                    visit(features);
                }
                Err(fault) => {
                    let first = || Skipped {
                        count: 0,
                        cause: self.cause(index, fault),
                    };
                    let slot = usize::from(matches!(fault, Fault::Singular));
                    skipped[slot].get_or_insert_with(first).count += 1;
                }
            }
        }
        let skipped: Vec<_> = skipped.into_iter().flatten().collect();
        let snapshots = counts.scored as usize;
        if snapshots == 0 {
            let causes: Vec<_> = skipped.iter().map(|it| &*it.cause).collect();
            let message = format!(
                "None of the {total} snapshots can be tested: {}.",
                causes.join("; ")
            );
            return Err(Error::invalid("", message));
        }
        let count = |&hits| Count::independent(hits, counts.scored);
        Ok(FalseAlarms {
            snapshots,
            skipped,
            cluster,
            counts: counts.detections.iter().map(count).collect(),
            warning: scarcity(snapshots, pfa),
        })
    }

    fn cause(&self, index: usize, fault: Fault) -> String {
        let place = |cell: usize, pulse: usize| format!("cell {}, pulse {}", cell + 1, pulse + 1);
        match fault {
            Fault::NotFinite { pulse, cell } => {
                format!(
                    "a sample is NaN or infinite, first at {}",
                    place(cell, pulse)
                )
            }
            Fault::Singular => {
                let (cell, pulse) = self.place(index);
                format!(
                    "the training data are singular (zero, repeated or too coarsely quantized to \
                     span {} dimensions), first for {}",
                    self.dimension(),
                    place(cell, pulse)
                )
            }
        }
    }
}

fn scarcity(snapshots: usize, pfa: f64) -> Option<String> {
    let needed = (ENOUGH_ALARMS / pfa).round();
    ((snapshots as f64) < needed).then(|| {
        let [needed, snapshots] = [needed as u64, snapshots as u64].map(grouped);
        format!(
            "Too few snapshots: measuring a Pfa of {pfa:e} to about 10% takes {needed}, \
             and the recording gives {snapshots}. Judge by the intervals, or use more cells or a higher Pfa."
        )
    })
}
