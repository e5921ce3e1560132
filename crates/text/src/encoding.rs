//! From bytes to lines of text.

use std::io::{BufRead, BufReader};

use encoding::DecoderTrap;
use encoding::all::UTF_8;
use encoding_rs_io::DecodeReaderBytes;

use crate::Error;

/// The longest line, in bytes. It bounds the memory that a file without line ends can take.
const MAX_LINE: usize = 16 << 20;

/// What a message says after it has named bytes that became U+FFFD.
pub(crate) const UNDECODED: &str = "cannot be decoded. Save the file with the encoding UTF-8.";

/// The text of a file, without its byte-order mark and with `\n` for every line end.
///
/// It is UTF-8, or UTF-16 if its mark says so. Any other byte becomes U+FFFD, which does no harm in
/// the title of a table, and is refused in a number.
///
/// # Errors
/// If the file is not text.
pub fn decode(bytes: &[u8]) -> Result<String, Error> {
    let text = (encoding::decode(bytes, DecoderTrap::Replace, UTF_8).0).unwrap_or_default();
    checked(text.replace("\r\n", "\n").replace('\r', "\n"))
}

/// As [`decode`], for a document of which every letter counts.
///
/// # Errors
/// If any of it cannot be decoded.
pub fn decode_exactly(bytes: &[u8]) -> Result<String, Error> {
    let text = decode(bytes)?;
    let is_damaged = (encoding::decode(bytes, DecoderTrap::Strict, UTF_8).0).is_err();
    match text.lines().position(|line| line.contains('\u{fffd}')) {
        Some(at) if is_damaged => Err(Error(format!("Line {} {UNDECODED}", at + 1))),
        _ => Ok(text),
    }
}

fn checked(text: String) -> Result<String, Error> {
    if text.contains('\0') {
        let why = "The file cannot be decoded as text. Save a workbook as CSV, and other text \
                   with the encoding UTF-8.";
        return Err(Error(why.into()));
    }
    Ok(text)
}

/// The lines that [`decode`] would give, read one at a time from a file of any size.
pub struct Lines<R> {
    reader: BufReader<DecodeReaderBytes<R, Vec<u8>>>,
    after_return: bool,
}

impl<R: BufRead> Lines<R> {
    /// Starts at the beginning of `reader`.
    pub fn new(reader: R) -> Result<Self, Error> {
        Ok(Self {
            reader: BufReader::new(DecodeReaderBytes::new(reader)),
            after_return: false,
        })
    }

    fn read_line(&mut self) -> Result<Option<Vec<u8>>, Error> {
        let mut line = Vec::new();
        while line.len() <= MAX_LINE {
            let buffer = (self.reader.fill_buf())
                .map_err(|error| Error(format!("The file cannot be read: {error}.")))?;
            if buffer.is_empty() {
                return Ok((!line.is_empty()).then_some(line));
            }
            let stop = buffer.iter().position(|byte| b"\r\n".contains(byte));
            let (length, end) = (stop.unwrap_or(buffer.len()), stop.map(|at| buffer[at]));
            line.extend_from_slice(&buffer[..length]);
            self.reader.consume(length + usize::from(end.is_some()));
            let ends_pair = self.after_return && end == Some(b'\n') && line.is_empty();
            self.after_return = end == Some(b'\r');
            if end.is_some() && !ends_pair {
                return Ok(Some(line));
            }
        }
        Err(Error("A line is longer than the limit of 16 MB.".into()))
    }
}

impl<R: BufRead> Iterator for Lines<R> {
    type Item = Result<String, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let line = self.read_line().transpose()?;
        Some(line.and_then(|line| checked(String::from_utf8_lossy(&line).into())))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::points;

    #[test]
    fn every_encoding_and_line_end_gives_the_same_text() {
        // U+010A and U+0D0A hold the bytes of line ends in UTF-16.
        const TEXT: &str = "βeta é \u{10a}\u{d0a} 😀 \u{fffd}\n\n1;2\n3";
        for end in ["\n", "\r\n", "\r"] {
            let text = format!("\u{feff}{}", TEXT.replace('\n', end));
            let utf16 = |unit: fn(u16) -> _| {
                Vec::from_iter(text.encode_utf16().flat_map::<[u8; 2], _>(unit))
            };
            let (little, big) = (utf16(u16::to_le_bytes), utf16(u16::to_be_bytes));
            for bytes in [&little, &big, text.as_bytes(), &text.as_bytes()[3..]] {
                assert_eq!(decode_exactly(bytes).unwrap(), TEXT);
                let lines = Lines::new(bytes).unwrap().map(Result::unwrap);
                assert_eq!(Vec::from_iter(lines).join("\n"), TEXT);
            }
        }
    }

    #[test]
    fn a_code_page_may_spoil_a_title_but_no_number_and_no_document() {
        let read = |bytes| points(&decode(bytes)?);
        assert_eq!(
            read(b"D\xE9tecteur\n\xEA\xE01;\xEA\xE02\n0;1,5"),
            Ok(vec![[0.0, 1.5]])
        );
        for fault in [
            read(b"\x960,0;\x961,5\n1;0,5").map(drop),
            read(b"0;1\xA0234,5").map(drop),
            read(b"\xFF\xFE0\0;\x001\x005").map(drop),
            read(b"0\0;\x001\0").map(drop),
            read(b"PK\x03\x04\x14\0").map(drop),
            decode_exactly(b"{\"name\": \"caf\xE9\"}").map(drop),
        ] {
            assert!(fault.unwrap_err().0.contains("cannot be decoded"));
        }
    }
}
