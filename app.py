"""The web app: `streamlit run app.py`. Streamlit imports this file once as the server, and runs it for every event."""

import streamlit as st

from tss.server import startup

if __name__ == "__main__":
    startup.run_page()
else:
    startup.speed_up_streamlit()
    app = st.App(__file__, lifespan=startup.lifespan, middleware=startup.MIDDLEWARE)
