"""The web app: `streamlit run app.py`."""

from tss.ui.shell import run_app

run_app()
