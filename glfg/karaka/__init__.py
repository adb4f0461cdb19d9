"""The Paninian constraint parser: word groups, karaka charts, and dependency trees."""
