//! A canvas of the page, and the map between its pixels and the data that it shows.

use cfar_plane_core::ChosenAxes;
use cfar_plane_plot::{CanvasError, CanvasRenderer, Frame, Style};
use serde::Deserialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

use crate::picture::Picture;
use crate::{Failure, Result};

/// One step of a zoom or a pan, in CSS pixels.
#[derive(Deserialize, Tsify)]
pub struct Gesture {
    /// The place that a zoom keeps still.
    about: [f64; 2],
    /// How much each axis is magnified.
    factor: [f64; 2],
    /// How far the data then slide.
    by: [f64; 2],
}

/// A canvas that shows one picture after another.
#[wasm_bindgen]
pub struct Display {
    renderer: CanvasRenderer,
    frame: Option<Frame>,
}

#[wasm_bindgen]
impl Display {
    /// Takes charge of a canvas.
    #[wasm_bindgen(constructor)]
    pub fn new(canvas: HtmlCanvasElement) -> Self {
        Self {
            renderer: CanvasRenderer::new(canvas),
            frame: None,
        }
    }

    /// Draws a picture, and says where its data area lies.
    pub fn draw(&mut self, picture: &Picture, style: Ts<Style>) -> Result<Ts<Frame>> {
        let drawn = self.renderer.draw(&picture.0, &style.to_rust()?);
        self.keep(drawn)
    }

    /// The same without the curves that a drag moves.
    #[wasm_bindgen(js_name = drawStillPart)]
    pub fn draw_still_part(&mut self, picture: &Picture, style: Ts<Style>) -> Result<Ts<Frame>> {
        let drawn = self.renderer.draw_still_part(&picture.0, &style.to_rust()?);
        self.keep(drawn)
    }

    /// Draws those curves alone, on a canvas that lies over this one.
    #[wasm_bindgen(js_name = drawMovingPart)]
    pub fn draw_moving_part(
        &self,
        picture: &Picture,
        style: Ts<Style>,
        over: HtmlCanvasElement,
    ) -> Result<()> {
        let Some(frame) = &self.frame else {
            return Ok(());
        };
        CanvasRenderer::new(over)
            .draw_moving_part(&picture.0, &style.to_rust()?, frame)
            .map_err(Failure::invalid)
    }

    /// Takes on the frame of a picture that was drawn elsewhere. If a gesture has moved the axes since, they stay.
    pub fn adopt(&mut self, frame: Ts<Frame>, keeps_axes: bool) -> Result<Ts<Frame>> {
        let mut frame = frame.to_rust()?;
        if let Some(moved) = self.frame.take().filter(|_| keeps_axes) {
            frame.take_axes(moved);
        }
        self.keep(Ok(frame))
    }

    fn keep(&mut self, drawn: std::result::Result<Frame, CanvasError>) -> Result<Ts<Frame>> {
        Ok(self
            .frame
            .insert(drawn.map_err(Failure::invalid)?)
            .into_ts()?)
    }

    /// The `chosen` axes after a gesture. Several gestures before the next picture add up.
    #[wasm_bindgen(js_name = shiftAndZoom)]
    pub fn shift_and_zoom(
        &mut self,
        gesture: Ts<Gesture>,
        chosen: Ts<ChosenAxes>,
    ) -> Result<Ts<ChosenAxes>> {
        let (Gesture { about, factor, by }, mut chosen) = (gesture.to_rust()?, chosen.to_rust()?);
        if let Some(frame) = &mut self.frame {
            frame.shift_and_zoom(about, factor, by, &mut chosen);
        }
        Ok(chosen.into_ts()?)
    }

    /// Where a data point was last drawn, in CSS pixels. Empty before the first picture.
    #[wasm_bindgen(js_name = toPixel)]
    pub fn to_pixel(&self, x: f64, y: f64) -> Vec<f64> {
        self.frame
            .iter()
            .flat_map(|frame| frame.to_pixel([x, y]))
            .collect()
    }

    /// The data point at a place in CSS pixels. Empty before the first picture.
    #[wasm_bindgen(js_name = toData)]
    pub fn to_data(&self, left: f64, top: f64) -> Vec<f64> {
        self.frame
            .iter()
            .flat_map(|frame| frame.to_data([left, top]))
            .collect()
    }
}
