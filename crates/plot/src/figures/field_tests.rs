//! The field's figures, their legends and their exports.

use cfar_plane_core::{Family, Named, Result, Size, Study, Target};
use serde_json::{Value, json};

use super::tests::reading;
use crate::{CATALOG, Chart, ChartOptions, Column, Figure, Figures, Style, TableKind};

/// The double well, shifted, with `view`.
fn study(view: Value) -> Result<Study> {
    let points = json!([[0, 1.3], [0.3, 0.95], [0.5, 0.55], [0.7, 0.46], [1, 0.9]]);
    let boundary = json!({ "kind": "points", "points": points });
    let study = json!({ "version": 2, "n": 16, "k": 32, "pfa": 1e-4, "boundary": boundary, "method": "shift", "view": view });
    Study::from_json(&study.to_string())
}

fn chart(study: &Study, figure: Figure) -> Result<Chart> {
    Figures::default().chart(study, figure, &ChartOptions::default())
}

fn legend(chart: &Chart) -> Vec<String> {
    let listed = chart.layers.iter().filter(|layer| layer.is_in_legend());
    listed.map(|layer| layer.legend()).collect()
}

#[test]
fn every_figure_gives_the_same_pd_for_the_same_target() -> Result<()> {
    for law in ["steady", "swerling-1", "swerling-3"] {
        let study = study(json!({ "fluctuation": law, "show_known_covariance": true }))?;
        let table = Figures::default().table(&study, TableKind::Comparison)?;
        let cell = |label: &str, heading: &str| {
            let row = table.rows.iter().find(|row| row[0].text == label).unwrap();
            row[table
                .columns
                .iter()
                .position(|it| it.starts_with(heading))
                .unwrap()]
            .value
            .unwrap()
        };
        let kelly = Named::from(Family::Kelly)
            .solve(study.size()?, 1e-4)?
            .boundary;
        let exact =
            study
                .view
                .fluctuation
                .pd(&kelly, study.size()?, &[Target::from_db(15.0, 1.0)?])?;
        assert!((cell("Kelly", "Pd at") - exact[0]).abs() < 1e-7);
        assert_eq!(table.title.contains("Swerling"), law != "steady");

        for (figure, x) in [
            (Figure::Pd, 15.0),
            (Figure::Mesa, 15.0),
            (Figure::MesaPanels, 15.0),
            (Figure::Roc, 1e-4),
            (Figure::Mismatch, 1.0),
            (Figure::DopplerSteered, 0.08),
            (Figure::DopplerFixed, 0.08),
        ] {
            let chart = chart(&study, figure)?;
            assert_eq!(
                chart.caption.contains("Swerling"),
                law != "steady",
                "{figure:?}"
            );
            for label in ["Designed", "Kelly", "Known covariance"] {
                let found = reading(&chart, label, x, 1.0);
                assert!(
                    (found - cell(label, "Pd at")).abs() < 1e-4,
                    "{law} {figure:?} {label}"
                );
            }
        }
        let training = chart(&study, Figure::Training)?;
        for label in ["Designed", "Kelly", "Known covariance"] {
            assert!((reading(&training, label, 32.0, 0.0) - cell(label, "SNR for")).abs() < 1e-5);
        }
    }
    Ok(())
}

#[test]
fn the_snr_against_k_and_the_threshold_are_those_of_kellys_detector() -> Result<()> {
    let study = study(json!({ "wanted_pd": 0.5 }))?;
    let snr_db = reading(&chart(&study, Figure::Training)?, "Kelly", 128.0, 0.0);
    let size = Size::new(16, 128)?;
    let kelly = Named::from(Family::Kelly).solve(size, 1e-4)?.boundary;
    assert!((kelly.pd(size, Target::from_db(snr_db, 1.0)?)? - 0.5).abs() < 1e-6);

    let thresholds = chart(&study, Figure::Threshold)?;
    assert!((reading(&thresholds, "Kelly", 0.3, 0.0) / 0.7f64.powi(17) - 1.0).abs() < 0.01);
    assert!((reading(&thresholds, "Designed", 0.0, 0.0) / 1e-4 - 1.0).abs() < 1e-4);
    Ok(())
}

#[test]
fn a_typed_rival_has_the_curves_of_the_named_detector_that_it_spells() -> Result<()> {
    let typed = json!({ "kind": "statistic", "statistic": "s2/s1" });
    let staged = json!({ "kind": "two-stage", "first": { "name": "amf" }, "second": { "name": "ace" }, "first_pfa": 3e-4 });
    let study = study(json!({ "rivals": [{ "name": "ace" }], "other_rivals": [typed, staged] }))?;
    let [typed, staged] = [0, 1].map(|index| study.view.other_rivals[index].label());
    for (figure, x) in [
        (Figure::Roc, 1e-6),
        (Figure::Threshold, 0.6),
        (Figure::Training, 128.0),
    ] {
        let chart = chart(&study, figure)?;
        let ratio = reading(&chart, &typed, x, 0.0) / reading(&chart, "ACE", x, 0.0);
        assert!((ratio - 1.0).abs() < 1e-5, "{figure:?}");
        assert!(reading(&chart, &staged, x, 0.0) > 0.0 && chart.warnings().is_empty());
    }
    Ok(())
}

#[test]
fn the_threshold_figure_of_two_stages_moves_only_the_second() -> Result<()> {
    let staged = json!({ "kind": "two-stage", "first": { "name": "amf" }, "second": { "name": "ace" }, "first_pfa": 3e-4 });
    let study = study(json!({ "other_rivals": [staged] }))?;
    let (chart, label) = (
        chart(&study, Figure::Threshold)?,
        study.view.other_rivals[0].label(),
    );
    for (threshold, pfa) in [(0.7068, 8.0e-6), (0.01, 3e-4)] {
        assert!((reading(&chart, &label, threshold, 0.0) / pfa - 1.0).abs() < 0.02);
    }
    Ok(())
}

#[test]
fn a_plot_shows_the_targets_asked_for_and_explains_its_thicknesses() -> Result<()> {
    let both = chart(&study(json!({}))?, Figure::Pd)?;
    assert!(legend(&both).ends_with(&["Thick: matched".into(), "Thin: cos²θ = 0.5".into()]));
    for (targets, label) in [("matched", "Kelly"), ("mismatched", "Kelly, cos²θ = 0.5")] {
        let one = chart(
            &study(json!({ "targets": targets, "show_envelope": false }))?,
            Figure::Pd,
        )?;
        assert_eq!(one.layers.len(), 3);
        assert!(
            (reading(&one, "Kelly", 18.0, 0.0) - reading(&both, label, 18.0, 0.0)).abs() < 1e-4
        );
        assert_eq!(one.y.label.contains("0.5"), targets == "mismatched");
    }
    Ok(())
}

#[test]
fn a_curve_with_another_pfa_says_so_in_the_legend() -> Result<()> {
    use Figure::*;
    let study = study(json!({}))?;
    for figure in [
        Plane,
        Mesa,
        MesaPanels,
        Pd,
        Mismatch,
        DopplerSteered,
        DopplerFixed,
        FalseAlarms,
    ] {
        let chart = chart(&study, figure)?;
        assert_eq!(
            legend(&chart)[..3],
            ["Designed", "Drawn, Pfa 1.0 × 10⁻³", "Kelly"],
            "{figure:?}"
        );
        assert!(
            chart
                .to_svg(&Style::default())
                .contains("Drawn, Pfa 1.0 × 10⁻³"),
            "{figure:?}"
        );
    }
    // There the drawing is moved to each Pfa.
    assert_eq!(legend(&chart(&study, Roc)?)[1], "Drawn");
    Ok(())
}

#[test]
fn detectors_in_view_look_different_on_a_screen_and_in_grey() -> Result<()> {
    let kalsons =
        (1..8).map(|tenths| json!({ "name": "kalson", "parameter": f64::from(tenths) / 10.0 }));
    let rivals: Vec<_> = Family::CLASSIC
        .iter()
        .map(|name| json!({ "name": name }))
        .chain(kalsons)
        .collect();
    let mut crowded = study(json!({ "rivals": rivals, "show_shifted": true }))?;
    crowded.pinned = vec![study(json!({}))?; 8];
    let shown = Figures::default().lineup(&crowded)?.shown;
    assert_eq!(shown.len(), 27);
    for (index, one) in shown.iter().map(|it| it.pen).enumerate() {
        for other in shown[..index].iter().map(|it| it.pen) {
            assert_ne!((one.colour, one.dash), (other.colour, other.dash));
            assert_ne!(
                (one.dash, one.shape, one.weight),
                (other.dash, other.shape, other.weight)
            );
        }
    }
    // Any five families, beside the design and the drawing, have colours and markers of their own.
    for chosen in (0u32..512).filter(|bits| bits.count_ones() == 5) {
        let mut pens = vec![crate::Pen::DESIGNED, crate::Pen::DRAWN];
        for family in (0..9)
            .filter(|bit| chosen >> bit & 1 == 1)
            .map(|bit| Family::CLASSIC[bit])
        {
            let pen = crate::Pen::named(family).apart_from(&pens);
            assert!(
                pens.iter()
                    .all(|it| it.colour != pen.colour && it.shape != pen.shape)
            );
            pens.push(pen);
        }
    }
    Ok(())
}

#[test]
fn exports_leave_out_the_cursors() -> Result<()> {
    let mesa = chart(&study(json!({}))?, Figure::Mesa)?;
    let paper = Style::journal(Column::Single, false);
    assert!(mesa.to_svg(&Style::default()).contains("Chosen target"));
    for export in [mesa.to_svg(&paper), mesa.to_pgfplots(&paper), mesa.to_csv()] {
        assert!(export.contains("Kelly") && !export.contains("Chosen target"));
    }
    Ok(())
}

#[test]
fn pgfplots_has_the_curves_inside_the_axes_and_a_caption_with_the_settings() -> Result<()> {
    let mut study = study(json!({ "targets": "matched", "rivals": [{ "name": "rao" }] }))?;
    study.pinned.push(study.clone());
    study.pinned[0].name = "}\\input{x} 50%".into();
    let style = Style::journal(Column::Single, true);
    let points = |latex: &str, label: &str| -> Vec<[f64; 2]> {
        let plot = latex.split_once(&format!("% {label}\n")).unwrap().1;
        let pairs = plot.split_once("};").unwrap().0.split('(').skip(1);
        let pair = |text: &str| {
            text.split_once(')')?
                .0
                .split_once(',')
                .map(|(x, y)| [x, y].map(|it| it.parse().unwrap()))
        };
        pairs.filter_map(pair).collect()
    };
    let curves = chart(&study, Figure::Pd)?;
    let designed = points(&curves.to_pgfplots(&style), "Designed");
    assert_eq!(designed.len(), 101);
    for [snr_db, pd] in designed {
        assert!((reading(&curves, "Designed", snr_db, 0.0) - pd).abs() < 2e-6);
    }
    // Rao's curve goes to infinity, which TeX cannot.
    let plane = chart(&study, Figure::Plane)?;
    assert!(
        points(&plane.to_pgfplots(&style), "Rao")
            .iter()
            .all(|point| point[1] <= plane.y.max + 1e-5)
    );

    let mut figures = Figures::default();
    for figure in CATALOG.iter().filter_map(|entry| entry.figure) {
        let coarse = ChartOptions {
            coarse: true,
            y_range: None,
        };
        let latex = figures.chart(&study, figure, &coarse)?.to_pgfplots(&style);
        assert!(
            latex.contains("$N$~=~16") && latex.contains("$P_{fa}$~=~$10^{-4}$"),
            "{figure:?}"
        );
        assert!(
            !latex.contains("\\input") && !latex.contains("NaN"),
            "{figure:?}"
        );
        let unescaped = latex.replace("\\{", "").replace("\\}", "");
        assert_eq!(
            unescaped.matches('{').count(),
            unescaped.matches('}').count()
        );
    }
    Ok(())
}

#[test]
fn a_doppler_figure_warns_of_what_it_leaves_out() -> Result<()> {
    let mut study = study(json!({}))?;
    assert!(chart(&study, Figure::DopplerFixed)?.warnings().is_empty());
    study.lab.scenario.power_mismatch_db = 3.0;
    let chart = chart(&study, Figure::DopplerFixed)?;
    assert!(
        chart.warnings()[0].contains("power mismatch of 3 dB") && chart.caption.contains("3 dB")
    );
    Ok(())
}
