//! A first look at a recording: its power over range and time, and its Doppler spectrum.

use std::f64::consts::{PI, TAU};
use std::ops::Range;

use num_complex::Complex64;

use super::{Recording, spread};

const MAP_COLUMNS: usize = 128;
const MAP_ROWS: usize = 64;
/// The pulses in a segment of the spectrum, the frequencies computed, and the segments averaged.
const SEGMENT: usize = 128;
const BINS: usize = 128;
const SEGMENTS: usize = 512;
/// Anything weaker than this share of the strongest value is shown at that level.
const FLOOR: f64 = 1e-10;

/// Mean power in blocks of pulses and cells.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PowerMap {
    /// The middle of each column's pulses, counted from 1.
    pub pulses: Vec<f64>,
    /// The middle of each row's cells, counted from 1.
    pub cells: Vec<f64>,
    /// In dB of the samples' unit, one list for each row.
    pub power_db: Vec<Vec<f64>>,
}

impl Recording {
    /// The power of the finite samples of all channels, in at most 128 × 64 blocks.
    pub fn power_map(&self) -> PowerMap {
        let shape = self.shape();
        let (columns, rows) = (
            blocks(shape.pulses, MAP_COLUMNS),
            blocks(shape.cells, MAP_ROWS),
        );
        let mut power = vec![0.0; rows.len() * columns.len()];
        for (column, pulses) in columns.iter().enumerate() {
            for (row, cells) in rows.iter().enumerate() {
                power[row * columns.len() + column] = self.mean_power(pulses, cells);
            }
        }
        let middle = |block: &Range<usize>| 0.5 * (block.start + block.end + 1) as f64;
        PowerMap {
            pulses: columns.iter().map(middle).collect(),
            cells: rows.iter().map(middle).collect(),
            power_db: decibels(&power)
                .chunks(columns.len())
                .map(Vec::from)
                .collect(),
        }
    }

    fn mean_power(&self, pulses: &Range<usize>, cells: &Range<usize>) -> f64 {
        let (mut sum, mut count) = (0.0, 0u32);
        for pulse in pulses.clone() {
            for cell in cells.clone() {
                let channels = 0..self.shape().channels;
                let powers = channels.map(|channel| self.sample(pulse, cell, channel).norm_sqr());
                for power in powers.filter(|power| power.is_finite()) {
                    (sum, count) = (sum + power, count + 1);
                }
            }
        }
        sum / f64::from(count.max(1))
    }

    /// Welch's estimate with a Hann window, as pairs of cycles a pulse and dB. White noise lies at
    /// its power. It covers all channels of `cell` (from 1), or all cells if there is no such cell.
    pub fn spectrum(&self, cell: Option<usize>) -> Vec<[f64; 2]> {
        let shape = self.shape();
        let cell = cell.filter(|cell| (1..=shape.cells).contains(cell));
        let cells = cell.map_or(0..shape.cells, |cell| cell - 1..cell);
        let length = shape.pulses.min(SEGMENT);
        let taper = |at: usize| (PI * (at as f64 + 0.5) / length as f64).sin().powi(2);
        let window: Vec<_> = (0..length).map(taper).collect();
        let turns: Vec<_> = (0..BINS)
            .map(|at| Complex64::cis(-TAU * at as f64 / BINS as f64))
            .collect();

        let times = shape.pulses / length;
        let (mut power, mut used) = ([0.0; BINS], 0u32);
        for index in spread(times * cells.len() * shape.channels, SEGMENTS) {
            let (start, series) = (index % times * length, index / times);
            let (cell, channel) = (
                cells.start + series / shape.channels,
                series % shape.channels,
            );
            let tapered = |(at, weight)| self.sample(start + at, cell, channel) * weight;
            let segment: Vec<Complex64> = window.iter().enumerate().map(tapered).collect();
            if segment.iter().all(|sample| sample.norm_sqr().is_finite()) {
                used += 1;
                for (bin, power) in power.iter_mut().enumerate() {
                    let terms = segment
                        .iter()
                        .enumerate()
                        .map(|(at, x)| x * turns[at * bin % BINS]);
                    *power += terms.sum::<Complex64>().norm_sqr();
                }
            }
        }
        let scale = f64::from(used.max(1)) * window.iter().map(|w| w * w).sum::<f64>();
        let levels = decibels(&power.map(|power| power / scale));
        let point = |at: usize| {
            [
                at as f64 / BINS as f64 - 0.5,
                levels[(at + BINS / 2) % BINS],
            ]
        };
        (0..=BINS).map(point).collect()
    }
}

/// Splits the indices below `count` into at most `most` nearly equal blocks.
fn blocks(count: usize, most: usize) -> Vec<Range<usize>> {
    let parts = count.min(most);
    let edge = |part: usize| (part as u64 * count as u64 / parts as u64) as usize;
    (0..parts).map(|part| edge(part)..edge(part + 1)).collect()
}

fn decibels(powers: &[f64]) -> Vec<f64> {
    let strongest = powers.iter().copied().fold(0.0, f64::max).min(f64::MAX);
    let floor = if strongest * FLOOR > 0.0 {
        strongest * FLOOR
    } else {
        FLOOR
    };
    let level = |power: &f64| 10.0 * power.clamp(floor, f64::MAX).log10();
    powers.iter().map(level).collect()
}
