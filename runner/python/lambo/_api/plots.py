"""Draws the numbers of a report's figure with matplotlib."""

from __future__ import annotations

import json
from typing import Any

import numpy as np

KINDS = ("performance", "data", "convergence")
# A gap of 0 is drawn here, as in the report.
LEAST_GAP = 1e-12


def new_axes() -> Any:
    try:
        from matplotlib import pyplot
    except ImportError as error:
        raise ImportError("results.plot needs matplotlib") from error
    return pyplot.subplots(layout="constrained")[1]


def draw(text: str, kind: str, tau: float, ax: Any) -> None:
    """Draw a line for each solver, from the JSON of Plots.java."""
    from pandas import DataFrame

    plot = json.loads(text)
    table = DataFrame(plot["rows"][1:], columns=plot["rows"][0])
    if kind == "convergence":
        curves = convergence(table, plot["cost"], tau, ax)
    else:
        curves = profile(table, ax)
    lines = []
    for solver, rows in curves.items():
        style = plot["styles"][solver]
        dashes = style["dashes"]
        lines += ax.step(
            rows["x"], rows["y"], where="post", label=plain(style["label"]),
            color=style["colour"], linewidth=1.4 * style["weight"],
            linestyle=(0, dashes) if dashes else "-",
        )
        if "share_lowest" in rows:
            ax.fill_between(
                rows["x"], rows["share_lowest"], rows["share_highest"],
                step="post", color=style["colour"], alpha=0.15, linewidth=0,
            )
    ax.set_title(plain(plot["title"]), fontsize="medium")
    ax.set(xlabel=plot["x"], ylabel=plot["y"])
    ax.legend(handles=lines, fontsize="small", ncol=1 + len(lines) // 9)


def profile(table: Any, ax: Any) -> dict[str, Any]:
    """Return each solver's steps, from one end of the axis to the other."""
    import pandas

    column = "alpha" if "alpha" in table else "kappa"
    table = table.assign(x=table[column].astype(float), y=table["share"])
    table = table[np.isfinite(table["x"])]
    shown = table["x"][(table["x"] > 0) & (table["solved"] > 0)]
    left = 1 if column == "alpha" or shown.empty else shown.min() / 2
    right = 2 * max(shown, default=1)
    ax.set_xscale("log", base=2)
    ax.set(xlim=(left, right), yscale="linear", ylim=(-0.02, 1.02))
    curves = {}
    for solver, rows in table.groupby("solver", sort=False):
        shares = [name for name in rows if name.startswith(("share", "y"))]
        start = rows.head(int(rows["x"].iloc[0] > left)).assign(x=left)
        start[shares] = 0.0
        rows = pandas.concat([start, rows, rows.tail(1).assign(x=right)])
        curves[solver] = rows.assign(x=rows["x"].clip(left, right))
    return curves


def convergence(table: Any, cost: str, tau: float, ax: Any) -> dict[str, Any]:
    """Return each solver's gaps. The axis is linear from 0 to the first."""
    spent = table["iteration" if cost == "iterations" else cost].astype(float)
    gaps = table["gap"].astype(float).abs().clip(lower=LEAST_GAP)
    first = min([1, *spent[spent > 0]])
    ax.set_xscale("symlog", linthresh=first, linscale=0.25)
    ax.set_yscale("log")
    ax.axhline(tau, color="grey", linewidth=0.8)
    table = table.assign(x=spent, y=gaps)
    return {name: rows for name, rows in table.groupby("solver", sort=False)}


def plain(text: str) -> str:
    """Keep matplotlib from reading a name as mathematics."""
    return text.replace("$", r"\$")
