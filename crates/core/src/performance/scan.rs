//! The worst probability over a rectangle of the mesa plot, or over a range of clutter power.
//!
//! Pd need not be monotone in SNR or in cos²θ. But the law of β depends only on a target's energy across the
//! steering vector, and with that fixed Pd rises with the energy along it. So the highest Pd of a rectangle
//! lies on its edges of highest cos²θ and highest SNR, and the lowest on the other two: two lines to search.

use super::{Grade, Quadrature, Scale};
use crate::law::{Condition, LossLaw};
use crate::numeric::sort_by_value;
use crate::{Boundary, Result, Size, Target};

/// The widest step on the [`Scale`], on which no peak of a Pd is narrower than 1.
const STEP: f64 = 0.75;
/// A step may be wider if it changes the energy across by no more than this, since Pd is then all but monotone on it.
const STEP_ACROSS: f64 = 0.25;
/// The step in the logarithm of the power, in standard deviations of the log-odds of β, which it moves.
const POWER_STEP: f64 = 0.5;
/// Further samples, at these shares of the step from each end, so that a peak beside an end has a bracket.
const BESIDE_ENDS: [f64; 2] = [0.025, 0.2];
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
}

impl Setting {
    pub fn target(snr_db: f64, cos2: f64) -> Self {
        Self {
            snr_db,
            cos2,
            power_db: 0.0,
        }
    }

    fn clutter(power_db: f64) -> Self {
        Self {
            snr_db: f64::NEG_INFINITY,
            cos2: 1.0,
            power_db,
        }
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

/// The settings among which the worst of a region lies, sampled finely enough to bracket every peak.
#[derive(Clone, Debug)]
pub(crate) struct Scan {
    size: Size,
    pub side: Side,
    lines: Vec<Line>,
    /// The samples of all the lines, end to end.
    pub conditions: Vec<Condition>,
}

#[derive(Clone, Debug)]
struct Line {
    ends: [Setting; 2],
    /// Rising from 0 to 1, or just 0 if the ends are equal.
    shares: Vec<f64>,
}

impl Line {
    fn new(size: Size, ends: [Setting; 2]) -> Self {
        let mut line = Self {
            ends,
            shares: vec![0.0],
        };
        if ends[0] != ends[1] {
            line.divide(
                Scale::new(size),
                LossLaw::new(size).spread(0.0).min(1.0),
                1.0,
            );
            let (first, last) = (line.shares[1], 1.0 - line.shares[line.shares.len() - 2]);
            let beside = BESIDE_ENDS.map(|share| [share * first, 1.0 - share * last]);
            line.shares.extend(beside.as_flattened());
            line.shares.sort_by(f64::total_cmp);
        }
        line
    }

    fn at(&self, share: f64) -> Setting {
        self.ends[0].toward(self.ends[1], share)
    }

    /// Adds samples from the last one up to `to`.
    fn divide(&mut self, scale: Scale, spread: f64, to: f64) {
        let from = self.shares[self.shares.len() - 1];
        let [a, b] = [from, to].map(|share| self.at(share).condition());
        let change = |energy: fn(Condition) -> f64| {
            (scale.of_energy(energy(b)) - scale.of_energy(energy(a))).abs()
        };
        let (along, across) = (change(Condition::along), change(Condition::across));
        let steps = (along.hypot(across) / STEP).min(across / STEP_ACROSS)
            + (b.slide() - a.slide()).abs() / (POWER_STEP * spread);
        if steps <= 1.0 {
            return self.shares.push(to);
        }
        // The last division is exact, so that the steps are not needlessly fine.
        let parts = if steps < 6.0 { steps.ceil() } else { 2.0 };
        for part in 1..parts as u32 {
            self.divide(scale, spread, from + (to - from) * f64::from(part) / parts);
        }
        self.divide(scale, spread, to);
    }
}

impl Scan {
    pub fn of_zone(size: Size, snr_db: [f64; 2], cos2: [f64; 2], side: Side) -> Self {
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
        Self::new(size, side, edges)
    }

    pub fn of_powers(size: Size, power_db: [f64; 2]) -> Self {
        Self::new(size, Side::AtMost, vec![power_db.map(Setting::clutter)])
    }

    fn new(size: Size, side: Side, ends: Vec<[Setting; 2]>) -> Self {
        let lines: Vec<Line> = ends.into_iter().map(|ends| Line::new(size, ends)).collect();
        let conditions = lines
            .iter()
            .flat_map(|line| line.shares.iter().map(|&share| line.at(share).condition()))
            .collect();
        Self {
            size,
            side,
            lines,
            conditions,
        }
    }

    /// The conditions at the ends and the corner.
    pub fn corners(&self) -> impl Iterator<Item = Condition> {
        let ends = self.lines.iter().map(|line| line.ends[1]);
        [self.lines[0].ends[0]]
            .into_iter()
            .chain(ends)
            .map(Setting::condition)
    }

    /// The worst place, with its probability to the promised accuracy. `scale` is the size of those that matter.
    pub fn worst(&self, boundary: &Boundary, scale: f64) -> Result<Peak> {
        let setting = match self.conditions.len() {
            1 => self.lines[0].ends[0],
            _ => self.peaks(boundary, scale, Grade::report(scale))?[0].setting,
        };
        let target = Target::from_db(setting.snr_db, setting.cos2)?;
        Ok(Peak {
            setting,
            probability: boundary.pd_with_power(self.size, target, setting.power_db)?,
        })
    }

    /// Every peak, the worst first. Those that could be the worst, or past `limit`, are refined.
    pub fn peaks(&self, boundary: &Boundary, limit: f64, grade: Grade) -> Result<Vec<Peak>> {
        let rule = Quadrature::new(self.size, boundary, &self.conditions, grade)?;
        // Near a peak the log-odds are close to a parabola. The floors keep rounding noise from making peaks.
        let badness =
            |p: f64| self.side.sign() * ((p + 1e3 * grade.negligible) / (1.0 - p + 1e-7)).ln();
        let sampled = rule.pd(&self.conditions);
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
                            point(share, rule.probability(line.at(share).condition()))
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
fn summit(mut bracket: [[f64; 3]; 3], at: impl Fn(f64) -> [f64; 3]) -> [f64; 3] {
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
