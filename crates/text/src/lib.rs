//! Text and number tables, as people save them.
