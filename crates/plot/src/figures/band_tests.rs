//! Bands and goals in the figures.

use cfar_plane_core::{Preset, Result, Study, Target};
use serde_json::json;

use super::tests::reading;
use crate::{ChartOptions, Column, Figure, Figures, Style};

#[test]
fn the_response_is_the_doppler_plot_about_the_filter_and_passes_through_a_bands_worst_place()
-> Result<()> {
    let scenario = json!({ "doppler": 0.25, "prf_hz": 1600, "carrier_hz": 1e10 });
    let band = json!({ "offset_bins": [0.75, 8], "input_snr_db": [0, 10], "at_most": 0.01 });
    let study = json!({ "version": 2, "n": 16, "k": 32, "pfa": 1e-4, "boundary": { "kind": "named", "name": "amf" },
        "fluctuation": "swerling-1", "bands": [band], "lab": { "scenario": scenario } });
    let (mut study, mut figures) = (Study::from_json(&study.to_string())?, Figures::default());
    study.view.snr_db = 10.0 + study.filter_gain_db()?;
    let outcome = figures.design(&study)?.report.bands[0].clone();
    let [response, doppler] = [Figure::Response, Figure::DopplerFixed]
        .map(|it| figures.chart(&study, it, &ChartOptions::default()));
    let (response, doppler) = (response?, doppler?);
    for bins in [-3.5, 0.5, 1.5] {
        let [own, other] = [(&response, bins), (&doppler, 0.25 + bins / 16.0)]
            .map(|(chart, x)| reading(chart, "Kelly", x, 0.0));
        assert!((own - other).abs() < 2e-4, "{bins}: {own}, {other}");
    }
    // The AMF's Pd rises with SNR, so the band's strongest target is its worst.
    let designed = &response.layers[0].label;
    let plotted = reading(&response, designed, outcome.worst.offset_bins, 0.0);
    assert!(
        (plotted - outcome.pd).abs() < 1e-3 && !outcome.met,
        "{outcome:?}"
    );
    // A bin is 100 Hz, which is 1.5 m/s at a wavelength of 3 cm.
    let style = Style::journal(Column::Double, false);
    for export in [response.to_svg(&style), response.to_pgfplots(&style)] {
        assert!(
            export.contains("400 Hz") && export.contains("10 m/s"),
            "{export}"
        );
    }
    Ok(())
}

#[test]
fn the_curve_against_k_is_of_the_studys_own_goal_and_fills_in_from_its_own_k() -> Result<()> {
    let (study, mut figures) = (Preset::FilterBank.study(), Figures::default());
    let needed = figures.design(&study)?.report.least_input_snr_db.unwrap();
    let (chart, share) = figures.chart_step(&study, Figure::Training)?;
    assert!(0.0 < share && share < 0.1 && chart.y.label.starts_with("Input SNR"));
    let csv = chart.to_csv();
    let row = csv.lines().nth(1).unwrap().rsplit(',').collect::<Vec<_>>();
    assert_eq!(row[1], "48", "{csv}");
    assert!(
        (row[0].parse::<f64>().unwrap() - needed).abs() < 1e-3,
        "{csv}"
    );
    Ok(())
}

#[test]
fn the_curve_against_k_is_of_the_target_whose_pd_is_maximized() -> Result<()> {
    let study = json!({ "version": 2, "n": 16, "k": 32, "pfa": 1e-4, "method": "requirements",
        "maximize": { "snr_db": 18, "cos2": 0.8 }, "view": { "wanted_pd": 0.7 } });
    let (study, mut figures) = (Study::from_json(&study.to_string())?, Figures::default());
    let (chart, _) = figures.chart_step(&study, Figure::Training)?;
    assert_eq!(chart.key, "Targets at cos²θ 0.8");
    let csv = chart.to_csv();
    let needed = csv.lines().nth(1).and_then(|row| row.rsplit(',').next());
    let target = Target::from_db(needed.unwrap().parse().unwrap(), 0.8)?;
    let pd = figures.design(&study)?.detector.pd(study.size()?, target)?;
    assert!((pd - 0.7).abs() < 1e-4, "{pd} from {csv}");
    Ok(())
}
