//! Small integer problems that are worth doing by hand.

use std::ops::RangeInclusive;

use fastrand::Rng;

const TITLE: &str = "Practice problem ";
/// Every point of the constraint region has coordinates up to this.
const EXTENT: i32 = 9;
const POINTS: RangeInclusive<usize> = 12..=26;
const MOVES: RangeInclusive<usize> = 5..=7;

/// `row[0] x + row[1] y ≤ row[2]`.
type Row = [i32; 3];

/// Whether a title is a practice problem's own, and so tells nothing.
pub fn is_neutral(title: &str) -> bool {
    title.strip_prefix(TITLE).is_some_and(|seed| seed.parse::<u32>().is_ok())
}

/// The text of a problem. The follower upsets the leader's favourite point, and the best move is another one.
pub fn problem(seed: u32) -> String {
    let mut random = Rng::with_seed(seed.into());
    loop {
        // One row faces each diagonal direction, which closes the polygon.
        let rows = [[-1, 1], [1, 1], [1, -1], [-1, -1]].map(|[across, up]| {
            let (a, b) = (across * random.i32(1..=4), up * random.i32(1..=4));
            [a, b, 4 * a + 3 * b + random.i32(2..=3 * a.abs() + 2 * b.abs())]
        });
        let follower = if random.bool() { 1 } else { -1 };
        let leader = [random.i32(1..=4) * if random.bool() { 1 } else { -1 }, -follower * random.i32(1..=6)];
        if is_worth_doing(&rows, leader, follower) {
            return text(seed, &rows, leader, follower);
        }
    }
}

/// Both levels minimize: the leader `leader · (x, y)`, and the follower `follower · y`.
fn is_worth_doing(rows: &[Row], leader: [i32; 2], follower: i32) -> bool {
    let grid = || (0..=3 * EXTENT).flat_map(|x| (0..=3 * EXTENT).map(move |y| [x, y]));
    let broken = |[x, y]: [i32; 2]| rows.iter().filter(move |[a, b, most]| a * x + b * y > *most);
    let is_plain = |&[a, b, _]: &Row| (2..=4).all(|factor| a % factor != 0 || b % factor != 0);
    let is_needed = |row: &Row| grid().any(|point| broken(point).eq([row]));
    if !rows.iter().all(|row| is_plain(row) && is_needed(row)) {
        return false;
    }
    let points: Vec<_> = grid().filter(|&point| broken(point).next().is_none()).collect();
    let columns = points.chunk_by(|one, next| one[0] == next[0]);
    let replies: Vec<_> =
        columns.filter_map(|column| column.iter().min_by_key(|it| follower * it[1])).collect();
    let worth = |point: &[i32; 2]| leader[0] * point[0] + leader[1] * point[1];
    let Some(optimum) = replies.iter().copied().min_by_key(|point| worth(point)) else { return false };
    let best_in_column = points.iter().filter(|point| point[0] == optimum[0]).map(worth).min();
    POINTS.contains(&points.len())
        && MOVES.contains(&replies.len())
        && points.iter().flatten().all(|&coordinate| coordinate <= EXTENT)
        && replies.iter().filter(|reply| worth(reply) == worth(optimum)).count() == 1
        && points.iter().map(worth).min() < best_in_column
}

fn text(seed: u32, rows: &[Row], leader: [i32; 2], follower: i32) -> String {
    let sum = |a: i32, b: i32| {
        let size = |factor: i32| if factor.abs() == 1 { String::new() } else { factor.abs().to_string() };
        format!("{}{}x {} {}y", if a < 0 { "-" } else { "" }, size(a), if b < 0 { "-" } else { "+" }, size(b))
    };
    let row = |&[a, b, most]: &Row| match a < 0 && b < 0 {
        true => format!("    {} >= {}\n", sum(-a, -b), -most),
        false => format!("    {} <= {most}\n", sum(a, b)),
    };
    let wish = match leader {
        [a, b] if a < 0 => format!("maximize {}", sum(-a, -b)),
        [a, b] => format!("minimize {}", sum(a, b)),
    };
    format!(
        "title \"{TITLE}{seed}\"\n\nleader\n  integer x\n  {wish}\n\nfollower\n  integer y\n  {} y\n  subject to\n{}",
        if follower > 0 { "minimize" } else { "maximize" },
        rows.iter().map(row).collect::<String>(),
    )
}

#[cfg(test)]
mod tests {
    use inducible_solver::{Settings, Status, parse, solve};

    use super::*;

    #[test]
    fn ignoring_the_follower_never_gives_the_answer() {
        let mut bodies = std::collections::HashSet::new();
        for seed in 0..30 {
            let text = problem(seed);
            assert_eq!(text, problem(seed));
            bodies.insert(text.split_once('\n').unwrap().1.to_owned());
            let mut model = parse(&text).unwrap();
            assert!(is_neutral(model.title.as_ref().unwrap()));
            let bilevel = solve(&model, &Settings::default());
            model.follower.terms.clear();
            let relaxed = solve(&model, &Settings::default());
            assert_eq!((bilevel.status, model.variables.len()), (Status::Optimal, 2), "{text}");
            assert_ne!(bilevel.objective, relaxed.objective, "{text}");
            assert_ne!(bilevel.values.unwrap()[0], relaxed.values.unwrap()[0], "{text}");
        }
        assert_eq!(bodies.len(), 30);
    }
}
