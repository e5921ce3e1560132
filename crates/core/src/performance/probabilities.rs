//! All that can be asked of a boundary at some N and K. The other files of this module do the work.

use super::exact::{pd_integral, pfa_integral};
use super::{
    Grade, MatchedPd, PFA_PROMISE, PdGrid, Quadrature, STANDARD_PD, Scan, Sensitivity, Side,
    interpolated_pd, solve_for_pfa,
};
use crate::law::{Condition, LossFactor, LossLaw, null_tail};
use crate::limits::{MAX_GRID_SIDE, PFA, SNR_DB, UNIT, check_length, check_number};
use crate::numeric::root::bracketed_root;
use crate::simulation::Fluctuation;
use crate::{Boundary, Result, SNR_LIMITS_DB, Size, Target};

impl Boundary {
    /// The false alarm probability ∫ P(t̃ > f(β) | β) p(β) dβ, without a target.
    ///
    /// The quadrature aims at a relative error of 1e-8. Where rounding prevents that, it accepts an estimate of up to 4e-7.
    ///
    /// # Errors
    /// If the boundary is undefined somewhere, or so steep that rounding hides the answer.
    pub fn pfa(&self, size: Size) -> Result<f64> {
        pfa_integral(self, size)
    }

    /// The detection probability.
    ///
    /// The quadrature aims at an error of 1e-8 relative or 1e-25 absolute. Where rounding prevents that, it accepts
    /// an estimate of up to 5e-8 absolute.
    ///
    /// ```
    /// use cfar_plane_core::{Family, Named, Size, Target};
    ///
    /// let size = Size::new(16, 32)?;
    /// let kelly = Named::from(Family::Kelly).solve(size, 1e-4)?.boundary;
    /// assert!((kelly.pd(size, Target::from_db(15.0, 1.0)?)? - 0.7968417).abs() < 1e-7);
    /// # Ok::<(), cfar_plane_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`Boundary::pfa`].
    pub fn pd(&self, size: Size, target: Target) -> Result<f64> {
        self.pd_with_power(size, target, 0.0)
    }

    /// [`Boundary::pd`] when the cell under test has `power_db` more disturbance than the training data.
    /// The SNR is against the training data's disturbance, and [`Target::NONE`] gives the Pfa.
    ///
    /// With the power ratio s and r = 1 + (s − 1)β, the pair (sβ/r, t̃/r) has the homogeneous law at the SNR γ/s.
    ///
    /// # Errors
    /// If `power_db` is outside −30 to 30, and as [`Boundary::pfa`].
    pub fn pd_with_power(&self, size: Size, target: Target, power_db: f64) -> Result<f64> {
        pd_integral(self, size, Condition::with_power_db(target, power_db)?)
    }

    /// The density along β of the false alarms. Its integral over [0, 1] is the Pfa.
    pub fn false_alarm_density(&self, size: Size, beta: f64) -> f64 {
        let loss = LossFactor::new(beta.clamp(f64::EPSILON, 1.0 - f64::EPSILON));
        let law = LossLaw::new(size);
        law.density(law.node(loss), 0.0) / (loss.beta * loss.rest)
            * null_tail(size, self.at_loss(loss))
    }

    /// The stiff shift: the curve f(β) + s that has the Pfa asked for, and s.
    ///
    /// # Errors
    /// If `pfa` is past the limits, no shift reaches it, or the curve is too large to be shifted accurately.
    pub fn shifted_to_pfa(&self, size: Size, pfa: f64) -> Result<(Self, f64)> {
        let shift = self.shift_for(size, check_number("pfa", pfa, PFA)?)?;
        Ok((self.shifted(shift), shift))
    }

    /// The s with which f(β) + s has `pfa`, which is not held to the limits.
    pub(crate) fn shift_for(&self, size: Size, pfa: f64) -> Result<f64> {
        // The least shift would take a detector that has the Pfa already out of its family.
        if self.has_statistic() && (self.pfa(size)? / pfa - 1.0).abs() <= PFA_PROMISE {
            return Ok(0.0);
        }
        let shift = |x| size.shift_at(x);
        solve_for_pfa(size, pfa, 0.0, 1.0, |x| self.shifted(shift(x))).map(shift)
    }

    /// The Pfa of [`Boundary::pd_with_power`] at each of these powers, for a plot: to 1e-4 of itself, or 1e-5 of the Pfa at 0 dB.
    ///
    /// # Errors
    /// If there are no powers or over 1000, if one is outside −30 to 30 dB, and as [`Boundary::pfa`].
    pub fn pfa_against_power(&self, size: Size, power_db: &[f64]) -> Result<Vec<f64>> {
        check_length("power_db", power_db.len(), 1..=MAX_GRID_SIDE)?;
        let condition = |&db: &f64| Condition::with_power_db(Target::NONE, db);
        let conditions = power_db.iter().map(condition).collect::<Result<Vec<_>>>()?;
        let grade = Grade::limits(self.pfa(size)?.max(1e-30));
        Ok(Quadrature::new(size, self, &conditions, grade)?.pd(&conditions))
    }

    /// Pd at every pair, to 1e-4 absolute.
    pub fn pd_grid(&self, size: Size, snr_db: &[f64], cos2: &[f64]) -> Result<PdGrid> {
        Ok(PdGrid {
            pd: interpolated_pd(self, size, &Target::grid(snr_db, cos2)?)?,
            snr_db: snr_db.to_vec(),
            cos2: cos2.to_vec(),
        })
    }

    /// Pd in many conditions on one rule: many times faster than [`Boundary::pd`] in each.
    pub(crate) fn graded_pd<C: Copy + Into<Condition>>(
        &self,
        size: Size,
        grade: Grade,
        conditions: &[C],
    ) -> Result<Vec<f64>> {
        Ok(Quadrature::new(size, self, conditions, grade)?.pd(conditions))
    }

    /// The least SNR, in dB, at which a target with this cos²θ reaches `pd`. `None` if it does not by 60 dB.
    pub fn snr_for_pd(&self, size: Size, cos2: f64, pd: f64) -> Result<Option<f64>> {
        self.first_snr_for(
            size,
            Fluctuation::Steady,
            cos2,
            check_number("pd", pd, UNIT)?,
        )
    }

    /// [`Boundary::snr_for_pd`] for targets of this `law`.
    ///
    /// # Errors
    /// If `cos2` is not between 0 and 1, if `pd` is so near to 1 that the error of Pd would decide, and as [`Boundary::pfa`].
    pub fn mean_snr_for_pd(
        &self,
        size: Size,
        law: Fluctuation,
        cos2: f64,
        pd: f64,
    ) -> Result<Option<f64>> {
        self.first_snr_for(size, law, cos2, check_number("pd", pd, 0.0..=0.999_999)?)
    }

    fn first_snr_for(
        &self,
        size: Size,
        law: Fluctuation,
        cos2: f64,
        pd: f64,
    ) -> Result<Option<f64>> {
        /// The step, in dB, of the search for the first crossing.
        const SCAN_STEP: f64 = 1.0;
        let (lowest, highest) = SNR_DB.into_inner();
        let strongest = Target::from_db(highest, cos2)?.into();
        let pd_at = self.pd_along(size, law, Grade::report(pd.max(1e-12)), strongest)?;
        let surplus = |snr_db: f64| Ok(pd_at(snr_db)? - pd);
        let mut below = (lowest, surplus(lowest)?);
        if below.1 >= 0.0 {
            return Ok(Some(lowest));
        }
        while below.0 < highest {
            // A matched Pd only rises with SNR. A mismatched one can fall again, so its steps are small.
            let snr_db = (below.0
                + if cos2 == 1.0 || below.0 < 0.0 {
                    10.0
                } else {
                    SCAN_STEP
                })
            .min(highest);
            let above = (snr_db, surplus(snr_db)?);
            if above.1 >= 0.0 {
                return bracketed_root(below, above, 1e-8, surplus).map(Some);
            }
            below = above;
        }
        Ok(None)
    }

    /// The detector's Pfa, the SNR that it needs, and its loss against Kelly's at that same Pfa.
    ///
    /// # Errors
    /// If the Pfa cannot be computed to the promised accuracy.
    pub fn sensitivity(&self, size: Size) -> Result<Sensitivity> {
        let needed =
            |curve: &Self| MatchedPd::new(size, curve, *SNR_DB.end())?.snr_db_for(STANDARD_PD);
        Sensitivity::against_kelly(size, self.pfa(size)?, needed(self)?, |kelly| needed(&kelly))
    }

    /// The highest Pd at any SNR from −20 to 60 dB, for a match from 0 up to `cos2`: the worst case of rejection.
    ///
    /// # Errors
    /// If `cos2` is not between 0 and 1, or a Pd cannot be computed to the promised accuracy.
    pub fn highest_pd(&self, size: Size, cos2: f64) -> Result<f64> {
        self.highest_mean_pd(size, Fluctuation::Steady, cos2)
    }

    /// [`Boundary::highest_pd`] for targets of this `law`.
    ///
    /// # Errors
    /// As that.
    pub fn highest_mean_pd(&self, size: Size, law: Fluctuation, cos2: f64) -> Result<f64> {
        let cos2 = [0.0, check_number("cos2", cos2, UNIT)?];
        let scan = Scan::of_zone(size, law, [SNR_LIMITS_DB, cos2], Side::AtMost);
        Ok(scan.worst(self, 1e-12)?.probability)
    }
}
