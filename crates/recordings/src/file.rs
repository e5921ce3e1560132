//! An opened file: its variables, and loading one of them.

use cfar_plane_core::measured::{Extent, Recording};
use serde::Serialize;

use crate::assembly::Assembly;
use crate::formats::{self, Array, Contents, Standing, scattered};
use crate::source::Bytes;
use crate::{Error, Layout, MAX_BYTES, Raw, Result, Role, Source, doubt, guess};

/// Reading a hint may mean inflating all that stands before it, so only this many are read.
const MAX_HINTS: usize = 16;

/// An array of numbers in a file.
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Variable {
    /// Its name in the file; `samples` in formats that have no names.
    pub name: String,
    /// The length of each axis.
    pub lengths: Vec<u64>,
    /// The name of each axis, where the file has them.
    pub axis_names: Vec<String>,
    /// Whether it is stored as complex numbers.
    pub complex: bool,
    /// The likeliest way to read it, from the headers alone. [`RecordingFile::read`] may find a
    /// better one.
    pub layout: Layout,
    /// What the file says about its axes, for whoever changes the layout.
    pub note: Option<String>,
    /// Whether the file leaves the layout open, so that the user has to choose.
    pub needs_choice: bool,
    /// The axes whose roles are a guess.
    #[serde(skip)]
    pub(crate) open_axes: Vec<usize>,
    /// Whether some roles rest on no more than a length that fits, which may be chance.
    #[serde(skip)]
    pub(crate) is_inferred: bool,
    /// How many complex samples it gives, if it has I and Q.
    #[serde(skip)]
    pub(crate) samples: Option<u64>,
    #[serde(skip)]
    pub(crate) standing: Standing,
}

/// A file whose headers have been read.
pub struct RecordingFile {
    pub(crate) contents: Contents,
    /// The unlisted ones come last.
    variables: Vec<Variable>,
}

impl RecordingFile {
    /// Opens `source`. The format is told from the content, unless `raw` describes it.
    ///
    /// # Errors
    /// [`Error::UnknownFormat`] if the file has no signature; otherwise if it is past a limit,
    /// truncated, damaged, of a format that is not read, or without an array of numbers.
    pub fn open(source: impl Source, raw: Option<&Raw>) -> Result<Self> {
        let bytes = Bytes::new(source).map_err(|error| Error::reading("its header", &error))?;
        if bytes.size() > MAX_BYTES {
            return Err(Error::TooLarge("The file".into()));
        }
        let mut contents = formats::open(&bytes, raw)?;
        contents.arrays.retain(|array| array.count() > 0);
        scattered::pass_over_sparse(&mut contents);
        scattered::add_stacks(&mut contents);
        let hints = contents.arrays.iter().filter(|array| array.is_hint());
        // A hint that cannot be read leaves the axes open, and the samples may still be sound.
        let hints = hints
            .take(MAX_HINTS)
            .filter_map(|it| Some((it.name.clone(), values(it).ok()?)));
        contents.hints.extend(hints.collect::<Vec<_>>());
        let variables = guess::variables(&contents);
        if variables
            .first()
            .is_none_or(|it| it.standing == Standing::Unlisted)
        {
            let reasons: Vec<_> = contents
                .passed_over
                .iter()
                .map(|it| it.why.clone())
                .collect();
            return Err(Error::Unusable(match reasons.is_empty() {
                true => "The file holds no array of numbers.".into(),
                false => format!(
                    "The file holds no array of numbers that is read. {}.",
                    doubt::some_of(&reasons, ". ")
                ),
            }));
        }
        Ok(Self {
            contents,
            variables,
        })
    }

    /// The name of the file's format.
    pub fn format(&self) -> &'static str {
        self.contents.format
    }

    /// The arrays of the file, the likeliest recording first. There is at least one.
    pub fn variables(&self) -> &[Variable] {
        let listed = (self.variables).partition_point(|it| it.standing != Standing::Unlisted);
        &self.variables[..listed]
    }

    /// The variable of that name, in any letter case, or else the likeliest.
    ///
    /// # Errors
    /// If there is none of that name.
    pub fn variable(&self, name: Option<&str>) -> Result<&Variable> {
        let Some(name) = name else {
            return Ok(&self.variables[0]);
        };
        let all = || self.variables.iter();
        let found = all().find(|variable| variable.name == name);
        let found = found.or_else(|| all().find(|it| it.name.eq_ignore_ascii_case(name)));
        found.ok_or_else(|| {
            let quoted = format!("“{name}”");
            if let Some(it) = self
                .contents
                .passed_over
                .iter()
                .find(|it| it.why.starts_with(&quoted))
            {
                return Error::Unusable(format!("{}.", it.why));
            }
            let names: Vec<_> = self
                .variables()
                .iter()
                .take(12)
                .map(|it| &*it.name)
                .collect();
            let names = names.join(", ");
            Error::Unusable(format!("The file has no array “{name}”. It has: {names}."))
        })
    }

    /// Reads the samples as `layout` says, and reports no doubt. [`Self::read`] does.
    ///
    /// # Errors
    /// If the layout does not fit the variable, or the samples are past the limit, truncated,
    /// damaged, or compressed in a way that is not read.
    pub fn load(&self, layout: &Layout) -> Result<Recording> {
        Ok(self.assemble(layout)?.finish()?.0)
    }

    pub(crate) fn assemble(&self, layout: &Layout) -> Result<Assembly> {
        let array = self.array(&layout.variable)?;
        let quadrature = layout.quadrature.as_deref().map(|name| self.array(name));
        let quadrature = quadrature.transpose()?;
        if let Some(other) = quadrature.filter(|other| !array.pairs_with(other)) {
            return Err(Error::Unusable(format!(
                "“{}” and “{}” are not an I and Q pair: that takes two real arrays of one shape.",
                array.name, other.name
            )));
        }
        let lengths: Vec<_> = array
            .lengths
            .iter()
            .map(|&length| length as usize)
            .collect();
        let shape = layout.shape(&lengths, array.complex)?;
        let single = (quadrature.iter().chain([&array])).all(|it| it.fits_single());
        let mut assembly = Assembly::new(shape, &lengths, &layout.axes, single)?;
        array.read(&mut assembly)?;
        if let Some(quadrature) = quadrature {
            assembly.turn_to_quadrature();
            quadrature.read(&mut assembly)?;
        }
        Ok(assembly)
    }

    /// The array of a variable, if it is within the limit and the file can hold it.
    pub(crate) fn array(&self, name: &str) -> Result<&Array> {
        let name = &self.variable(Some(name))?.name;
        let mut arrays = self.contents.arrays.iter();
        let array = arrays.find(|array| array.name == *name && array.count() > 1);
        let array = array.expect("every variable was made from an array");
        array.check_size()?;
        Ok(array)
    }
}

/// The values of a small real array, along its longest axis.
pub(crate) fn values(array: &Array) -> Result<Vec<f64>> {
    array.check_size()?;
    let lengths: Vec<_> = array.lengths.iter().map(|&it| it as usize).collect();
    let mut roles = vec![Role::Fixed { index: 1 }; lengths.len()];
    let mut shape = Extent {
        pulses: 1,
        cells: 1,
        channels: 1,
    };
    if let Some(longest) = (0..lengths.len()).max_by_key(|&axis| lengths[axis]) {
        (roles[longest], shape.pulses) = (Role::Pulses, lengths[longest]);
    }
    let mut assembly = Assembly::new(shape, &lengths, &roles, false)?;
    array.read(&mut assembly)?;
    let (values, _) = assembly.finish()?;
    Ok((0..shape.pulses)
        .map(|at| values.sample(at, 0, 0).re)
        .collect())
}
