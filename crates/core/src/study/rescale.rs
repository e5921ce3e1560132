//! Carrying a drawing over to another size or Pfa, or to where the data are.

use super::{Drawing, Study};
use crate::boundary::interpolate;
use crate::expression::body;
use crate::law::{LossFactor, LossLaw};
use crate::limits::{PFA, check_number};
use crate::performance::solve_for_pfa;
use crate::prose::rounded;
use crate::{Boundary, Detector, Interpolation, Result, Size};

/// The drawn Pfa keeps its ratio to the target, but no further from it than this factor.
const MAX_RATIO: f64 = 100.0;
/// Points that move further than this in log-odds crowd at one end, where a cubic spline would swing.
const CROWDING: f64 = 1.0;
/// It swings too between heights whose logarithms are stretched by more than this.
const STEEPENING: f64 = 3.0;

impl Study {
    /// [`Study::resized`] to another N, K and Pfa, with the same p and q.
    ///
    /// # Errors
    /// If the study, or the new N, K or Pfa, is past the limits.
    pub fn rescaled(&self, n: usize, k: usize, pfa: f64) -> Result<Self> {
        self.resized(
            Size::with_ranks(n, k, self.signal_rank, self.interference_rank)?,
            pfa,
        )
    }

    /// The study at another size and Pfa, with its curve moved so that it plays the same part.
    ///
    /// Points, picks and the joints of a splice move along β with the H0 cluster. The heights of points are scaled in
    /// ln(1 + t̃), and a formula as a whole, so that the drawn Pfa keeps its ratio to the target. Known detectors
    /// are solved afresh, and a first stage keeps its ratio to the Pfa. Each SNR that is at its default takes the default of the new problem, and zoomed
    /// axes go back to the data.
    ///
    /// # Errors
    /// If the study or the new Pfa is past the limits, or the curve has no meaning at the new size.
    pub fn resized(&self, new: Size, pfa: f64) -> Result<Self> {
        self.carried(new, pfa, true)
    }

    /// The study as the page's boxes for N, K and Pfa change it. At another size it is [`Study::resized`]. Another
    /// Pfa for the same drawing is a design question of its own, so that alone leaves the drawing where it is.
    ///
    /// # Errors
    /// As [`Study::resized`].
    pub fn with_problem(&self, new: Size, pfa: f64) -> Result<Self> {
        self.carried(new, pfa, new != self.size()?)
    }

    fn carried(&self, new: Size, pfa: f64, moves_drawing: bool) -> Result<Self> {
        let old = self.size()?;
        let mut study = Self {
            n: new.n(),
            k: new.k(),
            signal_rank: new.signal_rank(),
            interference_rank: new.interference_rank(),
            pfa,
            ..self.clone()
        };
        if (new, pfa) != (old, self.pfa) {
            super::axes::forget_ranges(&mut study.view.axes);
        }
        study.move_defaults(self.windows(), study.windows());
        study.scale_splits(check_number("pfa", pfa, PFA)? / self.pfa);
        if moves_drawing && let Some(drawn) = self.desired()? {
            let ratio = (drawn.pfa(old)? / self.pfa).clamp(1.0 / MAX_RATIO, MAX_RATIO);
            study.move_drawing(Move {
                slide: LossLaw::new(new).centre(0.0) - LossLaw::new(old).centre(0.0),
                from: old.flat_threshold(self.pfa),
                aim: (pfa * ratio).min(*PFA.end()),
            })?;
        }
        study.validate()?;
        Ok(study)
    }

    /// Multiplies the Pfa of every first stage by `factor`.
    fn scale_splits(&mut self, factor: f64) {
        if let Some(Drawing::TwoStage(stages)) = &mut self.boundary {
            *stages = stages.scaled(factor);
        }
        for rival in &mut self.view.other_rivals {
            if let Detector::TwoStage(stages) = rival {
                *stages = stages.scaled(factor);
            }
        }
    }

    /// Scales the drawing to the study's Pfa, and slides its points so that the middle one is at the H0 cluster.
    pub(crate) fn move_drawing_onto_data(&mut self) -> Result<()> {
        let (size, Some(drawn)) = (self.size()?, self.desired()?) else {
            return Ok(());
        };
        let centre = LossLaw::new(size).centre(0.0);
        let mut inner = Vec::new();
        if let Some(Drawing::Points { points, .. }) = &self.boundary {
            let betas = points.iter().map(|point| point[0]);
            inner.extend(betas.filter(|&beta| 0.0 < beta && beta < 1.0));
            inner.sort_by(f64::total_cmp);
        }
        let middle = inner.get(inner.len() / 2);
        let middle = middle.map_or(centre, |&beta| LossFactor::new(beta).log_odds());
        let height = drawn.at(LossFactor::from_log_odds(middle).beta).abs();
        self.move_drawing(Move {
            slide: centre - middle,
            from: if height.is_normal() { height } else { 1.0 },
            aim: self.pfa,
        })
    }

    fn move_drawing(&mut self, Move { slide, from, aim }: Move) -> Result<()> {
        let size = self.size()?;
        let to = size.flat_threshold(self.pfa);
        let drawn = self
            .boundary
            .as_ref()
            .filter(|one| matches!(one, Drawing::Formula { .. }));
        let formula_curve = drawn
            .map(|drawing| drawing.curve(size, self.pfa))
            .transpose()?;
        match (&mut self.boundary, formula_curve) {
            (
                Some(Drawing::Points {
                    interpolation,
                    points,
                }),
                _,
            ) => {
                slide_along(points.iter_mut().map(|point| &mut point[0]), slide);
                let stretch = to.ln_1p() / from.ln_1p();
                if *interpolation == Interpolation::Cubic
                    && (slide.abs() > CROWDING || stretch > STEEPENING)
                {
                    *interpolation = Interpolation::Monotone;
                }
                *points = scaled_points(points, *interpolation, size, aim, stretch);
            }
            (Some(Drawing::Fit { picks, .. }), _) => {
                slide_along(picks.iter_mut().flat_map(|pick| &mut pick.betas), slide);
            }
            (Some(Drawing::Splice { parts }), _) => {
                slide_along(parts.iter_mut().map(|part| &mut part.to), slide);
            }
            (Some(Drawing::Formula { formula }), Some(curve)) => {
                let scaled = |factor: f64| format!("{} * ({})", factor, body(formula).trim());
                let family = |x: f64| {
                    let drawing = Drawing::Formula {
                        formula: scaled(x.exp()),
                    };
                    drawing.curve(size, aim).unwrap_or_else(|_| curve.clone())
                };
                let factor = solve_for_pfa(size, aim, (to / from).ln(), 0.2, family)
                    .map_or(to / from, f64::exp);
                *formula = scaled(rounded(factor, 4));
            }
            _ => {}
        }
        Ok(())
    }
}

/// How a drawing is to be moved.
struct Move {
    /// Along the log-odds of β.
    slide: f64,
    /// The height that is to become Kelly's threshold, roughly.
    from: f64,
    /// The Pfa that it is to have.
    aim: f64,
}

/// Moves values of β, but for 0 and 1, along their log-odds.
fn slide_along<'a>(betas: impl Iterator<Item = &'a mut f64>, slide: f64) {
    let mut betas: Vec<&mut f64> = betas
        .filter(|beta| 0.0 < **beta && **beta < 1.0 && slide != 0.0)
        .collect();
    let moved: Vec<LossFactor> = (betas.iter())
        .map(|beta| LossFactor::from_log_odds(LossFactor::new(**beta).log_odds() + slide))
        .collect();
    for (beta, own) in betas.iter_mut().zip(&moved) {
        // Short numbers read better in a table, but must keep their distance from 1 and from each other.
        let gaps = moved.iter().map(|other| (other.beta - own.beta).abs());
        let room = gaps.filter(|&gap| gap > 0.0).fold(own.rest, f64::min);
        let digits = (own.beta / room).log10().ceil().clamp(1.0, 14.0) as usize + 3;
        **beta = rounded(own.beta, digits);
    }
}

/// The points with ln(1 + t̃) scaled to give the Pfa `aim`, or else by `stretch`.
fn scaled_points(
    points: &[[f64; 2]],
    interpolation: Interpolation,
    size: Size,
    aim: f64,
    stretch: f64,
) -> Vec<[f64; 2]> {
    let scaled = |factor: f64| -> Vec<[f64; 2]> {
        let height = |t: f64| (factor * t.abs().ln_1p()).min(60.0).exp_m1().copysign(t);
        points.iter().map(|&[beta, t]| [beta, height(t)]).collect()
    };
    let curve = |x: f64| {
        interpolate(&scaled(x.exp()), interpolation).unwrap_or_else(|_| Boundary::flat(0.0))
    };
    let factor = solve_for_pfa(size, aim, stretch.ln(), 0.2, curve).map_or(stretch, f64::exp);
    scaled(factor)
        .into_iter()
        .map(|[beta, t]| [beta, rounded(t, 4)])
        .collect()
}
