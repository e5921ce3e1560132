//! The correlation between range cells, and a spacing of the training cells that escapes it.

use num_complex::Complex64;
use serde::Serialize;

use super::{Protocol, Recording, Training, spread};
use crate::Size;
use crate::trials::CovarianceEstimate;

/// It is measured on at most this many range profiles, of at most this many cells, and up to this distance.
const PROFILES: usize = 256;
const CELLS: usize = 1024;
const LAGS: usize = 32;

/// Neighbours that are correlated by less than this cost the training cells under 8% of their worth.
const HARMLESS: f64 = 0.2;

/// A correlation counts if it is this many standard errors from 0.
const SIGNIFICANT: f64 = 3.0;

/// How alike the range cells of a recording are, and whether that spoils a protocol's training data.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct CellCorrelation {
    /// The magnitude of the mean correlation coefficient of two neighbouring cells.
    pub neighbours: f64,
    /// Set if the protocol trains on cells that are correlated with each other or with the cell under test.
    pub warning: Option<String>,
    /// The least spacing at which they are not, if it is needed and the recording has room for it.
    pub remedy: Option<Spacing>,
}

/// Two fields of a [`Protocol`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Spacing {
    /// Its stride.
    pub stride: usize,
    /// Its guard.
    pub guard: usize,
}

/// The correlation of cells that are some distance apart.
#[derive(Clone, Copy)]
struct Lag {
    magnitude: f64,
    is_harmful: bool,
}

impl Protocol {
    /// Measures the correlation between the cells of the protocol's channels. `None` if the protocol does not
    /// fit the recording, or does not train on cells.
    pub fn cell_correlation(
        &self,
        recording: &Recording,
        size: Size,
        estimate: CovarianceEstimate,
    ) -> Option<CellCorrelation> {
        estimate.validate().ok()?;
        let (shape, k) = (recording.shape(), estimate.k(size));
        let plan = self.plan_with(shape, size, k).ok();
        let plan = plan.filter(|plan| plan.training == Training::Cells)?;
        let lags = measure(recording, plan.channels);
        // The worst of the distances `first`, `first + stride` and so on.
        let worst = |first: usize, stride: usize| {
            let all = (first..=lags.len())
                .step_by(stride)
                .map(|lag| (lag, lags[lag - 1]));
            let harmful = all.take(k.div_ceil(2)).filter(|it| it.1.is_harmful);
            harmful.max_by(|a, b| a.1.magnitude.total_cmp(&b.1.magnitude))
        };
        let mut found = CellCorrelation {
            neighbours: lags.first()?.magnitude,
            warning: None,
            remedy: None,
        };
        let (among, beside) = (
            worst(self.stride, self.stride),
            worst(self.guard + 1, self.stride),
        );
        let Some((distance, lag)) = among.or(beside) else {
            return Some(found);
        };
        let stride = (self.stride..).find(|&it| worst(it, it).is_none())?;
        let guard = (self.guard..).find(|&it| worst(it + 1, stride).is_none())?;
        let spaced = Self {
            stride,
            guard,
            ..self.clone()
        };
        let is_measured = stride.max(guard + 1) <= lags.len();
        let fits = is_measured && spaced.plan_with(shape, size, k).is_ok();
        let cells = match distance {
            1 => "Neighbouring range cells".into(),
            _ => format!("Range cells {distance} apart"),
        };
        let harm = match among {
            Some(_) => format!("The {k} training cells are then worth fewer, which changes the Pfa even in pure noise"),
            None => "The training cells then hold part of the cell under test, which changes the Pfa and weakens a target".into(),
        };
        let advice = match (fits, is_measured) {
            (true, _) => format!("A stride of {stride} with a guard of {guard} avoids that."),
            (_, true) => format!(
                "A stride of {stride} with a guard of {guard} would avoid that, but needs more cells: lower K, or calibrate the threshold."
            ),
            _ => format!(
                "They stay correlated over the {} cells that were measured: train on neighbouring times, or calibrate the threshold.",
                lags.len()
            ),
        };
        found.warning = Some(format!(
            "{cells} are correlated by {:.2}, as they are when range is sampled faster than the bandwidth. {harm}. {advice}",
            lag.magnitude
        ));
        found.remedy = fits.then_some(Spacing { stride, guard });
        Some(found)
    }
}

/// The lags from 1 on. Each pair of cells has one vote, so that a few strong echoes do not decide. Clutter that stands
/// still makes any two cells look alike, but at a phase of their own: the spread of the votes gives the error of their mean.
fn measure(recording: &Recording, channels: std::ops::Range<usize>) -> Vec<Lag> {
    let shape = recording.shape();
    let cells = shape.cells.min(CELLS);
    let (first, lags) = ((shape.cells - cells) / 2, LAGS.min(cells / 2));
    // For each cell, its products with itself and with those that follow.
    let mut sums = vec![[Complex64::ZERO; LAGS + 1]; cells];
    for series in spread(shape.pulses * channels.len(), PROFILES) {
        let (pulse, channel) = (
            series / channels.len(),
            channels.start + series % channels.len(),
        );
        let profile = (first..first + cells).map(|cell| recording.sample(pulse, cell, channel));
        let profile =
            Vec::from_iter(profile.map(|x| if x.is_finite() { x } else { Complex64::ZERO }));
        for (cell, sums) in sums.iter_mut().enumerate() {
            for (sum, later) in sums.iter_mut().zip(&profile[cell..]) {
                *sum += later * profile[cell].conj();
            }
        }
    }
    let lag = |lag: usize| {
        let pairs = sums.iter().zip(&sums[lag..]);
        let votes = pairs.map(|(near, far)| near[lag] / (near[0].re.sqrt() * far[0].re.sqrt()));
        let votes = Vec::from_iter(votes.filter(|it| it.is_finite()));
        let count = votes.len().max(1) as f64;
        let mean = votes.iter().sum::<Complex64>() / count;
        let scatter: f64 = votes.iter().map(|it| (it - mean).norm_sqr()).sum();
        let error = (scatter / (count * (count - 1.0))).sqrt();
        Lag {
            magnitude: mean.norm(),
            is_harmful: mean.norm() > HARMLESS && mean.norm() > SIGNIFICANT * error,
        }
    };
    (1..=lags).map(lag).collect()
}

#[cfg(test)]
mod tests {
    use std::f64::consts::TAU;

    use rand::SeedableRng;
    use rand_xoshiro::Xoshiro256PlusPlus;

    use super::super::synthetic::normal;
    use super::super::{Compression, Extent, Samples, Snapshots};
    use super::*;
    use crate::{Boundary, Result};

    fn recording(
        pulses: usize,
        cells: usize,
        mut sample: impl FnMut(usize) -> Complex64,
    ) -> Result<Recording> {
        let values = (0..pulses * cells)
            .map(|index| sample(index % cells))
            .flat_map(|x| [x.re, x.im]);
        let shape = Extent {
            pulses,
            cells,
            channels: 1,
        };
        Recording::new(shape, Samples::Double(values.collect()))
    }

    #[test]
    fn the_offered_stride_restores_the_pfa_of_noise_that_is_oversampled_twice() -> Result<()> {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(3);
        // The transform of noise that fills half of its samples fills half of the band.
        let half = |cell: usize| normal(&mut random) * f64::from(cell < 128);
        let noise = recording(3200, 256, half)?.compressed(Compression::Fft)?;
        let (size, mut protocol) = (Size::new(8, 24)?, Protocol::default());
        let pfa = |protocol: &Protocol| -> Result<f64> {
            let alarms = Snapshots::new(&noise, size, protocol)?.false_alarms(
                &[Boundary::kelly(size, 1e-2)],
                1e-2,
                &mut |_| (),
            )?;
            Ok(alarms.counts[0].pfa.value)
        };
        protocol.guard = 2;
        let found = protocol
            .cell_correlation(&noise, size, Default::default())
            .unwrap();
        assert!((found.neighbours - 4.0 / TAU).abs() < 0.01);
        assert!(found.warning.is_some() && pfa(&protocol)? > 5e-2);
        assert_eq!(
            found.remedy,
            Some(Spacing {
                stride: 2,
                guard: 3
            })
        );
        (protocol.stride, protocol.guard) = (2, 3);
        assert_eq!(
            protocol
                .cell_correlation(&noise, size, Default::default())
                .unwrap()
                .warning,
            None
        );
        assert!((pfa(&protocol)? - 1e-2).abs() < 1.5e-3);
        Ok(())
    }

    #[test]
    fn still_clutter_in_independent_cells_gets_no_warning() -> Result<()> {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(3);
        let ground = Vec::from_iter((0..20).map(|_| 100.0 * normal(&mut random)));
        let clutter = recording(64, 20, |cell| ground[cell] + normal(&mut random))?;
        let found =
            Protocol::default().cell_correlation(&clutter, Size::new(4, 8)?, Default::default());
        assert_eq!(found.unwrap().warning, None);
        Ok(())
    }
}
