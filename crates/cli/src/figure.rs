//! `cfar-plane figure`: the page's figures and tables.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use cfar_plane_core::picture::SceneRun;
use cfar_plane_core::{MAX_STUDY_BYTES, Study, SuppliedCurve};
use cfar_plane_plot::{
    CATALOG, Chart, ChartOptions, Column, Dwell, Figure, Figures, Style, Table, TableKind,
};
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use crate::input::{StudyArgs, judge, parse_name};
use crate::output::{print, warn_of};

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    study: StudyArgs,
    /// The figure or the table.
    #[arg(value_parser = subjects(), ignore_case = true)]
    name: Subject,
    /// By default, svg for a figure and csv for a table.
    #[arg(long, value_enum, ignore_case = true)]
    format: Option<Format>,
    /// The width of a figure: single (88.9 mm) or double (181.9 mm).
    #[arg(long, value_parser = parse_name::<Column>, default_value = "single")]
    column: Column,
    /// Draws a figure with no colour.
    #[arg(long, alias = "grayscale")]
    greyscale: bool,
    /// Lays the curves of a CSV file over a figure of Pd. Its first column is the horizontal axis.
    #[arg(long, value_name = "FILE")]
    supplied: Vec<PathBuf>,
}

#[derive(Clone, Copy)]
enum Subject {
    Chart(Figure),
    Table(TableKind),
    /// The picture of the study's scene, its list of detections, and its counts over many dwells.
    Picture,
    Detections,
    Counts,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// A figure for a paper.
    Svg,
    /// The numbers of a figure or a table.
    Csv,
    /// A table for a paper.
    Latex,
    /// A figure for LaTeX, with its caption.
    Pgfplots,
    /// The caption, with the settings, as plain text.
    Caption,
}

fn subjects() -> impl TypedValueParser<Value = Subject> {
    let names = CATALOG
        .iter()
        .map(|entry| PossibleValue::new(entry.name).help(entry.title));
    let of_picture = [
        PossibleValue::new("detections").help("The list of the picture's detections"),
        PossibleValue::new("counts").help("The scene's counts over many dwells"),
    ];
    PossibleValuesParser::new(names.chain(of_picture)).try_map(|name| {
        match name.to_lowercase().as_str() {
            "picture" => Ok(Subject::Picture),
            "detections" => Ok(Subject::Detections),
            "counts" => Ok(Subject::Counts),
            _ => (parse_name(&name).map(Subject::Chart))
                .or_else(|_| parse_name(&name).map(Subject::Table)),
        }
    })
}

pub(crate) fn run(args: Args) -> Result<()> {
    let mut study = args.study.study()?;
    for path in &args.supplied {
        supply(&mut study, args.name, path).with_context(|| path.display().to_string())?;
    }
    let mut figures = Figures::default();
    if args.study.skips_design() {
        (study.view.show_designed, study.view.show_drawn) = (false, true);
    }
    // The page shows why a design failed beside the figure. Here the figure would silently lack its subject.
    if !matches!(args.name, Subject::Table(TableKind::Methods)) {
        if study.view.show_designed {
            judge(&study, &*figures.design(&study)?)?;
        }
        for (index, pin) in study.pinned.iter().enumerate() {
            figures
                .design(pin)
                .with_context(|| format!("pinned[{index}]"))?;
        }
    }
    let in_scene = |figures: &mut Figures| -> Result<_> {
        let mut run = SceneRun::new(&study)?;
        let dwell = Dwell::of_scene(&study, &mut run, &mut |_| ())?;
        Ok((
            figures.detections(&study, dwell, &mut |curve| Ok(curve.clone()))?,
            run,
        ))
    };
    print(&match args.name {
        Subject::Chart(figure) => {
            args.chart(figures.chart(&study, figure, &ChartOptions::default())?)
        }
        Subject::Table(kind) => args.table(figures.table(&study, kind)?),
        Subject::Picture => args.chart(in_scene(&mut figures)?.0.chart()),
        Subject::Detections | Subject::Counts => {
            let (found, mut run) = in_scene(&mut figures)?;
            warn_of(&found.dwell().warnings);
            args.table(match args.name {
                Subject::Detections => found.list(),
                _ => found.counts(&run.counts(&found.boundaries(), f64::INFINITY)?),
            })
        }
    }?)
}

impl Args {
    fn chart(&self, chart: Chart) -> Result<String> {
        warn_of(chart.warnings());
        let style = Style::journal(self.column, self.greyscale);
        Ok(match self.format.unwrap_or(Format::Svg) {
            Format::Svg => chart.to_svg(&style),
            Format::Pgfplots => chart.to_pgfplots(&style),
            Format::Csv => chart.to_csv(),
            Format::Caption => chart.caption + "\n",
            Format::Latex => {
                bail!("a figure comes as svg, pgfplots or csv; latex is for the tables")
            }
        })
    }

    fn table(&self, table: Table) -> Result<String> {
        Ok(match self.format.unwrap_or(Format::Csv) {
            Format::Csv => table.to_csv(),
            Format::Latex => table.to_latex(),
            Format::Caption => table.title + ".\n",
            Format::Svg | Format::Pgfplots => {
                bail!("a table comes as csv or latex; svg and pgfplots are for the figures")
            }
        })
    }
}

fn supply(study: &mut Study, subject: Subject, path: &Path) -> Result<()> {
    let side = match subject {
        Subject::Chart(figure) => figure.entry().side,
        _ => None,
    };
    let figure = side.context("a supplied curve needs a figure of Pd")?;
    let mut bytes = Vec::new();
    File::open(path)?
        .take(MAX_STUDY_BYTES as u64 + 1)
        .read_to_end(&mut bytes)?;
    ensure!(
        bytes.len() <= MAX_STUDY_BYTES,
        "the table is larger than the limit of 1 MB"
    );
    let curves = cfar_plane_text::curves(
        &cfar_plane_text::decode(&bytes)?,
        SuppliedCurve::axes(figure)?,
    )?;
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    Ok(study.supply(figure, &name, curves)?)
}
