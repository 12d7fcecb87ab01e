//! The supply chain as text with sums, and with its data in tables.

use super::supply_chain::{Chain, STORY, draw};
use super::{Error, hundredths};

const MODEL: &str = "\
leader
  binary Y[Plants]
  real Cap[i in Plants] in [0, most[i]]
  minimize sum(opening[i] Y[i] + idle[i] Cap[i] for i in Plants) +
    sum(tooling[i, j] Z[i, j] - idle[i] work[i, j] X[i, j] for (i, j) in Lines)
  resource: sum(use[i, j] X[i, j] for (i, j) in Lines) <= quota

follower
  real X[Lines]
  binary Z[Lines]
  minimize sum((running[i] work[i, j] + shipping[i, j]) X[i, j] +
    setup[i, j] Z[i, j] for (i, j) in Lines)
  demand[p]: sum(X[i, j] for (i, j) in Lines if j == p) = 1 for p in Products
  load[k]: sum(work[i, j] X[i, j] for (i, j) in Lines if i == k) <= Cap[k]
    for k in Plants
  open[k]: sum(X[i, j] for (i, j) in Lines if i == k) <= products Y[k]
    for k in Plants
  line[i, j]: X[i, j] <= Z[i, j] for (i, j) in Lines
";

/// The instance of [`supply_chain`](super::supply_chain), as model text with sums and tables.
pub fn indexed_supply_chain(plants: usize, products: usize, seed: u64) -> Result<String, Error> {
    let Chain { sites, lines, resource_limit, title } = draw(plants, products, seed)?;
    let tenths = |value: i32| hundredths(10 * value);
    let sites = sites.iter().zip(1..).map(|(plant, number)| {
        let (opening, most) = (plant.opening_cost.into(), plant.largest_capacity.into());
        vec![number.into(), opening, tenths(plant.idle_cost), tenths(plant.running_cost), most]
    });
    let lines = lines.iter().map(|line| {
        let (plant, product) = ((line.plant + 1) as f64, (line.product + 1) as f64);
        let (setup, tooling) = (line.plant_setup_cost.into(), line.firm_setup_cost.into());
        vec![
            plant,
            product,
            tenths(line.load),
            hundredths(line.shipping_cost),
            setup,
            tooling,
            tenths(line.resource),
        ]
    });
    let sites = table(&["plant", "opening", "idle", "running", "most"], sites.collect());
    let lines = table(&["plant", "product", "work", "shipping", "setup", "tooling", "use"], lines.collect());
    let most = 2.0 * resource_limit.ceil();
    Ok(format!(
        "title \"{title}\"\nnote \"{STORY}\"\n\n{MODEL}\n\
         param quota = {resource_limit} in [0, {most}]\nparam products = {products}\nset Products = 1..products\n\n\
         # The costs of opening a plant and of a unit of idle or running capacity; its largest capacity.\n\
         table Plants[plant]\n{sites}end\n\n\
         # For a product's whole demand: the capacity (work), shipping cost and resource (use) that it takes.\n\
         # Setting a line up costs the plant its setup, and the firm its tooling.\n\
         table Lines[plant, product]\n{lines}end\n"
    ))
}

/// Each number stands at the right end of its heading.
fn table(headings: &[&str], rows: Vec<Vec<f64>>) -> String {
    let line = |cells: Vec<String>| {
        let cells =
            cells.iter().zip(headings).map(|(cell, heading)| format!("  {cell:>0$}", heading.len().max(4)));
        cells.collect::<String>() + "\n"
    };
    let rows = rows.iter().map(|row| line(row.iter().map(f64::to_string).collect()));
    line(headings.iter().map(|&heading| heading.to_owned()).collect()) + &rows.collect::<String>()
}
