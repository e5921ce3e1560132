//! The best known detector under a table of limits, and what a design is worth beside it.

use super::SATURATED;
use super::contest::Contest;
use super::least_snr::Reach;
use super::table::Table;
use super::tuning::Entrant;
use crate::design::is_under_cap;
use crate::limits::SNR_DB;
use crate::numeric::root::falling_root;
use crate::performance::{Grade, Setting};
use crate::prose::{probability, short};
use crate::{BestKnown, Boundary, Detector, Fixed, Report, Result, Study};

/// A known detector is recommended if its distance from the bound, in dB, rounds to 0.1 or less.
const NEAR_BOUND_DB: f64 = 0.15;
/// Rounding a threshold for print may cost this much of a Pd, this many dB, and this share of the Pfa.
const ROUNDING_LOSS: f64 = 5e-4;

/// The best known detector that meets the study's table, beside the design that `report` describes.
pub(crate) fn best_known(study: &Study, report: &Report) -> Result<BestKnown> {
    let table = Table::new(study, study.size()?)?;
    let contest = Contest::new(&table, Reach::of_study(study)?.as_ref());
    // A pin that is a drawing is a design of the user's, and no known detector.
    let pins = (study.pinned.iter())
        .filter(|pin| pin.size() == study.size())
        .filter_map(|pin| Some((pin.boundary.as_ref()?.detector()?, pin.pfa)));
    let rivals = study.view.all_rivals().map(|rival| (rival, study.pfa));
    let at_cap = |(detector, pfa): (Detector, f64)| {
        (detector.solve(table.size, pfa)?).retuned(table.size, study.pfa)
    };
    let others = rivals.chain(pins).map(at_cap).collect();
    let Some(winner) = contest.best_known(others) else {
        return Ok(BestKnown {
            message: "The search found no known detector that meets these limits.".to_owned(),
            ..BestKnown::default()
        });
    };
    let (detector, winner) = for_print(&contest, &table, winner)?;
    let mut known = BestKnown {
        label: Some(detector.label_at(table.size)),
        detector: Some(detector),
        pfa: Some(winner.boundary.pfa(table.size)?),
        thresholds: winner.boundary.thresholds(table.size),
        ..BestKnown::default()
    };
    let gap_db;
    if study.least_snr.is_some() {
        let needed = -winner.merit;
        known.least_snr_db = Some(needed);
        known.gain_db = report.least_snr_db.map(|own| needed - own);
        gap_db = report.least_snr_bound_db.map(|bound| needed - bound);
    } else {
        let more_snr = |pd| more_snr_for(study, &winner.boundary, pd);
        known.pd = Some(winner.merit);
        known.gain_db = more_snr(report.maximized_pd)?;
        gap_db = more_snr(report.upper_bound)?;
    }
    let is_near_design = known.gain_db.is_some_and(|gain| gain < NEAR_BOUND_DB);
    let gap_db = gap_db.filter(|&gap| gap < NEAR_BOUND_DB && is_near_design);
    known.recommended = gap_db.is_some();
    known.message = message(study, &known, gap_db);
    Ok(known)
}

/// How many dB more than the study's goal `detector` needs for a Pd, unless that is too near 1 to tell.
fn more_snr_for(study: &Study, detector: &Boundary, pd: Option<f64>) -> Result<Option<f64>> {
    let Some(pd) = pd.filter(|&pd| pd < SATURATED) else {
        return Ok(None);
    };
    let (from, top) = (study.maximize, *SNR_DB.end());
    let strongest = Setting::target(top, from.cos2).condition();
    let pd_at = detector.pd_along(
        study.size()?,
        study.fluctuation,
        Grade::report(1.0),
        strongest,
    )?;
    // A mismatched Pd can fall again, so the search starts at the goal, in small steps.
    let shortfall = |more: f64| Ok(pd - pd_at((from.snr_db + more).min(top))?);
    falling_root(0.0, 0.25, top - SNR_DB.start(), 1e-9, shortfall)
}

/// The winner as a detector that a study can hold, and that very detector's standing.
///
/// One test at the study's Pfa needs no threshold of its own. Any other gets the shortest that serve as well.
fn for_print(contest: &Contest, table: &Table, winner: Entrant) -> Result<(Detector, Entrant)> {
    let Table { size, pfa, .. } = *table;
    let own_pfa = winner.boundary.pfa(size)?;
    let fixed = Fixed::of(&winner.boundary)?;
    if let [only] = &fixed.stages[..]
        && own_pfa > pfa * (1.0 - 1e-6)
    {
        return Ok((only.detector.clone(), winner));
    }
    let serves = |digits| {
        let rounded = fixed.rounded_up(digits);
        let curve = rounded.curve(size, pfa).ok()?;
        if curve.pfa(size).ok()? <= own_pfa * (1.0 - ROUNDING_LOSS) {
            return None;
        }
        let entrant = contest.exact.judged_after_rise(curve).ok()?;
        let is_as_good = entrant.meets_table() && entrant.merit > winner.merit - ROUNDING_LOSS;
        is_as_good.then_some((Detector::Fixed(rounded), entrant))
    };
    let shortest = (4..=15).find_map(serves);
    Ok(shortest.unwrap_or((Detector::Fixed(fixed), winner)))
}

/// `gap_db` is the distance from the bound of a detector that is recommended.
fn message(study: &Study, known: &BestKnown, gap_db: Option<f64>) -> String {
    let mut name = known.label.clone().unwrap_or_default();
    if let (Some(Detector::Named(_) | Detector::Statistic(_)), [test]) =
        (&known.detector, &known.thresholds[..])
    {
        name += &format!(" with a threshold of {:.6}", test.threshold);
    }
    let standing = match study.least_snr.zip(known.least_snr_db) {
        Some((goal, needed)) => {
            let kind = goal.offset_bins.map_or("", |_| "an input SNR of ");
            format!("needs {kind}{needed:.2} dB for Pd {}", goal.pd)
        }
        None => format!("has Pd {}", probability(known.pd.unwrap_or_default())),
    };
    let under = (known.pfa.filter(|&pfa| is_under_cap(pfa, study.pfa)))
        .map(|pfa| format!(" It runs under the cap, at a Pfa of {}.", probability(pfa)));
    let under = under.unwrap_or_default();
    if let Some(gap_db) = gap_db {
        let gap_db = (100.0 * gap_db).ceil().max(1.0) / 100.0;
        return format!(
            "A known detector is enough: use {name}. It meets these limits and {standing}. No curve in this plane can gain more than {gap_db} dB on it.{under}"
        );
    }
    let hundredths = |db: f64| short((100.0 * db).round() / 100.0);
    let gain = match known.gain_db {
        Some(gain) if gain.abs() < 0.05 => " The design is within 0.05 dB of it.".to_owned(),
        Some(gain) if gain > 0.0 => format!(" The design gains {} dB.", hundredths(gain)),
        Some(gain) => format!(" The design needs {} dB more.", hundredths(-gain)),
        None => String::new(),
    };
    format!(
        "The best known detector that meets these limits is {name}. It {standing}.{under}{gain}"
    )
}
