//! The table of detectors and the table of design methods.

use cfar_plane_core::curves::{Accuracy, Receiver};
use cfar_plane_core::simulation::Fluctuation;
use cfar_plane_core::{Boundary, Method, Result, Sensitivity, Size, Study, Target};

use super::abi::drawing;
use super::detectors::DRAWN;
use super::series::{Series, fluctuation_suffix, target_suffix};
use super::{Figures, TableKind, setting};
use crate::number::short;
use crate::{Cell, Table};

impl Figures {
    /// One table of the study.
    ///
    /// # Errors
    /// If the study is not valid, or the methods have no drawing to work on.
    pub fn table(&mut self, study: &Study, kind: TableKind) -> Result<Table> {
        study.validate()?;
        match kind {
            TableKind::Comparison => self.comparison(study),
            TableKind::Methods => self.methods(study),
        }
    }

    /// The Pfa of a detector, the SNR that it needs and its loss against Kelly's.
    ///
    /// # Errors
    /// If they cannot be computed to the promised accuracy.
    pub fn sensitivity(&mut self, detector: &Boundary, size: Size) -> Result<Sensitivity> {
        let receiver = Receiver::Adaptive(detector.clone(), size);
        self.sensitivity_to(Fluctuation::Steady, &receiver, size)
    }

    /// The Pfa of a receiver, the SNR that it needs on a target of this `law`, and its loss against Kelly's.
    ///
    /// # Errors
    /// If they cannot be computed to the promised accuracy.
    pub fn sensitivity_to(
        &mut self,
        law: Fluctuation,
        receiver: &Receiver,
        size: Size,
    ) -> Result<Sensitivity> {
        self.sensitivities.get((receiver.clone(), size, law), |_| {
            receiver.sensitivity(size, law)
        })
    }

    fn comparison(&mut self, study: &Study) -> Result<Table> {
        let (view, lineup) = (&study.view, self.lineup(study)?);
        let (snr_db, cos2) = (short(view.snr_db), short(view.cos2));
        let columns = [
            // A table for a paper loses its title, and must still name a fluctuating target.
            &format!("Detector{}", fluctuation_suffix(study)),
            "Pfa",
            "SNR for Pd 0.9 (dB)",
            "Loss against Kelly (dB)",
            &format!("Pd at {snr_db} dB, matched"),
            &format!("Pd at {snr_db} dB, cos²θ = {cos2}"),
            "SNR of Kelly at same N, K, Pfa (dB)",
        ];
        let decibels = |value| Cell::optional(value, |db| Cell::fixed(db, 2));
        let mut rows = Vec::new();
        for series in Series::all(study, &lineup.shown) {
            let (receiver, law) = (&series.receiver, view.fluctuation);
            let sensitivity = self.sensitivity_to(law, receiver, series.size(study)?)?;
            let pd = |cos2| -> Result<Cell> {
                let target = Target::from_db(view.snr_db, cos2)?;
                Ok(Cell::pd(receiver.pd(&[target], law, Accuracy::Full)?[0]))
            };
            rows.push(vec![
                Cell::text(series.label),
                Cell::scientific(sensitivity.pfa),
                decibels(sensitivity.snr_db),
                decibels(sensitivity.loss_db),
                pd(1.0)?,
                pd(view.cos2)?,
                decibels(sensitivity.kelly_snr_db),
            ]);
        }
        for label in &lineup.failed {
            rows.push(vec![Cell::text(format!("{label} (no design)"))]);
        }
        let title = format!(
            "Detectors at {}. Each loss is against Kelly's detector at that row's own N, K and Pfa",
            setting(study) + &fluctuation_suffix(study)
        );
        Ok(Table::new(&title, &columns, rows))
    }

    fn methods(&mut self, study: &Study) -> Result<Table> {
        let (size, drawn) = (
            study.size()?,
            drawing(study, "the methods are compared on")?,
        );
        let matched = Target::from_db(study.view.snr_db, 1.0)?;
        let (law, snr_db) = (study.fluctuation, short(study.view.snr_db));
        let pd = format!("Pd at {snr_db} dB, matched{}", target_suffix(study, law));
        let columns = ["Method", "Pfa", "Error", "Cost", "Mean AbI", &pd];
        let mut first = vec![Cell::text(DRAWN), Cell::scientific(drawn.pfa(size)?)];
        first.resize(columns.len() - 1, Cell::missing());
        first.push(Cell::pd(law.pd_at(&drawn, size, matched)?));

        let mut rows = vec![first];
        let mut variant = study.clone();
        for method in Method::FROM_DRAWING {
            variant.method = method;
            let mut row = vec![Cell::text(method.label())];
            match self.design(&variant) {
                Ok(design) => row.extend([
                    Cell::scientific(design.report.detector.pfa),
                    Cell::optional(design.report.error, Cell::scientific),
                    Cell::optional(design.report.cost, Cell::scientific),
                    Cell::fixed(self.mean_abi(study, &design.detector)?, 3),
                    Cell::pd(law.pd_at(&design.detector, size, matched)?),
                ]),
                Err(_) => row.push(Cell::text("no design")),
            }
            rows.push(row);
        }
        let [low, high] = study.fit.snr_db.map(short);
        let title = format!(
            "Methods on this drawing at {}. Error (over {low} to {high} dB), cost and AbI measure how far each is from the drawing, not how well it detects",
            setting(study),
        );
        Ok(Table::new(&title, &columns, rows))
    }
}
