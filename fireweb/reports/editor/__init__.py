"""The report editor: choosing scenarios, and adding text and images."""
