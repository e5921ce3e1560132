//! Putting stored values, in whatever order they arrive, into their places in a recording.

use std::io::{self, Read};

use cfar_plane_core::measured::{Extent, Recording, Samples};

use crate::{Element, Error, MAX_BYTES, Result, Role};

/// Values are decoded this many at a time.
const BATCH: usize = 4096;

/// Which part of the samples a run of values holds.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Parts {
    Real,
    Imaginary,
    Interleaved,
}

/// How a run of values is stored.
#[derive(Clone, Copy)]
pub(crate) struct Encoding {
    pub(crate) element: Element,
    pub(crate) big_endian: bool,
    pub(crate) parts: Parts,
    /// Whether the first axis runs fastest, as in MATLAB and Fortran.
    pub(crate) column_major: bool,
}

impl Encoding {
    pub(crate) fn item_size(self) -> usize {
        self.element.size()
            * if self.parts == Parts::Interleaved {
                2
            } else {
                1
            }
    }
}

/// A recording that is being filled from an array of the given axis lengths.
pub(crate) struct Assembly {
    samples: Samples,
    shape: Extent,
    lengths: Vec<usize>,
    roles: Vec<Role>,
    /// 1 while a variable that holds only Q is read.
    part: usize,
}

impl Assembly {
    /// `shape` must be what `roles` make of `lengths`.
    pub(crate) fn new(
        shape: Extent,
        lengths: &[usize],
        roles: &[Role],
        single: bool,
    ) -> Result<Self> {
        let count = 2 * shape.pulses * shape.cells * shape.channels;
        let samples = match single {
            true => Samples::Single(zeros(count)?),
            false => Samples::Double(zeros(count)?),
        };
        Ok(Self {
            samples,
            shape,
            lengths: lengths.into(),
            roles: roles.into(),
            part: 0,
        })
    }

    /// From now on real values are the Q parts.
    pub(crate) fn turn_to_quadrature(&mut self) {
        self.part = 1;
    }

    /// Stores the real (0) or imaginary (1) `part` of the array's item at `index`.
    pub(crate) fn put(&mut self, index: &[usize], part: usize, value: f64) {
        if let Some(place) = self.place(index) {
            self.store(place + part, value);
        }
    }

    /// Reads the whole array.
    pub(crate) fn fill(&mut self, reader: &mut dyn Read, encoding: Encoding) -> io::Result<()> {
        let lengths = self.lengths.clone();
        self.fill_block(reader, encoding, &vec![0; lengths.len()], &lengths)
    }

    /// Reads the block of the array that starts at `origin`. It may reach past the array's end.
    pub(crate) fn fill_block(
        &mut self,
        reader: &mut dyn Read,
        encoding: Encoding,
        origin: &[usize],
        extent: &[usize],
    ) -> io::Result<()> {
        let mut fastest_first: Vec<_> = (0..extent.len()).collect();
        if !encoding.column_major {
            fastest_first.reverse();
        }
        let first_part = usize::from(encoding.parts == Parts::Imaginary);
        let mut index = origin.to_vec();
        let mut left: usize = extent.iter().product();
        let mut buffer = vec![0; left.min(BATCH) * encoding.item_size()];
        while left > 0 {
            let batch = &mut buffer[..left.min(BATCH) * encoding.item_size()];
            reader.read_exact(batch)?;
            left -= left.min(BATCH);
            for item in batch.chunks_exact(encoding.item_size()) {
                if let Some(place) = self.place(&index) {
                    for (part, bytes) in item.chunks_exact(encoding.element.size()).enumerate() {
                        let value = encoding.element.decode(bytes, encoding.big_endian);
                        self.store(place + first_part + part, value);
                    }
                }
                for &axis in &fastest_first {
                    index[axis] += 1;
                    if index[axis] < origin[axis] + extent[axis] {
                        break;
                    }
                    index[axis] = origin[axis];
                }
            }
        }
        Ok(())
    }

    pub(crate) fn finish(self) -> Result<Recording> {
        Recording::new(self.shape, self.samples).map_err(|error| Error::Unusable(error.message))
    }

    fn place(&self, index: &[usize]) -> Option<usize> {
        let mut place = self.part;
        for ((&index, &length), role) in index.iter().zip(&self.lengths).zip(&self.roles) {
            if index >= length {
                return None;
            }
            place += role.offset(index, self.shape)?;
        }
        Some(place)
    }

    fn store(&mut self, place: usize, value: f64) {
        match &mut self.samples {
            Samples::Single(samples) => samples[place] = value as f32,
            Samples::Double(samples) => samples[place] = value,
        }
    }
}

fn zeros<T: Copy + Default>(count: usize) -> Result<Vec<T>> {
    let bytes = count as u64 * size_of::<T>() as u64;
    if bytes > MAX_BYTES {
        return Err(Error::TooLarge("The decoded recording".into()));
    }
    let mut values = Vec::new();
    values.try_reserve_exact(count).map_err(|_| {
        let size = bytes >> 20;
        Error::Unusable(format!(
            "There is not enough memory for {size} MB of samples."
        ))
    })?;
    values.resize(count, T::default());
    Ok(values)
}
