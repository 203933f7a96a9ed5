//! The counts and the share of a table, as an SVG drawing.

use std::error::Error;

use crate::{Class, Colors};
use plotters::{coord::Shift, prelude::*};

use super::Sheet;

const FONT: &str = "sans-serif";
/// With more points than this, their marks would hide the line.
const MAX_MARKS: usize = 60;

struct Series {
    name: String,
    color: RGBColor,
    values: Vec<f64>,
}

pub fn draw(sheet: &Sheet) -> Result<String, Box<dyn Error>> {
    let mut svg = String::new();
    {
        let page = SVGBackend::with_string(&mut svg, (1100, 460)).into_drawing_area();
        page.fill(&WHITE)?;
        let (left, right) = page.titled(&sheet.title, (FONT, 24))?.split_horizontally(550);
        let counts = sheet.counts.iter().map(|(name, counts)| Series {
            name: (*name).into(),
            color: color(name),
            values: counts.iter().map(|&n| n as f64).collect(),
        });
        panel(&left, "voxels", &sheet.radii, &counts.collect::<Vec<_>>(), None)?;
        let share = Series {
            name: format!("absentee {}", sheet.share_name),
            color: color("absentees"),
            values: sheet.shares.clone(),
        };
        panel(&right, "absentees / total", &sheet.radii, &[share], Some(sheet.limit))?;
        page.present()?;
    }
    Ok(svg)
}

/// The colours of the classes, a little darker so that they show as lines on white.
fn color(column: &str) -> RGBColor {
    let class = match column {
        "total" => return BLACK,
        "absentees" => Class::Surface,
        _ => Class::named(column).unwrap_or(Class::Swept),
    };
    let [r, g, b] = Colors::default()
        .palette()
        .color(class as u32)
        .map(|channel| (f32::from(channel) * 0.85) as u8);
    RGBColor(r, g, b)
}

fn panel(
    area: &DrawingArea<SVGBackend, Shift>,
    quantity: &str,
    radii: &[u32],
    series: &[Series],
    limit: Option<f64>,
) -> Result<(), Box<dyn Error>> {
    let (first, last) =
        radii.iter().fold((u32::MAX, 0), |(first, last), &r| (first.min(r), last.max(r)));
    let span = if first == last { first.saturating_sub(1)..last + 1 } else { first..last };
    let top = series
        .iter()
        .flat_map(|series| &series.values)
        .fold(limit.unwrap_or(1.0), |top, &value| top.max(value));
    let mut chart = ChartBuilder::on(area)
        .margin(18)
        .x_label_area_size(45)
        .y_label_area_size(70)
        .build_cartesian_2d(span.clone(), 0.0..top * 1.25)?;
    let mut mesh = chart.configure_mesh();
    mesh.x_desc("radius r").y_desc(quantity).label_style((FONT, 15)).axis_desc_style((FONT, 17));
    mesh.x_labels(8)
        .y_labels(8)
        .y_label_formatter(&tick)
        .max_light_lines(1)
        .light_line_style(TRANSPARENT)
        .bold_line_style(BLACK.mix(0.1))
        .draw()?;
    let key = |color: RGBColor| {
        move |(x, y)| PathElement::new([(x, y), (x + 20, y)], color.stroke_width(2))
    };
    for Series { name, color, values } in series {
        let mut points: Vec<_> = radii.iter().copied().zip(values.iter().copied()).collect();
        points.sort_by_key(|&(radius, _)| radius);
        let line = LineSeries::new(points, color.stroke_width(2).filled())
            .point_size(if radii.len() <= MAX_MARKS { 2 } else { 0 });
        chart.draw_series(line)?.label(name).legend(key(*color));
    }
    if let Some(limit) = limit {
        let ends = [(span.start, limit), (span.end, limit)];
        let color = color("circle");
        chart
            .draw_series(DashedLineSeries::new(ends, 7, 5, color.stroke_width(2)))?
            .label(format!("limit {limit:.6}"))
            .legend(key(color));
    }
    let corner = if limit.is_some() {
        SeriesLabelPosition::UpperRight
    } else {
        SeriesLabelPosition::UpperLeft
    };
    chart
        .configure_series_labels()
        .position(corner)
        .label_font((FONT, 15))
        .background_style(WHITE)
        .border_style(BLACK.mix(0.3))
        .draw()?;
    Ok(())
}

/// A short label such as 0.05 or 2.5M.
fn tick(value: &f64) -> String {
    let (scale, prefix) = [(1e15, "P"), (1e12, "T"), (1e9, "G"), (1e6, "M"), (1e3, "k")]
        .into_iter()
        .find(|(scale, _)| value >= scale)
        .unwrap_or((1.0, ""));
    format!("{}{prefix}", (value / scale * 1000.0).round() / 1000.0)
}
