//! The flags that `detect` and `map` share for cutting a recording into vectors.

use cfar_plane_core::Size;
use cfar_plane_core::calibration::CovarianceEstimate;
use cfar_plane_core::measured::{Protocol, Recording, Training};

use crate::input::parse_name;
use crate::output::warn_of;

#[derive(clap::Args)]
#[command(next_help_heading = "Protocol")]
pub(crate) struct ProtocolArgs {
    /// Cells (or blocks of time) left out on each side of the cell under test [default: 0 in a recording].
    #[arg(long, value_parser = crate::list::whole::<usize>)]
    pub guard: Option<usize>,
    /// Train on every S-th cell (or block of time), starting next to the guard.
    #[arg(long, value_name = "S", default_value_t = 1, value_parser = crate::list::whole::<usize>)]
    stride: usize,
    /// The steering vector's Doppler frequency, in cycles per pulse.
    #[arg(long, default_value_t = Protocol::default().doppler, allow_hyphen_values = true, value_parser = crate::list::real)]
    doppler: f64,
    /// Train on neighbouring cells or times [default: cells, or times if there is one cell].
    #[arg(long, value_parser = parse_name::<Training>)]
    training: Option<Training>,
    /// Channels in a vector: N for array snapshots, a divisor of N for space-time.
    #[arg(long, default_value_t = 1, value_parser = crate::list::whole::<usize>)]
    channels: usize,
    /// The first of those channels, from 1.
    #[arg(long, default_value_t = 1, value_parser = crate::list::whole::<usize>)]
    first_channel: usize,
    /// The steering vector's spatial frequency, in cycles per channel.
    #[arg(long, default_value_t = 0.0, allow_hyphen_values = true, value_parser = crate::list::real)]
    spatial_frequency: f64,
    /// For a signal rank p > 1: the width in bins of the band about --doppler whose Slepian vectors span the signal [default: p - 1].
    #[arg(long, value_parser = crate::list::real)]
    band_bins: Option<f64>,
    /// Span the signal by p tones instead, this many bins from --doppler, as in -0.5,0.5.
    #[arg(
        long,
        value_delimiter = ',',
        allow_hyphen_values = true,
        conflicts_with = "band_bins", value_parser = crate::list::real)]
    tone_offset_bins: Vec<f64>,
    /// The q interfering tones, in cycles a pulse [default: a bin apart, from 1.5 bins above the signal].
    #[arg(long, value_delimiter = ',', allow_hyphen_values = true, value_parser = crate::list::real)]
    interference_dopplers: Vec<f64>,
    /// Do not project those tones out, but add each to the cell under test, this many dB over the training data.
    #[arg(long, value_name = "INR_DB", allow_hyphen_values = true, value_parser = crate::list::real)]
    unprojected: Option<f64>,
}

impl ProtocolArgs {
    pub fn protocol(&self) -> Protocol {
        let mut protocol = Protocol::default();
        protocol.guard = self.guard.unwrap_or(0);
        protocol.stride = self.stride;
        protocol.doppler = self.doppler;
        protocol.training = self.training;
        protocol.channels = self.channels;
        protocol.first_channel = self.first_channel;
        protocol.spatial_frequency = self.spatial_frequency;
        let subspaces = &mut protocol.subspaces;
        subspaces.band_bins = self.band_bins;
        subspaces
            .tone_offset_bins
            .clone_from(&self.tone_offset_bins);
        subspaces
            .interference_dopplers
            .clone_from(&self.interference_dopplers);
        if let Some(inr_db) = self.unprojected {
            (subspaces.inr_db, subspaces.projected) = (inr_db, false);
        }
        protocol
    }
}

/// The correlation of neighbouring cells, if they are the training data. It warns if they are too alike for that.
pub(crate) fn check_cells(
    protocol: &Protocol,
    recording: &Recording,
    size: Size,
    estimate: CovarianceEstimate,
) -> Option<f64> {
    let found = protocol.cell_correlation(recording, size, estimate)?;
    let flags = found
        .remedy
        .map(|it| format!(" Use --stride {} --guard {}", it.stride, it.guard));
    warn_of(found.warning.map(|it| it + &flags.unwrap_or_default()));
    Some(found.neighbours)
}
