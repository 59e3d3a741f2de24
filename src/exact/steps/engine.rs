//! The learning engine's turns as steps: its decisions, what they remove, and the clauses that it learns.

use super::literals::{describe, genes_between};
use super::{Recorder, Runs, SearchStepKind as Kind, runs_of};
use crate::exact::compile::Mapping;
use crate::exact::engine::{Bounds, Engine, Tactics, Turn, VariableChoice};
use crate::model::VarId;

/// Of a longer clause, the rest is left out.
const LONGEST_CLAUSE: usize = 40;

pub fn record_engine(recorder: &mut Recorder, engine: &Engine, mapping: &Mapping, tactics: &Tactics, turn: Turn) {
    let (counts, branch) = (engine.counts(), engine.branch());
    if turn == Turn::Began {
        recorder.begin(&mapping.problem);
    }
    let kept = recorder.branch.iter().zip(&branch).take_while(|(shown, lit)| shown == lit).count();
    let taken_back = recorder.branch.get(kept).copied().map(|lit| describe(recorder, engine, mapping, lit).0);
    recorder.branch.truncate(kept);
    recorder.depth = kept as u32;
    // Propagation may only have paused, and its step is yet to come.
    if turn == Turn::Resumed && taken_back.is_none() {
        return;
    }
    let domains = (0..mapping.views.len()).map(|variable| (variable, domain(recorder, engine, mapping, variable)));
    let domains = domains.collect();
    let losses = recorder.show_all(domains);
    let (kind, text) = match turn {
        Turn::Began => (Kind::StartEngine, "Begin with what the constraints leave before any decision.".into()),
        Turn::Resumed => (Kind::Restart, "Go back to the top, and look for a better solution.".into()),
        Turn::Restarted => (Kind::Restart, "Restart: take back every decision, and keep what was learned.".into()),
        Turn::Propagated => match losses {
            Some(losses) => (Kind::Propagate, format!("It follows that {losses}.")),
            None => return,
        },
        Turn::Failed => {
            let losses = losses.map_or(String::new(), |losses| format!("It follows that {losses}. "));
            (Kind::Propagate, format!("{losses}A constraint can no longer hold."))
        }
        Turn::Learned => {
            let clause = engine
                .learned_clause()
                .iter()
                .take(LONGEST_CLAUSE)
                .map(|&lit| describe(recorder, engine, mapping, lit).0);
            let clause: Vec<_> = clause.collect();
            let (all, first) = (clause.join(" or "), &clause[0]);
            let more = if engine.learned_clause().len() > LONGEST_CLAUSE { " or …" } else { "" };
            (Kind::Learn, format!("Learn the clause: {all}{more}. Jump back to depth {kept}, where it forces {first}."))
        }
        Turn::Refuted => match taken_back {
            Some(decision) => (Kind::Backtrack, format!("Take back {decision}.")),
            None => return,
        },
        Turn::Solved => {
            let values = engine.values();
            let objective = mapping.problem.score(&mapping.genes(&values)).objective;
            let objective = objective.map_or(String::new(), |value| format!(" Its objective is {value}."));
            (Kind::Solution, format!("Every variable has one value left: this is a solution.{objective}"))
        }
        Turn::Exhausted if mapping.objective.is_some() => {
            (Kind::Exhausted, "Nothing is left to try: there is no solution, or no better one.".into())
        }
        Turn::Exhausted => (Kind::Exhausted, "Nothing is left to try: there is no solution.".into()),
        Turn::Decided => {
            let reason = match tactics.variables {
                VariableChoice::Classic(ordering) => ordering.reason(),
                _ => "the engine favours what has few values left, or has been in recent conflicts",
            };
            return decide(recorder, engine, mapping, &format!("It is next because {reason}."));
        }
    };
    recorder.push(kind, text, counts).fails = turn == Turn::Failed;
    if branch.len() > kept {
        decide(recorder, engine, mapping, "It is the opposite of what has failed.");
    }
}

fn decide(recorder: &mut Recorder, engine: &Engine, mapping: &Mapping, reason: &str) {
    recorder.branch = engine.branch();
    recorder.depth = recorder.branch.len() as u32;
    let lit = *recorder.branch.last().expect("a decision is in force");
    let (decision, variable) = describe(recorder, engine, mapping, lit);
    let step = recorder.push(Kind::Decide, format!("Try {decision}. {reason}"), engine.counts());
    (step.decision, step.variable) = (Some(decision), variable);
}

fn domain(recorder: &mut Recorder, engine: &Engine, mapping: &Mapping, variable: VarId) -> Runs {
    let (view, trail) = (mapping.views[variable], engine.trail());
    let genes = genes_between(&mapping.problem.variables()[variable].domain, trail.low(view), trail.high(view));
    let equals = |gene| engine.equals(view.variable(), mapping.engine_value(variable, gene));
    recorder.spend(10);
    if genes.is_empty() {
        return Runs::new();
    } else if equals(genes.start).is_none() {
        return vec![(genes.start, genes.end - 1)];
    }
    recorder.spend(2 * genes.len());
    // A value that has just been chosen has not yet removed the others.
    let chosen = genes.clone().find(|&gene| equals(gene).is_some_and(|lit| trail.is_true(lit)));
    let is_left = |&gene: &_| equals(gene).is_some_and(|lit| !trail.is_false(lit));
    runs_of(chosen.map_or(genes, |gene| gene..gene + 1).filter(is_left))
}
