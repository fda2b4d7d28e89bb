"""An exercise with new data: how they are drawn, what is asked, and how answers are judged."""
