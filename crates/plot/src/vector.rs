//! Arithmetic on pairs of numbers.

/// A place, a direction, or the two ends of a range.
pub type Xy = [f64; 2];

/// A place or a direction in space.
pub type Xyz = [f64; 3];

pub fn add(a: Xy, b: Xy) -> Xy {
    [a[0] + b[0], a[1] + b[1]]
}

pub fn sub(a: Xy, b: Xy) -> Xy {
    [a[0] - b[0], a[1] - b[1]]
}

pub fn dot(a: Xy, b: Xy) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}

pub fn cross(a: Xy, b: Xy) -> f64 {
    a[0] * b[1] - a[1] * b[0]
}

pub fn distance(a: Xy, b: Xy) -> f64 {
    dot(sub(a, b), sub(a, b)).sqrt()
}

pub fn mix(from: Xy, to: Xy, share: f64) -> Xy {
    [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])]
}

/// The same direction at the given length.
pub fn resized(direction: Xy, length: f64) -> Xy {
    let factor = length / distance(direction, [0.0; 2]).max(f64::MIN_POSITIVE);
    direction.map(|part| if part == 0.0 { 0.0 } else { part * factor })
}

/// The place at a given length from `from`, on the way to `to`.
pub fn advance(from: Xy, to: Xy, length: f64) -> Xy {
    add(from, resized(sub(to, from), length))
}

/// How far along a segment, from 0 to 1, the place nearest to `at` lies.
pub fn nearest_share(from: Xy, to: Xy, at: Xy) -> f64 {
    let way = sub(to, from);
    if way == [0.0; 2] { 0.0 } else { (dot(sub(at, from), way) / dot(way, way)).clamp(0.0, 1.0) }
}

/// The least and the greatest value; crossed infinities if there is none.
pub fn range(values: impl IntoIterator<Item = f64>) -> Xy {
    let empty = [f64::INFINITY, f64::NEG_INFINITY];
    values.into_iter().fold(empty, |[lower, upper], value| [lower.min(value), upper.max(value)])
}

pub fn width([lower, upper]: Xy) -> f64 {
    upper - lower
}

/// The ranges in order, with those joined that are at most `gap` apart.
pub fn merged(ranges: Vec<Xy>, gap: f64) -> Vec<Xy> {
    let mut merged: Vec<Xy> = Vec::new();
    for mut new in ranges {
        while let Some(index) = merged.iter().position(|old| old[0] <= new[1] + gap && new[0] <= old[1] + gap)
        {
            new = range(new.into_iter().chain(merged.remove(index)));
        }
        merged.insert(merged.partition_point(|old| old[0] < new[0]), new);
    }
    merged
}

/// The part of a segment inside the box with these two ranges.
pub fn clip_segment([from, to]: [Xy; 2], ranges: [Xy; 2]) -> Option<[Xy; 2]> {
    let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
    for (axis, [lower, upper]) in ranges.into_iter().enumerate() {
        let way = to[axis] - from[axis];
        if way != 0.0 {
            let [first, last] = range([lower, upper].map(|side| (side - from[axis]) / way));
            (enter, leave) = (enter.max(first), leave.min(last));
        } else if from[axis] < lower || from[axis] > upper {
            return None;
        }
    }
    (enter <= leave).then(|| [mix(from, to, enter), mix(from, to, leave)])
}

/// The least of 1, 2 or 5 times a power of ten that is at least `rough`.
pub fn round_step(rough: f64) -> f64 {
    let power = 10.0_f64.powi(rough.log10().floor() as i32);
    power * [1.0, 2.0, 5.0].into_iter().find(|factor| factor * power >= rough * 0.999).unwrap_or(10.0)
}
