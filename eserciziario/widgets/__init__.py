"""What a reader can move or answer: the replay behind it, and its controls in JupyterLab."""
