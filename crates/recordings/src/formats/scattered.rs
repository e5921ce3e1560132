//! One matrix that a file of any format holds as several arrays.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashSet};

use super::contents::{Array, Contents, IS_SPARSE, Standing, title};
use crate::MAX_BYTES;
use crate::assembly::Assembly;
use crate::names::{self, Meaning};

/// What stands beside `data` in each of SciPy's sparse layouts.
const SPARSE_LAYOUTS: [[&str; 2]; 4] = [
    ["indices", "indptr"],
    ["row", "col"],
    ["coords", "shape"],
    ["offsets", "shape"],
];

/// Fewer numbered vectors than this are more likely separate runs, unless their name says otherwise.
const FEWEST_UNNAMED: usize = 8;
/// Of the numbers in a name, only this many of the last may count the arrays.
const NUMBERS_TRIED: usize = 4;

/// The entries of a sparse matrix would pass for the pulses of one cell.
pub(crate) fn pass_over_sparse(contents: &mut Contents) {
    let arrays = &contents.arrays;
    let whole = arrays.iter().filter(|it| !it.element.is_float());
    let indices: HashSet<_> = whole.map(|it| it.name.clone()).collect();
    let mut parts = HashSet::new();
    let data = arrays.iter().filter(|it| names::leaf(&it.name) == "data");
    for name in Vec::from_iter(data.map(|it| it.name.clone())) {
        let beside = |leaf| [&name[..name.len() - "data".len()], leaf].concat();
        let is_there = |layout: &[String; 2]| layout.iter().all(|it| indices.contains(it));
        let mut layouts = SPARSE_LAYOUTS.iter().map(|layout| layout.map(beside));
        if let Some(layout) = layouts.find(is_there) {
            contents.pass_over(&name, None, IS_SPARSE);
            parts.extend(layout.into_iter().chain(["data", "shape"].map(beside)));
        }
    }
    contents.arrays.retain(|it| !parts.contains(&it.name));
}

/// Lists like arrays that a logger has numbered, such as `frame_0` and `frame_1`, as one: `frame_*`.
pub(crate) fn add_stacks(contents: &mut Contents) {
    let mut families = BTreeMap::<_, Vec<(u64, usize)>>::new();
    for (at, array) in contents.arrays.iter().enumerate() {
        for (before, number, after) in numbers(&array.name).take(NUMBERS_TRIED) {
            let kind = (&array.lengths, array.complex, array.standing);
            let family = families.entry((before, after, kind)).or_default();
            family.push((number, at));
        }
    }
    let named = (families.into_iter()).map(|(key, members)| ([key.0, key.1].join("*"), members));
    let mut families = Vec::from_iter(named.filter(|it| it.1.len() > 2));
    families.sort_by_key(|(_, members)| Reverse(members.len()));
    for (name, mut members) in families {
        members.sort_unstable();
        if let Some(stack) = stack(&name, &members, &contents.arrays) {
            for (_, at) in members {
                contents.arrays[at].standing = Standing::Alternative;
            }
            contents.arrays.push(stack);
        }
    }
}

/// Each number in a name, the last first, with the text before and after it.
fn numbers(name: &str) -> impl Iterator<Item = (&str, u64, &str)> {
    let mut rest = name;
    std::iter::from_fn(move || {
        let through = rest.trim_end_matches(|c: char| !c.is_ascii_digit());
        rest = through.trim_end_matches(|c: char| c.is_ascii_digit());
        let number = through[rest.len()..].parse().ok()?;
        Some((rest, number, &name[through.len()..]))
    })
}

/// The `numbered` ones of the `arrays` along a new first axis, if each is likely a pulse or a cell.
fn stack(name: &str, numbered: &[(u64, usize)], arrays: &[Array]) -> Option<Array> {
    let members = Vec::from_iter(numbered.iter().map(|it| arrays[it.1].clone()));
    let (first, count) = (members[0].clone(), members.len());
    let counter = names::leaf(name.split('*').next()?);
    let is_named = matches!(
        names::axis_meaning(counter),
        Some(Meaning::Pulses | Meaning::Cells)
    );
    let is_vector = first.lengths.iter().filter(|&&it| it > 2).count() == 1;
    let is_free = members.iter().all(|it| it.standing == Standing::Ordinary);
    let is_quick = members.iter().map(|it| it.lead_in).sum::<u64>() <= MAX_BYTES;
    if !(is_free && is_quick && (is_named || is_vector && count >= FEWEST_UNNAMED)) {
        return None;
    }
    let step = |pair: &[(u64, usize)]| pair[1].0 - pair[0].0;
    let gaps = match numbered.windows(2).all(|it| step(it) == step(numbered)) {
        true => "",
        false => ", as if those had no gaps",
    };
    let doubt = format!(
        "The {count} arrays from {} to “{}” are stacked along axis 1 in the order of their \
         numbers{gaps}. If they are separate recordings, choose one of them as the variable.",
        title(&first.name, &first.lengths),
        members[count - 1].name
    );
    let widest = members.iter().max_by_key(|it| !it.fits_single())?;
    let (element, packing) = (widest.element, widest.packing.clone());
    let read = move |into: &mut Assembly| into.fill_slices(|at, into| members[at].read(into));
    let lengths = [&[count as u64], &first.lengths[..]].concat();
    let mut stack = Array::new(name, lengths, first.complex, Box::new(read));
    stack.axis_names = [&[counter.to_owned()], &first.axis_names[..]].concat();
    stack.axis_names.resize(stack.lengths.len(), String::new());
    (stack.element, stack.packing) = (element, packing);
    stack.capacity = first.capacity.saturating_mul(count as u64);
    (stack.doubts, stack.pairing) = (vec![doubt], first.pairing);
    Some(stack)
}
