//! What each name stands for, and that evaluating by columns changes no meaning.

use super::*;
use crate::genetic::FoundBy;
use crate::kernel::Scorer;
use crate::kernel::random::{Random, Script, Stream};
use crate::testing::graph;

#[test]
fn each_name_stands_for_its_own_number() {
    let kernel = graph(3, 3, &[(0, 1), (1, 2)]);
    // The cut, then `random` for each gene.
    let (mut scorer, mut script) = (Scorer::default(), Script(vec![1, 10, 90, 20]));
    let context = &mut Context::new(&kernel, &mut scorer, &mut script);
    let a = Individual { successes: 1, crossovers: 3, ..context.individual(vec![0, 0, 1], FoundBy::Initial) };
    let b = context.individual(vec![2, 2, 2], FoundBy::Initial);
    let rule = CrossoverRule::read(&format!("{} < 100", NAMES.map(|(name, _)| name).join(" + "))).unwrap();
    let mut child = a.clone();
    let trace = rule.cross(&[&a, &b], &mut Child::new(&mut child, None, true), context, true).unwrap();
    assert_eq!(trace.values[1], [1, 3, 2, 90, 0, 2, 1, 2, 1, 2, 33, 0]);
    assert_eq!(child.genes, [0, 2, 1]);
}

#[test]
fn percentages_keep_the_order_of_close_ratios() {
    let parent = |successes, crossovers| Individual { successes, crossovers, ..Individual::default() };
    assert_eq!(success_percentages(&parent(33, 100), &parent(1, 3)), (33, 34));
    assert_eq!(success_percentages(&parent(1, 200), &parent(0, 0)), (1, 0));
    assert_eq!(success_percentages(&parent(2, 6), &parent(1, 3)), (33, 33));
}

#[test]
fn columns_agree_with_the_plain_evaluator_and_no_value_is_false() {
    let mut random = Stream::new(1, 0, 0);
    let inputs = NAMES.map(|_| std::array::from_fn(|_| random.below(5) as Value - 2));
    for text in [
        EXAMPLES[2].1,
        "gene <= cut and genes > random and cost_a != cost_b",
        "if(gene > 0, value_a - value_b, abs(cut)) * 2 * genes + 1 + random >= min(cost_a, cost_b, 1)",
        "not (gene mod 2 = 0) implies max(cut, -genes) = 1",
        "gene in {-2, 0, 1}",
        "genes / cut > 0",
        "cut = 0 or genes / cut > 0",
    ] {
        let test = CrossoverRule::read(text).unwrap().test;
        let plain: Column = std::array::from_fn(|place| test.evaluate(&|name| inputs[name][place]).unwrap_or(0));
        assert!(plain.contains(&0) && plain.contains(&1), "{text}");
        assert_eq!(columns::evaluate(&test, &inputs), plain, "{text}");
    }
}

#[test]
fn an_error_points_at_the_fault() {
    let error = check_crossover_rule("gene < cutt").unwrap_err();
    assert_eq!((error.column, error.length), (Some(8), Some(4)));
    assert!(error.message.contains("did you mean cut"), "{error}");
    for text in ["", "gene", "gene <", "gene < 1; gene > 2", "sum(gene * i for i in 1..500) > 0"] {
        assert!(check_crossover_rule(text).unwrap_err().column.is_some(), "{text}");
    }
}
