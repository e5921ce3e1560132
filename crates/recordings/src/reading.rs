//! Reading a file as well as can be told, and saying what was assumed or left out.

use cfar_plane_core::measured::{Cleanup, Compression, Extent, Recording, Samples};
use cfar_plane_core::picture::StatedRate;
use serde::Deserialize;

use crate::doubt::some_of;
use crate::formats::{self, Array, Standing, product};
use crate::names::{self, Meaning};
use crate::plausibility::Oddity;
use crate::weighing::{self, AS_LOADED, Axis, CELLS, Order, PULSES, Support};
use crate::{
    Doubt, Error, Layout, ReadingRemedy, RecordingFile, Result, Role, Variable, guess, likeness,
};

const ROLES: [Role; 3] = [Role::Pulses, Role::Cells, Role::Channels];
/// A cube has six readings, of which the likeliest are offered.
const MAX_CANDIDATES: usize = 4;
/// The pulses and cells of an excerpt. A picture shows this many without averaging.
const EXCERPT: [usize; 2] = [128, 64];

/// Before their transform, the samples of a chirp look like neither range nor slow time.
const FAST_TIME: &str = " If an axis holds the raw samples of an FMCW chirp, read it as the cells, and choose the range FFT.";

/// What the user has chosen. The rest is taken from the file, or guessed.
#[derive(Debug, Clone, Default, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(default)]
#[non_exhaustive]
pub struct Choice {
    /// The variable that holds the samples, or their I part.
    pub variable: Option<String>,
    /// The variable that holds their Q part.
    pub quadrature: Option<String>,
    /// One role for each axis of the variable.
    pub axes: Option<Vec<Role>>,
    /// What is corrected.
    pub cleanup: Cleanup,
    /// The range compression that follows, if the cells are still the samples of fast time.
    pub compression: Option<Compression>,
}

/// The samples of a file, how they were taken from it, and what is in doubt.
#[derive(Debug)]
#[non_exhaustive]
pub struct Reading {
    /// The samples, after clean-up and range compression.
    pub recording: Recording,
    /// How they were read.
    pub layout: Layout,
    /// What was assumed or left out.
    pub doubts: Vec<Doubt>,
    /// If the axes are in doubt, the ways to read them. The first is that of `layout`.
    pub candidates: Vec<Candidate>,
    /// What the file says of its PRF, its carrier and its ranges.
    pub rates: Vec<StatedRate>,
}

/// One way to read the axes.
#[derive(Debug)]
#[non_exhaustive]
pub struct Candidate {
    /// One role for each axis of the variable.
    pub axes: Vec<Role>,
    /// The shape that they give.
    pub shape: Extent,
    /// The first pulses and cells of the first channel, for a picture.
    pub excerpt: Recording,
}

impl Candidate {
    /// Its shape in words, as in `64 pulses × 12 cells`.
    pub fn label(&self) -> String {
        label(self.shape)
    }
}

impl RecordingFile {
    /// Reads the samples. Axes that neither the file nor `choice` settles are weighed by their
    /// samples, and every guess that could be wrong comes with a doubt.
    ///
    /// # Errors
    /// Those of [`Self::variable`] and [`Self::load`], or if I and Q cannot be balanced or range compressed.
    pub fn read(&self, choice: &Choice) -> Result<Reading> {
        let variable = self.variable(choice.variable.as_deref())?;
        let layout = chosen_layout(variable, choice);
        let is_guess = choice.variable.is_none();
        let assembly = self.assemble(&layout).map_err(|error| match error {
            Error::Unusable(why) if is_guess => match self.passed_over(variable, false) {
                Some(others) => Error::Unusable(format!("{why} {}", others.message)),
                None => Error::Unusable(why),
            },
            error => error,
        })?;
        let array = self.array(&layout.variable)?;
        let (recording, found) = assembly.finish()?;
        let mut remarks = [array.doubts.clone(), found].concat();
        remarks.dedup();
        let mut reading = Reading {
            recording,
            layout,
            doubts: Vec::new(),
            candidates: Vec::new(),
            rates: Vec::new(),
        };

        let oddity = Oddity::of(&reading.recording, self.contents.stated_element);
        let is_odd = matches!(oddity, Some(Oddity::NotIq(_)));
        // What is paired by its shape alone and has a large mean may be a track.
        let is_unproven =
            oddity.is_some() && !variable.complex && reading.layout.quadrature.is_none();
        let shown = oddity.filter(|_| is_odd || !choice.cleanup.remove_mean);
        reading.doubts.extend(shown.map(|it| it.doubt()));
        if is_guess {
            reading
                .doubts
                .extend(self.passed_over(variable, is_odd || is_unproven));
        }
        reading.doubts.extend(array.pairing.as_ref().map(|why| {
            let mut others = self
                .variables()
                .iter()
                .filter(|it| it.standing == Standing::Alternative);
            let other = others.next().filter(|_| self.variables().len() == 2);
            Doubt::new(
                why,
                other.map(|it| ReadingRemedy::Variable {
                    name: it.name.clone(),
                }),
            )
        }));
        reading
            .doubts
            .extend(remarks.into_iter().map(|it| Doubt::new(it, None)));
        if choice.axes.is_none() {
            reading = self.settle_axes(reading, variable)?;
            reading
                .doubts
                .extend(about_layout(variable, array, &reading.layout));
        }
        let cleaned = reading.recording.clean(choice.cleanup);
        cleaned.map_err(|error| Error::Unusable(error.message))?;
        let cells = reading.recording.shape().cells;
        reading.rates = self.rates(&variable.name, cells, choice.compression);
        if let Some(compression) = choice.compression {
            let compressed = reading.recording.compressed(compression);
            reading.recording = compressed.map_err(|error| Error::Unusable(error.message))?;
        }
        Ok(reading)
    }

    /// What else in the file could be the recording: whatever is no smaller than the `chosen`
    /// variable, and anything with I and Q if that one `is_suspect`.
    fn passed_over(&self, chosen: &Variable, is_suspect: bool) -> Option<Doubt> {
        let size = chosen.samples.unwrap_or(0);
        let unread = self.contents.passed_over.iter();
        let unread = unread.filter(|it| is_suspect || it.count.is_none_or(|count| count >= size));
        let mut reasons: Vec<_> = unread.map(|it| it.why.clone()).collect();
        let (mut remedy, mut alike) = (None, 0);
        let others = self.variables().iter().filter(|it| it.name != chosen.name);
        for other in others.filter(|it| it.standing == Standing::Ordinary) {
            let count = product(&other.lengths);
            let why = match other.samples {
                Some(samples) if samples >= size => "has as many samples",
                Some(_) if is_suspect => "has fewer samples",
                // A flag or a time stamp for each sample is no rival.
                None if size > 0 && count + u64::from(is_suspect) > size => {
                    "is real, with no Q part"
                }
                _ => continue,
            };
            if other.samples.is_some() {
                remedy.get_or_insert_with(|| ReadingRemedy::Variable {
                    name: other.name.clone(),
                });
            }
            alike += usize::from(other.lengths == chosen.lengths);
            reasons.push(format!("{} {why}", title(other)));
        }
        let reasons = Some(some_of(&reasons, ". ")).filter(|it| !it.is_empty())?;
        let advice = match alike {
            0 | 1 => "",
            _ => " If each holds one pulse or frame, stack them into one array.",
        };
        Some(Doubt::new(
            format!(
                "The variable {} is used, and these are passed over. {reasons}.{advice}",
                title(chosen)
            ),
            remedy,
        ))
    }

    /// Weighs the open axes of a reading by the header's guess, and reads it again if that was wrong.
    fn settle_axes(&self, mut reading: Reading, variable: &Variable) -> Result<Reading> {
        let guessed = reading.layout.axes.clone();
        let stored = ROLES.map(|role| guessed.iter().position(|&it| it == role));
        let is_open =
            stored.map(|axis| axis.is_some_and(|axis| variable.open_axes.contains(&axis)));
        let may_be_chance = variable.is_inferred && stored[PULSES].and(stored[CELLS]).is_some();
        if is_open.iter().filter(|&&it| it).count() < 2 && !may_be_chance {
            return Ok(reading);
        }
        let shape = reading.recording.shape();
        let lengths = [shape.pulses, shape.cells, shape.channels];
        let likeness = likeness::along_axes(&reading.recording);
        let mut axes = [0, 1, 2].map(|at| Axis {
            length: lengths[at],
            likeness: likeness[at],
            is_open: is_open[at],
        });
        let (order, support) = if may_be_chance && axes[CELLS].is_steadier_than(axes[PULSES]) {
            (axes[PULSES].is_open, axes[CELLS].is_open) = (true, true);
            (AS_LOADED, Support::Contrary)
        } else {
            weighing::weigh(&axes)
        };
        if support == Support::Clear {
            return Ok(reading);
        }
        for order in [order]
            .into_iter()
            .chain(weighing::alternatives(&axes, order))
            .take(MAX_CANDIDATES)
        {
            let mut roles = guessed.clone();
            for (role, from) in ROLES.into_iter().zip(order) {
                stored[from].inspect(|&axis| roles[axis] = role);
            }
            let [pulses, cells, channels] = order.map(|from| lengths[from]);
            let shape = Extent {
                pulses,
                cells,
                channels,
            };
            reading.candidates.push(Candidate {
                axes: roles,
                shape,
                excerpt: excerpt(&reading.recording, order, shape)?,
            });
        }
        let message = about_axes(
            support,
            &reading.candidates[0],
            order.map(|from| axes[from]),
        );
        reading
            .doubts
            .push(Doubt::new(message + FAST_TIME, Some(ReadingRemedy::Order)));
        if order != AS_LOADED {
            reading.layout.axes.clone_from(&reading.candidates[0].axes);
            // The first samples go before the second come, so that two sets are never in memory.
            reading.recording = reading.candidates[0].excerpt.clone();
            reading.recording = self.load(&reading.layout)?;
        }
        Ok(reading)
    }
}

fn chosen_layout(variable: &Variable, choice: &Choice) -> Layout {
    let mut layout = variable.layout.clone();
    if let Some(axes) = &choice.axes {
        layout.axes.clone_from(axes);
        if axes
            .iter()
            .any(|role| matches!(role, Role::Iq { .. } | Role::CellPairs))
        {
            layout.quadrature = None;
        }
    }
    layout.quadrature = choice.quadrature.clone().or(layout.quadrature);
    layout
}

fn title(variable: &Variable) -> String {
    formats::title(&variable.name, &variable.lengths)
}

fn label(shape: Extent) -> String {
    let counted = |count: usize, noun| cfar_plane_core::prose::counted(count as u64, noun);
    let mut parts = vec![counted(shape.pulses, "pulse"), counted(shape.cells, "cell")];
    parts.extend((shape.channels > 1).then(|| counted(shape.channels, "channel")));
    parts.join(" × ")
}

/// The start of the recording that `order` makes of a loaded one, and which has this `shape`.
fn excerpt(loaded: &Recording, order: Order, shape: Extent) -> Result<Recording> {
    let shape = Extent {
        pulses: shape.pulses.min(EXCERPT[0]),
        cells: shape.cells.min(EXCERPT[1]),
        channels: 1,
    };
    let parts = (0..shape.pulses * shape.cells).flat_map(|at| {
        let mut index = [0; 3];
        (index[order[0]], index[order[1]]) = (at / shape.cells, at % shape.cells);
        let sample = loaded.sample(index[0], index[1], index[2]);
        [sample.re, sample.im]
    });
    Recording::new(shape, Samples::Double(parts.collect()))
        .map_err(|it| Error::Unusable(it.message))
}

fn about_axes(support: Support, used: &Candidate, axes: [Axis; 3]) -> String {
    let along = axes.iter().zip(ROLES).filter(|(axis, _)| axis.length > 1);
    let along: Vec<_> = along
        .map(|(axis, role)| format!("{:.2} along the {role}", axis.likeness.phase.value))
        .collect();
    let (shape, along) = (used.label(), along.join(", "));
    let start = format!("The file does not say which axis is slow time. It is read as {shape}");
    match support {
        Support::AgainstStorage => format!(
            "{start}, against the order of its axes, since slow time is usually the coherent one \
             (coherence {along})."
        ),
        Support::Contrary => format!(
            "{start}, but its samples suggest otherwise: they are more correlated along another axis \
             than from pulse to pulse (coherence {along})."
        ),
        Support::Weak => format!("{start}, and its samples do not settle it (coherence {along})."),
        Support::PulsesOnly | Support::Clear => format!(
            "The file does not say which axis is range and which the channels. It is read as {shape}."
        ),
    }
}

/// What a guessed layout assumes or leaves out, apart from the order of its axes.
fn about_layout(variable: &Variable, array: &Array, layout: &Layout) -> Vec<Doubt> {
    let mut messages = Vec::from_iter(variable.note.clone().filter(|_| variable.needs_choice));
    let is_folded = matches!(layout.axes.first(), Some(Role::Folded { .. }));
    if guess::cpi_number(array).is_some() && !is_folded && variable.lengths[1] == 14 {
        messages.push(format!(
            "{} looks like a Mountain Top interval, with pulses and range on one axis and 14 \
             antennas on the other, but no “npulses” fits it. Its antennas are read as cells.",
            title(variable)
        ));
    }
    let leaf = names::leaf(&variable.name);
    let is_named_otherwise = names::is_metadata(leaf) || names::is_polar(leaf);
    let has_spare_pair = variable
        .open_axes
        .iter()
        .any(|&axis| variable.lengths[axis] == 2);
    for (axis, (role, length)) in layout.axes.iter().zip(&variable.lengths).enumerate() {
        let name = variable
            .axis_names
            .get(axis)
            .filter(|name| !name.is_empty());
        let meaning = name.and_then(|name| names::axis_meaning(name));
        let name = name.map_or(format!("axis {}", axis + 1), |name| {
            format!("the axis “{}”", name.escape_debug())
        });
        messages.push(match (role, meaning) {
            (Role::Fixed { index }, _) if *length > 1 => {
                format!("Only index {index} of the {length} along {name} is used. The rest is left unread.")
            }
            (Role::Iq { .. }, _) if is_named_otherwise => format!(
                "By its name, {} holds real quantities and not I and Q. It is read as those only \
                 because {name} has length 2.",
                title(variable)
            ),
            (Role::Iq { .. }, None) if has_spare_pair => {
                format!("More than one axis has length 2. I and Q are taken from {name}.")
            }
            (Role::Iq { .. }, Some(Meaning::Channels)) => {
                format!("The two channels along {name} are taken as the pair I and Q.")
            }
            (Role::Pulses, Some(Meaning::Doppler)) => format!(
                "By its name, {name} holds Doppler bins, but it is read as pulses. A detector \
                 needs the samples before their Fourier transform."
            ),
            _ => continue,
        });
    }
    messages
        .into_iter()
        .map(|it| Doubt::new(it, Some(ReadingRemedy::Axes)))
        .collect()
}
