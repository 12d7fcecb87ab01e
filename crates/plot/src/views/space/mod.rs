//! Three variables in space. Turning only projects the same pieces anew.

mod camera;
mod walls;

use inducible_model::Level;
use inducible_solver::{Outcome, Status};

use self::camera::Camera;
use crate::figure::glyph::{Form, Glyph, arrow};
use crate::figure::ink::Ink;
use crate::figure::legend::Swatch;
use crate::figure::mark::{Mark, Medium, Pen, Shape};
use crate::geometry::convex::plane::coefficient;
use crate::geometry::solid::{Edge, Piece, Solid};
use crate::layout::axes::AxisLook;
use crate::layout::canvas::{Canvas, Depth};
use crate::layout::labels::{Rank, Site};
use crate::layout::words::{self, short};
use crate::scene::compass;
use crate::scene::sets::{CONSTRAINT, INDUCIBLE, Look, REJECTED, TINT};
use crate::scene::story::{MASTER, Role, answer, best_so_far, reply_in};
use crate::subject::Subject;
use crate::vector::{Xy, Xyz, advance, distance};
use crate::{Figure, Layer, Phase, Step};

/// In degrees: the first variable runs to the right, and the second away to the left.
const FIRST_TURN: Xy = [-33.0, 21.0];

/// With more points than this, their stems would be a thicket.
const MOST_STEMS: usize = 40;

/// The opacities of whole points, from far to near.
const SHADES: [f64; 8] = [0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9];

struct Stage<'a> {
    model: Subject<'a>,
    solid: &'a Solid,
    camera: Camera,
}

pub fn space(mut canvas: Canvas, model: Subject, outcome: &Outcome, solid: &Solid) -> Figure {
    let [around, above] =
        canvas.options.turn.filter(|turn| turn.iter().all(|angle| angle.abs() < 1e9)).unwrap_or(FIRST_TURN);
    let turn = [(around + 180.0).rem_euclid(360.0) - 180.0, above.clamp(-85.0, 85.0)];
    let ([right, top], scale) = (compass::margins(&canvas), canvas.scale);
    let room = [[44.0 * scale, canvas.width - right - 10.0 * scale], [top, canvas.height - 36.0 * scale]];
    let stage = Stage { model, solid, camera: Camera::new(solid.ranges, turn, room) };
    let looks = solid.axes.map(|variable| AxisLook::of(model, variable));
    walls::walls(&mut canvas, &stage.camera, &looks);
    stage.polyhedron(&mut canvas);
    stage.lattice(&mut canvas);
    stage.set(&mut canvas, &REJECTED, &solid.rejected);
    let label = if model.is_pessimistic() { words::WORST_REPLIES } else { INDUCIBLE.label };
    stage.set(&mut canvas, &Look { label, ..INDUCIBLE }, &solid.inducible);

    let mut sentences = vec![format!("Three axes: {}.", words::list(&looks.map(|look| look.title), 3))];
    sentences.push(format!("The rows make a polyhedron with {}.", words::count(solid.faces.len(), "face")));
    if !canvas.is_hidden(Layer::Inducible) {
        sentences.push(format!("The inducible region is {}.", in_words(&solid.inducible)));
    }
    match canvas.options.step {
        Some(step) => stage.step(&mut canvas, outcome, step, &mut sentences),
        None => sentences.extend(
            answer(outcome).and_then(|(role, point, label)| stage.feature(&mut canvas, role, point, label)),
        ),
    }
    let dials = compass::players(model, &solid.axes, |(objective, _)| {
        let gain =
            solid.axes.map(|variable| -objective.sense.sign() * coefficient(&objective.terms, variable));
        let [right, up, _] = stage.camera.direction(gain);
        (Some([right, -up]), gain == [0.0; 3])
    });
    compass::dials(&mut canvas, &dials, [room[0][0], room[0][1] + 10.0 * scale], top);
    let notes = [
        (solid.is_cut_off, "The polyhedron goes on outside the box."),
        (solid.is_thinned, "Whole values are too many to be drawn one by one."),
        (model.is_pessimistic(), words::PESSIMISTIC),
        (outcome.status == Status::Unbounded && !canvas.is_hidden(Layer::Optimum), words::UNBOUNDED),
    ];
    notes.into_iter().filter(|note| note.0).for_each(|note| canvas.note(note.1));
    canvas.place_labels_in([[2.0, canvas.width - right], [top, canvas.height - 2.0]]);
    Figure { turn: Some(turn), ..canvas.finish(model, sentences.join(" ")) }
}

fn triple(at: Xyz) -> String {
    format!("({})", at.map(short).join(", "))
}

fn in_words(pieces: &[Piece]) -> String {
    let piece = |piece: &Piece| match &piece.corners[..] {
        [only] => triple(*only),
        [from, to] => format!("the segment from {} to {}", triple(*from), triple(*to)),
        corners => {
            format!("the polygon {}", corners.iter().map(|&at| triple(at)).collect::<Vec<_>>().join(" "))
        }
    };
    let mut items: Vec<String> = pieces.iter().take(11).map(piece).collect();
    items.resize(pieces.len(), String::new());
    if items.is_empty() { "empty here".to_owned() } else { words::list(&items, 10) }
}

/// Records which points of space a mark stands for.
fn tagged(mark: Mark, layer: Layer, corners: &[Xyz]) -> Mark {
    let triples: Vec<String> = corners.iter().map(|[x, y, z]| format!("{x},{y},{z}")).collect();
    Mark { data: Some((layer, triples.join(" "))), ..mark }
}

impl Stage<'_> {
    fn at(&self, point: &[f64]) -> Xyz {
        self.solid.axes.map(|variable| point[variable])
    }

    fn pixels(&self, corners: &[Xyz]) -> Vec<Xy> {
        corners.iter().map(|&at| self.camera.pixel(at)).collect()
    }

    fn tip(&self, canvas: &mut Canvas, heading: &str, at: Xyz) {
        let mut point = [0.0; 3];
        self.solid.axes.into_iter().zip(at).for_each(|(variable, value)| point[variable] = value);
        let target = Mark::target(Shape::Circle(self.camera.pixel(at), 8.0), 0.0);
        canvas.add(Depth::Story, target.hook("data-tip", words::tip(self.model, heading, &point)));
    }

    /// The far faces are opaque and the near ones are glass, so that what is inside shows.
    fn polyhedron(&self, canvas: &mut Canvas) {
        let is_real = self.solid.axes.iter().all(|&variable| !self.model.variables[variable].is_integer());
        let (layer, label) = if is_real {
            (Layer::Constraint, CONSTRAINT.label)
        } else {
            (Layer::Relaxation, "region without integrality")
        };
        for face in &self.solid.faces {
            if !canvas.shows(layer, label, Swatch::Area(TINT)) {
                break;
            }
            let [_, up, towards] = self.camera.direction(face.outward);
            let (ink, outline) = (
                face.row.map_or(Ink::Rule, |row| words::owner_of_row(self.model, row).1),
                Shape::Polygon(self.pixels(&face.corners)),
            );
            let is_lit = face.row.is_some() && face.row == canvas.options.highlight;
            let glass = Pen::solid(ink).faded(if is_lit { 0.35 } else { 0.09 - 0.06 * up });
            let mut mark = tagged(
                Mark::new(
                    outline.clone(),
                    if towards > 0.0 || is_lit { glass } else { Pen::solid(Ink::Region).faded(0.7) },
                ),
                layer,
                &face.corners,
            );
            if let Some(row) = face.row {
                let tip = format!(
                    "The {}'s row\n{}",
                    words::role(words::owner_of_row(self.model, row).0),
                    words::row(self.model, row)
                );
                mark = mark.hook("data-row", row.to_string()).hook("data-tip", tip);
            }
            let edge = Pen::line(Ink::Follower, 1.2 * canvas.scale);
            // A flat polyhedron has no far side.
            let is_near = towards > 0.0 || self.solid.faces.len() == 1;
            let (depth, edge) =
                if is_near { (Depth::Tiles, edge) } else { (Depth::Fill, edge.thickened(0.6).faded(0.4)) };
            canvas.add(depth, mark);
            canvas.add(if is_near { Depth::Rows } else { Depth::Grid }, Mark::new(outline, edge));
        }
    }

    /// Far points are fainter. A page gets one mark for each shade, as a browser cannot move hundreds in a frame.
    fn lattice(&self, canvas: &mut Canvas) {
        let lattice = &self.solid.lattice;
        if lattice.is_empty()
            || !canvas.shows(Layer::Constraint, CONSTRAINT.label, Swatch::Point(CONSTRAINT.point))
        {
            return;
        }
        let best = if canvas.is_hidden(Layer::Inducible) { &[][..] } else { &self.solid.inducible };
        let dot = CONSTRAINT.point.scaled(canvas.scale * if lattice.len() > 150 { 0.45 } else { 0.65 });
        let mut shades = SHADES.map(|_| Vec::new());
        for &at in lattice.iter().filter(|&&at| !best.iter().any(|piece| piece.corners == [at])) {
            let (shade, pixel) = (
                ((4.0 + 2.5 * self.camera.nearness(at)) as usize).min(SHADES.len() - 1),
                self.camera.pixel(at),
            );
            let mark = Glyph { pen: dot.pen.faded(SHADES[shade]), ..dot }.at(pixel);
            canvas.add(Depth::Rows, tagged(mark, Layer::Constraint, &[at]).only_in(Medium::Export));
            shades[shade].push([pixel; 2]);
        }
        for (dots, opacity) in shades.into_iter().zip(SHADES).filter(|shade| !shade.0.is_empty()) {
            let pen = Pen::line(Ink::Dot, 2.0 * dot.radius).faded(opacity);
            let mark = Mark::new(Shape::Strokes(dots), pen).hook("data-layer", Layer::Constraint.name());
            canvas.add(Depth::Rows, mark.only_in(Medium::Page));
        }
    }

    /// A thin line from a point to the floor, which shows where it stands.
    fn stem(&self, canvas: &mut Canvas, at: Xyz, ink: Ink) {
        let ends = [at, [at[0], at[1], self.solid.ranges[2][0]]].map(|at| self.camera.pixel(at));
        canvas.add(Depth::Grid, Mark::line(ends, Pen::line(ink, 0.9).dashed(2.0, 2.5).faded(0.55)));
        canvas.add(Depth::Grid, Mark::new(Shape::Circle(ends[1], 1.8), Pen::solid(ink).faded(0.5)));
    }

    fn set(&self, canvas: &mut Canvas, look: &Look, pieces: &[Piece]) {
        let area = look.area.faded(look.area.opacity * 1.7);
        let swatch = match pieces.iter().map(|piece| piece.corners.len()).max() {
            None => return,
            Some(1) => Swatch::Point(look.point),
            Some(2) => Swatch::Line(look.line),
            Some(_) => Swatch::Area(area),
        };
        if !canvas.shows(look.layer, look.label, swatch) {
            return;
        }
        let size = canvas.scale * if pieces.len() > MOST_STEMS { 0.6 } else { 0.85 };
        for Piece { corners, outline } in pieces {
            let pixels = self.pixels(corners);
            let (depth, mark) = match pixels[..] {
                [only] => (look.depth, look.point.scaled(size).at(only)),
                [from, to] => (Depth::Sets, Mark::line([from, to], look.line.thickened(size))),
                _ => (Depth::Rows, Mark::new(Shape::Polygon(pixels.clone()), area)),
            };
            canvas.add(depth, tagged(mark, look.layer, corners));
            for (index, &(corner_is_open, kind)) in outline.iter().enumerate() {
                let (at, next) = (corners[index], (index + 1) % corners.len());
                let (edge, dotted) =
                    ([pixels[index], pixels[next]], Pen::line(look.ink, 1.8 * size).dashed(1.5, 3.0));
                canvas.labels.avoid_line(edge, 2.0);
                if kind == Edge::Open
                    && look.layer == Layer::Inducible
                    && canvas.shows(Layer::OpenEdge, "edge left out", Swatch::Line(dotted))
                {
                    canvas.add(
                        Depth::Sets,
                        tagged(Mark::line(edge, dotted), Layer::OpenEdge, &[at, corners[next]]),
                    );
                } else if kind == Edge::Closed {
                    canvas.add(Depth::Sets, Mark::line(edge, Pen { width: 2.0 * size, ..look.line }));
                }
                let ring = Glyph::hollow(Form::Circle, 4.2, look.ink);
                if corner_is_open
                    && corners.len() == 2
                    && look.layer == Layer::Inducible
                    && canvas.shows(Layer::OpenEnd, "end left out", Swatch::Point(ring))
                {
                    canvas.add(Depth::Ends, tagged(ring.scaled(size).at(edge[0]), Layer::OpenEnd, &[at]));
                } else if !corner_is_open && pieces.len() <= 3 * MOST_STEMS {
                    self.tip(canvas, look.heading, at);
                }
                if corners.len() == 1 {
                    canvas.labels.avoid_point(edge[0], 5.0 * size);
                }
                if corners.len() <= 2
                    && pieces.len() * corners.len() <= MOST_STEMS
                    && look.layer == Layer::Inducible
                {
                    self.stem(canvas, at, look.ink);
                }
            }
        }
    }

    /// Marks a point of the solve, and describes it if it is shown.
    fn feature(&self, canvas: &mut Canvas, role: &Role, point: &[f64], label: String) -> Option<String> {
        let at = Some(self.at(point)).filter(|_| role.shown(canvas))?;
        if self.camera.holds(at) {
            let (glyph, pixel) = (role.glyph.scaled(canvas.scale), self.camera.pixel(at));
            self.stem(canvas, at, Ink::Text);
            canvas.add(Depth::Story, tagged(glyph.at(pixel), role.layer, &[at]));
            self.tip(canvas, role.legend, at);
            canvas.labels.avoid_point(pixel, glyph.radius);
            // Green would be lost on a green face.
            let text =
                canvas.text(&label, 13.0, if role.ink == Ink::Inducible { Ink::Text } else { role.ink });
            canvas.labels.wish(
                Rank::Story,
                Site::Near(pixel, glyph.radius),
                if glyph.form == Form::Star { text.bold() } else { text },
            );
        } else {
            canvas.note(format!("Outside the box: {} at {}.", role.legend, triple(at)));
        }
        Some(format!("At {}: {label}.", triple(at)))
    }

    fn step(&self, canvas: &mut Canvas, outcome: &Outcome, step: Step, sentences: &mut Vec<String>) {
        let record = &outcome.iterations[step.iteration];
        let Some(master) = &record.master else { return canvas.note("The master has no point left.") };
        sentences.extend(self.feature(
            canvas,
            &MASTER,
            master,
            format!("master {}", triple(self.at(master))),
        ));
        let reply =
            reply_in(record, step.phase).filter(|_| step.phase != Phase::Cut).map(|reply| self.at(reply));
        if let Some(reply) = reply.filter(|&at| self.camera.holds(at) && self.camera.holds(self.at(master)))
            && canvas.shows(Layer::Reply, "follower's reply", Swatch::Arrow(Ink::Follower))
        {
            let ([from, to], scale) =
                ([self.at(master), reply].map(|at| self.camera.pixel(at)), canvas.scale);
            let shaft = [advance(from, to, 13.0 * scale), advance(to, from, 7.0 * scale)];
            let mark = match distance(from, to) > 26.0 * scale {
                true => arrow(shaft[0], shaft[1], 2.2 * scale, Ink::Follower),
                false => Glyph::outline(Form::Circle, 7.5 * scale, Ink::Follower).at(to),
            };
            canvas.add(Depth::Story, tagged(mark, Layer::Reply, &[reply]));
            canvas.labels.avoid_line([from, to], 4.0);
            canvas.labels.wish(
                Rank::Story,
                Site::Near(to, 9.0 * scale),
                canvas.text(format!("reply {}", triple(reply)), 13.0, Ink::Follower),
            );
            sentences.push(format!("The follower's reply is {}.", triple(reply)));
        }
        if let Some((role, best)) = best_so_far(outcome, step) {
            let label = format!("best so far {}", short(words::worth(self.model, Level::Leader, best)));
            sentences.extend(self.feature(canvas, role, best, label));
        }
    }
}
