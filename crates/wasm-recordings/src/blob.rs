//! The browser's files, read and written in pieces.

use std::io;

use cfar_plane_recordings::Source;
use js_sys::{Array, Uint8Array};
use wasm_bindgen::JsError;
use web_sys::{Blob, FileReaderSync};

/// A file that stays on disk. Only a worker may read it this way.
pub(crate) struct BlobSource(pub(crate) Blob);

impl Source for BlobSource {
    fn size(&self) -> io::Result<u64> {
        Ok(self.0.size() as u64)
    }

    fn read_at(&self, offset: u64, buffer: &mut [u8]) -> io::Result<()> {
        let (start, end) = (offset as f64, (offset + buffer.len() as u64) as f64);
        let piece = self.0.slice_with_f64_and_f64(start, end);
        let bytes = piece.and_then(|piece| FileReaderSync::new()?.read_as_array_buffer(&piece));
        let bytes = bytes.ok().map(|bytes| Uint8Array::new(&bytes));
        let bytes = bytes.filter(|bytes| bytes.length() as usize == buffer.len());
        let bytes =
            bytes.ok_or_else(|| io::Error::other("it has changed or moved since it was opened"))?;
        bytes.copy_to(buffer);
        Ok(())
    }
}

/// One file from texts and other files.
pub(crate) fn join(pieces: &Array) -> crate::Result<Blob> {
    Blob::new_with_str_sequence(pieces)
        .map_err(|_| JsError::new("The browser has no room for the file."))
}
