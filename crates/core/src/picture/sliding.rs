//! Training windows that slide along range.
//!
//! Neighbouring cells share most of their training vectors. A run of cells sums those that all of it shares, then
//! each half adds those that it shares, and so on down to single cells: about 2 log₂ K vectors for a cell, not K.
//! Nothing is subtracted, so a strong target or a NaN leaves no trace once it is out of the window.

use std::ops::Range;

use fearless_simd::Simd;
use num_complex::Complex64;

use super::kernel::{Entry, Kernel, WIDTH};
use crate::measured::Window;

/// Tests the cells `tested` of `vectors`, which holds one vector for each range cell.
pub(super) fn slide<S: Simd>(
    kernel: &mut Kernel<S>,
    vectors: &[Complex64],
    tested: Range<usize>,
    window: Window,
    progress: &mut dyn FnMut(f64),
) {
    let (stride, n) = (window.stride, kernel.n());
    let (mut matrix, mut spare, mut done) = (Vec::new(), Vec::new(), 0);
    // Only cells that are a multiple of the stride apart share training vectors. Each lane takes a quarter of them.
    for class in 0..stride.min(tested.len()) {
        let count = (tested.len() - class).div_ceil(stride);
        let quarter = count.div_ceil(WIDTH);
        let places =
            std::array::from_fn(|lane| class + stride * (lane * quarter).min(count - quarter));
        let mut walk = Walk {
            kernel,
            window,
            lists: places.map(|place| &vectors[place * n..]),
            places,
            lead: tested.start,
            spare: &mut spare,
            starts: Vec::new(),
            report: &mut || {
                progress((done as f64 / tested.len() as f64).min(1.0));
                done += WIDTH;
            },
        };
        let runs = quarter.div_ceil(window.counts[0] + 1);
        let edge = |run: usize| run * (quarter / runs) + run.min(quarter % runs);
        for run in (0..runs).map(|run| edge(run)..edge(run + 1)) {
            walk.kernel.clear(&mut matrix);
            walk.train(&mut matrix, &|count| run.end - 1..run.start + count);
            walk.halve(&mut matrix, run);
        }
    }
}

/// Four cells that move through range side by side. At step i a side of the window holds its vectors from number i on.
struct Walk<'a, 'k, S: Simd> {
    kernel: &'a mut Kernel<'k, S>,
    window: Window,
    /// The vectors from each lane's first training cell on.
    lists: [&'a [Complex64]; WIDTH],
    /// The number of each lane's first cell among the tested ones.
    places: [usize; WIDTH],
    /// The distance from the first training cell to the cell under test.
    lead: usize,
    spare: &'a mut Vec<Vec<Entry<S>>>,
    starts: Vec<usize>,
    report: &'a mut dyn FnMut(),
}

impl<S: Simd> Walk<'_, '_, S> {
    /// Adds to S, on each side, the vectors whose numbers `numbers` gives for the length of that side.
    fn train(&mut self, matrix: &mut [Entry<S>], numbers: &dyn Fn(usize) -> Range<usize>) {
        let (
            Window {
                stride,
                counts,
                gap,
            },
            n,
        ) = (self.window, self.kernel.n());
        self.starts.clear();
        for (first, count) in [(0, counts[0]), (self.lead + gap, counts[1])] {
            (self.starts).extend(numbers(count).map(|number| (first + number * stride) * n));
        }
        self.kernel.train(matrix, self.lists, &self.starts);
    }

    /// Tests the cells at `steps`, given the sum over the training vectors that they all share.
    fn halve(&mut self, matrix: &mut [Entry<S>], steps: Range<usize>) {
        let Range { start, end } = steps;
        if steps.len() == 1 {
            (self.report)();
            let shift = start * self.window.stride;
            let cell = (self.lead + shift) * self.kernel.n();
            let cells = self.lists.map(|list| &list[cell..]);
            return (self.kernel).test(matrix, cells, self.places.map(|place| place + shift));
        }
        let middle = start.midpoint(end);
        let mut copy = self.spare.pop().unwrap_or_default();
        matrix.clone_into(&mut copy);
        self.train(&mut copy, &|_| middle - 1..end - 1);
        self.halve(&mut copy, start..middle);
        self.spare.push(copy);
        self.train(matrix, &|count| start + count..middle + count);
        self.halve(matrix, middle..end);
    }
}
