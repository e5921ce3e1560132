//! The steering vectors of a bank as one polynomial.
//!
//! The filter at the frequency f has v = Σ exp(j2πmf) b_m. The tooth b_m is pulse m of all channels, steered
//! to the look direction; for a bank in angle it is channel m of all pulses, steered to the look's Doppler.

use std::f64::consts::TAU;

use fearless_simd::f64x4;
use fearless_simd::prelude::*;
use num_complex::Complex64;

use super::Bank;
use super::kernel::{Entry, Quad, WIDTH};
use crate::numeric::wide::unrolled;
use crate::subspace::Look;
use crate::trials::algebra::{add_product, sum};
use crate::trials::lanes::Precision;
use crate::{Along, Error, Result};

pub(super) struct Comb {
    filters: usize,
    pub teeth: usize,
    /// The distance from one tooth to the next, in samples of a vector.
    pub pitch: usize,
    /// The places and the values of the samples of the first tooth that are not zero.
    pub tooth: Vec<(usize, Complex64)>,
    /// For each filter with f ≤ 0: exp(j2πmf) for each lag m between teeth, and then for the first half of the
    /// teeth, with m counted from the middle of the comb.
    turns: Vec<Complex64>,
}

impl Comb {
    pub fn new(bank: Bank, look: Look) -> Result<Self> {
        let (pulses, elements) = ((look.pulses, look.elements), (look.elements, 1));
        let ((teeth, pitch), (length, spacing), frequency) = match bank.along {
            Along::Doppler => (pulses, elements, look.spatial_frequency),
            Along::Angle => (elements, pulses, look.doppler),
        };
        if teeth == 1 {
            let message = match bank.along {
                Along::Doppler => {
                    "Doppler filters need more than one pulse in a vector. Put the filters along angle, or use fewer channels."
                }
                Along::Angle => "Filters in angle need more than one channel in a vector.",
            };
            return Err(Error::invalid("along", message));
        }
        let turn = |place: f64, frequency: f64| Complex64::cis(TAU * place * frequency);
        let centred = (0..teeth.div_ceil(2)).map(|tooth| tooth as f64 - (teeth - 1) as f64 / 2.0);
        let places = (0..teeth).map(|lag| lag as f64).chain(centred);
        let turns = (0..=bank.filters / 2).flat_map(|filter| {
            places
                .clone()
                .map(move |it| turn(it, bank.frequency(filter)))
        });
        let tooth = (0..length).map(|index| (index * spacing, turn(index as f64, frequency)));
        Ok(Self {
            filters: bank.filters,
            teeth,
            pitch,
            tooth: tooth.collect(),
            turns: turns.collect(),
        })
    }

    /// The filters at f and −f share their products, and so come in pairs. Those at −0.5 and 0 pair with themselves.
    #[inline(always)]
    pub fn pairs(&self) -> impl Iterator<Item = Pair<'_>> {
        let rows = self.turns.chunks_exact(self.teeth + self.teeth.div_ceil(2));
        rows.enumerate().map(|(filter, turns)| {
            let (lags, teeth) = turns.split_at(self.teeth);
            let mirror = if filter == 0 {
                0
            } else {
                self.filters - filter
            };
            Pair {
                filters: [filter, mirror],
                lags,
                teeth,
            }
        })
    }

    /// |v†z|²/(v†v) for each of `vectors` and each filter, or 0 where that is not finite.
    #[inline(always)]
    pub fn power<S: Simd>(&self, format: Quad<S>, vectors: &[Complex64]) -> Vec<f64> {
        let n = self.teeth * self.tooth.len();
        let (cells, zero) = (vectors.len() / n, format.zero());
        let mut power = vec![0.0; cells * self.filters];
        let mut terms = vec![zero; self.teeth];
        for first in (0..cells).step_by(WIDTH) {
            let places: [usize; WIDTH] = std::array::from_fn(|lane| (first + lane).min(cells - 1));
            let lists = places.map(|place| &vectors[place * n..]);
            format.apart(
                #[inline(always)]
                || {
                    for (tooth, term) in terms.iter_mut().enumerate() {
                        *term = zero;
                        for &(index, weight) in &self.tooth {
                            let sample = format.gather(lists, tooth * self.pitch + index);
                            *term = add_product::<Quad<S>>(*term, format.complex(weight), sample);
                        }
                    }
                    fold(&mut terms);
                    for pair in self.pairs() {
                        let outputs = pair.outputs(format, &terms);
                        unrolled!(side in ..2 => {
                            let (filter, output) = (pair.filters[side], outputs[side]);
                            let output = output * (1.0 / n as f64);
                            let output = output
                                .simd_lt(f64::INFINITY)
                                .select(output, zero.re)
                                .to_array();
                            unrolled!(lane in ..WIDTH => {
                                power[places[lane] * self.filters + filter] = output[lane];
                            });
                        });
                    }
                },
            );
        }
        power
    }
}

/// Teeth that mirror each other share their products too. This puts the sum of two such terms in the place of the
/// first, and their difference in that of the second. A middle term stays, since its sine is 0.
#[inline(always)]
pub(super) fn fold<S: Simd>(terms: &mut [Entry<S>]) {
    let (low, high) = terms.split_at_mut(terms.len() / 2);
    for (a, b) in low.iter_mut().zip(high.iter_mut().rev()) {
        (*a, *b) = (sum::<Quad<S>>(*a, *b), Entry::new(a.re - b.re, a.im - b.im));
    }
}

/// The filters at f and −f.
pub(super) struct Pair<'a> {
    pub filters: [usize; 2],
    lags: &'a [Complex64],
    teeth: &'a [Complex64],
}

impl Pair<'_> {
    /// |Σ exp(j2πmf) a_m|² of each, given the a_m after [`fold`].
    #[inline(always)]
    pub fn outputs<S: Simd>(&self, format: Quad<S>, folded: &[Entry<S>]) -> [f64x4<S>; 2] {
        let (mut even, mut odd) = (format.zero(), format.zero());
        for ((a, b), turn) in folded.iter().zip(folded.iter().rev()).zip(self.teeth) {
            let Entry { re: cos, im: sin } = format.complex(*turn);
            even = Entry::new(even.re + a.re * cos, even.im + a.im * cos);
            odd = Entry::new(odd.re + b.re * sin, odd.im + b.im * sin);
        }
        let own = Entry::new(even.re - odd.im, even.im + odd.re);
        let mirror = Entry::new(even.re + odd.im, even.im - odd.re);
        [
            own.re * own.re + own.im * own.im,
            mirror.re * mirror.re + mirror.im * mirror.im,
        ]
    }

    /// Re Σ exp(j2πmf) b_m of each.
    #[inline(always)]
    pub fn real_parts<S: Simd>(&self, format: Quad<S>, terms: &[Entry<S>]) -> [f64x4<S>; 2] {
        let mut total = format.zero();
        for (b, turn) in terms.iter().zip(self.lags) {
            let Entry { re: cos, im: sin } = format.complex(*turn);
            total = Entry::new(total.re + b.re * cos, total.im + b.im * sin);
        }
        [total.re - total.im, total.re + total.im]
    }
}
