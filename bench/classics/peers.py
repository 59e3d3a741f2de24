"""Solves a classic file with the solver that a user would pick. Takes KIND FILE SECONDS SEED WORKERS.

It prints `c solving` once the file is read and the model built, and `o VALUE` for each better solution.
"""

import random
import signal
import sys

kind, file, seconds, seed, workers = sys.argv[1:]
best = None


def begin():
    print("c solving", flush=True)
    # LKH has no time limit of its own.
    signal.setitimer(signal.ITIMER_REAL, float(seconds))


def announce(value):
    global best
    if best is None or value < best:
        best = value
        print(f"o {value}", flush=True)


def tour():
    import elkai
    import vrplib

    if file.endswith(".atsp"):
        cells = [int(word) for word in open(file).read().split("EDGE_WEIGHT_SECTION")[1].split() if word != "EOF"]
        size = round(len(cells) ** 0.5)
        distances = [[cells[i * size + j] * (i != j) for j in range(size)] for i in range(size)]
    else:
        distances = (vrplib.read_instance(file)["edge_weight"] + 0.5).astype(int).tolist()
    places, draw = list(range(len(distances))), random.Random(int(seed))
    while True:
        # elkai takes no seed, so each run gets the places in another order.
        draw.shuffle(places)
        problem = elkai.DistanceMatrix([[distances[i][j] for j in places] for i in places])
        if best is None:
            begin()
        stops = [places[stop] for stop in problem.solve_tsp(runs=1)]
        announce(sum(distances[i][j] for i, j in zip(stops, stops[1:])))


def routes():
    import pyvrp

    def stop(cost):
        # Without a feasible solution, the cost is the largest integer.
        if cost < 2**62:
            announce(int(cost))
        return False

    data = pyvrp.read(file, round_func="round")
    begin()
    pyvrp.solve(data, stop=stop, seed=int(seed), collect_stats=False)


def read_shop(rows, is_flexible):
    """For each job and task, its machines with their lengths."""
    jobs = []
    for row in rows:
        numbers = iter(row)
        count = next(numbers) if is_flexible else len(row) // 2
        task = lambda: [(next(numbers), next(numbers)) for _ in range(next(numbers) if is_flexible else 1)]
        jobs.append([task() for _ in range(count)])
    return jobs


def shop(model, rows):
    jobs, machines, ends = read_shop(rows[1:], kind == "flexible"), {}, []
    horizon = sum(max(length for _, length in task) for job in jobs for task in job)
    for job in jobs:
        end = 0
        for task in job:
            start, lengths = model.new_int_var(0, horizon, ""), [length for _, length in task]
            model.add(start >= end)
            if len(task) == 1:
                end = start + lengths[0]
                machines.setdefault(task[0][0], []).append(model.new_fixed_size_interval_var(start, lengths[0], ""))
                continue
            length, end = model.new_int_var(min(lengths), max(lengths), ""), model.new_int_var(0, horizon, "")
            model.new_interval_var(start, length, end, "")
            chosen = [model.new_bool_var("") for _ in task]
            model.add_exactly_one(chosen)
            for (machine, own), is_chosen in zip(task, chosen):
                model.add(length == own).only_enforce_if(is_chosen)
                machines.setdefault(machine, []).append(model.new_optional_interval_var(start, own, end, is_chosen, ""))
        ends.append(end)
    for intervals in machines.values():
        model.add_no_overlap(intervals)
    return ends, horizon


def project(model, rows):
    capacities, tasks = rows[1], rows[2:]
    horizon = sum(task[0] for task in tasks)
    starts = [model.new_int_var(0, horizon, "") for _ in tasks]
    intervals = [model.new_fixed_size_interval_var(start, task[0], "") for start, task in zip(starts, tasks)]
    for start, task in zip(starts, tasks):
        for successor in task[2 + len(capacities) :]:
            model.add(starts[successor - 1] >= start + task[0])
    for resource, capacity in enumerate(capacities):
        model.add_cumulative(intervals, [task[1 + resource] for task in tasks], capacity)
    return [starts[-1]], horizon


def schedule():
    from ortools.sat.python import cp_model

    class Announcer(cp_model.CpSolverSolutionCallback):
        def on_solution_callback(self):
            announce(round(self.objective_value))

    rows = [[int(float(word)) for word in line.split()] for line in open(file) if line.strip()]
    model, solver = cp_model.CpModel(), cp_model.CpSolver()
    ends, horizon = (project if kind == "project" else shop)(model, rows)
    makespan = model.new_int_var(0, horizon, "")
    model.add_max_equality(makespan, ends)
    model.minimize(makespan)
    solver.parameters.num_workers, solver.parameters.random_seed = int(workers), int(seed)
    begin()
    solver.solve(model, Announcer())


{"tsp": tour, "cvrp": routes}.get(kind, schedule)()
