//! The one error type of the crate.

use serde::{Deserialize, Serialize};

/// A result whose error is ready to show to a user.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// What went wrong, in words for the user.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, thiserror::Error)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename = "Failure")]
#[error("{message}")]
#[non_exhaustive]
pub struct Error {
    /// The class of the failure.
    pub kind: ErrorKind,
    /// The path of the study field at fault, such as `boundary.points[2]`.
    pub field: Option<String>,
    /// A sentence that names the cause.
    pub message: String,
}

/// The class of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is malformed or past a limit.
    Invalid,
    /// The input is valid, but the method has no answer for it.
    Infeasible,
    /// The answer cannot be computed to the promised accuracy.
    Inaccurate,
}

impl Error {
    /// Bad input in `field`, which is empty when no single field is at fault.
    pub fn invalid(field: impl Into<String>, message: impl Into<String>) -> Self {
        Self {
            kind: ErrorKind::Invalid,
            field: Some(field.into()).filter(|field| !field.is_empty()),
            message: message.into(),
        }
    }

    pub(crate) fn infeasible(message: impl Into<String>) -> Self {
        Self {
            kind: ErrorKind::Infeasible,
            field: None,
            message: message.into(),
        }
    }

    pub(crate) fn inaccurate(message: impl Into<String>) -> Self {
        Self {
            kind: ErrorKind::Inaccurate,
            field: None,
            message: message.into(),
        }
    }

    /// The same error, with its field seen from the enclosing field `parent`.
    pub(crate) fn within(mut self, parent: &str) -> Self {
        self.field = Some(match self.field {
            Some(field) => format!("{parent}.{field}"),
            None => parent.to_owned(),
        });
        self
    }
}
