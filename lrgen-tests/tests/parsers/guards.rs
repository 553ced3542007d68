//! Guards on tokens, and actions on skipped text.
