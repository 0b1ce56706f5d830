"""Numbers as a reader wants them: £5.0bn, not 5012345678.9."""

import math
from collections.abc import Callable, Sequence

SYMBOLS = {"GBP": "£", "EUR": "€", "USD": "US$", "AUD": "A$", "SEK": "SEK "}
UNDEFINED = "not defined"
MINUS = "−"
_SCALES = ((1e12, "tn"), (1e9, "bn"), (1e6, "m"), (0, ""))


def _signed(value: float, digits: str) -> str:
    return MINUS + digits if value < 0 and any(char in "123456789" for char in digits) else digits


def number(value: float, decimals: int = 0) -> str:
    """In full, with thousands separators."""
    return _signed(value, f"{abs(value):,.{decimals}f}") if math.isfinite(value) else UNDEFINED


def count(value: float) -> str:
    """To three significant figures: 0.0712, 1.25, 95,800, 1.10m, 5.01bn."""
    if not math.isfinite(value):
        return UNDEFINED
    size = float(f"{abs(value):.3g}")
    if size < 1e-9:
        return "0"
    divisor, suffix = next(pair for pair in _SCALES if size >= pair[0])
    size /= divisor or 1
    decimals = min(6, max(0, 2 - math.floor(math.log10(size))))
    return _signed(value, f"{size:,.{decimals}f}{suffix}")


def money(value: float, currency: str = "GBP", exact: bool = False) -> str:
    """£5.01bn, £379,000, £3,624 or £14.50; with `exact`, £378,522."""
    if not math.isfinite(value):
        return UNDEFINED
    size = abs(value)
    if size < 100:
        digits = f"{size:.2f}".removesuffix(".00")
    else:
        digits = f"{size:,.0f}" if exact or size < 10_000 else count(size)
    return _signed(value, SYMBOLS.get(currency, "") + digits)


def rounded(value: float, currency: str = "") -> str:
    """A modelled figure with a wide range, to two significant figures: 0.57, 380, 82,000, 6.0m, £9.9bn, £41m."""
    if not math.isfinite(value):
        return UNDEFINED
    size = float(f"{abs(value):.2g}")
    divisor, suffix = next(pair for pair in _SCALES if size >= pair[0])
    size /= divisor or 1
    decimals = min(6, max(0, 1 - math.floor(math.log10(size)))) if size > 1e-9 else 0
    if currency and decimals and not suffix:
        decimals = 2
    return _signed(value, f"{SYMBOLS.get(currency, '')}{size:,.{decimals}f}{suffix}")


def pounds(value: float) -> str:
    return rounded(value, "GBP")


def ordinal(number: float) -> str:
    whole = int(number)
    return f"{whole}{'th' if whole % 100 in (11, 12, 13) else {1: 'st', 2: 'nd', 3: 'rd'}.get(whole % 10, 'th')}"


def percent(share: float, decimals: int = 1) -> str:
    return number(100 * share, decimals) + "%" if math.isfinite(share) else UNDEFINED


def amount(value: float, unit: str) -> str:
    """An input's value in its own unit."""
    if unit == "share":
        return percent(value)
    return money(value, unit) if unit in SYMBOLS or not math.isfinite(value) else f"{float(f'{value:.3g}'):,.10g}"


def chance(share: float) -> str:
    """A simulated probability, which is never shown as certain."""
    return "over 99%" if share > 0.99 else "under 1%" if share < 0.01 else percent(share, 0)


def verdict(worth_it: bool, chance: float) -> str:
    """Yes or no, as firmly as the chance of a yes allows. With no chance known (NaN), it is unqualified."""
    backing = chance if worth_it else 1 - chance
    if backing < 0.6:
        return "Too close to call"
    if backing < 0.9:
        return "Probably" if worth_it else "Probably not"
    return "Yes" if worth_it else "No"


def span(low: float, high: float, show: Callable[[float], str] = count) -> str:
    return f"{show(low)} to {show(high)}"


def series(items: Sequence[str]) -> str:
    """a, b and c"""
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def label(name: str) -> str:
    """A code name as words: `life_years_lost` becomes `Life years lost`."""
    capitals = {
        **{word.lower(): word for word in ("ROI", "NHS", "UK", "ICER", "EVPI", "EVPPI", "COPD", "NRT", "SD", "GDP")},
        **{"qaly": "QALY", "qalys": "QALYs", "paly": "PALY", "palys": "PALYs", "se": "standard error"},
    }  # fmt: skip
    words = " ".join(capitals.get(word, word) for word in name.split("_"))
    return words[:1].upper() + words[1:]


def counted(number: float, noun: str) -> str:
    """1 study, 13 studies"""
    return f"{number:,.0f} {noun if number == 1 else noun.replace('study', 'studie') + 's'}"
