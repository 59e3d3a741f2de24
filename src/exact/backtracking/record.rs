//! The backtracking search's steps, for a recorder.

use super::Conflict;
use super::domains::Domains;
use super::network::{Culprit, Network};
use crate::exact::steps::{Recorder, Runs, SearchStep, SearchStepKind as Kind, runs_of};
use crate::exact::{Propagation, Pruned, Reached};
use crate::kernel::{Kernel, Link};
use crate::model::{Gene, VarId};

/// A step lists so many of the arcs that wait.
const LISTED_ARCS: usize = 24;

/// Why a variable is decided now.
#[derive(Clone, Copy)]
pub enum Why {
    /// The variable ordering says so, in these words.
    Because(&'static str),
    /// Its value before has failed.
    Retry,
}

fn runs(domains: &Domains, variable: VarId) -> Runs {
    runs_of(domains.genes(variable).map(|gene| gene as Gene))
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

impl Network {
    /// Adds a step, with the arcs that wait: `pending`, which lead to `variable`, and those to each changed variable.
    fn push<'a>(
        &self,
        kernel: &Kernel,
        recorder: &'a mut Recorder,
        (kind, text): (Kind, String),
        pending: Option<(VarId, &[Link])>,
    ) -> &'a mut SearchStep {
        let changed = if self.propagation == Propagation::Mac { self.domains.changed_in_turn() } else { Vec::new() };
        recorder.spend(10 * changed.len());
        let pending = pending.filter(|_| self.propagation == Propagation::Mac);
        let step = recorder.push(kind, text, self.counts);
        for (variable, links) in pending.into_iter().chain(changed.into_iter().map(|id| (id, &kernel.links[id]))) {
            let room = LISTED_ARCS - step.queue.len();
            step.queue.extend(links.iter().take(room).map(|link| (link.other as VarId, variable)));
            step.queued += links.len();
        }
        step
    }

    /// Adds a step with every domain whose size has changed. `text` is given the values that were lost, in words.
    fn record<'a>(
        &self,
        kernel: &Kernel,
        recorder: &'a mut Recorder,
        kind: Kind,
        text: &dyn Fn(Option<String>) -> String,
    ) -> &'a mut SearchStep {
        recorder.spend(kernel.variables());
        // A restart may both give values back and take others.
        let is_changed = |&id: &VarId| kind == Kind::Restart || self.domains.size(id) != recorder.shown_size(id);
        let changed = (0..kernel.variables()).filter(is_changed).map(|id| (id, runs(&self.domains, id))).collect();
        let losses = recorder.show_all(changed);
        self.push(kernel, recorder, (kind, text(losses)), None)
    }

    pub fn record_start(&self, kernel: &Kernel, recorder: &mut Recorder) {
        recorder.begin(&kernel.problem);
        let given = match (0..kernel.variables()).filter(|&id| kernel.size(id) == 1).count() {
            0 => String::new(),
            given => format!(" Only one value is possible for {}.", counted(given, "variable")),
        };
        self.record(kernel, recorder, Kind::Start, &|_| format!("Begin with no decision, and all values open.{given}"));
    }

    /// After the variable, which had so many values, has been given one. `remark` is about that value.
    pub fn record_decision(
        &self,
        kernel: &Kernel,
        recorder: &mut Recorder,
        (variable, choices): (VarId, usize),
        why: Why,
        remark: &str,
    ) {
        let (name, decision) =
            (recorder.name(variable), recorder.equation(variable, self.domains.first(variable) as Gene));
        let text = match why {
            Why::Retry if choices == 1 => format!("Try {decision}, its last value."),
            Why::Retry => format!("Try {decision}, its next value.{remark}"),
            Why::Because(reason) => {
                format!(
                    "Try {decision}. {name}, with {} left, is next because {reason}.{remark}",
                    counted(choices, "value")
                )
            }
        };
        recorder.depth += 1;
        recorder.show(variable, runs(&self.domains, variable));
        let step = self.push(kernel, recorder, (Kind::Decide, text), None);
        (step.decision, step.variable) = (Some(decision), Some(variable));
    }

    /// After a decision has been taken back. `was_last` if the variable has no other value.
    pub fn record_backtrack(
        &self,
        kernel: &Kernel,
        recorder: &mut Recorder,
        variable: VarId,
        gene: Gene,
        was_last: bool,
    ) {
        let (name, decision) = (recorder.name(variable), recorder.equation(variable, gene));
        let text = match was_last {
            true => format!("Take back {decision}. {name} has no other value, so the search goes further back."),
            false => format!("Take back {decision}, which has failed. {name} loses that value here."),
        };
        recorder.depth -= 1;
        recorder.show(variable, runs(&self.domains, variable));
        self.record(kernel, recorder, Kind::Backtrack, &|_| text.clone()).variable = Some(variable);
    }

    pub fn record_restart(&self, kernel: &Kernel, recorder: &mut Recorder, clique: &[VarId]) {
        let names: Vec<_> = clique.iter().map(|&vertex| recorder.name(vertex).to_owned()).collect();
        let symmetry = match Recorder::list(&names, names.len(), ", ") {
            _ if clique.is_empty() => String::new(),
            names => format!(" Colours can be renamed, so the clique {names} takes the first ones."),
        };
        let text = |_| format!("Restart: take back every decision, and remember which have failed together.{symmetry}");
        recorder.depth = 0;
        self.record(kernel, recorder, Kind::Restart, &text);
    }

    pub fn record_end(&self, kernel: &Kernel, recorder: &mut Recorder, reached: Reached) {
        let (kind, text) = match reached {
            Reached::WorkLimit => return,
            Reached::End => (Kind::Exhausted, "Nothing is left to try: there is no solution."),
            Reached::Solution if (0..kernel.variables()).all(|id| self.domains.is_fixed(id)) => {
                (Kind::Solution, "Every variable has a value: this is a solution.")
            }
            Reached::Solution => {
                (Kind::Solution, "This is a solution. A variable in no constraint takes its first value.")
            }
        };
        for variable in (0..kernel.variables()).filter(|_| kind == Kind::Solution) {
            let gene = self.domains.first(variable) as Gene;
            recorder.show(variable, vec![(gene, gene)]);
        }
        recorder.push(kind, text.into(), self.counts);
    }

    /// After the nogoods have followed up a variable.
    pub fn record_nogoods(&self, kernel: &Kernel, recorder: &mut Recorder, variable: VarId, pruned: Pruned) {
        recorder.spend(kernel.variables());
        if pruned.is_ok() && (0..kernel.variables()).all(|id| self.domains.size(id) == recorder.shown_size(id)) {
            return;
        }
        let text = |losses: Option<String>| match (pruned, losses) {
            (Ok(()), Some(losses)) => format!("By what failed before a restart, {losses}."),
            _ => "These values have failed together before a restart.".into(),
        };
        let step = self.record(kernel, recorder, Kind::Propagate, &text);
        (step.against, step.fails) = (Some(variable), pruned.is_err());
        if pruned.is_err() {
            (step.queue, step.queued) = (Vec::new(), 0);
        }
    }

    /// After a general part has been checked, or has pruned `open`, its last variable without a value.
    pub fn record_check(
        &self,
        kernel: &Kernel,
        recorder: &mut Recorder,
        part: u32,
        open: Option<VarId>,
        pruned: Pruned,
    ) {
        let (constraint, rule) = recorder.constraint(kernel.parts[part as usize].constraint);
        let said = match open {
            Some(variable) => {
                let outcome = self.show_revised(recorder, variable, pruned);
                (Kind::Revise, format!("Under {rule}, {outcome}."))
            }
            None => (Kind::Check, format!("The values {} {rule}.", if pruned.is_ok() { "satisfy" } else { "violate" })),
        };
        let step = self.push(kernel, recorder, said, None);
        (step.variable, step.constraint, step.fails) = (open, constraint, pruned.is_err());
    }

    fn show_revised(&self, recorder: &mut Recorder, variable: VarId, pruned: Pruned) -> String {
        let left = if pruned.is_ok() { runs(&self.domains, variable) } else { Runs::new() };
        recorder.spend(self.domains.size(variable));
        match (recorder.show(variable, left), recorder.name(variable), pruned) {
            (Some(lost), name, Ok(())) if self.domains.is_fixed(variable) => {
                format!(
                    "{name} loses {lost}, which leaves {}",
                    recorder.value(variable, self.domains.first(variable) as Gene)
                )
            }
            (Some(lost), name, Ok(())) => format!("{name} loses {lost}"),
            (Some(lost), name, Err(Conflict)) => format!("{name} loses {lost}, and has no value left"),
            (None, name, _) => format!("{name} keeps all its values"),
        }
    }

    /// Does what `revise_links` does, an arc at a time.
    pub fn record_links(&mut self, kernel: &Kernel, recorder: &mut Recorder, variable: VarId) -> Result<(), Culprit> {
        let (mut links, size) = (&kernel.links[variable], self.domains.size(variable));
        if self.propagation == Propagation::None {
            return self.record_checks(kernel, recorder, variable);
        }
        while let Some(link) = links.first() {
            let skipped = links.iter().take_while(|link| !self.is_due(kernel, link, size)).count();
            let (taken, rest) = links.split_at(skipped.max(1));
            links = rest;
            if skipped == 0 {
                let revised = self.revise_links(kernel, variable, taken);
                self.record_arc(kernel, recorder, (variable, link), links, revised.map_err(|_| Conflict));
                revised?;
            } else if self.propagation == Propagation::Mac {
                let (name, arcs) = (recorder.name(variable), counted(skipped, "arc"));
                let text = format!(
                    "Pass over {arcs} to {name}. It has {} left, more than a neighbour's value can conflict with, so each has a support.",
                    counted(size, "value")
                );
                self.push(kernel, recorder, (Kind::Skip, text), Some((variable, links))).against = Some(variable);
            }
        }
        Ok(())
    }

    fn record_arc(&self, kernel: &Kernel, recorder: &mut Recorder, arc: (VarId, &Link), rest: &[Link], pruned: Pruned) {
        let ((against, link), variable) = (arc, arc.1.other as VarId);
        let (constraint, rule) = recorder.constraint(kernel.parts[link.part as usize].constraint);
        let is_narrowed = pruned.is_err() || self.domains.size(variable) < recorder.shown_size(variable);
        let outcome = self.show_revised(recorder, variable, pruned);
        let other = match self.domains.is_fixed(against) {
            true => recorder.equation(against, self.domains.first(against) as Gene),
            false => format!("the values left to {}", recorder.name(against)),
        };
        let cause = if is_narrowed { "there is no support in" } else { "each has a support in" };
        let text = format!("{outcome}: {cause} {other}, under {rule}.");
        let step = self.push(kernel, recorder, (Kind::Revise, text), Some((against, rest)));
        (step.variable, step.against, step.constraint) = (Some(variable), Some(against), constraint);
        if pruned.is_err() {
            (step.fails, step.queue, step.queued) = (true, Vec::new(), 0);
        }
    }

    /// Without propagation, all checks of one value are one step.
    fn record_checks(&mut self, kernel: &Kernel, recorder: &mut Recorder, variable: VarId) -> Result<(), Culprit> {
        let (links, before) = (&kernel.links[variable], self.counts.checks);
        let checked = self.revise_links(kernel, variable, links);
        let equation = |id: VarId| recorder.equation(id, self.domains.first(id) as Gene);
        let violated = links.iter().find(|link| checked == Err(Culprit::Part(link.part)));
        let (constraint, text) = match (violated, self.counts.checks - before) {
            (Some(link), _) => {
                let (constraint, rule) = recorder.constraint(kernel.parts[link.part as usize].constraint);
                (constraint, format!("{} and {} violate {rule}.", equation(variable), equation(link.other as VarId)))
            }
            (None, 0) => return checked,
            (None, checks) => {
                let constraints = counted(checks as usize, "constraint");
                (None, format!("{} satisfies its {constraints} with variables that have a value.", equation(variable)))
            }
        };
        let step = self.push(kernel, recorder, (Kind::Check, text), None);
        (step.variable, step.against) = (Some(variable), violated.map(|link| link.other as VarId));
        (step.constraint, step.fails) = (constraint, checked.is_err());
        checked
    }
}
