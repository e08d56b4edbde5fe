"""Plans hydrogen refuelling stations. Each function runs the h2plan command of the same name.

    result = h2plan.place(city, stations=12, layout="optimal")
    result.stations
"""
from .commands import *  # noqa: F401, F403
from .commands import __all__ as _commands
from .program import Error, H2planWarning, InputError
from .result import Result

__all__ = ["Error", "H2planWarning", "InputError", "Result"]
__all__ += _commands
