//! Putting stored values, in whatever order they arrive, into their places in a recording.

use std::io::{self, Read};

use cfar_plane_core::measured::{Extent, Recording, Samples};
use cfar_plane_core::prose::grouped;

use crate::encoding::{Encoding, Packing};
use crate::{Error, MAX_BYTES, Result, Role};

/// Items are read in batches of about this many bytes.
const BATCH: usize = 1 << 16;

/// A recording that is being filled from an array of the given axis lengths.
pub(crate) struct Assembly {
    samples: Samples,
    shape: Extent,
    lengths: Vec<usize>,
    roles: Vec<Role>,
    /// 1 while a variable that holds only Q is read.
    part: usize,
    /// Where the member of a stack that is being read starts.
    origin: usize,
    is_blanked: bool,
    packing: Option<Packing>,
    /// How many values lay outside their valid range.
    invalid: u64,
    /// The values of I and of Q that together mark a sample that was never written.
    unwritten: [Option<f64>; 2],
    /// What the reader found amiss on its way.
    pub(crate) doubts: Vec<String>,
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
            origin: 0,
            is_blanked: false,
            packing: None,
            invalid: 0,
            unwritten: [None; 2],
            doubts: Vec::new(),
        })
    }

    /// From now on real values are the Q parts.
    pub(crate) fn turn_to_quadrature(&mut self) {
        self.part = 1;
    }

    /// Sets what the numbers that come next stand for.
    pub(crate) fn unpack_with(&mut self, packing: &Packing) {
        self.packing = (*packing != Packing::default()).then(|| packing.clone());
        for part in self.part..2 {
            self.unwritten[part] = packing.unwritten.map(|it| packing.unpack(it[part]));
        }
    }

    /// Marks the values that come next as missing, for an array that has holes.
    pub(crate) fn blank(&mut self) {
        if std::mem::replace(&mut self.is_blanked, true) {
            return;
        }
        let count = 2 * self.shape.index(self.shape.pulses, 0, 0);
        for place in (self.part..count).step_by(1 + self.part) {
            self.store(place, f64::NAN);
        }
    }

    /// Fills the array from its slices along the first axis, each of which `read` takes for a whole array.
    pub(crate) fn fill_slices(
        &mut self,
        read: impl Fn(usize, &mut Self) -> Result<()>,
    ) -> Result<()> {
        // Afterwards a slice with holes could not blank itself without erasing the others.
        self.blank();
        let (length, role) = (self.lengths.remove(0), self.roles.remove(0));
        for at in 0..length {
            if let Some(origin) = role.offset(at, self.shape) {
                self.origin = origin;
                read(at, self)?;
            }
        }
        self.lengths.insert(0, length);
        self.roles.insert(0, role);
        self.origin = 0;
        Ok(())
    }

    /// Stores the real (0) or imaginary (1) `part` of the array's item at `index`.
    pub(crate) fn put(&mut self, index: &[usize], part: usize, value: f64) {
        if let Some(place) = self.place(index) {
            self.store(place + part, value);
        }
    }

    /// Reads the whole array.
    pub(crate) fn fill(&mut self, reader: &mut dyn Read, encoding: &Encoding) -> io::Result<()> {
        let lengths = self.lengths[..self.lengths.len() - encoding.inner.len()].to_vec();
        self.fill_block(reader, encoding, &vec![0; lengths.len()], &lengths)
    }

    /// Reads the block of items that starts at `origin`. It may reach past the array's end.
    pub(crate) fn fill_block(
        &mut self,
        reader: &mut dyn Read,
        encoding: &Encoding,
        origin: &[usize],
        extent: &[usize],
    ) -> io::Result<()> {
        let mut fastest_first: Vec<_> = (0..extent.len()).collect();
        if !encoding.column_major {
            fastest_first.reverse();
        }
        let mut index = origin.to_vec();
        index.resize(origin.len() + encoding.inner.len(), 0);
        let mut left: usize = extent.iter().product();
        let batch_items = left.min(BATCH.div_ceil(encoding.item_size));
        let mut buffer = vec![0; batch_items * encoding.item_size];
        while left > 0 {
            let batch = &mut buffer[..left.min(batch_items) * encoding.item_size];
            reader.read_exact(batch)?;
            left -= left.min(batch_items);
            for item in batch.chunks_exact(encoding.item_size) {
                self.take_item(item, encoding, &encoding.inner, &mut index);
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

    /// Stores the values of one item, along the `inner` axes that end `index`.
    fn take_item(
        &mut self,
        item: &[u8],
        encoding: &Encoding,
        inner: &[[usize; 2]],
        index: &mut [usize],
    ) {
        if let [[length, stride], rest @ ..] = inner {
            for at in 0..*length {
                index[index.len() - inner.len()] = at;
                self.take_item(&item[at * stride..], encoding, rest, index);
            }
        } else if let Some(place) = self.place(index) {
            for (part, field) in encoding.parts.iter().enumerate() {
                let Some(field) = field else { continue };
                let mut value = field
                    .element
                    .decode(&item[field.offset..], field.big_endian);
                if let Some(packing) = &self.packing {
                    self.invalid += u64::from(packing.is_invalid(value));
                    value = packing.unpack(value);
                }
                self.store(place + part, value);
            }
        }
    }

    /// The recording, and the doubts about it.
    pub(crate) fn finish(mut self) -> Result<(Recording, Vec<String>)> {
        if let [Some(i), Some(q)] = self.unwritten {
            let count = match &mut self.samples {
                Samples::Single(values) => replace(values, [i as f32, q as f32], f32::NAN),
                Samples::Double(values) => replace(values, [i, q], f64::NAN),
            };
            if count > 0 && self.packing.is_some_and(|it| it.is_fill_assumed) {
                self.doubts.push(format!(
                    "Samples that equal the array’s fill value (I = {i}, Q = {q}) are taken as \
                     never written, and count as missing: {} of them.",
                    grouped(count)
                ));
            }
        }
        if self.invalid > 0 {
            self.doubts.push(format!(
                "Values outside the variable’s valid_range, valid_min or valid_max count as \
                 missing: {} of them. If they are sound, correct that attribute.",
                grouped(self.invalid)
            ));
        }
        let recording = Recording::new(self.shape, self.samples);
        let recording = recording.map_err(|error| Error::Unusable(error.message))?;
        Ok((recording, self.doubts))
    }

    fn place(&self, index: &[usize]) -> Option<usize> {
        let mut place = self.origin + self.part;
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

/// Returns how many samples it has replaced.
fn replace<T: Copy + PartialEq>(values: &mut [T], sample: [T; 2], by: T) -> u64 {
    let mut count = 0;
    for pair in values.chunks_exact_mut(2).filter(|pair| *pair == sample) {
        pair.fill(by);
        count += 1;
    }
    count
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
