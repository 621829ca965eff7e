"""What every described part shares: it is frozen, validated, and knows which defaults it took."""

from collections.abc import Mapping
from inspect import Signature
from typing import TYPE_CHECKING, Any, ClassVar, Self

from pydantic import BaseModel, ConfigDict, ValidationError

from .errors import InputError
from .explain import explain
from .signatures import signature_of

if TYPE_CHECKING:
    from pydantic._internal._model_construction import ModelMetaclass
else:
    ModelMetaclass = type(BaseModel)


class _PartType(ModelMetaclass):
    """Makes a part raise `InputError`, and show its fields as its signature."""

    # Hidden from editors, which would show this signature in place of the fields.
    if not TYPE_CHECKING:

        def __call__(cls, /, *args: Any, **fields: Any) -> Any:
            try:
                return super().__call__(*args, **fields)
            except ValidationError as error:
                raise InputError.of(explain(error, cls, fields)) from None

        @property
        def __signature__(cls) -> Signature:
            return signature_of(cls.model_fields)

        @__signature__.setter
        def __signature__(cls, _: object) -> None:
            """Pydantic's own, which it sets once the part is first used, prints every validator."""


class Part(BaseModel, metaclass=_PartType):
    """A part of a structure. Bad values raise `InputError`."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    implied: ClassVar[dict[str, str]] = {}  # what stands in for each field that is left as None

    def __setstate__(self, state: dict[Any, Any]) -> None:
        """Unpickle a part that an earlier release may have stored.

        A field added since takes its default. A stored default that has since changed stays, and counts
        as given, so that a copy made with `replace` is still the part that was stored.
        """
        stored, given = state["__dict__"], set(state["__pydantic_fields_set__"])
        values: dict[str, Any] = {}
        for name, field in type(self).model_fields.items():
            if name not in stored:
                values[name] = field.get_default(call_default_factory=True, validated_data=values)
                continue
            values[name] = stored[name]
            if name not in given and field.default_factory is None and stored[name] != field.default:
                given.add(name)
        private = {name: attribute.default for name, attribute in self.__private_attributes__.items()}
        private |= state.get("__pydantic_private__") or {}
        restored = {"__dict__": values, "__pydantic_fields_set__": given}
        super().__setstate__(state | restored | {"__pydantic_private__": private or None})

    def given(self) -> dict[str, Any]:
        """The values that were given, as plain data from which the part can be made again."""
        return self.model_dump(mode="json", exclude_unset=True)

    def defaults(self) -> dict[str, Any]:
        """The defaults that were applied, by dotted field name."""
        applied: dict[str, Any] = {}
        for name, value in self:
            if isinstance(value, Part):
                applied |= {f"{name}.{key}": inner for key, inner in value.defaults().items()}
            elif name not in self.model_fields_set and name != "name" and value not in (None, ()):
                applied[name] = value
            elif value is None and name in self.implied:
                applied[name] = self.implied[name]
        return applied

    def replace(self, changes: Mapping[str, Any] | None = None, /, **fields: Any) -> Self:
        """A validated copy with some values changed. Defaults follow the new values.

        Args:
            changes: New values by name. Nested fields have dotted names, and list items count from 0.
            **fields: New values of its own fields.

        Returns:
            A part of the same kind.

        Raises:
            InputError: There is no such field, or the new values cannot be used.

        Examples:
            >>> import cm_opensees as cm
            >>> cm.specimen("S3").replace({"masonry.fm": 4, "panels.0": "3 m"}, thickness=150).panels
            (3000.0,)
        """
        data = self.given()
        for path, value in {**(changes or {}), **fields}.items():
            _assign(data, path, value.given() if isinstance(value, Part) else value)
        return type(self)(**data)


def _assign(data: Any, path: str, value: Any) -> None:
    *parents, last = path.split(".")
    try:
        for key in parents:
            data = data[int(key)] if isinstance(data, list) else data.setdefault(key, {})
        data[int(last) if isinstance(data, list) else last] = value
    except (ValueError, IndexError, TypeError, AttributeError):
        raise InputError(f"{path}: there is no such field. List items count from 0") from None
