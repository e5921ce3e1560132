//! Every figure and table of a study, each defined once.
//!
//! The command line's names, the page's menu and the choice of worker all come from here.

use cfar_plane_core::curves::{Accuracy, Steering};
use cfar_plane_core::{ChosenAxes, Result, SideFigure, Study};
use serde::{Deserialize, Serialize};

use super::Figures;
use super::detectors::Shown;
use crate::Chart;

/// What a chart is made from.
pub(super) struct Request<'a> {
    pub(super) study: &'a Study,
    /// The detectors in view that could be made, and the labels of those that could not.
    pub(super) shown: &'a [Shown],
    pub(super) failed: &'a [String],
    /// The ranges and scales that the user has chosen, so that the samples can follow a zoom.
    pub(super) chosen: ChosenAxes,
    /// Fewer points, for a first look.
    pub(super) coarse: bool,
}

impl Request<'_> {
    /// A logarithmic or magnified Pd axis would show the error of a plotted value.
    pub(super) fn accuracy(&self) -> Accuracy {
        match self.chosen.y.is_automatic() {
            true => Accuracy::Plot,
            false => Accuracy::Full,
        }
    }
}

/// A table of a study.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum TableKind {
    /// Every detector in view: Pfa, SNR for Pd 0.9, loss against Kelly, and Pd at the chosen target.
    Comparison,
    /// Every method on the drawing: Pfa, error, the paper's cost and the mean AbI.
    Methods,
}

/// A figure or a table, as a menu offers it.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct CatalogEntry {
    /// Its name in a study and on the command line.
    pub name: &'static str,
    /// Its name in a menu.
    pub title: &'static str,
    /// What it shows, in a sentence. Symbols stand between dollar signs.
    pub about: &'static str,
    /// The chart, if it is one.
    pub figure: Option<Figure>,
    /// The table, if it is one.
    pub table: Option<TableKind>,
    /// What `view.figure` calls it, if it can stand beside the feature plane.
    pub side: Option<SideFigure>,
    /// Whether it needs many designs, and so cannot follow a drag.
    pub slow: bool,
    /// Whether its values are Pd, of which a plot knows four decimals.
    pub reads_pd: bool,
    /// The settings that belong beside it: `targets`, `wanted_pd`, `along` or `scenario`.
    pub controls: &'static [&'static str],
    /// The heading under which the page's menu lists it.
    group: &'static str,
    /// The other fields of the view that act on it.
    pub(super) options: &'static [&'static str],
    /// Whether it follows the view's `fluctuation`.
    #[serde(skip)]
    pub(super) fluctuates: bool,
    /// Whether it moves each detector's threshold, so that none has a Pfa of its own.
    #[serde(skip)]
    pub(super) retunes: bool,
    /// Whether its horizontal axis is the view's SNR range.
    #[serde(skip)]
    pub over_snr: bool,
}

/// What an entry has unless it says otherwise.
const USUAL: CatalogEntry = CatalogEntry {
    name: "",
    title: "",
    about: "",
    figure: None,
    table: None,
    side: None,
    slow: false,
    reads_pd: false,
    controls: &[],
    group: "Detection",
    options: &[],
    fluctuates: false,
    retunes: false,
    over_snr: false,
};

/// Makes [`Figure`], [`CATALOG`] and the dispatch from one list.
macro_rules! catalog {
    (
        charts { $($chart:ident $name:tt { make: $make:expr, $($field:ident: $value:expr,)* })* }
        tables { $($table:ident $table_name:tt { $($table_field:ident: $table_value:expr,)* })* }
        others { $($other:expr,)* }
    ) => {
        /// A chart of a study. [`CATALOG`] says what each shows.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
        #[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
        #[non_exhaustive]
        pub enum Figure {
            $(#[doc = $name] #[serde(rename = $name)] $chart,)*
        }

        /// Every figure and table, in the order of the page's menu.
        pub const CATALOG: &[CatalogEntry] = &[
            $(CatalogEntry {
                name: $name,
                figure: Some(Figure::$chart),
                $($field: $value,)*
                ..USUAL
            },)*
            $(CatalogEntry {
                name: $table_name,
                table: Some(TableKind::$table),
                $($table_field: $table_value,)*
                ..USUAL
            },)*
            $($other,)*
        ];

        impl Figure {
            pub(super) fn make(self, figures: &mut Figures, request: &Request) -> Result<Chart> {
                let make: fn(&mut Figures, &Request) -> Result<Chart> = match self {
                    $(Self::$chart => $make,)*
                };
                make(figures, request)
            }
        }
    };
}

impl Figure {
    /// Its name, its title and the rest.
    pub fn entry(self) -> &'static CatalogEntry {
        // The variants and the entries come from one list, charts first.
        &CATALOG[self as usize]
    }
}

catalog! {
    charts {
        Plane "plane" {
            make: Figures::plane,
            title: "Feature plane",
            about: "The clusters and the boundaries in the plane of $β$ and $t~$.",
            fluctuates: true,
        }
        Mesa "mesa" {
            make: Figures::mesa,
            title: "Mesa plot",
            options: &["show_known_covariance", "levels", "snr_range", "show_abi", "show_input_snr"],
            about: "Lines of equal $P_d$: the further they stay from low $cos^2 θ$, the more selective the detector.",
            side: Some(SideFigure::Mesa),
            reads_pd: true,
            fluctuates: true,
            over_snr: true,
        }
        Pd "pd" {
            make: Figures::pd_curves,
            title: "Pd against SNR",
            options: &["show_known_covariance", "snr_range", "show_envelope", "show_input_snr"],
            about: "$P_d$ of a matched target and at the chosen mismatch, under the envelope that no invariant detector exceeds.",
            side: Some(SideFigure::Pd),
            reads_pd: true,
            fluctuates: true,
            controls: &["targets"],
            over_snr: true,
        }
        Roc "roc" {
            make: Figures::roc,
            title: "ROC",
            options: &["show_known_covariance"],
            about: "$P_d$ against $P_fa$ at the chosen SNR.",
            side: Some(SideFigure::Roc),
            reads_pd: true,
            fluctuates: true,
            controls: &["targets"],
            retunes: true,
        }
        Abi "abi" {
            make: Figures::abi_bars,
            title: "AbI by level",
            group: "Reproduce the paper",
            options: &["snr_range"],
            about: "The area of the mesa plot in which only one of two detectors reaches a level of $P_d$.",
            side: Some(SideFigure::Abi),
        }
        Frontier "frontier" {
            make: Figures::trade_off,
            title: "Trade-off",
            group: "Comparison",
            about: "The most matched $P_d$ that each degree of rejection allows.",
            side: Some(SideFigure::Frontier),
            reads_pd: true,
            slow: true,
        }
        FalseAlarms "false-alarms" {
            make: |_, request| super::false_alarms::chart(request.shown),
            title: "Source of false alarms",
            group: "False alarms",
            about: "Where along $β$ each detector’s false alarms come from.",
            side: Some(SideFigure::FalseAlarms),
        }
        ClutterPower "clutter-power" {
            make: Figures::clutter_power,
            title: "Pfa against clutter power",
            group: "False alarms",
            about: "$P_fa$ when the cell under test has more or less disturbance than the training data.",
            side: Some(SideFigure::ClutterPower),
        }
        MesaPanels "mesa-panels" {
            make: Figures::mesa_panels,
            title: "Mesa plots side by side",
            group: "Comparison",
            options: &["show_known_covariance", "levels", "snr_range"],
            about: "One mesa plot for each detector, on shared axes.",
            side: Some(SideFigure::MesaPanels),
            reads_pd: true,
            fluctuates: true,
            over_snr: true,
        }
        Mismatch "mismatch" {
            make: Figures::mismatch,
            title: "Pd against cos²θ",
            options: &["show_known_covariance"],
            about: "How $P_d$ at the chosen SNR falls as the target leaves the steering vector.",
            side: Some(SideFigure::Mismatch),
            reads_pd: true,
            fluctuates: true,
        }
        DopplerSteered "doppler-steered" {
            make: |figures, request| figures.doppler(request, Steering::ToTarget),
            title: "Doppler: clutter notch",
            group: "Doppler",
            options: &["show_known_covariance"],
            about: "$P_d$ with the filter steered to the target’s Doppler. The target has one amplitude, which gives the chosen SNR at the scenario’s Doppler.",
            side: Some(SideFigure::DopplerSteered),
            reads_pd: true,
            fluctuates: true,
            controls: &["scenario"],
        }
        DopplerFixed "doppler-fixed" {
            make: |figures, request| figures.doppler(request, Steering::Fixed),
            title: "Doppler: sidelobes",
            group: "Doppler",
            options: &["show_known_covariance"],
            about: "$P_d$ with the filter fixed at the scenario’s Doppler. The target has one amplitude, which gives the chosen SNR there.",
            side: Some(SideFigure::DopplerFixed),
            reads_pd: true,
            fluctuates: true,
            controls: &["scenario"],
        }
        Training "training" {
            make: Figures::training,
            title: "SNR needed against K",
            options: &["show_known_covariance", "show_input_snr"],
            about: "The SNR that the study’s goal needs, or else a matched target, with each detector made afresh for each $K$.",
            side: Some(SideFigure::Training),
            slow: true,
            fluctuates: true,
            controls: &["wanted_pd"],
        }
        Threshold "threshold" {
            make: Figures::thresholds,
            title: "Pfa against threshold",
            group: "False alarms",
            about: "$P_fa$ against the threshold on each detector’s own statistic, or against the shift of a curve.",
            side: Some(SideFigure::Threshold),
            retunes: true,
        }
        Response "response" {
            make: Figures::response,
            title: "Filter response",
            group: "Doppler",
            options: &["show_known_covariance"],
            about: "$P_d$ against the target’s offset from the filter, in Doppler or in angle. Pass and stop bands are drawn here.",
            side: Some(SideFigure::Response),
            reads_pd: true,
            fluctuates: true,
            controls: &["along", "scenario"],
        }
    }
    tables {
        Comparison "comparison" {
            title: "Table of detectors",
            group: "Comparison",
            options: &["show_known_covariance"],
            about: "The detectors that the plots show, side by side.",
            side: Some(SideFigure::Comparison),
        }
        Methods "methods" {
            title: "Table of methods",
            group: "Reproduce the paper",
            options: &["snr_range"],
            about: "Every design method on the current drawing.",
            side: Some(SideFigure::Methods),
            slow: true,
        }
    }
    others {
        // It is made from a `Dwell`, by code that the first view does not load.
        CatalogEntry {
            name: "picture",
            title: "Radar picture",
            about: "One dwell in range and Doppler: the echo’s power, and what each detector declares a target.",
            side: Some(SideFigure::Picture),
            ..USUAL
        },
    }
}

#[cfg(test)]
mod tests {
    use serde_json::{from_value, json};

    use super::*;

    #[test]
    fn each_entry_has_one_name_everywhere_and_a_row_in_the_manual() {
        let manual = include_str!("../../../../docs/reference/figures.md");
        for entry in CATALOG {
            let name = entry.name;
            assert_eq!(entry.side, from_value(json!(name)).ok(), "{name}");
            assert_eq!(entry.table, from_value(json!(name)).ok(), "{name}");
            assert!(entry.figure.is_none_or(|it| it.entry().name == name));
            assert!(manual.contains(&format!("\n| `{name}` |")), "{name}");
        }
    }

    #[test]
    fn a_view_lists_just_the_options_that_change_it() -> Result<()> {
        let mut study = cfar_plane_core::Preset::DoubleWellSmall.study();
        study.method = cfar_plane_core::Method::Shift;
        let (mut figures, mut coarse) = (Figures::default(), crate::ChartOptions::default());
        coarse.coarse = true;
        let mut shown = |study: &Study, entry: &CatalogEntry| match (entry.figure, entry.table) {
            (Some(figure), _) => {
                (figures.chart(study, figure, &coarse)).map(|chart| format!("{:?}", chart.layers))
            }
            (_, kind) => (figures.table(study, kind.unwrap())).map(|table| table.to_csv()),
        };
        for entry in CATALOG.iter().filter(|it| it.side.is_some() && !it.slow) {
            if entry.side == Some(SideFigure::Picture) {
                continue;
            }
            let before = shown(&study, entry)?;
            for (option, value) in [
                ("show_known_covariance", json!(true)),
                ("show_envelope", json!(false)),
                ("levels", json!([0.2])),
                ("snr_range", json!([3, 27])),
            ] {
                let mut changed = json!(study);
                changed["view"][option] = value;
                let acts = shown(&Study::from_json(&changed.to_string())?, entry)? != before;
                assert_eq!(
                    entry.options.contains(&option),
                    acts,
                    "{}: {option}",
                    entry.name
                );
            }
        }
        Ok(())
    }

    #[test]
    fn every_view_that_a_study_can_name_has_an_entry() {
        // Serde lists the variants, each between backticks, after the unknown one.
        let refusal = from_value::<SideFigure>(json!("")).unwrap_err().to_string();
        let names: Vec<_> = refusal.split('`').skip(3).step_by(2).collect();
        let entries = CATALOG.iter().filter(|entry| entry.side.is_some());
        assert_eq!(names.len(), entries.count(), "{names:?}");
    }
}
