//! One fixed quadrature rule over β that serves many targets at once.

use super::Scale;
use crate::boundary::Span;
use crate::law::{LossLaw, Place, Threshold};
use crate::numeric::gauss::gauss_legendre;
use crate::{Boundary, Error, Result, Size, Target};

/// A panel spans at most this many standard deviations, of β's law and of the threshold together.
const MAX_EXTENT: f64 = 3.5;
/// A panel is also split if the threshold is this far from a cubic on it.
const MAX_ROUGHNESS: f64 = 0.1;
const MAX_DEPTH: usize = 60;

/// How fine a rule is.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Grade {
    /// The Gauss points of the narrowest panel and of the widest.
    pub orders: (usize, usize),
    /// A probability that may be left out.
    pub negligible: f64,
}

impl Grade {
    /// For plots: Pd to about 1e-5.
    pub const PLOT: Self = Self {
        orders: (2, 7),
        negligible: 1e-7,
    };

    /// For the steps of a design at this Pfa, which must also resolve the false alarms.
    pub fn search(pfa: f64) -> Self {
        Self {
            orders: (2, 8),
            negligible: 1e-5 * pfa,
        }
    }

    /// For reported figures: Pd to about 1e-9, and to a small share of this Pfa.
    pub fn report(pfa: f64) -> Self {
        Self {
            orders: (5, 13),
            negligible: 1e-7 * pfa.min(1e-4),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Node {
    pub place: Place,
    /// The weight in the log-odds.
    pub weight: f64,
    /// The boundary's threshold there.
    pub f: f64,
}

/// Gauss panels that follow the boundary and the law of β, for every target up to some energy.
pub(crate) struct Rule {
    pub size: Size,
    pub law: LossLaw,
    /// By rising β.
    pub nodes: Vec<Node>,
    negligible: f64,
}

impl Rule {
    pub fn new(size: Size, boundary: &Boundary, targets: &[Target], grade: Grade) -> Result<Self> {
        let most = |energy: fn(Target) -> f64| {
            targets
                .iter()
                .map(|&target| energy(target))
                .fold(0.0, f64::max)
        };
        let (law, scale) = (LossLaw::new(size), Scale::new(size));
        let most_across = most(Target::across);
        let start = support_end(&law, most_across, -1.0, grade.negligible);
        let end = support_end(&law, 0.0, 1.0, grade.negligible);
        let ceiling = scale.out_of_reach(most(Target::along), grade.negligible);
        let mut builder = Builder {
            law: &law,
            scale,
            grade,
            most_across,
            ceiling,
            nodes: Vec::new(),
        };
        for span in boundary.spans() {
            builder.cover(
                Span {
                    from: span.from.max(start),
                    to: span.to.min(end),
                    ..span
                },
                0,
            );
        }
        let nodes = builder.nodes;
        if let Some(node) = nodes.iter().find(|node| node.f.is_nan()) {
            return Err(Error::invalid(
                "boundary",
                format!("the boundary is undefined at β = {}", node.place.beta),
            ));
        }
        Ok(Self {
            size,
            law,
            nodes,
            negligible: grade.negligible,
        })
    }

    /// The first node that the law of β with this noncentrality reaches, and its probability at each from there.
    pub fn masses(&self, across: f64) -> (usize, Vec<f64>) {
        let centre = Place::from_log_odds(self.law.centre(across)).beta;
        let (below, above) = self
            .nodes
            .split_at(self.nodes.partition_point(|node| node.place.beta < centre));
        let mass = |node: &Node| {
            Some(self.law.at(node.place)(across))
                .filter(|&density| density > self.negligible)
                .map(|density| density * node.weight)
        };
        let mut masses: Vec<f64> = below.iter().rev().map_while(mass).collect();
        let first = below.len() - masses.len();
        masses.reverse();
        masses.extend(above.iter().map_while(mass));
        (first, masses)
    }

    /// For each node, the targets whose β reaches it: their index and their probability there.
    pub fn masses_by_node(&self, targets: &[Target]) -> Vec<Vec<(usize, f64)>> {
        let mut by_node = vec![Vec::with_capacity(targets.len()); self.nodes.len()];
        for (index, target) in targets.iter().enumerate() {
            let (first, masses) = self.masses(target.across());
            for (node, mass) in by_node[first..].iter_mut().zip(masses) {
                node.push((index, mass));
            }
        }
        by_node
    }
}

impl Boundary {
    /// Pd at many targets on one rule, to about 1e-9: many times faster than [`Boundary::pd`] at each.
    pub(crate) fn pd_at_each(&self, size: Size, pfa: f64, targets: &[Target]) -> Result<Vec<f64>> {
        let rule = Rule::new(size, self, targets, Grade::report(pfa))?;
        let mut threshold = Threshold::new(size);
        let mut pd = vec![0.0; targets.len()];
        for (node, masses) in rule.nodes.iter().zip(rule.masses_by_node(targets)) {
            threshold.set(node.f);
            for (index, mass) in masses {
                pd[index] += mass * threshold.probability(targets[index].along() * node.place.beta);
            }
        }
        Ok(pd.into_iter().map(|pd: f64| pd.min(1.0)).collect())
    }
}

/// The log-odds, on one side of its centre, beyond which the law of β is negligible.
fn support_end(law: &LossLaw, across: f64, side: f64, negligible: f64) -> f64 {
    let mut y = law.centre(across);
    while y.abs() < Place::FARTHEST && law.at(Place::from_log_odds(y))(across) > negligible {
        y += side * 0.5 * law.spread(across);
    }
    y
}

struct Builder<'a> {
    law: &'a LossLaw,
    scale: Scale,
    grade: Grade,
    most_across: f64,
    /// Above this threshold nothing is detected, so its changes do not matter.
    ceiling: f64,
    nodes: Vec<Node>,
}

impl Builder<'_> {
    fn cover(&mut self, span: Span, depth: usize) {
        let width = span.to - span.from;
        if width <= 0.0 {
            return;
        }
        let at = |share: f64| Place::from_log_odds(span.from + share * width);
        let [a, b, c, d, e] = [0.0, 0.25, 0.5, 0.75, 1.0].map(|share| {
            self.scale
                .of_threshold(span.piece.at(at(share)).min(self.ceiling))
        });
        let narrowest = self
            .law
            .spread(self.law.across_centred_at(span.from).min(self.most_across));
        // A skewed law, and the map from log-odds to β, need panels no wider than a few units.
        let extent = (width / narrowest.min(0.7)).hypot(1.5 * (e - a));
        let roughness = (a - 4.0 * b + 6.0 * c - 4.0 * d + e).abs();
        let matters = width > self.grade.negligible * narrowest && depth < MAX_DEPTH;
        if matters && (extent > MAX_EXTENT || roughness > MAX_ROUGHNESS) {
            let middle = span.from + 0.5 * width;
            self.cover(Span { to: middle, ..span }, depth + 1);
            self.cover(
                Span {
                    from: middle,
                    ..span
                },
                depth + 1,
            );
            return;
        }
        let (least, most) = self.grade.orders;
        let need = (extent / MAX_EXTENT)
            .max(roughness / MAX_ROUGHNESS)
            .min(1.0)
            .sqrt();
        let order = least + (need * (most - least) as f64).round() as usize;
        self.nodes
            .extend(gauss_legendre(order).iter().map(|&(share, weight)| {
                let place = at(share);
                Node {
                    place,
                    weight: weight * width,
                    f: span.piece.at(place),
                }
            }));
    }
}
