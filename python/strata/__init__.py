"""Strata shows a large graph as a map.

    result = strata.layout(graph)   # a path, NetworkX or igraph graph, SciPy matrix or pandas table
    result.ids, result.positions    # a list, and a NumPy array in the same order
    networkx.draw(graph, result.pos)
    result.save("map.html")         # or .png, .svg, .pdf, .csv, .graphml and more
"""

from strata._core import version as __version__
from strata._embedding import Embedding
from strata._errors import Error, InputError, InputWarning, UsageError
from strata._keywords import Method, Parameter, methods, options
from strata._layout import layout
from strata._result import Level, Result

__all__ = [
    "Embedding",
    "Error",
    "InputError",
    "InputWarning",
    "Level",
    "Method",
    "Parameter",
    "Result",
    "UsageError",
    "__version__",
    "layout",
    "methods",
    "options",
]
