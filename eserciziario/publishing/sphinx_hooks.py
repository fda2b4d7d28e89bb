"""The Sphinx extension that book/_config.yml names."""

from typing import Any


def _leave_mathjax_settings(app: Any, env: Any) -> None:
    """MyST's would replace those of formulas.js, which serve both the site and the PDF."""
    app.config.mathjax3_config = None


def setup(app: Any) -> dict[str, bool]:
    # A sheet's formulas are in HTML outputs, where Sphinx would not see that MathJax is needed.
    app.set_html_assets_policy("always")
    app.connect("env-updated", _leave_mathjax_settings)
    return {"parallel_read_safe": True}
