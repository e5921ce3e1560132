//! What every exported file says about its detector.

use serde::Serialize;

use crate::{Boundary, Result, Study};

#[derive(Serialize)]
pub(super) struct Header {
    pub name: String,
    pub n: usize,
    pub k: usize,
    pub pfa: f64,
    pub link: String,
}

impl Header {
    pub fn new(study: &Study, detector: &Boundary, page_url: &str) -> Result<Self> {
        let size = study.size()?;
        let escape = |byte: u8| match byte {
            _ if byte.is_ascii_alphanumeric() || b"-._~:/?&=%".contains(&byte) => {
                char::from(byte).to_string()
            }
            _ => format!("%{byte:02X}"),
        };
        // Two question marks would start a trigraph in C.
        let address = page_url
            .bytes()
            .map(escape)
            .collect::<String>()
            .replace("??", "?%3F");
        Ok(Self {
            name: study.name.clone(),
            n: size.n(),
            k: size.k(),
            pfa: detector.pfa(size)?,
            link: format!("{address}#{}", study.to_link()),
        })
    }

    /// Comment lines that start with `marker`.
    ///
    /// The user's name is on the third line, past where Python looks for an encoding. It keeps only
    /// characters that cannot end a line, continue one, or start a spreadsheet's cell.
    pub fn comment(&self, marker: &str) -> String {
        let Self {
            n, k, pfa, link, ..
        } = self;
        let inert = |c: char| {
            if c.is_alphanumeric() || "-–_.:()+=/'&%#".contains(c) {
                c
            } else {
                ' '
            }
        };
        let name: String = self.name.chars().map(inert).collect();
        let lines = [
            "An adaptive radar detector designed with CFAR Plane".to_owned(),
            format!("N = {n}  K = {k}  Pfa = {pfa:.5e}"),
            format!(
                "Name: {}",
                if name.trim().is_empty() {
                    "none"
                } else {
                    name.trim()
                }
            ),
            format!("Link: {link}"),
        ];
        lines
            .iter()
            .map(|line| format!("{marker} {line}\n"))
            .collect()
    }
}
