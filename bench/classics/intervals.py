"""CP-SAT's model of a job shop, flexible shop or project. As a command it takes KIND FILE OUTPUT, and saves the model."""

import sys

from ortools.sat.python import cp_model


def read_shop(rows, is_flexible):
    """For each job and task, its machines with their lengths."""
    jobs = []
    for row in rows:
        numbers = iter(row)
        count = next(numbers) if is_flexible else len(row) // 2
        task = lambda: [(next(numbers), next(numbers)) for _ in range(next(numbers) if is_flexible else 1)]
        jobs.append([task() for _ in range(count)])
    return jobs


def job_shop(model, rows):
    jobs, machines, ends = read_shop(rows[1:], False), {}, []
    horizon = sum(length for job in jobs for [(_, length)] in job)
    for job in jobs:
        end = 0
        for [(machine, length)] in job:
            start = model.new_int_var(0, horizon, "")
            model.add(start >= end)
            machines.setdefault(machine, []).append(model.new_fixed_size_interval_var(start, length, ""))
            end = start + length
        ends.append(end)
    for intervals in machines.values():
        model.add_no_overlap(intervals)
    return ends, model.new_int_var(0, horizon, "")


def dispatch(jobs):
    """A schedule by the rule of most work remaining: for each job and task, its start and its (machine, length)."""
    placed, ready, free = [[] for _ in jobs], [0] * len(jobs), {}

    def offer(job):
        rest = jobs[job][len(placed[job]) :]
        start_on = lambda machine: max(ready[job], free.get(machine, 0))
        machine, length = min(rest[0], key=lambda mode: start_on(mode[0]) + mode[1])
        work = sum(min(length for _, length in task) for task in rest)
        return start_on(machine), -work, job, machine, length

    for _ in range(sum(map(len, jobs))):
        start, _, job, machine, length = min(offer(job) for job in range(len(jobs)) if len(placed[job]) < len(jobs[job]))
        placed[job].append((start, (machine, length)))
        ready[job] = free[machine] = start + length
    return placed


def flexible_shop(model, rows):
    """It has a first schedule as a hint, since CP-SAT's own can be far worse. On the other kinds its own is as good."""

    def hinted(least, most, hint):
        variable = model.new_int_var(least, most, "")
        model.add_hint(variable, hint)
        return variable

    jobs, machines, ends = read_shop(rows[1:], True), {}, []
    first = dispatch(jobs)
    horizon = max(start + length for job in first for start, (_, length) in job)
    for job, placed in zip(jobs, first):
        end = 0
        for task, (first_start, first_mode) in zip(job, placed):
            start, lengths = hinted(0, horizon, first_start), [length for _, length in task]
            model.add(start >= end)
            length = hinted(min(lengths), max(lengths), first_mode[1])
            end = hinted(0, horizon, first_start + first_mode[1])
            model.new_interval_var(start, length, end, "")
            chosen = [hinted(0, 1, int(mode == first_mode)) for mode in task]
            model.add_exactly_one(chosen)
            for (machine, own), is_chosen in zip(task, chosen):
                model.add(length == own).only_enforce_if(is_chosen)
                machines.setdefault(machine, []).append(model.new_optional_interval_var(start, own, end, is_chosen, ""))
        ends.append(end)
    for intervals in machines.values():
        model.add_no_overlap(intervals)
    return ends, hinted(0, horizon, horizon)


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
    return [starts[-1]], model.new_int_var(0, horizon, "")


def model_of(kind, file):
    rows = [[int(float(word)) for word in line.split()] for line in open(file) if line.strip()]
    model = cp_model.CpModel()
    ends, makespan = {"jobshop": job_shop, "flexible": flexible_shop, "project": project}[kind](model, rows)
    model.add_max_equality(makespan, ends)
    model.minimize(makespan)
    return model


if __name__ == "__main__":
    kind, file, output = sys.argv[1:]
    if not model_of(kind, file).export_to_file(output):
        sys.exit(f"cannot write {output}")
