//! A scene on a canvas, of the page or of a worker.

use std::convert::Infallible;
use std::f64::consts::TAU;
use std::ops::Range;

use plotters_backend::text_anchor::HPos;
use plotters_backend::{
    BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind,
    FontTransform,
};
use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

use super::geometry::strays;
use super::scene::{Item, Scene, UNITS};

/// Large enough that no browser rounds the advances of its letters.
const FONT_SIZE: f64 = 200.0;
/// A dash that bends by less than this many CSS pixels is drawn straight, in a layer that follows the hand.
const STRAIGHT: f64 = 0.1;

/// Sizes `canvas` to the scene's device pixels, and clears it.
fn cleared(scene: &Scene, canvas: &HtmlCanvasElement) -> Option<CanvasRenderingContext2d> {
    let ratio = scene.style.pixel_ratio;
    let [width, height] =
        [scene.style.width, scene.style.height].map(|side| (side * ratio).round() as u32);
    // Setting a size reallocates the canvas, even if it is the same.
    if (canvas.width(), canvas.height()) != (width, height) {
        canvas.set_width(width);
        canvas.set_height(height);
    }
    let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
    context.reset_transform().ok()?;
    // This also lets the browser drop what it has not yet rasterized.
    context.clear_rect(0.0, 0.0, width.into(), height.into());
    context.set_line_join("round");
    Some(context)
}

fn css(BackendColor { rgb, alpha }: BackendColor) -> String {
    format!("rgba({},{},{},{alpha})", rgb.0, rgb.1, rgb.2)
}

/// Draws only the scene's lines, for a layer that changes in every frame. Like lines make one stroke of
/// few points, which a browser without a graphics card fills in under half the time.
pub(super) fn paint_lines(scene: &Scene, canvas: &HtmlCanvasElement) -> Option<()> {
    let (context, ratio) = (cleared(scene, canvas)?, scene.style.pixel_ratio);
    context.scale(ratio, ratio).ok()?;
    let mut pen = None;
    context.begin_path();
    for (item, colour) in scene.items() {
        let Item::Path(points, width) = item else {
            continue;
        };
        if pen.replace((colour, width)) != Some((colour, width)) {
            context.stroke();
            context.begin_path();
            context.set_stroke_style_str(&css(colour.color()));
            context.set_line_width(*width);
        }
        let [first, inner @ .., last] = &points[..] else {
            continue;
        };
        let is_bent = strays(points) > STRAIGHT;
        context.move_to(first[0], first[1]);
        for &[x, y] in inner.iter().filter(|_| is_bent).chain([last]) {
            context.line_to(x, y);
        }
    }
    context.stroke();
    Some(())
}

/// Draws these of the scene's shapes over a copy of `under`.
pub(super) fn paint(
    scene: &Scene,
    shapes: Range<usize>,
    canvas: &HtmlCanvasElement,
    under: Option<&HtmlCanvasElement>,
) -> Option<()> {
    let (context, ratio) = (cleared(scene, canvas)?, scene.style.pixel_ratio);
    if let Some(under) = under {
        context
            .draw_image_with_html_canvas_element(under, 0.0, 0.0)
            .ok()?;
    }
    context.scale(ratio / UNITS, ratio / UNITS).ok()?;
    let backend = FineCanvas {
        context,
        size: scene.size(),
        paint: None,
        has_font: false,
        scale: ratio / UNITS,
    };
    scene.render(shapes, backend, 1.0).ok()
}

/// A backend for plotters, at a finer grain than the pixel. That of `plotters-canvas` refuses a worker's canvas, and
/// formats and parses a colour for every dot and dash, and a font for every label; this one does so only when they change.
struct FineCanvas {
    context: CanvasRenderingContext2d,
    size: (u32, u32),
    /// The colour, opacity and line width that the context holds, if they are known.
    paint: Option<((u8, u8, u8), f64, u32)>,
    has_font: bool,
    /// Device pixels to one unit.
    scale: f64,
}

type Drawn = Result<(), DrawingErrorKind<Infallible>>;

impl FineCanvas {
    fn choose(&mut self, style: &impl BackendStyle) {
        let colour = style.color();
        let paint = Some((colour.rgb, colour.alpha, style.stroke_width()));
        if self.paint != paint {
            let colour = css(colour);
            self.context.set_fill_style_str(&colour);
            self.context.set_stroke_style_str(&colour);
            self.context.set_line_width(style.stroke_width().into());
            self.paint = paint;
        }
    }

    /// Begins a path through these points.
    fn trace(&mut self, points: impl IntoIterator<Item = BackendCoord>, style: &impl BackendStyle) {
        self.choose(style);
        self.context.begin_path();
        for (x, y) in points {
            self.context.line_to(x.into(), y.into());
        }
    }

    fn finish(&self, fill: bool) -> Drawn {
        match fill {
            true => self.context.fill(),
            false => self.context.stroke(),
        }
        Ok(())
    }
}

impl DrawingBackend for FineCanvas {
    type ErrorType = Infallible;

    fn get_size(&self) -> (u32, u32) {
        self.size
    }

    fn ensure_prepared(&mut self) -> Drawn {
        Ok(())
    }

    fn present(&mut self) -> Drawn {
        Ok(())
    }

    fn draw_pixel(&mut self, (x, y): BackendCoord, colour: BackendColor) -> Drawn {
        self.draw_rect((x, y), (x + 1, y + 1), &colour, true)
    }

    fn draw_rect<S: BackendStyle>(
        &mut self,
        from: BackendCoord,
        to: BackendCoord,
        style: &S,
        fill: bool,
    ) -> Drawn {
        self.choose(style);
        let [x, y, width, height] = [from.0, from.1, to.0 - from.0, to.1 - from.1].map(f64::from);
        match fill {
            true => self.context.fill_rect(x, y, width, height),
            false => self.context.stroke_rect(x, y, width, height),
        }
        Ok(())
    }

    fn fill_polygon<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        corners: I,
        style: &S,
    ) -> Drawn {
        self.trace(corners, style);
        self.finish(true)
    }

    fn draw_text<S: BackendTextStyle>(&mut self, text: &str, style: &S, at: BackendCoord) -> Drawn {
        // Setting a font makes the browser bring the whole page's style up to date. So the context keeps
        // one, and text is scaled from it. A scene anchors each line at its middle height.
        if !self.has_font && !self.context.font().starts_with(&FONT_SIZE.to_string()) {
            self.context
                .set_font(&format!("{FONT_SIZE}px {}", style.family().as_str()));
            self.context.set_text_baseline("middle");
        }
        self.has_font = true;
        self.choose(&style.color());
        let is_centred = matches!(style.anchor().h_pos, HPos::Center);
        self.context
            .set_text_align(if is_centred { "center" } else { "start" });
        let size = self.scale * style.size() / FONT_SIZE;
        let (cos, sin) = match style.transform() {
            FontTransform::Rotate270 => (0.0, -size),
            _ => (size, 0.0),
        };
        let [x, y] = [at.0, at.1].map(|units| self.scale * f64::from(units));
        // These fail only on arguments of the wrong type.
        let _ = self.context.set_transform(cos, sin, -sin, cos, x, y);
        let _ = self.context.fill_text(text, 0.0, 0.0);
        let _ = self
            .context
            .set_transform(self.scale, 0.0, 0.0, self.scale, 0.0, 0.0);
        Ok(())
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        path: I,
        style: &S,
    ) -> Drawn {
        self.trace(path, style);
        self.finish(false)
    }

    fn draw_circle<S: BackendStyle>(
        &mut self,
        (x, y): BackendCoord,
        radius: u32,
        style: &S,
        fill: bool,
    ) -> Drawn {
        self.trace([], style);
        // This fails only on a negative radius.
        let _ = (self.context).arc(x.into(), y.into(), radius.into(), 0.0, TAU);
        self.finish(fill)
    }
}
