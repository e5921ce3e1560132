use cfar_plane_core::Preset;

use super::*;
use crate::chart::Mark;
use crate::{ChartOptions, Figure};

fn detections(study: &Study) -> Result<Detections> {
    let dwell = Dwell::of_scene(study, &mut SceneRun::new(study)?, &mut |_| ())?;
    Figures::default().detections(study, dwell, &mut |curve| Ok(curve.clone()))
}

#[test]
fn a_cell_and_its_dot_point_at_each_other_in_the_radars_units() -> Result<()> {
    let mut study = Preset::RadarPicture.study();
    (study.lab.scenario.prf_hz, study.picture.cell_m) = (Some(2000.0), Some(150.0));
    study.lab.scenario.carrier_hz = Some(1e10);
    let found = detections(&study)?;
    // The second target is in cell 50, at −0.3125 cycles per pulse.
    let cell = found.cell_at([-620.0, 7.52], 0.0).unwrap();
    assert_eq!(cell.in_picture, [-625.0, 7.5]);
    assert!(
        cell.text.starts_with("Cell 50 at −625 Hz, target 2"),
        "{}",
        cell.text
    );
    assert_eq!(found.cell_near(cell.in_plane, [0.01; 2], 3.0), Some(cell));
    assert_eq!(found.cell_near([1.0, 2.5], [0.01; 2], 3.0), None);

    let list = found.list();
    let row = list.rows.iter().find(|row| row[1].text == "50").unwrap();
    assert_eq!(list.columns[4], "Speed (m/s)");
    assert!((row[4].value.unwrap() + 625.0 * 0.029_979_245_8 / 2.0).abs() < 1e-9);
    Ok(())
}

#[test]
fn every_cell_is_a_dot_and_every_decision_a_mark() -> Result<()> {
    let study = Preset::RadarPicture.study();
    let found = detections(&study)?;
    let count = |mark: &Mark| match mark {
        Mark::Scatter(dots) => dots.len(),
        Mark::Notes(notes, _) => notes.len(),
        _ => 0,
    };
    let mut plane = Figures::default().chart(&study, Figure::Plane, &ChartOptions::default())?;
    // The page does this again for each new dwell.
    (0..2).for_each(|_| plane.set_clusters(&found.dwell.dots()));
    let dots: usize = plane.layers.iter().map(|it| count(&it.mark)).sum();
    assert_eq!(dots, 160 * 16);

    let (chart, totals) = (found.chart(), found.totals());
    assert_eq!(totals.rows.len(), 4);
    for (layer, row) in chart.layers.iter().zip(&totals.rows) {
        assert_eq!((&layer.label, layer.own_panel), (&row[0].text, true));
        assert_eq!(Some(count(&layer.mark) as f64), row[1].value);
    }
    Ok(())
}

#[test]
fn a_target_past_the_last_filter_is_marked_beside_the_first() -> Result<()> {
    let mut study = Preset::RadarPicture.study();
    study.picture.filters = Some(4);
    study.picture.targets.truncate(1);
    study.picture.targets[0].frequency = 0.48;
    let chart = detections(&study)?.chart();
    let outlines = chart.layers.iter().find_map(|it| match &it.mark {
        Mark::Line(pieces) => Some(pieces),
        _ => None,
    });
    let [outline] = &outlines.unwrap()[..] else {
        panic!("{outlines:?}");
    };
    assert_eq!([chart.x.min, chart.x.max], [-0.625, 0.375]);
    assert!((outline[1][0] + 0.52).abs() < 1e-12, "{outline:?}");
    Ok(())
}
