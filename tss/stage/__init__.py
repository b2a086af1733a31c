"""Results as scenes, tables and sentences, and in ``web/`` the browser's player for a scene.

Holds what more than one page shows. May import analysis, the gallery, the solvers and the model.
"""
