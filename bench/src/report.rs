//! Figures, as text and as JSON.

use std::fmt;

use serde_json::{Value, json};

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Lrgen,
    /// What lrgen has to beat.
    Peer,
    /// Another checkout of lrgen.
    Baseline,
    /// Shown for scale.
    Reference,
}

/// What a figure counts. Less is always better.
#[derive(Clone, Copy)]
pub enum Unit {
    Seconds,
    Bytes,
    /// Seconds to parse an input of this many bytes.
    SecondsFor(usize),
}

impl Unit {
    pub fn show(self, value: f64) -> String {
        match self {
            Self::Seconds if value >= 1.0 => format!("{value:.2} s"),
            Self::Seconds if value < 1e-3 => format!("{:.0} µs", value * 1e6),
            Self::Seconds => format!("{:.1} ms", value * 1e3),
            Self::Bytes if value >= 1e6 => format!("{:.2} MB", value / 1e6),
            Self::Bytes => format!("{:.0} KB", value / 1e3),
            Self::SecondsFor(bytes) => format!("{:.1} MB/s", bytes as f64 / value / 1e6),
        }
    }
}

pub struct Figure {
    pub name: String,
    pub role: Role,
    pub value: f64,
}

impl Figure {
    pub fn new(name: impl Into<String>, role: Role, value: f64) -> Self {
        let name = name.into();
        Self { name, role, value }
    }
}

/// Figures that were taken side by side. Ratios are to the first.
pub struct Comparison {
    pub title: String,
    pub unit: Unit,
    pub figures: Vec<Figure>,
}

impl Comparison {
    /// lrgen against one peer.
    pub fn duel(title: impl Into<String>, unit: Unit, lrgen: f64, peer: (&str, f64)) -> Self {
        Self {
            title: title.into(),
            unit,
            figures: vec![
                Figure::new("lrgen", Role::Lrgen, lrgen),
                Figure::new(peer.0, Role::Peer, peer.1),
            ],
        }
    }

    fn ratio(&self, figure: &Figure) -> f64 {
        figure.value / self.figures[0].value
    }

    fn best_peer(&self) -> Option<&Figure> {
        let peers = self.figures.iter().filter(|f| f.role == Role::Peer);
        peers.min_by(|a, b| a.value.total_cmp(&b.value))
    }

    /// The figures that lrgen's lead is stated over.
    fn best_peer_and_baseline(&self) -> impl Iterator<Item = &Figure> {
        let baseline = self.figures.iter().filter(|f| f.role == Role::Baseline);
        self.best_peer().into_iter().chain(baseline)
    }
}

impl fmt::Display for Comparison {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        writeln!(out, "{}", self.title)?;
        for figure in &self.figures {
            let (value, ratio) = (self.unit.show(figure.value), self.ratio(figure));
            writeln!(out, "  {:<36}{value:>14}{ratio:>9.2}", figure.name)?;
        }
        for peer in self.best_peer_and_baseline() {
            match self.ratio(peer) {
                lead @ 1.0.. => writeln!(out, "  lrgen is {lead:.2}× ahead of {}", peer.name),
                lead => writeln!(out, "  lrgen is {:.2}× behind {}", 1.0 / lead, peer.name),
            }?;
        }
        Ok(())
    }
}

/// A Markdown table of lrgen against the best peer and the baseline of each comparison.
pub fn summary(comparisons: &[Comparison]) -> String {
    let row = |comparison: &Comparison, peer: &Figure| {
        let title: &str = &comparison.title;
        let ours = comparison.unit.show(comparison.figures[0].value);
        let theirs = comparison.unit.show(peer.value);
        let (name, lead) = (&peer.name, comparison.ratio(peer));
        format!("| {title} | {ours} | {name} | {theirs} | {lead:.2}× |\n")
    };
    let rows: String = comparisons
        .iter()
        .flat_map(|c| c.best_peer_and_baseline().map(move |peer| row(c, peer)))
        .collect();
    if rows.is_empty() {
        return rows;
    }
    format!("| What | lrgen | Best peer | Its figure | Lead |\n|---|--:|---|--:|--:|\n{rows}")
}

pub fn json(comparisons: &[Comparison]) -> Value {
    comparisons.iter().map(comparison_json).collect()
}

fn comparison_json(comparison: &Comparison) -> Value {
    let (unit, input_bytes) = match comparison.unit {
        Unit::Seconds => ("seconds", None),
        Unit::Bytes => ("bytes", None),
        Unit::SecondsFor(bytes) => ("seconds", Some(bytes)),
    };
    let figure = |figure: &Figure| {
        let ratio = comparison.ratio(figure);
        json!({ "name": figure.name, "value": figure.value, "ratio": ratio })
    };
    json!({
        "title": comparison.title,
        "unit": unit,
        "input_bytes": input_bytes,
        "figures": comparison.figures.iter().map(figure).collect::<Value>(),
        "best_peer": comparison.best_peer().map(figure),
    })
}
