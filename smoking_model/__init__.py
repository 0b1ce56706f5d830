"""What smoking costs, what helping people quit returns, and how sure that is."""

__version__ = "1.1.1"
__all__ = ["InputError", "__version__", "run", "validate"]

from smoking_model.api import run, validate
from smoking_model.core.errors import InputError
