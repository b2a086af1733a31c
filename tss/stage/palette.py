"""The one palette, built on Okabe and Ito's colour-blind-safe hues. Shape or text repeats every colour."""

LIGHT = {
    "paper": "#ffffff",
    "panel": "#f3f6f9",
    "rule": "#d5dce4",
    "ink": "#17212b",
    "muted": "#55616e",
    "edge": "#8f9ba8",
    "accent": "#0067a5",
    "active": "#a8d8f7",
    "seed": "#f5b942",
    "flow": "#0067a5",
    "mark": "#a8367c",
    "alarm": "#b53d00",
    "good": "#00694d",
}
DARK = {
    "paper": "#10151c",
    "panel": "#1b232e",
    "rule": "#36424f",
    "ink": "#eef2f6",
    "muted": "#a9b5c2",
    "edge": "#6b7887",
    "accent": "#6cc0f2",
    "active": "#1b5b87",
    "seed": "#8f5f00",
    "flow": "#6cc0f2",
    "mark": "#f09ccb",
    "alarm": "#ff9a66",
    "good": "#4fd6ab",
}
HUES = ["#8ecbf2", "#f5b942", "#6fd1b0", "#e5a9cb", "#f3ea73", "#f29a68", "#b9b2ee", "#c4c9cf"]
"""Fills for the labels of a k-expression. Dark text is legible on each, in either theme."""
SERIES = ["#1f87c9", "#c77f00", "#009e73", "#cc79a7", "#d55e00", "#7f8b98"]
"""Lines in charts, visible on either background."""
