//! The readers of text: links, studies, lessons, formulas and tables of points.

use cfar_plane_core::{Drawing, Size, Statistic, Study, pack_for_link};
use cfar_plane_lessons::Lesson;

/// The bytes as a link, and packed into a sound one, since a changed link seldom gets past its checksum.
pub fn link(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    for packed in [text.trim_start_matches("s="), &pack_for_link(&text)] {
        let _ = Lesson::from_link(packed);
        if let Ok(study) = Study::from_link(&format!("s={packed}")) {
            survives_a_link(&study);
        }
    }
    let _ = Study::from_link(&text);
}

pub fn study(bytes: &[u8]) {
    if let Ok(Ok(study)) = cfar_plane_text::decode(bytes).map(|text| Study::from_json(&text)) {
        survives_a_link(&study);
    }
}

pub fn lesson(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    let Ok(lesson) = Lesson::from_json(&text) else {
        return;
    };
    for step in &lesson.steps {
        step.opening().unwrap();
        step.solution().unwrap();
    }
    Lesson::from_link(&Lesson::link_of(&text).unwrap()).unwrap();
}

/// The text as a curve, and as a statistic with whatever parameters it names.
pub fn formula(bytes: &[u8]) {
    let (text, mut study) = (String::from_utf8_lossy(bytes), Study::new(4, 8, 1e-3));
    study.boundary = Some(Drawing::Formula {
        formula: text.to_string(),
    });
    if let Ok(Some(curve)) = study.validate().and_then(|()| study.desired()) {
        assert!(!curve.at(0.5).is_nan());
        survives_a_link(&study);
    }
    let _ = Statistic::new("s2").retyped(&text, Size::new(4, 8).unwrap());
}

fn survives_a_link(study: &Study) {
    assert_eq!(Study::from_link(&study.to_link()).as_ref(), Ok(study));
}

pub fn table(bytes: &[u8]) {
    if let Ok(Ok(points)) =
        cfar_plane_text::decode(bytes).map(|text| cfar_plane_text::points(&text))
    {
        assert!(points.is_sorted_by_key(|point| point[0]));
        assert!(points.as_flattened().iter().all(|value| value.is_finite()));
    }
}
