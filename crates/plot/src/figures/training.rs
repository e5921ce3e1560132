//! The SNR that each detector needs, against the number of training vectors.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use cfar_plane_core::curves::{Receiver, redesigned, training_counts};
use cfar_plane_core::simulation::Fluctuation;
use cfar_plane_core::{
    Along, Derived, Detector, Drawing, LeastSnr, Method, Result, SNR_LIMITS_DB, Size, Study,
};

use super::detectors::{Role, Shown};
use super::memo::Memo;
use super::series::{Series, fluctuation_suffix};
use super::{DETECTORS, Figures, Request};
use crate::number::short;
use crate::text::join;
use crate::{Axis, Chart, Colour, Dash, Layer};

/// How far an axis of input SNR can be moved.
const INPUT_SNR_LIMITS_DB: [f64; 2] = [-60.0, 140.0];

/// Near K = N the SNR climbs by tens of dB. The axis stops this far above what the study's own K needs.
const HEADROOM_DB: f64 = 10.0;

/// An axis of K whose ends are further apart than this factor is logarithmic.
const LONGEST_LINEAR: f64 = 20.0;

/// What is made afresh at each K.
#[derive(Clone, Debug, PartialEq)]
enum Recipe {
    Design(Box<Study>),
    Rival(Detector, Size, f64),
}

impl Recipe {
    /// The drawing and a candidate have no Pfa to keep as K changes, so they have none.
    fn of(shown: &Shown, study: &Study) -> Option<Self> {
        Some(match &shown.role {
            Role::Rival(rival) => Self::Rival(rival.clone(), shown.size, study.pfa),
            role => {
                let mut own = role.study(study)?.inputs_of(Derived::Design);
                // The curve goes on where more SNR is needed than the goal allows.
                own.least_snr.iter_mut().for_each(|goal| goal.by_db = None);
                Self::Design(Box::new(own))
            }
        })
    }

    fn has_fixed_thresholds(&self) -> bool {
        match self {
            Self::Design(study) => {
                study.method != Method::Requirements
                    && matches!(study.boundary, Some(Drawing::Fixed(_)))
            }
            Self::Rival(detector, ..) => matches!(detector, Detector::Fixed(_)),
        }
    }

    fn at(&self, k: usize) -> Result<Receiver> {
        Ok(match self {
            Self::Design(study) => {
                Receiver::Adaptive(redesigned(study, k)?, study.size()?.with_k(k)?)
            }
            Self::Rival(detector, size, pfa) => Receiver::new(detector, size.with_k(k)?, *pfa)?,
        })
    }
}

/// What a detector needs an SNR for.
#[derive(Clone, Debug, PartialEq)]
enum Wanted {
    /// This Pd on a matched target of this law.
    Matched(Fluctuation, f64),
    /// The `least_snr` of this study.
    Goal(Box<Study>),
}

impl Wanted {
    fn snr_db(&self, receiver: &Receiver) -> Result<Option<f64>> {
        match (self, receiver) {
            (&Self::Matched(law, pd), _) => receiver.snr_db_for(law, pd),
            (Self::Goal(study), Receiver::Adaptive(detector, size)) => {
                at_size(study, *size).snr_for_goal(detector)
            }
            _ => Ok(None),
        }
    }
}

/// The study's goal and scenario, for a detector of another size.
fn at_size(study: &Study, size: Size) -> Study {
    let mut sized = study.clone();
    (sized.n, sized.k) = (size.n(), size.k());
    (sized.signal_rank, sized.interference_rank) = (size.signal_rank(), size.interference_rank());
    sized
}

/// The SNR needed at each K so far, or why there is no detector.
type Needs = BTreeMap<usize, Result<Option<f64>>>;

#[derive(Debug, Default)]
pub(super) struct Memos {
    needs: Memo<(Recipe, Wanted), Rc<RefCell<Needs>>, DETECTORS>,
    /// While [`Figures::chart_step`] runs: the share of its points that the least complete line has.
    pub(super) share_done: Option<f64>,
}

impl Memos {
    /// What is needed at all of `counts` or, in a step, at one more of them than before.
    /// `own` is the detector's own K, with the detector there if it is at hand.
    fn needs(
        &mut self,
        recipe: &Recipe,
        wanted: &Wanted,
        counts: &[usize],
        (own_k, own): (usize, Option<Receiver>),
    ) -> Needs {
        let known = self
            .needs
            .get((recipe.clone(), wanted.clone()), |_| Rc::default());
        let mut known = known.borrow_mut();
        for _ in 0..self.share_done.map_or(counts.len(), |_| 1) {
            // The detector's own K comes first, and then always the one furthest from all that are known.
            let distance = |index: usize| {
                let done = (0..counts.len()).filter(|&other| known.contains_key(&counts[other]));
                done.map(|other| index.abs_diff(other)).min()
            };
            let missing = (0..counts.len()).filter(|&index| !known.contains_key(&counts[index]));
            let Some(next) = missing.max_by_key(|&index| (counts[index] == own_k, distance(index)))
            else {
                break;
            };
            let (k, at_hand) = (counts[next], own.clone().filter(|_| counts[next] == own_k));
            let receiver = at_hand.map_or_else(|| recipe.at(k), Ok);
            known.insert(k, receiver.and_then(|it| wanted.snr_db(&it)));
        }
        let needs: Needs = counts
            .iter()
            .filter_map(|k| Some((*k, known.get(k)?.clone())))
            .collect();
        if let Some(share) = &mut self.share_done {
            *share = share.min(needs.len() as f64 / counts.len() as f64);
        }
        needs
    }
}

/// The targets on which a goal must be reached.
fn targets_in_words(goal: Option<LeastSnr>) -> String {
    let range = |[low, high]: [f64; 2]| match low == high {
        true => short(low),
        false => format!("{} to {}", short(low), short(high)),
    };
    match goal {
        Some(LeastSnr {
            offset_bins: Some(bins),
            along,
            ..
        }) => {
            let direction = if along == Along::Angle {
                "angle"
            } else {
                "Doppler"
            };
            format!("{} bins off in {direction}", range(bins))
        }
        Some(LeastSnr { cos2, .. }) if cos2[0] < 1.0 => format!("at cos²θ {}", range(cos2)),
        _ => "that are matched".into(),
    }
}

impl Figures {
    pub(super) fn training(&mut self, request: &Request) -> Result<Chart> {
        let Request { study, shown, .. } = *request;
        // A Pd that is maximized is plotted as the SNR that a target of that match needs.
        let goal = (study.method == Method::Requirements).then(|| {
            study.least_snr.unwrap_or_else(|| {
                let mut goal = LeastSnr::STANDARD;
                (goal.pd, goal.cos2) = (study.view.wanted_pd, [study.maximize.cos2; 2]);
                goal
            })
        });
        let (law, pd) = (
            study.view.fluctuation,
            goal.map_or(study.view.wanted_pd, |it| it.pd),
        );
        let has_offsets = goal.is_some_and(|it| it.offset_bins.is_some());
        let is_matched = !has_offsets && goal.is_none_or(|it| it.cos2[0] == 1.0);
        let wanted = if is_matched {
            Wanted::Matched(law, pd)
        } else {
            let mut judge = study.inputs_of(Derived::Design);
            (judge.fluctuation, judge.least_snr) = (law, goal);
            Wanted::Goal(Box::new(judge))
        };
        // A goal in offsets has an input SNR already. Any other becomes that of a target on the filter.
        let is_converted = study.view.show_input_snr && !has_offsets;
        let mut gain_db = |size| match is_converted {
            true => self.filter_gain_db(&at_size(study, size)),
            false => Ok(0.0),
        };
        let own_gain_db = gain_db(study.size()?)?;
        let gains_db: Vec<_> = shown.iter().map(|it| gain_db(it.size)).collect();
        let range = request.chosen.x.range;
        let usual = training_counts(study.size()?, None, 1);
        let [least, most] = [usual[0], usual[usual.len() - 1]].map(|k| k as f64);
        let label = "Training vectors K";
        let x = match most > LONGEST_LINEAR * least {
            true => Axis::log(label, least, most),
            false => Axis::linear(label, least, most),
        };
        let snr = if has_offsets || is_converted {
            "Input SNR"
        } else {
            "SNR"
        };
        let quantity = format!(
            "{snr} for Pd {}{} (dB)",
            short(pd),
            fluctuation_suffix(study)
        );
        let targets = targets_in_words(goal);
        let mut chart = Chart::new("SNR needed against K", x, Axis::linear("", 0.0, 1.0)).with_caption(format!(
            "{snr} from which targets {targets} are found with Pd {}, against the number of training vectors. \
             For a detector with a statistic of its own the threshold is solved at each K; a design is rescaled to it and made again.",
            short(pd)
        ));
        if !is_matched {
            chart.key = format!("Targets {targets}");
        }
        let limits = study.zones.len()
            + study.bands.len()
            + study.requirements.len()
            + study.power_limits.len();
        let is_limited = study.method == Method::Requirements && limits > 0;
        if is_limited && shown.iter().any(|it| matches!(it.role, Role::Rival(_))) {
            chart.warn("Only the design is held to the limits: the other detectors may miss them.");
        }
        // The axis holds what each detector needs from its own K on.
        let (mut all, mut at_own_k, mut has_gaps) = (Vec::new(), Vec::new(), false);
        for (detector @ Shown { label, size, .. }, gain_db) in shown.iter().zip(gains_db) {
            let Some(recipe) = Recipe::of(detector, study) else {
                continue;
            };
            if recipe.has_fixed_thresholds() {
                chart.warn(format!(
                    "{label} is left out: its fixed thresholds are for one K."
                ));
                continue;
            }
            let steps = if request.coarse { 10 } else { 24 };
            let counts = training_counts(*size, range.or(Some([0.0, most])), steps);
            let own = match &recipe {
                Recipe::Design(own) => self
                    .design(own)
                    .ok()
                    .filter(|it| it.report.conflict.is_none()),
                Recipe::Rival(..) => None,
            };
            let own = own.map(|design| Receiver::Adaptive(design.detector.clone(), *size));
            let needs = self
                .training
                .needs(&recipe, &wanted, &counts, (size.k(), own));
            let (counts, needed): (Vec<_>, Vec<_>) = needs.into_iter().unzip();
            let failed = counts.iter().zip(&needed).filter(|(_, snr)| snr.is_err());
            let failed = join(failed, ", ", |(k, _)| k.to_string());
            if !failed.is_empty() {
                chart.warn(format!("{label} has no design at K = {failed}."));
            }
            has_gaps |= needed.contains(&Ok(None));
            let gain_db = gain_db?;
            let needed: Vec<_> = needed
                .into_iter()
                .map(|snr| Some(snr.ok()?? - gain_db))
                .collect();
            let is_whole = self.training.share_done.is_none_or(|share| share == 1.0);
            if is_whole && needed.iter().all(Option::is_none) && failed.is_empty() {
                chart.warn(format!("{label} does not reach this Pd by 60 dB."));
            }
            all.extend(needed.iter().flatten());
            let from_own = counts.iter().zip(&needed).filter(|&(&k, _)| k >= size.k());
            at_own_k.extend(from_own.filter_map(|(_, snr)| *snr).next());
            let counts: Vec<f64> = counts.iter().map(|&k| k as f64).collect();
            chart.add(Series::of(detector).line(&counts, &needed));
        }
        if has_gaps {
            chart.caption += " A curve ends where that Pd is not reached by 60 dB.";
        }
        if let Some(reference) = Series::known_covariance(study) {
            let needed = wanted
                .snr_db(&reference.receiver)?
                .map(|db| db - own_gain_db);
            if !is_matched {
                chart.warn("The known-covariance detector is shown only for matched targets.");
            }
            all.extend(needed);
            chart.add(reference.line(&range.unwrap_or([least, most]), &[needed; 2]));
        }
        if let Some(allowed) = goal.and_then(|it| it.by_db).map(|db| db - own_gain_db) {
            let ends = range.unwrap_or([least, most]).map(|k| [k, allowed]);
            chart.add(
                Layer::line("SNR available", ends)
                    .colour(Colour::Ink)
                    .dash(Dash::Dotted),
            );
            all.push(allowed);
            at_own_k.push(allowed);
        }
        let highest = |values: &[f64]| values.iter().copied().reduce(f64::max);
        let lowest = all.iter().copied().reduce(f64::min).unwrap_or(0.0);
        let ceiling = highest(&at_own_k).map_or(f64::INFINITY, |snr_db| snr_db + HEADROOM_DB);
        let top = highest(&all).unwrap_or(lowest).min(ceiling);
        let reach = if snr == "SNR" {
            SNR_LIMITS_DB
        } else {
            INPUT_SNR_LIMITS_DB
        };
        chart.y = Axis::linear(quantity, (lowest - 0.2).floor(), top.ceil()).within(reach);
        Ok(chart)
    }
}
