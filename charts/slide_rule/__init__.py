"""The Vienna slide rule on paper, to cut out and fold."""
