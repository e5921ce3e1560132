//! Guided lessons as data, and the checks of their tasks.
//!
//! ```
//! use cfar_plane_lessons::Lesson;
//!
//! let lesson = Lesson::from_json(r#"{
//!     "title": "Kelly", "summary": "One step.",
//!     "study": { "version": 1, "n": 16, "k": 32, "pfa": 1e-4, "boundary": { "kind": "named", "name": "kelly" } },
//!     "steps": [{ "title": "Its Pd", "text": [], "measures": [{ "label": "Pd", "quantity": "pd" }] }]
//! }"#)?;
//! let step = &lesson.steps[0];
//! let checked = step.check(&step.opening()?, &mut Default::default())?;
//! assert_eq!(checked.rows[0].text, "0.797");
//! # Ok::<(), cfar_plane_core::Error>(())
//! ```

#![warn(missing_docs)]

mod check;
mod lesson;
mod measure;

pub use check::{Checked, Readout};
pub use lesson::{Lesson, Step};
