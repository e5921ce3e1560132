//! A lookup table and its test vectors as files.

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};

use super::{GOAL, Lookup, MATCHED};
use crate::export::ExportedFile;
use crate::export::header::inert;

const RULE: &str =
    "Detect when t > step * table[floor(beta * entries)] where beta = 1 takes the last entry";

/// A form in which a lookup table can be taken away.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub enum LookupFormat {
    /// The table, its figures and its test vectors as JSON.
    #[serde(rename = "lookup")]
    Json,
    /// The table as CSV.
    #[serde(rename = "lookup-csv")]
    Csv,
    /// The test vectors as CSV.
    #[serde(rename = "lookup-vectors")]
    Vectors,
    /// The table, its decision and its test vectors as a header for C99 and C++.
    #[serde(rename = "lookup-c")]
    C,
}

/// Features, the entry that they select, and the decision as 0 or 1.
#[derive(Serialize)]
struct TestVector {
    beta: f64,
    t: f64,
    index: usize,
    detected: u8,
}

impl Lookup {
    /// The table as a file, under a header as [`export`](crate::export::export) writes it.
    pub fn file(&self, format: LookupFormat) -> ExportedFile {
        let (name, media_type, text) = match format {
            LookupFormat::Json => ("cfar_lookup.json", "application/json", self.json()),
            LookupFormat::Csv => ("cfar_lookup.csv", "text/csv", self.table_csv()),
            LookupFormat::Vectors => ("cfar_lookup_vectors.csv", "text/csv", self.vectors_csv()),
            LookupFormat::C => ("cfar_lookup.h", "text/x-c", self.c_header()),
        };
        ExportedFile {
            name: name.into(),
            media_type: media_type.into(),
            text,
        }
    }

    /// A quarter of a step under and over each entry's threshold, near either end of its interval, and the same at
    /// β = 0 and 1. The ends alternate, so that an index that is off by one shows on a rising curve and a falling one.
    fn test_vectors(&self) -> Vec<TestVector> {
        let (stairs, count) = (&self.staircase, self.staircase.table.len());
        let inner = (0..count).map(|index| {
            let mut ends = [0.0625, 0.9375].map(|share| (index as f64 + share) / count as f64);
            ends.rotate_left(index % 2);
            ends
        });
        let vector = |(beta, side): (f64, f64)| {
            let index = stairs.index(beta);
            let t = (stairs.threshold(index) + side * stairs.step).max(0.0);
            TestVector {
                beta,
                t,
                index,
                detected: (t > stairs.threshold(index)).into(),
            }
        };
        let pairs = [[0.0; 2]].into_iter().chain(inner).chain([[1.0; 2]]);
        let inputs = pairs.flat_map(|betas| betas.into_iter().zip([-0.25, 0.25]));
        inputs.map(vector).collect()
    }

    fn json(&self) -> String {
        #[derive(Serialize)]
        struct Document<'a> {
            #[serde(flatten)]
            header: &'a super::Header,
            rule: &'a str,
            entries: usize,
            bits: usize,
            step: f64,
            #[serde(flatten)]
            figures: Map<String, Value>,
            table: &'a [u32],
            test_vectors: Vec<TestVector>,
        }
        let mut figures = json!(self.figures).as_object().cloned().unwrap_or_default();
        // The header has it.
        figures.remove("pfa");
        let document = Document {
            header: &self.header,
            rule: RULE,
            entries: self.staircase.table.len(),
            bits: self.bits,
            step: self.staircase.step,
            figures,
            table: &self.staircase.table,
            test_vectors: self.test_vectors(),
        };
        serde_json::to_string_pretty(&document).expect("text and numbers always serialize") + "\n"
    }

    fn comment(&self, marker: &str) -> String {
        let (figures, stairs) = (&self.figures, &self.staircase);
        let sizes = format!(
            "Lookup table: entries = {}  bits = {}  step = {:?}",
            stairs.table.len(),
            self.bits,
            stairs.step
        );
        let losses = [(figures.loss_db, MATCHED), (figures.goal_loss_db, GOAL)];
        let losses = (losses.into_iter()).filter_map(|(db, what)| {
            Some(format!("Loss against the design: {:.4} dB for {what}", db?))
        });
        let limits = figures.limits.iter().map(|it| {
            let verdict = if it.met { "met" } else { "missed" };
            format!(
                "{} is {verdict}: {} = {:.5e} at worst",
                it.name, it.quantity, it.value
            )
        });
        let warnings = (figures.warnings.iter()).map(|text| format!("Warning: {}", inert(text)));
        let lines = [sizes, RULE.into()]
            .into_iter()
            .chain(losses)
            .chain(limits)
            .chain(warnings);
        self.header.comment(marker)
            + &String::from_iter(lines.map(|line| format!("{marker} {line}\n")))
    }

    fn table_csv(&self) -> String {
        let stairs = &self.staircase;
        let row = |(index, entry)| {
            let [from, to] = [index, index + 1].map(|end| end as f64 / stairs.table.len() as f64);
            format!(
                "{index},{from:?},{to:?},{entry},{:?}\n",
                stairs.threshold(index)
            )
        };
        let rows = String::from_iter(stairs.table.iter().enumerate().map(row));
        format!("{}index,from,to,entry,threshold\n{rows}", self.comment("#"))
    }

    fn vectors_csv(&self) -> String {
        let row =
            |it: &TestVector| format!("{:?},{:?},{},{}\n", it.beta, it.t, it.index, it.detected);
        let rows = String::from_iter(self.test_vectors().iter().map(row));
        format!("{}beta,t,index,detected\n{rows}", self.comment("#"))
    }

    fn c_header(&self) -> String {
        let (stairs, vectors) = (&self.staircase, self.test_vectors());
        let entries = |line: &[u32]| {
            format!(
                "   {}\n",
                String::from_iter(line.iter().map(|it| format!(" {it}u,")))
            )
        };
        let vector = |it: &TestVector| {
            format!(
                "    {{ {:?}, {:?}, {}, {} }},\n",
                it.beta, it.t, it.index, it.detected
            )
        };
        let body = include_str!("../templates/lookup.h")
            .replace("@ENTRIES@", &stairs.table.len().to_string())
            .replace("@BITS@", &self.bits.to_string())
            .replace("@WORD@", &self.bits.next_power_of_two().max(8).to_string())
            .replace("@STEP@", &format!("{:?}", stairs.step))
            .replace("@COUNT@", &vectors.len().to_string())
            .replace(
                "@TABLE@",
                &String::from_iter(stairs.table.chunks(8).map(entries)),
            )
            .replace("@VECTORS@", &String::from_iter(vectors.iter().map(vector)));
        format!("{}\n{body}", self.comment("//"))
    }
}
