//! Where the bytes of a file come from.

use std::fs::File;
use std::io::{self, BufReader, Read, Seek, SeekFrom};
use std::sync::Arc;

/// A file that can be read in pieces, so that it never has to be in memory whole.
pub trait Source: Send + Sync + 'static {
    /// Its length in bytes.
    ///
    /// # Errors
    /// If the file cannot be reached.
    fn size(&self) -> io::Result<u64>;

    /// Fills `buffer` from `offset` on. The range always lies inside the file.
    ///
    /// # Errors
    /// If the file cannot be read, or has changed.
    fn read_at(&self, offset: u64, buffer: &mut [u8]) -> io::Result<()>;
}

impl Source for Vec<u8> {
    fn size(&self) -> io::Result<u64> {
        Ok(self.len() as u64)
    }

    fn read_at(&self, offset: u64, buffer: &mut [u8]) -> io::Result<()> {
        (&self[offset as usize..]).read_exact(buffer)
    }
}

impl Source for File {
    fn size(&self) -> io::Result<u64> {
        Ok(self.metadata()?.len())
    }

    fn read_at(&self, offset: u64, buffer: &mut [u8]) -> io::Result<()> {
        let mut file = self;
        file.seek(SeekFrom::Start(offset))?;
        file.read_exact(buffer)
    }
}

/// A position in a source. Clones read independently.
#[derive(Clone)]
pub(crate) struct Bytes {
    source: Arc<dyn Source>,
    size: u64,
    position: u64,
}

impl Bytes {
    pub(crate) fn new(source: impl Source) -> io::Result<Self> {
        Ok(Self {
            size: source.size()?,
            source: Arc::new(source),
            position: 0,
        })
    }

    pub(crate) fn size(&self) -> u64 {
        self.size
    }

    /// The bytes from the position to the end.
    pub(crate) fn left(&self) -> u64 {
        self.size.saturating_sub(self.position)
    }

    /// An unbuffered reader that starts at `position`.
    pub(crate) fn at(&self, position: u64) -> Self {
        Self {
            position,
            ..self.clone()
        }
    }

    /// A reader for a header.
    pub(crate) fn peek(&self, position: u64) -> BufReader<Self> {
        BufReader::with_capacity(1 << 12, self.at(position))
    }

    /// A reader for samples. Each read of a file in a browser is slow to start, so they are large.
    pub(crate) fn stream(&self, position: u64) -> BufReader<Self> {
        let capacity = self.size.clamp(16, 1 << 20);
        BufReader::with_capacity(capacity as usize, self.at(position))
    }
}

impl Read for Bytes {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.left().min(buffer.len() as u64) as usize;
        if count > 0 {
            self.source.read_at(self.position, &mut buffer[..count])?;
            self.position += count as u64;
        }
        Ok(count)
    }
}

impl Seek for Bytes {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let position = match to {
            SeekFrom::Start(position) => Some(position),
            SeekFrom::End(offset) => self.size.checked_add_signed(offset),
            SeekFrom::Current(offset) => self.position.checked_add_signed(offset),
        };
        self.position = position.ok_or(io::ErrorKind::InvalidInput)?;
        Ok(self.position)
    }
}

/// The small reads that headers are made of.
pub(crate) trait ReadFields: Read + Sized {
    fn word(&mut self, big_endian: bool) -> io::Result<u32> {
        let mut bytes = [0; 4];
        self.read_exact(&mut bytes)?;
        Ok(unsigned(&bytes, big_endian) as u32)
    }

    /// The next `count` bytes. Memory grows with what arrives, not with what a header claims.
    fn exactly(&mut self, count: u64) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        let arrived = self.take(count).read_to_end(&mut bytes)?;
        complete(arrived as u64, count).map(|()| bytes)
    }

    fn pass(&mut self, count: u64) -> io::Result<()> {
        complete(io::copy(&mut self.take(count), &mut io::sink())?, count)
    }

    /// Reads past the padding of a compressed stream to its end, where its checksum is tested.
    fn verify(&mut self) -> io::Result<()> {
        io::copy(&mut self.take(64), &mut io::sink()).map(drop)
    }
}

impl<R: Read> ReadFields for R {}

/// The whole number in up to eight `bytes`.
pub(crate) fn unsigned(bytes: &[u8], big_endian: bool) -> u64 {
    let push = |sum: u64, &byte: &u8| sum << 8 | u64::from(byte);
    match big_endian {
        true => bytes.iter().fold(0, push),
        false => bytes.iter().rev().fold(0, push),
    }
}

fn complete(arrived: u64, wanted: u64) -> io::Result<()> {
    if arrived < wanted {
        return Err(io::ErrorKind::UnexpectedEof.into());
    }
    Ok(())
}
