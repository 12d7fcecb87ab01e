//! An orthographic view of a box, from any side.

use crate::vector::{Xy, Xyz, width};

/// Half the box's sides, which stand for the three ranges whatever their units.
const SHAPE: Xyz = [1.0, 1.0, 0.8];

/// How much the picture may be stretched to fill a wide room, or a tall one.
const STRETCH: f64 = 1.25;

pub struct Camera {
    pub ranges: [Xy; 3],
    /// Directions in the box: to the right on the figure, up, and towards the viewer.
    frame: [Xyz; 3],
    centre: Xy,
    /// Pixels to a unit of the box, across and up.
    zoom: Xy,
}

fn dot(a: Xyz, b: Xyz) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

impl Camera {
    /// Fits the box into the room at any way round, so that it keeps its size while one walks round it.
    pub fn new(ranges: [Xy; 3], [around, above]: Xy, room: [Xy; 2]) -> Camera {
        let ((sine, cosine), (rise, level)) = (around.to_radians().sin_cos(), above.to_radians().sin_cos());
        let frame = [
            [cosine, sine, 0.0],
            [-sine * rise, cosine * rise, level],
            [sine * level, -cosine * level, rise],
        ];
        let reach = [std::f64::consts::SQRT_2, std::f64::consts::SQRT_2 * rise.abs() + SHAPE[2] * level];
        let most = [0, 1].map(|axis| width(room[axis]) / reach[axis] / 2.0);
        let zoom = [0, 1].map(|axis| most[axis].min(STRETCH * most[1 - axis]));
        Camera { ranges, frame, centre: room.map(|[from, to]| (from + to) / 2.0), zoom }
    }

    fn in_box(&self, at: Xyz) -> Xyz {
        [0, 1, 2].map(|axis| {
            SHAPE[axis] * (2.0 * (at[axis] - self.ranges[axis][0]) / width(self.ranges[axis]) - 1.0)
        })
    }

    pub fn pixel(&self, at: Xyz) -> Xy {
        let [right, up] = [0, 1].map(|axis| self.zoom[axis] * dot(self.frame[axis], self.in_box(at)));
        [self.centre[0] + right, self.centre[1] - up]
    }

    /// Greater for places nearer the viewer.
    pub fn nearness(&self, at: Xyz) -> f64 {
        dot(self.frame[2], self.in_box(at))
    }

    /// The direction, at right angles to its level planes in the box, in which a linear function grows.
    pub fn direction(&self, gradient: Xyz) -> Xyz {
        let way = [0, 1, 2].map(|axis| gradient[axis] * width(self.ranges[axis]) / SHAPE[axis]);
        let length = dot(way, way).sqrt().max(f64::MIN_POSITIVE);
        self.frame.map(|axis| dot(axis, way) / length)
    }

    /// For each axis, the end of its range that is farther from the viewer.
    pub fn far_ends(&self) -> [usize; 3] {
        self.frame[2].map(|towards| usize::from(towards < 0.0))
    }

    pub fn holds(&self, at: Xyz) -> bool {
        (0..3).all(|axis| (self.ranges[axis][0]..=self.ranges[axis][1]).contains(&at[axis]))
    }
}
