//! Hierarchical supply chains: a firm builds plants, and the plants share out the production.

use super::{Draws, Error, PLANTS, PRODUCTS, at_most, check, declare, hundredths, terms};
use crate::{
    Kind::{Binary, Real},
    Level::{Follower, Leader},
    Model, Row,
};

/// One, in hundredths.
const ONE: i32 = 100;

pub(super) const STORY: &str = "The firm opens plants (Y) and sets their capacities (Cap). The plants then set up \
    lines (Z) and share out the demand (X) at the least cost to themselves.";

/// The data of one instance.
pub(super) struct Chain {
    pub sites: Vec<Plant>,
    pub lines: Vec<Line>,
    pub resource_limit: f64,
    pub title: String,
}

/// The letters in the comments are the paper's.
pub(super) struct Plant {
    /// f
    pub opening_cost: i32,
    /// p, in tenths
    pub idle_cost: i32,
    /// w, in tenths
    pub running_cost: i32,
    /// cU
    pub largest_capacity: i32,
}

/// A product that a plant is able to make.
pub(super) struct Line {
    pub plant: usize,
    pub product: usize,
    /// d a: the load of making the whole demand, in tenths
    pub load: i32,
    /// d r, in hundredths
    pub shipping_cost: i32,
    /// s
    pub plant_setup_cost: i32,
    /// g
    pub firm_setup_cost: i32,
    /// d e, in tenths
    pub resource: i32,
}

impl Plant {
    fn draw(draws: &mut Draws) -> Plant {
        let opening_cost = 5 * draws.between(20, 80);
        let idle_cost = draws.between(4, 10);
        let running_cost = idle_cost + draws.between(-2, 2);
        Plant { opening_cost, idle_cost, running_cost, largest_capacity: 50 * draws.between(2, 9) }
    }
}

impl Line {
    fn draw(draws: &mut Draws, plant: usize, product: usize, demand: i32) -> Line {
        let load = demand * draws.between(7, 12);
        let shipping_cost =
            demand * (10 * draws.between(0, 5) + 10 * draws.between(0, 5) + draws.between(1, 3));
        let plant_setup_cost = (draws.between(20, 80) + 1) / 2 + 2 * draws.between(-3, 3);
        let firm_setup_cost = plant_setup_cost + 2 * draws.between(-2, 2);
        let resource = demand * (draws.between(0, 5) + draws.between(0, 5) + draws.between(1, 3));
        Line { plant, product, load, shipping_cost, plant_setup_cost, firm_setup_cost, resource }
    }
}

/// A supply chain with this many plants and products.
///
/// The firm opens plants (`Y`) and sets their capacities (`Cap`), within a limit on one resource. The
/// plants then set up lines (`Z`) and share out each product's demand (`X`). Some draws have no
/// feasible point.
pub fn supply_chain(plants: usize, products: usize, seed: u64) -> Result<Model, Error> {
    let Chain { sites, lines, resource_limit, title } = draw(plants, products, seed)?;
    let mut model = build(&sites, &lines, products, resource_limit);
    model.title = Some(title);
    model.notes.push(format!("{STORY} X2_3 is plant 2's share of product 3."));
    Ok(model)
}

pub(super) fn draw(plants: usize, products: usize, seed: u64) -> Result<Chain, Error> {
    check("plants", plants, PLANTS)?;
    check("products", products, PRODUCTS)?;
    let mut draws = Draws(seed);
    let sites: Vec<_> = (0..plants).map(|_| Plant::draw(&mut draws)).collect();
    let (mut lines, mut total_demand) = (Vec::new(), 0);
    for product in 0..products {
        let demand = 5 * draws.between(8, 12);
        total_demand += demand;
        let mut able = Vec::new();
        while able.len() < 2 {
            able = (0..plants).filter(|_| draws.coin()).collect();
        }
        lines.extend(able.into_iter().map(|plant| Line::draw(&mut draws, plant, product, demand)));
    }
    let title = format!("Supply chain: {plants} × {products}, seed {seed}");
    Ok(Chain { sites, lines, resource_limit: hundredths(84 * total_demand), title })
}

fn build(plants: &[Plant], lines: &[Line], products: usize, resource_limit: f64) -> Model {
    let mut model = Model::default();
    let mut add = |name, level, kind, upper| declare(&mut model, name, level, kind, upper);
    let pair = |line: &Line| format!("{}_{}", line.plant + 1, line.product + 1);
    let open: Vec<_> = (1..=plants.len()).map(|n| add(format!("Y{n}"), Leader, Binary, 1.0)).collect();
    let capacity: Vec<_> = (plants.iter().zip(1..))
        .map(|(plant, n)| add(format!("Cap{n}"), Leader, Real, plant.largest_capacity.into()))
        .collect();
    let share: Vec<_> =
        lines.iter().map(|line| add(format!("X{}", pair(line)), Follower, Real, f64::INFINITY)).collect();
    let setup: Vec<_> =
        lines.iter().map(|line| add(format!("Z{}", pair(line)), Follower, Binary, 1.0)).collect();

    let (mut firm_costs, mut plant_costs) = (Vec::new(), Vec::new());
    for (i, plant) in plants.iter().enumerate() {
        firm_costs.extend([(open[i], ONE * plant.opening_cost), (capacity[i], 10 * plant.idle_cost)]);
    }
    for (k, line) in lines.iter().enumerate() {
        let Plant { idle_cost, running_cost, .. } = plants[line.plant];
        firm_costs.extend([(share[k], -idle_cost * line.load), (setup[k], ONE * line.firm_setup_cost)]);
        plant_costs.push((share[k], running_cost * line.load + line.shipping_cost));
        plant_costs.push((setup[k], ONE * line.plant_setup_cost));
    }
    model.leader.terms = terms(firm_costs);
    model.follower.terms = terms(plant_costs);

    let shares = || share.iter().copied().zip(lines);
    let used = terms(shares().map(|(x, line)| (x, 10 * line.resource)));
    model.rows.push(at_most(Some("resource".into()), Leader, used, resource_limit));
    for product in 0..products {
        let made = terms(shares().filter(|(_, line)| line.product == product).map(|(x, _)| (x, ONE)));
        model
            .rows
            .push(Row { lower: 1.0, ..at_most(Some(format!("demand{}", product + 1)), Follower, made, 1.0) });
    }
    let mut nonpositive =
        |name, entries: Vec<_>| model.rows.push(at_most(Some(name), Follower, terms(entries), 0.0));
    for plant in 0..plants.len() {
        let here = || shares().filter(|(_, line)| line.plant == plant);
        let load = here().map(|(x, line)| (x, 10 * line.load)).chain([(capacity[plant], -ONE)]);
        nonpositive(format!("load{}", plant + 1), load.collect());
        let made = here().map(|(x, _)| (x, ONE)).chain([(open[plant], -ONE * products as i32)]);
        nonpositive(format!("open{}", plant + 1), made.collect());
    }
    for (k, line) in lines.iter().enumerate() {
        nonpositive(format!("line{}", pair(line)), vec![(share[k], ONE), (setup[k], -ONE)]);
    }
    model
}
