//! The two sentences that a newcomer reads first: what a design gains and costs, and why it leaves the drawing.

use super::PdChange;
use crate::prose::brief;
use crate::{Report, Sensitivity, Study};

/// A loss that rounds to 0.0 dB.
const NO_LOSS_DB: f64 = 0.05;
/// Two values of Pd are alike if they differ by less than this share of the higher one, or of the higher miss rate.
const ALIKE: f64 = 0.1;
/// Two values of Pfa are the same if they differ by less than this share.
const SAME_PFA: f64 = 0.01;

/// A probability as a reader would say it.
fn percent(share: f64) -> String {
    match share {
        ..0.001 => "under 0.1%".into(),
        0.995.. => "over 99%".into(),
        _ => format!("{}%", brief(100.0 * share, 2)),
    }
}

/// What the design does to the view's mismatched target and to a matched one, beside Kelly's detector.
pub(super) fn against_kelly(study: &Study, mismatched: PdChange, needs: Sensitivity) -> String {
    let (own, kelly) = (mismatched.designed, mismatched.kelly);
    let (ours, theirs) = (percent(own), percent(kelly));
    let scale = own.max(kelly).min(1.0 - own.min(kelly));
    let is_alike = (own - kelly).abs() < ALIKE * scale;
    let (snr_db, cos2) = (brief(study.view.snr_db, 4), brief(study.view.cos2, 6));
    let targets = format!("mismatched targets ({snr_db} dB, cos²θ = {cos2})");
    let rejection = if is_alike {
        format!("This design passes about as many {targets} as Kelly’s detector")
    } else if ours == theirs {
        format!("Like Kelly’s detector, this design passes {ours} of {targets}")
    } else {
        let verb = match own {
            _ if own >= kelly => "finds",
            0.001..0.5 => "passes only",
            _ => "passes",
        };
        format!("This design {verb} {ours} of {targets}, against {theirs} for Kelly’s detector")
    };
    let cost = match needs.loss_db {
        Some(loss) if loss >= NO_LOSS_DB => format!("costs {loss:.1} dB on matched targets"),
        Some(loss) if loss > -NO_LOSS_DB => "costs under 0.1 dB on matched targets".into(),
        Some(loss) => format!("gains {:.1} dB on matched targets", -loss),
        None if needs.snr_db.is_none() => "does not reach Pd 0.9 by 60 dB".into(),
        None => "has no comparable loss on matched targets".into(),
    };
    match study.view.cos2 < 1.0 {
        true => format!("{rejection}, and {cost}."),
        false => format!("Beside Kelly’s detector, this design {cost}."),
    }
}

/// How the drawing's false alarms stand to those that are asked for, and what follows for the design.
pub(super) fn of_drawing(study: &Study, report: &Report) -> Option<String> {
    let ratio = report.desired.as_ref()?.pfa / study.pfa;
    let amount = if (ratio - 1.0).abs() < SAME_PFA {
        return Some("The dashed curve already gives the false alarms that you allow.".into());
    } else if ratio < 1.0 {
        format!("{} of the false alarms that", percent(ratio))
    } else if ratio < 2.0 {
        format!(
            "{}% more false alarms than",
            brief(100.0 * (ratio - 1.0), 2)
        )
    } else {
        format!("{} times the false alarms that", brief(ratio, 2))
    };
    let is_corrected = (report.detector.pfa / study.pfa - 1.0).abs() < SAME_PFA;
    let consequence = match is_corrected && study.view.show_designed {
        true => ", so the solid design departs from it",
        false => "",
    };
    Some(format!(
        "The dashed curve gives {amount} you allow{consequence}."
    ))
}
