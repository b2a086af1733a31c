"""Starting and serving, and every use of Streamlit's insides. ``startup`` alone may import the pages."""
