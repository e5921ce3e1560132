//! Training windows that slide along range.
//!
//! Neighbouring cells share most of their training vectors. In a run of cells, each S is the sum over the vectors that
//! all of the run shares, those that have yet to leave the window, and those that have entered it. The last two are
//! running sums, so a cell takes four vectors and not K. Nothing is subtracted, so a strong target or a NaN leaves no
//! trace once it is out of the window.

use std::ops::Range;

use fearless_simd::Simd;
use num_complex::Complex64;

use super::kernel::{Entry, Kernel, Quad, WIDTH};
use crate::measured::Window;
use crate::trials::algebra::{add_product, product, sum};
use crate::trials::lanes::Precision;

/// A run keeps a matrix for each of its cells, and no more than this many entries in all, which take 32 MB.
const MOST_ENTRIES: usize = 1 << 19;

/// Tests the cells `tested` of `vectors`, which holds one vector for each range cell.
pub(super) fn slide<S: Simd>(
    kernel: &mut Kernel<S>,
    vectors: &[Complex64],
    tested: Range<usize>,
    window: Window,
    progress: &mut dyn FnMut(f64),
) {
    let (stride, n, zero) = (window.stride, kernel.n(), kernel.format.zero());
    let longest = (window.counts[0] + 1).min(MOST_ENTRIES / (n * n));
    let (mut matrices, mut entered, mut done) = (Vec::new(), Vec::new(), 0);
    // Only cells that are a multiple of the stride apart share training vectors. Each lane takes a quarter of them.
    for class in 0..stride.min(tested.len()) {
        let count = (tested.len() - class).div_ceil(stride);
        let quarter = count.div_ceil(WIDTH);
        let places =
            std::array::from_fn(|lane| class + stride * (lane * quarter).min(count - quarter));
        let mut walk = Walk {
            format: kernel.format,
            window,
            lists: places.map(|place| &vectors[place * n..]),
            lead: tested.start,
            pair: vec![[zero; 2]; n],
        };
        let length = quarter.div_ceil(quarter.div_ceil(longest));
        for first in (0..quarter).step_by(length) {
            let steps = first..quarter.min(first + length);
            matrices.resize(steps.len() * n * n, zero);
            walk.sum_backwards(kernel, &mut matrices, steps.clone());
            kernel.clear(&mut entered);
            for (step, matrix) in steps.zip(matrices.chunks_exact_mut(n * n)) {
                progress((done as f64 / tested.len() as f64).min(1.0));
                done += WIDTH;
                if step > first {
                    walk.enter(step, matrix, &mut entered);
                }
                let shift = step * stride;
                let cells = walk.lists.map(|list| &list[(walk.lead + shift) * n..]);
                kernel.test(matrix, cells, places.map(|place| place + shift));
            }
        }
    }
}

/// Four cells that move through range side by side. At step i a side of the window holds its vectors from number i on.
struct Walk<'a, S: Simd> {
    format: Quad<S>,
    window: Window,
    /// The vectors from each lane's first training cell on.
    lists: [&'a [Complex64]; WIDTH],
    /// The distance from the first training cell to the cell under test.
    lead: usize,
    /// Room for a vector of each side.
    pair: Vec<[Entry<S>; 2]>,
}

impl<S: Simd> Walk<'_, S> {
    /// Where the vector with this number on this side starts in the lists.
    fn start(&self, side: usize, number: usize) -> usize {
        (side * (self.lead + self.window.gap) + number * self.window.stride) * self.pair.len()
    }

    /// Gives each step of a run the sum over those of its training vectors that the first step has too.
    fn sum_backwards(
        &mut self,
        kernel: &mut Kernel<S>,
        matrices: &mut [Entry<S>],
        steps: Range<usize>,
    ) {
        let (size, last) = (self.pair.len().pow(2), steps.end - 1);
        let mut shared = Vec::new();
        for (side, count) in self.window.counts.into_iter().enumerate() {
            shared.extend((last..steps.start + count).map(|number| self.start(side, number)));
        }
        let (earlier, mut later) = matrices.split_at_mut(matrices.len() - size);
        later.fill(self.format.zero());
        kernel.train(later, self.lists, &shared);
        for (step, matrix) in (steps.start..last)
            .zip(earlier.chunks_exact_mut(size))
            .rev()
        {
            self.with_products([step; 2], matrix, later, |own, later, term| {
                *own = sum::<Quad<S>>(*later, term);
            });
            later = matrix;
        }
    }

    /// Adds the two vectors that enter the window at `step` to the sum over those that have `entered`, and that to `matrix`.
    fn enter(&mut self, step: usize, matrix: &mut [Entry<S>], entered: &mut [Entry<S>]) {
        let numbers = self.window.counts.map(|count| step + count - 1);
        self.with_products(numbers, matrix, entered, |own, entered, term| {
            *entered = sum::<Quad<S>>(*entered, term);
            *own = sum::<Quad<S>>(*own, *entered);
        });
    }

    /// Calls `add` for each place in the lower triangles of two matrices, with the entry there of x x† + y y†.
    /// x and y are the vectors with these `numbers` on the two sides.
    fn with_products(
        &mut self,
        numbers: [usize; 2],
        own: &mut [Entry<S>],
        other: &mut [Entry<S>],
        add: impl Fn(&mut Entry<S>, &mut Entry<S>, Entry<S>),
    ) {
        let (format, lists) = (self.format, self.lists);
        let (starts, pair) = (
            [0, 1].map(|side| self.start(side, numbers[side])),
            &mut self.pair[..],
        );
        format.apart(
            #[inline(always)]
            || {
                for (index, [x, y]) in pair.iter_mut().enumerate() {
                    *x = format.gather(lists, starts[0] + index);
                    *y = format.gather(lists, starts[1] + index);
                }
                for (i, &[a, b]) in pair.iter().enumerate() {
                    let row = i * pair.len()..i * pair.len() + i + 1;
                    let entries = own[row.clone()].iter_mut().zip(&mut other[row]);
                    for ((own, other), &[x, y]) in entries.zip(&*pair) {
                        add(
                            own,
                            other,
                            add_product::<Quad<S>>(product::<Quad<S>>(a, x), b, y),
                        );
                    }
                }
            },
        );
    }
}
