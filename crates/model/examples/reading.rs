//! Times the reading of large indexed texts, and the refusal of loops past a limit.
//!
//! `cargo run --release --package inducible-model --example reading`

use std::time::Instant;

fn main() {
    for (variables, rows) in [(2_000, 2_000), (20_000, 20_000)] {
        let head = format!(
            "param n = {variables}\nparam c[i] = 1 + i/8 for i in 1..n\nleader\nreal x[1..n]\nmin 0\n"
        );
        let band = format!("sum(c[j] x[j] for j in i..i + 49) <= i for i in 1..{}", rows - 49);
        time("a band of 50 terms a row", &(head.clone() + &band));
        time("50 dense rows", &(head + "sum((c[j] + i) x[j] for j in 1..n) <= i for i in 1..50"));
        let arcs: String = (0..variables)
            .map(|arc| format!("{} {} {}.5\n", arc / 4, (arc / 4 + 1 + arc % 4) % (rows / 4), arc % 9))
            .collect();
        let balance =
            "sum(c[i, j] x[i, j] for (i, j) in A if i == v) = sum(x[i, j] for (i, j) in A if j == v)";
        time(
            "a network from a table",
            &format!(
                "table A[i, j]\ni j c\n{arcs}end\nleader\nreal x[A]\nmin 0\n{balance} for v in 0..{}",
                rows / 4 - 1
            ),
        );
    }
    for lines in [
        "x <= 1 for i in 1..1e12 if i < 0",
        "x <= 1 for i in 1..1e6 for j in 1..i if i + j < 0",
        "x <= sum(1/(i + j) for j in 1..i) for i in 1..1e6",
        "x <= i for i in 1..1e6",
    ] {
        time(lines, &format!("leader\nreal x\nmin x\n{lines}"));
    }
}

/// The median of five runs.
fn time(what: &str, text: &str) {
    let mut runs = [(); 5].map(|()| {
        let start = Instant::now();
        let found = inducible_model::read(text).map(|program| {
            let model = program.model();
            (model.variables.len(), model.rows.iter().map(|row| row.terms.len()).sum::<usize>())
        });
        (start.elapsed(), found)
    });
    runs.sort_by_key(|run| run.0);
    let (seconds, found) = (runs[2].0.as_secs_f64(), &runs[2].1);
    match found {
        Ok((variables, terms)) => println!("{seconds:.3} s  {what}: {variables} variables, {terms} terms"),
        Err(mistakes) => println!("{seconds:.3} s  {what}: refused, {}", mistakes.first().message),
    }
}
