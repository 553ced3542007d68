//! Named patterns, anchors, look-ahead, and lines in several modes.
