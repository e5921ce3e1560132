//! The areas between the contours of a detector and those of the drawing.

use cfar_plane_core::{ABI_LEVELS, Boundary, Error, PdGrid, Result, Study, abi, mean_abi};

use super::Figures;
use super::detectors::{DESIGNED, Role, SHIFTED, Shown};
use super::mesa::window;
use crate::number::short;
use crate::{Axis, Chart, Layer, Pen};

fn drawing(study: &Study) -> Result<Boundary> {
    let missing = || {
        Error::invalid(
            "boundary",
            "the AbI is measured from a drawn curve, and this study has none",
        )
    };
    study.desired()?.ok_or_else(missing)
}

impl Figures {
    pub(super) fn abi_bars(
        &mut self,
        study: &Study,
        shown: &[Shown],
        coarse: bool,
    ) -> Result<Chart> {
        let (size, axes, drawn) = (study.size()?, window(study, coarse), drawing(study)?);
        // The design and the shift are what the AbI is for, so they are here whatever the view hides.
        let designed = self
            .design(study)
            .map(|design| (DESIGNED, Pen::DESIGNED, design.detector.clone(), size));
        let shifted = self
            .shift(&drawn, size, study.pfa)
            .map(|curve| (SHIFTED, Pen::SHIFTED, curve, size));
        let others = shown
            .iter()
            .filter(|other| matches!(other.role, Role::Candidate | Role::Pinned));
        let others = others.map(|other| {
            (
                other.label.as_str(),
                other.pen,
                other.boundary.clone(),
                other.size,
            )
        });

        let reference = self.grid(&drawn, size, &axes)?;
        let x = Axis::categories("Level of Pd", ABI_LEVELS.map(short));
        let mut chart = Chart::new("Area between iso-Pd curves", x, Axis::linear("AbI (dB × cos²θ)", 0.0, 0.1))
            .with_caption("The area of the mesa plot in which just one of a detector and the drawing reaches each level. Less is closer.");
        let mut tallest = 0f64;
        for (label, pen, boundary, size) in designed.into_iter().chain(shifted).chain(others) {
            let areas = areas_between(&*self.grid(&boundary, size, &axes)?, &reference)?;
            tallest = areas.iter().copied().fold(tallest, f64::max);
            let bars = areas
                .iter()
                .enumerate()
                .map(|(index, &area)| [index as f64, area]);
            chart.add(Layer::bars(label, bars).pen(pen));
        }
        chart.y = chart.y.covering([tallest]);
        Ok(chart)
    }

    /// The AbI between a detector and the study's drawing, in the view's window, averaged over
    /// the levels 0.1 to 0.9.
    ///
    /// # Errors
    /// If the study has no drawing.
    pub fn mean_abi(&mut self, study: &Study, detector: &Boundary) -> Result<f64> {
        let (size, axes) = (study.size()?, window(study, false));
        let reference = self.grid(&drawing(study)?, size, &axes)?;
        mean_abi(&*self.grid(detector, size, &axes)?, &reference)
    }
}

fn areas_between(first: &PdGrid, second: &PdGrid) -> Result<Vec<f64>> {
    ABI_LEVELS
        .iter()
        .map(|&level| abi(first, second, level))
        .collect()
}
