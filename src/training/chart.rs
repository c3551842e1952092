//! A small line chart, as SVG.

use crate::xml::Text;

const WIDTH: f64 = 720.0;
const HEIGHT: f64 = 440.0;
/// The edges of the plot area. The legend stands to its right.
const LEFT: f64 = 64.0;
const RIGHT: f64 = 480.0;
const TOP: f64 = 44.0;
const BOTTOM: f64 = 388.0;
/// Okabe and Ito's colours, which the colour-blind can tell apart.
const COLOURS: [&str; 7] = [
    "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000",
];

/// Named lines on linear axes that fit the data.
#[derive(Debug, Clone)]
pub(crate) struct Chart {
    title: String,
    x_label: String,
    y_label: String,
    lines: Vec<(String, Vec<(f64, f64)>)>,
}

impl Chart {
    pub fn new(title: &str, x_label: &str, y_label: &str) -> Self {
        Self {
            title: Text(title).to_string(),
            x_label: Text(x_label).to_string(),
            y_label: Text(y_label).to_string(),
            lines: Vec::new(),
        }
    }

    /// Adds a line. Points that are not finite are left out.
    pub fn line(mut self, name: &str, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        let finite = |(x, y): &(f64, f64)| x.is_finite() && y.is_finite();
        self.lines.push((
            Text(name).to_string(),
            points.into_iter().filter(finite).collect(),
        ));
        self
    }

    pub fn to_svg(&self) -> String {
        let Self {
            title,
            x_label,
            y_label,
            lines,
        } = self;
        let points = || lines.iter().flat_map(|(_, points)| points);
        let x_axis = Axis::fit(points().map(|point| point.0), LEFT, RIGHT);
        let y_axis = Axis::fit(points().map(|point| point.1), BOTTOM, TOP);
        let (centre_x, centre_y) = (LEFT.midpoint(RIGHT), TOP.midpoint(BOTTOM));
        let height = HEIGHT.max(TOP + 20.0 * (lines.len() + 1) as f64);
        let mut svg = format!(
            r##"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {height}" width="{WIDTH}" role="img" font-family="sans-serif" font-size="12">
<title>{title}</title>
<rect width="100%" height="100%" fill="#fff"/>
<text x="{LEFT}" y="26" font-size="15" font-weight="bold">{title}</text>
<text x="{centre_x}" y="{BOTTOM}" dy="38" text-anchor="middle">{x_label}</text>
<text transform="translate(18 {centre_y}) rotate(-90)" text-anchor="middle">{y_label}</text>
"##
        );
        for (x, label) in x_axis.ticks() {
            svg += &format!(
                r##"<path d="M{x:.1} {TOP}V{BOTTOM}" stroke="#ddd"/><text x="{x:.1}" y="{BOTTOM}" dy="18" text-anchor="middle">{label}</text>"##
            );
        }
        for (y, label) in y_axis.ticks() {
            svg += &format!(
                r##"<path d="M{LEFT} {y:.1}H{RIGHT}" stroke="#ddd"/><text x="{LEFT}" y="{y:.1}" dx="-8" dy="4" text-anchor="end">{label}</text>"##
            );
        }
        for (index, (name, points)) in lines.iter().enumerate() {
            let colour = COLOURS[index % COLOURS.len()];
            let dashes = ["none", "6 3", "2 2"][index / COLOURS.len() % 3];
            let place =
                |&(x, y): &(f64, f64)| format!("{:.1},{:.1}", x_axis.place(x), y_axis.place(y));
            let path = points.iter().map(place).collect::<Vec<_>>().join(" ");
            let (x, y) = (RIGHT + 16.0, TOP + 8.0 + 20.0 * index as f64);
            svg += &format!(
                r#"
<g fill="none" stroke="{colour}" stroke-width="2" stroke-dasharray="{dashes}"><polyline points="{path}"/><path d="M{x} {y}h20"/></g><text x="{x}" y="{y}" dx="26" dy="4">{name}</text>"#
            );
        }
        svg + "\n</svg>\n"
    }
}

/// A range of whole steps of 1, 2 or 5 times a power of ten, laid between two pixels.
struct Axis {
    step: f64,
    first: i64,
    last: i64,
    from: f64,
    to: f64,
}

impl Axis {
    fn fit(values: impl Iterator<Item = f64>, from: f64, to: f64) -> Self {
        let widen = |(low, high): (f64, f64), value| (low.min(value), high.max(value));
        let (low, high) = match values.fold((f64::MAX, f64::MIN), widen) {
            (low, high) if low < high => (low, high),
            (low, high) if low == high => (low - 0.5, high + 0.5),
            _ => (0.0, 1.0),
        };
        let least = (high - low) / 8.0;
        let decade = 10f64.powf(least.log10().floor());
        let steps = [1.0, 2.0, 5.0].map(|multiple| multiple * decade);
        let step = steps
            .into_iter()
            .find(|&step| step >= least)
            .unwrap_or(10.0 * decade);
        Self {
            step,
            first: (low / step + 1e-9).floor() as i64,
            last: (high / step - 1e-9).ceil() as i64,
            from,
            to,
        }
    }

    fn place(&self, value: f64) -> f64 {
        let share = (value / self.step - self.first as f64) / (self.last - self.first) as f64;
        self.from + share * (self.to - self.from)
    }

    /// The pixel and the label of each tick.
    fn ticks(&self) -> impl Iterator<Item = (f64, String)> {
        let decimals = (-self.step.log10() - 1e-9).ceil().max(0.0) as usize;
        (self.first..=self.last).map(move |tick| {
            let value = tick as f64 * self.step;
            (self.place(value), format!("{value:.decimals$}"))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_spans_the_plot_and_text_stays_text() {
        let points = [(0.0, 0.0), (0.5, f64::NAN), (1.0, 1.0)];
        let svg = Chart::new("a < b", "x", "y").line("R&D", points).to_svg();
        let document = roxmltree::Document::parse(&svg).unwrap();
        let line = document
            .descendants()
            .find_map(|node| node.attribute("points"));
        assert_eq!(line, Some("64.0,388.0 480.0,44.0"));
        for text in ["a < b", "R&D", "0.2", "1.0"] {
            assert!(
                document.descendants().any(|node| node.text() == Some(text)),
                "{text}"
            );
        }
    }

    #[test]
    fn an_empty_or_constant_chart_still_has_axes() {
        let empty = Chart::new("t", "x", "y");
        for chart in [empty.clone(), empty.line("one", [(3.0, 3.0)])] {
            assert!(!chart.to_svg().contains("NaN"));
        }
    }
}
