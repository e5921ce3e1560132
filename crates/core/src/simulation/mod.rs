//! Monte Carlo simulation.

/// The settings of the Monte Carlo lab.
#[derive(Clone, Debug, Default, PartialEq, serde::Serialize, serde::Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Lab {}

impl Lab {
    pub(crate) fn validate(&self) -> crate::Result<()> {
        Ok(())
    }
}
