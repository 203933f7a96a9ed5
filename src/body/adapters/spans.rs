//! Small operations on the spans of one layer, which are ordered by y and then by x.

use voxlathe_formats::Span;
pub(crate) use voxlathe_formats::layer;

/// The x and y of each voxel in turn.
pub(crate) fn pixels(spans: &[Span]) -> impl Iterator<Item = [i32; 2]> {
    spans.iter().flat_map(|span| (span.x0..span.x1).map(|x| [x, span.y]))
}

/// The voxels of `spans` whose x and y pass a test.
pub(crate) fn filter(spans: &[Span], keeps: impl Fn(i32, i32) -> bool) -> Vec<Span> {
    let mut kept = Vec::<Span>::new();
    for [x, y] in pixels(spans).filter(|&[x, y]| keeps(x, y)) {
        match kept.last_mut() {
            Some(last) if last.y == y && last.x1 == x => last.x1 += 1,
            _ => kept.push(Span { y, x0: x, x1: x + 1 }),
        }
    }
    kept
}

/// What is left of a span when the quarter x > 0, y < 0 is removed.
pub(crate) fn cut_away(span: Span) -> Option<Span> {
    let x1 = if span.y < 0 { span.x1.min(1) } else { span.x1 };
    (span.x0 < x1).then_some(Span { x1, ..span })
}
