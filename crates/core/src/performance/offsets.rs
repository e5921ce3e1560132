//! Targets at a range of offsets from one or more filters, as the detector sees them.
//!
//! The scenario turns an offset into a gain, from input SNR to SNR, and a cos²θ. So a band of offsets and input SNRs
//! is a region of the mesa plot, and its worst Pd lies on that region's [outline](super::outline).

use std::rc::Rc;

use super::outline::{Edge, outermost};
use super::scan::{Path, summit};
use super::{Setting, Side};
use crate::limits::SNR_DB;
use crate::numeric::linspace;
use crate::simulation::Environment;
use crate::{Along, Band, BandTarget, Error, Result, Study};

/// Samples across one bin. The gain is a trigonometric polynomial, and these bracket each of its turns.
const SAMPLES_PER_BIN: f64 = 8.0;
/// A step is halved while its middle is further than this from the chord, in dB of gain or in cos²θ.
/// That follows a jammer's notch, which can be far narrower than a bin.
const SAG: (f64, f64) = (0.02, 2e-3);
const MAX_HALVINGS: usize = 14;
/// Changes under this are rounding, and make no turn.
const LEVEL: f64 = 1e-9;
/// Each sample costs N² operations. This limit on filters × bins × N² keeps a band under about a second.
const MAX_WORK: f64 = 5e7;
/// The rows of cos²θ in a band's outline.
const OUTLINE_ROWS: usize = 48;

/// The SNRs at which a band holds.
#[derive(Clone, Copy)]
pub(crate) enum Strengths {
    Every,
    /// A range of input SNR in dB. Like every limit, it ends at the highest SNR that is computed.
    Input([f64; 2]),
}

impl From<&Band> for Strengths {
    fn from(band: &Band) -> Self {
        band.input_snr_db.map_or(Self::Every, Self::Input)
    }
}

impl Strengths {
    fn snr_db(self, spot: Spot) -> [f64; 2] {
        match self {
            Self::Every => SNR_DB.into_inner().into(),
            Self::Input(range) => range.map(|db| (db + spot.gain_db).min(*SNR_DB.end())),
        }
    }
}

/// A target at one offset from one filter.
#[derive(Clone, Copy)]
pub(crate) struct Spot {
    doppler: f64,
    offset_bins: f64,
    pub gain_db: f64,
    pub cos2: f64,
}

impl Spot {
    pub fn at(self, snr_db: f64) -> Setting {
        let place = BandTarget {
            filter: self.doppler,
            offset_bins: self.offset_bins,
            input_snr_db: snr_db - self.gain_db,
        };
        Setting {
            place: Some(place),
            ..Setting::target(snr_db, self.cos2)
        }
    }
}

type Filter = Rc<dyn Fn(f64) -> Spot>;

/// Neighbouring offsets from one filter, along which neither the gain nor cos²θ turns.
struct Run {
    filter: Filter,
    spots: Vec<Spot>,
}

/// The targets of a band, at any strength.
pub(crate) struct Offsets(Vec<Run>);

impl Offsets {
    /// `field` names the range in an error.
    pub fn new(study: &Study, field: &str, [near, far]: [f64; 2], along: Along) -> Result<Self> {
        let (size, scenario) = (study.size()?, &study.lab.scenario);
        let (environment, bins) = (
            Environment::as_designed(size, scenario)?,
            scenario.bins(size, along),
        );
        let noun = match along {
            Along::Doppler => "pulse",
            Along::Angle => "element",
        };
        let refuse = |cause: String| Err(Error::invalid(field, format!("{field}: {cause}")));
        if bins == 1.0 {
            return refuse(format!(
                "the scenario has only one {noun}, so it cannot tell such offsets apart"
            ));
        }
        if near > 0.5 * bins {
            return refuse(format!(
                "with {bins} {noun}s, no target is more than {} bins from a filter",
                0.5 * bins
            ));
        }
        let (far, filters) = (far.min(0.5 * bins), study.filters_in_force()?);
        let most = MAX_WORK / (2.0 * (far - near + 1.0) * (study.n as f64).powi(2));
        if filters.len() as f64 > most {
            return refuse(format!(
                "at this N, so wide a range can be held over at most {} filters",
                most.floor()
            ));
        }
        let mut runs = Vec::new();
        for doppler in filters {
            let response = environment.filter_along(doppler, along, bins);
            let filter: Filter = Rc::new(move |offset_bins| {
                let (gain, cos2) = response(offset_bins);
                Spot {
                    doppler,
                    offset_bins,
                    gain_db: 10.0 * gain.max(1e-30).log10(),
                    cos2,
                }
            });
            for side in [1.0, -1.0] {
                runs.extend(cut_at_turns(
                    &filter,
                    sampled(&filter, side * near, side * far),
                ));
            }
        }
        Ok(Self(runs))
    }

    pub fn of_band(study: &Study, index: usize, band: &Band) -> Result<Self> {
        let field = format!("band {}", index + 1);
        Self::new(study, &field, band.offset_bins, band.along).map_err(|error| Error {
            field: Some(format!("bands[{index}]")),
            ..error
        })
    }

    /// The targets at which the gain or cos²θ is highest or lowest among its neighbours.
    pub fn turns(&self) -> impl Iterator<Item = Spot> + Clone {
        (self.0.iter()).flat_map(|run| [run.spots[0], run.spots[run.spots.len() - 1]])
    }

    /// A rectangle of the mesa plot that the band covers: all strengths of the target that is furthest toward `side`.
    pub fn inner_place(&self, strengths: Strengths, side: Side) -> Option<[[f64; 2]; 2]> {
        let badness = |spot: &Spot| side.sign() * spot.cos2;
        let spot = (self.turns()).max_by(|a, b| badness(a).total_cmp(&badness(b)))?;
        Some([strengths.snr_db(spot), [spot.cos2; 2]])
    }

    /// Paths among which the worst Pd lies: stretches of the weakest and of the strongest targets, and of
    /// all strengths at a turn.
    pub(super) fn paths(&self, strengths: Strengths, side: Side) -> Vec<Path> {
        let point = |spot: Spot, end: usize| {
            let mismatch_db = 10.0 * (1.0 - spot.cos2).max(1e-12).log10();
            let across_db = strengths.snr_db(spot)[end] + mismatch_db;
            [across_db, -side.sign() * mismatch_db]
        };
        let turns: Vec<Spot> = self.turns().collect();
        let ray = |(index, &spot): (usize, &Spot)| Edge {
            ends: [point(spot, 0), point(spot, 1)],
            path: index,
            part: [0.0, 1.0],
        };
        let mut edges: Vec<Edge> = turns.iter().enumerate().map(ray).collect();
        let arcs = || self.0.iter().flat_map(|run| [(run, 0), (run, 1)]);
        for (index, (run, end)) in arcs().enumerate() {
            edges.extend(run.spots.windows(2).map(|pair| Edge {
                ends: [point(pair[0], end), point(pair[1], end)],
                path: turns.len() + index,
                part: [pair[0].offset_bins, pair[1].offset_bins],
            }));
        }
        let arcs: Vec<_> = arcs().collect();
        let mut parts = outermost(&edges, |path| path < turns.len());
        if parts.is_empty() {
            // Single targets have no edges.
            parts.extend((0..turns.len()).map(|index| (index, [0.0; 2])));
        }
        let path = |(index, [from, to]): (usize, [f64; 2])| -> Path {
            let mix = move |share: f64| from + share * (to - from);
            if let Some(&spot) = turns.get(index) {
                let [low, high] = strengths.snr_db(spot);
                return Rc::new(move |share| spot.at(low + mix(share) * (high - low)));
            }
            let (run, end) = arcs[index - turns.len()];
            let filter = run.filter.clone();
            Rc::new(move |share| {
                let spot = filter(mix(share));
                spot.at(strengths.snr_db(spot)[end])
            })
        };
        parts.into_iter().map(path).collect()
    }

    /// A polygon [SNR in dB, cos²θ] round the band, which at each cos²θ goes from its weakest target to its strongest.
    fn outline(&self, strengths: Strengths) -> Vec<[f64; 2]> {
        let matches = self.turns().map(|spot| spot.cos2);
        let (lowest, highest) = (
            matches.clone().fold(1.0, f64::min),
            matches.fold(0.0, f64::max),
        );
        let (mut left, mut right) = (Vec::new(), Vec::new());
        for cos2 in linspace(lowest, highest, OUTLINE_ROWS) {
            let crossing = |pair: &[Spot]| {
                let (a, b) = (pair[0], pair[1]);
                let is_inside =
                    (a.cos2.min(b.cos2) - LEVEL..=a.cos2.max(b.cos2) + LEVEL).contains(&cos2);
                let share = ((cos2 - a.cos2).abs() / (b.cos2 - a.cos2).abs().max(LEVEL)).min(1.0);
                let gain_db = a.gain_db + share * (b.gain_db - a.gain_db);
                is_inside.then(|| strengths.snr_db(Spot { gain_db, ..a }))
            };
            let ranges = (self.0.iter().flat_map(|run| run.spots.windows(2))).filter_map(crossing);
            if let Some([low, high]) = ranges.reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])]) {
                left.push([low, cos2]);
                right.push([high, cos2]);
            }
        }
        left.extend(right.into_iter().rev());
        left
    }
}

impl Study {
    /// The region that a band becomes in the mesa plot, in the study's scenario: the corners [SNR in dB, cos²θ] of a
    /// polygon round it.
    ///
    /// # Errors
    /// If the scenario does not fit N, or has no such offsets.
    pub fn band_outline(&self, band: &Band) -> Result<Vec<[f64; 2]>> {
        let offsets = Offsets::new(self, "the band", band.offset_bins, band.along)?;
        Ok(offsets.outline(band.into()))
    }

    /// The Doppler frequencies of the filters at which bands hold: those of the bank that lie in `filters`, or else
    /// the scenario's own. The bank has a filter at each multiple of one over the number of pulses.
    pub(crate) fn filters_in_force(&self) -> Result<Vec<f64>> {
        let Some([from, to]) = self.filters else {
            return Ok(vec![self.lab.scenario.doppler]);
        };
        let pulses = (self.n / self.lab.scenario.elements).max(1);
        let [first, last] = [from * pulses as f64 - 1e-6, to * pulses as f64 + 1e-6];
        let indices = first.ceil() as i32..=last.floor() as i32;
        if indices.is_empty() {
            let message = format!(
                "no filter of the bank lies between {from} and {to}: its filters are at the multiples of 1/{pulses}"
            );
            return Err(Error::invalid("filters", message));
        }
        // The filters at −0.5 and 0.5 are one.
        let dopplers = indices.take(pulses).map(|it| f64::from(it) / pulses as f64);
        Ok(dopplers.collect())
    }
}

/// Spots from one offset to another, between which the gain and cos²θ are nearly straight.
fn sampled(filter: &Filter, from: f64, to: f64) -> Vec<Spot> {
    fn halve(filter: &Filter, spots: &mut Vec<Spot>, end: Spot, depth: usize) {
        let start = spots[spots.len() - 1];
        let middle = filter(0.5 * (start.offset_bins + end.offset_bins));
        let sag = |of: fn(Spot) -> f64| (of(middle) - 0.5 * (of(start) + of(end))).abs();
        if depth < MAX_HALVINGS && (sag(|it| it.gain_db) > SAG.0 || sag(|it| it.cos2) > SAG.1) {
            halve(filter, spots, middle, depth + 1);
            halve(filter, spots, end, depth + 1);
        } else {
            spots.extend([middle, end]);
        }
    }
    let steps = ((to - from).abs() * SAMPLES_PER_BIN).ceil().max(1.0) as usize;
    let mut spots = vec![filter(from)];
    for offset in linspace(from, to, steps + 1).skip(1) {
        halve(filter, &mut spots, filter(offset), 0);
    }
    spots
}

/// The spots in runs, with each turn of the gain or of cos²θ located exactly.
fn cut_at_turns(filter: &Filter, mut spots: Vec<Spot>) -> Vec<Run> {
    let side = (spots[0].offset_bins + spots[spots.len() - 1].offset_bins).signum();
    // A turn can lie within the first or the last step, where only a sample beyond the end brackets it.
    let last = spots.len() - 1;
    let beyond =
        |end: usize, inner: usize| filter(2.0 * spots[end].offset_bins - spots[inner].offset_bins);
    let padded = [&[beyond(0, 1)], &spots[..], &[beyond(last, last - 1)]].concat();
    let inside = side * spots[0].offset_bins + LEVEL..side * spots[last].offset_bins - LEVEL;
    let mut turns = Vec::new();
    for of in [|it: Spot| it.cos2, |it: Spot| it.gain_db] {
        for three in padded.windows(3) {
            let (before, after) = (of(three[1]) - of(three[0]), of(three[2]) - of(three[1]));
            if before * after <= 0.0 && before.abs() > LEVEL {
                let point = |it: Spot| [side * it.offset_bins, before.signum() * of(it), 0.0];
                let bracket = [0, 1, 2].map(|index| point(three[index]));
                let [distance, ..] = summit(bracket, |distance| point(filter(side * distance)));
                turns.extend(inside.contains(&distance).then_some(side * distance));
            }
        }
    }
    spots.extend(turns.iter().map(|&offset| filter(offset)));
    spots.sort_by(|a, b| a.offset_bins.abs().total_cmp(&b.offset_bins.abs()));
    let mut runs: Vec<Vec<Spot>> = vec![Vec::new()];
    for spot in spots {
        let run = runs.len() - 1;
        runs[run].push(spot);
        if turns.contains(&spot.offset_bins) && runs[run].len() > 1 {
            runs.push(vec![spot]);
        }
    }
    let run = |spots| Run {
        filter: filter.clone(),
        spots,
    };
    runs.into_iter().map(run).collect()
}
