//! Bindings of the lessons and the gallery.
