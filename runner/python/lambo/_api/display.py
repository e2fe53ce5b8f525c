"""Results as a terminal and a notebook show them."""

from __future__ import annotations

import base64
from html import escape
from typing import TYPE_CHECKING, Any

from lambo._api import jvm

if TYPE_CHECKING:
    from pandas import DataFrame

# The note that begins so goes with a second column of costs.
TWO_PRICES = "There is no winner by cost"


class Paragraphs(str):
    """Text that a prompt or a notebook shows with its line breaks."""

    def __repr__(self) -> str:
        return str(self)


def summary(ranking: DataFrame, notes: list[str]) -> DataFrame:
    """Return a row of text for each solver, at the smallest tolerance."""
    tau = ranking["tau"].min()
    rows = ranking[ranking["tau"] == tau]
    table = rows[["rank", "solver"]].copy()
    table[f"solved {tau:g}"] = percent(rows["solved"])
    low, high = percent(rows["interval_low"]), percent(rows["interval_high"])
    table["95% interval"] = [f"{a} to {b}" for a, b in zip(low, high)]
    cost = rows["cost"].iloc[0]
    heading = "fewest calls" if cost == "calls" else f"least {cost}"
    table[heading] = percent(rows["least_cost"])
    if any(note.startswith(TWO_PRICES) for note in notes):
        table["with derivatives at n"] = percent(rows["least_cost_at_n"])
    table["score"] = percent(rows["score"])
    # The mean is shown only with the note that states its shift.
    if any(note.startswith("The shifted geometric mean") for note in notes):
        table["shifted mean"] = [f"{x:.4g}" for x in rows["shifted_mean"]]
    table["against the next"] = rows["against_next"].fillna("")
    return table


def has_shares(ranking: DataFrame) -> bool:
    return bool(ranking["solved"].notna().any())


def percent(shares: Any) -> list[str]:
    return [f"{x:.1%}" if x >= 0 else "-" for x in shares.fillna(-1.0)]


def text(ranking: DataFrame, notes: list[str], directory: str) -> str:
    lines = [*notes, f"Results: {directory}"]
    if has_shares(ranking):
        lines[:0] = [summary(ranking, notes).to_string(index=False), ""]
    return "\n".join(lines)


def html(
    ranking: DataFrame, notes: list[str], directory: str, figure: bytes
) -> str:
    parts = []
    if has_shares(ranking):
        parts.append(summary(ranking, notes).to_html(index=False))
    if figure:
        data = base64.b64encode(figure).decode()
        parts.append(
            '<img alt="Performance profile" width="640"'
            f' src="data:image/svg+xml;base64,{data}">'
        )
    lines = [*notes, f"Results: {directory}"]
    parts += [f"<p>{escape(line)}</p>" for line in lines]
    # The classes keep Jupyter from reading $ in a name as mathematics.
    return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'


def profile(page: str, ranking: DataFrame, spark: Any) -> bytes:
    """Return a report's profile at the smallest tolerance, as SVG."""
    if not has_shares(ranking):
        return b""
    java = jvm.java()
    path = java.org.apache.hadoop.fs.Path
    folder = path(path(page).getParent(), "figures/all")
    hadoop = spark._jsparkSession.sessionState().newHadoopConf()
    store = folder.getFileSystem(hadoop)
    wording = java.io.lambo.runner.report.scope.Wording
    tau = wording.tolerance(float(ranking["tau"].min()))
    cost = wording.fileName(ranking["cost"].iloc[0])
    file = path(folder, f"performance-{cost}-{tau}.svg")
    if not store.exists(file):
        return b""
    stream = store.open(file)
    try:
        return bytes(stream.readAllBytes())
    finally:
        stream.close()
