//! Variables with two indices as a shaded table, and those with one as bars.

use super::column::Column;
use super::panels::{Panel, Series};
use crate::figure::ink::Ink;
use crate::figure::mark::{Anchor, Mark, Pen, Text};
use crate::layout::canvas::{Canvas, Depth};
use crate::vector::width;

/// In pixels.
pub const WIDEST_COLUMN: f64 = 76.0;

fn widest<'a>(canvas: &Canvas, labels: impl Iterator<Item = &'a String>) -> f64 {
    labels.map(|label| canvas.text(label, 12.0, Ink::Text).width()).fold(0.0, f64::max)
}

/// Writes every label that has room, of columns that start at `left`.
fn column_labels(canvas: &mut Canvas, labels: &[String], left: f64, pitch: f64, y: f64) {
    let needed = widest(canvas, labels.iter()).min(44.0 * canvas.scale);
    let stride = (needed / pitch).ceil().max(1.0);
    for (place, label) in labels.iter().enumerate().step_by(stride as usize) {
        let text = canvas.text(label, 11.0, Ink::Muted).shortened(stride * pitch);
        canvas.add(Depth::Text, text.at([left + (place as f64 + 0.5) * pitch, y]));
    }
}

impl Column<'_> {
    /// Returns where it ends.
    pub fn table(&self, canvas: &mut Canvas, panel: &Panel, top: f64) -> f64 {
        let ([rows, columns], Series { name, members }, scale) =
            (&panel.labels, &panel.series[0], canvas.scale);
        let left = self.across[0]
            + widest(canvas, rows.iter().chain([name])).min(0.3 * width(self.across))
            + 14.0 * scale;
        let pitch = ((self.across[1] - left) / columns.len() as f64).min(WIDEST_COLUMN * scale);
        let (line, top) = ((560.0 * scale / rows.len() as f64).min(23.0 * scale), top + 22.0 * scale);
        let side = |canvas: &mut Canvas, text: Text, y: f64| {
            canvas.add(
                Depth::Text,
                text.anchored(Anchor::End).shortened(left - self.across[0] - 6.0).at([left - 6.0, y]),
            );
        };
        side(canvas, canvas.text(name, 12.0, Ink::Text).bold(), top - 10.0 * scale);
        column_labels(canvas, columns, left, pitch, top - 10.0 * scale);
        for (place, label) in rows.iter().enumerate().step_by((13.0 * scale / line).ceil() as usize) {
            side(canvas, canvas.text(label, 11.0, Ink::Muted), top + (place as f64 + 0.5) * line);
        }
        let [least, most] = self.scale(members);
        for &(variable, [row, column]) in members {
            let block = [(left, pitch, column), (top, line, row)]
                .map(|(start, step, place)| [0.0, 1.0].map(|end| start + step * (place as f64 + end)));
            let (centre, cell) = (
                block.map(|[from, to]| (from + to) / 2.0),
                Mark::rectangle(block, Pen::line(Ink::Grid, 1.0)),
            );
            canvas.add(Depth::Rows, cell.clone());
            if self.is_binary(variable) {
                self.switch(canvas, variable, centre, (pitch.min(line) / 17.0).min(scale));
            } else if let Some((layer, ink)) = self.look(canvas, variable) {
                let share = self.value(variable).abs() / most.max(-least);
                let tint = Pen::solid(ink).faded(if share > 0.0 { 0.08 + 0.4 * share } else { 0.0 });
                self.add(
                    canvas,
                    Depth::Fill,
                    layer,
                    variable,
                    Mark::rectangle(block, tint),
                    Mark::target(cell.shape, 0.0),
                );
                let text = self.number(canvas, variable, Ink::Text);
                if share > 0.0 && text.width() < pitch && text.size < line {
                    canvas.add(Depth::Story, text.at(centre));
                }
            }
        }
        top + line * rows.len() as f64
    }

    /// A row for each family over shared columns, in as many blocks as the width needs. Returns where they end.
    pub fn bars(&self, canvas: &mut Canvas, panel: &Panel, gutter: f64, mut top: f64) -> f64 {
        let (labels, scale, left) = (&panel.labels[1], canvas.scale, self.across[0] + gutter);
        let room = self.across[1] - left;
        let least = (widest(canvas, labels.iter()) + 2.0).clamp(22.0 * scale, 48.0 * scale);
        let blocks = (labels.len() as f64 * least / room).ceil().max(1.0) as usize;
        let count = labels.len().div_ceil(blocks);
        let pitch = (room / count as f64).min(WIDEST_COLUMN * scale);
        for (block, labels) in labels.chunks(count).enumerate() {
            for Series { name, members } in &panel.series {
                let is_switches = members.iter().all(|member| self.is_binary(member.0));
                let ([least, most], height) = (
                    self.scale(members),
                    scale
                        * if is_switches {
                            24.0
                        } else if blocks > 2 {
                            50.0
                        } else {
                            76.0
                        },
                );
                let foot = top + height - scale * if least < 0.0 { 16.0 } else { 4.0 };
                let y = |value: f64| foot - (value - least) / (most - least) * (foot - top - 18.0 * scale);
                let name =
                    canvas.text(name, 12.0, Ink::Text).bold().anchored(Anchor::End).shortened(gutter - 6.0);
                canvas.add(
                    Depth::Text,
                    name.at([
                        left - 6.0,
                        if is_switches { top + height / 2.0 } else { y(0.0) - 8.0 * scale },
                    ]),
                );
                if !is_switches {
                    let ends = [left, left + pitch * labels.len() as f64].map(|x| [x, y(0.0)]);
                    canvas.add(Depth::Rows, Mark::line(ends, Pen::line(Ink::Rule, 1.0)));
                }
                for &(variable, [_, place]) in members.iter().filter(|member| member.1[1] / count == block) {
                    let x = left + ((place % count) as f64 + 0.5) * pitch;
                    if is_switches {
                        self.switch(canvas, variable, [x, top + height / 2.0], 1.1 * scale);
                    } else if let Some((layer, ink)) = self.look(canvas, variable) {
                        let (value, across) = (self.value(variable), [x - 0.32 * pitch, x + 0.32 * pitch]);
                        let target = Mark::target(
                            Mark::rectangle([across, [top, top + height]], Pen::NONE).shape,
                            0.0,
                        );
                        self.add(
                            canvas,
                            Depth::Sets,
                            layer,
                            variable,
                            Mark::rectangle([across, [y(0.0), y(value)]], Pen::solid(ink)),
                            target,
                        );
                        let text = self.number(canvas, variable, if value == 0.0 { Ink::Muted } else { ink });
                        if text.width() < pitch + 4.0 {
                            canvas.add(
                                Depth::Story,
                                text.at([x, y(value) + scale * if value < 0.0 { 8.0 } else { -8.0 }]),
                            );
                        }
                    }
                }
                top += height;
            }
            column_labels(canvas, labels, left, pitch, top + 7.0 * scale);
            top += 18.0 * scale;
        }
        top
    }

    /// The room at the left for the names of all rows of bars, so that their columns line up.
    pub fn gutter(&self, canvas: &Canvas, panels: &[Panel]) -> f64 {
        let names = panels.iter().filter(|panel| panel.labels[0].is_empty()).flat_map(|panel| &panel.series);
        (1.07 * widest(canvas, names.map(|series| &series.name))).min(0.3 * width(self.across))
            + 10.0 * canvas.scale
    }
}
