### The page's Check and History views.
