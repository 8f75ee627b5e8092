"""WeasyPrint, with our own page breaks and tags. Import `engine` late: WeasyPrint takes seconds to load."""
