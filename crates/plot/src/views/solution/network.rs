//! Variables over pairs of nodes: the leader's as marks on the arcs, and the follower's as their thickness.

use super::column::Column;
use super::panels::Panel;
use super::placement::{places, route};
use crate::figure::glyph::arrowhead;
use crate::figure::ink::Ink;
use crate::figure::mark::{Mark, Pen, Shape};
use crate::layout::canvas::{Canvas, Depth};
use crate::layout::labels::{Rank, Site};
use crate::layout::words::short;
use crate::vector::{Xy, add, distance, mix, resized, width};

/// With more arcs than this to a node, only those in use are drawn.
const MOST_ARCS_A_NODE: usize = 4;

impl Column<'_> {
    /// Returns where it ends.
    pub fn network(&self, canvas: &mut Canvas, panel: &Panel, top: f64) -> f64 {
        let (names, scale) = (&panel.labels[0], canvas.scale);
        let members = || panel.series.iter().flat_map(|series| &series.members);
        let mut arcs: Vec<[usize; 2]> = Vec::new();
        for &(_, arc) in members().filter(|member| member.1[0] != member.1[1]) {
            arcs.extend((!arcs.contains(&arc)).then_some(arc));
        }
        let (places, tallest) = places(names.len(), &arcs);
        if arcs.len() > MOST_ARCS_A_NODE * names.len() {
            arcs.retain(|arc| {
                members()
                    .any(|member| member.1 == *arc && self.points.iter().any(|point| point[member.0] != 0.0))
            });
            canvas.note("Pairs whose variables are all 0 are left out.");
        }
        let radius = scale * if names.len() > 14 { 10.0 } else { 13.0 };
        let (rim, gaps) = (radius + 16.0 * scale, (tallest.max(2) - 1) as f64);
        // It keeps to the figure's height, unless its nodes would then crowd each other.
        let height = (gaps * 78.0 * scale)
            .max(if self.points.len() > 1 { 0.55 } else { 0.42 } * width(self.across))
            .min(canvas.height - 2.0 * rim - 40.0 * scale)
            .max(gaps * 52.0 * scale)
            .clamp(130.0 * scale, 520.0 * scale);
        let room = [[self.across[0] + rim, self.across[1] - rim], [top + rim, top + rim + height]];
        let nodes: Vec<Xy> = places
            .iter()
            .map(|place| [0, 1].map(|axis| room[axis][0] + place[axis] * width(room[axis])))
            .collect();
        for (&at, name) in nodes.iter().zip(names) {
            let text = canvas.text(name, 12.0, Ink::Text).bold();
            let is_inside = text.width() < 1.8 * radius;
            canvas.add(
                Depth::Ends,
                Mark::new(Shape::Circle(at, radius), Pen::line(Ink::Text, 1.2).filled(Ink::Paper)),
            );
            canvas.labels.avoid_point(at, radius);
            if is_inside {
                canvas.add(Depth::Text, text.at(at));
            } else {
                canvas.labels.wish(Rank::Story, Site::Near(at, radius), text.shortened(110.0 * scale));
            }
        }
        let paths: Vec<Vec<Xy>> =
            arcs.iter().map(|&arc| route(&nodes, arc, arcs.contains(&[arc[1], arc[0]]), radius)).collect();
        for (index, (&arc, path)) in
            arcs.iter().zip(&paths).enumerate().filter(|(_, (_, path))| path.len() > 3)
        {
            // The arc's marks stand where no other arc crosses it.
            let others =
                || paths.iter().enumerate().filter(move |other| other.0 != index).flat_map(|other| other.1);
            let space =
                |step: &usize| others().map(|&at| distance(at, path[*step])).fold(22.0 * scale, f64::min);
            let steps = [0.7, 0.28, 0.62, 0.38, 0.5].map(|share| (share * (path.len() - 1) as f64) as usize);
            let spot = steps.into_iter().max_by(|a, b| space(a).total_cmp(&space(b))).unwrap_or(0);
            self.arc(canvas, panel, arc, path, spot);
        }
        canvas.place_labels_in([self.across, [top, room[1][1] + rim]]);
        room[1][1] + rim
    }

    fn arc(&self, canvas: &mut Canvas, panel: &Panel, arc: [usize; 2], path: &[Xy], spot: usize) {
        let scale = canvas.scale;
        let on_arc = panel
            .series
            .iter()
            .filter_map(|series| Some((series.members.iter().find(|member| member.1 == arc)?.0, series)));
        let (leaders, followers): (Vec<_>, Vec<_>) =
            on_arc.partition(|(variable, _)| self.is_leaders(*variable));
        let thickness = |variable: usize, members| {
            let [least, most] = self.scale(members);
            scale * (1.5 + 7.0 * self.value(variable).abs() / most.max(-least))
                / (followers.len() as f64).sqrt()
        };
        let used: Vec<_> = followers
            .iter()
            .filter(|(variable, _)| self.value(*variable) != 0.0)
            .filter_map(|&(variable, series)| {
                Some((variable, self.look(canvas, variable)?, thickness(variable, &series.members)))
            })
            .collect();
        let total: f64 = used.iter().map(|flow| flow.2).sum();
        let (head, tip) = (8.0 * scale + 1.3 * total, path[path.len() - 1]);
        let shaft: Vec<Xy> = path.iter().copied().filter(|&at| distance(at, tip) > 0.7 * head).collect();
        let Some(&neck) = shaft.last() else { return };
        let shaft = [&shaft[..], &[crate::vector::advance(tip, neck, 0.85 * head)]].concat();
        let ink = used.first().map_or(Ink::Rule, |flow| flow.1.1);
        canvas.add(Depth::Sets, arrowhead(neck, tip, head, ink));
        if used.is_empty() {
            canvas.add(
                Depth::Rows,
                Mark::new(Shape::Polyline(shaft.clone()), Pen::line(Ink::Rule, 1.1 * scale)),
            );
        }
        canvas.labels.avoid_line([path[0], path[spot]], 2.0);
        canvas.labels.avoid_line([path[spot], tip], 2.0);
        let aside = resized([tip[1] - path[0][1], path[0][0] - tip[0]], 1.0);
        let (mut offset, mut at) = (-total / 2.0, path[spot]);
        let mut labels = Vec::new();
        for &(variable, (layer, ink), thickness) in &used {
            let line = Shape::Polyline(
                shaft.iter().map(|&at| add(at, resized(aside, offset + thickness / 2.0))).collect(),
            );
            offset += thickness;
            self.add(
                canvas,
                Depth::Sets,
                layer,
                variable,
                Mark::new(line.clone(), Pen::line(ink, thickness)),
                Mark::target(line, 10.0),
            );
            labels.extend((!self.is_binary(variable)).then(|| self.number(canvas, variable, ink).bold()));
        }
        for (variable, series) in leaders {
            if self.is_binary(variable) {
                self.switch(canvas, variable, at, scale);
                at = add(at, resized(crate::vector::sub(path[0], tip), 16.0 * scale));
            } else if let Some((layer, ink)) = self.look(canvas, variable) {
                let text = canvas.text(format!("{} {}", series.name, short(self.value(variable))), 11.0, ink);
                let block = [(0, text.width() / 2.0 + 3.0), (1, 8.0 * scale)]
                    .map(|(axis, half)| [at[axis] - half, at[axis] + half]);
                let tag = Mark::rectangle(block, Pen::line(ink, 1.0).filled(Ink::Paper));
                self.add(canvas, Depth::Points, layer, variable, tag.clone(), Mark::target(tag.shape, 0.0));
                [0.15, 0.5, 0.85].iter().for_each(|&share| {
                    canvas
                        .labels
                        .avoid_point(mix([block[0][0], at[1]], [block[0][1], at[1]], share), 8.0 * scale)
                });
                canvas.add(Depth::Story, text.at(at));
                at[1] += 18.0 * scale;
            }
        }
        for text in labels {
            let away = total / 2.0
                + 5.0 * scale
                + aside[0].abs() * text.width() / 2.0
                + aside[1].abs() * 0.5 * text.size;
            let steps = [spot, spot * 2 / 3, (spot + path.len()) / 2, spot / 3];
            let sides =
                |step: usize| [1.0, -1.0, 1.7, -1.7].map(|side| add(path[step], resized(aside, side * away)));
            canvas.labels.wish(Rank::Story, Site::On(steps.into_iter().flat_map(sides).collect()), text);
        }
    }
}
