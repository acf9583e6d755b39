"""The site on a map."""

import pydeck
import streamlit as st

from operations.results import Results

_NO_BASE_MAP = 'data:application/json,{"version":8,"sources":{},"layers":[]}'


def site_map(results: Results) -> None:
    site = results.event.site
    streets = st.toggle("Show streets (needs the internet)", value=True)
    here = [{"position": [site.longitude, site.latitude]}]
    zone = max(result.plan.fall_zone for result in results.structures)
    circle = {"data": here, "get_position": "position", "stroked": True, "line_width_min_pixels": 2}
    layers = [
        pydeck.Layer(
            "ScatterplotLayer",
            get_radius=zone,
            get_fill_color=[198, 40, 40, 50],
            get_line_color=[198, 40, 40],
            **circle,
        ),
        pydeck.Layer(
            "ScatterplotLayer",
            radius_min_pixels=5,
            get_fill_color=[20, 87, 168],
            get_line_color=[255, 255, 255],
            **circle,
        ),
    ]
    view = pydeck.ViewState(site.latitude, site.longitude, zoom=17)
    st.pydeck_chart(
        pydeck.Deck(layers, map_style=None if streets else _NO_BASE_MAP, initial_view_state=view), height=360
    )
    st.caption("The red circle is the fall zone.")
