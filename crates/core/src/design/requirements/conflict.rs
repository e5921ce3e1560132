//! A missed table, in words.

use super::can_be_met;
use super::table::Entry;
use crate::design::least_k::least_k_up_to;
use crate::limits::MAX_TRAINING_COUNT;
use crate::prose::{counted, listed, short};
use crate::{Conflict, Report, Study};

/// A remedy that nobody has asked for is sought up to this K − N. Beyond it more training gains little, and is slow to try.
const OFFERED_K_OVER_N: usize = 400;

impl Conflict {
    pub(super) fn new(
        study: &Study,
        report: &Report,
        proved: bool,
        mut entries: Vec<Entry>,
    ) -> Self {
        entries.dedup();
        let [mut requirements, mut zones, mut bands, mut power_limits] =
            [(); 4].map(|()| Vec::new());
        for &entry in &entries {
            match entry {
                Entry::Point(index) => requirements.push(index),
                Entry::Zone(index) => zones.push(index),
                Entry::Band(index) => bands.push(index),
                Entry::Power(index) => power_limits.push(index),
                Entry::LeastSnr | Entry::Pfa => {}
            }
        }
        let goal = study
            .least_snr
            .filter(|_| entries.contains(&Entry::LeastSnr));
        let parts: Vec<String> = [
            ("requirement", &requirements),
            ("zone", &zones),
            ("band", &bands),
            ("power limit", &power_limits),
        ]
        .into_iter()
        .filter_map(|(noun, indices)| numbered(noun, indices))
        .chain(goal.map(|goal| match (goal.by_db, goal.offset_bins) {
            (None, _) => format!("the goal of Pd {} by 60 dB", goal.pd),
            (Some(db), None) => format!("the goal of Pd {} by {db} dB", goal.pd),
            (Some(db), Some(_)) => format!("the goal of Pd {} by an input SNR of {db} dB", goal.pd),
        }))
        .collect();
        let count =
            requirements.len() + zones.len() + bands.len() + power_limits.len() + goal.iter().len();
        let limits = study.requirements.len()
            + study.zones.len()
            + study.bands.len()
            + study.power_limits.len();
        let subject = listed(&parts.iter().map(String::as_str).collect::<Vec<_>>())
            + match count {
                1 if proved && limits > 1 => ", even without the other limits",
                0 | 1 => "",
                _ => " together",
            };
        let finding = if proved {
            format!("Proved impossible: no boundary at or under this Pfa meets {subject}.")
        } else {
            format!(
                "Not found: no detector of {} segments that meets {subject} was found, but none is proved impossible. More segments may help.",
                study.max_segments
            )
        };
        let (own, others): (Vec<_>, Vec<_>) =
            (misses(report).into_iter()).partition(|(entry, _)| entries.contains(entry));
        let others = others.iter().filter(|one| one.0 != Entry::LeastSnr).count();
        let own: Vec<String> = own.into_iter().map(|(_, words)| words).collect();
        let mut message = finding;
        if !own.is_empty() {
            message += &format!(" The nearest detector found has {}.", own.join("; "));
        }
        if others > 0 {
            let others = counted(others as u64, "other limit");
            message += &format!(" In trying to meet that, the detector shown misses {others}.");
        }
        Self {
            proved,
            requirements,
            zones,
            bands,
            filters: Vec::new(),
            least_k: None,
            power_limits,
            message,
        }
    }

    /// Adds the filters that are to blame, and the K that would do.
    pub(crate) fn find_remedies(&mut self, study: &Study) {
        let filters = study.filters_in_force().unwrap_or_default();
        if study.has_offsets() && filters.len() > 1 {
            let is_impossible = |&doppler: &f64| {
                let filters = Some([doppler; 2]);
                can_be_met(&Study {
                    filters,
                    ..study.clone()
                }) == Ok(Some(false))
            };
            self.filters = filters.iter().copied().filter(is_impossible).collect();
            let names: Vec<String> = self.filters.iter().map(|&it| short(it)).collect();
            let names = listed(&names.iter().map(String::as_str).collect::<Vec<_>>());
            self.message += &match self.filters.len() {
                0 => " No one filter is proved impossible by itself.".to_owned(),
                1 => format!(" The filter at Doppler {names} is impossible by itself."),
                count if count == filters.len() => {
                    " Every filter is impossible by itself.".to_owned()
                }
                _ => format!(" The filters at Doppler {names} are each impossible by themselves."),
            };
        }
        let most = (study.n + OFFERED_K_OVER_N).min(MAX_TRAINING_COUNT);
        if let Some(Ok(found)) = (study.k < most).then(|| least_k_up_to(study, most, true)) {
            self.least_k = found;
            self.message += &match found {
                Some(k) => format!(" The least K at which the table is met is {k}."),
                None => format!(" No K up to {most} was found to meet it."),
            };
        }
    }
}

/// `zone 2`, or `zones 1, 3`.
fn numbered(noun: &str, indices: &[usize]) -> Option<String> {
    let numbers: Vec<String> = indices
        .iter()
        .map(|index| (index + 1).to_string())
        .collect();
    let plural = if numbers.len() > 1 { "s" } else { "" };
    (!numbers.is_empty()).then(|| format!("{noun}{plural} {}", numbers.join(", ")))
}

fn misses(report: &Report) -> Vec<(Entry, String)> {
    let mut misses = Vec::new();
    for (index, one) in (1..).zip(&report.requirements).filter(|(_, one)| !one.met) {
        let point = one.requirement;
        let (pd, asked) = against(one.pd, point.at_most, point.at_least);
        misses.push((
            Entry::Point(index - 1),
            format!(
                "Pd {pd} for requirement {index} ({asked} at {} dB, cos²θ {})",
                point.snr_db, point.cos2
            ),
        ));
    }
    for (index, one) in (1..).zip(&report.zones).filter(|(_, one)| !one.met) {
        let (pd, asked) = against(one.pd, one.zone.at_most, one.zone.at_least);
        misses.push((
            Entry::Zone(index - 1),
            format!(
                "Pd {pd} in zone {index} ({asked}; worst at {} dB, cos²θ {})",
                short(one.snr_db),
                short(one.cos2)
            ),
        ));
    }
    for (index, one) in (1..).zip(&report.bands).filter(|(_, one)| !one.met) {
        let (pd, asked) = against(one.pd, one.band.at_most, one.band.at_least);
        let [offset, input, filter] = [
            one.worst.offset_bins,
            one.worst.input_snr_db,
            one.worst.filter,
        ]
        .map(short);
        misses.push((
            Entry::Band(index - 1),
            format!("Pd {pd} in band {index} ({asked}; worst at an offset of {offset} bins from the filter at {filter}, and an input SNR of {input} dB)"),
        ));
    }
    if let Some(needed) = report.least_snr_db {
        misses.push((Entry::LeastSnr, format!("that Pd from {needed:.2} dB")));
    }
    for (index, one) in (1..).zip(&report.power_limits).filter(|(_, one)| !one.met) {
        let (pfa, asked) = against(one.pfa, Some(one.limit.at_most), None);
        misses.push((
            Entry::Power(index - 1),
            format!(
                "Pfa {pfa} for power limit {index} ({asked}; worst at {} dB)",
                short(one.power_db)
            ),
        ));
    }
    misses
}

/// A probability and the limit that it misses, with as many digits as tell them apart.
fn against(p: f64, at_most: Option<f64>, at_least: Option<f64>) -> (String, String) {
    let (side, limit) = match at_most.filter(|&most| p > most) {
        Some(most) => ("at most", most),
        None => ("at least", at_least.unwrap_or(0.0)),
    };
    let written = |p: f64, extra: usize| match p {
        ..0.01 => format!("{p:.*e}", 2 + extra),
        _ => format!("{p:.*}", 4 + extra),
    };
    let extra = (0..8)
        .find(|&extra| written(p, extra) != written(limit, extra))
        .unwrap_or(8);
    (
        written(p, extra),
        format!("{side} {}", written(limit, extra)),
    )
}
