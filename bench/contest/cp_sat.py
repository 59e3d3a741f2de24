"""Solves what cp_sat_model.py wrote, and prints as the XCSP3 competitions ask. Takes MODEL SECONDS WORKERS."""

import json
import sys

from ortools.sat.python import cp_model

file, seconds, workers = sys.argv[1:]
with open(file) as text:
    saved = json.load(text)
if "fault" in saved:
    sys.exit(saved["fault"])
model = cp_model.CpModel()
if not model.proto.parse_text_format(saved["proto"]):
    sys.exit("its saved model cannot be read")
if model.validate():
    sys.exit("the model that CPMpy made is not valid")


class Announcer(cp_model.CpSolverSolutionCallback):
    def on_solution_callback(self):
        print(f"o {round(self.objective_value)}", flush=True)


solver = cp_model.CpSolver()
solver.parameters.max_time_in_seconds = float(seconds)
solver.parameters.num_workers = int(workers)

print("c solving", flush=True)
status = solver.solve(model, Announcer())
if status == cp_model.MODEL_INVALID:
    sys.exit("it refuses the model or its parameters")
if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
    solution = list(solver.response_proto.solution)
    names = " ".join(saved["indices"])
    values = " ".join(str(solution[index]) for index in saved["indices"].values())
    cost = round(solver.objective_value)
    print("s OPTIMUM FOUND" if status == cp_model.OPTIMAL else "s SATISFIABLE")
    print(f'v <instantiation type="solution" cost="{cost}"> <list> {names} </list> <values> {values} </values> </instantiation>')
else:
    print("s UNSATISFIABLE" if status == cp_model.INFEASIBLE else "s UNKNOWN")
