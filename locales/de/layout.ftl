### Notes on leads that were recorded in turn.
