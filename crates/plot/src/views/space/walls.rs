//! The three far walls of the box, with their grid, ticks and titles.

use super::camera::Camera;
use crate::figure::ink::Ink;
use crate::figure::mark::{Mark, Pen, Shape, Text};
use crate::layout::axes::AxisLook;
use crate::layout::canvas::{Canvas, Depth};
use crate::vector::{Xy, add, distance, dot, mix, resized, sub};

pub fn walls(canvas: &mut Canvas, camera: &Camera, looks: &[AxisLook; 3]) {
    let (far, ranges, scale) = (camera.far_ends(), camera.ranges, canvas.scale);
    // The place with one coordinate given, and the others at these ends of their ranges.
    let at = |axis: usize, value: f64, ends: [usize; 3]| {
        camera.pixel([0, 1, 2].map(|other| if other == axis { value } else { ranges[other][ends[other]] }))
    };
    let flipped =
        |axis: usize| [0, 1, 2].map(|other| if other == axis { 1 - far[other] } else { far[other] });
    let centre = camera.pixel(ranges.map(|[lower, upper]| (lower + upper) / 2.0));
    let mut grid = Vec::new();
    for axis in 0..3 {
        let (next, last) = ((axis + 1) % 3, (axis + 2) % 3);
        let wall = [(0, far), (1, far), (1, flipped(next)), (0, flipped(next))]
            .map(|(end, ends)| at(axis, ranges[axis][end], ends));
        canvas.add(Depth::Back, Mark::new(Shape::Polygon(wall.into()), Pen::line(Ink::Rule, 1.0).faded(0.7)));

        // Ticks stand on a free edge: of the floor, or of the wall at the left.
        let edges = [flipped(next), flipped(last)];
        let left_first = at(2, 0.0, edges[0])[0] <= at(2, 0.0, edges[1])[0];
        let edge = edges[if axis == 2 { usize::from(!left_first) } else { axis }];
        let ends = ranges[axis].map(|value| at(axis, value, edge));
        let (middle, length) = (mix(ends[0], ends[1], 0.5), distance(ends[0], ends[1]));
        let normal = resized([ends[0][1] - ends[1][1], ends[1][0] - ends[0][0]], 1.0);
        let outward = resized(normal, dot(normal, sub(middle, centre)).signum());
        let clearance = |text: &Text| outward[0].abs() * text.width() + outward[1].abs() * text.size;
        let mut depth = 0.0_f64;
        for (value, label) in looks[axis].ticks(ranges[axis], length, 46.0 * scale, None) {
            grid.extend(edges.map(|ends| [at(axis, value, far), at(axis, value, ends)]));
            let text = canvas.text(label, 11.0, Ink::Muted);
            depth = depth.max(clearance(&text));
            if length > 60.0 * scale {
                let place = add(at(axis, value, edge), resized(outward, 6.0 + clearance(&text) / 2.0));
                canvas.labels.avoid_point(place, text.width() / 2.0);
                canvas.add(Depth::Text, text.at(place));
            }
        }
        let way: Xy = if ends[0][0] < ends[1][0] - 0.5 || axis == 2 {
            sub(ends[1], ends[0])
        } else {
            sub(ends[0], ends[1])
        };
        let title = Text {
            angle: way[1].atan2(way[0]).to_degrees(),
            ..canvas.text(&looks[axis].title, 13.0, Ink::Text).shortened(length + 40.0)
        };
        if length > 40.0 * scale {
            let place = add(middle, resized(outward, depth + 21.0 * scale));
            let ends = [-0.5, 0.5].map(|share| add(place, resized(way, share * title.width())));
            canvas.labels.avoid_line(ends, 0.5 * title.size);
            canvas.add(Depth::Text, title.at(place));
        }
    }
    canvas.add(Depth::Back, Mark::new(Shape::Strokes(grid), Pen::line(Ink::Rule, 1.0).faded(0.24)));
}
