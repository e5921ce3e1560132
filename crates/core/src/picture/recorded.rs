//! The dwells of a recording, and thresholds for their pictures.

use std::ops::Range;
use std::sync::Arc;

use serde::Serialize;

use super::Thresholds;
use super::{Bank, Picture};
use crate::measured::{Protocol, Recording, Snapshots, spread};
use crate::prose::{counted, short};
use crate::trials::CovarianceEstimate;
use crate::{Along, Error, Result, Size};

/// Where a dwell starts in its recording, and where its neighbours do, if there is room for them. Pulses count from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct DwellPlace {
    /// Its own first pulse.
    pub first_pulse: usize,
    /// That of the dwell before it.
    pub previous: Option<usize>,
    /// That of the dwell after it.
    pub next: Option<usize>,
}

/// One recording as one protocol, bank and estimate see it. Every call must be given that same recording.
///
/// It keeps its last picture, so that deciding with another curve is quick.
///
/// ```
/// use cfar_plane_core::calibration::CovarianceEstimate;
/// use cfar_plane_core::measured::{Protocol, Recording};
/// use cfar_plane_core::picture::RecordedDwells;
/// use cfar_plane_core::{Along, Size};
///
/// let (recording, size, estimate) = (Recording::synthetic(), Size::new(4, 8)?, CovarianceEstimate::default());
/// let mut dwells = RecordedDwells::new(&recording, size, &Protocol::default(), Some(32), Along::Doppler, estimate)?;
/// let (place, picture) = dwells.picture(&recording, Some(101), &mut |_| ())?;
/// assert_eq!((place.next, picture.features().len()), (Some(105), 72 * 32));
/// # Ok::<(), cfar_plane_core::Error>(())
/// ```
pub struct RecordedDwells {
    size: Size,
    protocol: Protocol,
    bank: Bank,
    estimate: CovarianceEstimate,
    /// The pulses, from 0, at which a dwell can start, and the pulses of one.
    starts: Range<usize>,
    pulses: usize,
    /// The snapshots of a dwell, in words.
    description: String,
    last: Option<(usize, Arc<Picture>)>,
}

impl RecordedDwells {
    /// Without `filters` there is one for each bin. They lie `along` the only axis that a vector has, if it has but one.
    ///
    /// # Errors
    /// As [`Picture::new`], before any long work.
    pub fn new(
        recording: &Recording,
        size: Size,
        protocol: &Protocol,
        filters: Option<usize>,
        along: Along,
        estimate: CovarianceEstimate,
    ) -> Result<Self> {
        estimate.check(size)?;
        let all = Snapshots::of_every_pulse(recording, size, protocol, estimate.k(size))?;
        let (look, starts) = (all.look(), all.first_pulses());
        let (along, bins) = along.with_bins(look.pulses, look.elements);
        let bank = Bank::new(filters.unwrap_or(bins), along);
        bank.check(recording.shape().cells, size)?;
        let mut description = all.training_in_words();
        if !estimate.is_sample(size) {
            description += &format!(" ({})", estimate.label());
        }
        if look.pulses > 1 && look.elements > 1 {
            description += &match along {
                Along::Doppler => format!(
                    ", at the spatial frequency {}",
                    short(look.spatial_frequency)
                ),
                Along::Angle => format!(", at the Doppler frequency {}", short(look.doppler)),
            };
        }
        Ok(Self {
            size,
            protocol: protocol.clone(),
            bank,
            estimate,
            starts,
            pulses: look.pulses,
            description,
            last: None,
        })
    }

    /// The dwell at `place` in the recording `name`, in words that can follow “The picture of”.
    pub fn description(&self, name: &str, place: DwellPlace) -> String {
        let first = place.first_pulse;
        let pulses = match self.pulses {
            1 => format!("pulse {first}"),
            count => format!("pulses {first} to {}", first + count - 1),
        };
        format!("{pulses} of {name}, trained on {}.", self.description)
    }

    /// The dwell that starts at `first_pulse`, from 1, or else the earliest. `progress` is told the share that is done.
    ///
    /// # Errors
    /// As [`Picture::new`].
    pub fn picture(
        &mut self,
        recording: &Recording,
        first_pulse: Option<usize>,
        progress: &mut dyn FnMut(f64),
    ) -> Result<(DwellPlace, Arc<Picture>)> {
        let first_pulse = first_pulse.unwrap_or(self.starts.start + 1);
        let start = first_pulse.checked_sub(1).ok_or_else(|| {
            Error::invalid("first_pulse", "There is no pulse 0: pulses count from 1.")
        })?;
        let picture = match self.last.take().filter(|last| last.0 == start) {
            Some((_, picture)) => picture,
            None => {
                let Self {
                    size,
                    bank,
                    estimate,
                    ..
                } = *self;
                Arc::new(Picture::new(
                    recording,
                    size,
                    &self.protocol,
                    bank,
                    estimate,
                    start,
                    progress,
                )?)
            }
        };
        self.last = Some((start, picture.clone()));
        let [previous, next] = [start.wrapping_sub(self.pulses), start + self.pulses]
            .map(|it| self.starts.contains(&it).then(|| it + 1));
        Ok((
            DwellPlace {
                first_pulse,
                previous,
                next,
            },
            picture,
        ))
    }

    /// Thresholds for `pfa` from dwells spread over the recording. The sample covariance needs none.
    ///
    /// # Errors
    /// As [`Picture::new`].
    pub fn thresholds(
        &mut self,
        recording: &Recording,
        pfa: f64,
        progress: &mut dyn FnMut(f64),
    ) -> Result<Option<Thresholds>> {
        if self.estimate.is_sample(self.size) {
            return Ok(None);
        }
        let count = self.starts.len().div_ceil(self.pulses);
        let taken =
            Thresholds::dwells_for(self.size, recording.shape().cells, self.bank).min(count);
        let mut features = Vec::new();
        for (done, dwell) in spread(count, taken).enumerate() {
            let progress = &mut |share| progress((done as f64 + share) / taken as f64);
            let first_pulse = self.starts.start + dwell * self.pulses + 1;
            features.extend(
                self.picture(recording, Some(first_pulse), progress)?
                    .1
                    .features(),
            );
        }
        let source = match count {
            1 => "the recording’s one dwell, targets included".into(),
            _ => format!(
                "{taken} of the recording’s {}, targets included",
                counted(count as u64, "dwell")
            ),
        };
        Ok(Some(Thresholds::new(
            self.size,
            self.estimate,
            pfa,
            features,
            source,
        )))
    }
}
