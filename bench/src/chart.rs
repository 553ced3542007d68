//! Parsing speeds as an SVG bar chart, with one panel for each workload.

use crate::report::{Comparison, Figure, Role, Unit};

const WIDTH: usize = 720;
const MARGIN: usize = 16;
const ROW: usize = 22;
const BARS_LEFT: usize = 262;
const LONGEST_BAR: f64 = 360.0;

const STYLE: &str = "
svg { --paper: #fff; --ink: #1f2328; --lrgen: #d9590b; --peer: #5b7fa6; --reference: #b8bfc7 }
@media (prefers-color-scheme: dark) {
  svg { --paper: #0d1117; --ink: #e6edf3; --lrgen: #f0883e; --reference: #4a525c }
}
text { font: 13px system-ui, sans-serif; fill: var(--ink) }
.title { font-weight: 600 }
.note { font-weight: 400; opacity: .65 }
.paper { fill: var(--paper) }
.lrgen { fill: var(--lrgen) }
.peer { fill: var(--peer) }
.reference { fill: var(--reference) }
";

pub fn svg(comparisons: &[Comparison]) -> String {
    let mut panels = String::new();
    let mut top = MARGIN;
    let is_speed = |comparison: &&Comparison| matches!(comparison.unit, Unit::SecondsFor(_));
    for comparison in comparisons.iter().filter(is_speed) {
        panels += &panel(comparison, top);
        top += (bars(comparison).count() + 1) * ROW + MARGIN;
    }
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{top}" viewBox="0 0 {WIDTH} {top}" role="img">
<title>lrgen and its peers</title>
<style>{STYLE}</style>
<rect class="paper" width="{WIDTH}" height="{top}"/>
{panels}</svg>
"#
    )
}

/// The chart shows the present, so it leaves out the baseline.
fn bars(comparison: &Comparison) -> impl Iterator<Item = &Figure> {
    comparison
        .figures
        .iter()
        .filter(|f| f.role != Role::Baseline)
}

fn panel(comparison: &Comparison, top: usize) -> String {
    let speeds = bars(comparison).map(|figure| figure.value.recip());
    let scale = LONGEST_BAR / speeds.fold(f64::MIN_POSITIVE, f64::max);

    let mut panel = format!(
        r#"<text class="title" x="{MARGIN}" y="{}">{} <tspan class="note">(longer is faster)</tspan></text>
"#,
        top + 13,
        escape(&comparison.title),
    );
    for (row, figure) in bars(comparison).enumerate() {
        let y = top + (row + 1) * ROW;
        let width = ((figure.value.recip() * scale).round() as usize).max(1);
        let class = match figure.role {
            Role::Lrgen => "lrgen",
            Role::Peer => "peer",
            Role::Reference | Role::Baseline => "reference",
        };
        panel += &format!(
            r#"<text x="{name_x}" y="{baseline}" text-anchor="end">{name}</text>
<rect class="{class}" x="{BARS_LEFT}" y="{y}" width="{width}" height="16" rx="2"/>
<text x="{value_x}" y="{baseline}">{value}</text>
"#,
            name = escape(&figure.name),
            value = comparison.unit.show(figure.value),
            name_x = BARS_LEFT - 8,
            value_x = BARS_LEFT + width + 6,
            baseline = y + 13,
        );
    }
    panel
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;")
}
