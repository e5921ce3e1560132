//! The worst probability over a rectangle of the mesa plot, over a band, or over a range of clutter power.
//!
//! Pd need not be monotone in SNR or in cos²θ. But the law of β depends only on a target's energy across the
//! steering vector, and with that fixed Pd rises with the energy along it. So the highest Pd of a rectangle
//! lies on its edges of highest cos²θ and highest SNR, and the lowest on the other two: two lines to search.
//! That holds at each power of a fluctuating target, and so for their mean.

use std::rc::Rc;

use super::{Blend, Grade, Offsets, Quadrature, Scale, Strengths};
use crate::law::{Condition, LossLaw};
use crate::numeric::sort_by_value;
use crate::simulation::Fluctuation;
use crate::{BandTarget, Boundary, Result, Size, Target};

/// The widest step on the [`Scale`], on which no peak of a Pd is narrower than 1.
const STEP: f64 = 0.75;
/// A step may be wider if it changes the energy across by no more than this, since Pd is then all but monotone on it.
const STEP_ACROSS: f64 = 0.25;
/// The step in the logarithm of the power, in standard deviations of the log-odds of β, which it moves.
const POWER_STEP: f64 = 0.5;
/// Further samples, at these shares of the step from each end, so that a peak beside an end has a bracket.
const BESIDE_ENDS: [f64; 2] = [0.025, 0.2];
/// A rough scan takes every so many samples of steady targets, and none nearer than this factor in the energy across.
const ROUGH_STRIDE: usize = 3;
const ROUGH_FACTOR: f64 = 1.4;
/// Parabolas through three points converge with order 1.3, so from a bracket of two steps this many leave
/// an error of about 1e-6 in the log-odds.
const REFINEMENTS: usize = 5;
/// A peak that stands less than this over its neighbours, in log-odds, is as good as found.
const FLAT: f64 = 1e-6;

/// The direction in which a probability is limited.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Side {
    AtMost,
    AtLeast,
}

impl Side {
    /// 1 if more is worse, else −1.
    pub fn sign(self) -> f64 {
        match self {
            Self::AtMost => 1.0,
            Self::AtLeast => -1.0,
        }
    }

    /// Whether `probability` keeps `limit`, to the accuracy that is promised for it.
    pub fn keeps(self, probability: f64, limit: f64) -> bool {
        self.sign() * (probability - limit) <= (1e-6 * limit).min(1e-7)
    }
}

/// A place on the mesa plot, and the power of the cell's disturbance there.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Setting {
    pub snr_db: f64,
    pub cos2: f64,
    pub power_db: f64,
    /// The same target in the radar's terms, if it is one of a band.
    pub place: Option<BandTarget>,
}

impl Setting {
    pub fn target(snr_db: f64, cos2: f64) -> Self {
        Self {
            snr_db,
            cos2,
            power_db: 0.0,
            place: None,
        }
    }

    fn clutter(power_db: f64) -> Self {
        Self {
            snr_db: f64::NEG_INFINITY,
            cos2: 1.0,
            power_db,
            place: None,
        }
    }

    /// The SNR less the input SNR, for a target of a band.
    pub fn gain_db(self) -> f64 {
        self.place.map_or(0.0, |it| self.snr_db - it.input_snr_db)
    }

    pub fn condition(self) -> Condition {
        let [snr, power] = [self.snr_db, self.power_db].map(|db| 10f64.powf(db / 10.0));
        Condition {
            target: Target::from_energies(snr * self.cos2, snr * (1.0 - self.cos2)),
            power,
        }
    }

    /// The setting this share of the way to `end`. Mismatch goes by its angle, in which both amplitudes are smooth.
    fn toward(self, end: Self, share: f64) -> Self {
        let mix = |from: f64, to: f64| {
            if from == to {
                from
            } else {
                from + share * (to - from)
            }
        };
        let angle = |cos2: f64| cos2.sqrt().acos();
        let cos2 = mix(angle(self.cos2), angle(end.cos2)).cos().powi(2);
        match share {
            0.0 => self,
            1.0 => end,
            _ => Self {
                snr_db: mix(self.snr_db, end.snr_db),
                cos2: cos2.clamp(self.cos2.min(end.cos2), self.cos2.max(end.cos2)),
                power_db: mix(self.power_db, end.power_db),
                place: None,
            },
        }
    }
}

/// A place where a probability is worse than anywhere near it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Peak {
    pub setting: Setting,
    pub probability: f64,
}

/// The setting at each share of the way, from 0 to 1.
pub(super) type Path = Rc<dyn Fn(f64) -> Setting>;

/// The settings among which the worst of a region lies, sampled finely enough to bracket every peak.
#[derive(Clone)]
pub(crate) struct Scan {
    size: Size,
    law: Fluctuation,
    pub side: Side,
    lines: Vec<Line>,
    /// The samples of all the lines, end to end.
    pub conditions: Vec<Condition>,
    is_rough: bool,
}

#[derive(Clone)]
struct Line {
    at: Path,
    /// Rising from 0 to 1, or just 0 if the ends are equal.
    shares: Vec<f64>,
}

impl Line {
    fn new(size: Size, law: Fluctuation, at: Path) -> Self {
        let mut line = Self {
            at,
            shares: vec![0.0],
        };
        if (line.at)(0.0) != (line.at)(1.0) {
            let scale = Scale::new(size);
            // The law of a fluctuating power smooths every peak to a width of about 1 in the logarithm.
            let position = |energy: f64| match law {
                Fluctuation::Steady => scale.of_energy(energy),
                _ => energy.ln_1p(),
            };
            line.divide(&position, LossLaw::new(size).spread(0.0).min(1.0), 1.0);
            let (first, last) = (line.shares[1], 1.0 - line.shares[line.shares.len() - 2]);
            let beside = BESIDE_ENDS.map(|share| [share * first, 1.0 - share * last]);
            let count = if law == Fluctuation::Steady { 2 } else { 1 };
            line.shares.extend(beside[..count].as_flattened());
            line.shares.sort_by(f64::total_cmp);
        }
        line
    }

    fn at(&self, share: f64) -> Setting {
        (self.at)(share)
    }

    /// Adds samples from the last one up to `to`. No peak is narrower than 1 in the `position` of an energy.
    fn divide(&mut self, position: &dyn Fn(f64) -> f64, spread: f64, to: f64) {
        let from = self.shares[self.shares.len() - 1];
        let [a, b] = [from, to].map(|share| self.at(share).condition());
        let change =
            |energy: fn(Condition) -> f64| (position(energy(b)) - position(energy(a))).abs();
        let (along, across) = (change(Condition::along), change(Condition::across));
        let steps = (along.hypot(across) / STEP).min(across / STEP_ACROSS)
            + (b.slide() - a.slide()).abs() / (POWER_STEP * spread);
        // A band's path can jump, by rounding, in a notch that takes all of a target's energy.
        if steps <= 1.0 || to - from < 1e-9 {
            return self.shares.push(to);
        }
        // The last division is exact, so that the steps are not needlessly fine.
        let parts = if steps < 6.0 { steps.ceil() } else { 2.0 };
        for part in 1..parts as u32 {
            self.divide(
                position,
                spread,
                from + (to - from) * f64::from(part) / parts,
            );
        }
        self.divide(position, spread, to);
    }
}

fn straight([from, to]: [Setting; 2]) -> Path {
    Rc::new(move |share| from.toward(to, share))
}

impl Scan {
    pub fn of_zone(
        size: Size,
        law: Fluctuation,
        [snr_db, cos2]: [[f64; 2]; 2],
        side: Side,
    ) -> Self {
        let corner = match side {
            Side::AtMost => Setting::target(snr_db[1], cos2[1]),
            Side::AtLeast => Setting::target(snr_db[0], cos2[0]),
        };
        let [first, last] =
            [(0, 1), (1, 0)].map(|(snr, cos)| Setting::target(snr_db[snr], cos2[cos]));
        let mut edges = vec![[first, corner], [corner, last]];
        edges.retain(|[from, to]| from != to);
        if edges.is_empty() {
            edges.push([corner; 2]);
        }
        Self::new(size, law, side, edges.into_iter().map(straight).collect())
    }

    pub fn of_band(
        size: Size,
        law: Fluctuation,
        offsets: &Offsets,
        strengths: Strengths,
        side: Side,
    ) -> Self {
        Self::new(size, law, side, offsets.paths(strengths, side))
    }

    pub fn of_powers(size: Size, power_db: [f64; 2]) -> Self {
        let path = straight(power_db.map(Setting::clutter));
        Self::new(size, Fluctuation::Steady, Side::AtMost, vec![path])
    }

    fn new(size: Size, law: Fluctuation, side: Side, paths: Vec<Path>) -> Self {
        let lines: Vec<Line> = paths
            .into_iter()
            .map(|at| Line::new(size, law, at))
            .collect();
        Self::of_lines(size, law, side, lines)
    }

    fn of_lines(size: Size, law: Fluctuation, side: Side, lines: Vec<Line>) -> Self {
        let conditions = lines
            .iter()
            .flat_map(|line| line.shares.iter().map(|&share| line.at(share).condition()))
            .collect();
        Self {
            size,
            law,
            side,
            lines,
            conditions,
            is_rough: false,
        }
    }

    /// The same without the samples that are costly. A fluctuating target takes a hundred steady ones for each
    /// cos²θ, so the lines on which that changes keep only their ends. The energies across of the inner samples that
    /// are kept differ by at least `factor`.
    pub fn thinned(&self, factor: f64) -> Self {
        self.keeping(1, factor)
    }

    /// A quicker scan, to about 1e-4 in the log-odds, for a curve whose Pd has few peaks. Those of a known detector
    /// are decibels wide at every K.
    pub fn rough(&self) -> Self {
        Self {
            is_rough: true,
            ..match self.law {
                Fluctuation::Steady => self.keeping(ROUGH_STRIDE, ROUGH_FACTOR),
                _ => self.thinned(1.0),
            }
        }
    }

    /// [`Scan::thinned`], of the inner samples that are `stride` apart.
    fn keeping(&self, stride: usize, factor: f64) -> Self {
        let mut conditions = self.conditions.iter();
        let thin = |line: &Line| {
            let last = line.shares.len() - 1;
            let is_costly =
                self.law != Fluctuation::Steady && line.at(0.0).cos2 != line.at(1.0).cos2;
            let (mut shares, mut previous) = (Vec::new(), 0.0);
            for (index, &share) in line.shares.iter().enumerate() {
                let across = conditions.next().map_or(0.0, |it| it.across());
                let is_apart = index.is_multiple_of(stride)
                    && across.max(previous) >= factor * across.min(previous);
                let from_end = index.min(last - index);
                if from_end == 0 || (!is_costly && (from_end == 1 || is_apart)) {
                    shares.push(share);
                    previous = across;
                }
            }
            Line {
                at: line.at.clone(),
                shares,
            }
        };
        let lines = self.lines.iter().map(thin).collect();
        Self::of_lines(self.size, self.law, self.side, lines)
    }

    /// The conditions at the ends of the lines.
    pub fn corners(&self) -> impl Iterator<Item = Condition> {
        let ends = (self.lines.iter()).flat_map(|line| [line.at(0.0), line.at(1.0)]);
        let mut ends: Vec<Condition> = ends.map(Setting::condition).collect();
        if ends.len() > 2 {
            ends.dedup();
        }
        ends.into_iter()
    }

    /// The worst place, with its probability to the promised accuracy. `scale` is the size of those that matter.
    pub fn worst(&self, boundary: &Boundary, scale: f64) -> Result<Peak> {
        if self.is_rough {
            return Ok(self.peaks(boundary, scale, Grade::search(scale.min(0.01)))?[0]);
        }
        let setting = match self.conditions.len() {
            1 => self.lines[0].at(0.0),
            _ => self.peaks(boundary, scale, Grade::report(scale))?[0].setting,
        };
        Ok(Peak {
            setting,
            probability: boundary.exact_pd(self.size, self.law, scale, setting.condition())?,
        })
    }

    /// Every peak, the worst first. Those that could be the worst, or past `limit`, are refined.
    pub fn peaks(&self, boundary: &Boundary, limit: f64, grade: Grade) -> Result<Vec<Peak>> {
        let blend = Blend::new(self.size, self.law, &self.conditions, grade);
        let rule = Quadrature::new(self.size, boundary, &blend.steady, grade)?;
        let steady = rule.pd(&blend.steady);
        let probability = |condition: Condition| match blend.row(condition.target) {
            Some(row) => row.average(&steady),
            None if self.law == Fluctuation::Steady => rule.probability(condition),
            None => Blend::new(self.size, self.law, &[condition], grade).pd(&rule)[0],
        };
        // Near a peak the log-odds are close to a parabola. The floors keep rounding noise from making peaks.
        let badness = |p: f64| {
            let odds = (p.max(0.0) + 1e3 * grade.negligible) / (1.0 - p.min(1.0) + 1e-7);
            self.side.sign() * odds.ln()
        };
        let sampled = blend.averages(&steady);
        let top = sampled.iter().map(|&p| badness(p)).fold(f64::MIN, f64::max);
        let of_interest = top.min(badness(limit));
        let (mut peaks, mut sampled) = (Vec::new(), sampled.into_iter());
        for line in &self.lines {
            let point = |share: f64, p: f64| [share, badness(p), p];
            let points: Vec<_> = (line.shares.iter().zip(&mut sampled))
                .map(|(&share, p)| point(share, p))
                .collect();
            for (index, &here) in points.iter().enumerate() {
                let (before, after) = (points[..index].last(), points.get(index + 1));
                if before.is_some_and(|other| other[1] >= here[1])
                    || after.is_some_and(|other| other[1] > here[1])
                {
                    continue;
                }
                let mut best = here;
                if let (Some(&before), Some(&after)) = (before, after) {
                    // A parabola rises over its best sample by less than that stands over the worse neighbour.
                    let drop = here[1] - before[1].min(after[1]);
                    if drop > FLAT && here[1] + drop > of_interest {
                        best = summit([before, here, after], |share| {
                            point(share, probability(line.at(share).condition()))
                        });
                    }
                }
                peaks.push(Peak {
                    setting: line.at(best[0]),
                    probability: best[2],
                });
            }
        }
        sort_by_value(&mut peaks, |peak| -badness(peak.probability));
        Ok(peaks)
    }
}

/// The highest point [x, y, _] in a bracket whose middle point is its highest, by successive parabolas.
pub(super) fn summit(mut bracket: [[f64; 3]; 3], at: impl Fn(f64) -> [f64; 3]) -> [f64; 3] {
    for _ in 0..REFINEMENTS {
        let [a, b, c] = bracket;
        let (left, right) = ((b[0] - a[0]) * (b[1] - c[1]), (c[0] - b[0]) * (b[1] - a[1]));
        let x = b[0] + 0.5 * ((c[0] - b[0]) * right - (b[0] - a[0]) * left) / (left + right);
        if !(a[0] < x && x < c[0]) || x == b[0] {
            break;
        }
        let new = at(x);
        bracket = match (x < b[0], new[1] > b[1]) {
            (true, true) => [a, new, b],
            (true, false) => [new, b, c],
            (false, true) => [b, new, c],
            (false, false) => [a, b, new],
        };
    }
    bracket[1]
}
