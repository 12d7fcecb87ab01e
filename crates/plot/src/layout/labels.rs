//! Puts each label where it covers the least. Labels never cover each other: one that finds no room is dropped.

use crate::figure::mark::{Mark, Pen, Text};
use crate::vector::{Xy, add, advance, clip_segment, distance, mix, range, resized, sub, width};

/// The ranges of a box across and down, in pixels.
type Block = [Xy; 2];

/// The order in which labels choose their places.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rank {
    /// Always shown, if need be at the end of a pointer line.
    Story,
    /// Shown unless it would cover a point.
    Aside,
    /// Shown only on empty paper.
    Spare,
}

pub enum Site {
    /// Around a mark of this radius.
    Near(Xy, f64),
    /// Likewise, and never below it (or else never above it), so that labels keep the order of their marks.
    Over(Xy, f64, bool),
    /// Centred on one of these places, preferably an early one.
    On(Vec<Xy>),
    /// Level, beside a segment.
    Beside([Xy; 2]),
    /// Along a segment, preferably on the side that the direction points to.
    Along([Xy; 2], Xy),
    /// Inside a box, preferably at its top (or else its bottom).
    Inside(Block, bool),
}

#[derive(Default)]
pub struct Labels {
    points: Vec<Block>,
    lines: Vec<([Xy; 2], f64)>,
    placed: Vec<Block>,
    wishes: Vec<(Rank, Vec<(Site, Text)>)>,
}

struct Candidate {
    centre: Xy,
    /// The direction of the writing.
    way: Xy,
    cost: f64,
    pointer: Option<[Xy; 2]>,
}

impl Labels {
    pub fn avoid_point(&mut self, at: Xy, radius: f64) {
        self.points.push(around(at, [radius + 1.0; 2]));
    }

    pub fn avoid_line(&mut self, ends: [Xy; 2], weight: f64) {
        self.lines.push((ends, weight));
    }

    pub fn wish(&mut self, rank: Rank, site: Site, text: Text) {
        self.wish_one_of(rank, vec![(site, text)]);
    }

    /// The first of these that finds room is shown.
    pub fn wish_one_of(&mut self, rank: Rank, choices: Vec<(Site, Text)>) {
        self.wishes.push((rank, choices));
    }

    /// Keeps labels off the emptiest box of these half-sizes at the edge of the room, and returns its centre.
    pub fn reserve(&mut self, room: Block, half: Xy) -> Xy {
        let shares = [[1.0, 0.0], [0.0, 0.0], [1.0, 1.0], [0.0, 1.0], [0.5, 0.0], [1.0, 0.5], [0.0, 0.5]];
        let centres = shares.map(|share: Xy| {
            [0, 1]
                .map(|axis| room[axis][0] + half[axis] + share[axis] * (width(room[axis]) - 2.0 * half[axis]))
        });
        let cost = |centre: &Xy| self.cost(&[around(*centre, half)], room, Rank::Story);
        let centre = centres.into_iter().min_by(|a, b| cost(a).total_cmp(&cost(b))).unwrap_or_default();
        self.placed.push(around(centre, half));
        centre
    }

    pub fn place(mut self, room: Block) -> Vec<Mark> {
        let mut marks = Vec::new();
        let wishes = std::mem::take(&mut self.wishes);
        for rank in [Rank::Story, Rank::Aside, Rank::Spare] {
            for (_, choices) in wishes.iter().filter(|wish| wish.0 == rank).take(40) {
                let mut choices = choices.iter().map(|(site, text)| {
                    let text = text.clone().shortened(width(room[0]) - 8.0);
                    Some((self.best_place(rank, site, &text, room)?, text))
                });
                let Some(((candidate, blocks), text)) = choices.find_map(|found| found) else { continue };
                let Candidate { centre, way, pointer, .. } = candidate;
                self.placed.extend(blocks);
                self.lines.extend(pointer.map(|ends| (ends, 2.0)));
                marks.extend(pointer.map(|ends| Mark::line(ends, Pen::line(text.ink, 0.9))));
                marks.push(Text { angle: way[1].atan2(way[0]).to_degrees(), halo: true, ..text }.at(centre));
            }
        }
        marks
    }

    fn best_place(
        &self,
        rank: Rank,
        site: &Site,
        text: &Text,
        room: Block,
    ) -> Option<(Candidate, Vec<Block>)> {
        let half = [text.width() / 2.0 + 1.0, 0.6 * text.size];
        let mut best = None;
        let mut least = match rank {
            Rank::Story => f64::INFINITY,
            Rank::Aside => 30.0,
            Rank::Spare => 4.0,
        };
        for candidate in candidates(site, half, room, rank == Rank::Story) {
            if candidate.cost < least {
                let blocks = footprint(&candidate, half);
                let crossed = |ends| self.placed.iter().any(|block| clip_segment(ends, *block).is_some());
                let tangle = if candidate.pointer.is_some_and(crossed) { 40.0 } else { 0.0 };
                let cost = candidate.cost + tangle + self.cost(&blocks, room, rank);
                if cost < least {
                    (least, best) = (cost, Some((candidate, blocks)));
                }
            }
        }
        best
    }

    fn cost(&self, blocks: &[Block], room: Block, rank: Rank) -> f64 {
        let inside = |block: &Block| {
            (0..2).all(|axis| block[axis][0] >= room[axis][0] - 1.0 && block[axis][1] <= room[axis][1] + 1.0)
        };
        let covers = |other: &Block| blocks.iter().any(|block| overlap(block, other));
        if !blocks.iter().all(inside) || self.placed.iter().any(covers) {
            return f64::INFINITY;
        }
        let crosses = |ends: [Xy; 2]| blocks.iter().any(|block| clip_segment(ends, *block).is_some());
        let lines: f64 =
            self.lines.iter().filter(|line| crosses(line.0)).map(|line| 2.0 + 1.5 * line.1 * line.1).sum();
        let points = self.points.iter().filter(|point| covers(point));
        let fine = if rank == Rank::Story { 22.0 } else { f64::INFINITY };
        lines + points.map(|point| fine + 2.0 * width(point[0])).sum::<f64>()
    }
}

fn around(centre: Xy, half: Xy) -> Block {
    [0, 1].map(|axis| [centre[axis] - half[axis], centre[axis] + half[axis]])
}

fn overlap(a: &Block, b: &Block) -> bool {
    (0..2).all(|axis| a[axis][0] < b[axis][1] && b[axis][0] < a[axis][1])
}

/// One box for level text, and a chain of small ones for slanted text.
fn footprint(candidate: &Candidate, half: Xy) -> Vec<Block> {
    if candidate.way[1] == 0.0 {
        return vec![around(candidate.centre, half)];
    }
    let count = (half[0] / half[1]).ceil() as i32;
    let link = |index: i32| {
        add(candidate.centre, resized(candidate.way, (half[0] - 3.0) * f64::from(index) / f64::from(count)))
    };
    (-count..=count).map(|index| around(link(index), [0.75 * half[1]; 2])).collect()
}

fn candidates(site: &Site, half: Xy, room: Block, may_point: bool) -> Vec<Candidate> {
    // A label that would stick out of the frame slides back in.
    let level = |centre: Xy, cost: f64| {
        let x = centre[0].min(room[0][1] - half[0]).max(room[0][0] + half[0]);
        Candidate {
            centre: [x, centre[1]],
            way: [1.0, 0.0],
            cost: cost + 0.02 * (x - centre[0]).abs(),
            pointer: None,
        }
    };
    let mut found = Vec::new();
    match *site {
        Site::Near(at, radius) => {
            let sides = [[1, -1], [1, 0], [-1, -1], [-1, 0], [0, -1], [1, 1], [-1, 1], [0, 1]];
            for &gap in if may_point { &[3.0, 22.0, 44.0, 72.0][..] } else { &[3.0] } {
                for (order, side) in sides.map(|side| side.map(f64::from)).into_iter().enumerate() {
                    let foot = add(at, resized(side, radius + gap));
                    let centre = add(foot, [side[0] * half[0], side[1] * half[1]]);
                    let mut candidate = level(centre, 0.2 * order as f64 + 0.55 * (gap - 3.0));
                    candidate.pointer = (gap > 3.0).then(|| [advance(at, foot, radius + 1.0), foot]);
                    found.push(candidate);
                }
            }
        }
        Site::On(ref places) => {
            found.extend(places.iter().enumerate().map(|(order, &at)| level(at, 0.1 * order as f64)));
        }
        Site::Over(at, radius, above) => {
            found = candidates(&Site::Near(at, radius), half, room, may_point);
            found.retain(
                |candidate| if above { candidate.centre[1] <= at[1] } else { candidate.centre[1] >= at[1] },
            );
        }
        Site::Beside([from, to]) => {
            let normal = resized([from[1] - to[1], to[0] - from[0]], 1.0);
            let clearance = 6.0 + normal[0].abs() * half[0] + normal[1].abs() * half[1];
            for (order, share) in [0.5, 0.3, 0.7, 0.12, 0.88].into_iter().enumerate() {
                for side in [-clearance, clearance] {
                    found.push(level(add(mix(from, to, share), resized(normal, side)), 0.4 * order as f64));
                }
            }
            if may_point {
                let far = candidates(&Site::Near(to, 10.0), half, room, true);
                found.extend(
                    far.into_iter().map(|candidate| Candidate { cost: candidate.cost + 2.0, ..candidate }),
                );
            }
        }
        Site::Along(ends, outward) => {
            let [from, to] =
                if (ends[0][0], ends[1][1]) < (ends[1][0], ends[0][1]) { ends } else { [ends[1], ends[0]] };
            let (way, slack) = (sub(to, from), distance(from, to) - 2.0 * half[0] - 16.0);
            let shares = [1.0, 0.0, 0.85, 0.15, 0.7, 0.3, 0.5].into_iter().filter(|_| slack > 0.0);
            for (order, share) in shares.enumerate() {
                for (side, cost) in [(1.0, 0.0), (-1.0, 2.0)] {
                    let centre = add(
                        advance(from, to, 8.0 + half[0] + share * slack),
                        resized(outward, side * (1.15 * half[1] + 2.5)),
                    );
                    found.push(Candidate { centre, way, cost: cost + 0.2 * order as f64, pointer: None });
                }
            }
        }
        Site::Inside([across, down], from_top) => {
            let [left, right] = range([across[0] + half[0] + 4.0, across[1] - half[0] - 4.0]);
            let lines = (0..40).map(f64::from);
            for line in lines.filter(|line| *line == 0.0 || (line + 2.0) * 1.1 * half[1] < width(down)) {
                let depth = 4.0 + half[1] + line * 1.1 * half[1];
                let y = if from_top { down[0] + depth } else { down[1] - depth };
                for (order, share) in [0.5, 1.0, 0.0, 0.75, 0.25].into_iter().enumerate() {
                    found.push(level([left + share * (right - left), y], 0.4 * line + 0.2 * order as f64));
                }
            }
        }
    }
    found
}
