//! From bytes to lines of text.

use std::io::BufRead;

use crate::Error;

/// The longest line, in bytes. It bounds the memory that a file without line ends can take.
const MAX_LINE: usize = 16 << 20;

/// What Windows-1252 puts at 0x80 to 0x9F; elsewhere it equals Unicode.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

#[derive(Clone, Copy, PartialEq)]
enum Encoding {
    /// UTF-8, with any byte that is not valid there read as Windows-1252.
    Bytes,
    Utf16 {
        big_endian: bool,
    },
}

impl Encoding {
    /// The encoding of a file that starts with `head`, and the length of its byte-order mark.
    fn sniff(head: &[u8]) -> Result<(Self, usize), Error> {
        let utf16 = |big_endian| Self::Utf16 { big_endian };
        Ok(match head {
            [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
                return Err(Error("The file is UTF-32 text. Save it as UTF-8.".into()));
            }
            [b'P', b'K', 3, 4, ..] | [0xD0, 0xCF, 0x11, 0xE0, ..] => {
                return Err(Error(
                    "The file is a workbook or an archive, not text. Save the sheet as CSV.".into(),
                ));
            }
            [0xEF, 0xBB, 0xBF, ..] => (Self::Bytes, 3),
            [0xFF, 0xFE, ..] => (utf16(false), 2),
            [0xFE, 0xFF, ..] => (utf16(true), 2),
            [1..=255, 0, _, 0, ..] | [_, _, 1..=255, 0, 1..=255, 0, ..] => (utf16(false), 0),
            [0, 1..=255, 0, _, ..] | [_, _, 0, 1..=255, 0, 1..=255, ..] => (utf16(true), 0),
            _ => (Self::Bytes, 0),
        })
    }

    fn decode(self, bytes: &[u8]) -> Result<String, Error> {
        let text = match self {
            Self::Bytes => from_bytes(bytes),
            Self::Utf16 { big_endian } => from_utf16(bytes, big_endian)?,
        };
        if text.contains('\0') {
            return Err(Error("The file holds binary data, not text.".into()));
        }
        Ok(text)
    }

    /// The bytes of an ASCII character.
    fn unit(self, ascii: u8) -> ([u8; 2], usize) {
        match self {
            Self::Bytes => ([ascii, 0], 1),
            Self::Utf16 { big_endian: true } => ([0, ascii], 2),
            Self::Utf16 { big_endian: false } => ([ascii, 0], 2),
        }
    }
}

fn from_bytes(bytes: &[u8]) -> String {
    let legacy = |&byte: &u8| {
        let special = WINDOWS_1252.chars().nth(usize::from(byte & 0x7F));
        special.unwrap_or(char::from(byte))
    };
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(legacy));
    }
    text
}

fn from_utf16(bytes: &[u8], big_endian: bool) -> Result<String, Error> {
    let unit = if big_endian {
        u16::from_be_bytes
    } else {
        u16::from_le_bytes
    };
    let (pairs, rest) = bytes.as_chunks();
    char::decode_utf16(pairs.iter().copied().map(unit))
        .collect::<Result<String, _>>()
        .ok()
        .filter(|_| rest.is_empty())
        .ok_or_else(|| Error("The file starts as UTF-16 text, but is cut or damaged.".into()))
}

/// The text of a file, without its byte-order mark and with `\n` for every line end.
///
/// It reads UTF-8 and UTF-16. Bytes that are neither are taken as Windows-1252: under another
/// code page the letters of a title come out wrong, but never a number.
pub fn decode(bytes: &[u8]) -> Result<String, Error> {
    let (encoding, mark) = Encoding::sniff(bytes)?;
    let text = encoding.decode(&bytes[mark..])?;
    Ok(text.replace("\r\n", "\n").replace('\r', "\n"))
}

/// The lines that [`decode`] would give, read one at a time from a file of any size.
pub struct Lines<R> {
    reader: R,
    encoding: Encoding,
    after_return: bool,
}

impl<R: BufRead> Lines<R> {
    /// Finds the encoding from the first bytes of `reader`.
    pub fn new(mut reader: R) -> Result<Self, Error> {
        let (encoding, mark) = Encoding::sniff(reader.fill_buf().map_err(unreadable)?)?;
        reader.consume(mark);
        Ok(Self {
            reader,
            encoding,
            after_return: false,
        })
    }

    fn read_line(&mut self) -> Result<Option<String>, Error> {
        let (feed, width) = self.encoding.unit(b'\n');
        let (carriage_return, _) = self.encoding.unit(b'\r');
        let mut line = Vec::new();
        loop {
            let buffer = self.reader.fill_buf().map_err(unreadable)?;
            if buffer.is_empty() {
                let last = (!line.is_empty()).then(|| self.encoding.decode(&line));
                return last.transpose();
            }
            // Half a UTF-16 unit is completed first, so that line ends are seen whole.
            let stop = buffer.iter().position(|byte| b"\r\n".contains(byte));
            let taken = match line.len() % width {
                0 => stop.map_or(buffer.len(), |at| at + 1),
                _ => 1,
            };
            line.extend_from_slice(&buffer[..taken]);
            self.reader.consume(taken);
            if line.len() > MAX_LINE {
                return Err(Error("A line is longer than the limit of 16 MB.".into()));
            }
            let is_return = line.ends_with(&carriage_return[..width]);
            if line.len() % width == 0 && (is_return || line.ends_with(&feed[..width])) {
                line.truncate(line.len() - width);
                let ends_pair = self.after_return && !is_return && line.is_empty();
                self.after_return = is_return;
                if !ends_pair {
                    return self.encoding.decode(&line).map(Some);
                }
            }
        }
    }
}

impl<R: BufRead> Iterator for Lines<R> {
    type Item = Result<String, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        self.read_line().transpose()
    }
}

fn unreadable(error: std::io::Error) -> Error {
    Error(format!("The file cannot be read: {error}."))
}

#[cfg(test)]
mod tests {
    use std::io::BufReader;

    use super::*;

    // U+010A and U+0D0A hold the bytes of line ends in UTF-16.
    const TEXT: &str = "βeta é \u{10a}\u{d0a} 😀\n\n1;2\n3";

    fn saved_forms() -> Vec<Vec<u8>> {
        let mut forms = Vec::new();
        for end in ["\n", "\r\n", "\r"] {
            for mark in ["", "\u{feff}"] {
                let text = format!("{mark}{}", TEXT.replace('\n', end));
                forms.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
                forms.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
                forms.push(text.into_bytes());
            }
        }
        forms
    }

    #[test]
    fn every_encoding_and_line_end_gives_the_same_text() {
        for bytes in saved_forms() {
            assert_eq!(decode(&bytes).unwrap(), TEXT);
            for capacity in [7, 8, 4096] {
                let lines = Lines::new(BufReader::with_capacity(capacity, &bytes[..])).unwrap();
                let lines: Vec<_> = lines.map(Result::unwrap).collect();
                assert_eq!(lines.join("\n"), TEXT);
            }
        }
    }

    #[test]
    fn legacy_bytes_are_windows_1252() {
        assert_eq!(decode(b"\x80 caf\xE9 \x96 \x9F").unwrap(), "€ café – Ÿ");
    }

    #[test]
    fn what_is_not_text_says_so() {
        let message = |bytes| decode(bytes).unwrap_err().to_string();
        assert!(message(b"PK\x03\x04").contains("workbook"));
        assert!(message(b"abc\0\0\0").contains("binary"));
        assert!(message(b"\xFF\xFEa\0b").contains("cut"));
    }
}
