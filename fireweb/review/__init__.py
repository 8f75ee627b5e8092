"""Links for reviewers, their comments and their verdicts."""
