//! The method `requirements`: the highest Pd at one point, under a table of limits.

use super::report::{Conflict, Outcome};
use super::search::{Goal, Polyline, Score, Search};
use crate::performance::{Dual, Grade};
use crate::{Boundary, Result, Size, Study, Target};

const FINE_SEGMENTS: usize = 40;
/// Each limit is aimed at from this far inside, in log-odds, so that the exact Pd meets it.
const MARGIN: f64 = 1e-4;
const MAX_ROUNDS: usize = 30;
/// The augmented Lagrangian's penalty, at the start and when it gives up.
const PENALTY: (f64, f64) = (3.0, 1e5);

/// The result of the search.
pub(super) struct Solution {
    pub detector: Boundary,
    pub verdict: Verdict,
}

pub(super) enum Verdict {
    /// Every limit is met, and no boundary that meets them has a higher Pd than this.
    Met { upper_bound: f64 },
    /// These requirements conflict; `proved` if they do for every boundary.
    Missed {
        proved: bool,
        requirements: Vec<usize>,
    },
}

/// One side of a requirement. Its Pd is that of target `requirement`.
#[derive(Clone, Copy)]
struct Limit {
    requirement: usize,
    pd: f64,
    /// 1 for `at_most`, −1 for `at_least`.
    side: f64,
}

/// ln((p + low) / (1 − p + high)) and its two derivatives: the scale on which Pd is searched.
fn log_odds(p: f64, low: f64, high: f64) -> [f64; 3] {
    let (hit, miss) = (p + low, (1.0 - p).max(0.0) + high);
    [
        (hit / miss).ln(),
        1.0 / hit + 1.0 / miss,
        miss.powi(-2) - hit.powi(-2),
    ]
}

impl Limit {
    /// How far past the limit its Pd is, with two derivatives.
    fn excess(self, pd: &[f64]) -> [f64; 3] {
        let scale = |p| log_odds(p, 0.01 * self.pd, 0.01 * (1.0 - self.pd));
        let [value, slope, curvature] = scale(pd[self.requirement]).map(|term| self.side * term);
        [
            value - self.side * scale(self.pd)[0] + MARGIN,
            slope,
            curvature,
        ]
    }
}

/// The augmented Lagrangian. The last target is the one to maximize.
struct Merit<'a> {
    limits: &'a [Limit],
    multipliers: Vec<f64>,
    penalty: f64,
    /// The weight of the maximized Pd: 1, or 0 to look only for the nearest boundary.
    ambition: f64,
}

impl Goal for Merit<'_> {
    fn score(&self, pd: &[f64]) -> Score {
        let last = pd.len() - 1;
        let mut score = Score {
            value: 0.0,
            slopes: vec![0.0; pd.len()],
            curvatures: vec![0.0; pd.len()],
        };
        [score.value, score.slopes[last], score.curvatures[last]] =
            log_odds(pd[last], 1e-30, 1e-4).map(|term| -self.ambition * term);
        for (limit, multiplier) in self.limits.iter().zip(&self.multipliers) {
            let [excess, slope, curvature] = limit.excess(pd);
            let force = multiplier + self.penalty * excess;
            if force > 0.0 {
                score.value += 0.5 * force * force / self.penalty;
                score.slopes[limit.requirement] += force * slope;
                score.curvatures[limit.requirement] +=
                    self.penalty * slope * slope + force * curvature;
            }
        }
        score
    }
}

pub(super) fn solve(study: &Study, size: Size) -> Result<Solution> {
    let mut targets = study
        .requirements
        .iter()
        .map(|one| Target::from_db(one.snr_db, one.cos2))
        .collect::<Result<Vec<_>>>()?;
    targets.push(study.maximize.target()?);
    let sides = study
        .requirements
        .iter()
        .enumerate()
        .flat_map(|(requirement, one)| {
            [(one.at_most, 1.0), (one.at_least, -1.0)].map(|(pd, side)| {
                pd.map(|pd| Limit {
                    requirement,
                    pd,
                    side,
                })
            })
        });
    let limits: Vec<Limit> = sides
        .flatten()
        .filter(|limit| 0.0 < limit.pd && limit.pd < 1.0)
        .collect();
    let smallest = limits
        .iter()
        .map(|limit| limit.pd)
        .fold(study.pfa, f64::min);
    let search = Search {
        size,
        pfa: study.pfa,
        targets: &targets,
        grade: Grade::report(smallest),
        stiffness: 2e-5,
        tolerance: 1e-6,
    };
    let kelly = Boundary::flat(size.flat_threshold(study.pfa));
    let start = search.spread(
        &kelly,
        &kelly,
        FINE_SEGMENTS.max(study.max_segments + study.max_segments / 2),
    )?;
    let table = Table {
        search,
        limits: &limits,
        smallest,
    };

    let mut merit = table.merit(PENALTY.0, 1.0);
    let (mut fine, met) = table.maximize(&mut merit, &start)?;
    if !met {
        merit = table.merit(PENALTY.0, 1.0);
        fine = table.nearest(&fine)?;
    }
    let thinned = search.assess(&merit, &fine)?.thinned(study.max_segments);
    let (proved, conflicting) = if met {
        (false, Vec::new())
    } else {
        table.examine(&fine)?
    };
    let (mut line, met) = if proved {
        (thinned, false)
    } else {
        table.maximize(&mut merit, &thinned)?
    };
    if !met {
        line = table.nearest(&line)?;
    }
    let detector = line.finish(size, study.pfa)?;
    let missed = table.missed(&table.pd(&detector)?);
    let verdict = if missed.is_empty() {
        Verdict::Met {
            upper_bound: table.upper_bound(&merit, &detector)?,
        }
    } else {
        Verdict::Missed {
            proved,
            requirements: if proved { conflicting } else { missed },
        }
    };
    Ok(Solution { detector, verdict })
}

struct Table<'a> {
    search: Search<'a>,
    limits: &'a [Limit],
    /// The smallest probability that must be resolved.
    smallest: f64,
}

impl<'a> Table<'a> {
    fn merit(&self, penalty: f64, ambition: f64) -> Merit<'a> {
        Merit {
            limits: self.limits,
            multipliers: vec![0.0; self.limits.len()],
            penalty,
            ambition,
        }
    }

    fn pd(&self, boundary: &Boundary) -> Result<Vec<f64>> {
        boundary.pd_at_each(self.search.size, self.smallest, self.search.targets)
    }

    /// The requirements that these Pd miss.
    fn missed(&self, pd: &[f64]) -> Vec<usize> {
        self.limits
            .iter()
            .filter(|limit| limit.side * (pd[limit.requirement] - limit.pd) > 0.0)
            .map(|limit| limit.requirement)
            .collect()
    }

    /// The method of multipliers. Says whether it ended inside the limits.
    fn maximize(&self, merit: &mut Merit, start: &Polyline) -> Result<(Polyline, bool)> {
        let (mut line, mut previous, mut met) = (start.clone(), f64::INFINITY, false);
        for _ in 0..MAX_ROUNDS {
            let trial = self
                .search
                .minimize(merit, self.search.assess(merit, &line)?)?;
            let mut unsettled: f64 = 0.0;
            for (limit, multiplier) in self.limits.iter().zip(&mut merit.multipliers) {
                let change = limit.excess(trial.pd())[0].max(-*multiplier / merit.penalty);
                *multiplier += merit.penalty * change;
                unsettled = unsettled.max(change.abs());
            }
            (met, line) = (self.missed(trial.pd()).is_empty(), trial.line);
            if unsettled < 0.5 * MARGIN || merit.penalty > PENALTY.1 {
                break;
            }
            if unsettled > 0.25 * previous {
                merit.penalty *= 4.0;
            }
            previous = unsettled;
        }
        Ok((line, met))
    }

    /// The polyline that misses the limits least, in squared log-odds.
    fn nearest(&self, start: &Polyline) -> Result<Polyline> {
        let mut trial = self.search.assess(&self.merit(1.0, 0.0), start)?;
        for _ in 0..3 {
            // Scaled to about 1, so that the roughness stays a small share however near the limits are.
            let merit = self.merit(
                1.0 / (self.merit(1.0, 0.0).score(trial.pd()).value + MARGIN * MARGIN),
                0.0,
            );
            trial = self
                .search
                .minimize(&merit, self.search.assess(&merit, &trial.line)?)?;
        }
        Ok(trial.line)
    }

    /// Whether the limits that `nearest` misses are proved to conflict, and which they are.
    fn examine(&self, nearest: &Polyline) -> Result<(bool, Vec<usize>)> {
        let boundary = nearest.finish(self.search.size, self.search.pfa)?;
        let pd = self.pd(&boundary)?;
        let missed = self.missed(&pd);
        let forces = self.limits.iter().map(|limit| {
            if limit.excess(&pd)[0] > MARGIN {
                limit.excess(&pd)[0]
            } else {
                0.0
            }
        });
        Ok((
            !missed.is_empty() && self.least_violation(&boundary, &pd, forces, 0.0)? > 0.0,
            missed,
        ))
    }

    fn upper_bound(&self, merit: &Merit, detector: &Boundary) -> Result<f64> {
        let pd = self.pd(detector)?;
        let maximized = pd[pd.len() - 1];
        let slope = log_odds(maximized, 1e-30, 1e-4)[1];
        let least =
            self.least_violation(detector, &pd, merit.multipliers.iter().copied(), slope)?;
        Ok((maximized - least / slope).min(1.0))
    }

    /// A lower bound, over every boundary at the Pfa, on the limits' violations weighted by `forces`,
    /// less `reward` times its gain over `reference` in the maximized Pd.
    fn least_violation(
        &self,
        reference: &Boundary,
        pd: &[f64],
        forces: impl Iterator<Item = f64>,
        reward: f64,
    ) -> Result<f64> {
        let mut weights = vec![0.0; pd.len()];
        weights[pd.len() - 1] = -reward;
        let mut violation = 0.0;
        for (limit, force) in self.limits.iter().zip(forces) {
            let weight = force * limit.excess(pd)[1];
            weights[limit.requirement] += weight;
            violation += weight * (pd[limit.requirement] - limit.pd);
        }
        let Search {
            size,
            pfa,
            targets,
            grade,
            ..
        } = self.search;
        let tolerance = 1e-3 * violation.abs() + 1e-5 * reward * pd[pd.len() - 1];
        Ok(violation
            - Dual::new(size, pfa, targets, reference, grade)?.greatest_saving(&weights, tolerance))
    }
}

impl Conflict {
    pub(super) fn new(
        proved: bool,
        requirements: Vec<usize>,
        outcomes: &[Outcome],
        segments: usize,
    ) -> Self {
        let numbers = requirements
            .iter()
            .map(|index| (index + 1).to_string())
            .collect::<Vec<_>>()
            .join(", ");
        let subject = if requirements.len() == 1 {
            format!("requirement {numbers}")
        } else {
            format!("requirements {numbers} together")
        };
        let finding = if proved {
            format!("Proved impossible: no boundary at this Pfa meets {subject}.")
        } else {
            format!(
                "Not found: no detector of {segments} segments that meets {subject} was found, but none is proved impossible. More segments may help."
            )
        };
        let nearest = outcomes
            .iter()
            .enumerate()
            .filter(|(_, outcome)| !outcome.met)
            .map(
                |(
                    index,
                    Outcome {
                        requirement, pd, ..
                    },
                )| {
                    let asked = match requirement.at_most.filter(|most| pd > most) {
                        Some(most) => format!("at most {}", probability(most)),
                        None => format!(
                            "at least {}",
                            probability(requirement.at_least.unwrap_or(0.0))
                        ),
                    };
                    format!(
                        "Pd {} for requirement {} ({asked} at {} dB, cos²θ {})",
                        probability(*pd),
                        index + 1,
                        requirement.snr_db,
                        requirement.cos2
                    )
                },
            );
        let message = format!(
            "{finding} The nearest detector has {}.",
            nearest.collect::<Vec<_>>().join("; ")
        );
        Self {
            proved,
            requirements,
            message,
        }
    }
}

fn probability(p: f64) -> String {
    if p < 0.01 {
        format!("{p:.2e}")
    } else if p > 0.999 {
        format!("{p:.6}")
    } else {
        format!("{p:.4}")
    }
}
