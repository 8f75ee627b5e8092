"""A reviewer's "reken na": the frozen inputs are calculated again, and set beside the frozen results."""
