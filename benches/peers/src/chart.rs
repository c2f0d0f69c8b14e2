//! Grouped bar charts as SVG.

use std::fmt::Write;
use std::path::Path;

const COLOURS: [&str; 10] = [
    "#0072b2", "#56b4e9", "#009e73", "#e69f00", "#d55e00", "#cc79a7", "#555555", "#999933",
    "#882255", "#aaaaaa",
];
const WIDTH: f64 = 960.0;
const LEFT: f64 = 48.0;
const TOP: f64 = 84.0;
const BOTTOM: f64 = 340.0;

/// Draws one bar for each series in each group, with a line at 1. A bar above `ceiling` is cut and
/// labelled, and a NaN is left out.
pub fn draw(
    path: &Path,
    title: &str,
    series: &[String],
    groups: &[(String, Vec<f64>)],
    ceiling: f64,
) {
    let y = |value: f64| BOTTOM - (BOTTOM - TOP) * value.min(ceiling) / ceiling;
    let mut svg = String::new();
    macro_rules! put {
        ($($arg:tt)*) => { writeln!(svg, $($arg)*).expect("a string takes any text") };
    }
    put!(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 {WIDTH} 372' font-family='sans-serif' font-size='13'>"
    );
    put!("<rect width='100%' height='100%' fill='white'/>");
    put!("<text x='{LEFT}' y='22' font-size='16' font-weight='bold'>{title}</text>");
    let per_line = if series.len() > 6 { 5 } else { 6 };
    for (i, (name, colour)) in series.iter().zip(COLOURS).enumerate() {
        let x = LEFT + (i % per_line * 900 / per_line) as f64;
        let top = 34 + 18 * (i / per_line);
        put!("<rect x='{x}' y='{top}' width='12' height='12' fill='{colour}'/>");
        put!("<text x='{}' y='{}'>{name}</text>", x + 17.0, top + 11);
    }
    for tick in 0..=ceiling as u32 {
        let at = y(tick.into());
        put!("<path d='M{LEFT} {at:.1}H{}' stroke='#ddd'/>", WIDTH - 10.0);
        put!("<text x='{}' y='{:.1}' text-anchor='end'>{tick}×</text>", LEFT - 6.0, at + 4.0);
    }
    let slot = (WIDTH - LEFT - 10.0) / groups.len() as f64;
    let bar = slot * 0.8 / series.len() as f64;
    for (i, (name, values)) in groups.iter().enumerate() {
        let start = LEFT + slot * i as f64;
        for (j, (&value, colour)) in
            values.iter().zip(COLOURS).enumerate().filter(|bar| !bar.1.0.is_nan())
        {
            let (x, top) = (start + slot * 0.1 + bar * j as f64, y(value));
            put!(
                "<rect x='{x:.1}' y='{top:.1}' width='{:.1}' height='{:.1}' fill='{colour}'/>",
                bar - 1.0,
                BOTTOM - top
            );
            if value > ceiling {
                put!(
                    "<text transform='translate({:.1} {}) rotate(-90)' text-anchor='end' font-size='10' fill='white'>{value:.1}</text>",
                    x + bar / 2.0 + 3.0,
                    TOP + 3.0
                );
            }
        }
        put!(
            "<text x='{:.1}' y='{}' text-anchor='middle'>{name}</text>",
            start + slot / 2.0,
            BOTTOM + if groups.len() > 10 { [14.0, 28.0][i % 2] } else { 20.0 }
        );
    }
    put!(
        "<path d='M{LEFT} {:.1}H{}' stroke='black' stroke-dasharray='5 3'/>\n</svg>",
        y(1.0),
        WIDTH - 10.0
    );
    std::fs::write(path, svg).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
}
