//! What the detectors did on a recording, as words, a table and charts.

use cfar_plane_core::measured::{Evaluation, Rule, Score, Snapshots};
use cfar_plane_core::simulation::sample_features;
use cfar_plane_core::{Features, PdGrid, Result, Study, Target};
use cfar_plane_plot::{
    Axis, Cell, Chart, Colour, Dash, Estimate, Grid, Layer, Pen, Shown, Table, Weight,
};
use serde::Serialize;
use tsify::Tsify;

use crate::Lineup;

const THEORY_POINTS: usize = 1500;
/// The injected targets lie on this many intervals of SNR and of cos²θ.
const INTERVALS: [usize; 2] = [25, 20];

/// The results of one run.
#[derive(Serialize, Tsify)]
pub struct Findings {
    snapshots: usize,
    skipped: usize,
    protocol: String,
    warnings: Vec<String>,
    table: Table,
    plane: Chart,
    false_alarms: Chart,
    nominal: Detection,
    retuned: Detection,
}

/// Pd on injected targets, under one choice of thresholds.
#[derive(Serialize, Tsify)]
pub struct Detection {
    mesa: Chart,
    curves: Chart,
    summary: String,
}

impl Findings {
    pub(crate) fn new(
        study: &Study,
        snapshots: &Snapshots,
        lineup: &Lineup,
        progress: &mut dyn FnMut(f64),
    ) -> Result<Self> {
        let (shown, boundaries) = (&lineup.shown[..], lineup.boundaries());
        let result = snapshots.evaluate(&boundaries, study.pfa, progress)?;
        let nominal_pfa = boundaries
            .iter()
            .map(|boundary| boundary.pfa(study.size()?));
        let nominal_pfa = nominal_pfa.collect::<Result<Vec<_>>>()?;
        let table = table(shown, &result, &nominal_pfa);

        let retuned = result.scores.iter().map(|score| score.retuned.clone());
        let rules: Vec<_> = boundaries
            .into_iter()
            .map(Rule::from)
            .chain(retuned)
            .collect();
        let (snr_db, cos2) = injection_axes(study);
        let injection = snapshots.inject(&rules, &snr_db, &cos2)?;
        let used = injection.snapshots;
        let (nominal, retuned) = injection.grids.split_at(shown.len());
        let detection = |grids, thresholds: &str| {
            Detection::new(
                study,
                shown,
                grids,
                format!("Targets added to {used} snapshots, with {thresholds}."),
            )
        };
        let (alarms, count) = (result.retuned_alarms, result.snapshots);

        let skipped = result
            .skipped
            .iter()
            .map(|it| format!("Skipped {}: {}.", it.count, it.cause));
        Ok(Self {
            snapshots: count,
            skipped: snapshots.count() - count,
            protocol: snapshots.description(),
            warnings: skipped
                .chain(result.warning.clone())
                .chain(injection.warning.clone())
                .chain(lineup.notes.clone())
                .collect(),
            table,
            plane: plane(study, shown, &result.cluster)?,
            false_alarms: false_alarms(study, shown, &result.scores),
            nominal: detection(nominal, "the thresholds as designed"),
            retuned: detection(
                retuned,
                &format!("every threshold re-tuned to {alarms} false alarms in {count}"),
            ),
        })
    }
}

fn table(shown: &[Shown], result: &Evaluation, nominal_pfa: &[f64]) -> Table {
    let count = |count: usize| Cell::fixed(count as f64, 0);
    let probability = |value: f64| {
        if value == 0.0 {
            count(0)
        } else {
            Cell::scientific(value)
        }
    };
    let row = |((shown, score), &nominal): ((&Shown, &Score), _)| {
        let moved = match score.retuned {
            Rule::Statistic { .. } => "threshold",
            _ => "shift",
        };
        let mut row = vec![
            Cell::text(&shown.label),
            probability(nominal),
            count(score.detections),
        ];
        row.extend([score.pfa.value, score.pfa.low, score.pfa.high].map(probability));
        row.extend([
            Cell::text(moved),
            Cell::number(score.retuned.threshold()),
            count(score.retuned_detections),
        ]);
        row
    };
    let columns = [
        "Detector",
        "Pfa in theory",
        "Detections",
        "Measured Pfa",
        "95% from",
        "95% to",
        "Re-tuned by its",
        "Re-tuned to",
        "Detections then",
    ];
    Table {
        title: "False alarms on the recording".into(),
        columns: columns.map(Into::into).into(),
        rows: shown
            .iter()
            .zip(&result.scores)
            .zip(nominal_pfa)
            .map(row)
            .collect(),
    }
}

fn plane(study: &Study, shown: &[Shown], cluster: &[Features]) -> Result<Chart> {
    let theory = sample_features(study.size()?, Target::NONE, THEORY_POINTS, 1);
    let point = |features: &Features| [features.beta, features.t];
    // High enough for nearly all of both clusters, and for the curves where the clusters are.
    let high = |mut heights: Vec<f64>, share: f64| {
        heights.sort_by(f64::total_cmp);
        heights
            .get((share * heights.len() as f64) as usize)
            .copied()
            .unwrap_or(0.0)
    };
    let bulk = |cluster: &[Features]| high(cluster.iter().map(|it| it.t).collect(), 0.995);
    let curve = |shown: &Shown| {
        high(
            theory.iter().map(|it| shown.boundary.at(it.beta)).collect(),
            0.5,
        )
    };
    let heights = shown
        .iter()
        .map(|shown| 1.5 * curve(shown).min(10.0 * bulk(&theory)));
    let t = Axis::linear("t̃", 0.0, bulk(&theory)).covering(heights.chain([bulk(cluster)]));
    let mut chart = Chart::new("Measured features", Axis::linear("β", 0.0, 1.0), t)
        .with_caption("Snapshots of the recording, over the cluster that homogeneous Gaussian clutter would give.")
        .with(Layer::scatter("Theory, no target", theory.iter().map(point)).colour(Colour::Grey))
        .with(Layer::scatter("Measured", cluster.iter().map(point)).colour(Colour::Orange));
    let line = |shown: &Shown| Layer::line(&shown.label, shown.boundary.trace()).pen(shown.pen);
    chart.layers.extend(shown.iter().map(line));
    Ok(chart)
}

fn false_alarms(study: &Study, shown: &[Shown], scores: &[Score]) -> Chart {
    let ends = scores
        .iter()
        .flat_map(|score| [score.pfa.low, score.pfa.high])
        .filter(|&end| end > 0.0);
    let y = Axis::log("Pfa", study.pfa / 3.0, (3.0 * study.pfa).min(1.0)).covering(ends);
    let x = Axis::categories("Detector", shown.iter().map(|shown| shown.label.clone()));
    let target = Layer::line("Asked for", [[x.min, study.pfa], [x.max, study.pfa]]);
    let mut chart = Chart::new("Measured Pfa", x, y)
        .with_caption("Each detector’s measured Pfa with its 95% interval. An arrow is an upper limit: no false alarm was seen.")
        .with(target.colour(Colour::Grey).dash(Dash::Dashed));
    for (index, (shown, Score { pfa, .. })) in shown.iter().zip(scores).enumerate() {
        let estimate = Estimate {
            x: index as f64,
            y: pfa.value,
            low: pfa.low,
            high: pfa.high,
        };
        chart
            .layers
            .push(Layer::estimates(&shown.label, [estimate]).pen(shown.pen));
    }
    chart
}

/// The view's window, with a row for its chosen mismatch.
fn injection_axes(study: &Study) -> (Vec<f64>, Vec<f64>) {
    let spaced = |[from, to]: [f64; 2], intervals: usize| -> Vec<f64> {
        let value = |index| (from + (to - from) * index as f64 / intervals as f64).min(to);
        (0..=intervals).map(value).collect()
    };
    let mut cos2 = spaced([0.0, 1.0], INTERVALS[1]);
    if let Err(at) = cos2.binary_search_by(|row| row.total_cmp(&study.view.cos2.abs())) {
        cos2.insert(at, study.view.cos2);
    }
    (spaced(study.view.snr_range, INTERVALS[0]), cos2)
}

impl Detection {
    fn new(study: &Study, shown: &[Shown], grids: &[PdGrid], summary: String) -> Self {
        let view = &study.view;
        let snr = Axis::linear("SNR (dB)", view.snr_range[0], view.snr_range[1]);
        let levels = if view.levels.is_empty() {
            vec![0.1, 0.5, 0.9]
        } else {
            view.levels.clone()
        };
        let mut mesa = Chart::new(
            "Measured mesa plot",
            snr.clone(),
            Axis::linear("cos²θ", 0.0, 1.0),
        )
        .with_caption(format!("Contours of Pd over SNR and mismatch. {summary}"));
        let mut curves =
            Chart::new("Measured Pd", snr, Axis::linear("Pd", 0.0, 1.0)).with_caption(format!(
                "Pd against SNR, matched and (thin lines) at cos²θ = {}. {summary}",
                view.cos2
            ));
        for (shown, grid) in shown.iter().zip(grids) {
            mesa.layers.push(
                Layer::contours(&shown.label, Grid::from(grid), levels.clone()).pen(shown.pen),
            );
            curves
                .layers
                .push(curve(&shown.label, grid, 1.0, shown.pen));
        }
        for (shown, grid) in shown.iter().zip(grids).filter(|_| view.cos2 < 1.0) {
            let label = format!("{}, cos²θ {}", shown.label, view.cos2);
            curves
                .layers
                .push(curve(&label, grid, view.cos2, shown.pen).weight(Weight::Thin));
        }
        Self {
            mesa,
            curves,
            summary,
        }
    }
}

fn curve(label: &str, grid: &PdGrid, cos2: f64, pen: Pen) -> Layer {
    let row = grid.cos2.partition_point(|&row| row < cos2);
    let points = grid.snr_db.iter().zip(&grid.pd[row * grid.snr_db.len()..]);
    Layer::line(label, points.map(|(&snr_db, &pd)| [snr_db, pd])).pen(pen)
}
