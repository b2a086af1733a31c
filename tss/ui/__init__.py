"""Private. The Streamlit parts that pages are made of."""
