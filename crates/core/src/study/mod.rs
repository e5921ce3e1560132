//! The study: everything a user has decided, as one document.

mod axes;
mod bands;
mod calibrated;
mod calibration_record;
mod drawing;
mod few_training;
mod inputs;
mod json;
mod link;
mod options;
mod preset;
mod rescale;
mod scene;
mod supplied;
mod units;
mod validate;
mod view;
mod windows;
mod zones;

use serde::{Deserialize, Serialize};

pub use axes::{ChosenAxes, ChosenAxis};
pub use bands::{Along, Band};
pub use calibration_record::{CalibrationRecord, Clutter};
pub use drawing::{Drawing, Pick, SplicePart};
pub use few_training::EstimatesOffer;
pub use inputs::Derived;
pub use link::{pack_for_link, unpack_from_link};
pub use options::{
    Fit, Method, OperatingPoint, Requirement, SpareBudget, Specification, Weighting,
};
pub use preset::Preset;
pub use scene::{Scene, SceneTarget};
pub use supplied::SuppliedCurve;
pub use units::DopplerUnit;
pub use view::{ShownTargets, SideFigure, Trajectory, View};
pub(crate) use windows::Windows;
pub use zones::{LeastSnr, PowerLimit, Zone};

use crate::simulation::{Fluctuation, Lab};
use crate::{Boundary, Result, Size};

/// The version of the study format.
const VERSION: u32 = 2;

/// One design problem and the way it is shown. It is the same in a file, in a link and on the command line.
///
/// Read one with [`Study::from_json`] or [`Study::from_link`], which fill in defaults and check every field.
///
/// ```
/// let study = cfar_plane_core::Study::from_json(
///     r#"{ "version": 2, "n": 16, "k": 32, "pfa": 1e-4,
///          "boundary": { "kind": "formula", "formula": "0.9 - 0.4 * beta" } }"#,
/// )?;
/// assert_eq!(cfar_plane_core::Study::from_link(&study.to_link())?, study);
/// # Ok::<(), cfar_plane_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Study {
    /// The version of the format: 2. Reading turns version 1 into it.
    pub version: u32,
    /// The vector length N.
    pub n: usize,
    /// The number of training vectors K.
    pub k: usize,
    /// The rank p of the subspace in which the target lies. At 1 it is a steering vector.
    #[serde(default = "rank_one")]
    pub signal_rank: usize,
    /// The rank q of known interference, which the detector projects out.
    #[serde(default)]
    pub interference_rank: usize,
    /// The false alarm probability that the detector must have.
    pub pfa: f64,
    /// The target of the design, its limits and the verdict. In a file it is also the default of the view's and the
    /// lab's own `fluctuation`; [`Study::set_fluctuation`] sets all three.
    pub fluctuation: Fluctuation,
    /// The user's name for the design.
    pub name: String,
    /// The user's notes.
    pub notes: String,
    /// The drawn curve d(β). Only the method `requirements` does without.
    pub boundary: Option<Drawing>,
    /// How the detector is designed.
    pub method: Method,
    /// The most straight pieces that the detector may have.
    pub max_segments: usize,
    /// Algorithm 1's partition of (0, 1). If empty, it tries every uniform one.
    pub breakpoints: Vec<f64>,
    /// The points on which the paper's cost is taken. If empty, the standard 16.
    pub specifications: Vec<Specification>,
    /// The weights in the paper's cost.
    pub weighting: Weighting,
    /// The exponent α of the weighting `mismatch`.
    pub weighting_exponent: f64,
    /// The points on which `error` is taken.
    pub fit: Fit,
    /// What the method `optimal` does with a drawing that is under the target.
    pub spare_budget: SpareBudget,
    /// Where the method `requirements` makes Pd as high as it can.
    pub maximize: OperatingPoint,
    /// If present, that method's goal in place of `maximize`.
    pub least_snr: Option<LeastSnr>,
    /// The limits at single points that the method `requirements` must meet.
    pub requirements: Vec<Requirement>,
    /// The limits that it must meet over whole rectangles of SNR and cos²θ.
    pub zones: Vec<Zone>,
    /// Its limits over ranges of Doppler or angle and of input SNR, in the scenario of `lab`.
    pub bands: Vec<Band>,
    /// If present, the bands and a goal in offsets hold at every filter of the bank whose Doppler frequency lies in
    /// this range, in place of the scenario's own filter.
    pub filters: Option<[f64; 2]>,
    /// Its limits on Pfa in more or less clutter. With any of these, `pfa` is a cap too.
    pub power_limits: Vec<PowerLimit>,
    /// A threshold set on clutter, which replaces the one that the design has in Gaussian clutter.
    pub calibration: Option<CalibrationRecord>,
    /// What the figures show.
    pub view: View,
    /// Other designs to compare with. They have no pins of their own.
    pub pinned: Vec<Study>,
    /// The Monte Carlo lab.
    pub lab: Lab,
    /// The simulated scene of the range–Doppler picture.
    pub picture: Scene,
}

fn rank_one() -> usize {
    1
}

impl Study {
    /// A study with no drawing and every default for this problem. It is not checked until [`Study::validate`].
    pub fn new(n: usize, k: usize, pfa: f64) -> Self {
        Self::with_windows(n, k, pfa, Windows::new(Size::new(n, k).ok(), pfa))
    }

    /// [`Study::new`] for a size that may have subspaces.
    pub fn of_size(size: Size, pfa: f64) -> Self {
        Self {
            signal_rank: size.signal_rank(),
            interference_rank: size.interference_rank(),
            ..Self::with_windows(size.n(), size.k(), pfa, Windows::new(Some(size), pfa))
        }
    }

    fn with_windows(n: usize, k: usize, pfa: f64, windows: Windows) -> Self {
        Self {
            version: VERSION,
            n,
            k,
            signal_rank: 1,
            interference_rank: 0,
            pfa,
            fluctuation: Fluctuation::Steady,
            name: String::new(),
            notes: String::new(),
            boundary: None,
            method: Method::Optimal,
            max_segments: 16,
            breakpoints: Vec::new(),
            specifications: Vec::new(),
            weighting: Weighting::Spread,
            weighting_exponent: 1.0,
            fit: Fit {
                snr_db: windows.fit(),
                ..Fit::default()
            },
            spare_budget: SpareBudget::Spend,
            maximize: OperatingPoint {
                snr_db: windows.target(),
                cos2: 1.0,
            },
            least_snr: None,
            requirements: Vec::new(),
            zones: Vec::new(),
            bands: Vec::new(),
            filters: None,
            power_limits: Vec::new(),
            view: View {
                snr_db: windows.target(),
                snr_range: windows.axis(),
                ..View::default()
            },
            calibration: None,
            pinned: Vec::new(),
            lab: Lab::default(),
            picture: Scene::default(),
        }
    }

    /// N, K, p and q.
    ///
    /// # Errors
    /// As [`Size::with_ranks`].
    pub fn size(&self) -> Result<Size> {
        Size::with_ranks(self.n, self.k, self.signal_rank, self.interference_rank)
    }

    /// The drawn curve d(β), if there is one.
    ///
    /// # Errors
    /// If N or K is past its limits, or the drawing makes no curve.
    pub fn desired(&self) -> Result<Option<Boundary>> {
        let size = self.size()?;
        let curve = |drawing: &Drawing| {
            drawing
                .curve(size, self.pfa)
                .map_err(|error| error.within("boundary"))
        };
        self.boundary.as_ref().map(curve).transpose()
    }
}
