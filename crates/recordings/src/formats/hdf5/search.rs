//! The datasets of a file, under the names by which their author knows them.

use std::collections::{HashMap, HashSet, VecDeque};

use hdf5_reader::error::Error as Hdf5Error;
use hdf5_reader::group::Group;
use hdf5_reader::{Dataset, Datatype};

use super::description::text;
use super::values::to_io;
use crate::formats::contents::{
    Contents, IS_OBJECT, IS_SPARSE, IS_TOO_DEEP, IS_TOO_MANY, MAX_ARRAYS, Standing, is_plain_class,
    is_too_deep, product,
};
use crate::source::unsigned;

pub(super) struct Found {
    pub(super) name: String,
    pub(super) dataset: Dataset,
    /// Whether its author knows its axes in the reverse order.
    pub(super) is_reversed: bool,
    pub(super) standing: Standing,
}

#[derive(Clone)]
enum Node {
    Group(Group),
    Dataset(Box<Dataset>),
}

/// Where a node stands.
#[derive(Clone, Default)]
struct Path {
    /// As its author would write it.
    name: String,
    /// As it is in the file, which differs from the name in Octave's files.
    stored: String,
    /// The addresses of the nodes from the root to it. A link may lead back to one of them.
    ancestors: Vec<u64>,
}

struct Search<'a> {
    contents: &'a mut Contents,
    is_matlab: bool,
    /// MATLAB keeps the members of cell and structure arrays in one group, and points to them.
    referenced: HashMap<u64, Node>,
    waiting: VecDeque<(Node, Path)>,
    /// Links may lead to one dataset twice.
    seen: HashSet<u64>,
    nodes_left: usize,
    found: Vec<Found>,
}

/// Searches level by level, so that the limits cut off the deepest nodes first.
pub(super) fn datasets(
    root: Group,
    is_matlab: bool,
    contents: &mut Contents,
) -> Result<Vec<Found>, Hdf5Error> {
    let mut search = Search {
        contents,
        is_matlab,
        referenced: HashMap::new(),
        waiting: VecDeque::new(),
        seen: HashSet::new(),
        nodes_left: MAX_ARRAYS,
        found: Vec::new(),
    };
    if is_matlab && let Ok(store) = root.group("#refs#").and_then(|store| members(&store)) {
        search.referenced = store.into_iter().map(|it| (it.address(), it)).collect();
    }
    let top = Path {
        ancestors: vec![root.address()],
        ..Path::default()
    };
    search.group(&root, &top)?;
    while let Some((node, path)) = search.waiting.pop_front() {
        let outcome = match node {
            Node::Group(group) => search.group(&group, &path),
            Node::Dataset(dataset) => search.dataset(*dataset, path.clone()),
        };
        // The other groups may be sound.
        if let Err(error) = outcome {
            let why = format!("cannot be searched: {}", to_io(error));
            search.contents.pass_over(&path.name, None, &why);
        }
    }
    Ok(search.found)
}

impl Node {
    fn address(&self) -> u64 {
        match self {
            Self::Group(group) => group.address(),
            Self::Dataset(dataset) => dataset.address(),
        }
    }

    fn name(&self) -> &str {
        match self {
            Self::Group(group) => group.name(),
            Self::Dataset(dataset) => dataset.name(),
        }
    }
}

fn members(group: &Group) -> Result<Vec<Node>, Hdf5Error> {
    let (groups, datasets) = group.members()?;
    let datasets = datasets.into_iter().map(Box::new).map(Node::Dataset);
    Ok(datasets
        .chain(groups.into_iter().map(Node::Group))
        .collect())
}

impl Path {
    fn is_too_deep(&self) -> bool {
        is_too_deep(&self.name, self.ancestors.len() - 1)
    }

    fn child(&self, name: &str, separator: &str) -> Self {
        let join = |path: &str, separator| match path {
            "" => name.to_owned(),
            _ => [path, separator, name].concat(),
        };
        Self {
            name: join(&self.name, separator),
            stored: join(&self.stored, "/"),
            ancestors: Vec::new(),
        }
    }
}

impl Search<'_> {
    fn group(&mut self, group: &Group, path: &Path) -> Result<(), Hdf5Error> {
        let class = group
            .attribute("MATLAB_class")
            .and_then(|it| it.read_string());
        if class.is_ok_and(|class| is_plain_class(&class)) {
            return Ok(());
        }
        if group.attribute("MATLAB_sparse").is_ok() {
            self.contents.pass_over(&path.name, None, IS_SPARSE);
        } else if path.is_too_deep() {
            self.contents.pass_over(&path.name, None, IS_TOO_DEEP);
        } else if self.nodes_left == 0 {
            self.contents.pass_over(&path.name, None, IS_TOO_MANY);
        } else if group.attribute("OCTAVE_NEW_FORMAT").is_ok() {
            self.octave_variable(group, path)?;
        } else {
            let separator = if self.is_matlab { "." } else { "/" };
            let mut nodes = members(group)?;
            // MATLAB and PyTables keep their own books in such groups.
            let own = if self.is_matlab { "#" } else { "_i_" };
            nodes.retain(|node| !(matches!(node, Node::Group(_)) && node.name().starts_with(own)));
            self.queue(path, nodes, |node, _| path.child(node.name(), separator));
        }
        Ok(())
    }

    /// Octave makes a group of each variable, with its `type` and its `value`.
    fn octave_variable(&mut self, group: &Group, path: &Path) -> Result<(), Hdf5Error> {
        let kind = group.dataset("type")?.read_string()?;
        let value = Path {
            stored: format!("{}/value", path.stored),
            ..path.clone()
        };
        if kind.contains("sparse") {
            self.contents.pass_over(&path.name, None, IS_SPARSE);
        } else if let Ok(inner) = group.group("value") {
            let mut nodes = members(&inner)?;
            nodes.retain(|node| matches!(node, Node::Group(_)));
            self.queue(path, nodes, |node, _| {
                let mut child = value.child(node.name(), ".");
                // The members of a cell array are _0, _1 and so on.
                if let Some(Ok(at)) = node.name().strip_prefix('_').map(str::parse::<u32>) {
                    child.name = format!("{}{{{}}}", path.name, u64::from(at) + 1);
                }
                child
            });
        } else if kind.contains("matrix") && !kind.contains("bool") || kind.contains("scalar") {
            let dataset = group.dataset("value")?;
            if dataset.attribute("OCTAVE_EMPTY_MATRIX").is_err() {
                // Whoever asks for it by its path in the file means the axes as they are stored.
                self.keep(value.stored, dataset.clone(), false, Standing::Unlisted);
                self.keep(value.name, dataset, true, Standing::Ordinary);
            }
        }
        Ok(())
    }

    fn dataset(&mut self, dataset: Dataset, path: Path) -> Result<(), Hdf5Error> {
        let class = text(&dataset, "MATLAB_class").unwrap_or_default();
        if is_plain_class(&class) || dataset.attribute("MATLAB_empty").is_ok() {
            return Ok(());
        }
        let is_first = self.seen.insert(dataset.address());
        if dataset.attribute("MATLAB_object_decode").is_ok() {
            self.contents.pass_over(&path.name, None, IS_OBJECT);
        } else if let (&Datatype::Reference { size, .. }, true) = (dataset.dtype(), self.is_matlab)
        {
            if path.is_too_deep() {
                self.contents.pass_over(&path.name, None, IS_TOO_DEEP);
            } else if product(dataset.shape()) > self.nodes_left as u64 {
                self.contents.pass_over(&path.name, None, IS_TOO_MANY);
            } else if is_first {
                self.follow(
                    &dataset.read_raw_bytes()?,
                    size.into(),
                    &path,
                    class == "cell",
                );
            }
        } else {
            let standing = if is_first {
                Standing::Ordinary
            } else {
                Standing::Alternative
            };
            self.keep(path.name, dataset, self.is_matlab, standing);
        }
        Ok(())
    }

    /// Queues the members of a cell array, or one field of every member of a structure array.
    fn follow(&mut self, references: &[u8], size: usize, path: &Path, is_cell: bool) {
        let node = |reference| self.referenced.get(&unsigned(reference, false)).cloned();
        let nodes = references
            .chunks_exact(size.max(1))
            .map_while(node)
            .collect();
        self.queue(path, nodes, |_, at| Path {
            name: match path.name.rsplit_once('.').filter(|_| !is_cell) {
                Some((owner, field)) => format!("{owner}({}).{field}", at + 1),
                None => format!("{}{{{}}}", path.name, at + 1),
            },
            stored: String::new(),
            ancestors: Vec::new(),
        });
    }

    fn queue(&mut self, owner: &Path, mut nodes: Vec<Node>, path: impl Fn(&Node, usize) -> Path) {
        if nodes.len() > self.nodes_left {
            let name = if owner.name.is_empty() {
                "/"
            } else {
                &owner.name
            };
            self.contents.pass_over(name, None, IS_TOO_MANY);
            nodes.truncate(self.nodes_left);
        }
        self.nodes_left -= nodes.len();
        for (at, node) in nodes.into_iter().enumerate() {
            if !owner.ancestors.contains(&node.address()) {
                let mut path = path(&node, at);
                path.ancestors = [&owner.ancestors[..], &[node.address()]].concat();
                self.waiting.push_back((node, path));
            }
        }
    }

    fn keep(&mut self, name: String, dataset: Dataset, is_reversed: bool, standing: Standing) {
        self.found.push(Found {
            name,
            dataset,
            is_reversed,
            standing,
        });
    }
}
