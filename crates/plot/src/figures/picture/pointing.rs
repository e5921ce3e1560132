//! The link between a cell of the picture and its dot in the plane.

use cfar_plane_core::picture::Picture;
use serde::Serialize;

use super::Detections;
use crate::number::short;
use crate::text::join;

/// One range cell and filter, in both figures.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct PointedCell {
    pub(super) in_picture: [f64; 2],
    pub(super) in_plane: [f64; 2],
    /// Its place, its features, what it holds and who detects it.
    pub(super) text: String,
}

impl Detections {
    /// The tested cell at a place in the picture. Cells can be thinner than a pointer is steady, so of those
    /// within `reach` in range it is the one with the largest t̃.
    pub fn cell_at(&self, [x, y]: [f64; 2], reach: f64) -> Option<PointedCell> {
        let (picture, [across, up]) = (&self.dwell.picture, self.dwell.scale());
        let (filters, tested) = (picture.bank().filters, picture.tested());
        let filter = (((x / across + 0.5) * filters as f64).round() as usize).min(filters - 1);
        let [low, high] = [y - reach, y + reach]
            .map(|y| (((y - self.dwell.offset_km) / up).round() as usize).saturating_sub(1));
        let cells = low.max(tested.start)..high.saturating_add(1).min(tested.end);
        let indices = cells.map(|cell| (cell - tested.start) * filters + filter);
        let indices = indices.filter(|&index| picture.features()[index] != Picture::UNTESTED);
        let t = |index: &usize| picture.features()[*index].t;
        indices
            .max_by(|a, b| t(a).total_cmp(&t(b)))
            .map(|index| self.pointed(index))
    }

    /// The cell whose dot is nearest to a place in the plane, if one lies within `reach` along β and t̃.
    /// A dot beyond `top` is taken to lie at that height, where the plane shows it.
    pub fn cell_near(&self, [beta, t]: [f64; 2], reach: [f64; 2], top: f64) -> Option<PointedCell> {
        let features = self.dwell.picture.features().iter().enumerate();
        let distances = features
            .filter(|it| *it.1 != Picture::UNTESTED)
            .map(|(index, it)| {
                (
                    index,
                    ((it.beta - beta) / reach[0]).hypot((it.t.min(top) - t) / reach[1]),
                )
            });
        let (index, distance) = distances.min_by(|a, b| a.1.total_cmp(&b.1))?;
        (distance <= 1.0).then(|| self.pointed(index))
    }

    fn pointed(&self, index: usize) -> PointedCell {
        let (dwell, features) = (&self.dwell, self.dwell.picture.features()[index]);
        let (filter, cell) = dwell.filter_and_cell(index);
        let in_picture = dwell.place(filter, cell);
        let unit = dwell
            .doppler_units
            .first()
            .map(|it| format!(" {}", it.symbol));
        let origin = dwell.origin_in_words(index).map(|it| format!(", {it}"));
        let all = self.shown.iter().zip(&self.decisions);
        let verdict =
            match join(all.filter(|it| it.1[index]), ", ", |it| it.0.label.clone()).as_str() {
                "" => "Not detected".into(),
                names => format!("Detected by {names}"),
            };
        PointedCell {
            in_picture,
            in_plane: [features.beta, features.t],
            text: format!(
                "Cell {} at {}{}{}: β = {}, t̃ = {}. {verdict}.",
                cell + 1,
                short(in_picture[0]),
                unit.unwrap_or_default(),
                origin.unwrap_or_default(),
                short(features.beta),
                short(features.t),
            ),
        }
    }
}
