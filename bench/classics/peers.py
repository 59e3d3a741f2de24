"""Solves a classic file with the solver that a user would pick. Takes KIND FILE SECONDS SEED PARAMETERS.

PARAMETERS are CP-SAT's, in protobuf's text format.
It prints `c solving` once the file is read and the model built, and `o VALUE` for each better solution.
"""

import random
import signal
import sys

kind, file, seconds, seed, parameters = sys.argv[1:]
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


def schedule():
    from intervals import model_of
    from ortools.sat.python import cp_model

    class Announcer(cp_model.CpSolverSolutionCallback):
        def on_solution_callback(self):
            announce(round(self.objective_value))

    model, solver = model_of(kind, file), cp_model.CpSolver()
    if not solver.parameters.parse_text_format(parameters):
        sys.exit(f"CP-SAT does not take {parameters}")
    begin()
    solver.solve(model, Announcer())


{"tsp": tour, "cvrp": routes}.get(kind, schedule)()
