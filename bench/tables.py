"""The figures of a run as Markdown tables."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from labels import CALLS, JOBS, LOOP_RANGES, call_label, input_label
from results import FROM_MEMORY, IN_CACHE, METHODS, Results, Row, ratio, threads_of
from targets import all_targets

NOTES = f"""\
Times are nanoseconds a point on one thread. "In cache" is for {IN_CACHE:,} points;
"from memory" and the ratios are for {FROM_MEMORY:,}.
"× libcerf" is how many times as fast the call is as libcerf's w at the same points.
"÷ copy" is its time over that of the fastest loop that only moves the same bytes.
"""


def figure(value: float | None) -> str:
    if value is None:
        return ""
    return f"{value:.2f}" if value < 10 else f"{value:.1f}" if value < 100 else f"{value:.0f}"


def table(title: str, labels: int, header: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    """The first `labels` columns are text, the others figures. Empty columns are left out."""
    columns = [
        (i < labels, [heading, *cells])
        for i, (heading, *cells) in enumerate(zip(header, *rows))
        if any(cells)
    ]
    if not columns:
        return ""
    padded = []
    for is_label, (heading, *cells) in columns:
        width = max(3, len(heading), *map(len, cells))
        pad = str.ljust if is_label else str.rjust
        rule = "-" * (width - 1) + ("-" if is_label else ":")
        padded.append([pad(cell, width) for cell in (heading, rule, *cells)])
    return f"### {title}\n\n" + "".join(f"| {' | '.join(line)} |\n" for line in zip(*padded))


def array_rows(results: Results) -> list[Row]:
    """By instruction set and call, with ranges and tolerances from narrow to wide."""

    def order(row: Row) -> tuple[object, ...]:
        shuffled = row.input.startswith("shuffled")
        points = (shuffled, row.input == "mixed", len(row.input))
        return (row.isa, list(CALLS).index(row.call), row.method, *points, float(row.tolerance))

    rows = {Row.of(name) for name in results.names("table")}
    return sorted((row for row in rows if not row.is_loop), key=order)


def array_table(results: Results, title: str, rows: Sequence[Row]) -> str:
    threads = sorted({threads_of(name) for name in results.names("table")} - {1})
    labels = ["Instruction set", "Result", "Points", "Tolerance"]
    header = [*labels, "In cache", "From memory", "libcerf", "× libcerf", "÷ copy"]
    header += [f"Gain on {count} threads" for count in threads]

    def cells(row: Row) -> list[str]:
        figures = [
            results.time(row, IN_CACHE),
            results.time(row),
            results.baseline(row.libcerf),
            results.times_libcerf(row),
            ratio(results.time(row), results.no_arithmetic(row.call)),
            *(results.scaling(row, count) for count in threads),
        ]
        isa = "" if row.isa == results.context["isa"] else row.isa
        what = [isa, call_label(row.call, row.method), input_label(row.input), row.tolerance]
        return [*what, *map(figure, figures)]

    return table(title, len(labels), header, [cells(row) for row in rows])


def array_tables(results: Results) -> Iterator[str]:
    rows = array_rows(results)
    best = [row for row in rows if row.isa == results.context["isa"]]
    for job, title in JOBS.items():
        yield array_table(results, title, [row for row in best if CALLS[row.call].job is job])
    yield array_table(results, "Other instruction sets", [row for row in rows if row not in best])


def loop_table(results: Results) -> str:
    header = ["Function", "Points", "Vectorised", "Not vectorised", "libcerf"]
    header += ["Vectorised × libcerf", "Not vectorised × libcerf"]
    rows = []
    for call in ("loop_K", "loop_voigt"):
        for points in (f"sorted{limit}" for limit in LOOP_RANGES):
            kinds = [results.row(call, points), results.row(f"scalar_{call}", points)]
            times = [results.time(row, IN_CACHE) for row in kinds]
            figures = [*times, results.baseline(kinds[0].libcerf)]
            figures += map(results.times_libcerf, kinds)
            if any(times):
                rows.append([call_label(call), input_label(points), *map(figure, figures)])
    title = (
        "A plain C loop\n\n"
        "It is built with -O3, and -mavx2 -mfma on x86-64, and runs in cache with y = 0.01.\n"
        "libcerf's column is the same loop over its `re_w_of_z` or `voigt`."
    )
    return table(title, 2, header, rows)


def copy_table(results: Results) -> str:
    columns = {
        "In cache": ("plain", IN_CACHE),
        "Plain stores": ("plain", FROM_MEMORY),
        "Streaming stores": ("streaming", FROM_MEMORY),
        "Prefetched stores": ("prefetched", FROM_MEMORY),
        "memcpy": ("memcpy", FROM_MEMORY),
    }
    examples = {
        "K": "x in, K out",
        "w": "x in, w out",
        "w_z": "z in, w out",
        "float_w": "x in, w out, in float",
    }
    rows = [
        [label, *(figure(results.baseline(loop, call, n)) for loop, n in columns.values())]
        for call, label in examples.items()
        if results.no_arithmetic(call)
    ]
    return table("Loops that only copy", 1, ["Bytes moved", *columns], rows)


def choice_table(results: Results) -> str:
    sweeps = results.sweeps()

    def cell(row: Row, n: int) -> str:
        times = (results.time(row._replace(method=m), n, group="sweep") for m in METHODS)
        return " / ".join(figure(time).rjust(4) for time in times)

    lengths = sorted({n for lengths in sweeps.values() for n in lengths})
    header = [f"{call_label(r.call)} to {r.tolerance}, {input_label(r.input)}" for r in sweeps]
    rows = [[f"{n:,}", *(cell(row, n) for row in sweeps)] for n in lengths]
    title = "The choice of method\n\nEach cell has the automatic choice / spline / table-free."
    return table(title, 0, ["Points", *header], rows)


def target_table(results: Results) -> str:
    rows = [
        [target.what, target.goal, figure(target.measured), target.verdict]
        for target in all_targets(results)
        if target.measured is not None
    ]
    return table("Targets", 2, ["Figure", "Target", "Measured", "Verdict"], rows)


def report(results: Results) -> str:
    heading = (
        "vecvoigt {vecvoigt} with {isa}, against libcerf {libcerf}. "
        "{compiler}, {cpu}, {cores} cores.\n"
        "The fastest of at least {repetitions} interleaved repetitions, by {clock}.\n"
    ).format(**results.context)
    others = (make(results) for make in (loop_table, copy_table, choice_table, target_table))
    return "\n".join(filter(None, [heading, NOTES, *array_tables(results), *others]))
