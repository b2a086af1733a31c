"""The ``Scene`` type, and in ``web/`` the browser's player. It knows no particular scene."""
