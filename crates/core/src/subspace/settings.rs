//! Where the subspaces lie.

use serde::{Deserialize, Serialize};

use crate::limits::{SNR_DB, VECTOR_LENGTH, check_length, check_number};
use crate::prose::{counted, short};
use crate::{Error, Result, Size};

/// The first interfering tone lies this many bins above the signal band by default: at p = 1, in the first sidelobe.
const DEFAULT_GAP_BINS: f64 = 1.5;

/// The Doppler frequencies of the signal subspace and of the known interference, in the lab or on a recording.
///
/// A bin is 1/pulses. With an array, every tone comes from the look direction. If a vector holds only one pulse,
/// spatial frequency takes the place of Doppler, and a bin is 1/N.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Subspaces {
    /// For p > 1: the width of the band, centred on the steering vector's Doppler frequency, whose p leading
    /// Slepian vectors span the signal. By default p − 1 bins.
    pub band_bins: Option<f64>,
    /// If not empty, the p tones that span the signal instead, each as its distance from that frequency.
    pub tone_offset_bins: Vec<f64>,
    /// The q interfering tones, in cycles per pulse. By default they lie a bin apart, from 1.5 bins above the signal.
    pub interference_dopplers: Vec<f64>,
    /// The power per sample of each of those tones, in the cell under test only. In the lab it is over the thermal
    /// noise, and on a recording over the training data.
    pub inr_db: f64,
    /// Whether the interference is projected out. If not, trials show what it does to the same curves.
    pub projected: bool,
}

impl Default for Subspaces {
    fn default() -> Self {
        Self {
            band_bins: None,
            tone_offset_bins: Vec::new(),
            interference_dopplers: Vec::new(),
            inr_db: 30.0,
            projected: true,
        }
    }
}

impl Subspaces {
    /// Checks what does not depend on the size.
    pub(crate) fn validate(&self) -> Result<()> {
        let most = *VECTOR_LENGTH.end();
        check_number(
            "band_bins",
            self.band_bins.unwrap_or(0.0),
            0.0..=most as f64,
        )?;
        for (field, tones, reach) in [
            ("tone_offset_bins", &self.tone_offset_bins, most as f64),
            ("interference_dopplers", &self.interference_dopplers, 0.5),
        ] {
            check_length(field, tones.len(), 0..=most)?;
            for &tone in tones {
                check_number(field, tone, -reach..=reach)?;
            }
        }
        check_number("inr_db", self.inr_db, SNR_DB).map(drop)
    }

    /// Checks that the lists have the ranks of `size`, and that a band fits into this many `bins`.
    pub(super) fn check_fit(&self, size: Size, bins: usize) -> Result<()> {
        let (p, q) = (size.signal_rank(), size.interference_rank());
        let refuse = |field: &str, message| Err(Error::invalid(field, message));
        let listed = |tones: &[f64], rank| {
            (!tones.is_empty() && tones.len() != rank).then(|| counted(tones.len() as u64, "tone"))
        };
        if let Some(tones) = listed(&self.tone_offset_bins, p) {
            let message = format!(
                "the signal subspace lists {tones}, but its rank p is {p}: list as many tones as p, or none for a band"
            );
            return refuse("tone_offset_bins", message);
        }
        if let Some(tones) = listed(&self.interference_dopplers, q).filter(|_| self.projected) {
            let message = format!(
                "the interference lists {tones}, but its rank q is {q}: list as many tones as q, or do not project them out"
            );
            return refuse("interference_dopplers", message);
        }
        if p + q > bins {
            let message = format!(
                "p + q is {}, but tones from one direction span only {bins} dimensions, one for each pulse",
                p + q
            );
            return refuse("", message);
        }
        if p > 1 && self.tone_offset_bins.is_empty() && self.band(size) > bins as f64 {
            let message = format!(
                "the signal band is {} bins wide, but there are only {bins}",
                short(self.band(size))
            );
            return refuse("band_bins", message);
        }
        if !self.projected && size.k() < size.n() {
            let message = format!(
                "unless the interference is projected out, k must be at least {}, the vector length",
                size.n()
            );
            return refuse("projected", message);
        }
        Ok(())
    }

    /// The width of the signal band, in bins.
    pub(super) fn band(&self, size: Size) -> f64 {
        match size.signal_rank() {
            1 => 0.0,
            rank => self.band_bins.unwrap_or((rank - 1) as f64),
        }
    }

    /// The frequencies of the interference, for a filter at `centre` that has this many `bins`.
    pub(super) fn interference(&self, size: Size, centre: f64, bins: usize) -> Vec<f64> {
        if !self.interference_dopplers.is_empty() {
            return self.interference_dopplers.clone();
        }
        let highest = self.tone_offset_bins.iter().copied().reduce(f64::max);
        let first = highest.unwrap_or(self.band(size) / 2.0) + DEFAULT_GAP_BINS;
        let count = size.interference_rank().max(usize::from(!self.projected));
        let tone = |index: usize| centre + (first + index as f64) / bins as f64;
        (0..count).map(tone).map(|it| it - it.round()).collect()
    }

    /// Sentences, each after a space, that say where the subspaces lie, with their defaults spelt out.
    pub(super) fn in_words(&self, size: Size, centre: f64, bins: usize) -> String {
        let list = |tones: &[f64]| Vec::from_iter(tones.iter().map(|&it| short(it))).join(", ");
        let (p, tones) = (size.signal_rank(), self.interference(size, centre, bins));
        let mut words = String::new();
        if !self.tone_offset_bins.is_empty() {
            let offsets = list(&self.tone_offset_bins);
            words += &format!(
                " The signal subspace is spanned by tones at {offsets} bins from {}.",
                short(centre)
            );
        } else if p > 1 {
            let half = self.band(size) / (2 * bins) as f64;
            let [low, high] = [centre - half, centre + half].map(short);
            words += &format!(
                " The signal subspace is spanned by the {p} leading Slepian vectors of the band from {low} to {high}."
            );
        }
        if !tones.is_empty() {
            let fate = match self.projected {
                true => "is projected out".to_owned(),
                false => format!(
                    "has an INR of {} dB in the cell under test, and is not projected out",
                    short(self.inr_db)
                ),
            };
            words += &format!(" Interference at {} {fate}.", list(&tones));
        }
        words
    }
}
