"""Prints random models as JSON, each as an .atoll text with CP-SAT's best objective. Takes FIRST_SEED COUNT."""

import json
import random
import sys

from ortools.sat.python import cp_model

# Costs and weights are multiplied by one of these, so that some sums come near the limit of 2^53.
UNITS = [1, 1, 1, 10**6, 2**38]


def numbers(count, low, high, unit=1):
    return [random.randint(low, high) * unit + random.randint(0, min(unit - 1, 9)) for _ in range(count)]


def knapsacks(model, unit):
    n = random.randint(20, 45)
    x = [model.new_int_var(0, top, "") for top in [random.choice([1, 1, 3])] * n]
    rows, values = [numbers(n, -5, 40, unit) for _ in range(random.randint(1, 3))], numbers(n, -5, 50, unit)
    text = f"var x[{n}] in 0..{max(x[0].proto.domain)}\n"
    for row in rows:
        model.add(sum(a * b for a, b in zip(row, x)) <= sum(row) // 3)
        text += f"sum({row}[i] * x[i] for i in 0..{n - 1}) <= {sum(row) // 3}\n"
    return text, "maximize", f"sum({values}[i] * x[i] for i in 0..{n - 1})", sum(a * b for a, b in zip(values, x))


def clauses(model, unit):
    n, width, sign = random.randint(30, 60), random.choice([2, 2, 3, 5]), random.choice([0.0, 0.2, 1.0])
    x, costs, text = [model.new_bool_var("") for _ in range(n)], numbers(n, 1, 60, unit), f"var x[{n}] in 0..1\n"
    for _ in range(2 * n):
        lits = [(i, int(random.random() >= sign)) for i in random.sample(range(n), width)]
        model.add_bool_or(x[i] if value else ~x[i] for i, value in lits)
        text += " or ".join(f"x[{i}] = {value}" for i, value in lits) + "\n"
    sense = "maximize" if sign > 0.5 else "minimize"
    return text, sense, f"sum({costs}[i] * x[i] for i in 0..{n - 1})", sum(a * b for a, b in zip(costs, x))


def choices(model, n, places, costs):
    flags = [[model.new_bool_var("") for _ in range(places)] for _ in range(n)]
    for row in flags:
        model.add_exactly_one(row)
    total = sum(costs[i][j] * flags[i][j] for i in range(n) for j in range(places))
    return flags, f"let c = {costs}\nvar x[{n}] in 0..{places - 1}\n", f"sum(c[i][x[i]] for i in 0..{n - 1})", total


def assignment(model, unit):
    n = random.randint(10, 20)
    places, weights = random.choice([3, n, n + 2]), numbers(n, 1, 20, unit)
    flags, text, goal, total = choices(model, n, places, [numbers(places, -9, 60, unit) for _ in range(n)])
    for place in range(places):
        if places < n:
            model.add(sum(weight * row[place] for weight, row in zip(weights, flags)) <= 2 * sum(weights) // 5)
            text += f"sum({weights}[i] * (x[i] = {place}) for i in 0..{n - 1}) <= {2 * sum(weights) // 5}\n"
        else:
            model.add_at_most_one(row[place] for row in flags)
    model.add(sum(place * (flags[0][place] - flags[1][place]) for place in range(places)) < 0)
    text += "x[0] < x[1]\n" + ("alldifferent(x)\n" if places >= n else "")
    return text, random.choice(["minimize", "maximize"]), goal, total


def tour(model, unit):
    n = random.randint(10, 20)
    costs = [numbers(n, 0, 99, unit) for _ in range(n)]
    if random.random() < 0.5:
        costs = [[costs[min(i, j)][max(i, j)] for j in range(n)] for i in range(n)]
    flags, text, goal, total = choices(model, n, n, costs)
    model.add_circuit([(i, j, flags[i][j]) for i in range(n) for j in range(n) if i != j])
    for i in range(n):
        barred = random.randrange(n)
        model.add(flags[i][i] + flags[i][barred] == 0)
        text += f"x[{i}] != {barred}\n"
    return text + "circuit(x)\n", "minimize", goal, total


def schedule(model, _):
    n, capacity = random.randint(8, 14), random.choice([1, 5])
    lengths, heights = numbers(n, 0, 9), [numbers(n, 0, capacity) for _ in range(2)]
    starts, last = [model.new_int_var(0, 200, "") for _ in range(n)], model.new_int_var(0, 300, "")
    tasks = [model.new_fixed_size_interval_var(start, length, "") for start, length in zip(starts, lengths)]
    text = f"for i in 0..{n - 1}: event e[i] from 0 to 200 duration {lengths}[i]\n"
    for row in heights:
        model.add_cumulative(tasks, row, capacity)
        text += f"cumulative(e, {row}, {capacity})\n"
    for _ in range(n // 2):
        (a, b), gap = sorted(random.sample(range(n), 2)), random.randint(-3, 3)
        model.add(starts[a] + lengths[a] + gap <= starts[b])
        text += f"end(e[{a}]) + {gap} <= start(e[{b}])\n"
    model.add_max_equality(last, [start + length for start, length in zip(starts, lengths)])
    return text, "minimize", "max(end(e))", last


def case(seed):
    random.seed(seed)
    model, kind = cp_model.CpModel(), [knapsacks, clauses, assignment, tour, schedule][seed % 5]
    text, sense, goal, objective = kind(model, random.choice(UNITS))
    getattr(model, sense)(objective)
    solver = cp_model.CpSolver()
    solver.parameters.num_workers, solver.parameters.max_time_in_seconds = 1, 2
    solver.parameters.linearization_level, solver.parameters.absolute_gap_limit = 2, 0
    status = solver.solve(model)
    best = solver.value(objective) if status in (cp_model.OPTIMAL, cp_model.FEASIBLE) else None
    return {"seed": seed, "kind": kind.__name__, "text": f"{text}{sense} {goal}\n", "best": best}


first, count = map(int, sys.argv[1:])
print(json.dumps([case(seed) for seed in range(first, first + count)]))
