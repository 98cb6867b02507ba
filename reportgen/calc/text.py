"""Words that are not yet in any language."""

from collections.abc import Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class Message:
    """One of reportgen's own sentences; its English wording is the key to its translations.

    `$T_1$` is a symbol. `{x}` is an argument: a Term prints as its value, `{x:symbol}` as its
    symbol, `{x:equation}` as both, and `{x:ref}` as the number of its formula. A Reference
    prints as the number of its law, figure, table or source.
    """

    english: str
    arguments: tuple[tuple[str, object], ...] = ()
    context: str | None = None
    english_plural: str | None = None  # the argument `count` chooses the form


@dataclass(frozen=True)
class UserText:
    """A user's words, by language; the language "" stands for all. Never read as markup.

    `{name}` quotes the value of that name, if there is one.
    """

    versions: tuple[tuple[str, str], ...]
    where: str = ""  # the key in the user's file, for the warning about a missing language

    @classmethod
    def of(cls, text: str | Mapping[str, str], where: str = "") -> "UserText":
        return cls((("", text),) if isinstance(text, str) else tuple(text.items()), where)


@dataclass(frozen=True)
class Reference:
    """Stands in a message for the number that a law, figure, table or source gets in print."""

    name: str


Text = Message | UserText


def _(english: str, /, **arguments: object) -> Message:
    return Message(english, tuple(arguments.items()))


def in_context(context: str, english: str, /, **arguments: object) -> Message:
    """For a short phrase that other languages say differently in different places."""
    return Message(english, tuple(arguments.items()), context)


def plural(one: str, many: str, /, count: int, **arguments: object) -> Message:
    return Message(one, (("count", count), *arguments.items()), english_plural=many)
