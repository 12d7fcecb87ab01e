//! What a figure shows, read back from the `data-layer` and `data-points` of its SVG.

pub type Xy = [f64; 2];

/// The points of each mark in a layer.
pub fn marks(svg: &str, layer: &str) -> Vec<Vec<Xy>> {
    marks_of(svg, layer)
}

/// The same with any number of coordinates.
pub fn marks_of<const COUNT: usize>(svg: &str, layer: &str) -> Vec<Vec<[f64; COUNT]>> {
    let pair = |point: &str| {
        let numbers = point
            .split(',')
            .map(|number| number.parse::<f64>().ok().filter(|number| number.is_finite()).unwrap());
        numbers.collect::<Vec<_>>().try_into().unwrap()
    };
    let start = format!(r#"data-layer="{layer}" data-points=""#);
    svg.split(&start)
        .skip(1)
        .map(|rest| rest.split('"').next().unwrap().split(' ').map(pair).collect())
        .collect()
}

/// One layer as a set of points.
pub struct Drawn {
    pub marks: Vec<Vec<Xy>>,
    pub hollow: Vec<Vec<Xy>>,
    /// Along each axis, how far apart two places may be and still be one.
    tolerance: Xy,
}

impl Drawn {
    pub fn read(svg: &str, layer: &str, to_plain: impl Fn(Xy) -> Xy, tolerance: Xy) -> Drawn {
        let read = |layer| -> Vec<Vec<Xy>> {
            marks(svg, layer).iter().map(|mark| mark.iter().copied().map(&to_plain).collect()).collect()
        };
        Drawn { marks: read(layer), hollow: [read("open-end"), read("open-edge")].concat(), tolerance }
    }

    /// A point mark always counts, a segment but for hollow points, and an area but for hollow points and edges.
    pub fn holds(&self, at: Xy) -> bool {
        let covers = |mark: &Vec<Xy>| {
            self.section(mark, at[0]).is_some_and(|[lower, upper]| {
                lower - self.tolerance[1] <= at[1] && at[1] <= upper + self.tolerance[1]
            })
        };
        let left_out =
            |mark: &Vec<Xy>| self.hollow.iter().any(|hollow| hollow.len() < mark.len() && covers(hollow));
        self.marks.iter().any(|mark| covers(mark) && !left_out(mark))
    }

    /// A dotted edge does not tell whether its own two ends belong to the area.
    pub fn is_silent_on(&self, at: Xy) -> bool {
        let near = |end: &Xy| (0..2).all(|axis| (end[axis] - at[axis]).abs() <= self.tolerance[axis]);
        self.hollow.iter().any(|edge| edge.len() == 2 && edge.iter().any(near))
    }

    /// The heights at which marks start or end, at a place across.
    pub fn heights(&self, x: f64) -> Vec<f64> {
        self.marks.iter().chain(&self.hollow).filter_map(|mark| self.section(mark, x)).flatten().collect()
    }

    /// The places across of all corners.
    pub fn breakpoints(&self) -> impl Iterator<Item = f64> {
        self.marks.iter().chain(&self.hollow).flatten().map(|at| at[0])
    }

    fn section(&self, mark: &[Xy], x: f64) -> Option<Xy> {
        let crossing = |(from, to): (&Xy, &Xy)| {
            if (from[0] - x).abs() <= self.tolerance[0] {
                return Some(from[1]);
            }
            let crosses = (from[0] < x) != (to[0] < x) && (to[0] - x).abs() > self.tolerance[0];
            crosses.then(|| from[1] + (to[1] - from[1]) * (x - from[0]) / (to[0] - from[0]))
        };
        let heights = mark.iter().zip(mark.iter().cycle().skip(1)).filter_map(crossing);
        heights.map(|y| [y, y]).reduce(|[lower, upper], [y, _]| [lower.min(y), upper.max(y)])
    }
}
