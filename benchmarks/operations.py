"""Time and memory of the operating-data analysis, on a SCADA file and on ten times as much.

    python benchmarks/operations.py [FILE RATED_KW]

FILE is a long CSV whose rows start with the turbine's name. Without it, four turbines of the
synthetic farm serve, which is 210,240 rows.
"""

import sys
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from tempfile import TemporaryDirectory

from measure import peak_megabytes, report, seconds

from windworth.analysis.operations.findings import Findings, examine
from windworth.analysis.operations.model import fit_performance_model
from windworth.analysis.operations.sources import Sources
from windworth.analysis.operations.synthetic import synthetic_farm
from windworth.charts.operations import curve_figure, oee_figure
from windworth.project import Attachment
from windworth.project.operations import Operations


def examined(data: bytes, rated_kw: float) -> Findings:
    settings = Operations.model_validate({"scada": [{"file": "scada.csv"}], "rated_kw": rated_kw})
    file = Attachment("scada.csv", data)
    return examine(Sources(settings, lambda _: file))


def run(path: Path, rated_kw: float) -> dict[str, float]:
    data, found = path.read_bytes(), []
    examined(data[: data.rindex(b"\n", 0, 2_000_000)], rated_kw)  # Loads the compiled kernels.
    analysis = seconds(lambda: found.append(examined(data, rated_kw)))
    output = found[0].output
    assert output is not None
    model = seconds(lambda: fit_performance_model(output.measurement))
    figures = [*map(oee_figure, output.by.values()), curve_figure(output.measurement.curve, None)]
    return {
        "rows": len(output.measurement.records),
        "seconds to read and measure": analysis,
        "seconds for the performance model": model,
        "peak memory, MB": peak_megabytes(),
        "largest chart, kB": max(len(figure.to_json()) for figure in figures) / 1000,
    }


def main() -> None:
    if len(sys.argv) > 2:
        lines, rated_kw = Path(sys.argv[1]).read_bytes().splitlines(), float(sys.argv[2])
    else:
        lines, rated_kw = synthetic_farm(0).scada.data.splitlines()[1 : 2 + 4 * 52_560], 4200
    results = []
    with TemporaryDirectory() as folder:
        for copies in (1, 10):
            path = Path(folder, f"{copies}.csv")
            with path.open("wb") as file:
                file.write(lines[0] + b"\n")
                for copy in range(copies):
                    file.writelines(b"%d%s\n" % (copy, row.replace(b'"', b"")) for row in lines[1:])
            # A process of its own, so that the peak is this run's alone.
            with ProcessPoolExecutor(1, get_context("spawn")) as pool:
                results.append(pool.submit(run, path, rated_kw).result())
    small, large = results
    for name in small:
        report(f"One file: {name}", small[name])
        report(f"Ten times: {name}", large[name], at_most=2000 if "memory" in name else None)
    name = "seconds to read and measure"
    report("Time to read and measure, ten times over one", large[name] / small[name], at_most=12)
    whole = [one[name] + one["seconds for the performance model"] for one in results]
    report("Time with the performance model, ten times over one", whole[1] / whole[0], at_most=12)


if __name__ == "__main__":
    main()
