//! Where the nodes of a network stand, and how its arcs bend round them.

use crate::vector::{Xy, add, distance, mix, nearest_share, resized};

/// Each node's place, with both coordinates from 0 to 1, and the most nodes that stand above each other.
pub fn places(count: usize, arcs: &[[usize; 2]]) -> (Vec<Xy>, usize) {
    let layers = layers(count, arcs);
    let tallest = layers.iter().map(Vec::len).max().unwrap_or(1);
    let mut places = vec![[0.5; 2]; count];
    // Where nearly every node is one step from the first, layers say nothing.
    if layers.len() <= 2 && count > 2 {
        for (node, place) in places.iter_mut().enumerate() {
            let (sine, cosine) = (std::f64::consts::TAU * node as f64 / count as f64).sin_cos();
            *place = [0.5 + 0.5 * sine, 0.5 - 0.5 * cosine];
        }
        return (places, (count / 2 + 1).max(3));
    }
    // Each layer takes the order of its neighbours' mean heights in the layers before.
    let mut is_placed = vec![false; count];
    for (depth, layer) in layers.iter().enumerate() {
        let pull = |node: usize| {
            let neighbours = arcs.iter().filter(|arc| arc.contains(&node)).map(|arc| arc[0] + arc[1] - node);
            let [sum, number] = neighbours
                .filter(|&other| is_placed[other])
                .fold([0.0; 2], |total, other| add(total, [places[other][1], 1.0]));
            if number > 0.0 { sum / number } else { 0.5 }
        };
        let keys: Vec<(f64, usize)> = layer.iter().map(|&node| (pull(node), node)).collect();
        for key in &keys {
            let rank = keys.iter().filter(|other| *other < key).count() as f64;
            let spread = (rank - (layer.len() - 1) as f64 / 2.0) / (tallest.max(2) - 1) as f64;
            places[key.1] = [depth as f64 / (layers.len().max(2) - 1) as f64, 0.5 + spread];
            is_placed[key.1] = true;
        }
    }
    (places, tallest)
}

/// The nodes by their number of steps from a source, with the sinks last.
fn layers(count: usize, arcs: &[[usize; 2]]) -> Vec<Vec<usize>> {
    let is_end = |node: usize, end: usize| arcs.iter().all(|arc| arc[1 - end] != node);
    let sinks: Vec<usize> = (0..count).filter(|&node| is_end(node, 1)).collect();
    let mut layer: Vec<usize> = (0..count).filter(|node| is_end(*node, 0) && !sinks.contains(node)).collect();
    let (mut layers, mut seen) = (Vec::new(), sinks.clone());
    while seen.len() < count {
        if layer.is_empty() {
            layer.extend((0..count).find(|node| !seen.contains(node)));
        }
        seen.extend(&layer);
        let is_next = |node: &usize| {
            !seen.contains(node) && arcs.iter().any(|arc| arc[1] == *node && layer.contains(&arc[0]))
        };
        let next = (0..count).filter(is_next).collect();
        layers.push(std::mem::replace(&mut layer, next));
    }
    layers.extend((!sinks.is_empty()).then_some(sinks));
    layers
}

/// A path from one node's rim to another's, bent as little as keeps it `radius` and more away from the other nodes.
/// An arc with a twin in the other direction always bends, so that the two stay apart.
pub fn route(nodes: &[Xy], [tail, head]: [usize; 2], has_twin: bool, radius: f64) -> Vec<Xy> {
    let (from, to) = (nodes[tail], nodes[head]);
    let curve = |bend: f64| -> Vec<Xy> {
        let control =
            add(mix(from, to, 0.5), resized([to[1] - from[1], from[0] - to[0]], 2.0 * bend * radius));
        (0..=40)
            .map(|step| f64::from(step) / 40.0)
            .map(|share| mix(mix(from, control, share), mix(control, to, share), share))
            .collect()
    };
    let is_clear = |path: &Vec<Xy>| {
        let others = nodes.iter().enumerate().filter(|(node, _)| *node != tail && *node != head);
        others.into_iter().all(|(_, &at)| {
            path.windows(2).all(|ends| {
                distance(at, mix(ends[0], ends[1], nearest_share(ends[0], ends[1], at))) > 1.6 * radius
            })
        })
    };
    let bends: &[f64] = if has_twin { &[0.8, 2.2, 3.2] } else { &[0.0, 1.2, -1.2, 2.2, -2.2, 3.2, -3.2] };
    let mut path = bends.iter().map(|&bend| curve(bend)).find(is_clear).unwrap_or_else(|| curve(bends[0]));
    path.retain(|&at| distance(at, from) > 0.7 * radius && distance(at, to) > radius + 1.0);
    path
}
