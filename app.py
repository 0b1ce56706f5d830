"""The dashboard: `streamlit run app.py`."""

import os

# Before NumPy loads. The matrices are small, and its idle threads would take the processor from other visitors.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

from pathlib import Path

import streamlit as st
from starlette.middleware import Middleware
from starlette.routing import Mount
from starlette.staticfiles import StaticFiles

from smoking_model.server import data
from smoking_model.server.compression import Compressed
from smoking_model.server.headers import Protected
from smoking_model.server.preloading import Preloaded
from smoking_model.server.turns import Turns
from smoking_model.server.warm_up import warmed
from smoking_model.ui.site import serve

static = Path(st.__file__).parent / "static"
base = f"/{st.get_option('server.baseUrlPath').strip('/')}".rstrip("/")

# Given a script in place of a function, Streamlit would run a file in `pages/` by itself on a cold server.
app = st.App(
    Turns().taken()(serve),
    routes=[data.route(base), Mount(f"{base}/font", StaticFiles(packages=[("smoking_model.ui", "font")]))],
    middleware=[
        Middleware(Protected, static),
        Middleware(Preloaded, static, base),
        Middleware(Compressed, static, base),
    ],
    lifespan=warmed,
)
