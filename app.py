"""The web app: `streamlit run app.py`. Streamlit imports this file once as the server, and runs it for every event."""

import streamlit as st

from tss.ui.serving import server

if __name__ == "__main__":
    server.run_page()
else:
    app = st.App(__file__, lifespan=server.lifespan, middleware=server.MIDDLEWARE)
