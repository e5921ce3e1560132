//! A bank of filters, and what it makes of one dwell.

use std::ops::Range;

use num_complex::Complex64;
use serde::{Deserialize, Serialize};

use super::comb::Comb;
use super::filters::Filters;
use super::kernel::{Kernel, Quad, UNTESTED, WIDTH};
use super::sliding::slide;
use crate::limits::check_count;
use crate::measured::{Protocol, Recording, Snapshots};
use crate::numeric::wide::with_simd;
use crate::prose::grouped;
use crate::subspace::Look;
use crate::trials::CovarianceEstimate;
use crate::{Along, Boundary, Error, Features, Result, Size};

/// The most filters of a bank.
const MAX_FILTERS: usize = 1024;

/// The most range cells × filters of a picture.
const MAX_POINTS: usize = 2_000_000;

/// The most vectors that the signal subspaces of a bank hold together.
const MAX_SIGNAL_VECTORS: usize = 8192;

/// Filters that are evenly spaced over all Doppler or all spatial frequencies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Bank {
    /// Their number F.
    pub filters: usize,
    /// The frequency in which they differ. The other one is the protocol's.
    #[serde(default)]
    pub along: Along,
}

impl Bank {
    /// A bank with these two fields. It is checked where it is used.
    pub fn new(filters: usize, along: Along) -> Self {
        Self { filters, along }
    }

    /// The frequency i/F − 0.5 of filter i, from 0, in cycles a pulse or a channel.
    pub fn frequency(self, filter: usize) -> f64 {
        filter as f64 / self.filters as f64 - 0.5
    }

    /// Refuses a bank that is too large for this many range cells.
    pub(crate) fn check(self, cells: usize, size: Size) -> Result<()> {
        let most = MAX_FILTERS.min(MAX_SIGNAL_VECTORS / size.signal_rank());
        let filters = check_count("filters", self.filters, 1..=most)?;
        if cells.saturating_mul(filters) > MAX_POINTS {
            let [most, cells] = [MAX_POINTS as u64, cells as u64].map(grouped);
            let message = format!(
                "A picture holds at most {most} cells × filters, but this one has {cells} × {filters}. \
                 Use fewer filters or fewer cells."
            );
            return Err(Error::invalid("filters", message));
        }
        Ok(())
    }

    /// The signal subspace of each filter is that of the protocol's look, moved to the filter's frequency.
    /// The interference stays where it is, so that one estimate of the covariance serves them all.
    fn filters_of(self, dwell: &Snapshots) -> Filters {
        let (look, bases) = (dwell.look(), dwell.bases());
        let mut signals = Vec::new();
        for filter in 0..self.filters {
            let (doppler, spatial_frequency) = match self.along {
                Along::Doppler => (self.frequency(filter) - look.doppler, 0.0),
                Along::Angle => (0.0, self.frequency(filter) - look.spatial_frequency),
            };
            let shift = Look {
                doppler,
                spatial_frequency,
                ..look
            }
            .steering(0.0);
            for vector in &bases.signal {
                signals.extend(vector.iter().zip(&shift).map(|(a, b)| a * b));
            }
        }
        Filters::new(dwell.size, &signals, &bases.projection)
    }
}

impl Along {
    /// The axis of the filters if this one is asked for, and its bins. A vector that has only one axis has them there.
    pub(super) fn with_bins(self, pulses: usize, elements: usize) -> (Self, usize) {
        match (self, pulses, elements) {
            (Self::Angle, _, 2..) | (_, 1, _) => (Self::Angle, elements),
            _ => (Self::Doppler, pulses),
        }
    }
}

/// The features and the power of one dwell, by range cell and filter.
#[derive(Clone, Debug)]
pub struct Picture {
    bank: Bank,
    tested: Range<usize>,
    features: Vec<Features>,
    /// The places of those that are [`Picture::UNTESTED`].
    pub(super) untested: Vec<usize>,
    power: Vec<f64>,
}

impl Picture {
    /// Stands for the features where there are none: the training data are singular, a sample is not finite, or
    /// the filter lies on known interference. No real β is 0, and [`Picture::decisions`] never detects it.
    pub const UNTESTED: Features = UNTESTED;

    /// The picture of the dwell that starts at `first_pulse`, from 0. `progress` is told the share that is done.
    ///
    /// It tests every cell that has room for its training data, whatever the protocol's `cell` and `overlap` are.
    ///
    /// # Errors
    /// If the recording is too small for the protocol, or the picture has over 2 million cells × filters.
    pub fn new(
        recording: &Recording,
        size: Size,
        protocol: &Protocol,
        bank: Bank,
        estimate: CovarianceEstimate,
        first_pulse: usize,
        progress: &mut dyn FnMut(f64),
    ) -> Result<Self> {
        bank.check(recording.shape().cells, size)?;
        estimate.check(size)?;
        let dwell = Snapshots::of_dwell(recording, size, protocol, estimate.k(size), first_pulse)?;
        let comb = Comb::new(bank, dwell.look())?;
        let filters = bank.filters_of(&dwell);
        let has_tones = size.has_subspaces() || !protocol.subspaces.tone_offset_bins.is_empty();
        let shortcut = (!has_tones).then_some(&comb);

        let (tested, mut vectors) = (dwell.cells(), dwell.vector_of_each_cell());
        let mut features = vec![UNTESTED; tested.len() * bank.filters];
        let power = with_simd!(simd => {
            let power = comb.power(Quad(simd), &vectors);
            let mut kernel = Kernel::new(Quad(simd), &filters, shortcut, estimate, &mut features);
            if let Some(window) = dwell.window() {
                dwell.bases().projection.apply(&mut vectors);
                slide(&mut kernel, &vectors, tested.clone(), window, progress);
            } else {
                one_by_one(&mut kernel, &dwell, progress);
            }
            power
        });
        Ok(Self {
            bank,
            tested,
            untested: Vec::from_iter((0..features.len()).filter(|&it| features[it].beta == 0.0)),
            features,
            power,
        })
    }

    /// The picture of its tested cells alone, which are numbered afresh.
    pub(super) fn only_tested(mut self) -> Self {
        let Range { start, end } = self.tested;
        self.power = self.power[start * self.bank.filters..end * self.bank.filters].to_vec();
        self.tested = 0..end - start;
        self
    }

    /// Its filters.
    pub fn bank(&self) -> Bank {
        self.bank
    }

    /// The number of all range cells of the dwell.
    pub fn cells(&self) -> usize {
        self.power.len() / self.bank.filters
    }

    /// The cells, from 0, that have room for their training data.
    pub fn tested(&self) -> Range<usize> {
        self.tested.clone()
    }

    /// The features of those cells × the filters, with the filter running fastest. Some may be [`Picture::UNTESTED`].
    pub fn features(&self) -> &[Features] {
        &self.features
    }

    /// A sentence on the features that are [`Picture::UNTESTED`], if there are any.
    pub fn untested_in_words(&self) -> Option<String> {
        (!self.untested.is_empty()).then(|| {
            format!(
                "{} of the cells × filters are not tested: the filter lies on known interference, a sample is missing, or the training data are singular.",
                grouped(self.untested.len() as u64)
            )
        })
    }

    /// The plain filter's output |v†z|²/(v†v) for all cells × the filters. It is 0 where a sample is not finite.
    pub fn power(&self) -> &[f64] {
        &self.power
    }

    /// Whether the detector declares a target, for each of [`Picture::features`].
    pub fn decisions(&self, detector: &Boundary) -> Vec<bool> {
        let mut decisions = vec![false; self.features.len()];
        (self.detections(detector)).for_each(|index| decisions[index] = true);
        decisions
    }

    /// The places of the features for which it does.
    pub(super) fn detections(&self, detector: &Boundary) -> impl Iterator<Item = usize> {
        // Nearly all cells lie under the whole of a design, and a drag decides them again in every frame.
        let (floor, all) = (detector.floor(), self.features.iter().enumerate());
        all.filter(move |&(_, &it)| it.t >= floor && it != UNTESTED && detector.detects(it))
            .map(|(index, _)| index)
    }
}

/// Tests cells that share no training vectors, or whose test vectors have interference added.
fn one_by_one<S: fearless_simd::Simd>(
    kernel: &mut Kernel<S>,
    dwell: &Snapshots,
    progress: &mut dyn FnMut(f64),
) {
    let (count, n) = (dwell.count(), kernel.n());
    let mut gathered: [Vec<Complex64>; WIDTH] = Default::default();
    for first in (0..count).step_by(WIDTH) {
        progress(first as f64 / count as f64);
        let places = std::array::from_fn(|lane| (first + lane).min(count - 1));
        for (vectors, &place) in gathered.iter_mut().zip(&places) {
            dwell.gather_or_spoil(place, vectors);
        }
        let [cells, training] = [0, n].map(|start| gathered.each_ref().map(|it| &it[start..]));
        kernel.test_apart(cells, training, places);
    }
}
