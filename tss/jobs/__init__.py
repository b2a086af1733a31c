"""Private. Worker processes that run solves for the app, queued and capped."""
