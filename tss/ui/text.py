"""Showing text that may hold a user's words. Streamlit reads most strings as Markdown."""

import re
from html import escape
from typing import Literal

import streamlit as st


def message(text: str, kind: Literal["error", "success", "note", "plain"] = "plain") -> None:
    role = ' role="alert"' if kind == "error" else ""
    st.html(f'<p class="tss-message tss-{kind}"{role}>{escape(text)}</p>')


def headline(sentence: str, detail: str = "", *, error: bool = False, news: str = "") -> None:
    """A page's answer. It has a fixed height, so that what is below it never moves. ``news`` leads the detail."""
    whole = f"{news} {detail}" if news else detail
    lead = f'<b class="tss-news">{escape(news)}</b> ' if news else ""
    st.html(
        f'<div class="tss-headline{" tss-refusal" if error else ""}" role="{"alert" if error else "status"}">'
        f'<p class="tss-answer">{escape(sentence)}</p>'
        f'<p class="tss-detail" title="{escape(whole)}">{lead}{escape(detail)}</p></div>'
    )


def literal(text: str) -> str:
    """For the labels of widgets. A code span is the one place where Streamlit rewrites nothing."""
    fence = "`" * (1 + max(map(len, re.findall("`+", text)), default=0))
    return f"{fence} {' '.join(text.splitlines())} {fence}"
