//! Eiben's multi-parent crossover, MPC (section 3.4).

use super::{Child, Context, Crossover, Individual, Reason};

pub const CROSSOVER: Crossover = Crossover {
    name: "mpc",
    description: "Multi-parent: each gene takes the value that is commonest among several parents",
    parents: None,
    on_values: Some(cross),
    on_orders: None,
};

fn cross(parents: &[&Individual], child: &mut Child, context: &mut Context) {
    for variable in 0..child.genes.len() {
        let votes = |&voter: &usize| {
            parents.iter().filter(|other| other.genes[variable] == parents[voter].genes[variable]).count()
        };
        // The last of equals wins, so starting at a random parent breaks ties at random.
        let start = context.random.below(parents.len());
        let winner = (start..parents.len()).chain(0..start).max_by_key(votes).unwrap_or(0);
        child.inherit(variable, parents, winner, Reason::Commonest);
    }
}
