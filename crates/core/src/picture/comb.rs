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
use crate::trials::algebra::add_product;
use crate::trials::lanes::Precision;
use crate::{Along, Error, Result};

pub(super) struct Comb {
    filters: usize,
    pub teeth: usize,
    /// The distance from one tooth to the next, in samples of a vector.
    pub pitch: usize,
    /// The places and the values of the samples of the first tooth that are not zero.
    pub tooth: Vec<(usize, Complex64)>,
    /// exp(j2πmf) for each tooth, for each filter with f ≤ 0.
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
        let turn = |index: usize, frequency: f64| Complex64::cis(TAU * index as f64 * frequency);
        let turns = (0..(bank.filters / 2 + 1) * teeth)
            .map(|index| turn(index % teeth, bank.frequency(index / teeth)));
        let tooth = (0..length).map(|index| (index * spacing, turn(index, frequency)));
        Ok(Self {
            filters: bank.filters,
            teeth,
            pitch,
            tooth: tooth.collect(),
            turns: turns.collect(),
        })
    }

    /// The filters at −f and f share their products, and so come in pairs. Those at −0.5 and 0 pair with themselves.
    pub fn pairs(&self) -> usize {
        self.filters / 2 + 1
    }

    /// For both filters of a pair: its number, |Σ exp(j2πmf) a_m|² and Re Σ exp(j2πmf) b_m, where `terms` holds [a_m, b_m].
    #[inline(always)]
    pub fn evaluate<S: Simd>(
        &self,
        format: Quad<S>,
        terms: &[[Entry<S>; 2]],
        pair: usize,
    ) -> [(usize, f64x4<S>, f64x4<S>); 2] {
        let (mut even, mut odd, mut real) = (format.zero(), format.zero(), format.zero());
        for ([a, b], turn) in terms.iter().zip(&self.turns[pair * self.teeth..]) {
            let Entry { re: cos, im: sin } = format.complex(*turn);
            even = Entry::new(even.re + a.re * cos, even.im + a.im * cos);
            odd = Entry::new(odd.re + a.re * sin, odd.im + a.im * sin);
            real = Entry::new(real.re + b.re * cos, real.im + b.im * sin);
        }
        let below = Entry::new(even.re - odd.im, even.im + odd.re);
        let above = Entry::new(even.re + odd.im, even.im - odd.re);
        let mirror = if pair == 0 { 0 } else { self.filters - pair };
        [
            (
                mirror,
                above.re * above.re + above.im * above.im,
                real.re + real.im,
            ),
            (
                pair,
                below.re * below.re + below.im * below.im,
                real.re - real.im,
            ),
        ]
    }

    /// |v†z|²/(v†v) for each of `vectors` and each filter, or 0 where that is not finite.
    #[inline(always)]
    pub fn power<S: Simd>(&self, format: Quad<S>, vectors: &[Complex64]) -> Vec<f64> {
        let n = self.teeth * self.tooth.len();
        let (cells, zero) = (vectors.len() / n, format.zero());
        let mut power = vec![0.0; cells * self.filters];
        let mut terms = vec![[zero; 2]; self.teeth];
        for first in (0..cells).step_by(WIDTH) {
            let places: [usize; WIDTH] = std::array::from_fn(|lane| (first + lane).min(cells - 1));
            let lists = places.map(|place| &vectors[place * n..]);
            format.apart(
                #[inline(always)]
                || {
                    for (tooth, [term, _]) in terms.iter_mut().enumerate() {
                        *term = zero;
                        for &(index, weight) in &self.tooth {
                            let sample = format.gather(lists, tooth * self.pitch + index);
                            *term = add_product::<Quad<S>>(*term, format.complex(weight), sample);
                        }
                    }
                    for pair in 0..self.pairs() {
                        for (filter, output, _) in self.evaluate(format, &terms, pair) {
                            let output = output * (1.0 / n as f64);
                            let output = output
                                .simd_lt(f64::INFINITY)
                                .select(output, zero.re)
                                .to_array();
                            unrolled!(lane in ..WIDTH => {
                                power[places[lane] * self.filters + filter] = output[lane];
                            });
                        }
                    }
                },
            );
        }
        power
    }
}
