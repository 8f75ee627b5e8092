"""WeasyPrint, with our own page breaks and tags. Import this late: WeasyPrint takes seconds to load."""
