//! The test and training vectors of a recording, and their features.

use std::f64::consts::TAU;
use std::fmt::Write;
use std::ops::Range;

use num_complex::Complex64;

use super::protocol::Plan;
use super::{Protocol, Recording, Training};
use crate::subspace::{Bases, Look};
use crate::{Boundary, Features, Result, Size};

/// Progress is reported after about this many complex products.
const REPORT_COST: usize = 1 << 22;

/// The snapshots that a protocol takes from a recording, cell by cell and then in time.
#[derive(Clone)]
pub struct Snapshots<'a> {
    pub(super) recording: &'a Recording,
    pub(crate) size: Size,
    pub(super) protocol: Protocol,
    pub(super) plan: Plan,
    /// The p vectors of the signal, end to end. Like every vector here, they have the interference projected out.
    pub(super) steering: Vec<Complex64>,
    pub(super) bases: Bases,
}

/// Why a snapshot has no features.
#[derive(Clone, Copy, Debug)]
pub(super) enum Fault {
    /// The place of its first sample that is NaN or infinite.
    NotFinite {
        pulse: usize,
        cell: usize,
    },
    Singular,
}

impl<'a> Snapshots<'a> {
    /// Fails if the recording has too few cells, pulses or channels for the protocol.
    pub fn new(recording: &'a Recording, size: Size, protocol: &Protocol) -> Result<Self> {
        Self::with_training(recording, size, protocol, size.k())
    }

    /// Snapshots with `k` training vectors, for estimators that each take their own number of them.
    pub(super) fn with_training(
        recording: &'a Recording,
        size: Size,
        protocol: &Protocol,
        k: usize,
    ) -> Result<Self> {
        let plan = protocol.plan_with(recording.shape(), size, k)?;
        let look = plan.look(protocol.doppler, protocol.spatial_frequency);
        let bases = Bases::new(size, &protocol.subspaces, look)?;
        let mut steering = bases.signal.iter().flatten().copied().collect();
        bases.projection.apply(&mut steering);
        Ok(Self {
            recording,
            size,
            protocol: protocol.clone(),
            steering,
            bases,
            plan,
        })
    }

    /// The length of a vector, once the interference is projected out.
    pub(super) fn dimension(&self) -> usize {
        self.steering.len() / self.size.signal_rank()
    }

    pub(crate) fn look(&self) -> Look {
        (self.plan).look(self.protocol.doppler, self.protocol.spatial_frequency)
    }

    /// How many there are, those that will be skipped included. There is at least one.
    pub fn count(&self) -> usize {
        self.plan.cells.len() * self.plan.times
    }

    /// The protocol as it is applied, in a sentence.
    pub fn description(&self) -> String {
        let Plan {
            pulses,
            cells,
            channels,
            step,
            ..
        } = &self.plan;
        let span = |name: &str, range: &Range<usize>| match range.len() {
            1 => format!("{name} {}", range.end),
            _ => format!("{name}s {} to {}", range.start + 1, range.end),
        };
        let mut vector = match pulses {
            1 => "Array snapshots".to_owned(),
            _ => format!(
                "Vectors of {pulses} pulses, overlapping by {},",
                pulses - step
            ),
        };
        if self.recording.shape().channels > 1 {
            vector += &format!(" of {}", span("channel", channels));
        }
        format!(
            "{vector} from {}, trained on {}.{}",
            span("cell", cells),
            self.training_in_words(),
            self.look().describe(self.size, &self.protocol.subspaces)
        )
    }

    /// The training data, to follow the words “trained on”.
    pub(crate) fn training_in_words(&self) -> String {
        let (k, guard) = (self.plan.offsets.len(), self.protocol.guard);
        let training = match self.plan.training {
            Training::Cells => format!("{k} neighbouring cells"),
            Training::Times => {
                format!("{k} neighbouring times of the same cell, not on other cells")
            }
        };
        let guard = if guard > 0 {
            format!(", past a guard of {guard}")
        } else {
            String::new()
        };
        let stride = match self.protocol.stride {
            1 => String::new(),
            stride => format!(", with a stride of {stride}"),
        };
        format!("{training}{guard}{stride}")
    }

    /// CSV with a row for each snapshot: `cell,pulse,beta,t`, a 0 or 1 for each detector, and the
    /// cause if it was skipped. `write` gets it in pieces, without the header row.
    pub fn write_rows<E>(
        &self,
        detectors: &[Boundary],
        mut write: impl FnMut(&str) -> Result<(), E>,
    ) -> Result<(), E> {
        let (mut text, mut vectors) = (String::new(), Vec::new());
        for index in 0..self.count() {
            let (cell, pulse) = self.place(index);
            // Writing to a string cannot fail.
            let _ = write!(text, "{},{},", cell + 1, pulse + 1);
            match self.features(index, &mut vectors) {
                Ok(features) => {
                    let _ = write!(text, "{:?},{:?},", features.beta, features.t);
                    let decide = |it: &Boundary| if it.detects(features) { "1," } else { "0," };
                    text.extend(detectors.iter().map(decide));
                }
                Err(fault) => {
                    text += &",".repeat(2 + detectors.len());
                    text += match fault {
                        Fault::NotFinite { .. } => "not finite",
                        Fault::Singular => "singular",
                    };
                }
            }
            text.push('\n');
            if text.len() > 1 << 20 || index + 1 == self.count() {
                write(&text)?;
                text.clear();
            }
        }
        Ok(())
    }

    /// The cell and the first pulse of a snapshot's test vector.
    pub(super) fn place(&self, index: usize) -> (usize, usize) {
        let plan = &self.plan;
        let pulse = plan.first_pulse + index % plan.times * plan.step;
        (plan.cells.start + index / plan.times, pulse)
    }

    /// Puts the test vector into `vectors`, and the training vectors after it. The interference is projected out
    /// of them all, or else added to the test vector.
    pub(super) fn gather(&self, index: usize, vectors: &mut Vec<Complex64>) -> Result<(), Fault> {
        self.gather_without_leak(index, vectors)?;
        let (test, training) = vectors.split_at_mut(self.dimension());
        if self.bases.leaking.is_empty() {
            return Ok(());
        }
        let power = training.iter().map(Complex64::norm_sqr).sum::<f64>() / training.len() as f64;
        for (number, tone) in self.bases.leaking.iter().enumerate() {
            // Multiples of e, √e, ∛e, … spread the phases evenly, and independently of each other.
            let turn = (number as f64 + 1.0).recip().exp() * index as f64;
            let amplitude = Complex64::from_polar(power.sqrt(), TAU * turn.fract());
            for (sample, entry) in test.iter_mut().zip(tone) {
                *sample += amplitude * entry;
            }
        }
        Ok(())
    }

    /// [`Snapshots::gather`] with nothing added.
    pub(super) fn gather_without_leak(
        &self,
        index: usize,
        vectors: &mut Vec<Complex64>,
    ) -> Result<(), Fault> {
        let (cell, pulse) = self.place(index);
        vectors.clear();
        for &offset in [0].iter().chain(&self.plan.offsets) {
            let (cell, start) = match self.plan.training {
                Training::Cells => (cell.wrapping_add_signed(offset), pulse),
                Training::Times => (cell, pulse.wrapping_add_signed(offset)),
            };
            for pulse in start..start + self.plan.pulses {
                for channel in self.plan.channels.clone() {
                    let sample = self.recording.sample(pulse, cell, channel);
                    if !sample.is_finite() {
                        return Err(Fault::NotFinite { pulse, cell });
                    }
                    vectors.push(sample);
                }
            }
        }
        self.bases.projection.apply(vectors);
        Ok(())
    }

    /// `vectors` is scratch space.
    pub(super) fn features(
        &self,
        index: usize,
        vectors: &mut Vec<Complex64>,
    ) -> Result<Features, Fault> {
        self.gather(index, vectors)?;
        let (test, training) = vectors.split_at(self.dimension());
        Features::from_projected(test, training, &self.steering).map_err(|_| Fault::Singular)
    }

    /// The index of every snapshot. On the way, `progress` is told the share that is done, for
    /// work that takes `effort` times as long as the features do.
    pub(super) fn indices(
        &self,
        effort: usize,
        progress: &mut dyn FnMut(f64),
    ) -> impl Iterator<Item = usize> {
        let (total, period) = (
            self.count(),
            REPORT_COST.div_ceil(effort.saturating_mul(self.cost())),
        );
        (0..total).inspect(move |&index| {
            if index % period == 0 {
                progress(index as f64 / total as f64);
            }
        })
    }

    /// About the number of complex products that the features of one snapshot take.
    pub(super) fn cost(&self) -> usize {
        self.size.n().pow(2) * self.plan.offsets.len().max(self.size.n())
    }
}
