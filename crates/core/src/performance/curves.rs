//! The SNR at which a detector reaches a Pd.

use crate::limits::{SNR_DB, check_number};
use crate::numeric::root::bracketed_root;
use crate::{Boundary, Result, Size, Target};

/// The SNR step, in dB, of the search for the first crossing.
const SCAN_STEP: f64 = 1.0;

impl Boundary {
    /// The least SNR, in dB, at which a target with this cos²θ reaches `pd`. `None` if it does not by 60 dB.
    pub fn snr_for_pd(&self, size: Size, cos2: f64, pd: f64) -> Result<Option<f64>> {
        check_number("pd", pd, 0.0..=1.0)?;
        let (lowest, highest) = SNR_DB.into_inner();
        let surplus = |snr_db: f64| Ok(self.pd(size, Target::from_db(snr_db, cos2)?)? - pd);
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
}
