"""One module for each kind of object. What they do is in the services that the pages use too."""
