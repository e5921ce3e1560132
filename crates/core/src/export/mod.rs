//! A detector as a table or as code.
