//! The simulated scene of the range–Doppler picture.

use serde::{Deserialize, Serialize};

use super::Along;
use super::validate::each;
use crate::Result;
use crate::limits::{INPUT_SNR_DB, check_count, check_length, check_number};

const MAX_TARGETS: usize = 16;

/// A stretch of range cells in the disturbance of the study's scenario, the targets in it, and the bank of filters that looks at it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Scene {
    /// The number of filters, evenly spaced over all frequencies. By default there is one for each bin.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub filters: Option<usize>,
    /// Whether the filters lie along Doppler or, if the scenario has an array, along angle.
    pub along: Along,
    /// The range cells in the picture. More are simulated at each end, so that every one has its training cells.
    pub cells: usize,
    /// The cells left out on each side between the cell under test and its training cells.
    pub guard: usize,
    /// The targets.
    pub targets: Vec<SceneTarget>,
    /// If present, the clutter is stronger by `edge_db` from this cell on.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub edge_cell: Option<usize>,
    /// The rise of the clutter's power at that edge.
    pub edge_db: f64,
    /// The dwell that is shown, from 1. Its random numbers follow from this number and the lab's seed.
    pub dwell: usize,
    /// The counts over many dwells are those of dwell 1 up to this one.
    pub dwells: usize,
    /// The length of a range cell in metres. It changes no result, but lets range be read in kilometres.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub cell_m: Option<f64>,
    /// The range of a recording's first cell in metres. By default it is the length of a cell, as it always is in a scene.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub first_cell_m: Option<f64>,
}

/// A point target in one range cell.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct SceneTarget {
    /// Its range cell, from 1.
    pub cell: usize,
    /// Its Doppler or spatial frequency, whichever the filters lie along. In the other it is on the scenario's filter.
    pub frequency: f64,
    /// Its mean power per sample over the thermal noise.
    pub input_snr_db: f64,
}

impl Default for Scene {
    fn default() -> Self {
        Self {
            filters: None,
            along: Along::Doppler,
            cells: 160,
            guard: 2,
            targets: Vec::new(),
            edge_cell: None,
            edge_db: 20.0,
            dwell: 1,
            dwells: 100,
            cell_m: None,
            first_cell_m: None,
        }
    }
}

impl Scene {
    /// Checks what does not depend on N and K, so that a change of size never spoils a study.
    pub(crate) fn validate(&self) -> Result<()> {
        let cells = 1..=check_count("cells", self.cells, 2..=4096)?;
        check_count("filters", self.filters.unwrap_or(2), 2..=1024)?;
        check_count("guard", self.guard, 0..=256)?;
        check_count("edge_cell", self.edge_cell.unwrap_or(1), cells.clone())?;
        check_number("edge_db", self.edge_db, -60.0..=60.0)?;
        check_count("dwell", self.dwell, 1..=1_000_000_000)?;
        check_count("dwells", self.dwells, 1..=1_000_000)?;
        check_number("cell_m", self.cell_m.unwrap_or(1.0), 1e-4..=1e6)?;
        check_number("first_cell_m", self.first_cell_m.unwrap_or(0.0), 0.0..=1e12)?;
        check_length("targets", self.targets.len(), 0..=MAX_TARGETS)?;
        each("targets", &self.targets, |target| {
            check_count("cell", target.cell, cells.clone())?;
            check_number("frequency", target.frequency, -0.5..=0.5)?;
            check_number("input_snr_db", target.input_snr_db, INPUT_SNR_DB).map(drop)
        })
    }
}
