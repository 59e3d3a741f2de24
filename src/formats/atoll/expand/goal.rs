//! What makes one solution better than another: an objective, wishes or probabilities. Each becomes the objective.

use super::Expander;
use crate::formats::atoll::items::Item;
use crate::formats::atoll::syntax::{Form, Link, Node, Operation, Relations};
use crate::formats::error::{At, Result, fail};
use crate::formats::loader::{Loader, term_count};
use crate::formats::structure;
use crate::model::{Allen, Expr, ModelError, Objective, Op, Rule, Sense, Uncertain, Value, Wish, limits};

/// The objective counts the natural logarithms of probabilities in billionths. Each line is off by half of one at most.
const LOGARITHM_SCALE: f64 = 1e9;

/// The ways to say what is best. A text has one of them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Aim {
    Weights,
    Objective,
    Wishes,
    Probabilities,
}

#[derive(Default)]
pub(super) struct Goal<'a> {
    /// With the first statement that has it.
    aim: Option<(Aim, &'a str)>,
    objective: Option<(Sense, Expr)>,
    /// What each broken wish and each less probable relation adds to the objective.
    penalties: Vec<Expr>,
    wishes: Vec<Wish>,
    uncertain: Vec<Uncertain>,
}

impl<'a> Goal<'a> {
    pub fn claim(&mut self, aim: Aim, text: &'a str) -> Result<()> {
        let earlier = self.aim.get_or_insert((aim, text)).0;
        let is_pair = |one, other| (earlier, aim) == (one, other) || (earlier, aim) == (other, one);
        let reason = match () {
            () if aim == Aim::Objective && self.objective.is_some() => "a text has one objective; add the two up",
            () if aim == earlier => return Ok(()),
            () if is_pair(Aim::Weights, Aim::Wishes) => {
                "beside `prefer`, the other constraints must hold and have no `weight`; start each wish with `prefer`"
            }
            () if earlier == Aim::Weights || aim == Aim::Weights => {
                "beside an objective or probabilities, constraints must hold and have no `weight`"
            }
            () if is_pair(Aim::Objective, Aim::Wishes) => {
                "wishes are an objective of their own; to have both, put if(wish, 0, weight) into the objective"
            }
            () => "probabilities are an objective of their own, so a text with them has no other, and no wishes",
        };
        fail!(text, "{reason}")
    }

    pub fn add_to(self, loader: &mut Loader, ignores_objective: bool) -> Result<()> {
        let Some((_, text)) = self.aim.filter(|&(aim, _)| aim != Aim::Weights) else { return Ok(()) };
        if ignores_objective {
            loader.builder.add_notice(
                "The file's objective is ignored: a solution satisfies the constraints, but may be far from the best.",
            );
            return Ok(());
        }
        let (sense, expr) = self.objective.unwrap_or(match self.penalties.is_empty() {
            true => (Sense::Minimize, Expr::Const(0)),
            false => (Sense::Minimize, Expr::Apply(Op::Add, self.penalties)),
        });
        loader.builder.set_preferences(self.wishes, self.uncertain);
        loader.builder.set_objective(Objective { sense, expr }).at(text)
    }
}

/// The first event, the relations with their probabilities, and the second event.
type UncertainLine<'n, 'a> = (&'n Node<'a>, &'n [(Allen, f64)], &'n Node<'a>);

fn as_uncertain<'n, 'a>(node: &'n Node<'a>) -> Option<UncertainLine<'n, 'a>> {
    let Form::Chain(first, links) = &node.form else { return None };
    match &links[..] {
        [Link { operation: Operation::Temporal(Relations::Uncertain(relations), second), .. }] => {
            Some((first, relations, second))
        }
        _ => None,
    }
}

pub(super) fn is_uncertain(node: &Node) -> bool {
    as_uncertain(node).is_some()
}

impl<'a> Expander<'a, '_, '_> {
    pub(super) fn weight(&mut self, node: &Node<'a>) -> Result<Value> {
        let weight @ 1.. = self.constant(node)? else { fail!(node.text, "a weight must be at least 1") };
        Ok(weight)
    }

    pub(super) fn set_objective(&mut self, sense: Sense, node: &Node<'a>, text: &'a str) -> Result<()> {
        self.goal.claim(Aim::Objective, text)?;
        let expr = structure::objective(self.folded(|this| this.number(node))?.expr);
        self.loader.take_terms(term_count(&expr)).at(text)?;
        if self.needs_wording {
            let wording = self.wording(node);
            self.loader.builder.annotations().objective = Some(wording.into());
        }
        self.goal.objective = Some((sense, expr));
        Ok(())
    }

    pub(super) fn add_wish(&mut self, test: &Node<'a>, weight: Option<&Node<'a>>, text: &'a str) -> Result<()> {
        self.goal.claim(Aim::Wishes, text)?;
        ModelError::check_limit("wishes", self.goal.wishes.len() as u64 + 1, limits::CONSTRAINTS as u64).at(text)?;
        let rule = match self.item(test)? {
            Item::Rule(rule, _) => *rule,
            other => Rule::Expression(self.single(other, test.text)?.into_truth(test.text)?.expr),
        };
        let weight = weight.map_or(Ok(1), |weight| self.weight(weight))?;
        let is_broken = Expr::apply(Op::Not, [self.holds(&rule, text)?]);
        self.add_penalty(weight, is_broken, text)?;
        let (description, line) = (self.describe_wish(test), self.loader.reach(text));
        self.goal.wishes.push(Wish { rule, weight, description, line });
        Ok(())
    }

    /// For a line with probabilities: the rule that one of its relations holds. What they cost goes to the objective.
    pub(super) fn uncertain_relation(&mut self, node: &Node<'a>) -> Result<Option<Rule>> {
        let Some((first, relations, second)) = as_uncertain(node) else { return Ok(None) };
        self.goal.claim(Aim::Probabilities, node.text)?;
        let event = self.events_item(first)?;
        let [first, second] = self.two_events((event, first.text), second)?;
        let rule = Rule::Temporal(first, relations.iter().map(|&(relation, _)| relation).collect(), second);
        if [first, second].iter().any(|event| self.durations.contains_key(event)) {
            fail!(node.text, "relations with probabilities need events of fixed durations");
        }
        if !self.has_one_relation(first, second) {
            fail!(
                node.text,
                "an event that lasts 0 can be in several relations at once, so they have no probabilities"
            );
        }
        let likeliest = relations.iter().fold(0.0, |most, &(_, probability)| f64::max(most, probability));
        for &(relation, probability) in relations {
            let cost = libm::round(libm::log(likeliest / probability) * LOGARITHM_SCALE) as Value;
            if let (1.., Rule::Temporal(first, _, second)) = (cost, &rule) {
                let is_chosen =
                    self.holds(&Rule::Temporal(*first, [relation].into_iter().collect(), *second), node.text)?;
                self.add_penalty(cost, is_chosen, node.text)?;
            }
        }
        let constraint = self.loader.builder.problem().constraints().len();
        self.goal.uncertain.push(Uncertain { constraint, probabilities: relations.to_vec() });
        Ok(Some(rule))
    }

    /// An expression that always has a value, so that a wish that divides by zero is only broken.
    fn holds(&self, rule: &Rule, text: &str) -> Result<Expr> {
        crate::decompose::as_expression(self.loader.builder.problem(), rule).at(text)
    }

    fn add_penalty(&mut self, cost: Value, test: Expr, text: &str) -> Result<()> {
        let size = term_count(&test);
        self.spend(size, text)?;
        // A wish keeps its rule and its description beside this.
        self.loader.take_terms(2 * size + 8).at(text)?;
        self.goal.penalties.push(Expr::apply(Op::Mul, [Expr::Const(cost), test]));
        Ok(())
    }
}
