//! The draft that stands in for a design during a drag.

use cfar_plane_core::{Drawing, Method, Preset, design, draft};

use crate::support::{assert_near, pd};

#[test]
fn a_draft_has_the_pfa_and_nearly_the_pd_of_the_design() {
    let mut worst = 0f64;
    for (n, k, pfa) in [
        (16, 32, 1e-4),
        (4, 400, 1e-4),
        (20, 22, 1e-4),
        (64, 128, 1e-10),
    ] {
        // Far over the target, over it, and under it.
        for factor in [0.6, 1.0, 1.8] {
            let mut study = Preset::DoubleWell.study().rescaled(n, k, pfa).unwrap();
            if let Some(Drawing::Points { points, .. }) = &mut study.boundary {
                points.iter_mut().for_each(|point| point[1] *= factor);
            }
            let (size, [low, high]) = (study.size().unwrap(), study.fit.snr_db);
            let [rough, exact] =
                [draft(&study, false), design(&study)].map(|made| made.unwrap().detector);
            assert_near(rough.pfa(size).unwrap() / pfa, 1.0, 1e-6, "the Pfa");
            for share in [0.3, 0.5, 0.7, 0.9] {
                for cos2 in [0.5, 0.8, 1.0] {
                    let [a, b] = [&rough, &exact]
                        .map(|curve| pd(curve, size, low + share * (high - low), cos2));
                    worst = worst.max((a - b).abs());
                }
            }
        }
    }
    println!("the largest difference in Pd: {worst:.4}");
    assert!(worst < 0.02);
}

#[test]
fn measuring_a_draft_adds_its_error_and_changes_nothing_else() {
    let mut study = Preset::DoubleWell.study().rescaled(20, 22, 1e-8).unwrap();
    study.method = Method::Optimal;
    let [plain, mut measured] = [false, true].map(|asked| draft(&study, asked).unwrap().report);
    let least = design(&study).unwrap().report.error.unwrap();
    assert_near(
        (measured.error.take().unwrap() / least).sqrt(),
        1.0,
        0.1,
        "the RMS error",
    );
    assert!(measured.cost.take().is_some() && measured.faithfulness.take().is_some());
    assert_eq!(plain, measured);
}

#[test]
fn under_another_method_it_is_the_design() {
    let mut study = Preset::DoubleWell.study();
    study.method = Method::PaperContinuous;
    assert_eq!(
        draft(&study, false).unwrap().report,
        design(&study).unwrap().report
    );
}
