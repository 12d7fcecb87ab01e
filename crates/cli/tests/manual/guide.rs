use inducible_plot::{Options, Slice, plot_program};
use inducible_solver::{Settings, Status, solve_program};

const TEXT: &str = "
leader
  integer grants in [0, 7]
  maximize 5 buses - 3 grants
follower
  integer buses in [0, 6]
  minimize buses
  3 buses >= 2 grants";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let program = inducible_model::read(TEXT)?;

    let mut settings = Settings::default();
    settings.time_limit = Some(60.0);
    let outcome = solve_program(&program, &settings);
    assert_eq!(outcome.status, Status::Optimal);
    assert_eq!(outcome.objective, Some(5.0));
    assert_eq!(outcome.values, Some(vec![5.0, 4.0]));

    let proof = outcome.proof.as_deref().ok_or("the answer is not proved")?;
    println!("{:?}", inducible_proof::verify(&program, proof)?);

    let figure = plot_program(&program, &outcome, &Slice::default(), &Options::default())?;
    println!("{} bytes of SVG", figure.svg().len());
    Ok(())
}
