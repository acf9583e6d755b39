"""The plotly figures of a structure."""

from html import escape

import plotly.graph_objects as go
import streamlit as st

from operations.results import StructureResult
from reports.levels import LOOKS
from reports.shapes import BLUE
from structures.details import Details
from structures.frame.model import Point
from structures.rig import Rig
from units import LENGTH, SPEED, Display

_UTILIZATION = ((0, "#2f74c9"), (0.5, "#31a37c"), (0.75, "#f2c230"), (0.9, "#f07f1f"), (1, "#c62828"))


def show(figure: go.Figure, key: str) -> None:
    st.plotly_chart(figure, key=key, config={"displayModeBar": False})


def _xyz(points: list[Point | None], display: Display) -> dict[str, list[float | None]]:
    size = display.size(LENGTH)
    return {axis: [point and point[index] / size for point in points] for index, axis in enumerate("xyz")}


def rig_in_3d(rig: Rig, details: Details, display: Display) -> go.Figure:
    points = [point for piece in details.pieces for point in (piece.start, piece.end, None)]
    used = [min(piece.utilization, 1.0) for piece in details.pieces for _ in range(3)]
    words = [
        f"{escape(piece.member)}: {share:.0%}"
        for piece in details.pieces
        for share in [min(piece.utilization, 9.99)] * 3
    ]
    bar = {"title": "Truss<br>in use", "tickformat": ".0%", "thickness": 12, "len": 0.7}
    line = {"color": used, "colorscale": _UTILIZATION, "cmin": 0, "cmax": 1, "width": 12, "colorbar": bar}
    figure = go.Figure(go.Scatter3d(**_xyz(points, display), mode="lines", line=line, text=words, hoverinfo="text"))
    for sail in rig.sails:
        corners = _xyz(list(sail.corners()), display)
        figure.add_mesh3d(**corners, i=[0, 0], j=[1, 2], k=[2, 3], color="#7fa8d9", opacity=0.45, hoverinfo="skip")
    if weights := [weight for weight in rig.weights if weight.role != "panel" and weight.force]:
        figure.add_scatter3d(
            **_xyz([weight.at for weight in weights], display),
            mode="markers",
            marker={"symbol": "square", "size": 7, "color": "#7b8794"},
            text=[escape(weight.name) for weight in weights],
            hoverinfo="text",
        )
    hidden = {"title": "", "showticklabels": False}
    scene = {"aspectmode": "data", "xaxis": hidden, "yaxis": hidden, "zaxis": {"title": display.unit(LENGTH)}}
    scene["camera"] = {"eye": {"x": 1.25, "y": -2.15, "z": 0.6}}
    return figure.update_layout(scene=scene, showlegend=False, height=420, margin={"l": 0, "r": 0, "t": 0, "b": 0})


def limit_against_height(result: StructureResult) -> go.Figure:
    """The limit at each height, and the staircase that the plan follows to stay inside it."""
    assessment, display = result.assessment, result.assessment.display
    gust, length = display.size(SPEED), display.size(LENGTH)
    states = [state for state in assessment.states if state.screen_top is not None]
    tops = [(state.screen_top or 0) / length for state in states]
    hover = f"%{{x:.1f}} {display.unit(SPEED)} with the top at %{{y:.1f}} {display.unit(LENGTH)}<extra></extra>"
    curves = {"Limit": [assessment.limit(state).speed for state in states]}
    if any(state.moving for state in states):
        curves["Limit while untied"] = [assessment.moving_limit(state) for state in states]
    figure = go.Figure()
    for (name, limits), dash in zip(curves.items(), ("solid", "dot"), strict=False):
        gusts = [limit * result.anemometer_factor / gust for limit in limits]
        line = {"color": LOOKS["evacuate"].color, "dash": dash}
        figure.add_scatter(x=gusts, y=tops, name=name, mode="lines+markers", line=line, hovertemplate=hover)

    stairs = [(result.plan.triggers[0].at / gust, tops[0])]
    for trigger in result.plan.triggers:
        if trigger.level in ("lower", "evacuate"):
            stairs.append((trigger.at / gust, stairs[-1][1]))
        if trigger.goes_to and trigger.goes_to.screen_top:
            stairs.append((trigger.at / gust, trigger.goes_to.screen_top / length))
    x, y = zip(*stairs, strict=True)
    figure.add_scatter(x=x, y=y, name="The plan", mode="lines", line={"color": BLUE, "width": 4}, hovertemplate=hover)
    for at, top, word, shift in ((*stairs[0], "standby", 14), (*stairs[-1], "evacuate", -14)):
        figure.add_annotation(x=at, y=top, text=word, showarrow=False, yshift=shift)
    return figure.update_layout(
        xaxis={"title": f"Anemometer gust ({display.unit(SPEED)})", "fixedrange": True},
        yaxis={"title": f"Height of the top ({display.unit(LENGTH)})", "rangemode": "tozero", "fixedrange": True},
        legend={"orientation": "h", "y": 1.12},
        height=380,
        margin={"l": 0, "r": 10, "t": 30, "b": 0},
    )
