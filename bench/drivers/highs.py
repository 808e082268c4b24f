"""Native HiGHS on an integer program, with the settings that our WebAssembly build gets, and on one thread as it is."""
import json
import sys
import time

import highspy


def measure(program):
    solver = highspy.Highs()
    for name, value in {"output_flag": False, "threads": 1, "mip_rel_gap": 0.0, "mip_abs_gap": 0.0}.items():
        solver.setOptionValue(name, value)
    solver.setOptionValue("time_limit", float(program["timeLimit"]))

    def bounds(item):
        # JSON has no infinity, and writes null for it.
        lower, upper = item["lower"], item["upper"]
        return -highspy.kHighsInf if lower is None else lower, highspy.kHighsInf if upper is None else upper

    for index, column in enumerate(program["columns"]):
        solver.addCol(column["cost"], *bounds(column), 0, [], [])
        if column["integer"]:
            solver.changeColIntegrality(index, highspy.HighsVarType.kInteger)
    for row in program["rows"]:
        solver.addRow(*bounds(row), len(row["columns"]), row["columns"], row["values"])
    if program["maximize"]:
        solver.changeObjectiveSense(highspy.ObjSense.kMaximize)
    started = time.perf_counter()
    solver.run()
    seconds = time.perf_counter() - started
    if solver.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        sys.exit(f"HiGHS ended with {solver.getModelStatus()}")
    return {"seconds": seconds, "answer": solver.getObjectiveValue()}


print(json.dumps(measure(json.load(sys.stdin))))
