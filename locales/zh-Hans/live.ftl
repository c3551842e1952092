### The page's Live view.
