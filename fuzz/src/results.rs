//! What opening a stranger's study sets off.

use cfar_plane_core::export::{Format, Lookup, LookupFormat, export};
use cfar_plane_core::picture::SceneRun;
use cfar_plane_core::{Result, Study, Verdict, design};
use cfar_plane_plot::{CATALOG, Chart, ChartOptions, Dwell, Figure, Figures, Style};

/// Runs `work` on a valid study. Large sizes are too slow to fuzz.
fn with_study(bytes: &[u8], work: impl FnOnce(Study) -> Result<()>) {
    let study = Study::from_json(&String::from_utf8_lossy(bytes));
    if let Some(study) = study.ok().filter(|study| study.k <= 64) {
        let _ = work(study);
    }
}

fn draw(chart: &Chart) {
    assert!(!chart.to_svg(&Style::default()).contains("\"NaN"));
    chart.to_table();
}

/// The verdict, the plane and the figure beside it.
pub fn figures(bytes: &[u8]) {
    with_study(bytes, |study| {
        let mut figures = Figures::default();
        let options = ChartOptions {
            coarse: true,
            y_range: None,
        };
        Verdict::new(&study, figures.design(&study).as_deref());
        let side = (CATALOG.iter()).find(|it| it.side == Some(study.view.figure) && !it.slow);
        for figure in [Figure::Plane]
            .into_iter()
            .chain(side.and_then(|it| it.figure))
        {
            if let Ok(chart) = figures.chart(&study, figure, &options) {
                draw(&chart);
            }
        }
        Ok(())
    });
}

pub fn exports(bytes: &[u8]) {
    with_study(bytes, |study| {
        let detector = design(&study)?.detector;
        for format in [Format::Python, Format::C, Format::Json] {
            let _ = export(&study, &detector, format, "");
        }
        let lookup = Lookup::new(&study, &detector, "")?;
        assert!(lookup.figures.pfa <= study.pfa || study.calibration.is_some());
        let file: serde_json::Value =
            serde_json::from_str(&lookup.file(LookupFormat::Json).text).unwrap();
        let table = file["table"].as_array().unwrap();
        assert_eq!(table.len(), study.view.lookup_entries);
        assert!(
            table
                .iter()
                .all(|it| it.as_u64().unwrap() >> study.view.lookup_bits == 0)
        );
        assert!(file["step"].as_f64().unwrap() > 0.0);
        lookup.file(LookupFormat::C);
        Ok(())
    });
}

/// One dwell of the simulated scene, its picture and its counts.
pub fn scene(bytes: &[u8]) {
    with_study(bytes, |study| {
        let mut run = SceneRun::new(&study)?;
        let dwell = Dwell::of_scene(&study, &mut run, &mut |_| ())?;
        let found = Figures::default().detections(&study, dwell, &mut |curve| Ok(curve.clone()))?;
        draw(&found.chart());
        found.list();
        found.counts(&run.counts(&found.boundaries(), 0.0)?);
        Ok(())
    });
}

/// A short calibration in the lab, with the study's estimates of the covariance.
pub fn calibration(bytes: &[u8]) {
    with_study(bytes, |mut study| {
        study.lab.trials = study.lab.trials.min(400);
        let calibration = Figures::default().lab_calibration(&study)?;
        calibration.report(&calibration.run().run()?);
        Ok(())
    });
}
