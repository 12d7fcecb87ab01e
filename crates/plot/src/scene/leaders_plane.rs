//! The leader's plane: its moves by the follower's reply and by their value, and each cut's projection.

use inducible_model::{Level, format};

use super::Scene;
use super::pessimism::{HATCH, LABEL};
use super::sets::{INDUCIBLE, Listed, Look, REJECTED};
use super::shading::Shading;
use crate::figure::glyph::{Form, Glyph, hatching};
use crate::figure::ink::Ink;
use crate::figure::legend::Swatch;
use crate::figure::mark::{Mark, Pen, Shape, Text};
use crate::geometry::convex::cell::{Cell, Corner, HalfPlane, clip, contains, intersection};
use crate::geometry::convex::pieces::{Pieces, Spot};
use crate::geometry::territories::Territory;
use crate::layout::canvas::{Canvas, Depth, tagged};
use crate::layout::labels::{Rank, Site};
use crate::layout::words::{self, short};
use crate::options::cuts_by;
use crate::tolerance::tidy;
use crate::vector::{Xy, add, distance, mix, range, resized, sub, width};
use crate::{Layer, Step};

const MOVES: Look = Look {
    label: "moves with an accepted reply",
    line: Pen::line(Ink::Inducible, 1.5),
    area: Pen::NONE,
    point: Glyph::solid(Form::Square, 4.0, Ink::Inducible),
    ..INDUCIBLE
};

const REJECTED_MOVES: Look = Look {
    label: "moves whose replies all break a leader's row",
    line: Pen::line(Ink::Rejected, 1.8).dashed(6.0, 3.5),
    ..REJECTED
};

const RULED_OUT: Look = Look {
    layer: Layer::RuledOut,
    label: LABEL,
    heading: "Ruled out by this best reply",
    point: Glyph::hollow(Form::Diamond, 5.6, Ink::Rejected),
    line: Pen::line(Ink::Rejected, 1.8).dashed(2.0, 3.0),
    area: Pen::NONE,
    ..REJECTED
};

/// Older projections than these are left out.
const MOST_PROJECTIONS: usize = 8;

impl Scene<'_> {
    /// Returns the moves with an accepted reply, as drawn.
    pub fn leaders_plane(&self, canvas: &mut Canvas, step: Option<Step>) -> Pieces {
        let chart = self.chart;
        let all = self.list(&chart.inducible, Layer::Inducible);
        let solid = if canvas.is_hidden(Layer::Inducible) { &[][..] } else { &chart.inducible };
        let ruled_out = self.list(&chart.ruled_out, Layer::RuledOut);
        if !ruled_out.pieces.areas.is_empty()
            && canvas.shows(Layer::RuledOut, LABEL, Swatch::Hatched { rising: false, pen: HATCH })
        {
            ruled_out.pieces.areas.iter().for_each(|area| {
                canvas.add(Depth::Grid, hatching(&self.pixels(&area.corners), false, HATCH))
            });
        }
        self.closed_set(canvas, &RULED_OUT, ruled_out);
        self.closed_set(canvas, &REJECTED_MOVES, self.list(&chart.rejected, Layer::Rejected));
        let swatch = Swatch::Area(Pen::line(Ink::Inducible, 1.0).filled(Ink::Shade3));
        if !all.pieces.is_empty() && canvas.shows(Layer::Inducible, MOVES.label, swatch) && !solid.is_empty()
        {
            self.territories(canvas, &all);
        }
        let cuts = cuts_by(step, self.outcome);
        let newest = (0..cuts).rev().find(|&iteration| self.outcome.iterations[iteration].cut.is_some());
        for iteration in cuts.saturating_sub(MOST_PROJECTIONS)..cuts {
            self.projection(canvas, iteration, step.is_some() && Some(iteration) == newest);
        }
        all.pieces
    }

    /// A set of moves that fail. Which of its edges it lacks is told by its neighbours.
    fn closed_set(&self, canvas: &mut Canvas, look: &Look, listed: Listed) {
        let [across, up] =
            [0, 1].map(|axis| self.known.ranges()[axis].map(|value| self.plane.0[axis].place(value)));
        let everywhere: Vec<Cell> = Cell::rectangle(across, up).into_iter().collect();
        self.set(canvas, look, &listed, &everywhere);
    }

    fn pixels(&self, corners: &[Xy]) -> Vec<Xy> {
        corners.iter().map(|&at| self.frame.to_pixel(at)).collect()
    }

    fn worth(&self, point: &[f64]) -> f64 {
        words::worth(self.model, Level::Leader, point)
    }

    fn territories(&self, canvas: &mut Canvas, all: &Listed) {
        let territories = &self.chart.territories;
        let listed: Vec<Listed> = territories
            .iter()
            .map(|territory| {
                let pieces = Pieces::new(
                    &territory.cells,
                    self.plane,
                    &self.known,
                    all.whole,
                    &[],
                    4 * self.most_pieces,
                );
                Listed { set: &territory.cells, pieces: pieces.unwrap_or_default(), ..*all }
            })
            .collect();
        let values = listed.iter().flat_map(|Listed { pieces, .. }| {
            let spots = pieces.points.iter().chain(pieces.segments.iter().flat_map(|segment| &segment.ends));
            let corners = pieces.areas.iter().flat_map(|area| &area.cell.corners);
            spots
                .map(|spot| &spot.point)
                .chain(corners.map(|corner| &corner.point))
                .map(|point| self.worth(point))
        });
        let is_endless = self.chart.endless.is_some();
        let shading = Shading::new(range(values.filter(|_| !is_endless)), self.model.leader.sense);
        if is_endless {
            canvas.note("Among the best replies to these moves, the leader can always find a better one.");
        } else if self.tips {
            shading.key(canvas, &self.frame);
        } else {
            canvas.note("A stronger green is better for the leader.");
        }
        let mut is_labelled = false;
        if all.whole == [true; 2] {
            is_labelled = self.tiles(canvas, &listed, &shading);
        }
        for (index, (territory, own)) in territories.iter().zip(&listed).enumerate() {
            if all.whole != [true; 2] {
                let others = territories.iter().enumerate().filter(|other| other.0 != index);
                let others: Vec<Cell> = others.flat_map(|other| other.1.cells.iter().cloned()).collect();
                self.fill_by_value(canvas, own, &shading);
                self.set(canvas, &MOVES, own, &others);
                self.borders(canvas, own, &others);
            }
            if !is_labelled && !is_endless {
                self.name_reply(canvas, territory, own);
            }
        }
    }

    /// A tile for each whole move, with walls between replies. Tells whether each tile has its reply written in it.
    fn tiles(&self, canvas: &mut Canvas, listed: &[Listed], shading: &Shading) -> bool {
        let (frame, half) = (&self.frame, self.frame.scale().map(|length| (length / 2.0).max(1.5)));
        let followers: Vec<usize> = self.model.shown(Level::Follower).collect();
        let text = |canvas: &Canvas, spot: &Spot| {
            let values: Vec<String> =
                followers.iter().take(4).map(|&variable| short(tidy(spot.point[variable], 1.0))).collect();
            canvas.text(values.join(", "), 12.0 * self.mark_scale.sqrt(), Ink::Text)
        };
        let fits = |text: Text| text.width() + 4.0 < 2.0 * half[0] && text.size + 2.0 < 2.0 * half[1];
        let spots = || listed.iter().flat_map(|own| &own.pieces.points);
        let is_labelled = followers.len() <= 4
            && self.chart.endless.is_none()
            && spots().all(|spot| fits(text(canvas, spot)));
        let mut walls = Vec::new();
        for own in listed {
            for spot in &own.pieces.points {
                let centre = frame.to_pixel(spot.at);
                let block = [0, 1].map(|axis| {
                    let [least, most] = frame.pixel_ranges()[axis];
                    [(centre[axis] - half[axis]).max(least), (centre[axis] + half[axis]).min(most)]
                });
                let tile = Mark::rectangle(
                    block,
                    Pen::line(Ink::Paper, 0.5).filled(shading.ink(self.worth(&spot.point))),
                );
                self.add_with_tip(
                    canvas,
                    Depth::Tiles,
                    tagged(tile, frame, Layer::Inducible, &[spot.at]),
                    MOVES.heading,
                    spot,
                );
                for (axis, side) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
                    let mut neighbour = spot.at;
                    neighbour[axis] += if side == axis { -1.0 } else { 1.0 };
                    if !own.pieces.points.iter().any(|other| other.at == neighbour) {
                        walls.push(block[1 - axis].map(|along| {
                            if axis == 0 { [block[0][side], along] } else { [along, block[1][side]] }
                        }));
                    }
                }
                if is_labelled {
                    canvas.labels.avoid_point(centre, 4.0);
                    // A patch of the tile's colour keeps lines off the digits.
                    let text = text(canvas, spot);
                    let patch = [(0, text.width() / 2.0 + 1.0), (1, 0.55 * text.size)]
                        .map(|(axis, half)| [centre[axis] - half, centre[axis] + half]);
                    canvas.add(
                        Depth::Points,
                        Mark::rectangle(patch, Pen::solid(shading.ink(self.worth(&spot.point)))),
                    );
                    canvas.add(Depth::Points, text.at(centre));
                }
            }
        }
        canvas.add(
            Depth::Rows,
            Mark::new(Shape::Strokes(walls), MOVES.line.thickened(0.8 * self.mark_scale * canvas.scale)),
        );
        if is_labelled {
            let names: Vec<&str> =
                followers.iter().map(|&variable| &self.model.variables[variable].name[..]).collect();
            canvas.note(format!("Each tile is a move, and shows the reply {}.", names.join(", ")));
        }
        is_labelled
    }

    /// Fills areas, and strips around segments, band by band.
    fn fill_by_value(&self, canvas: &mut Canvas, own: &Listed, shading: &Shading) {
        let corner = |pixel: Xy, point: &[f64]| Corner { at: pixel, point: vec![self.worth(point)] };
        let pixel = |at: Xy| self.frame.to_pixel(self.plane.values(at));
        let areas = own
            .pieces
            .areas
            .iter()
            .map(|area| area.cell.corners.iter().map(|it| corner(pixel(it.at), &it.point)).collect());
        let spacing = (0..2).filter(|&axis| own.whole[axis]).map(|axis| self.frame.scale()[axis]).next();
        let strips = own.pieces.segments.iter().map(|segment| {
            let [from, to] = [0, 1].map(|end| self.frame.to_pixel(segment.ends[end].at));
            let aside = resized(
                [from[1] - to[1], to[0] - from[0]],
                spacing.map_or(4.0, |room| (0.36 * room).min(14.0)),
            );
            let places =
                [(add(from, aside), 0), (add(to, aside), 1), (sub(to, aside), 1), (sub(from, aside), 0)];
            places.map(|(at, end)| corner(at, &segment.ends[end].point)).to_vec()
        });
        for polygon in areas.chain(strips).collect::<Vec<Vec<Corner>>>() {
            let values = range(polygon.iter().map(|corner| corner.point[0]));
            let crossed = shading
                .bands
                .iter()
                .filter(|band| band.0[0] < values[1] && values[0] < band.0[1] && width(values) > 0.0);
            let mut parts: Vec<(Vec<Corner>, Ink)> = crossed
                .map(|&([lower, upper], ink)| {
                    (
                        clip(&clip(&polygon, &|corner| lower - corner.point[0]), &|corner| {
                            corner.point[0] - upper
                        }),
                        ink,
                    )
                })
                .collect();
            parts.extend(parts.is_empty().then(|| (polygon, shading.ink(values[0]))));
            for (part, ink) in parts {
                let shape = Shape::Polygon(part.iter().map(|corner| corner.at).collect());
                canvas.add(Depth::Fill, Mark::new(shape, Pen::line(ink, 0.6).filled(ink)));
            }
        }
    }

    /// Dots just inside the edges at which the neighbour's reply holds.
    fn borders(&self, canvas: &mut Canvas, own: &Listed, others: &[Cell]) {
        let pen = Pen::line(Ink::Inducible, 1.4).dashed(1.4, 3.0);
        for area in own.pieces.areas.iter().filter(|_| self.tips && !own.thinned) {
            let pixels = self.pixels(&area.corners);
            for edge in
                intersection(&area.left_out(own.set), others).iter().filter(|edge| edge.corners.len() == 2)
            {
                let ends = [0, 1].map(|end| self.plane.values(edge.corners[end].at));
                let [from, to] = ends.map(|at| self.frame.to_pixel(at));
                let side = HalfPlane::left_of(from, to);
                let is_behind = crate::vector::dot(side.normal, middle(&pixels)) < side.offset;
                let inward = resized(side.normal, if is_behind { -3.2 } else { 3.2 } * canvas.scale);
                if distance(from, to) > 12.0
                    && canvas.shows(Layer::Border, "edge with the neighbour's reply", Swatch::Line(pen))
                {
                    let line = Mark::line([add(from, inward), add(to, inward)], pen.thickened(canvas.scale));
                    canvas.add(Depth::Sets, tagged(line, &self.frame, Layer::Border, &ends));
                }
            }
        }
    }

    /// Such as `y = 2` and `z = x1 − 3`.
    fn formulas(&self, territory: &Territory) -> Option<Vec<[String; 2]>> {
        let formula = |(variable, [a, b, constant]): (usize, &[f64; 3])| {
            let terms: Vec<_> = self
                .chart
                .axes
                .into_iter()
                .zip([a, b].map(|slope| tidy(*slope, 1e2 * slope.abs())))
                .filter(|term| term.1 != 0.0)
                .collect();
            let size = [a, b]
                .iter()
                .zip(self.chart.home.ranges())
                .map(|(slope, range)| slope.abs() * width(range))
                .sum::<f64>();
            let (sum, constant) =
                (format::expression(&self.model, &terms), tidy(*constant, 1e2 * size + 1.0));
            let value = match constant {
                _ if terms.is_empty() => short(constant),
                0.0 => sum,
                _ => format!("{sum} {} {}", if constant < 0.0 { '−' } else { '+' }, short(constant.abs())),
            };
            [self.model.variables[variable].name.clone(), value]
        };
        Some(self.model.shown(Level::Follower).zip(territory.formulas.as_ref()?).map(formula).collect())
    }

    /// Writes the reply where it lies wholly inside its own moves, in short if need be.
    fn name_reply(&self, canvas: &mut Canvas, territory: &Territory, own: &Listed) {
        let Some(formulas) = self.formulas(territory).filter(|formulas| formulas.len() <= 6) else { return };
        let Pieces { points, segments, areas } = &own.pieces;
        let mut places: Vec<Xy> = points.iter().map(|spot| spot.at).collect();
        places.extend(segments.iter().flat_map(|segment| {
            [0.5, 0.3, 0.7].map(|share| mix(segment.ends[0].at, segment.ends[1].at, share))
        }));
        for area in areas {
            let centre = middle(&area.corners);
            places.push(centre);
            places.extend(
                area.corners.iter().flat_map(|&corner| [0.25, 0.5].map(|share| mix(centre, corner, share))),
            );
        }
        let mut places = self.pixels(&places);
        let centre = middle(&places);
        tiny_sort::stable::sort_by(&mut places, |a, b| distance(*a, centre).total_cmp(&distance(*b, centre)));
        places.truncate(40);
        let holds = |pixel: Xy| {
            let at = self.frame.to_model(pixel);
            contains(
                own.set,
                self.plane
                    .place([0, 1].map(|axis| if own.whole[axis] { at[axis].round() } else { at[axis] })),
            )
        };
        let full: Vec<String> = formulas.iter().map(|formula| formula.join(" = ")).collect();
        let brief: Vec<&str> = formulas.iter().map(|formula| &formula[1][..]).collect();
        let choices = [full.join(", "), brief.join(", ")].map(|words| {
            let text = canvas.text(words, 12.0 * self.mark_scale.sqrt(), Ink::Text);
            let corners = [[-0.45, -0.5], [0.45, -0.5], [0.45, 0.5], [-0.45, 0.5]]
                .map(|[x, y]| [x * text.width(), y * text.size]);
            let inside =
                places.iter().copied().filter(|&at| corners.iter().all(|&corner| holds(add(at, corner))));
            (Site::On(inside.collect()), text)
        });
        canvas.labels.wish_one_of(Rank::Aside, choices.into());
        let names: Vec<&str> = formulas.iter().map(|formula| &formula[0][..]).collect();
        canvas.note(format!("Each part is labelled with the reply {}, where that fits.", names.join(", ")));
    }

    pub fn territories_in_words(&self) -> Option<String> {
        let replies = self
            .chart
            .territories
            .iter()
            .filter(|territory| !self.list(&territory.cells, Layer::Inducible).pieces.is_empty());
        let replies: Vec<String> = replies
            .filter_map(|territory| self.formulas(territory))
            .map(|formulas| {
                format!(
                    "({})",
                    formulas.iter().take(6).map(|formula| formula.join(" = ")).collect::<Vec<_>>().join(", ")
                )
            })
            .collect();
        (!replies.is_empty()).then(|| format!("The replies there are {}.", words::list(&replies, 10)))
    }

    /// The moves at which a cut's reply is open to the follower. The newest is hatched, and has a label.
    fn projection(&self, canvas: &mut Canvas, iteration: usize, is_newest: bool) {
        let shape = self.chart.cuts.get(iteration).and_then(|cut| cut.projection.as_ref());
        let Some((cell, cut)) = shape.zip(self.outcome.iterations[iteration].cut.as_ref()) else { return };
        let window = [0, 1].map(|axis| self.plane.slab(axis, self.known.ranges()[axis], [false; 2])).concat();
        let Some(cell) = cell.within(&window) else { return };
        let pen = if is_newest {
            Pen::line(Ink::Removed, 2.2)
        } else {
            Pen::line(Ink::Removed, 1.2).dashed(5.0, 3.0)
        };
        if !canvas.shows(
            Layer::Cut,
            "a cut's projection: the moves that allow its reply",
            Swatch::Area(pen.thickened(0.7)),
        ) {
            return;
        }
        let corners: Vec<Xy> = cell.corners.iter().map(|corner| self.plane.values(corner.at)).collect();
        let pixels = self.pixels(&corners);
        let outline = match corners[..] {
            [only] => {
                canvas.point(&self.frame, Layer::Cut, only, Glyph::outline(Form::Circle, 7.0, Ink::Removed))
            }
            _ => {
                canvas.area(&self.frame, Layer::Cut, &corners, pen.thickened(self.mark_scale * canvas.scale))
            }
        };
        canvas.add(Depth::Ends, outline);
        let edges = || pixels.iter().zip(pixels.iter().cycle().skip(1)).map(|(from, to)| [*from, *to]);
        edges().for_each(|ends| canvas.labels.avoid_line(ends, pen.width));
        let mut names = vec![format!("cut {iteration}")];
        if is_newest {
            canvas.add(Depth::Rows, hatching(&pixels, true, Pen::line(Ink::Removed, 0.9).faded(0.4)));
            let reply = cut.reply.iter().filter(|part| part.0 < self.model.visible());
            let reply: Vec<String> = reply
                .map(|&(variable, value)| {
                    format!("{} = {}", self.model.variables[variable].name, short(value))
                })
                .collect();
            if (1..=3).contains(&reply.len()) && self.tips {
                names.insert(0, format!("cut {iteration}: here {} is possible", reply.join(", ")));
            }
        }
        let centre = middle(&pixels);
        let choices = names.iter().flat_map(|name| {
            let text = canvas.text(name, if is_newest { 12.0 } else { 11.0 }, Ink::Removed);
            let text = if is_newest { text.bold() } else { text };
            edges().map(move |[from, to]| {
                let normal = [to[1] - from[1], from[0] - to[0]];
                let sign = crate::vector::dot(normal, sub(from, centre)).signum();
                (Site::Along([from, to], resized(normal, sign)), text.clone())
            })
        });
        let choices = choices.collect();
        canvas.labels.wish_one_of(if is_newest { Rank::Aside } else { Rank::Spare }, choices);
    }
}

fn middle(places: &[Xy]) -> Xy {
    places.iter().copied().fold([0.0; 2], add).map(|sum| sum / places.len().max(1) as f64)
}
