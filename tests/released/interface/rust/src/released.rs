// Written by `npm run released -- --record`. Never edited.

use cfar_plane_core::calibration::Baseline as _;
fn core_calibration_Baseline(value: cfar_plane_core::calibration::Baseline) { match value {
    cfar_plane_core::calibration::Baseline::TylerAnmf {  } => { }
    cfar_plane_core::calibration::Baseline::NscmAnmf {  } => { }
    _ => {}
} }
fn core_calibration_Baseline_label(a0: cfar_plane_core::calibration::Baseline) -> &'static str { cfar_plane_core::calibration::Baseline::label(a0) }
fn core_calibration_Baseline_obstacle(a0: cfar_plane_core::calibration::Baseline, a1: cfar_plane_core::Size) -> Option<&'static str> { cfar_plane_core::calibration::Baseline::obstacle(a0, a1) }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + Eq + PartialEq + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_core::calibration::Baseline>() } };
const _: () = { fn has<T: std::convert::From<cfar_plane_core::calibration::Baseline>>() {} fn f() { has::<cfar_plane_core::calibration::Contender>() } };

use cfar_plane_core::calibration::Contender as _;
fn core_calibration_Contender(value: cfar_plane_core::calibration::Contender) { match value {
    cfar_plane_core::calibration::Contender { .. } => { }
} }
fn core_calibration_Contender_curve(a0: impl std::convert::Into<String>, a1: cfar_plane_core::Boundary) -> cfar_plane_core::calibration::Contender { cfar_plane_core::calibration::Contender::curve(a0, a1) }
const _: () = { fn has<T: Clone + std::convert::From<cfar_plane_core::calibration::Baseline> + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_core::calibration::Contender>() } };

use cfar_plane_core::calibration::Calibration as _;
fn core_calibration_Calibration(value: cfar_plane_core::calibration::Calibration) { match value {
    cfar_plane_core::calibration::Calibration { set_on: f0, outcomes: f1, method: f2, conclusions: f3, warnings: f4, .. } => { let _: u64 = f0; let _: Vec<cfar_plane_core::calibration::Outcome> = f1; let _: Vec<String> = f2; let _: Vec<String> = f3; let _: Vec<String> = f4; }
} }
const _: () = { fn has<T: Clone + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_core::calibration::Calibration>() } };

use cfar_plane_core::calibration::Count as _;
fn core_calibration_Count(value: cfar_plane_core::calibration::Count) { match value {
    cfar_plane_core::calibration::Count { tested: f0, detections: f1, pfa: f2, .. } => { let _: u64 = f0; let _: u64 = f1; let _: cfar_plane_core::simulation::Estimate = f2; }
} }
const _: () = { fn has<T: Clone + PartialEq + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_core::calibration::Count>() } };

use cfar_plane_core::calibration::Outcome as _;
fn core_calibration_Outcome(value: cfar_plane_core::calibration::Outcome) { match value {
    cfar_plane_core::calibration::Outcome { label: f0, baseline: f1, is_shift: f2, before: f3, threshold: f4, best_estimate: f5, confident: f6, boundary: f7, unconverged: f8, left_out: f9, measured_on: f10, detections: f11, pd: f12, snr_needed: f13, .. } => { let _: String = f0; let _: Option<cfar_plane_core::calibration::Baseline> = f1; let _: bool = f2; let _: Option<cfar_plane_core::calibration::Count> = f3; let _: cfar_plane_core::calibration::Threshold = f4; let _: cfar_plane_core::calibration::Threshold = f5; let _: Option<cfar_plane_core::calibration::Threshold> = f6; let _: Option<cfar_plane_core::Boundary> = f7; let _: u64 = f8; let _: u64 = f9; let _: u64 = f10; let _: Vec<u64> = f11; let _: Option<cfar_plane_core::PdGrid> = f12; let _: Vec<cfar_plane_core::calibration::SnrNeeded> = f13; }
} }
const _: () = { fn has<T: Clone + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_core::calibration::Outcome>() } };

use cfar_plane_core::calibration::Threshold as _;
fn core_calibration_Threshold(value: cfar_plane_core::calibration::Threshold) { match value {
    cfar_plane_core::calibration::Threshold { value: f0, held_out: f1, gaussian_pfa: f2, .. } => { let _: f64 = f0; let _: cfar_plane_core::calibration::Count = f1; let _: Option<f64> = f2; }
} }
const _: () = { fn has<T: Clone + PartialEq + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_core::calibration::Threshold>() } };

use cfar_plane_core::calibration::CalibrationRecord as _;
fn core_calibration_CalibrationRecord(value: cfar_plane_core::calibration::CalibrationRecord) { match value {
    cfar_plane_core::calibration::CalibrationRecord { threshold: f0, confidence: f1, set_on: f2, held_out_pfa: f3, held_out_interval: f4, on: f5, design: f6, .. } => { let _: f64 = f0; let _: Option<f64> = f1; let _: u64 = f2; let _: f64 = f3; let _: [f64; 2] = f4; let _: cfar_plane_core::calibration::Clutter = f5; let _: String = f6; }
} }
fn core_calibration_CalibrationRecord_source<'this>(a0: &'this cfar_plane_core::calibration::CalibrationRecord) -> String { cfar_plane_core::calibration::CalibrationRecord::source(a0) }
fn core_calibration_CalibrationRecord_description<'this>(a0: &'this cfar_plane_core::calibration::CalibrationRecord, a1: f64, a2: f64) -> String { cfar_plane_core::calibration::CalibrationRecord::description(a0, a1, a2) }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + PartialEq + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_core::calibration::CalibrationRecord>() } };

use cfar_plane_core::calibration::Clutter as _;
fn core_calibration_Clutter(value: cfar_plane_core::calibration::Clutter) { match value {
    cfar_plane_core::calibration::Clutter::Simulation { scenario: f0, seed: f1 } => { let _: cfar_plane_core::simulation::Scenario = f0; let _: u64 = f1; }
    cfar_plane_core::calibration::Clutter::Recording { file: f0, reading: f1, cleanup: f2, protocol: f3 } => { let _: String = f0; let _: String = f1; let _: cfar_plane_core::measured::Cleanup = f2; let _: cfar_plane_core::measured::Protocol = f3; }
    _ => {}
} }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + PartialEq + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_core::calibration::Clutter>() } };

use cfar_plane_core::calibration::SnrNeeded as _;
fn core_calibration_SnrNeeded(value: cfar_plane_core::calibration::SnrNeeded) { match value {
    cfar_plane_core::calibration::SnrNeeded { pd: f0, snr_db: f1, margin_db: f2, .. } => { let _: f64 = f0; let _: f64 = f1; let _: f64 = f2; }
} }
fn core_calibration_SnrNeeded_in_words<'this>(a0: &'this cfar_plane_core::calibration::SnrNeeded) -> String { cfar_plane_core::calibration::SnrNeeded::in_words(a0) }
const _: () = { fn has<T: serde::Serialize + Clone + PartialEq + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_core::calibration::SnrNeeded>() } };

use cfar_plane_core::calibration::TargetGrid as _;
fn core_calibration_TargetGrid(value: cfar_plane_core::calibration::TargetGrid) { match value {
    cfar_plane_core::calibration::TargetGrid { .. } => { }
} }
fn core_calibration_TargetGrid_new(a0: &[f64], a1: &[f64]) -> cfar_plane_core::Result<cfar_plane_core::calibration::TargetGrid> { cfar_plane_core::calibration::TargetGrid::new(a0, a1) }
fn core_calibration_TargetGrid_of_view(a0: &cfar_plane_core::View) -> cfar_plane_core::Result<cfar_plane_core::calibration::TargetGrid> { cfar_plane_core::calibration::TargetGrid::of_view(a0) }
fn core_calibration_TargetGrid_snr_db<'this>(a0: &'this cfar_plane_core::calibration::TargetGrid) -> &'this [f64] { cfar_plane_core::calibration::TargetGrid::snr_db(a0) }
fn core_calibration_TargetGrid_cos2<'this>(a0: &'this cfar_plane_core::calibration::TargetGrid) -> &'this [f64] { cfar_plane_core::calibration::TargetGrid::cos2(a0) }
const _: () = { fn has<T: Clone + PartialEq + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_core::calibration::TargetGrid>() } };

use cfar_plane_core::calibration::Aim as _;
fn core_calibration_Aim(value: cfar_plane_core::calibration::Aim) { match value {
    cfar_plane_core::calibration::Aim::BestEstimate {  } => { }
    cfar_plane_core::calibration::Aim::Confident {  } => { }
    _ => {}
} }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + Eq + PartialEq + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_core::calibration::Aim>() } };

use cfar_plane_core::calibration::CalibrationSettings as _;
fn core_calibration_CalibrationSettings(value: cfar_plane_core::calibration::CalibrationSettings) { match value {
    cfar_plane_core::calibration::CalibrationSettings { threshold: f0, confidence: f1, baselines: f2, .. } => { let _: cfar_plane_core::calibration::Aim = f0; let _: f64 = f1; let _: Vec<cfar_plane_core::calibration::Baseline> = f2; }
} }
fn core_calibration_CalibrationSettings_confidence_label<'this>(a0: &'this cfar_plane_core::calibration::CalibrationSettings) -> String { cfar_plane_core::calibration::CalibrationSettings::confidence_label(a0) }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + PartialEq + Default + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_core::calibration::CalibrationSettings>() } };

use cfar_plane_core::curves::DopplerResponse as _;
fn core_curves_DopplerResponse(value: cfar_plane_core::curves::DopplerResponse) { match value {
    cfar_plane_core::curves::DopplerResponse { doppler: f0, noise_only_snr_db: f1, .. } => { let _: Vec<f64> = f0; let _: f64 = f1; }
} }
fn core_curves_DopplerResponse_new(a0: cfar_plane_core::Size, a1: &cfar_plane_core::simulation::Scenario, a2: f64, a3: cfar_plane_core::curves::Steering, a4: [f64; 2]) -> cfar_plane_core::Result<cfar_plane_core::curves::DopplerResponse> { cfar_plane_core::curves::DopplerResponse::new(a0, a1, a2, a3, a4) }
fn core_curves_DopplerResponse_pd<'this>(a0: &'this cfar_plane_core::curves::DopplerResponse, a1: &cfar_plane_core::curves::Receiver, a2: cfar_plane_core::simulation::Fluctuation, a3: cfar_plane_core::curves::Accuracy) -> cfar_plane_core::Result<Vec<Option<f64>>> { cfar_plane_core::curves::DopplerResponse::pd(a0, a1, a2, a3) }
const _: () = { fn has<T: Clone + PartialEq + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_core::curves::DopplerResponse>() } };

use cfar_plane_core::curves::Steering as _;
fn core_curves_Steering(value: cfar_plane_core::curves::Steering) { match value {
    cfar_plane_core::curves::Steering::ToTarget {  } => { }
    cfar_plane_core::curves::Steering::Fixed {  } => { }
} }
const _: () = { fn has<T: Clone + Eq + PartialEq + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_core::curves::Steering>() } };

use cfar_plane_core::curves::Accuracy as _;
fn core_curves_Accuracy(value: cfar_plane_core::curves::Accuracy) { match value {
    cfar_plane_core::curves::Accuracy::Plot {  } => { }
    cfar_plane_core::curves::Accuracy::Full {  } => { }
} }
const _: () = { fn has<T: Clone + Eq + PartialEq + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_core::curves::Accuracy>() } };

use cfar_plane_core::curves::Receiver as _;
fn core_curves_Receiver(value: cfar_plane_core::curves::Receiver) { match value {
    cfar_plane_core::curves::Receiver::Adaptive { 0: f0, 1: f1 } => { let _: cfar_plane_core::Boundary = f0; let _: cfar_plane_core::Size = f1; }
    cfar_plane_core::curves::Receiver::KnownCovariance { pfa: f0 } => { let _: f64 = f0; }
    _ => {}
} }
fn core_curves_Receiver_pfa<'this>(a0: &'this cfar_plane_core::curves::Receiver) -> cfar_plane_core::Result<f64> { cfar_plane_core::curves::Receiver::pfa(a0) }
fn core_curves_Receiver_pd<'this>(a0: &'this cfar_plane_core::curves::Receiver, a1: &[cfar_plane_core::Target], a2: cfar_plane_core::simulation::Fluctuation, a3: cfar_plane_core::curves::Accuracy) -> cfar_plane_core::Result<Vec<f64>> { cfar_plane_core::curves::Receiver::pd(a0, a1, a2, a3) }
fn core_curves_Receiver_pd_grid<'this>(a0: &'this cfar_plane_core::curves::Receiver, a1: &[f64], a2: &[f64], a3: cfar_plane_core::simulation::Fluctuation, a4: cfar_plane_core::curves::Accuracy) -> cfar_plane_core::Result<cfar_plane_core::PdGrid> { cfar_plane_core::curves::Receiver::pd_grid(a0, a1, a2, a3, a4) }
fn core_curves_Receiver_snr_db_for<'this>(a0: &'this cfar_plane_core::curves::Receiver, a1: cfar_plane_core::simulation::Fluctuation, a2: f64) -> cfar_plane_core::Result<Option<f64>> { cfar_plane_core::curves::Receiver::snr_db_for(a0, a1, a2) }
fn core_curves_Receiver_sensitivity<'this>(a0: &'this cfar_plane_core::curves::Receiver, a1: cfar_plane_core::Size, a2: cfar_plane_core::simulation::Fluctuation) -> cfar_plane_core::Result<cfar_plane_core::Sensitivity> { cfar_plane_core::curves::Receiver::sensitivity(a0, a1, a2) }
fn core_curves_Receiver_at_pfa<'this>(a0: &'this cfar_plane_core::curves::Receiver, a1: f64) -> cfar_plane_core::Result<(cfar_plane_core::curves::Receiver, f64,)> { cfar_plane_core::curves::Receiver::at_pfa(a0, a1) }
fn core_curves_Receiver_roc<'this>(a0: &'this cfar_plane_core::curves::Receiver, a1: &[f64], a2: &[cfar_plane_core::Target], a3: cfar_plane_core::simulation::Fluctuation) -> Vec<Vec<Option<f64>>> { cfar_plane_core::curves::Receiver::roc(a0, a1, a2, a3) }
const _: () = { fn has<T: Clone + PartialEq + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_core::curves::Receiver>() } };

use cfar_plane_core::curves::roc_pfas as _;
fn core_curves_roc_pfas(a0: f64, a1: Option<[f64; 2]>, a2: usize) -> Vec<f64> { cfar_plane_core::curves::roc_pfas(a0, a1, a2) }

use cfar_plane_core::curves::redesigned as _;
fn core_curves_redesigned(a0: &cfar_plane_core::Study, a1: usize) -> cfar_plane_core::Result<cfar_plane_core::Boundary> { cfar_plane_core::curves::redesigned(a0, a1) }

use cfar_plane_core::curves::training_counts as _;
fn core_curves_training_counts(a0: cfar_plane_core::Size, a1: Option<[f64; 2]>, a2: usize) -> Vec<usize> { cfar_plane_core::curves::training_counts(a0, a1, a2) }

use cfar_plane_core::export::Format as _;
fn core_export_Format(value: cfar_plane_core::export::Format) { match value {
    cfar_plane_core::export::Format::Csv {  } => { }
    cfar_plane_core::export::Format::Json {  } => { }
    cfar_plane_core::export::Format::Matlab {  } => { }
    cfar_plane_core::export::Format::Python {  } => { }
    cfar_plane_core::export::Format::C {  } => { }
    _ => {}
} }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + Eq + PartialEq + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_core::export::Format>() } };

use cfar_plane_core::export::ExportedFile as _;
fn core_export_ExportedFile(value: cfar_plane_core::export::ExportedFile) { match value {
    cfar_plane_core::export::ExportedFile { name: f0, media_type: f1, text: f2, .. } => { let _: String = f0; let _: String = f1; let _: String = f2; }
} }
const _: () = { fn has<T: serde::Serialize + Clone + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_core::export::ExportedFile>() } };

use cfar_plane_core::export::export as _;
fn core_export_export(a0: &cfar_plane_core::Study, a1: &cfar_plane_core::Boundary, a2: cfar_plane_core::export::Format, a3: &str) -> cfar_plane_core::Result<cfar_plane_core::export::ExportedFile> { cfar_plane_core::export::export(a0, a1, a2, a3) }

use cfar_plane_core::measured::Cleanup as _;
fn core_measured_Cleanup(value: cfar_plane_core::measured::Cleanup) { match value {
    cfar_plane_core::measured::Cleanup { remove_mean: f0, balance_iq: f1 } => { let _: bool = f0; let _: bool = f1; }
} }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + Eq + PartialEq + Default + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_core::measured::Cleanup>() } };

use cfar_plane_core::measured::Evaluation as _;
fn core_measured_Evaluation(value: cfar_plane_core::measured::Evaluation) { match value {
    cfar_plane_core::measured::Evaluation { snapshots: f0, skipped: f1, cluster: f2, scores: f3, retuned_alarms: f4, warning: f5, .. } => { let _: usize = f0; let _: Vec<cfar_plane_core::measured::Skipped> = f1; let _: Vec<cfar_plane_core::Features> = f2; let _: Vec<cfar_plane_core::measured::Score> = f3; let _: usize = f4; let _: Option<String> = f5; }
} }
const _: () = { fn has<T: Clone + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_core::measured::Evaluation>() } };

use cfar_plane_core::measured::Score as _;
fn core_measured_Score(value: cfar_plane_core::measured::Score) { match value {
    cfar_plane_core::measured::Score { detections: f0, pfa: f1, retuned: f2, retuned_detections: f3, .. } => { let _: usize = f0; let _: cfar_plane_core::simulation::Estimate = f1; let _: cfar_plane_core::measured::Rule = f2; let _: usize = f3; }
} }
const _: () = { fn has<T: Clone + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_core::measured::Score>() } };

use cfar_plane_core::measured::Skipped as _;
fn core_measured_Skipped(value: cfar_plane_core::measured::Skipped) { match value {
    cfar_plane_core::measured::Skipped { count: f0, cause: f1, .. } => { let _: usize = f0; let _: String = f1; }
} }
const _: () = { fn has<T: Clone + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_core::measured::Skipped>() } };

use cfar_plane_core::measured::Fitting as _;
fn core_measured_Fitting(value: cfar_plane_core::measured::Fitting) { match value {
    cfar_plane_core::measured::Fitting::Size { n: f0, k: f1 } => { let _: usize = f0; let _: usize = f1; }
    cfar_plane_core::measured::Fitting::TrainOnTimes {  } => { }
    _ => {}
} }
const _: () = { fn has<T: serde::Serialize + Clone + Eq + PartialEq + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_core::measured::Fitting>() } };

use cfar_plane_core::measured::Injection as _;
fn core_measured_Injection(value: cfar_plane_core::measured::Injection) { match value {
    cfar_plane_core::measured::Injection { grids: f0, snapshots: f1, warning: f2, .. } => { let _: Vec<cfar_plane_core::PdGrid> = f0; let _: usize = f1; let _: Option<String> = f2; }
} }
const _: () = { fn has<T: Clone + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_core::measured::Injection>() } };

use cfar_plane_core::measured::PowerMap as _;
fn core_measured_PowerMap(value: cfar_plane_core::measured::PowerMap) { match value {
    cfar_plane_core::measured::PowerMap { pulses: f0, cells: f1, power_db: f2, .. } => { let _: Vec<f64> = f0; let _: Vec<f64> = f1; let _: Vec<Vec<f64>> = f2; }
} }
const _: () = { fn has<T: Clone + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_core::measured::PowerMap>() } };

use cfar_plane_core::measured::Protocol as _;
fn core_measured_Protocol(value: cfar_plane_core::measured::Protocol) { match value {
    cfar_plane_core::measured::Protocol { cell: f0, guard: f1, overlap: f2, doppler: f3, training: f4, channels: f5, first_channel: f6, spatial_frequency: f7, .. } => { let _: Option<usize> = f0; let _: usize = f1; let _: Option<usize> = f2; let _: f64 = f3; let _: Option<cfar_plane_core::measured::Training> = f4; let _: usize = f5; let _: usize = f6; let _: f64 = f7; }
} }
fn core_measured_Protocol_fittings<'this>(a0: &'this cfar_plane_core::measured::Protocol, a1: cfar_plane_core::measured::Extent, a2: cfar_plane_core::Size) -> Vec<cfar_plane_core::measured::Fitting> { cfar_plane_core::measured::Protocol::fittings(a0, a1, a2) }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + PartialEq + Default + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_core::measured::Protocol>() } };

use cfar_plane_core::measured::Training as _;
fn core_measured_Training(value: cfar_plane_core::measured::Training) { match value {
    cfar_plane_core::measured::Training::Cells {  } => { }
    cfar_plane_core::measured::Training::Times {  } => { }
    _ => {}
} }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + Eq + PartialEq + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_core::measured::Training>() } };

use cfar_plane_core::measured::Extent as _;
fn core_measured_Extent(value: cfar_plane_core::measured::Extent) { match value {
    cfar_plane_core::measured::Extent { pulses: f0, cells: f1, channels: f2 } => { let _: usize = f0; let _: usize = f1; let _: usize = f2; }
} }
fn core_measured_Extent_index(a0: cfar_plane_core::measured::Extent, a1: usize, a2: usize, a3: usize) -> usize { cfar_plane_core::measured::Extent::index(a0, a1, a2, a3) }
const _: () = { fn has<T: serde::Serialize + Clone + Eq + PartialEq + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_core::measured::Extent>() } };

use cfar_plane_core::measured::Recording as _;
fn core_measured_Recording(value: cfar_plane_core::measured::Recording) { match value {
    cfar_plane_core::measured::Recording { .. } => { }
} }
fn core_measured_Recording_power_map<'this>(a0: &'this cfar_plane_core::measured::Recording) -> cfar_plane_core::measured::PowerMap { cfar_plane_core::measured::Recording::power_map(a0) }
fn core_measured_Recording_spectrum<'this>(a0: &'this cfar_plane_core::measured::Recording, a1: Option<usize>) -> Vec<[f64; 2]> { cfar_plane_core::measured::Recording::spectrum(a0, a1) }
fn core_measured_Recording_new(a0: cfar_plane_core::measured::Extent, a1: cfar_plane_core::measured::Samples) -> cfar_plane_core::Result<cfar_plane_core::measured::Recording> { cfar_plane_core::measured::Recording::new(a0, a1) }
fn core_measured_Recording_shape<'this>(a0: &'this cfar_plane_core::measured::Recording) -> cfar_plane_core::measured::Extent { cfar_plane_core::measured::Recording::shape(a0) }
fn core_measured_Recording_clean<'this>(a0: &'this mut cfar_plane_core::measured::Recording, a1: cfar_plane_core::measured::Cleanup) -> cfar_plane_core::Result<()> { cfar_plane_core::measured::Recording::clean(a0, a1) }
fn core_measured_Recording_sample<'this>(a0: &'this cfar_plane_core::measured::Recording, a1: usize, a2: usize, a3: usize) -> num_complex::Complex64 { cfar_plane_core::measured::Recording::sample(a0, a1, a2, a3) }
fn core_measured_Recording_synthetic() -> cfar_plane_core::measured::Recording { cfar_plane_core::measured::Recording::synthetic() }
const _: () = { fn has<T: Clone + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_core::measured::Recording>() } };

use cfar_plane_core::measured::Samples as _;
fn core_measured_Samples(value: cfar_plane_core::measured::Samples) { match value {
    cfar_plane_core::measured::Samples::Single { 0: f0 } => { let _: Vec<f32> = f0; }
    cfar_plane_core::measured::Samples::Double { 0: f0 } => { let _: Vec<f64> = f0; }
} }
const _: () = { fn has<T: Clone + PartialEq + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_core::measured::Samples>() } };

use cfar_plane_core::measured::Rule as _;
fn core_measured_Rule(value: cfar_plane_core::measured::Rule) { match value {
    cfar_plane_core::measured::Rule::Curve { boundary: f0, shift: f1 } => { let _: cfar_plane_core::Boundary = f0; let _: f64 = f1; }
    cfar_plane_core::measured::Rule::Statistic { named: f0, threshold: f1 } => { let _: cfar_plane_core::Named = f0; let _: f64 = f1; }
    cfar_plane_core::measured::Rule::Detector { boundary: f0, threshold: f1, .. } => { let _: cfar_plane_core::Boundary = f0; let _: f64 = f1; }
    _ => {}
} }
fn core_measured_Rule_threshold<'this>(a0: &'this cfar_plane_core::measured::Rule) -> f64 { cfar_plane_core::measured::Rule::threshold(a0) }
const _: () = { fn has<T: Clone + std::convert::From<cfar_plane_core::Boundary> + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_core::measured::Rule>() } };

use cfar_plane_core::measured::Snapshots as _;
fn core_measured_Snapshots<'a>(value: cfar_plane_core::measured::Snapshots<'a>) { match value {
    cfar_plane_core::measured::Snapshots { .. } => { }
} }
fn core_measured_Snapshots_calibrate<'this, 'a>(a0: &'this cfar_plane_core::measured::Snapshots<'a>, a1: &[cfar_plane_core::calibration::Contender], a2: f64, a3: &cfar_plane_core::calibration::CalibrationSettings, a4: Option<&cfar_plane_core::calibration::TargetGrid>, a5: &mut dyn std::ops::FnMut(f64)) -> cfar_plane_core::Result<cfar_plane_core::calibration::Calibration> { cfar_plane_core::measured::Snapshots::calibrate(a0, a1, a2, a3, a4, a5) }
fn core_measured_Snapshots_evaluate<'this>(a0: &'this cfar_plane_core::measured::Snapshots<'_>, a1: &[cfar_plane_core::Boundary], a2: f64, a3: &mut dyn std::ops::FnMut(f64)) -> cfar_plane_core::Result<cfar_plane_core::measured::Evaluation> { cfar_plane_core::measured::Snapshots::evaluate(a0, a1, a2, a3) }
fn core_measured_Snapshots_inject<'this>(a0: &'this cfar_plane_core::measured::Snapshots<'_>, a1: &[cfar_plane_core::measured::Rule], a2: &[f64], a3: &[f64]) -> cfar_plane_core::Result<cfar_plane_core::measured::Injection> { cfar_plane_core::measured::Snapshots::inject(a0, a1, a2, a3) }
fn core_measured_Snapshots_new<'a>(a0: &'a cfar_plane_core::measured::Recording, a1: cfar_plane_core::Size, a2: &cfar_plane_core::measured::Protocol) -> cfar_plane_core::Result<cfar_plane_core::measured::Snapshots<'a>> { cfar_plane_core::measured::Snapshots::new(a0, a1, a2) }
fn core_measured_Snapshots_count<'this, 'a>(a0: &'this cfar_plane_core::measured::Snapshots<'a>) -> usize { cfar_plane_core::measured::Snapshots::count(a0) }
fn core_measured_Snapshots_description<'this, 'a>(a0: &'this cfar_plane_core::measured::Snapshots<'a>) -> String { cfar_plane_core::measured::Snapshots::description(a0) }
fn core_measured_Snapshots_write_rows<'this, 'a, E>(a0: &'this cfar_plane_core::measured::Snapshots<'a>, a1: &[cfar_plane_core::Boundary], a2: impl std::ops::FnMut(&str) -> cfar_plane_core::Result<(), E>) -> cfar_plane_core::Result<(), E> { cfar_plane_core::measured::Snapshots::write_rows(a0, a1, a2) }
const _: () = { fn has<T: Clone + Send + Sync>() {} fn f<'a>() { has::<cfar_plane_core::measured::Snapshots<'a>>() } };

use cfar_plane_core::prose::grouped as _;
fn core_prose_grouped(a0: u64) -> String { cfar_plane_core::prose::grouped(a0) }

use cfar_plane_core::prose::counted as _;
fn core_prose_counted(a0: u64, a1: &str) -> String { cfar_plane_core::prose::counted(a0, a1) }

use cfar_plane_core::simulation::Agreement as _;
fn core_simulation_Agreement(value: cfar_plane_core::simulation::Agreement) { match value {
    cfar_plane_core::simulation::Agreement { difference: f0, p_value: f1, .. } => { let _: cfar_plane_core::simulation::Difference = f0; let _: f64 = f1; }
} }
const _: () = { fn has<T: serde::Serialize + Clone + PartialEq + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_core::simulation::Agreement>() } };

use cfar_plane_core::simulation::Difference as _;
fn core_simulation_Difference(value: cfar_plane_core::simulation::Difference) { match value {
    cfar_plane_core::simulation::Difference::Chance {  } => { }
    cfar_plane_core::simulation::Difference::Doubtful {  } => { }
    cfar_plane_core::simulation::Difference::Real {  } => { }
    _ => {}
} }
const _: () = { fn has<T: serde::Serialize + Clone + Eq + PartialEq + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_core::simulation::Difference>() } };

use cfar_plane_core::simulation::Review as _;
fn core_simulation_Review(value: cfar_plane_core::simulation::Review) { match value {
    cfar_plane_core::simulation::Review { agreement: f0, remarks: f1, warnings: f2, .. } => { let _: Option<cfar_plane_core::simulation::Agreement> = f0; let _: Vec<String> = f1; let _: Vec<String> = f2; }
} }
const _: () = { fn has<T: Clone + PartialEq + Default + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_core::simulation::Review>() } };

use cfar_plane_core::simulation::CalibrationRun as _;
fn core_simulation_CalibrationRun(value: cfar_plane_core::simulation::CalibrationRun) { match value {
    cfar_plane_core::simulation::CalibrationRun { .. } => { }
} }
fn core_simulation_CalibrationRun_new(a0: cfar_plane_core::Size, a1: f64, a2: &cfar_plane_core::simulation::Lab, a3: Vec<cfar_plane_core::calibration::Contender>, a4: &[cfar_plane_core::simulation::Probe]) -> cfar_plane_core::Result<cfar_plane_core::simulation::CalibrationRun> { cfar_plane_core::simulation::CalibrationRun::new(a0, a1, a2, a3, a4) }
fn core_simulation_CalibrationRun_of_study(a0: &cfar_plane_core::Study, a1: Vec<cfar_plane_core::calibration::Contender>) -> cfar_plane_core::Result<cfar_plane_core::simulation::CalibrationRun> { cfar_plane_core::simulation::CalibrationRun::of_study(a0, a1) }
fn core_simulation_CalibrationRun_on_grid(a0: &cfar_plane_core::Study, a1: Vec<cfar_plane_core::calibration::Contender>, a2: cfar_plane_core::calibration::TargetGrid) -> cfar_plane_core::Result<cfar_plane_core::simulation::CalibrationRun> { cfar_plane_core::simulation::CalibrationRun::on_grid(a0, a1, a2) }
fn core_simulation_CalibrationRun_points<'this>(a0: &'this cfar_plane_core::simulation::CalibrationRun) -> &'this [cfar_plane_core::simulation::Point] { cfar_plane_core::simulation::CalibrationRun::points(a0) }
fn core_simulation_CalibrationRun_batches<'this>(a0: &'this cfar_plane_core::simulation::CalibrationRun) -> [u64; 2] { cfar_plane_core::simulation::CalibrationRun::batches(a0) }
fn core_simulation_CalibrationRun_blank<'this>(a0: &'this cfar_plane_core::simulation::CalibrationRun) -> cfar_plane_core::simulation::CalibrationTally { cfar_plane_core::simulation::CalibrationRun::blank(a0) }
fn core_simulation_CalibrationRun_setting_batch<'this>(a0: &'this cfar_plane_core::simulation::CalibrationRun, a1: u64) -> cfar_plane_core::simulation::CalibrationTally { cfar_plane_core::simulation::CalibrationRun::setting_batch(a0, a1) }
fn core_simulation_CalibrationRun_thresholds<'this>(a0: &'this cfar_plane_core::simulation::CalibrationRun, a1: &cfar_plane_core::simulation::CalibrationTally) -> cfar_plane_core::Result<Vec<f64>> { cfar_plane_core::simulation::CalibrationRun::thresholds(a0, a1) }
fn core_simulation_CalibrationRun_measuring_batch<'this>(a0: &'this cfar_plane_core::simulation::CalibrationRun, a1: &[f64], a2: u64) -> cfar_plane_core::simulation::CalibrationTally { cfar_plane_core::simulation::CalibrationRun::measuring_batch(a0, a1, a2) }
fn core_simulation_CalibrationRun_run<'this>(a0: &'this cfar_plane_core::simulation::CalibrationRun) -> cfar_plane_core::Result<cfar_plane_core::simulation::CalibrationTally> { cfar_plane_core::simulation::CalibrationRun::run(a0) }
fn core_simulation_CalibrationRun_calibration<'this>(a0: &'this cfar_plane_core::simulation::CalibrationRun, a1: &cfar_plane_core::simulation::CalibrationTally) -> cfar_plane_core::Result<cfar_plane_core::calibration::Calibration> { cfar_plane_core::simulation::CalibrationRun::calibration(a0, a1) }
const _: () = { fn has<T: Send + Sync>() {} fn f() { has::<cfar_plane_core::simulation::CalibrationRun>() } };

use cfar_plane_core::simulation::CalibrationTally as _;
fn core_simulation_CalibrationTally(value: cfar_plane_core::simulation::CalibrationTally) { match value {
    cfar_plane_core::simulation::CalibrationTally { .. } => { }
} }
fn core_simulation_CalibrationTally_trials<'this>(a0: &'this cfar_plane_core::simulation::CalibrationTally) -> [u64; 2] { cfar_plane_core::simulation::CalibrationTally::trials(a0) }
fn core_simulation_CalibrationTally_absorb<'this>(a0: &'this mut cfar_plane_core::simulation::CalibrationTally, a1: &cfar_plane_core::simulation::CalibrationTally) { cfar_plane_core::simulation::CalibrationTally::absorb(a0, a1) }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_core::simulation::CalibrationTally>() } };

use cfar_plane_core::simulation::Mismatch as _;
fn core_simulation_Mismatch(value: cfar_plane_core::simulation::Mismatch) { match value {
    cfar_plane_core::simulation::Mismatch::Cos2 { 0: f0 } => { let _: f64 = f0; }
    cfar_plane_core::simulation::Mismatch::DopplerOffset { 0: f0 } => { let _: f64 = f0; }
    _ => {}
} }
const _: () = { fn has<T: Clone + PartialEq + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_core::simulation::Mismatch>() } };

use cfar_plane_core::simulation::Probe as _;
fn core_simulation_Probe(value: cfar_plane_core::simulation::Probe) { match value {
    cfar_plane_core::simulation::Probe { snr: f0, mismatch: f1 } => { let _: cfar_plane_core::Snr = f0; let _: cfar_plane_core::simulation::Mismatch = f1; }
} }
fn core_simulation_Probe_of_study(a0: &cfar_plane_core::Study) -> cfar_plane_core::Result<Vec<cfar_plane_core::simulation::Probe>> { cfar_plane_core::simulation::Probe::of_study(a0) }
const _: () = { fn has<T: Clone + PartialEq + std::convert::From<cfar_plane_core::Target> + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_core::simulation::Probe>() } };

use cfar_plane_core::simulation::sample_features as _;
fn core_simulation_sample_features(a0: cfar_plane_core::Size, a1: cfar_plane_core::Target, a2: usize, a3: u64) -> Vec<cfar_plane_core::Features> { cfar_plane_core::simulation::sample_features(a0, a1, a2, a3) }

use cfar_plane_core::simulation::Fluctuation as _;
fn core_simulation_Fluctuation(value: cfar_plane_core::simulation::Fluctuation) { match value {
    cfar_plane_core::simulation::Fluctuation::Steady {  } => { }
    cfar_plane_core::simulation::Fluctuation::Swerling1 {  } => { }
    cfar_plane_core::simulation::Fluctuation::Swerling3 {  } => { }
    _ => {}
} }
fn core_simulation_Fluctuation_sample_features(a0: cfar_plane_core::simulation::Fluctuation, a1: cfar_plane_core::Size, a2: cfar_plane_core::Target, a3: usize, a4: u64) -> Vec<cfar_plane_core::Features> { cfar_plane_core::simulation::Fluctuation::sample_features(a0, a1, a2, a3, a4) }
fn core_simulation_Fluctuation_label(a0: cfar_plane_core::simulation::Fluctuation) -> &'static str { cfar_plane_core::simulation::Fluctuation::label(a0) }
fn core_simulation_Fluctuation_pd(a0: cfar_plane_core::simulation::Fluctuation, a1: &cfar_plane_core::Boundary, a2: cfar_plane_core::Size, a3: &[cfar_plane_core::Target]) -> cfar_plane_core::Result<Vec<f64>> { cfar_plane_core::simulation::Fluctuation::pd(a0, a1, a2, a3) }
fn core_simulation_Fluctuation_pd_with_power(a0: cfar_plane_core::simulation::Fluctuation, a1: &cfar_plane_core::Boundary, a2: cfar_plane_core::Size, a3: &[cfar_plane_core::Target], a4: f64) -> cfar_plane_core::Result<Vec<f64>> { cfar_plane_core::simulation::Fluctuation::pd_with_power(a0, a1, a2, a3, a4) }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + Eq + PartialEq + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_core::simulation::Fluctuation>() } };

use cfar_plane_core::simulation::Estimate as _;
fn core_simulation_Estimate(value: cfar_plane_core::simulation::Estimate) { match value {
    cfar_plane_core::simulation::Estimate { value: f0, low: f1, high: f2 } => { let _: f64 = f0; let _: f64 = f1; let _: f64 = f2; }
} }
fn core_simulation_Estimate_binomial(a0: u64, a1: u64) -> cfar_plane_core::simulation::Estimate { cfar_plane_core::simulation::Estimate::binomial(a0, a1) }
fn core_simulation_Estimate_contains(a0: cfar_plane_core::simulation::Estimate, a1: f64) -> bool { cfar_plane_core::simulation::Estimate::contains(a0, a1) }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + PartialEq + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_core::simulation::Estimate>() } };

use cfar_plane_core::simulation::Engine as _;
fn core_simulation_Engine(value: cfar_plane_core::simulation::Engine) { match value {
    cfar_plane_core::simulation::Engine::Raw {  } => { }
    cfar_plane_core::simulation::Engine::Fast {  } => { }
    cfar_plane_core::simulation::Engine::Importance {  } => { }
    _ => {}
} }
fn core_simulation_Engine_label(a0: cfar_plane_core::simulation::Engine) -> &'static str { cfar_plane_core::simulation::Engine::label(a0) }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + Eq + PartialEq + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_core::simulation::Engine>() } };

use cfar_plane_core::simulation::Experiment as _;
fn core_simulation_Experiment(value: cfar_plane_core::simulation::Experiment) { match value {
    cfar_plane_core::simulation::Experiment::FalseAlarms {  } => { }
    cfar_plane_core::simulation::Experiment::Detection {  } => { }
    cfar_plane_core::simulation::Experiment::Mesa {  } => { }
    cfar_plane_core::simulation::Experiment::Cfar {  } => { }
    cfar_plane_core::simulation::Experiment::Calibration {  } => { }
    _ => {}
} }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + Eq + PartialEq + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_core::simulation::Experiment>() } };

use cfar_plane_core::simulation::Lab as _;
fn core_simulation_Lab(value: cfar_plane_core::simulation::Lab) { match value {
    cfar_plane_core::simulation::Lab { experiment: f0, engine: f1, trials: f2, seed: f3, scenario: f4, calibration: f5, .. } => { let _: cfar_plane_core::simulation::Experiment = f0; let _: cfar_plane_core::simulation::Engine = f1; let _: u64 = f2; let _: u64 = f3; let _: cfar_plane_core::simulation::Scenario = f4; let _: cfar_plane_core::calibration::CalibrationSettings = f5; }
} }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + PartialEq + Default + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_core::simulation::Lab>() } };

use cfar_plane_core::simulation::raw_features as _;
fn core_simulation_raw_features(a0: cfar_plane_core::Size, a1: &cfar_plane_core::simulation::Scenario, a2: cfar_plane_core::simulation::Probe, a3: usize, a4: u64) -> cfar_plane_core::Result<Vec<cfar_plane_core::Features>> { cfar_plane_core::simulation::raw_features(a0, a1, a2, a3, a4) }

use cfar_plane_core::simulation::Expected as _;
fn core_simulation_Expected(value: cfar_plane_core::simulation::Expected) { match value {
    cfar_plane_core::simulation::Expected { analytic: f0, exact: f1, .. } => { let _: Vec<Vec<f64>> = f0; let _: Option<Vec<Vec<f64>>> = f1; }
} }
fn core_simulation_Expected_reference<'this>(a0: &'this cfar_plane_core::simulation::Expected) -> &'this [Vec<f64>] { cfar_plane_core::simulation::Expected::reference(a0) }
const _: () = { fn has<T: Clone + PartialEq + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_core::simulation::Expected>() } };

use cfar_plane_core::simulation::Point as _;
fn core_simulation_Point(value: cfar_plane_core::simulation::Point) { match value {
    cfar_plane_core::simulation::Point { target: f0, correlation: f1, cnr_db: f2, .. } => { let _: cfar_plane_core::Target = f0; let _: f64 = f1; let _: f64 = f2; }
} }
fn core_simulation_Point_snr_db<'this>(a0: &'this cfar_plane_core::simulation::Point) -> f64 { cfar_plane_core::simulation::Point::snr_db(a0) }
const _: () = { fn has<T: Clone + PartialEq + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_core::simulation::Point>() } };

use cfar_plane_core::simulation::Simulation as _;
fn core_simulation_Simulation(value: cfar_plane_core::simulation::Simulation) { match value {
    cfar_plane_core::simulation::Simulation { .. } => { }
} }
fn core_simulation_Simulation_review<'this>(a0: &'this cfar_plane_core::simulation::Simulation, a1: &cfar_plane_core::simulation::Tally, a2: &cfar_plane_core::simulation::Expected, a3: &[&str], a4: f64) -> cfar_plane_core::simulation::Review { cfar_plane_core::simulation::Simulation::review(a0, a1, a2, a3, a4) }
fn core_simulation_Simulation_of_study(a0: &cfar_plane_core::Study, a1: Vec<cfar_plane_core::Boundary>) -> cfar_plane_core::Result<cfar_plane_core::simulation::Simulation> { cfar_plane_core::simulation::Simulation::of_study(a0, a1) }
fn core_simulation_Simulation_new(a0: cfar_plane_core::Size, a1: &cfar_plane_core::simulation::Lab, a2: Vec<cfar_plane_core::Boundary>, a3: &[cfar_plane_core::simulation::Probe]) -> cfar_plane_core::Result<cfar_plane_core::simulation::Simulation> { cfar_plane_core::simulation::Simulation::new(a0, a1, a2, a3) }
fn core_simulation_Simulation_points<'this>(a0: &'this cfar_plane_core::simulation::Simulation) -> Vec<cfar_plane_core::simulation::Point> { cfar_plane_core::simulation::Simulation::points(a0) }
fn core_simulation_Simulation_analytic<'this>(a0: &'this cfar_plane_core::simulation::Simulation) -> cfar_plane_core::Result<Vec<Vec<f64>>> { cfar_plane_core::simulation::Simulation::analytic(a0) }
fn core_simulation_Simulation_expected<'this>(a0: &'this cfar_plane_core::simulation::Simulation) -> cfar_plane_core::Result<cfar_plane_core::simulation::Expected> { cfar_plane_core::simulation::Simulation::expected(a0) }
fn core_simulation_Simulation_batches<'this>(a0: &'this cfar_plane_core::simulation::Simulation) -> u64 { cfar_plane_core::simulation::Simulation::batches(a0) }
fn core_simulation_Simulation_batch<'this>(a0: &'this cfar_plane_core::simulation::Simulation, a1: u64) -> cfar_plane_core::simulation::Tally { cfar_plane_core::simulation::Simulation::batch(a0, a1) }
fn core_simulation_Simulation_run<'this>(a0: &'this cfar_plane_core::simulation::Simulation) -> cfar_plane_core::simulation::Tally { cfar_plane_core::simulation::Simulation::run(a0) }
const _: () = { fn has<T: Send + Sync>() {} fn f() { has::<cfar_plane_core::simulation::Simulation>() } };

use cfar_plane_core::simulation::Jammer as _;
fn core_simulation_Jammer(value: cfar_plane_core::simulation::Jammer) { match value {
    cfar_plane_core::simulation::Jammer { frequency: f0, jnr_db: f1 } => { let _: f64 = f0; let _: f64 = f1; }
} }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + PartialEq + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_core::simulation::Jammer>() } };

use cfar_plane_core::simulation::Scenario as _;
fn core_simulation_Scenario(value: cfar_plane_core::simulation::Scenario) { match value {
    cfar_plane_core::simulation::Scenario { spectrum: f0, correlation: f1, cnr_db: f2, jammers: f3, elements: f4, ridge_slope: f5, doppler: f6, spatial_frequency: f7, doppler_offset: f8, fluctuation: f9, texture: f10, k_shape: f11, t_dof: f12, power_mismatch_db: f13, training_targets: f14, training_target_snr_db: f15, .. } => { let _: cfar_plane_core::simulation::Spectrum = f0; let _: f64 = f1; let _: f64 = f2; let _: Vec<cfar_plane_core::simulation::Jammer> = f3; let _: usize = f4; let _: f64 = f5; let _: f64 = f6; let _: f64 = f7; let _: Option<f64> = f8; let _: cfar_plane_core::simulation::Fluctuation = f9; let _: cfar_plane_core::simulation::Texture = f10; let _: f64 = f11; let _: f64 = f12; let _: f64 = f13; let _: usize = f14; let _: f64 = f15; }
} }
fn core_simulation_Scenario_broken_assumptions<'this>(a0: &'this cfar_plane_core::simulation::Scenario) -> Vec<String> { cfar_plane_core::simulation::Scenario::broken_assumptions(a0) }
fn core_simulation_Scenario_description<'this>(a0: &'this cfar_plane_core::simulation::Scenario) -> String { cfar_plane_core::simulation::Scenario::description(a0) }
fn core_simulation_Scenario_exact_power_db<'this>(a0: &'this cfar_plane_core::simulation::Scenario) -> Option<f64> { cfar_plane_core::simulation::Scenario::exact_power_db(a0) }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + PartialEq + Default + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_core::simulation::Scenario>() } };

use cfar_plane_core::simulation::Spectrum as _;
fn core_simulation_Spectrum(value: cfar_plane_core::simulation::Spectrum) { match value {
    cfar_plane_core::simulation::Spectrum::Gaussian {  } => { }
    cfar_plane_core::simulation::Spectrum::Exponential {  } => { }
    _ => {}
} }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + Eq + PartialEq + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_core::simulation::Spectrum>() } };

use cfar_plane_core::simulation::Texture as _;
fn core_simulation_Texture(value: cfar_plane_core::simulation::Texture) { match value {
    cfar_plane_core::simulation::Texture::Gaussian {  } => { }
    cfar_plane_core::simulation::Texture::K {  } => { }
    cfar_plane_core::simulation::Texture::StudentT {  } => { }
    _ => {}
} }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + Eq + PartialEq + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_core::simulation::Texture>() } };

use cfar_plane_core::simulation::Tally as _;
fn core_simulation_Tally(value: cfar_plane_core::simulation::Tally) { match value {
    cfar_plane_core::simulation::Tally { .. } => { }
} }
fn core_simulation_Tally_trials<'this>(a0: &'this cfar_plane_core::simulation::Tally) -> u64 { cfar_plane_core::simulation::Tally::trials(a0) }
fn core_simulation_Tally_singular<'this>(a0: &'this cfar_plane_core::simulation::Tally, a1: usize) -> u64 { cfar_plane_core::simulation::Tally::singular(a0, a1) }
fn core_simulation_Tally_detections<'this>(a0: &'this cfar_plane_core::simulation::Tally, a1: usize) -> &'this [u64] { cfar_plane_core::simulation::Tally::detections(a0, a1) }
fn core_simulation_Tally_estimates<'this>(a0: &'this cfar_plane_core::simulation::Tally, a1: usize) -> Vec<cfar_plane_core::simulation::Estimate> { cfar_plane_core::simulation::Tally::estimates(a0, a1) }
fn core_simulation_Tally_merged(a0: cfar_plane_core::simulation::Tally, a1: &cfar_plane_core::simulation::Tally) -> cfar_plane_core::simulation::Tally { cfar_plane_core::simulation::Tally::merged(a0, a1) }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + PartialEq + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_core::simulation::Tally>() } };

use cfar_plane_core::Boundary as _;
fn core_Boundary(value: cfar_plane_core::Boundary) { match value {
    cfar_plane_core::Boundary { .. } => { }
} }
fn core_Boundary_trace<'this>(a0: &'this cfar_plane_core::Boundary) -> Vec<[f64; 2]> { cfar_plane_core::Boundary::trace(a0) }
fn core_Boundary_at<'this>(a0: &'this cfar_plane_core::Boundary, a1: f64) -> f64 { cfar_plane_core::Boundary::at(a0, a1) }
fn core_Boundary_detects<'this>(a0: &'this cfar_plane_core::Boundary, a1: cfar_plane_core::Features) -> bool { cfar_plane_core::Boundary::detects(a0, a1) }
fn core_Boundary_segments<'this>(a0: &'this cfar_plane_core::Boundary) -> Option<Vec<cfar_plane_core::Segment>> { cfar_plane_core::Boundary::segments(a0) }
fn core_Boundary_shifted<'this>(a0: &'this cfar_plane_core::Boundary, a1: f64) -> cfar_plane_core::Boundary { cfar_plane_core::Boundary::shifted(a0, a1) }
fn core_Boundary_highest_pd<'this>(a0: &'this cfar_plane_core::Boundary, a1: cfar_plane_core::Size, a2: f64) -> cfar_plane_core::Result<f64> { cfar_plane_core::Boundary::highest_pd(a0, a1, a2) }
fn core_Boundary_thresholds<'this>(a0: &'this cfar_plane_core::Boundary, a1: cfar_plane_core::Size) -> Vec<cfar_plane_core::ThresholdReport> { cfar_plane_core::Boundary::thresholds(a0, a1) }
fn core_Boundary_retuned<'this>(a0: &'this cfar_plane_core::Boundary, a1: cfar_plane_core::Size, a2: f64) -> cfar_plane_core::Result<cfar_plane_core::Boundary> { cfar_plane_core::Boundary::retuned(a0, a1, a2) }
fn core_Boundary_snr_for_pd<'this>(a0: &'this cfar_plane_core::Boundary, a1: cfar_plane_core::Size, a2: f64, a3: f64) -> cfar_plane_core::Result<Option<f64>> { cfar_plane_core::Boundary::snr_for_pd(a0, a1, a2, a3) }
fn core_Boundary_pfa<'this>(a0: &'this cfar_plane_core::Boundary, a1: cfar_plane_core::Size) -> cfar_plane_core::Result<f64> { cfar_plane_core::Boundary::pfa(a0, a1) }
fn core_Boundary_pd<'this>(a0: &'this cfar_plane_core::Boundary, a1: cfar_plane_core::Size, a2: cfar_plane_core::Target) -> cfar_plane_core::Result<f64> { cfar_plane_core::Boundary::pd(a0, a1, a2) }
fn core_Boundary_pd_with_power<'this>(a0: &'this cfar_plane_core::Boundary, a1: cfar_plane_core::Size, a2: cfar_plane_core::Target, a3: f64) -> cfar_plane_core::Result<f64> { cfar_plane_core::Boundary::pd_with_power(a0, a1, a2, a3) }
fn core_Boundary_false_alarm_density<'this>(a0: &'this cfar_plane_core::Boundary, a1: cfar_plane_core::Size, a2: f64) -> f64 { cfar_plane_core::Boundary::false_alarm_density(a0, a1, a2) }
fn core_Boundary_calibrated<'this>(a0: &'this cfar_plane_core::Boundary, a1: cfar_plane_core::Size, a2: f64) -> cfar_plane_core::Result<(cfar_plane_core::Boundary, f64,)> { cfar_plane_core::Boundary::calibrated(a0, a1, a2) }
fn core_Boundary_pd_grid<'this>(a0: &'this cfar_plane_core::Boundary, a1: cfar_plane_core::Size, a2: &[f64], a3: &[f64]) -> cfar_plane_core::Result<cfar_plane_core::PdGrid> { cfar_plane_core::Boundary::pd_grid(a0, a1, a2, a3) }
fn core_Boundary_pfa_against_power<'this>(a0: &'this cfar_plane_core::Boundary, a1: cfar_plane_core::Size, a2: &[f64]) -> cfar_plane_core::Result<Vec<f64>> { cfar_plane_core::Boundary::pfa_against_power(a0, a1, a2) }
fn core_Boundary_sensitivity<'this>(a0: &'this cfar_plane_core::Boundary, a1: cfar_plane_core::Size) -> cfar_plane_core::Result<cfar_plane_core::Sensitivity> { cfar_plane_core::Boundary::sensitivity(a0, a1) }
const _: () = { fn has<T: Clone + PartialEq + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_core::Boundary>() } };
const _: () = { fn has<T: std::convert::From<cfar_plane_core::Boundary>>() {} fn f() { has::<cfar_plane_core::measured::Rule>() } };

use cfar_plane_core::Interpolation as _;
fn core_Interpolation(value: cfar_plane_core::Interpolation) { match value {
    cfar_plane_core::Interpolation::Cubic {  } => { }
    cfar_plane_core::Interpolation::Monotone {  } => { }
    cfar_plane_core::Interpolation::Linear {  } => { }
    _ => {}
} }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + Eq + PartialEq + Default + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_core::Interpolation>() } };

use cfar_plane_core::Segment as _;
fn core_Segment(value: cfar_plane_core::Segment) { match value {
    cfar_plane_core::Segment { from: f0, to: f1, slope: f2, intercept: f3 } => { let _: f64 = f0; let _: f64 = f1; let _: f64 = f2; let _: f64 = f3; }
} }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + PartialEq + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_core::Segment>() } };

use cfar_plane_core::BestKnown as _;
fn core_BestKnown(value: cfar_plane_core::BestKnown) { match value {
    cfar_plane_core::BestKnown { label: f0, detector: f1, pd: f2, least_snr_db: f3, gain_db: f4, message: f5, .. } => { let _: Option<String> = f0; let _: Option<cfar_plane_core::Detector> = f1; let _: Option<f64> = f2; let _: Option<f64> = f3; let _: Option<f64> = f4; let _: String = f5; }
} }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + PartialEq + Default + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_core::BestKnown>() } };

use cfar_plane_core::Candidate as _;
fn core_Candidate(value: cfar_plane_core::Candidate) { match value {
    cfar_plane_core::Candidate { segments: f0, moved_segment: f1, cost: f2, .. } => { let _: Vec<cfar_plane_core::Segment> = f0; let _: usize = f1; let _: Option<f64> = f2; }
} }
fn core_Candidate_boundary<'this>(a0: &'this cfar_plane_core::Candidate) -> cfar_plane_core::Boundary { cfar_plane_core::Candidate::boundary(a0) }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + PartialEq + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_core::Candidate>() } };

use cfar_plane_core::Conflict as _;
fn core_Conflict(value: cfar_plane_core::Conflict) { match value {
    cfar_plane_core::Conflict { proved: f0, requirements: f1, zones: f2, power_limits: f3, message: f4, .. } => { let _: bool = f0; let _: Vec<usize> = f1; let _: Vec<usize> = f2; let _: Vec<usize> = f3; let _: String = f4; }
} }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + PartialEq + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_core::Conflict>() } };

use cfar_plane_core::Design as _;
fn core_Design(value: cfar_plane_core::Design) { match value {
    cfar_plane_core::Design { detector: f0, desired: f1, report: f2, .. } => { let _: cfar_plane_core::Boundary = f0; let _: Option<cfar_plane_core::Boundary> = f1; let _: cfar_plane_core::Report = f2; }
} }
fn core_Design_with_bound(a0: cfar_plane_core::Design, a1: &cfar_plane_core::Study) -> cfar_plane_core::Result<cfar_plane_core::Design> { cfar_plane_core::Design::with_bound(a0, a1) }
const _: () = { fn has<T: Clone + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_core::Design>() } };

use cfar_plane_core::DesiredReport as _;
fn core_DesiredReport(value: cfar_plane_core::DesiredReport) { match value {
    cfar_plane_core::DesiredReport { pfa: f0, .. } => { let _: f64 = f0; }
} }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + PartialEq + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_core::DesiredReport>() } };

use cfar_plane_core::DetectorReport as _;
fn core_DetectorReport(value: cfar_plane_core::DetectorReport) { match value {
    cfar_plane_core::DetectorReport { pfa: f0, segments: f1, shift: f2, threshold: f3, thresholds: f4, .. } => { let _: f64 = f0; let _: Option<Vec<cfar_plane_core::Segment>> = f1; let _: Option<f64> = f2; let _: Option<f64> = f3; let _: Vec<cfar_plane_core::ThresholdReport> = f4; }
} }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + PartialEq + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_core::DetectorReport>() } };

use cfar_plane_core::Outcome as _;
fn core_Outcome(value: cfar_plane_core::Outcome) { match value {
    cfar_plane_core::Outcome { requirement: f0, pd: f1, margin: f2, met: f3, .. } => { let _: cfar_plane_core::Requirement = f0; let _: f64 = f1; let _: f64 = f2; let _: bool = f3; }
} }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + PartialEq + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_core::Outcome>() } };

use cfar_plane_core::PaperReport as _;
fn core_PaperReport(value: cfar_plane_core::PaperReport) { match value {
    cfar_plane_core::PaperReport { candidates: f0, feasible_candidates: f1, moved_segment: f2, .. } => { let _: usize = f0; let _: usize = f1; let _: usize = f2; }
} }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + PartialEq + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_core::PaperReport>() } };

use cfar_plane_core::PowerOutcome as _;
fn core_PowerOutcome(value: cfar_plane_core::PowerOutcome) { match value {
    cfar_plane_core::PowerOutcome { limit: f0, power_db: f1, pfa: f2, margin: f3, met: f4, .. } => { let _: cfar_plane_core::PowerLimit = f0; let _: f64 = f1; let _: f64 = f2; let _: f64 = f3; let _: bool = f4; }
} }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + PartialEq + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_core::PowerOutcome>() } };

use cfar_plane_core::Report as _;
fn core_Report(value: cfar_plane_core::Report) { match value {
    cfar_plane_core::Report { method: f0, desired: f1, detector: f2, cost: f3, error: f4, lower_bound: f5, upper_bound: f6, paper: f7, spare: f8, maximized_pd: f9, least_snr_db: f10, least_snr_bound_db: f11, best_known: f12, requirements: f13, zones: f14, power_limits: f15, conflict: f16, calibration: f17, .. } => { let _: cfar_plane_core::Method = f0; let _: Option<cfar_plane_core::DesiredReport> = f1; let _: cfar_plane_core::DetectorReport = f2; let _: Option<f64> = f3; let _: Option<f64> = f4; let _: Option<f64> = f5; let _: Option<f64> = f6; let _: Option<cfar_plane_core::PaperReport> = f7; let _: Option<cfar_plane_core::SpareReport> = f8; let _: Option<f64> = f9; let _: Option<f64> = f10; let _: Option<f64> = f11; let _: Option<cfar_plane_core::BestKnown> = f12; let _: Vec<cfar_plane_core::Outcome> = f13; let _: Vec<cfar_plane_core::ZoneOutcome> = f14; let _: Vec<cfar_plane_core::PowerOutcome> = f15; let _: Option<cfar_plane_core::Conflict> = f16; let _: Option<String> = f17; }
} }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + PartialEq + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_core::Report>() } };

use cfar_plane_core::SpareReport as _;
fn core_SpareReport(value: cfar_plane_core::SpareReport) { match value {
    cfar_plane_core::SpareReport { spent: f0, snr_db: f1, drawn_pd: f2, designed_pd: f3, .. } => { let _: bool = f0; let _: f64 = f1; let _: f64 = f2; let _: f64 = f3; }
} }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + PartialEq + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_core::SpareReport>() } };

use cfar_plane_core::ZoneOutcome as _;
fn core_ZoneOutcome(value: cfar_plane_core::ZoneOutcome) { match value {
    cfar_plane_core::ZoneOutcome { zone: f0, snr_db: f1, cos2: f2, pd: f3, margin: f4, met: f5, .. } => { let _: cfar_plane_core::Zone = f0; let _: f64 = f1; let _: f64 = f2; let _: f64 = f3; let _: f64 = f4; let _: bool = f5; }
} }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + PartialEq + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_core::ZoneOutcome>() } };

use cfar_plane_core::design as _;
fn core_design(a0: &cfar_plane_core::Study) -> cfar_plane_core::Result<cfar_plane_core::Design> { cfar_plane_core::design(a0) }

use cfar_plane_core::draft as _;
fn core_draft(a0: &cfar_plane_core::Study, a1: bool) -> cfar_plane_core::Result<cfar_plane_core::Design> { cfar_plane_core::draft(a0, a1) }

use cfar_plane_core::editable_points as _;
fn core_editable_points(a0: &cfar_plane_core::Boundary, a1: cfar_plane_core::Size, a2: f64) -> cfar_plane_core::Result<Vec<[f64; 2]>> { cfar_plane_core::editable_points(a0, a1, a2) }

use cfar_plane_core::paper_candidates as _;
fn core_paper_candidates(a0: &cfar_plane_core::Study) -> cfar_plane_core::Result<Vec<cfar_plane_core::Candidate>> { cfar_plane_core::paper_candidates(a0) }

use cfar_plane_core::requirements_from as _;
fn core_requirements_from(a0: cfar_plane_core::Named, a1: &cfar_plane_core::Study) -> cfar_plane_core::Result<Vec<cfar_plane_core::Requirement>> { cfar_plane_core::requirements_from(a0, a1) }

use cfar_plane_core::stop_zone_from as _;
fn core_stop_zone_from(a0: cfar_plane_core::Named, a1: &cfar_plane_core::Study) -> cfar_plane_core::Result<cfar_plane_core::Zone> { cfar_plane_core::stop_zone_from(a0, a1) }

use cfar_plane_core::Calibrated as _;
fn core_Calibrated(value: cfar_plane_core::Calibrated) { match value {
    cfar_plane_core::Calibrated { boundary: f0, h: f1, threshold: f2, threshold_for_mean: f3, .. } => { let _: cfar_plane_core::Boundary = f0; let _: f64 = f1; let _: f64 = f2; let _: f64 = f3; }
} }
const _: () = { fn has<T: Clone + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_core::Calibrated>() } };

use cfar_plane_core::Detector as _;
fn core_Detector(value: cfar_plane_core::Detector) { match value {
    cfar_plane_core::Detector::Named { 0: f0 } => { let _: cfar_plane_core::Named = f0; }
    cfar_plane_core::Detector::Statistic { 0: f0 } => { let _: cfar_plane_core::Statistic = f0; }
    cfar_plane_core::Detector::TwoStage { 0: f0 } => { let _: cfar_plane_core::TwoStage = f0; }
    _ => {}
} }
fn core_Detector_label<'this>(a0: &'this cfar_plane_core::Detector) -> String { cfar_plane_core::Detector::label(a0) }
fn core_Detector_calibrate<'this>(a0: &'this cfar_plane_core::Detector, a1: cfar_plane_core::Size, a2: f64) -> cfar_plane_core::Result<cfar_plane_core::Boundary> { cfar_plane_core::Detector::calibrate(a0, a1, a2) }
fn core_Detector_examples(a0: f64) -> Vec<(&'static str, cfar_plane_core::Detector,)> { cfar_plane_core::Detector::examples(a0) }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + PartialEq + std::convert::From<cfar_plane_core::Named> + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_core::Detector>() } };
const _: () = { fn has<T: std::convert::From<cfar_plane_core::Detector>>() {} fn f() { has::<cfar_plane_core::Drawing>() } };

use cfar_plane_core::Named as _;
fn core_Named(value: cfar_plane_core::Named) { match value {
    cfar_plane_core::Named { name: f0, parameter: f1 } => { let _: cfar_plane_core::Family = f0; let _: Option<f64> = f1; }
} }
fn core_Named_label(a0: cfar_plane_core::Named) -> String { cfar_plane_core::Named::label(a0) }
fn core_Named_calibrate(a0: cfar_plane_core::Named, a1: cfar_plane_core::Size, a2: f64) -> cfar_plane_core::Result<cfar_plane_core::Calibrated> { cfar_plane_core::Named::calibrate(a0, a1, a2) }
fn core_Named_statistic(a0: cfar_plane_core::Named, a1: cfar_plane_core::Size, a2: f64, a3: f64) -> f64 { cfar_plane_core::Named::statistic(a0, a1, a2, a3) }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + PartialEq + std::convert::From<cfar_plane_core::Family> + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_core::Named>() } };
const _: () = { fn has<T: std::convert::From<cfar_plane_core::Named>>() {} fn f() { has::<cfar_plane_core::Detector>() } };

use cfar_plane_core::ThresholdReport as _;
fn core_ThresholdReport(value: cfar_plane_core::ThresholdReport) { match value {
    cfar_plane_core::ThresholdReport { label: f0, statistic: f1, threshold: f2, statistic_for_mean: f3, threshold_for_mean: f4, .. } => { let _: String = f0; let _: String = f1; let _: f64 = f2; let _: String = f3; let _: f64 = f4; }
} }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + PartialEq + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_core::ThresholdReport>() } };

use cfar_plane_core::TwoStage as _;
fn core_TwoStage(value: cfar_plane_core::TwoStage) { match value {
    cfar_plane_core::TwoStage { first: f0, second: f1, first_pfa: f2, .. } => { let _: cfar_plane_core::Named = f0; let _: cfar_plane_core::Named = f1; let _: f64 = f2; }
} }
fn core_TwoStage_new(a0: cfar_plane_core::Named, a1: cfar_plane_core::Named, a2: f64) -> cfar_plane_core::TwoStage { cfar_plane_core::TwoStage::new(a0, a1, a2) }
fn core_TwoStage_label(a0: cfar_plane_core::TwoStage) -> String { cfar_plane_core::TwoStage::label(a0) }
fn core_TwoStage_calibrate(a0: cfar_plane_core::TwoStage, a1: cfar_plane_core::Size, a2: f64) -> cfar_plane_core::Result<cfar_plane_core::Boundary> { cfar_plane_core::TwoStage::calibrate(a0, a1, a2) }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + PartialEq + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_core::TwoStage>() } };

use cfar_plane_core::Error as _;
fn core_Error(value: cfar_plane_core::Error) { match value {
    cfar_plane_core::Error { kind: f0, field: f1, message: f2, .. } => { let _: cfar_plane_core::ErrorKind = f0; let _: Option<String> = f1; let _: String = f2; }
} }
fn core_Error_invalid(a0: impl std::convert::Into<String>, a1: impl std::convert::Into<String>) -> cfar_plane_core::Error { cfar_plane_core::Error::invalid(a0, a1) }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + PartialEq + std::error::Error + std::fmt::Debug + std::fmt::Display + Send + Sync>() {} fn f() { has::<cfar_plane_core::Error>() } };

use cfar_plane_core::ErrorKind as _;
fn core_ErrorKind(value: cfar_plane_core::ErrorKind) { match value {
    cfar_plane_core::ErrorKind::Invalid {  } => { }
    cfar_plane_core::ErrorKind::Infeasible {  } => { }
    cfar_plane_core::ErrorKind::Inaccurate {  } => { }
    _ => {}
} }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + Eq + PartialEq + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_core::ErrorKind>() } };

use cfar_plane_core::Result as _;
fn core_Result<T, E>(value: cfar_plane_core::Result<T, E>) -> std::result::Result<T, E> { value }

use cfar_plane_core::Family as _;
fn core_Family(value: cfar_plane_core::Family) { match value {
    cfar_plane_core::Family::Kelly {  } => { }
    cfar_plane_core::Family::Amf {  } => { }
    cfar_plane_core::Family::Ace {  } => { }
    cfar_plane_core::Family::Energy {  } => { }
    cfar_plane_core::Family::Kalson {  } => { }
    cfar_plane_core::Family::Abort {  } => { }
    cfar_plane_core::Family::Wabort {  } => { }
    cfar_plane_core::Family::Rao {  } => { }
    cfar_plane_core::Family::Rob {  } => { }
    _ => {}
} }
const _: &[cfar_plane_core::Family] = cfar_plane_core::Family::ALL;
const _: [cfar_plane_core::Family; 9] = cfar_plane_core::Family::CLASSIC;
fn core_Family_label(a0: cfar_plane_core::Family) -> &'static str { cfar_plane_core::Family::label(a0) }
fn core_Family_help(a0: cfar_plane_core::Family) -> cfar_plane_core::FamilyHelp { cfar_plane_core::Family::help(a0) }
fn core_Family_default_parameter(a0: cfar_plane_core::Family) -> Option<f64> { cfar_plane_core::Family::default_parameter(a0) }
fn core_Family_parameter_symbol(a0: cfar_plane_core::Family) -> Option<char> { cfar_plane_core::Family::parameter_symbol(a0) }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + Eq + PartialEq + std::fmt::Debug + std::hash::Hash + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_core::Family>() } };
const _: () = { fn has<T: std::convert::From<cfar_plane_core::Family>>() {} fn f() { has::<cfar_plane_core::Named>() } };

use cfar_plane_core::FamilyHelp as _;
fn core_FamilyHelp(value: cfar_plane_core::FamilyHelp) { match value {
    cfar_plane_core::FamilyHelp { about: f0, statistic: f1, statistic_for_mean: f2, curve: f3, note: f4, .. } => { let _: &'static str = f0; let _: &'static str = f1; let _: &'static str = f2; let _: &'static str = f3; let _: &'static str = f4; }
} }
const _: () = { fn has<T: serde::Serialize + Clone + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_core::FamilyHelp>() } };

use cfar_plane_core::Features as _;
fn core_Features(value: cfar_plane_core::Features) { match value {
    cfar_plane_core::Features { beta: f0, t: f1 } => { let _: f64 = f0; let _: f64 = f1; }
} }
fn core_Features_typical(a0: cfar_plane_core::Size, a1: cfar_plane_core::Target) -> cfar_plane_core::Features { cfar_plane_core::Features::typical(a0, a1) }
fn core_Features_from_vectors(a0: &[num_complex::Complex64], a1: &[num_complex::Complex64], a2: &[num_complex::Complex64]) -> cfar_plane_core::Result<cfar_plane_core::Features> { cfar_plane_core::Features::from_vectors(a0, a1, a2) }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + PartialEq + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_core::Features>() } };

use cfar_plane_core::MAX_STUDY_BYTES as _;
const _: usize = cfar_plane_core::MAX_STUDY_BYTES;

use cfar_plane_core::SNR_LIMITS_DB as _;
const _: [f64; 2] = cfar_plane_core::SNR_LIMITS_DB;

use cfar_plane_core::ABI_LEVELS as _;
const _: [f64; 9] = cfar_plane_core::ABI_LEVELS;

use cfar_plane_core::PdGrid as _;
fn core_PdGrid(value: cfar_plane_core::PdGrid) { match value {
    cfar_plane_core::PdGrid { snr_db: f0, cos2: f1, pd: f2 } => { let _: Vec<f64> = f0; let _: Vec<f64> = f1; let _: Vec<f64> = f2; }
} }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + PartialEq + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_core::PdGrid>() } };

use cfar_plane_core::Sensitivity as _;
fn core_Sensitivity(value: cfar_plane_core::Sensitivity) { match value {
    cfar_plane_core::Sensitivity { pfa: f0, snr_db: f1, kelly_snr_db: f2, loss_db: f3, .. } => { let _: f64 = f0; let _: Option<f64> = f1; let _: Option<f64> = f2; let _: Option<f64> = f3; }
} }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + PartialEq + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_core::Sensitivity>() } };

use cfar_plane_core::abi as _;
fn core_abi(a0: &cfar_plane_core::PdGrid, a1: &cfar_plane_core::PdGrid, a2: f64) -> cfar_plane_core::Result<f64> { cfar_plane_core::abi(a0, a1, a2) }

use cfar_plane_core::envelope as _;
fn core_envelope(a0: cfar_plane_core::Size, a1: f64, a2: &[f64]) -> cfar_plane_core::Result<Vec<f64>> { cfar_plane_core::envelope(a0, a1, a2) }

use cfar_plane_core::frontier as _;
fn core_frontier(a0: cfar_plane_core::Size, a1: f64, a2: cfar_plane_core::Target, a3: cfar_plane_core::Target) -> cfar_plane_core::Result<Vec<[f64; 2]>> { cfar_plane_core::frontier(a0, a1, a2, a3) }

use cfar_plane_core::mean_abi as _;
fn core_mean_abi(a0: &cfar_plane_core::PdGrid, a1: &cfar_plane_core::PdGrid) -> cfar_plane_core::Result<f64> { cfar_plane_core::mean_abi(a0, a1) }

use cfar_plane_core::Size as _;
fn core_Size(value: cfar_plane_core::Size) { match value {
    cfar_plane_core::Size { .. } => { }
} }
fn core_Size_new(a0: usize, a1: usize) -> cfar_plane_core::Result<cfar_plane_core::Size> { cfar_plane_core::Size::new(a0, a1) }
fn core_Size_n(a0: cfar_plane_core::Size) -> usize { cfar_plane_core::Size::n(a0) }
fn core_Size_k(a0: cfar_plane_core::Size) -> usize { cfar_plane_core::Size::k(a0) }
fn core_Size_dof(a0: cfar_plane_core::Size) -> usize { cfar_plane_core::Size::dof(a0) }
const _: () = { fn has<T: Clone + Eq + PartialEq + std::fmt::Debug + std::hash::Hash + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_core::Size>() } };

use cfar_plane_core::Statistic as _;
fn core_Statistic(value: cfar_plane_core::Statistic) { match value {
    cfar_plane_core::Statistic { statistic: f0, parameters: f1, label: f2, .. } => { let _: String = f0; let _: std::collections::BTreeMap<String, f64> = f1; let _: String = f2; }
} }
fn core_Statistic_calibrate<'this>(a0: &'this cfar_plane_core::Statistic, a1: cfar_plane_core::Size, a2: f64) -> cfar_plane_core::Result<cfar_plane_core::Boundary> { cfar_plane_core::Statistic::calibrate(a0, a1, a2) }
fn core_Statistic_new(a0: &str) -> cfar_plane_core::Statistic { cfar_plane_core::Statistic::new(a0) }
fn core_Statistic_with(a0: cfar_plane_core::Statistic, a1: &str, a2: f64) -> cfar_plane_core::Statistic { cfar_plane_core::Statistic::with(a0, a1, a2) }
fn core_Statistic_labelled(a0: cfar_plane_core::Statistic, a1: &str) -> cfar_plane_core::Statistic { cfar_plane_core::Statistic::labelled(a0, a1) }
fn core_Statistic_symbol(a0: &str) -> String { cfar_plane_core::Statistic::symbol(a0) }
fn core_Statistic_label<'this>(a0: &'this cfar_plane_core::Statistic) -> String { cfar_plane_core::Statistic::label(a0) }
fn core_Statistic_retyped<'this>(a0: &'this cfar_plane_core::Statistic, a1: &str, a2: cfar_plane_core::Size) -> cfar_plane_core::Result<cfar_plane_core::Statistic> { cfar_plane_core::Statistic::retyped(a0, a1, a2) }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + PartialEq + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_core::Statistic>() } };

use cfar_plane_core::ChosenAxes as _;
fn core_ChosenAxes(value: cfar_plane_core::ChosenAxes) { match value {
    cfar_plane_core::ChosenAxes { x: f0, y: f1, .. } => { let _: cfar_plane_core::ChosenAxis = f0; let _: cfar_plane_core::ChosenAxis = f1; }
} }
fn core_ChosenAxes_validate<'this>(a0: &'this cfar_plane_core::ChosenAxes) -> cfar_plane_core::Result<()> { cfar_plane_core::ChosenAxes::validate(a0) }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + PartialEq + Default + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_core::ChosenAxes>() } };

use cfar_plane_core::ChosenAxis as _;
fn core_ChosenAxis(value: cfar_plane_core::ChosenAxis) { match value {
    cfar_plane_core::ChosenAxis { range: f0, log: f1, .. } => { let _: Option<[f64; 2]> = f0; let _: Option<bool> = f1; }
} }
fn core_ChosenAxis_is_automatic<'this>(a0: &'this cfar_plane_core::ChosenAxis) -> bool { cfar_plane_core::ChosenAxis::is_automatic(a0) }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + PartialEq + Default + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_core::ChosenAxis>() } };

use cfar_plane_core::Derived as _;
fn core_Derived(value: cfar_plane_core::Derived) { match value {
    cfar_plane_core::Derived::Design {  } => { }
    cfar_plane_core::Derived::Bound {  } => { }
    cfar_plane_core::Derived::Simulation {  } => { }
    cfar_plane_core::Derived::Recording {  } => { }
    cfar_plane_core::Derived::Work {  } => { }
    _ => {}
} }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + Eq + PartialEq + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_core::Derived>() } };

use cfar_plane_core::Drawing as _;
fn core_Drawing(value: cfar_plane_core::Drawing) { match value {
    cfar_plane_core::Drawing::Points { interpolation: f0, points: f1 } => { let _: cfar_plane_core::Interpolation = f0; let _: Vec<[f64; 2]> = f1; }
    cfar_plane_core::Drawing::Named { name: f0, parameter: f1 } => { let _: cfar_plane_core::Family = f0; let _: Option<f64> = f1; }
    cfar_plane_core::Drawing::Fit { picks: f0, degree: f1, pieces: f2 } => { let _: Vec<cfar_plane_core::Pick> = f0; let _: usize = f1; let _: usize = f2; }
    cfar_plane_core::Drawing::Splice { parts: f0 } => { let _: Vec<cfar_plane_core::SplicePart> = f0; }
    cfar_plane_core::Drawing::Formula { formula: f0 } => { let _: String = f0; }
    cfar_plane_core::Drawing::Statistic { 0: f0 } => { let _: cfar_plane_core::Statistic = f0; }
    cfar_plane_core::Drawing::TwoStage { 0: f0 } => { let _: cfar_plane_core::TwoStage = f0; }
    _ => {}
} }
fn core_Drawing_detector<'this>(a0: &'this cfar_plane_core::Drawing) -> Option<cfar_plane_core::Detector> { cfar_plane_core::Drawing::detector(a0) }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + PartialEq + std::convert::From<cfar_plane_core::Detector> + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_core::Drawing>() } };

use cfar_plane_core::Fit as _;
fn core_Fit(value: cfar_plane_core::Fit) { match value {
    cfar_plane_core::Fit { snr_db: f0, cos2: f1, matched_weight: f2, .. } => { let _: [f64; 2] = f0; let _: [f64; 2] = f1; let _: f64 = f2; }
} }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + PartialEq + Default + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_core::Fit>() } };

use cfar_plane_core::Method as _;
fn core_Method(value: cfar_plane_core::Method) { match value {
    cfar_plane_core::Method::Shift {  } => { }
    cfar_plane_core::Method::Paper {  } => { }
    cfar_plane_core::Method::PaperContinuous {  } => { }
    cfar_plane_core::Method::Optimal {  } => { }
    cfar_plane_core::Method::Requirements {  } => { }
    _ => {}
} }
const _: [cfar_plane_core::Method; 4] = cfar_plane_core::Method::FROM_DRAWING;
fn core_Method_label(a0: cfar_plane_core::Method) -> &'static str { cfar_plane_core::Method::label(a0) }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + Eq + PartialEq + std::fmt::Debug + std::hash::Hash + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_core::Method>() } };

use cfar_plane_core::OperatingPoint as _;
fn core_OperatingPoint(value: cfar_plane_core::OperatingPoint) { match value {
    cfar_plane_core::OperatingPoint { snr_db: f0, cos2: f1 } => { let _: f64 = f0; let _: f64 = f1; }
} }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + PartialEq + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_core::OperatingPoint>() } };

use cfar_plane_core::Pick as _;
fn core_Pick(value: cfar_plane_core::Pick) { match value {
    cfar_plane_core::Pick { detector: f0, betas: f1 } => { let _: cfar_plane_core::Named = f0; let _: Vec<f64> = f1; }
} }
fn core_Pick_points<'this>(a0: &'this cfar_plane_core::Pick, a1: cfar_plane_core::Size, a2: f64) -> cfar_plane_core::Result<Vec<[f64; 2]>> { cfar_plane_core::Pick::points(a0, a1, a2) }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + PartialEq + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_core::Pick>() } };

use cfar_plane_core::Preset as _;
fn core_Preset(value: cfar_plane_core::Preset) { match value {
    cfar_plane_core::Preset::DoubleWell {  } => { }
    cfar_plane_core::Preset::AmfRob {  } => { }
    cfar_plane_core::Preset::DoubleWellSmall {  } => { }
    cfar_plane_core::Preset::AmfRobSmall {  } => { }
    cfar_plane_core::Preset::StopZone {  } => { }
    _ => {}
} }
const _: &[cfar_plane_core::Preset] = cfar_plane_core::Preset::ALL;
fn core_Preset_label(a0: cfar_plane_core::Preset) -> &'static str { cfar_plane_core::Preset::label(a0) }
fn core_Preset_study(a0: cfar_plane_core::Preset) -> cfar_plane_core::Study { cfar_plane_core::Preset::study(a0) }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + Eq + PartialEq + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_core::Preset>() } };

use cfar_plane_core::Requirement as _;
fn core_Requirement(value: cfar_plane_core::Requirement) { match value {
    cfar_plane_core::Requirement { snr_db: f0, cos2: f1, at_most: f2, at_least: f3 } => { let _: f64 = f0; let _: f64 = f1; let _: Option<f64> = f2; let _: Option<f64> = f3; }
} }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + PartialEq + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_core::Requirement>() } };

use cfar_plane_core::ShownTargets as _;
fn core_ShownTargets(value: cfar_plane_core::ShownTargets) { match value {
    cfar_plane_core::ShownTargets::Both {  } => { }
    cfar_plane_core::ShownTargets::Matched {  } => { }
    cfar_plane_core::ShownTargets::Mismatched {  } => { }
    _ => {}
} }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + Eq + PartialEq + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_core::ShownTargets>() } };

use cfar_plane_core::SideFigure as _;
fn core_SideFigure(value: cfar_plane_core::SideFigure) { match value {
    cfar_plane_core::SideFigure::Mesa {  } => { }
    cfar_plane_core::SideFigure::Pd {  } => { }
    cfar_plane_core::SideFigure::Roc {  } => { }
    cfar_plane_core::SideFigure::Abi {  } => { }
    cfar_plane_core::SideFigure::Frontier {  } => { }
    cfar_plane_core::SideFigure::FalseAlarms {  } => { }
    cfar_plane_core::SideFigure::Comparison {  } => { }
    cfar_plane_core::SideFigure::Methods {  } => { }
    cfar_plane_core::SideFigure::ClutterPower {  } => { }
    cfar_plane_core::SideFigure::MesaPanels {  } => { }
    cfar_plane_core::SideFigure::Mismatch {  } => { }
    cfar_plane_core::SideFigure::DopplerSteered {  } => { }
    cfar_plane_core::SideFigure::DopplerFixed {  } => { }
    cfar_plane_core::SideFigure::Training {  } => { }
    cfar_plane_core::SideFigure::Threshold {  } => { }
    _ => {}
} }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + Eq + PartialEq + std::fmt::Debug + std::hash::Hash + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_core::SideFigure>() } };

use cfar_plane_core::SpareBudget as _;
fn core_SpareBudget(value: cfar_plane_core::SpareBudget) { match value {
    cfar_plane_core::SpareBudget::Spend {  } => { }
    cfar_plane_core::SpareBudget::Keep {  } => { }
    _ => {}
} }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + Eq + PartialEq + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_core::SpareBudget>() } };

use cfar_plane_core::LeastSnr as _;
fn core_LeastSnr(value: cfar_plane_core::LeastSnr) { match value {
    cfar_plane_core::LeastSnr { pd: f0, cos2: f1, .. } => { let _: f64 = f0; let _: [f64; 2] = f1; }
} }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + PartialEq + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_core::LeastSnr>() } };

use cfar_plane_core::PowerLimit as _;
fn core_PowerLimit(value: cfar_plane_core::PowerLimit) { match value {
    cfar_plane_core::PowerLimit { power_db: f0, at_most: f1, .. } => { let _: [f64; 2] = f0; let _: f64 = f1; }
} }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + PartialEq + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_core::PowerLimit>() } };

use cfar_plane_core::Specification as _;
fn core_Specification(value: cfar_plane_core::Specification) { match value {
    cfar_plane_core::Specification { snr_db: f0, cos2: f1, pd: f2 } => { let _: f64 = f0; let _: f64 = f1; let _: Option<f64> = f2; }
} }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + PartialEq + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_core::Specification>() } };

use cfar_plane_core::SplicePart as _;
fn core_SplicePart(value: cfar_plane_core::SplicePart) { match value {
    cfar_plane_core::SplicePart { detector: f0, to: f1 } => { let _: cfar_plane_core::Named = f0; let _: f64 = f1; }
} }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + PartialEq + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_core::SplicePart>() } };

use cfar_plane_core::Study as _;
fn core_Study(value: cfar_plane_core::Study) { match value {
    cfar_plane_core::Study { version: f0, n: f1, k: f2, pfa: f3, name: f4, notes: f5, boundary: f6, method: f7, max_segments: f8, breakpoints: f9, specifications: f10, weighting: f11, weighting_exponent: f12, fit: f13, spare_budget: f14, maximize: f15, least_snr: f16, requirements: f17, zones: f18, power_limits: f19, calibration: f20, view: f21, pinned: f22, lab: f23, .. } => { let _: u32 = f0; let _: usize = f1; let _: usize = f2; let _: f64 = f3; let _: String = f4; let _: String = f5; let _: Option<cfar_plane_core::Drawing> = f6; let _: cfar_plane_core::Method = f7; let _: usize = f8; let _: Vec<f64> = f9; let _: Vec<cfar_plane_core::Specification> = f10; let _: cfar_plane_core::Weighting = f11; let _: f64 = f12; let _: cfar_plane_core::Fit = f13; let _: cfar_plane_core::SpareBudget = f14; let _: cfar_plane_core::OperatingPoint = f15; let _: Option<cfar_plane_core::LeastSnr> = f16; let _: Vec<cfar_plane_core::Requirement> = f17; let _: Vec<cfar_plane_core::Zone> = f18; let _: Vec<cfar_plane_core::PowerLimit> = f19; let _: Option<cfar_plane_core::calibration::CalibrationRecord> = f20; let _: cfar_plane_core::View = f21; let _: Vec<cfar_plane_core::Study> = f22; let _: cfar_plane_core::simulation::Lab = f23; }
} }
fn core_Study_example_zones<'this>(a0: &'this cfar_plane_core::Study) -> cfar_plane_core::Result<[cfar_plane_core::Zone; 2]> { cfar_plane_core::Study::example_zones(a0) }
fn core_Study_current_calibration<'this>(a0: &'this cfar_plane_core::Study) -> Option<&'this cfar_plane_core::calibration::CalibrationRecord> { cfar_plane_core::Study::current_calibration(a0) }
fn core_Study_uncalibrated<'this>(a0: &'this cfar_plane_core::Study) -> cfar_plane_core::Study { cfar_plane_core::Study::uncalibrated(a0) }
fn core_Study_with_calibration<'this>(a0: &'this cfar_plane_core::Study, a1: &cfar_plane_core::calibration::Calibration, a2: &cfar_plane_core::calibration::Outcome, a3: &cfar_plane_core::calibration::CalibrationSettings, a4: cfar_plane_core::calibration::Clutter) -> Option<cfar_plane_core::Study> { cfar_plane_core::Study::with_calibration(a0, a1, a2, a3, a4) }
fn core_Study_inputs_of<'this>(a0: &'this cfar_plane_core::Study, a1: cfar_plane_core::Derived) -> cfar_plane_core::Study { cfar_plane_core::Study::inputs_of(a0, a1) }
fn core_Study_from_json(a0: &str) -> cfar_plane_core::Result<cfar_plane_core::Study> { cfar_plane_core::Study::from_json(a0) }
fn core_Study_to_json<'this>(a0: &'this cfar_plane_core::Study) -> String { cfar_plane_core::Study::to_json(a0) }
fn core_Study_to_link<'this>(a0: &'this cfar_plane_core::Study) -> String { cfar_plane_core::Study::to_link(a0) }
fn core_Study_from_link(a0: &str) -> cfar_plane_core::Result<cfar_plane_core::Study> { cfar_plane_core::Study::from_link(a0) }
fn core_Study_rescaled<'this>(a0: &'this cfar_plane_core::Study, a1: usize, a2: usize, a3: f64) -> cfar_plane_core::Result<cfar_plane_core::Study> { cfar_plane_core::Study::rescaled(a0, a1, a2, a3) }
fn core_Study_validate<'this>(a0: &'this cfar_plane_core::Study) -> cfar_plane_core::Result<()> { cfar_plane_core::Study::validate(a0) }
fn core_Study_specifications_in_force<'this>(a0: &'this cfar_plane_core::Study) -> Vec<cfar_plane_core::Specification> { cfar_plane_core::Study::specifications_in_force(a0) }
fn core_Study_new(a0: usize, a1: usize, a2: f64) -> cfar_plane_core::Study { cfar_plane_core::Study::new(a0, a1, a2) }
fn core_Study_size<'this>(a0: &'this cfar_plane_core::Study) -> cfar_plane_core::Result<cfar_plane_core::Size> { cfar_plane_core::Study::size(a0) }
fn core_Study_desired<'this>(a0: &'this cfar_plane_core::Study) -> cfar_plane_core::Result<Option<cfar_plane_core::Boundary>> { cfar_plane_core::Study::desired(a0) }
fn core_Study_remedied<'this>(a0: &'this cfar_plane_core::Study, a1: cfar_plane_core::Remedy) -> cfar_plane_core::Result<cfar_plane_core::Study> { cfar_plane_core::Study::remedied(a0, a1) }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + PartialEq + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_core::Study>() } };

use cfar_plane_core::Trajectory as _;
fn core_Trajectory(value: cfar_plane_core::Trajectory) { match value {
    cfar_plane_core::Trajectory::None {  } => { }
    cfar_plane_core::Trajectory::Snr {  } => { }
    cfar_plane_core::Trajectory::Mismatch {  } => { }
    _ => {}
} }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + Eq + PartialEq + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_core::Trajectory>() } };

use cfar_plane_core::View as _;
fn core_View(value: cfar_plane_core::View) { match value {
    cfar_plane_core::View { snr_db: f0, cos2: f1, rivals: f2, other_rivals: f3, figure: f4, show_drawn: f5, show_shifted: f6, show_designed: f7, show_abi: f8, abi_level: f9, show_envelope: f10, levels: f11, snr_range: f12, trajectory: f13, candidate: f14, raw_null: f15, targets: f16, fluctuation: f17, show_known_covariance: f18, wanted_pd: f19, axes: f20, .. } => { let _: f64 = f0; let _: f64 = f1; let _: Vec<cfar_plane_core::Named> = f2; let _: Vec<cfar_plane_core::Detector> = f3; let _: cfar_plane_core::SideFigure = f4; let _: bool = f5; let _: bool = f6; let _: bool = f7; let _: bool = f8; let _: f64 = f9; let _: bool = f10; let _: Vec<f64> = f11; let _: [f64; 2] = f12; let _: cfar_plane_core::Trajectory = f13; let _: Option<usize> = f14; let _: bool = f15; let _: cfar_plane_core::ShownTargets = f16; let _: cfar_plane_core::simulation::Fluctuation = f17; let _: bool = f18; let _: f64 = f19; let _: std::collections::BTreeMap<String, cfar_plane_core::ChosenAxes> = f20; }
} }
fn core_View_all_rivals<'this>(a0: &'this cfar_plane_core::View) -> impl std::iter::Iterator<Item = cfar_plane_core::Detector> { cfar_plane_core::View::all_rivals(a0) }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + PartialEq + Default + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_core::View>() } };

use cfar_plane_core::Weighting as _;
fn core_Weighting(value: cfar_plane_core::Weighting) { match value {
    cfar_plane_core::Weighting::Spread {  } => { }
    cfar_plane_core::Weighting::Uniform {  } => { }
    cfar_plane_core::Weighting::Relative {  } => { }
    cfar_plane_core::Weighting::Mismatch {  } => { }
    _ => {}
} }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + Eq + PartialEq + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_core::Weighting>() } };

use cfar_plane_core::Zone as _;
fn core_Zone(value: cfar_plane_core::Zone) { match value {
    cfar_plane_core::Zone { snr_db: f0, cos2: f1, at_most: f2, at_least: f3, .. } => { let _: [f64; 2] = f0; let _: [f64; 2] = f1; let _: Option<f64> = f2; let _: Option<f64> = f3; }
} }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + PartialEq + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_core::Zone>() } };

use cfar_plane_core::Snr as _;
fn core_Snr(value: cfar_plane_core::Snr) { match value {
    cfar_plane_core::Snr { .. } => { }
} }
fn core_Snr_from_db(a0: f64) -> cfar_plane_core::Result<cfar_plane_core::Snr> { cfar_plane_core::Snr::from_db(a0) }
fn core_Snr_db(a0: cfar_plane_core::Snr) -> f64 { cfar_plane_core::Snr::db(a0) }
fn core_Snr_linear(a0: cfar_plane_core::Snr) -> f64 { cfar_plane_core::Snr::linear(a0) }
const _: () = { fn has<T: Clone + PartialEq + std::cmp::PartialOrd + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_core::Snr>() } };

use cfar_plane_core::Target as _;
fn core_Target(value: cfar_plane_core::Target) { match value {
    cfar_plane_core::Target { .. } => { }
} }
const _: cfar_plane_core::Target = cfar_plane_core::Target::NONE;
fn core_Target_from_db(a0: f64, a1: f64) -> cfar_plane_core::Result<cfar_plane_core::Target> { cfar_plane_core::Target::from_db(a0, a1) }
fn core_Target_snr(a0: cfar_plane_core::Target) -> cfar_plane_core::Snr { cfar_plane_core::Target::snr(a0) }
fn core_Target_cos2(a0: cfar_plane_core::Target) -> f64 { cfar_plane_core::Target::cos2(a0) }
const _: () = { fn has<T: Clone + PartialEq + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_core::Target>() } };
const _: () = { fn has<T: std::convert::From<cfar_plane_core::Target>>() {} fn f() { has::<cfar_plane_core::simulation::Probe>() } };

use cfar_plane_core::PdChange as _;
fn core_PdChange(value: cfar_plane_core::PdChange) { match value {
    cfar_plane_core::PdChange { drawn: f0, designed: f1, kelly: f2, .. } => { let _: Option<f64> = f0; let _: f64 = f1; let _: f64 = f2; }
} }
const _: () = { fn has<T: serde::Serialize + Clone + PartialEq + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_core::PdChange>() } };

use cfar_plane_core::Remedy as _;
fn core_Remedy(value: cfar_plane_core::Remedy) { match value {
    cfar_plane_core::Remedy::MoreTraining { k: f0 } => { let _: usize = f0; }
    cfar_plane_core::Remedy::MoveDrawing {  } => { }
    cfar_plane_core::Remedy::SuitWindows {  } => { }
    cfar_plane_core::Remedy::UseShift {  } => { }
    cfar_plane_core::Remedy::UseNamed { name: f0 } => { let _: cfar_plane_core::Family = f0; }
    cfar_plane_core::Remedy::KeepRejection {  } => { }
    cfar_plane_core::Remedy::LeastSnr {  } => { }
    cfar_plane_core::Remedy::RemoveCalibration {  } => { }
    cfar_plane_core::Remedy::PointToZone { requirement: f0 } => { let _: usize = f0; }
    _ => {}
} }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + Eq + PartialEq + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_core::Remedy>() } };

use cfar_plane_core::Verdict as _;
fn core_Verdict(value: cfar_plane_core::Verdict) { match value {
    cfar_plane_core::Verdict::Designed { report: f0, is_own_detector: f1, sensitivity: f2, matched: f3, mismatched: f4, warnings: f5, .. } => { let _: std::boxed::Box<cfar_plane_core::Report> = f0; let _: bool = f1; let _: cfar_plane_core::Sensitivity = f2; let _: cfar_plane_core::PdChange = f3; let _: cfar_plane_core::PdChange = f4; let _: Vec<cfar_plane_core::Warning> = f5; }
    cfar_plane_core::Verdict::Failed { drawn_pfa: f0, message: f1, .. } => { let _: Option<f64> = f0; let _: String = f1; }
    _ => {}
} }
fn core_Verdict_new(a0: &cfar_plane_core::Study, a1: cfar_plane_core::Result<&cfar_plane_core::Design, &cfar_plane_core::Error>) -> cfar_plane_core::Verdict { cfar_plane_core::Verdict::new(a0, a1) }
fn core_Verdict_warnings<'this>(a0: &'this cfar_plane_core::Verdict) -> &'this [cfar_plane_core::Warning] { cfar_plane_core::Verdict::warnings(a0) }
const _: () = { fn has<T: serde::Serialize + Clone + PartialEq + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_core::Verdict>() } };

use cfar_plane_core::Warning as _;
fn core_Warning(value: cfar_plane_core::Warning) { match value {
    cfar_plane_core::Warning { message: f0, remedy: f1, action: f2, .. } => { let _: String = f0; let _: Option<cfar_plane_core::Remedy> = f1; let _: Option<String> = f2; }
} }
const _: () = { fn has<T: serde::Serialize + Clone + PartialEq + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_core::Warning>() } };

use cfar_plane_text::Lines as _;
fn text_Lines<R>(value: cfar_plane_text::Lines<R>) { match value {
    cfar_plane_text::Lines { .. } => { }
} }
fn text_Lines_new<R: std::io::BufRead>(a0: R) -> std::result::Result<cfar_plane_text::Lines<R>, cfar_plane_text::Error> { cfar_plane_text::Lines::new(a0) }
const _: () = { fn has<T: std::iter::Iterator>() {} fn f<R: std::io::BufRead>() { has::<cfar_plane_text::Lines<R>>() } };

use cfar_plane_text::decode as _;
fn text_decode(a0: &[u8]) -> std::result::Result<String, cfar_plane_text::Error> { cfar_plane_text::decode(a0) }

use cfar_plane_text::Number as _;
fn text_Number(value: cfar_plane_text::Number) { match value {
    cfar_plane_text::Number { re: f0, im: f1 } => { let _: f64 = f0; let _: Option<f64> = f1; }
} }
const _: () = { fn has<T: Clone + PartialEq + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_text::Number>() } };

use cfar_plane_text::number as _;
fn text_number(a0: &str) -> std::result::Result<f64, cfar_plane_text::Error> { cfar_plane_text::number(a0) }

use cfar_plane_text::numbers as _;
fn text_numbers(a0: &str) -> std::result::Result<Vec<f64>, cfar_plane_text::Error> { cfar_plane_text::numbers(a0) }

use cfar_plane_text::points as _;
fn text_points(a0: &str) -> std::result::Result<Vec<[f64; 2]>, cfar_plane_text::Error> { cfar_plane_text::points(a0) }

use cfar_plane_text::range as _;
fn text_range(a0: &str) -> std::result::Result<Vec<f64>, cfar_plane_text::Error> { cfar_plane_text::range(a0) }

use cfar_plane_text::Column as _;
fn text_Column(value: cfar_plane_text::Column) { match value {
    cfar_plane_text::Column { index: f0, .. } => { let _: usize = f0; }
} }
fn text_Column_headings<'this>(a0: &'this cfar_plane_text::Column) -> &'this [String] { cfar_plane_text::Column::headings(a0) }
fn text_Column_is_named<'this>(a0: &'this cfar_plane_text::Column, a1: &[&str]) -> bool { cfar_plane_text::Column::is_named(a0, a1) }
const _: () = { fn has<T: Clone + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_text::Column>() } };

use cfar_plane_text::Table as _;
fn text_Table<L>(value: cfar_plane_text::Table<L>) { match value {
    cfar_plane_text::Table { .. } => { }
} }
fn text_Table_new<L: std::iter::Iterator<Item = std::result::Result<String, cfar_plane_text::Error>>>(a0: L) -> std::result::Result<cfar_plane_text::Table<L>, cfar_plane_text::Error> { cfar_plane_text::Table::new(a0) }
fn text_Table_of_samples<L: std::iter::Iterator<Item = std::result::Result<String, cfar_plane_text::Error>>>(a0: L) -> std::result::Result<cfar_plane_text::Table<L>, cfar_plane_text::Error> { cfar_plane_text::Table::of_samples(a0) }
fn text_Table_doubtful_header<'this, L: std::iter::Iterator<Item = std::result::Result<String, cfar_plane_text::Error>>>(a0: &'this cfar_plane_text::Table<L>) -> Option<usize> { cfar_plane_text::Table::doubtful_header(a0) }
fn text_Table_columns<'this, L: std::iter::Iterator<Item = std::result::Result<String, cfar_plane_text::Error>>>(a0: &'this cfar_plane_text::Table<L>) -> &'this [cfar_plane_text::Column] { cfar_plane_text::Table::columns(a0) }
fn text_Table_count_rows<L: std::iter::Iterator<Item = std::result::Result<String, cfar_plane_text::Error>>>(a0: cfar_plane_text::Table<L>) -> std::result::Result<u64, cfar_plane_text::Error> { cfar_plane_text::Table::count_rows(a0) }
fn text_Table_next_row<'this, L: std::iter::Iterator<Item = std::result::Result<String, cfar_plane_text::Error>>>(a0: &'this mut cfar_plane_text::Table<L>) -> std::result::Result<Option<(usize, Vec<cfar_plane_text::Number>,)>, cfar_plane_text::Error> { cfar_plane_text::Table::next_row(a0) }

use cfar_plane_text::Error as _;
fn text_Error(value: cfar_plane_text::Error) { match value {
    cfar_plane_text::Error { .. } => { }
} }
const _: () = { fn has<T: Clone + Eq + PartialEq + std::error::Error + std::fmt::Debug + std::fmt::Display + Send + Sync>() {} fn f() { has::<cfar_plane_text::Error>() } };

use cfar_plane_recordings::Doubt as _;
fn recordings_Doubt(value: cfar_plane_recordings::Doubt) { match value {
    cfar_plane_recordings::Doubt { message: f0, remedy: f1, .. } => { let _: String = f0; let _: Option<cfar_plane_recordings::ReadingRemedy> = f1; }
} }
const _: () = { fn has<T: serde::Serialize + Clone + Eq + PartialEq + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_recordings::Doubt>() } };

use cfar_plane_recordings::ReadingRemedy as _;
fn recordings_ReadingRemedy(value: cfar_plane_recordings::ReadingRemedy) { match value {
    cfar_plane_recordings::ReadingRemedy::Order {  } => { }
    cfar_plane_recordings::ReadingRemedy::Axes {  } => { }
    cfar_plane_recordings::ReadingRemedy::Variable { name: f0 } => { let _: String = f0; }
    cfar_plane_recordings::ReadingRemedy::RemoveMean {  } => { }
    _ => {}
} }
const _: () = { fn has<T: serde::Serialize + Clone + Eq + PartialEq + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_recordings::ReadingRemedy>() } };

use cfar_plane_recordings::Element as _;
fn recordings_Element(value: cfar_plane_recordings::Element) { match value {
    cfar_plane_recordings::Element::Int8 {  } => { }
    cfar_plane_recordings::Element::Uint8 {  } => { }
    cfar_plane_recordings::Element::Int16 {  } => { }
    cfar_plane_recordings::Element::Uint16 {  } => { }
    cfar_plane_recordings::Element::Int32 {  } => { }
    cfar_plane_recordings::Element::Uint32 {  } => { }
    cfar_plane_recordings::Element::Int64 {  } => { }
    cfar_plane_recordings::Element::Uint64 {  } => { }
    cfar_plane_recordings::Element::Float32 {  } => { }
    cfar_plane_recordings::Element::Float64 {  } => { }
    cfar_plane_recordings::Element::Float16 {  } => { }
    cfar_plane_recordings::Element::Int24 {  } => { }
    _ => {}
} }
fn recordings_Element_of_samples(a0: &str) -> Option<(cfar_plane_recordings::Element, bool,)> { cfar_plane_recordings::Element::of_samples(a0) }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + Eq + PartialEq + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_recordings::Element>() } };

use cfar_plane_recordings::Error as _;
fn recordings_Error(value: cfar_plane_recordings::Error) { match value {
    cfar_plane_recordings::Error::UnknownFormat {  } => { }
    cfar_plane_recordings::Error::Truncated { 0: f0 } => { let _: String = f0; }
    cfar_plane_recordings::Error::TooLarge { 0: f0 } => { let _: String = f0; }
    cfar_plane_recordings::Error::Damaged { place: f0, cause: f1 } => { let _: String = f0; let _: String = f1; }
    cfar_plane_recordings::Error::Unusable { 0: f0 } => { let _: String = f0; }
    cfar_plane_recordings::Error::Text { 0: f0 } => { let _: cfar_plane_text::Error = f0; }
    _ => {}
} }
const _: () = { fn has<T: std::convert::From<cfar_plane_text::Error> + std::error::Error + std::fmt::Debug + std::fmt::Display + Send + Sync>() {} fn f() { has::<cfar_plane_recordings::Error>() } };

use cfar_plane_recordings::RecordingFile as _;
fn recordings_RecordingFile(value: cfar_plane_recordings::RecordingFile) { match value {
    cfar_plane_recordings::RecordingFile { .. } => { }
} }
fn recordings_RecordingFile_open(a0: impl cfar_plane_recordings::Source, a1: Option<&cfar_plane_recordings::Raw>) -> std::result::Result<cfar_plane_recordings::RecordingFile, cfar_plane_recordings::Error> { cfar_plane_recordings::RecordingFile::open(a0, a1) }
fn recordings_RecordingFile_format<'this>(a0: &'this cfar_plane_recordings::RecordingFile) -> &'static str { cfar_plane_recordings::RecordingFile::format(a0) }
fn recordings_RecordingFile_variables<'this>(a0: &'this cfar_plane_recordings::RecordingFile) -> &'this [cfar_plane_recordings::Variable] { cfar_plane_recordings::RecordingFile::variables(a0) }
fn recordings_RecordingFile_variable<'this>(a0: &'this cfar_plane_recordings::RecordingFile, a1: Option<&str>) -> std::result::Result<&'this cfar_plane_recordings::Variable, cfar_plane_recordings::Error> { cfar_plane_recordings::RecordingFile::variable(a0, a1) }
fn recordings_RecordingFile_load<'this>(a0: &'this cfar_plane_recordings::RecordingFile, a1: &cfar_plane_recordings::Layout) -> std::result::Result<cfar_plane_core::measured::Recording, cfar_plane_recordings::Error> { cfar_plane_recordings::RecordingFile::load(a0, a1) }
fn recordings_RecordingFile_read<'this>(a0: &'this cfar_plane_recordings::RecordingFile, a1: &cfar_plane_recordings::Choice) -> std::result::Result<cfar_plane_recordings::Reading, cfar_plane_recordings::Error> { cfar_plane_recordings::RecordingFile::read(a0, a1) }

use cfar_plane_recordings::Variable as _;
fn recordings_Variable(value: cfar_plane_recordings::Variable) { match value {
    cfar_plane_recordings::Variable { name: f0, lengths: f1, axis_names: f2, complex: f3, layout: f4, note: f5, needs_choice: f6, .. } => { let _: String = f0; let _: Vec<u64> = f1; let _: Vec<String> = f2; let _: bool = f3; let _: cfar_plane_recordings::Layout = f4; let _: Option<String> = f5; let _: bool = f6; }
} }
const _: () = { fn has<T: serde::Serialize + Clone + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_recordings::Variable>() } };

use cfar_plane_recordings::Raw as _;
fn recordings_Raw(value: cfar_plane_recordings::Raw) { match value {
    cfar_plane_recordings::Raw { element: f0, big_endian: f1, lengths: f2, skip: f3 } => { let _: cfar_plane_recordings::Element = f0; let _: bool = f1; let _: Vec<u64> = f2; let _: u64 = f3; }
} }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + Eq + PartialEq + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_recordings::Raw>() } };

use cfar_plane_recordings::Layout as _;
fn recordings_Layout(value: cfar_plane_recordings::Layout) { match value {
    cfar_plane_recordings::Layout { variable: f0, quadrature: f1, axes: f2 } => { let _: String = f0; let _: Option<String> = f1; let _: Vec<cfar_plane_recordings::Role> = f2; }
} }
fn recordings_Layout_description<'this>(a0: &'this cfar_plane_recordings::Layout) -> String { cfar_plane_recordings::Layout::description(a0) }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + Eq + PartialEq + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_recordings::Layout>() } };

use cfar_plane_recordings::Role as _;
fn recordings_Role(value: cfar_plane_recordings::Role) { match value {
    cfar_plane_recordings::Role::Pulses {  } => { }
    cfar_plane_recordings::Role::Cells {  } => { }
    cfar_plane_recordings::Role::Channels {  } => { }
    cfar_plane_recordings::Role::Fixed { index: f0 } => { let _: usize = f0; }
    cfar_plane_recordings::Role::Iq { i: f0, q: f1 } => { let _: usize = f0; let _: usize = f1; }
    cfar_plane_recordings::Role::CellPairs {  } => { }
    cfar_plane_recordings::Role::Folded { pulses: f0 } => { let _: usize = f0; }
    _ => {}
} }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + Eq + PartialEq + std::fmt::Debug + std::fmt::Display + Copy + Send + Sync + std::str::FromStr>() {} fn f() { has::<cfar_plane_recordings::Role>() } };

use cfar_plane_recordings::Candidate as _;
fn recordings_Candidate(value: cfar_plane_recordings::Candidate) { match value {
    cfar_plane_recordings::Candidate { axes: f0, shape: f1, excerpt: f2, .. } => { let _: Vec<cfar_plane_recordings::Role> = f0; let _: cfar_plane_core::measured::Extent = f1; let _: cfar_plane_core::measured::Recording = f2; }
} }
fn recordings_Candidate_label<'this>(a0: &'this cfar_plane_recordings::Candidate) -> String { cfar_plane_recordings::Candidate::label(a0) }
const _: () = { fn has<T: std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_recordings::Candidate>() } };

use cfar_plane_recordings::Choice as _;
fn recordings_Choice(value: cfar_plane_recordings::Choice) { match value {
    cfar_plane_recordings::Choice { variable: f0, quadrature: f1, axes: f2, cleanup: f3, .. } => { let _: Option<String> = f0; let _: Option<String> = f1; let _: Option<Vec<cfar_plane_recordings::Role>> = f2; let _: cfar_plane_core::measured::Cleanup = f3; }
} }
const _: () = { fn has<T: serde::de::DeserializeOwned + Clone + Eq + PartialEq + Default + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_recordings::Choice>() } };

use cfar_plane_recordings::Reading as _;
fn recordings_Reading(value: cfar_plane_recordings::Reading) { match value {
    cfar_plane_recordings::Reading { recording: f0, layout: f1, doubts: f2, candidates: f3, .. } => { let _: cfar_plane_core::measured::Recording = f0; let _: cfar_plane_recordings::Layout = f1; let _: Vec<cfar_plane_recordings::Doubt> = f2; let _: Vec<cfar_plane_recordings::Candidate> = f3; }
} }
const _: () = { fn has<T: std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_recordings::Reading>() } };

use cfar_plane_recordings::Source as _;
struct recordings_Source; impl cfar_plane_recordings::Source for recordings_Source { fn size(self: &Self) -> std::io::Result<u64> { loop {} } fn read_at(self: &Self, offset: u64, buffer: &mut [u8]) -> std::io::Result<()> { loop {} } }
const _: () = { fn has<T: cfar_plane_recordings::Source>() {} fn f() { has::<Vec<u8>>() } };
const _: () = { fn has<T: cfar_plane_recordings::Source>() {} fn f() { has::<std::fs::File>() } };

use cfar_plane_plot::Chart as _;
fn plot_Chart(value: cfar_plane_plot::Chart) { match value {
    cfar_plane_plot::Chart { title: f0, caption: f1, .. } => { let _: String = f0; let _: String = f1; }
} }
fn plot_Chart_to_csv<'this>(a0: &'this cfar_plane_plot::Chart) -> String { cfar_plane_plot::Chart::to_csv(a0) }
fn plot_Chart_readings<'this>(a0: &'this cfar_plane_plot::Chart, a1: f64, a2: f64) -> Vec<cfar_plane_plot::Reading> { cfar_plane_plot::Chart::readings(a0, a1, a2) }
fn plot_Chart_to_table<'this>(a0: &'this cfar_plane_plot::Chart) -> cfar_plane_plot::Table { cfar_plane_plot::Chart::to_table(a0) }
fn plot_Chart_choose_axes<'this>(a0: &'this mut cfar_plane_plot::Chart, a1: &cfar_plane_core::ChosenAxes) { cfar_plane_plot::Chart::choose_axes(a0, a1) }
fn plot_Chart_warnings<'this>(a0: &'this cfar_plane_plot::Chart) -> &'this [String] { cfar_plane_plot::Chart::warnings(a0) }
fn plot_Chart_to_pgfplots<'this>(a0: &'this cfar_plane_plot::Chart, a1: &cfar_plane_plot::Style) -> String { cfar_plane_plot::Chart::to_pgfplots(a0, a1) }
fn plot_Chart_to_svg<'this>(a0: &'this cfar_plane_plot::Chart, a1: &cfar_plane_plot::Style) -> String { cfar_plane_plot::Chart::to_svg(a0, a1) }
fn plot_Chart_power(a0: &cfar_plane_core::measured::Recording) -> cfar_plane_plot::Chart { cfar_plane_plot::Chart::power(a0) }
fn plot_Chart_spectrum(a0: &cfar_plane_core::measured::Recording, a1: &cfar_plane_core::measured::Protocol) -> cfar_plane_plot::Chart { cfar_plane_plot::Chart::spectrum(a0, a1) }
fn plot_Chart_set_drawn<'this>(a0: &'this mut cfar_plane_plot::Chart, a1: &cfar_plane_core::Boundary) { cfar_plane_plot::Chart::set_drawn(a0, a1) }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + PartialEq + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_plot::Chart>() } };

use cfar_plane_plot::Reading as _;
fn plot_Reading(value: cfar_plane_plot::Reading) { match value {
    cfar_plane_plot::Reading { label: f0, value: f1, .. } => { let _: String = f0; let _: f64 = f1; }
} }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + PartialEq + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_plot::Reading>() } };

use cfar_plane_plot::CanvasError as _;
fn plot_CanvasError(value: cfar_plane_plot::CanvasError) { match value {
    cfar_plane_plot::CanvasError {  } => { }
} }
const _: () = { fn has<T: Clone + Eq + PartialEq + std::error::Error + std::fmt::Debug + std::fmt::Display + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_plot::CanvasError>() } };

use cfar_plane_plot::CanvasRenderer as _;
fn plot_CanvasRenderer(value: cfar_plane_plot::CanvasRenderer) { match value {
    cfar_plane_plot::CanvasRenderer { .. } => { }
} }
fn plot_CanvasRenderer_new(a0: web_sys::HtmlCanvasElement) -> cfar_plane_plot::Easel { cfar_plane_plot::CanvasRenderer::new(a0) }
fn plot_CanvasRenderer_draw<'this>(a0: &'this mut cfar_plane_plot::Easel, a1: &cfar_plane_plot::Chart, a2: &cfar_plane_plot::Style) -> std::result::Result<cfar_plane_plot::Frame, cfar_plane_plot::CanvasError> { cfar_plane_plot::CanvasRenderer::draw(a0, a1, a2) }
fn plot_CanvasRenderer_draw_still_part<'this>(a0: &'this mut cfar_plane_plot::Easel, a1: &cfar_plane_plot::Chart, a2: &cfar_plane_plot::Style) -> std::result::Result<cfar_plane_plot::Frame, cfar_plane_plot::CanvasError> { cfar_plane_plot::CanvasRenderer::draw_still_part(a0, a1, a2) }
fn plot_CanvasRenderer_draw_moving_part<'this>(a0: &'this cfar_plane_plot::Easel, a1: &cfar_plane_plot::Chart, a2: &cfar_plane_plot::Style, a3: &cfar_plane_plot::Frame) -> std::result::Result<(), cfar_plane_plot::CanvasError> { cfar_plane_plot::CanvasRenderer::draw_moving_part(a0, a1, a2, a3) }
const _: () = { fn has<T: Send + Sync>() {} fn f() { has::<cfar_plane_plot::Easel>() } };

use cfar_plane_plot::Easel as _;
fn plot_Easel(value: cfar_plane_plot::Easel) { match value {
    cfar_plane_plot::Easel { .. } => { }
} }
fn plot_Easel_new(a0: web_sys::HtmlCanvasElement) -> cfar_plane_plot::Easel { cfar_plane_plot::Easel::new(a0) }
fn plot_Easel_draw<'this>(a0: &'this mut cfar_plane_plot::Easel, a1: &cfar_plane_plot::Chart, a2: &cfar_plane_plot::Style) -> std::result::Result<cfar_plane_plot::Frame, cfar_plane_plot::CanvasError> { cfar_plane_plot::Easel::draw(a0, a1, a2) }
fn plot_Easel_draw_still_part<'this>(a0: &'this mut cfar_plane_plot::Easel, a1: &cfar_plane_plot::Chart, a2: &cfar_plane_plot::Style) -> std::result::Result<cfar_plane_plot::Frame, cfar_plane_plot::CanvasError> { cfar_plane_plot::Easel::draw_still_part(a0, a1, a2) }
fn plot_Easel_draw_moving_part<'this>(a0: &'this cfar_plane_plot::Easel, a1: &cfar_plane_plot::Chart, a2: &cfar_plane_plot::Style, a3: &cfar_plane_plot::Frame) -> std::result::Result<(), cfar_plane_plot::CanvasError> { cfar_plane_plot::Easel::draw_moving_part(a0, a1, a2, a3) }
const _: () = { fn has<T: Send + Sync>() {} fn f() { has::<cfar_plane_plot::Easel>() } };

use cfar_plane_plot::Column as _;
fn plot_Column(value: cfar_plane_plot::Column) { match value {
    cfar_plane_plot::Column::Single {  } => { }
    cfar_plane_plot::Column::Double {  } => { }
} }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + Eq + PartialEq + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_plot::Column>() } };

use cfar_plane_plot::Frame as _;
fn plot_Frame(value: cfar_plane_plot::Frame) { match value {
    cfar_plane_plot::Frame { .. } => { }
} }
fn plot_Frame_to_pixel<'this>(a0: &'this cfar_plane_plot::Frame, a1: [f64; 2]) -> [f64; 2] { cfar_plane_plot::Frame::to_pixel(a0, a1) }
fn plot_Frame_to_data<'this>(a0: &'this cfar_plane_plot::Frame, a1: [f64; 2]) -> [f64; 2] { cfar_plane_plot::Frame::to_data(a0, a1) }
fn plot_Frame_shift_and_zoom<'this>(a0: &'this mut cfar_plane_plot::Frame, a1: [f64; 2], a2: [f64; 2], a3: [f64; 2], a4: &mut cfar_plane_core::ChosenAxes) { cfar_plane_plot::Frame::shift_and_zoom(a0, a1, a2, a3, a4) }
fn plot_Frame_take_axes<'this>(a0: &'this mut cfar_plane_plot::Frame, a1: cfar_plane_plot::Frame) { cfar_plane_plot::Frame::take_axes(a0, a1) }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + PartialEq + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_plot::Frame>() } };

use cfar_plane_plot::Style as _;
fn plot_Style(value: cfar_plane_plot::Style) { match value {
    cfar_plane_plot::Style { width: f0, height: f1, pixel_ratio: f2, theme: f3, presentation: f4 } => { let _: f64 = f0; let _: f64 = f1; let _: f64 = f2; let _: cfar_plane_plot::Theme = f3; let _: bool = f4; }
} }
fn plot_Style_journal(a0: cfar_plane_plot::Column, a1: bool) -> cfar_plane_plot::Style { cfar_plane_plot::Style::journal(a0, a1) }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + PartialEq + Default + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_plot::Style>() } };

use cfar_plane_plot::Theme as _;
fn plot_Theme(value: cfar_plane_plot::Theme) { match value {
    cfar_plane_plot::Theme::Light {  } => { }
    cfar_plane_plot::Theme::Dark {  } => { }
    cfar_plane_plot::Theme::Print {  } => { }
    cfar_plane_plot::Theme::Greyscale {  } => { }
    _ => {}
} }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + Eq + PartialEq + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_plot::Theme>() } };

use cfar_plane_plot::CATALOG as _;
const _: &[cfar_plane_plot::CatalogEntry] = cfar_plane_plot::CATALOG;

use cfar_plane_plot::CatalogEntry as _;
fn plot_CatalogEntry(value: cfar_plane_plot::CatalogEntry) { match value {
    cfar_plane_plot::CatalogEntry { name: f0, title: f1, about: f2, figure: f3, table: f4, side: f5, slow: f6, reads_pd: f7, controls: f8, over_snr: f9, .. } => { let _: &'static str = f0; let _: &'static str = f1; let _: &'static str = f2; let _: Option<cfar_plane_plot::Figure> = f3; let _: Option<cfar_plane_plot::TableKind> = f4; let _: Option<cfar_plane_core::SideFigure> = f5; let _: bool = f6; let _: bool = f7; let _: &'static [&'static str] = f8; let _: bool = f9; }
} }
const _: () = { fn has<T: serde::Serialize + Clone + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_plot::CatalogEntry>() } };

use cfar_plane_plot::ChartOptions as _;
fn plot_ChartOptions(value: cfar_plane_plot::ChartOptions) { match value {
    cfar_plane_plot::ChartOptions { coarse: f0, y_range: f1 } => { let _: bool = f0; let _: Option<[f64; 2]> = f1; }
} }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + PartialEq + Default + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_plot::ChartOptions>() } };

use cfar_plane_plot::Figure as _;
fn plot_Figure(value: cfar_plane_plot::Figure) { match value {
    cfar_plane_plot::Figure::Plane {  } => { }
    cfar_plane_plot::Figure::Mesa {  } => { }
    cfar_plane_plot::Figure::Pd {  } => { }
    cfar_plane_plot::Figure::Roc {  } => { }
    cfar_plane_plot::Figure::Abi {  } => { }
    cfar_plane_plot::Figure::Frontier {  } => { }
    cfar_plane_plot::Figure::FalseAlarms {  } => { }
    cfar_plane_plot::Figure::ClutterPower {  } => { }
    cfar_plane_plot::Figure::MesaPanels {  } => { }
    cfar_plane_plot::Figure::Mismatch {  } => { }
    cfar_plane_plot::Figure::DopplerSteered {  } => { }
    cfar_plane_plot::Figure::DopplerFixed {  } => { }
    cfar_plane_plot::Figure::Training {  } => { }
    cfar_plane_plot::Figure::Threshold {  } => { }
    _ => {}
} }
fn plot_Figure_entry(a0: cfar_plane_plot::Figure) -> &'static cfar_plane_plot::CatalogEntry { cfar_plane_plot::Figure::entry(a0) }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + Eq + PartialEq + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_plot::Figure>() } };

use cfar_plane_plot::Figures as _;
fn plot_Figures(value: cfar_plane_plot::Figures) { match value {
    cfar_plane_plot::Figures { .. } => { }
} }
fn plot_Figures_mean_abi<'this>(a0: &'this mut cfar_plane_plot::Figures, a1: &cfar_plane_core::Study, a2: &cfar_plane_core::Boundary) -> cfar_plane_core::Result<f64> { cfar_plane_plot::Figures::mean_abi(a0, a1, a2) }
fn plot_Figures_calibration_lineup<'this>(a0: &'this mut cfar_plane_plot::Figures, a1: &cfar_plane_core::Study) -> cfar_plane_core::Result<cfar_plane_plot::CalibrationLineup> { cfar_plane_plot::Figures::calibration_lineup(a0, a1) }
fn plot_Figures_lab_calibration<'this>(a0: &'this mut cfar_plane_plot::Figures, a1: &cfar_plane_core::Study) -> cfar_plane_core::Result<cfar_plane_plot::LabCalibration> { cfar_plane_plot::Figures::lab_calibration(a0, a1) }
fn plot_Figures_candidate<'this>(a0: &'this mut cfar_plane_plot::Figures, a1: &cfar_plane_core::Study) -> cfar_plane_core::Result<Option<cfar_plane_core::Candidate>> { cfar_plane_plot::Figures::candidate(a0, a1) }
fn plot_Figures_lab_cluster<'this>(a0: &'this mut cfar_plane_plot::Figures, a1: &cfar_plane_core::Study) -> cfar_plane_core::Result<cfar_plane_plot::Chart> { cfar_plane_plot::Figures::lab_cluster(a0, a1) }
fn plot_Figures_lab_run<'this>(a0: &'this mut cfar_plane_plot::Figures, a1: &cfar_plane_core::Study) -> cfar_plane_core::Result<cfar_plane_plot::LabRun> { cfar_plane_plot::Figures::lab_run(a0, a1) }
fn plot_Figures_measured_run<'this>(a0: &'this mut cfar_plane_plot::Figures, a1: &cfar_plane_core::Study) -> cfar_plane_core::Result<cfar_plane_plot::MeasuredRun> { cfar_plane_plot::Figures::measured_run(a0, a1) }
fn plot_Figures_table<'this>(a0: &'this mut cfar_plane_plot::Figures, a1: &cfar_plane_core::Study, a2: cfar_plane_plot::TableKind) -> cfar_plane_core::Result<cfar_plane_plot::Table> { cfar_plane_plot::Figures::table(a0, a1, a2) }
fn plot_Figures_sensitivity<'this>(a0: &'this mut cfar_plane_plot::Figures, a1: &cfar_plane_core::Boundary, a2: cfar_plane_core::Size) -> cfar_plane_core::Result<cfar_plane_core::Sensitivity> { cfar_plane_plot::Figures::sensitivity(a0, a1, a2) }
fn plot_Figures_design<'this>(a0: &'this mut cfar_plane_plot::Figures, a1: &cfar_plane_core::Study) -> cfar_plane_core::Result<std::rc::Rc<cfar_plane_core::Design>> { cfar_plane_plot::Figures::design(a0, a1) }
fn plot_Figures_with_draft<'this, T>(a0: &'this mut cfar_plane_plot::Figures, a1: &cfar_plane_core::Study, a2: bool, a3: impl std::ops::FnOnce(&mut cfar_plane_plot::Figures) -> T) -> T { cfar_plane_plot::Figures::with_draft(a0, a1, a2, a3) }
fn plot_Figures_chart<'this>(a0: &'this mut cfar_plane_plot::Figures, a1: &cfar_plane_core::Study, a2: cfar_plane_plot::Figure, a3: &cfar_plane_plot::ChartOptions) -> cfar_plane_core::Result<cfar_plane_plot::Chart> { cfar_plane_plot::Figures::chart(a0, a1, a2, a3) }
const _: () = { fn has<T: Default + std::fmt::Debug>() {} fn f() { has::<cfar_plane_plot::Figures>() } };

use cfar_plane_plot::Findings as _;
fn plot_Findings(value: cfar_plane_plot::Findings) { match value {
    cfar_plane_plot::Findings { .. } => { }
} }
const _: () = { fn has<T: serde::Serialize + Clone + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_plot::Findings>() } };

use cfar_plane_plot::LabReport as _;
fn plot_LabReport(value: cfar_plane_plot::LabReport) { match value {
    cfar_plane_plot::LabReport { remarks: f0, warnings: f1, charts: f2, table: f3, .. } => { let _: Vec<String> = f0; let _: Vec<String> = f1; let _: Vec<cfar_plane_plot::Chart> = f2; let _: cfar_plane_plot::Table = f3; }
} }
const _: () = { fn has<T: serde::Serialize + Clone + PartialEq + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_plot::LabReport>() } };

use cfar_plane_plot::LabRun as _;
fn plot_LabRun(value: cfar_plane_plot::LabRun) { match value {
    cfar_plane_plot::LabRun { .. } => { }
} }
fn plot_LabRun_simulation<'this>(a0: &'this cfar_plane_plot::LabRun) -> &'this cfar_plane_core::simulation::Simulation { cfar_plane_plot::LabRun::simulation(a0) }
fn plot_LabRun_report<'this>(a0: &'this cfar_plane_plot::LabRun, a1: &cfar_plane_core::simulation::Tally) -> cfar_plane_core::Result<cfar_plane_plot::LabReport> { cfar_plane_plot::LabRun::report(a0, a1) }
const _: () = { fn has<T: Send>() {} fn f() { has::<cfar_plane_plot::LabRun>() } };

use cfar_plane_plot::MeasuredRun as _;
fn plot_MeasuredRun(value: cfar_plane_plot::MeasuredRun) { match value {
    cfar_plane_plot::MeasuredRun { .. } => { }
} }
fn plot_MeasuredRun_boundaries<'this>(a0: &'this cfar_plane_plot::MeasuredRun) -> Vec<cfar_plane_core::Boundary> { cfar_plane_plot::MeasuredRun::boundaries(a0) }
fn plot_MeasuredRun_csv_header<'this>(a0: &'this cfar_plane_plot::MeasuredRun) -> String { cfar_plane_plot::MeasuredRun::csv_header(a0) }
fn plot_MeasuredRun_report<'this>(a0: &'this cfar_plane_plot::MeasuredRun, a1: &cfar_plane_core::measured::Snapshots<'_>, a2: &mut dyn std::ops::FnMut(f64)) -> cfar_plane_core::Result<cfar_plane_plot::Findings> { cfar_plane_plot::MeasuredRun::report(a0, a1, a2) }
const _: () = { fn has<T: std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_plot::MeasuredRun>() } };

use cfar_plane_plot::Sensitivity as _;

use cfar_plane_plot::TableKind as _;
fn plot_TableKind(value: cfar_plane_plot::TableKind) { match value {
    cfar_plane_plot::TableKind::Comparison {  } => { }
    cfar_plane_plot::TableKind::Methods {  } => { }
    _ => {}
} }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + Eq + PartialEq + std::fmt::Debug + Copy + Send + Sync>() {} fn f() { has::<cfar_plane_plot::TableKind>() } };

use cfar_plane_plot::CalibratedStudy as _;
fn plot_CalibratedStudy(value: cfar_plane_plot::CalibratedStudy) { match value {
    cfar_plane_plot::CalibratedStudy { label: f0, study: f1, .. } => { let _: String = f0; let _: cfar_plane_core::Study = f1; }
} }
const _: () = { fn has<T: serde::Serialize + Clone + PartialEq + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_plot::CalibratedStudy>() } };

use cfar_plane_plot::CalibrationLineup as _;
fn plot_CalibrationLineup(value: cfar_plane_plot::CalibrationLineup) { match value {
    cfar_plane_plot::CalibrationLineup { .. } => { }
} }
fn plot_CalibrationLineup_on_recording<'this>(a0: &'this cfar_plane_plot::CalibrationLineup, a1: &cfar_plane_core::measured::Snapshots<'_>, a2: &cfar_plane_core::calibration::Clutter, a3: &mut dyn std::ops::FnMut(f64)) -> cfar_plane_core::Result<cfar_plane_plot::CalibrationReport> { cfar_plane_plot::CalibrationLineup::on_recording(a0, a1, a2, a3) }
const _: () = { fn has<T: std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_plot::CalibrationLineup>() } };

use cfar_plane_plot::CalibrationReport as _;
fn plot_CalibrationReport(value: cfar_plane_plot::CalibrationReport) { match value {
    cfar_plane_plot::CalibrationReport { conclusions: f0, remarks: f1, warnings: f2, charts: f3, tables: f4, choices: f5, .. } => { let _: Vec<String> = f0; let _: Vec<String> = f1; let _: Vec<String> = f2; let _: Vec<cfar_plane_plot::Chart> = f3; let _: Vec<cfar_plane_plot::Table> = f4; let _: Vec<cfar_plane_plot::CalibratedStudy> = f5; }
} }
const _: () = { fn has<T: serde::Serialize + Clone + PartialEq + std::convert::From<cfar_plane_core::Error> + Default + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_plot::CalibrationReport>() } };

use cfar_plane_plot::LabCalibration as _;
fn plot_LabCalibration(value: cfar_plane_plot::LabCalibration) { match value {
    cfar_plane_plot::LabCalibration { .. } => { }
} }
fn plot_LabCalibration_run<'this>(a0: &'this cfar_plane_plot::LabCalibration) -> &'this cfar_plane_core::simulation::CalibrationRun { cfar_plane_plot::LabCalibration::run(a0) }
fn plot_LabCalibration_report<'this>(a0: &'this cfar_plane_plot::LabCalibration, a1: &cfar_plane_core::simulation::CalibrationTally) -> cfar_plane_plot::CalibrationReport { cfar_plane_plot::LabCalibration::report(a0, a1) }
const _: () = { fn has<T: Send + Sync>() {} fn f() { has::<cfar_plane_plot::LabCalibration>() } };

use cfar_plane_plot::Cell as _;
fn plot_Cell(value: cfar_plane_plot::Cell) { match value {
    cfar_plane_plot::Cell { text: f0, value: f1 } => { let _: String = f0; let _: Option<f64> = f1; }
} }
fn plot_Cell_missing() -> cfar_plane_plot::Cell { cfar_plane_plot::Cell::missing() }
fn plot_Cell_fixed(a0: f64, a1: usize) -> cfar_plane_plot::Cell { cfar_plane_plot::Cell::fixed(a0, a1) }
fn plot_Cell_scientific(a0: f64) -> cfar_plane_plot::Cell { cfar_plane_plot::Cell::scientific(a0) }
fn plot_Cell_number(a0: f64) -> cfar_plane_plot::Cell { cfar_plane_plot::Cell::number(a0) }
fn plot_Cell_pd(a0: f64) -> cfar_plane_plot::Cell { cfar_plane_plot::Cell::pd(a0) }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + PartialEq + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_plot::Cell>() } };

use cfar_plane_plot::Table as _;
fn plot_Table(value: cfar_plane_plot::Table) { match value {
    cfar_plane_plot::Table { title: f0, columns: f1, rows: f2 } => { let _: String = f0; let _: Vec<String> = f1; let _: Vec<Vec<cfar_plane_plot::Cell>> = f2; }
} }
fn plot_Table_to_latex<'this>(a0: &'this cfar_plane_plot::Table) -> String { cfar_plane_plot::Table::to_latex(a0) }
fn plot_Table_to_csv<'this>(a0: &'this cfar_plane_plot::Table) -> String { cfar_plane_plot::Table::to_csv(a0) }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + PartialEq + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_plot::Table>() } };

use cfar_plane_lessons::Checked as _;
fn lessons_Checked(value: cfar_plane_lessons::Checked) { match value {
    cfar_plane_lessons::Checked { rows: f0, problem: f1, done: f2, .. } => { let _: Vec<cfar_plane_lessons::Readout> = f0; let _: Option<String> = f1; let _: bool = f2; }
} }
const _: () = { fn has<T: serde::Serialize + Clone + PartialEq + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_lessons::Checked>() } };

use cfar_plane_lessons::Readout as _;
fn lessons_Readout(value: cfar_plane_lessons::Readout) { match value {
    cfar_plane_lessons::Readout { label: f0, text: f1, limit: f2, met: f3, .. } => { let _: String = f0; let _: String = f1; let _: String = f2; let _: Option<bool> = f3; }
} }
const _: () = { fn has<T: serde::Serialize + Clone + PartialEq + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_lessons::Readout>() } };

use cfar_plane_lessons::Lesson as _;
fn lessons_Lesson(value: cfar_plane_lessons::Lesson) { match value {
    cfar_plane_lessons::Lesson { steps: f0, .. } => { let _: Vec<cfar_plane_lessons::Step> = f0; }
} }
fn lessons_Lesson_from_json(a0: &str) -> cfar_plane_core::Result<cfar_plane_lessons::Lesson> { cfar_plane_lessons::Lesson::from_json(a0) }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_lessons::Lesson>() } };

use cfar_plane_lessons::Step as _;
fn lessons_Step(value: cfar_plane_lessons::Step) { match value {
    cfar_plane_lessons::Step { name: f0, .. } => { let _: String = f0; }
} }
fn lessons_Step_check<'this>(a0: &'this cfar_plane_lessons::Step, a1: &cfar_plane_core::Study, a2: &mut cfar_plane_plot::Figures) -> cfar_plane_core::Result<cfar_plane_lessons::Checked> { cfar_plane_lessons::Step::check(a0, a1, a2) }
fn lessons_Step_opening<'this>(a0: &'this cfar_plane_lessons::Step) -> cfar_plane_core::Result<cfar_plane_core::Study> { cfar_plane_lessons::Step::opening(a0) }
fn lessons_Step_solution<'this>(a0: &'this cfar_plane_lessons::Step) -> cfar_plane_core::Result<Option<cfar_plane_core::Study>> { cfar_plane_lessons::Step::solution(a0) }
const _: () = { fn has<T: serde::Serialize + serde::de::DeserializeOwned + Clone + std::fmt::Debug + Send + Sync>() {} fn f() { has::<cfar_plane_lessons::Step>() } };
